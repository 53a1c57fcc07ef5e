"""What PyLaTeX does for the book: it escapes text, and puts class, packages and geometry around the templates' work."""

import re

from markupsafe import Markup
from pylatex import Document, NoEscape, Package, escape_latex

PACKAGES = ("amsmath", "graphicx", "xcolor", "array", "longtable", "multicol", "titlesec", "titletoc", "fancyhdr")
GEOMETRY = {"textwidth": "156mm", "top": "26mm", "bottom": "28mm", "hcentering": True, "headsep": "7mm"}

# PyLaTeX leaves the first six alone. It sets ^ as an accent and a line end as a break, and it puts braces around
# every hyphen, which would change an id in a label.
OWN_ESCAPES = {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "*": "{*}",
    "^": r"\textasciicircum{}",
    "\n": " ",
    "\t": " ",
    "-": "-",
}
OWN = re.compile(f"([{re.escape(''.join(OWN_ESCAPES))}])")
LIGATURE = re.compile(r"([-,'])(?=\1)")


def tex_escape(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    escaped = "".join(OWN_ESCAPES.get(part) or escape_latex(part) for part in OWN.split(str(value)))
    return Markup(LIGATURE.sub(r"\1\\kern0pt", escaped))


def assembled(rendered: str, paper: str) -> str:
    """Templates that name a class of their own are a whole document already."""
    preamble, _, body = rendered.partition("\\begin{document}")
    if re.search(r"^[^%\n]*\\documentclass", preamble, re.MULTILINE):
        return rendered
    document = Document(
        document_options=["10pt", f"{paper}paper"],
        inputenc=None,
        textcomp=False,
        page_numbers=False,
        geometry_options=GEOMETRY,
    )
    document.clear()  # of PyLaTeX's \pagestyle{empty}: the templates set the running heads
    for package in (
        *map(Package, PACKAGES),
        Package("microtype", options="expansion=false"),
        Package("hyperref"),
        Package("bookmark", options=["numbered", "open", "openlevel=0"]),
    ):
        document.packages.append(package)
    document.preamble.append(NoEscape(preamble))
    document.append(NoEscape(body.rsplit("\\end{document}", 1)[0]))
    return f"{document.dumps()}\n"
