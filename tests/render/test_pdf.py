import os
import re

import pypdfium2
import pytest

from gfdoc.render import engine
from gfdoc.render.pdf import book_source, compiled
from gfdoc.table.prose import plain

ODD = r"50% & a_b #1 \input{x} <script> {~^} Erdős"


def text_of(pdf):
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_the_wheels_engine_sets_the_book_without_an_overfull_line(edition, paper):
    if not engine.bundled_engine():
        pytest.skip("the wheel has no TeX for this platform")
    book = engine.typeset(book_source(edition, paper), engine.bundled_engine())
    assert (
        re.findall(
            r"Overfull.*|Missing character.*|.*has been referenced but does not exist.*|.*same identifier.*", book.log
        )
        == []
    )
    assert r"\write18 enabled" not in book.log
    document = pypdfium2.PdfDocument(book.pdf)
    assert round(document[0].get_width()) == {"a4": 595, "letter": 612}[paper]
    assert len(list(document.get_toc())) > len(edition.chapters)
    text = text_of(book.pdf)
    assert all(f"({item.number})" in text for item in edition.items)
    assert all(heading in text for heading in ("Errata", "Evidence", "Index of notation", "Index of sequences"))


def test_ziffs_table_can_be_had_alone(gfdoc, root, results, tmp_path):
    assert gfdoc("pdf", "--part", 1, "-o", tmp_path / "ziff.pdf", cwd=root).returncode == 0
    text = text_of(tmp_path / "ziff.pdf")
    assert "(15.3)" in text and "(16.1)" not in text


def test_the_same_input_gives_the_same_bytes_and_the_source_compiles_alone(gfdoc, own):
    gfdoc("pdf")
    assert (
        engine.typeset((own / "build/table.tex").read_text(encoding="utf-8")).pdf
        == (own / "build/table.pdf").read_bytes()
    )


def test_text_stays_text(gfdoc, own, edit):
    edit('title="Geometric series"', f"title={ODD!r}, refs={{{ODD!r}: {ODD!r}}}")
    assert gfdoc("pdf").returncode == gfdoc("html", "--no-pdf").returncode == 0
    assert "".join(text_of(own / "build/table.pdf").split()).count("".join(ODD.split())) == 3
    page = (own / "build/html/entries/geometric-series.html").read_text(encoding="utf-8")
    assert "&lt;script&gt; {~^} Erdős" in page and "<script>" not in page


def test_a_character_that_tex_cannot_set_is_named(gfdoc, edit):
    edit("Geometric series", "Geometric 級数")
    assert re.search(r"01_examples.py:\d+.*U\+7D1A", gfdoc("pdf").stderr)


def test_a_broken_tex_on_the_path_is_passed_over(gfdoc, tmp_path):
    (tmp_path / "pdflatex").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "pdflatex").chmod(0o755)
    assert gfdoc("pdf", env=os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}).returncode == 0


def test_with_no_tex_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr(engine, "engines", list)
    with pytest.raises(engine.TexError, match="Install TeX Live"):
        engine.typeset("")


def test_a_paper_can_input_a_fragment(gfdoc, own):
    gfdoc("tex", "sum-of-cubes")
    fragment = (own / "build/tex/sum-of-cubes.tex").read_text(encoding="utf-8")
    paper = (
        r"\documentclass{article}\usepackage{amsmath,lmodern}\begin{document}"
        + fragment
        + r"See \eqref{gf:sum-of-cubes}.\end{document}"
    )
    assert "See (1)" in text_of(engine.typeset(paper).pdf)


def test_the_running_head_names_the_section_with_which_a_page_begins(edition):
    pages = pypdfium2.PdfDocument(compiled(edition, book_source(edition)).pdf)
    titles, seen = {chapter.number: plain(chapter.section.title) for chapter in edition.chapters}, 0
    for text in (page.get_textpage().get_text_range() for page in list(pages)[4:50]):
        if (first := re.search(r"^\((\d+)\.\d+\)", text, re.MULTILINE)) and not text.startswith("Part"):
            assert text[:3] == titles[int(first[1])][:3], text[:200]
            seen += 1
    assert seen > 40
