"""Jinja environments in which users' text stays text. A table's own templates come before ours."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from traceback import extract_tb
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape
from math_core import LatexToMathML

from gfdoc.formula.errors import FormulaError
from gfdoc.formula.parse import parse_expression
from gfdoc.formula.tree import Node
from gfdoc.render.document import tex_escape
from gfdoc.render.latex.printer import Printer
from gfdoc.render.proofs import Line
from gfdoc.table.location import BUNDLED
from gfdoc.table.problems import Place, TableError
from gfdoc.table.prose import parse_prose, plain

_MATHML = LatexToMathML()


def tex_math(latex: str) -> Markup:
    return Markup(f"${latex}$")


@cache
def mathml(latex: str, display: bool = False) -> Markup:
    converted = _MATHML.convert_with_local_state(latex, displaystyle=display).replace("&ApplyFunction;", "\u2061")
    return Markup(converted.replace('<math display="block">', '<math displaystyle="true">'))


def link_of(source: str, number: str) -> str:
    if source == "OEIS":
        return f"https://oeis.org/{number}"
    return "https://dlmf.nist.gov/" + re.sub(r"^(\d+\.\d+)\.", r"\1.E", number) if source == "DLMF" else ""


def _in_terms(node: Node, printer: Printer) -> list[str]:
    if node.head != "Compare" or node.text != "==":
        first, *rest = printer.terms(node)
        return [first, *(f"{{}}{term}" for term in rest)]
    first, *rest = _in_terms(node.args[1], printer)
    return [*_in_terms(node.args[0], printer), f"{{}}= {first}", *rest]


def _environment(
    root: Path, kind: str, text: Callable[[str], Markup], math: Callable[[str], Markup], **options: Any
) -> Environment:
    def prose(source: str) -> Markup:
        parts = (text(p) if isinstance(p, str) else math(Printer(inline=True)(p)) for p in parse_prose(source))
        return Markup().join(parts)

    def value(source: str) -> Markup:
        """A name or number from a witness."""
        try:
            return math(Printer(inline=True)(parse_expression(source)))
        except FormulaError:
            return text(source)

    def sentence(line: Line) -> Markup:
        """Of a proof. A formula may break before each of its terms."""
        printer = Printer(inline=True)
        return Markup().join(
            text(p) if isinstance(p, str) else Markup(" ").join(map(math, _in_terms(p, printer))) for p in line
        )

    loader = FileSystemLoader([root / "templates" / kind, BUNDLED / "templates" / kind], encoding="utf-8-sig")
    # Sandboxed, because a pull request may bring templates as well as entries.
    environment = SandboxedEnvironment(
        loader=loader, undefined=StrictUndefined, autoescape=True, trim_blocks=True, lstrip_blocks=True,
        keep_trailing_newline=True, auto_reload=False, **options,
    )  # fmt: skip
    environment.filters |= {"prose": prose, "plain": plain, "math": math, "value": value, "sentence": sentence}
    environment.globals |= {"link_of": link_of}
    return environment


def html_environment(root: Path) -> Environment:
    return _environment(root, "html", escape, mathml)


def latex_environment(root: Path) -> Environment:
    marks = {"block": ("<%", "%>"), "variable": ("<<", ">>"), "comment": ("<#", "#>")}
    options = {
        f"{kind}_{end}_string": mark
        for kind, pair in marks.items()
        for end, mark in zip(("start", "end"), pair, strict=True)
    }
    environment = _environment(root, "latex", tex_escape, tex_math, finalize=tex_escape, **options)
    environment.filters["url"] = lambda url: Markup(re.sub("([%#&])", r"\\\1", quote(url, safe=":/?#@!&+,;=%()")))
    return environment


def rendered(environment: Environment, name: str, /, **context: object) -> str:
    try:
        return environment.get_template(name).render(**context)
    except TemplateSyntaxError as error:
        raise TableError.at(Place(Path(error.filename or name), error.lineno), error.message or "") from None
    except Exception as error:
        frames = [f for f in extract_tb(error.__traceback__) if "templates" in Path(f.filename).parts]
        place = Place(Path(frames[-1].filename), frames[-1].lineno or 1) if frames else None
        raise TableError.at(place, f"in the template {name}: {type(error).__name__}: {error}") from None
