"""gfdoc expand"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated

from flint import fmpq
from typer import Argument, BadParameter, Exit, Option

from gfdoc.cli.options import From, Json, Where
from gfdoc.cli.terminal import note, print_json
from gfdoc.illustrate.expansion import Expansion, Number
from gfdoc.lookup.mending import mended
from gfdoc.lookup.series import expanded, sole_request
from gfdoc.table.problems import TableError
from gfdoc.table.terms import parse_terms

TERMS, ROWS = 20, 10


def expand(
    formula: Annotated[str, Argument(help='Such as "1/(1 - x - x^2)" or "A(x) = 1 + x*A(x)^2".')],
    where: Where = None,
    count: Annotated[int | None, Option("-n", min=1, metavar="N", help=f"How many terms. Default: {TERMS}.")] = None,
    egf: Annotated[bool, Option("--egf", help="Multiply each by the factorial of its exponent.")] = False,
    terms: Annotated[
        str, Option(help="Compare with these terms; exit with 1 if they differ.", show_default=False)
    ] = "",
    bfile: Annotated[bool, Option("--bfile", help='Print the "n a(n)" lines of an OEIS b-file.')] = False,
    notation: From = None,
    json: Json = False,
) -> None:
    """Print the coefficients of a series. With a second variable they are a triangle."""
    given = (parse_terms(f"{terms},0", None) or [])[:-1]
    if terms and not given:
        raise BadParameter("--terms takes integers or fractions, such as 1,1,2,5")
    try:
        request = sole_request(formula, where or (), egf, notation)
        note(f"read as: {request.claim}")
        count = count or (ROWS if request.second else TERMS)
        found = expanded(request, max(count, len(given) + TERMS if given else 0))
    except ValueError as error:
        raise TableError.at(None, f"invalid: {error}") from None
    rows = [[_text(x) for x in (term if isinstance(term, tuple) else [term])] for term in found.terms[:count]]
    flat = [text for row in rows for text in row]
    if json:
        print_json({"start": found.start, "terms": flat} | ({"rows": rows} if found.second else {}))
    elif bfile:
        print(*(f"{n} {text}" for n, text in enumerate(flat, found.start)), sep="\n")
    elif found.second:
        print(*(f"{n}: {', '.join(row)}" for n, row in enumerate(rows, found.start)), sep="\n")
    else:
        print(", ".join(flat) + (f"  (from {found.variable}**{found.start})" if found.start else ""))
    if given:
        raise Exit(_compared(found, given, json or bfile))


def _text(number: Number) -> str:
    return str(fmpq(number.numerator, number.denominator))  # Python refuses to print thousands of digits


def _compared(found: Expansion, given: Sequence[Fraction], aside: bool) -> int:
    say = note if aside else print
    ours = [x for term in found.terms for x in (term if isinstance(term, tuple) else [term])]
    place = next((i for i, (a, b) in enumerate(zip(ours, given, strict=False)) if a != b), None)
    if place is None:
        say(f"all {len(given)} terms agree")
        return 0
    where = f"term {place + 1}" + ("" if found.second else f", of {found.variable}**{found.start + place},")
    say(f"{where} differs: the series has {_text(ours[place])}, and --terms has {_text(given[place])}")
    if mend := mended(ours, given, found.start, found.variable):
        say(f"they agree {mend}")
    return 1
