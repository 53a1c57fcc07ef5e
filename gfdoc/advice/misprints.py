"""The true formula that is one slip away from a false one, under the usual conditions."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, permutations

from gfdoc.advice.assumptions import under_usual_conditions
from gfdoc.advice.probes import Probe
from gfdoc.advice.repair import is_vacuous, tidied
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.mutations import corrections
from gfdoc.formula.text import to_text
from gfdoc.formula.tree import BINDERS, symbol

MOST_CANDIDATES, MOST_JUDGED = 600, 3
BUDGET = 2_500_000
SETTING_UP = 1500  # what each candidate takes beyond that


def nearest_truth(claim: Claim) -> list[str]:
    """One confirmed repair, or none. It may lose a stray letter, but no variable that both sides have."""
    shared = frozenset.intersection(*(member.free for member in claim.chain.args))
    left, judged = float(BUDGET), 0
    for candidate in dict.fromkeys(map(tidied, islice(_candidates(claim), MOST_CANDIDATES))):
        lost = claim.chain.free - candidate.chain.free
        if (
            is_vacuous(candidate, claim)
            or lost & shared
            or any(not shared <= side.free for side in candidate.chain.args)
        ):
            continue
        before = meter.spent
        plausible = _is_plausible(candidate)
        left -= meter.spent - before + SETTING_UP
        verdict = under_usual_conditions(candidate, brisk=True).verdict if plausible else None
        if verdict and not any("==" in text or "/2" in text for text in verdict.assumed):  # it must hold in general
            return [to_text(candidate.chain)]
        if left < 0 or (judged := judged + plausible) == MOST_JUDGED:
            break
    return []


def _candidates(claim: Claim) -> Iterator[Claim]:
    for old, new in permutations(sorted(claim.chain.free), 2):
        if not all(old in member.free for member in claim.chain.args):
            yield replace(claim, chain=claim.chain.substitute(old, symbol(new)))
    for mutant in corrections(claim):
        if not mutant.new or mutant.new.head not in BINDERS or mutant.new.text in mutant.new.args[0].free:
            yield mutant.claim


def _is_plausible(claim: Claim) -> bool:
    with suppress(FormulaError, Costly):
        probe = Probe(claim)
        for group in islice(probe.ordinary_points(), 2):
            if (seen := probe(group[0])) not in ("unknown", "pole"):
                return seen == "agree" and all(probe(point) != "differ" for point in group[1:2])
    return False
