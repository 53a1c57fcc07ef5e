"""Look for a proof of a claim, and have the kernel check it."""

from collections.abc import Sequence
from contextlib import suppress

from flint import ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.check.inquiry import Inquiry
from gfdoc.evaluate.program import is_finite_work
from gfdoc.formula.cases import Case
from gfdoc.proof.kernel.rules import Proof, proved
from gfdoc.proof.search.strategy import BUDGET, is_hopeless, offers


def proof_of(cases: Sequence[Case]) -> Proof:
    if any(is_hopeless(case.members) for case in cases):
        return Proof()
    links = sum(len(case.members) - 1 for case in cases)
    with suppress(Costly), ctx.workprec(64), meter.allowance(2 * BUDGET * links):  # the meter charges by precision
        return proved(cases, offers)
    return Proof()


def is_exhausted(inquiry: Inquiry) -> bool:
    """Whether every point of the domain was tried, and in exact arithmetic."""
    exact = not inquiry.notes.estimated and not any(tally.digits for tally in inquiry.tallies.values())
    return inquiry.exhausted and exact and not inquiry.case.formal and all(map(is_finite_work, inquiry.case.members))
