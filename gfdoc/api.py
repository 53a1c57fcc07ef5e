"""The Python API."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from gfdoc.advice.repair import with_repairs
from gfdoc.check.runner import verify_claims
from gfdoc.check.workers import run_jobs
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.parse import parse_condition, parse_expression
from gfdoc.formula.request import Request
from gfdoc.formula.spelling import clean_spelling
from gfdoc.illustrate.expansion import Expansion, expansion
from gfdoc.table.loading import load_table
from gfdoc.table.location import find_table
from gfdoc.table.model import Table
from gfdoc.table.verdict import Verdict


def verify(
    formula: "str | Claim",
    where: str | Sequence[str] = (),
    *,
    instances: Sequence[str] = (),
    suggest: bool = False,
) -> Verdict:
    """Check one formula. The verdict is true only if the formula is confirmed.

    >>> verify("Sum(z**n, (n, 0, oo)) == 1/(1 - z)", where=["Abs(z) < 1"]).verdict
    'confirmed'
    >>> verify("sin(x) == x").witness.members
    (1, 2)
    """
    try:
        conditions = [where] if isinstance(where, str) else where
        claim = formula if isinstance(formula, Claim) else Claim.parse(formula, conditions, instances, lenient=True)
    except FormulaError as error:
        return Verdict("invalid", str(error))
    (verdict,) = verify_claims([claim], jobs=1)
    return with_repairs(claim, verdict) if suggest else verdict


def expand(formula: str, where: str | Sequence[str] = (), n: int = 20, *, egf: bool = False) -> Expansion:
    """The first n coefficients of an expression, or of the series that an equation defines. Raises ValueError.

    With `egf`, each is multiplied by the factorial of its exponent.

    >>> expand("A(x) = 1 + x*A(x)^2", n=7).terms
    (1, 1, 2, 5, 14, 42, 132)
    >>> expand("exp(u*(exp(z) - 1))", n=4, egf=True).terms
    ((1,), (0, 1), (0, 1, 1), (0, 1, 3, 1))
    """
    return expanded(read_request(formula, [where] if isinstance(where, str) else where, egf), n)


def expanded(request: Request, count: int) -> Expansion:
    if count < 1:
        raise ValueError("the number of terms must be at least 1")
    (found,) = run_jobs(expansion, [(request, count)], 1)
    if not isinstance(found, Expansion):
        raise ValueError(found if isinstance(found, str) else found.reason)
    return found


def read_request(formula: str, where: Sequence[str], egf: bool) -> Request:
    functions = set(re.findall(r"\b([A-NP-Za-z])\(", " ".join([formula, *where])))
    sides = re.split(r"\s*[:=]?=\s*", formula)
    members = [parse_expression(clean_spelling(side), functions) for side in sides]
    return Request.of(members, [parse_condition(clean_spelling(text), functions) for text in where], egf)


def load(folder: str | PathLike[str] | None = None) -> Table:
    """Read the table in a folder; by default the one around the working directory, or else the bundled one.

    Nothing is checked: pass an entry's `claim` to `verify`. Raises TableError, which lists every broken entry.

    >>> load()["binomial-series"].title
    'Binomial series'
    """
    return load_table(find_table(None if folder is None else Path(folder)))
