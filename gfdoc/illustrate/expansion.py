"""The coefficients of a series, on request."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import log

from flint import ctx, fmpq_poly, fmpz

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import Costly, NoSeries, Obstacle
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value, height
from gfdoc.formula.cases import cases
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.request import Request
from gfdoc.numeric.compiler import Compiler
from gfdoc.series.calculus import with_enough_terms

MOST_TERMS = 20_000
MOST_BITS = 2**31  # of the whole series: 256 MiB
MOST_WORK = 600_000_000  # units, or about a minute
TRIALS = (64, 128)  # terms, from which the size and the work of a longer series are foretold

Number = int | Fraction


@dataclass(frozen=True)
class Expansion:
    """`terms` are the coefficients from the power `start` on. With a second variable, each is a row of a triangle."""

    start: int
    terms: tuple[Number, ...] | tuple[tuple[Number, ...], ...]
    variable: str
    second: str = ""

    def __iter__(self) -> Iterator[Number | tuple[Number, ...]]:
        return iter(self.terms)


def expansion(job: tuple[Request, int]) -> Expansion | str:
    """Or why there is none."""
    request, count = job
    try:
        with ctx.workprec(256), meter.allowance(2 * MOST_WORK):
            series = _expanded(request, count)
    except (Obstacle, FormulaError) as error:
        return str(error)
    start = min(series.shift, 0)
    if not series.exact:
        return "its coefficients are not rational numbers"
    terms, weight = [], fmpz(1)
    for n in range(start, start + count):
        weight *= max(n, 1) if request.exponential else 1
        term = series.poly[n - series.shift] * weight if n >= series.shift else 0
        terms.append(_row(term) if request.second else _number(term))
    return Expansion(start, tuple(terms), request.variable, request.second)  # type: ignore[arg-type]


def _expanded(request: Request, count: int) -> Series:
    case = cases(request.claim)[0]
    program = Compiler(case.recurrences).metered(case.members[0])

    def at_length(length: int) -> Series:
        scope = {request.variable: Series.of([1], length, 1), request.second: Series.parameter(0, length)}
        return Series.lift(program(scope, Mode()), length)

    if count > MOST_TERMS:
        raise Costly(f"at most {MOST_TERMS:,} terms are given")
    try:
        if count > 4 * TRIALS[-1] or request.second and count > TRIALS[-1]:
            _require_room([_measured(at_length, trial // (4 if request.second else 1)) for trial in TRIALS], count)
        return with_enough_terms(at_length, count)
    except NoSeries as error:
        hint = f" with polynomials in {request.second} as coefficients" if request.second else ""
        raise NoSeries(f"it is no power series in {request.variable}{hint}: {error}") from None


def _measured(at_length: Callable[[int], Series], count: int) -> tuple[int, float, float]:
    """The work that so many terms take, and their bits."""
    before = meter.spent
    poly = with_enough_terms(at_length, count).poly
    numbers = [c for term in poly.coeffs() for c in (term.coeffs() if hasattr(term, "coeffs") else [term])]
    common = poly.denom().bit_length() if type(poly) is fmpq_poly else 0
    return count, 1 + meter.spent - before, 1 + sum(max(height(c), common) for c in numbers if hasattr(c, "q"))


def _require_room(trials: Sequence[tuple[int, float, float]], count: int) -> None:
    (few, *before), (more, *after) = trials
    most = float(count)
    for early, late, limit in zip(before, after, (MOST_WORK, MOST_BITS), strict=True):
        power = max(log(late / early) / log(more / few), 1)
        most = min(most, more * (limit / late) ** (1 / power))
    if most < count:
        fewer = float(f"{most * 0.95:.2g}")
        raise Costly(
            f"{count:,} terms of this series would take too much time or memory; ask for {fewer:,.0f} or fewer"
        )


def _number(x: Value) -> Number:
    return int(x.numerator) if x.denominator == 1 else Fraction(int(x.numerator), int(x.denominator))


def _row(term: Value) -> tuple[Number, ...]:
    found = {int(powers[0]): c for powers, c in term.to_dict().items()} if hasattr(term, "to_dict") else {0: term}
    return tuple(_number(found.get(k, 0)) for k in range(max(found, default=0) + 1))
