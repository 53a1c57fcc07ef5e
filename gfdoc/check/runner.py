"""Check many claims or entries, in workers."""

from collections.abc import Iterable, Iterator, Sequence

from gfdoc.check.cache import Cache
from gfdoc.check.judge import judge
from gfdoc.check.workers import Failure, run_jobs
from gfdoc.formula.claim import Claim
from gfdoc.illustrate.pictures import curves_of, region_of
from gfdoc.illustrate.sequences import sequences_of
from gfdoc.table.checked import Checked
from gfdoc.table.model import Entry
from gfdoc.table.terms import gives
from gfdoc.table.verdict import Verdict


def verify_claims(claims: Iterable[Claim], *, jobs: int | None = None) -> Iterator[Verdict]:
    claims = list(claims)
    for claim, result in zip(claims, run_jobs(judge, claims, jobs), strict=True):
        yield Verdict("undecided", result.reason, formula=str(claim)) if isinstance(result, Failure) else result


def check_entries(
    entries: Sequence[Entry], *, jobs: int | None = None, cache: Cache | None = None
) -> Iterator[tuple[Entry, Checked]]:
    known = [cache.get(entry) if cache else None for entry in entries]
    fresh = run_jobs(_check_entry, [entry for entry, checked in zip(entries, known, strict=True) if not checked], jobs)
    for entry, checked in zip(entries, known, strict=True):
        result = checked or next(fresh)
        if isinstance(result, Failure):
            result = Checked(Verdict("undecided", result.reason, formula=str(entry.claim)))
        elif cache and not checked:
            cache.put(entry, result)
        yield entry, result
    next(fresh, None)  # lets the workers go


def _check_entry(entry: Entry) -> Checked:
    if not (verdict := judge(entry.claim)):
        return Checked(verdict)
    misprints = tuple(map(judge, entry.misprinted))
    for found in misprints:
        if found.verdict != "refuted":
            reason = f"its misprint must be refuted, but is {found.verdict}: {found.formula}\n{found.reason}".strip()
            return Checked(
                Verdict("undecided" if found.verdict == "undecided" else "invalid", reason, formula=verdict.formula)
            )
    sequences = sequences_of(entry.claim, len(entry.terms))
    if entry.terms:
        if not (agreeing := [numbers for numbers in sequences if gives(numbers, entry.terms)]):
            computed = ", ".join(sequences[0].terms[:12]) if sequences else "none"
            return Checked(
                Verdict("refuted", f"the OEIS terms are not the computed ones: {computed}", formula=verdict.formula)
            )
        sequences = (agreeing[0], *(numbers for numbers in sequences if numbers is not agreeing[0]))
    if entry.claim.formal:  # it has no values to draw
        return Checked(verdict, misprints, sequences)
    return Checked(verdict, misprints, sequences, curves_of(entry.claim), region_of(entry.claim, verdict))
