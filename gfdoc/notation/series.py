"""A series to be expanded, in any notation; and the OEIS's whole lines, such as "G.f.: 1/(1 - x)"."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from gfdoc.formula.errors import FormulaError
from gfdoc.formula.parse import parse_condition, parse_expression
from gfdoc.formula.request import Request
from gfdoc.formula.spelling import clean_spelling
from gfdoc.formula.tree import Node, symbol
from gfdoc.notation.choices import Choices, every_way
from gfdoc.notation.grammar.cursor import Setting
from gfdoc.notation.grammar.parser import Parser
from gfdoc.notation.reading import Source, dialect_of, sole_source
from gfdoc.notation.statements import Tokens, subject_of
from gfdoc.notation.tokens import split

# From an A-number and whether it is the exponential one that is meant: a series in x, and the definitions it needs.
Known = Callable[[str, bool], tuple[Node, Sequence[Node]] | None]

HEADING = re.compile(
    r"\s*(?:the )?(?:(?P<exponential>e\.g\.f)|(?:o\.)?g\.f|expansion of(?: (?:(?P<also>e\.g\.f)|g\.f))?)\.?[:,]?"
    r"(?: is(?: given by)?)?(?:(?: [A-Za-z]\([a-z]\))? satisf(?:ies|ying)(?: the (?:functional )?equation)?:?)?",
    re.IGNORECASE,
)
SIGNATURE = re.compile(r"\.? +- _?[A-Z][^=]*\d{4}\.?\s*$| \[From [^\]]*\]\.?\s*$")
REMARK = re.compile(r"[,;]?\s*(a (formal )?power series in \w[\w ]*|and satisfies .*|\(see [^()]*\))(?=\.?\s*$)")
CITED = re.compile(
    r"(?P<name>(?<![\w(])[A-Za-z](?:\([a-z]\))?)(?P<equation> ?= ?[^,=]*?)?,? (?:is|=) (?:the )?"
    r"(?P<e>e\.)?(?:o\.)?g\.f\.? (?:of|for) (?:the )?(?:[A-Za-z' -]* \(?)?(?P<number>A\d{6})\)?"
)
USUAL = {
    "mu": "M(?:oe|o|ö)bius", "phi": "Euler(?:'s)? totient", "lambda": "Liouville", "theta_[34]": "Jacobi theta",
    "W": "Lambert(?:'s)?(?: W)?", r"I_\w": "(?:modified )?Bessel",
}  # fmt: skip
EXPLAINED = re.compile(
    "(?:[,;]? (?:where|and))? (?:"
    + "|".join(rf"{name}(?:\(\w?\))? (?:is|=) (?:the |a )?{words}" for name, words in USUAL.items())
    + r") function(?: \((?:principal branch|A\d{6})\))?"
)


def requests(
    text: str, where: Sequence[str], egf: bool, notation: str | None = None, known: Known = lambda *_: None
) -> list[Request]:
    """What it may mean, the likeliest first. Raises FormulaError."""
    heading = HEADING.match(text)
    egf |= bool(heading and (heading["exponential"] or heading["also"]))
    bare, cited = _without_prose(text, known) if heading else (text, [])
    dialect = dialect_of(text, notation)
    try:
        source = sole_source(bare, dialect, where, [f"{node.args[0].text} :=" for node in cited], series=True)
        found = list(every_way(lambda choose: _request(source, choose, cited, egf)))
    except FormulaError as error:
        if not notation and (plain := _literal(text, where, egf)):
            return [plain]
        raise FormulaError(error.cause, text, error.offset) if error.text == bare else error from None
    return list(dict.fromkeys(found))


def _literal(text: str, where: Sequence[str], egf: bool) -> Request | None:
    functions = set(re.findall(r"\b([A-NP-Za-z])\(", " ".join([text, *where])))
    with suppress(FormulaError):
        members = [parse_expression(clean_spelling(side), functions) for side in re.split(r"\s*[:=]?=\s*", text)]
        return Request.of(members, [parse_condition(clean_spelling(part), functions) for part in where], egf)
    return None


def _without_prose(text: str, known: Known) -> tuple[str, list[Node]]:
    """Words that are understood give way to spaces, so that each sign keeps its place."""
    cited: list[Node] = []

    def blank(found: re.Match[str]) -> str:
        return " " * len(found[0])

    def cite(found: re.Match[str]) -> str:
        if found["equation"]:
            return (found["name"] + found["equation"]).ljust(len(found[0]))
        if not (series := known(found["number"], bool(found["e"]))):
            raise FormulaError(
                f"the table has no generating function for {found['number']}", text, found.start("number")
            )
        x = symbol("x")
        cited.extend([Node("Define", (Node("Apply", (x,), found["name"][0]), series[0])), *series[1]])
        return blank(found)

    bare = HEADING.sub(blank, text, count=1)
    for pattern in (SIGNATURE, REMARK, EXPLAINED):
        bare = pattern.sub(blank, bare)
    return re.sub(r"(?<![.\d])\.(?=\s*$)|(?<=\d)\.(?=\s*$)", " ", CITED.sub(cite, bare)), cited


def _request(source: Source, choose: Choices, cited: list[Node], egf: bool) -> Request:
    formula = source.statement.formulas[0]
    setting = source.setting(choose)
    setting.defined |= _unknowns(formula, setting)
    first, *rest = split(formula, "=≔")
    members = [Parser(side, setting).whole() for side in (first, *(part[1:] for part in rest[:1]))]
    for tokens in source.statement.provisos:
        if Parser(tokens, setting).conditions():
            Parser(tokens, setting).fail("a series that is expanded takes no conditions")
    where = [*cited, *_definitions(source.statement.definitions, setting), *source.given(setting)]
    if any(node.heads & {"Operator", "Differential", "Ellipsis", "O"} for node in (*members, *where)):
        Parser(formula, setting).fail("dots or an O term leave the later terms open")
    members, where = _as_functions(members, where)
    try:
        return Request.of(members, where, egf)
    except FormulaError as error:
        raise FormulaError(error.cause, source.text, formula[0].at) from None


def _unknowns(formula: Tokens, setting: Setting) -> frozenset[str]:
    """In an equation, the letter that it is solved for."""
    name = subject_of(split(formula, "=≔")[0], setting.dialect.functions)
    return frozenset([name] if name and len(split(formula, "=≔")) > 1 else [])


def _definitions(parts: Sequence[Tokens], setting: Setting) -> list[Node]:
    found = []
    for tokens in parts:
        target, value, *_ = split(tokens, "=≔")
        found.append(Node("Define", (Parser(target, setting).whole(), Parser(value[1:], setting).whole())))
    return found


def _as_functions(members: list[Node], where: list[Node]) -> tuple[list[Node], list[Node]]:
    """In g = 1 + x*g^3, and wherever else g stands alone, it is g(x)."""
    if members[1:] and members[0].head == "Symbol" and members[0].text not in members[1].free:
        members = members[1:]
    equations = [*([tuple(members)] if members[1:] else []), *(node.args for node in where if node.head == "Define")]
    names = {a.text for a, b in equations if a.head == "Symbol" and a.text in b.free or a.head == "Apply"}
    free = frozenset[str]().union(*(node.free for node in (*members, *where))) - names
    x = symbol(next((name for name in ("x", "z", "q", "t") if name in free), "x"))
    for name in sorted(names):
        members, where = (
            [node.substitute(name, Node("Apply", (x,), name)) for node in nodes] for nodes in (members, where)
        )
    return members, where
