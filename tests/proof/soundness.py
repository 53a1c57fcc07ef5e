"""No mutant of an entry that the numbers refute may be let through by a proof. It takes a while: `make soundness`."""

import sys
from collections import Counter

import gfdoc
from gfdoc.check.judge import judge
from gfdoc.check.steps.proof import proof_of
from gfdoc.check.workers import run_jobs
from gfdoc.formula.cases import cases
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.mutations import mutants

FAULTS = ("proved on its domain, and refuted", "proved as series, and confirmed only with its proof")


def fate(claim):
    """The proof is sought with no numbers at all. They are asked only afterwards, and with no proof."""
    try:
        grade = proof_of(cases(claim)).grade
    except FormulaError:
        return "invalid"
    if not grade:
        return "not proved"
    alone = judge(claim, persevere=False).verdict
    if grade == "domain":
        return f"proved on its domain, and {alone}"
    # A series that is proved is sampled less, and that must hide nothing.
    return FAULTS[1] if alone == "refuted" and judge(claim) else f"proved as series, and {alone}"


if __name__ == "__main__":
    entries = [entry for entry in gfdoc.load() if not entry.instances]
    claims = [claim for entry in entries for claim in dict.fromkeys(mutant.claim for mutant in mutants(entry.claim))]
    counts = Counter()
    for claim, found in zip(claims, run_jobs(fate, claims, *map(int, sys.argv[1:])), strict=True):
        counts[str(found)] += 1
        if found in FAULTS or found == "proved on its domain, and undecided" or not isinstance(found, str):
            print(found, claim, sep=": ", flush=True)
    print(f"{len(claims)} mutants: " + "; ".join(f"{count} {kind}" for kind, count in counts.most_common()))
    sys.exit(any(kind in FAULTS or kind.startswith("Failure") for kind in counts))
