import subprocess
import sys

import pytest

import gfdoc


def test_a_verdict_is_true_only_when_confirmed():
    assert gfdoc.verify("Sum(z^n, (n, 0, oo)) = 1/(1 - z)", where="|z| < 1")
    assert not gfdoc.verify("Sum(z**n, (n, 0, oo)) == 1/(1 - z)", where=["Abs(z) < 2"])
    assert gfdoc.verify("sinn(x) == 1").verdict == "invalid"


def test_results_display_in_a_notebook_with_text_escaped():
    assert "Abs(z) &lt; 1" in gfdoc.verify("z == z", where=["Abs(z) < 1"])._repr_html_()
    table = gfdoc.load()
    assert r"\sum" in table["binomial-series"]._repr_latex_()
    assert "The binomial formula" in table._repr_html_()


def test_loading_a_folder_without_a_table_says_so(tmp_path):
    with pytest.raises(gfdoc.TableError, match="no table here"):
        gfdoc.load(tmp_path)


@pytest.mark.parametrize(
    "script",
    [
        "multiprocessing.set_start_method('spawn')\nprint(gfdoc.verify('z + z = 2z').verdict)",
        *(
            f"if __name__ == '__main__':\n"
            f"    with multiprocessing.get_context('{method}').Pool(1) as pool:\n"
            f"        print(pool.apply(gfdoc.verify, ['z + z = 2z']).verdict)"
            for method in ("spawn", "fork")
        ),
    ],
    ids=["unguarded", "spawned pool", "forked pool"],
)
def test_it_works_beside_multiprocessing(script, tmp_path):
    (tmp_path / "script.py").write_text(f"import multiprocessing\nimport gfdoc\n{script}\n")
    done = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("confirmed\n", "")


def test_a_long_number_is_refused_in_our_own_words():
    assert gfdoc.verify(f"{'9' * 5000} == 1").reason.startswith("a number of more than 1,000 digits")
