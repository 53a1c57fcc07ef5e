"""The Python API."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from gfdoc.advice.repair import with_repairs
from gfdoc.check.runner import verify_claims
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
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


def load(folder: str | PathLike[str] | None = None) -> Table:
    """Read the table in a folder; by default the one around the working directory, or else the bundled one.

    Nothing is checked: pass an entry's `claim` to `verify`. Raises TableError, which lists every broken entry.

    >>> load()["binomial-series"].title
    'Binomial series'
    """
    return load_table(find_table(None if folder is None else Path(folder)))
