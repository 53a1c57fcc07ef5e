"""A small table for each notation. Those of Mathematica and Maple are the exports' own, read the other way."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from gfdoc.formula.catalogue import ARITIES, FUNCTIONS
from gfdoc.formula.parse import FORMS
from gfdoc.formula.tree import CONSTANTS

Calls = dict[tuple[str, str], str]  # by a name and the shape of its arguments, as "#,(#,#,#)": the clean spelling


@dataclass(frozen=True)
class Dialect:
    name: str
    calls: Calls
    constants: Mapping[str, str]
    renamed: Mapping[str, str] = field(default_factory=dict)  # functions that take any arguments as ours do
    brackets: str = "("  # of a call
    letters: bool = False  # whether e, i, B_n and their like have their usual meanings, and xy may be a product

    @property
    def is_tex(self) -> bool:
        return self.name == "latex"

    @cached_property
    def functions(self) -> frozenset[str]:
        return frozenset([*self.renamed, *(name for name, _ in self.calls)])


def _table(rows: Iterable[tuple[str, str]]) -> Calls:
    """From such rows as ("ProductLog[#2, #1]", "LambertW(#1, #2)"). The first for a name and shape counts."""
    calls: Calls = {}
    for theirs, ours in rows:
        if found := re.fullmatch(r"([\w:-]+)[(\[]((?:#\d|[ ,=.→$(){}\[\]])*)[)\]]", theirs):
            order = re.findall(r"#\d", found[2])
            shape = re.sub(r"\d| ", "", found[2]).translate(str.maketrans("{}[]", "()()"))
            for name in {found[1], found[1].rpartition(":-")[2]}:
                calls.setdefault((name, shape), _renumbered(ours, order))
    return calls


def _renumbered(template: str, order: list[str]) -> str:
    return re.sub(r"#\d", lambda slot: f"#{order.index(slot[0]) + 1}", template)


def _exported(language: str, brackets: str) -> Iterable[tuple[str, str]]:
    for row in FUNCTIONS.values():
        slots, template = ", ".join(f"#{n + 1}" for n in range(row.arity)), getattr(row, language)
        yield template if "#" in template else template + brackets[0] + slots + brackets[1], f"{row.name}({slots})"


def _rows(text: str) -> list[tuple[str, str]]:
    """Each line has their spellings, parted by |, then => and ours."""
    lines = (line.partition("=>") for line in text.strip().splitlines())
    return [(spelling.strip(), ours.strip()) for theirs, _, ours in lines for spelling in theirs.split("|")]


SIGNED = "(-1)**(#1 - #2)*stirling1(#1, #2)"
MATHEMATICA_ROWS = _rows(f"""
    Sum[#1, {{#2, #3, #4}}] => Sum(#1, (#2, #3, #4))
    Sum[#1, {{#2, #3}}] => Sum(#1, (#2, 1, #3))
    Sum[#1, {{#2, #3, #4}}, {{#5, #6, #7}}] => Sum(#1, (#5, #6, #7), (#2, #3, #4))
    Product[#1, {{#2, #3, #4}}] => Product(#1, (#2, #3, #4))
    Product[#1, {{#2, #3}}] => Product(#1, (#2, 1, #3))
    ContinuedFractionK[#1, #2, {{#3, #4, #5}}] => ContinuedFraction(#1, #2, (#3, #4, #5))
    Integrate[#1, {{#2, #3, #4}}] => Integral(#1, (#2, #3, #4))
    D[#1, #2] => Derivative(#1, #2)
    D[#1, {{#2, #3}}] => Derivative(#1, (#2, #3))
    Limit[#1, #2 → #3] | DiscreteLimit[#1, #2 → #3] => Limit(#1, #2, #3)
    SeriesCoefficient[#1, {{#2, #3, #4}}] => Coefficient(Subs(#1, #2, #2 + #3), #2, #4)
    Log[#1, #2] => log(#2)/log(#1)
    Power[#1, #2] => #1**#2
    StirlingS1[#1, #2] => {SIGNED}
    Hypergeometric0F1[#1, #2] => hyper([], [#1], #2)
    Hypergeometric1F1[#1, #2, #3] => hyper([#1], [#2], #3)
    Hypergeometric2F1[#1, #2, #3, #4] => hyper([#1, #2], [#3], #4)
    LambertW[#1] => LambertW(#1)
    Element[#1, #2] => #1 in #2
""")
MAPLE_ROWS = _rows(f"""
    sum(#1, #2 = #3..#4) | Sum(#1, #2 = #3..#4) | add(#1, #2 = #3..#4) => Sum(#1, (#2, #3, #4))
    product(#1, #2 = #3..#4) | Product(#1, #2 = #3..#4) | mul(#1, #2 = #3..#4) => Product(#1, (#2, #3, #4))
    int(#1, #2 = #3..#4) | Int(#1, #2 = #3..#4) | integrate(#1, #2 = #3..#4) => Integral(#1, (#2, #3, #4))
    diff(#1, #2) | Diff(#1, #2) => Derivative(#1, #2)
    diff(#1, #2$#3) | Diff(#1, #2$#3) | Diff(#1, [#2$#3]) => Derivative(#1, (#2, #3))
    limit(#1, #2 = #3) | Limit(#1, #2 = #3) => Limit(#1, #2, #3)
    eval(#1, #2 = #3) | Eval(#1, #2 = #3) | subs(#2 = #3, #1) => Subs(#1, #2, #3)
    log(#1) => log(#1)
    Stirling1(#1, #2) => {SIGNED}
""")
MODULUS_ROWS = _rows("EllipticK(#1) => elliptic_k(#1**2)\nEllipticE(#1) => elliptic_e(#1**2)")
SYMPY_ROWS = _rows("""
    Eq(#1, #2) => #1 == #2
    Rational(#1, #2) => #1/#2
    S(#1) | Integer(#1) | Rational(#1) => #1
    diff(#1, #2) => Derivative(#1, #2)
    diff(#1, #2, #3) => Derivative(#1, (#2, #3))
    limit(#1, #2, #3) | Limit(#1, #2, #3) => Limit(#1, #2, #3, "+")
    log(#1, #2) => log(#1)/log(#2)
    bernoulli(#1) => bernoulli(#1, 1)
    RisingFactorial(#1, #2) => rf(#1, #2)
    FallingFactorial(#1, #2) => ff(#1, #2)
""")
HAND_ROWS = _rows("""
    sum(#1, #2, #3, #4) | Sum(#1, #2, #3, #4) | sum(#2 = #3, #4, #1) => Sum(#1, (#2, #3, #4))
    prod(#1, #2, #3, #4) | product(#1, #2, #3, #4) | Product(#1, #2, #3, #4) => Product(#1, (#2, #3, #4))
    prod(#2 = #3, #4, #1) => Product(#1, (#2, #3, #4))
    int(#1, #2, #3, #4) | integral(#1, #2, #3, #4) | integrate(#1, #2, #3, #4) => Integral(#1, (#2, #3, #4))
    choose(#1, #2) | binom(#1, #2) | nCr(#1, #2) => binomial(#1, #2)
    Gamma(#1, #2) => uppergamma(#1, #2)
    fib(#1) | Fib(#1) => fibonacci(#1)
    moebius(#1) | Moebius(#1) => mobius(#1)
    eulerphi(#1) => totient(#1)
    lcm(#1, #2) => #1*#2/gcd(#1, #2)
    lg(#1) => log(#1)/log(2)
    cbrt(#1) => #1**(1/3)
    Rational(#1, #2) => #1/#2
    Series_Reversion(#1) | serreverse(#1) => Inverse(#1, (x, 0), x)
""")

OURS = {name: name for name in (*ARITIES, *FORMS)}
USUAL = {"ln": "log", "abs": "Abs", "Re": "re", "Im": "im", "Gamma": "gamma", "ceil": "ceiling", "sgn": "sign"}
USUAL |= {"min": "Min", "max": "Max", "hypergeom": "hyper", "sum": "Sum", "summation": "Sum", "product": "Product"}
USUAL |= {"prod": "Product", "integrate": "Integral", "Ai": "airyai", "Bi": "airybi", "tg": "tan", "ctg": "cot"}
USUAL |= {
    f"{arc}{name[1:]}": name for name in ARITIES if name[1:] in ARITIES and name[0] == "a" for arc in ("arc", "ar")
}
TITLED = {name.title(): name for name in ARITIES if len(name) > 3 and name != "stirling1"}
SAME = {name: name for name in CONSTANTS} | {"∞": "oo"}
TYPED = SAME | {"Pi": "pi", "PI": "pi"} | dict.fromkeys(("inf", "Inf", "infinity", "Infinity", "infty"), "oo")

HAND = Dialect(
    "hand",
    _table([*HAND_ROWS, *MAPLE_ROWS, *_exported("maple", "()")]),
    TYPED,
    TITLED | OURS | USUAL,
    letters=True,
)
LATEX = Dialect(
    "latex",
    _table(row for row in HAND_ROWS if row[0].startswith(("lg", "lcm"))),
    {"pi": "pi", "∞": "oo", "ⅇ": "E", "ⅈ": "I", "𝖦": "Catalan"},
    {
        name: ours
        for name, ours in (OURS | USUAL).items()
        if (ours, 1) in FUNCTIONS and name.lower() not in ("gamma", "zeta", "prime")
    }
    | {"gcd": "gcd", "min": "Min", "max": "Max"},
    letters=True,
)
DIALECTS = {
    dialect.name: dialect
    for dialect in (
        HAND,
        LATEX,
        replace(HAND, name="oeis"),
        Dialect(
            "mathematica",
            _table([*MATHEMATICA_ROWS, *_exported("mathematica", "[]")]),
            {name: ours for name, ours in TYPED.items() if name[0].isupper() or name == "∞"} | {"pi": "pi"},
            {"HypergeometricPFQ": "hyper"},
            brackets="[",
        ),
        Dialect(
            "maple",
            _table([*MODULUS_ROWS, *MAPLE_ROWS, *_exported("maple", "()")]),
            {"Pi": "pi", "I": "I", "infinity": "oo", "gamma": "EulerGamma", "Catalan": "Catalan"},
            {"hypergeom": "hyper"},
        ),
        Dialect("sympy", _table(SYMPY_ROWS), SAME, OURS | USUAL),
    )
}
MARKS = {
    "latex": r"\\[A-Za-z(\[{,;!]|^\s*\$",
    "oeis": r"\b(Sum|Product|Prod)_\{|\b[Gg]\.f\.|\bA\d{6}\b",
    "mathematica": r"\b([A-Z][A-Za-z0-9]{2,}|Re|Im|D)\[",
    "maple": r"\b(GAMMA|lnGAMMA|Elliptic[KE]|Psi)\(|=\s*[^,=]*[^.]\.\.(?!\.)[^,]*\)|:-",
    "sympy": r"\b(Eq|summation)\(",
}


def recognised(text: str) -> Dialect:
    return next((DIALECTS[name] for name, mark in MARKS.items() if re.search(mark, text)), HAND)
