"""The terms of a series that is typed, pasted, or named by its OEIS number."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import factorial

from gfdoc.check.workers import run_jobs
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.request import Request
from gfdoc.formula.tree import Node, symbol
from gfdoc.illustrate.expansion import Expansion, expansion
from gfdoc.notation.series import requests
from gfdoc.table.loading import load_table
from gfdoc.table.location import find_table

TELLING = 16  # terms, by which two readings are told apart


def expanded(request: Request, count: int) -> Expansion:
    if count < 1:
        raise ValueError("the number of terms must be at least 1")
    (found,) = run_jobs(expansion, [(request, count)], 1)
    if not isinstance(found, Expansion):
        raise ValueError(found if isinstance(found, str) else found.reason)
    return found


def sole_request(text: str, where: Sequence[str] = (), egf: bool = False, notation: str | None = None) -> Request:
    """Of several readings, those that give a series in the fewest variables must all give the same."""
    first, *others = readings = requests(text, where, egf, notation, from_the_table)
    found: dict[Expansion, Request] = {}
    for request in readings if others else ():
        with suppress(ValueError):
            if (request.variable, request.second) == (first.variable, first.second):
                found.setdefault(expanded(request, TELLING), request)
    if len(found) > 1:
        raise FormulaError(f"ambiguous: it may be {' or '.join(str(r.claim) for r in list(found.values())[:2])}")
    return next(iter(found.values()), first)


def from_the_table(number: str, exponential: bool) -> tuple[Node, Sequence[Node]] | None:
    """A member of an entry with this number, in x, whose first coefficients are the entry's terms from the OEIS."""
    for entry in load_table(find_table(None)):
        for member in reversed(entry.claim.chain.args) if ("OEIS", number) in entry.references else ():
            with suppress(ValueError):
                request = Request.of([member], entry.claim.definitions)
                terms = expanded(request, len(entry.terms)).terms if not request.second and entry.terms else ()
                wanted = [Fraction(term, factorial(n) if exponential else 1) for n, term in enumerate(entry.terms)]
                if terms and list(terms) == wanted:
                    return member.substitute(request.variable, symbol("x")), entry.claim.definitions
    return None
