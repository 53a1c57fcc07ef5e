import shutil
import subprocess
import sys
import time
from urllib.request import ProxyHandler, build_opener


def test_make_pdf_refuses_one_altered_coefficient(root, tmp_path):
    (tmp_path / "entries").mkdir()
    file = tmp_path / "entries" / "02_binomial_series.py"
    shutil.copy(root / "entries" / file.name, file)
    make = [
        "make",
        "-f",
        root / "Makefile",
        "-o",
        ".venv/gfdoc.done",
        f"GFDOC='{sys.executable}' -m gfdoc",
        "ARGS=",
        "pdf",
    ]
    subprocess.run(make, cwd=tmp_path, check=True)
    good = {output: output.read_bytes() for output in (tmp_path / "build").glob("table.*")}
    file.write_text(file.read_text(encoding="utf-8").replace("z + 11*z**2", "z + 12*z**2"), encoding="utf-8")
    done = subprocess.run(make, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "fourth-powers: refuted" in done.stderr
    assert len(good) == 2 and all(output.read_bytes() == data for output, data in good.items())


def test_html_stands_behind_the_same_check(gfdoc, own, edit):
    edit("Abs(z) < 1", "Abs(z) < 2")
    assert gfdoc("html").returncode == 1 and not (own / "build/html").exists()


def test_a_tables_own_template_overrides_ours(gfdoc, own):
    template = own / "templates/html/errata.html"
    template.parent.mkdir(parents=True)
    template.write_text("Mine: {{ book.title }}")
    gfdoc("html", "--no-pdf")
    assert (own / "build/html/errata.html").read_text() == "Mine: My notes"
    template.write_text("\n{{ book.titel }}")
    assert "errata.html:2" in gfdoc("html", "--no-pdf").stderr


def test_the_preview_rebuilds_on_save_and_shows_failures(own, edit):
    (built := own / "build/html/table.pdf").parent.mkdir(parents=True)
    built.touch()
    command = [sys.executable, "-m", "gfdoc", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=own, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[2]

            def page_with(text):
                for _ in range(600):
                    if text in (page := build_opener(ProxyHandler({})).open(address).read().decode()):
                        return page
                    time.sleep(0.2)
                raise AssertionError(f"the preview never showed {text!r}")

            assert address.startswith("http://127.0.0.1:") and "refuted" not in page_with("Sum of cubes")
            edit("1/(1 - z)", "1/(1 + z)")
            assert "Sum of cubes" in page_with("geometric-series: refuted")
            assert built.exists()
        finally:
            server.kill()
