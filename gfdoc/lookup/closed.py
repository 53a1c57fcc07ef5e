"""Looking up an expression: as a closed form, by its series, and as a general term."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import permutations

from flint import ctx, fmpq

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import Value, ball, size
from gfdoc.check.workers import Failure, run_jobs
from gfdoc.evaluate.program import is_closed_form
from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.request import Request
from gfdoc.formula.tree import Node
from gfdoc.illustrate.expansion import expansion
from gfdoc.illustrate.sequences import terms_of
from gfdoc.lookup.index import Hit, Record, by_terms
from gfdoc.notation.reading import literal, readings
from gfdoc.numeric.compiler import Compiler
from gfdoc.table.model import Table

POINT = (fmpq(13, 97), fmpq(5, 61), fmpq(17, 101), fmpq(7, 113))
INDICES = frozenset("nmkjN")
COUNT = 16  # coefficients


def by_expression(
    table: Table, records: Sequence[Record], text: str, notation: str | None = None
) -> tuple[list[Hit], Sequence[Fraction]]:
    """The hits, and the terms that it most likely stands for. Raises FormulaError."""
    text = text.strip().strip("$")
    try:
        plain = None if notation else literal(f"{text} == 0", ())
        claim = (
            plain
            if plain and not plain.chain.free & {"e", "Pi"}
            else readings(f"{text} = 0", notation=notation)[0].claim
        )
    except FormulaError as error:
        raise FormulaError(error.cause, text, min(error.offset, len(text))) from None
    (found,) = run_jobs(_looked_at, [(claim, [table[record.id].claim for record in records])], 1)
    if isinstance(found, Failure):
        raise FormulaError(f"{text}: {found.reason}")
    same, sequences, why = found
    if not same and not sequences and len(claim.chain.free) < 2:
        raise FormulaError(f"{text}: {why}")
    closed = sorted((records[place] for place in same), key=lambda record: not record.is_named)
    hits = [Hit(record.id, record.title, "its closed form") for record in closed]
    by_series = [hit for terms in sequences for hit in by_terms(records, terms)]
    hits = by_series + hits if claim.chain.free <= INDICES else hits + by_series  # a general term asks for its series
    return [hit for n, hit in enumerate(hits) if hit.id not in (x.id for x in hits[:n])], next(iter(sequences), [])


def _looked_at(job: tuple[Claim, list[Claim]]) -> tuple[list[int], list[list[Fraction]], str]:
    """Which claims have it as a member; its coefficients and its values; or why it has no values."""
    claim, others = job
    member = cases(claim)[0].members[0]
    is_term = member.free <= INDICES
    values, series = terms_of(claim), None
    with suppress(FormulaError):
        series = expansion((Request.of([member]), COUNT)) if len(member.free) == 1 else None
    coefficients = (
        [Fraction(c) for c in series if not isinstance(c, tuple)] if series and not isinstance(series, str) else []
    )
    sequences = [
        terms for terms in (coefficients, values)[:: -1 if is_term else 1] if not isinstance(terms, str) and terms
    ]
    with ctx.workprec(128):
        wanted = next(_values(member), None) if member.free else None
        same = [n for n, other in enumerate(others) if wanted is not None and _has(other, len(member.free), wanted)]
    return same, sequences[:1] if is_term or coefficients else sequences, values if isinstance(values, str) else ""


def _has(claim: Claim, variables: int, wanted: Value) -> bool:
    members = (member for case in cases(claim) for member in case.members) if not claim.instances else ()
    found = (value for member in members if len(member.free) == variables for value in _values(member))
    return any(size(value - wanted) < size(wanted) - 80 for value in found)


def _values(member: Node) -> Iterator[Value]:
    """At one point, with its variables in each order."""
    if is_closed_form(member) and len(member.free) <= len(POINT) and not member.heads & {"O", "Digits"}:
        program = Compiler().metered(member)
        with suppress(Obstacle):
            for names in permutations(sorted(member.free)):
                with meter.allowance(20_000):
                    value = ball(program(dict(zip(names, POINT, strict=False)), Mode()))
                yield value
