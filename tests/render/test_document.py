import pytest

from gfdoc.render.document import assembled, tex_escape


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("50% & a_b", r"50\% \& a\_b"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("a<b\nc", r"a\textless{}b c"),
        ("sum-of-cubes", "sum-of-cubes"),
        ("a--b", r"a-\kern0pt-b"),
    ],
)
def test_text_is_escaped(text, escaped):
    assert tex_escape(text) == escaped


def test_a_class_packages_and_geometry_are_put_around_the_templates():
    source = assembled("% \\documentclass\nHEAD\\begin{document}BODY\\end{document}\n", "letter")
    parts = [r"\documentclass[10pt,letterpaper]{article}", "{geometry}", "{hyperref}", "HEAD", "{document}", "BODY"]
    assert sorted(parts, key=source.index) == parts and source.count("{document}") == 2


def test_a_whole_document_is_left_alone():
    whole = "\\documentclass{book}\n\\begin{document}x\\end{document}"
    assert assembled(whole, "a4") == whole
