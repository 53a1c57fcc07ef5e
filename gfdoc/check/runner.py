"""Check many claims or entries, in workers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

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
    return Checked(verdict, misprints, sequences)


def with_pictures(
    entries: Sequence[Entry], results: Mapping[str, Checked], cache: Cache, jobs: int | None = None
) -> dict[str, Checked]:
    """Only the site shows them, so they are no part of the check. A formal series has no values to draw."""
    blank = [entry for entry in entries if not results[entry.id].drawn and not entry.claim.formal]
    found = dict(results)
    for entry, drawn in zip(blank, run_jobs(_drawn, [(e.claim, results[e.id]) for e in blank], jobs), strict=True):
        if not isinstance(drawn, Failure):
            cache.put(entry, drawn)
            found[entry.id] = drawn
    return found


def _drawn(job: tuple[Claim, Checked]) -> Checked:
    claim, checked = job
    return replace(checked, drawn=True, curves=curves_of(claim), region=region_of(claim, checked.verdict))
