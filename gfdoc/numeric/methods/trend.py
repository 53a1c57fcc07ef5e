"""The growth of terms that can only be computed at modest indices."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb, factorial, inf, log2

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.values import Value, size, widen

POWER_NOISE = 0.02  # of a power of n that is read from a few hundred terms
RATIO_BITS = 16  # to which extrapolations of a ratio must agree before it is taken for a series in 1/n
FACTORIAL = 0.55  # bits a doubling: a rate that gains more belongs to a factorial, or to more than its square root


@dataclass(frozen=True)
class Trend:
    """Rates are in bits a term. `limit` is the rate freed of any power of the index; `drift` is its last change."""

    count: int
    rate: float
    limit: float
    drift: float
    rising: bool  # the rate itself grows, as under a factorial
    power: float
    below_peak: float

    @property
    def noise(self) -> float:
        return 1.5 / self.count

    @property
    def steady(self) -> bool:
        return abs(self.drift) < max(4 * self.noise, abs(self.limit) / 8)

    @property
    def grows(self) -> bool:
        return self.rate > 0 and self.limit > 2 * self.noise and self.drift > -min(0.05, self.limit / 4)

    @property
    def level(self) -> bool:
        return abs(self.limit) < 2 * self.noise and self.steady

    @property
    def flat(self) -> bool:
        return self.power < POWER_NOISE

    @property
    def falls(self) -> bool:
        return self.power > 2.5 * POWER_NOISE

    def terms_to_go(self, bits: int) -> float:
        return (bits - self.below_peak) / -self.rate


def ratio_limit(terms: Sequence[Value], start: int, step: int, power: int = 0) -> Value | None:
    """Of a term to the one `step` before, over n**power, by Richardson's extrapolation.

    None unless it is a series in 1/n.
    """
    meter.spend(300)
    last = len(terms) - 1 - terms[-1].contains(0)

    def extrapolated(order: int, end: int) -> Value:
        places = [end - 2 * j for j in range(order + 1)]
        weights = [(-1) ** j * comb(order, j) * (start + k) ** order for j, k in enumerate(places)]
        ratios = (terms[k] / terms[k - step] / (start + k) ** power for k in places)
        return sum(weight * ratio for weight, ratio in zip(weights, ratios, strict=True)) / factorial(order) / 2**order

    value = extrapolated(8, last)
    # From one term to the next, the ratio must be the same at odd and even places.
    error = max(size(value - extrapolated(7, last)), size(value - extrapolated(8, last - 4 - step)))
    return widen(value, error + 3) if error < min(size(value), 0) - RATIO_BITS else None


def has_factorial_growth(terms: Sequence[Value], start: int) -> bool:
    """Whether the ratio of one term to the one before the last, over a whole power of n, has a limit that is not 0."""
    last = len(terms) - 1 - terms[-1].contains(0)
    middle = last - last // 4 * 2
    late, early = (size(terms[k] / terms[k - 2]) for k in (last, middle))
    if not 0.5 < (power := (late - early) / log2((start + last) / max(start + middle, 1))) < 64:
        return False
    return ratio_limit(terms, start, 2, round(power)) is not None


def trend(terms: Sequence[Value]) -> Trend:
    count = len(terms)
    marks = [count / 8, count / 4, count / 2, count]
    sizes = [
        size(sum(map(abs, terms[int(0.75 * mark) : int(mark)])) / max(1, int(mark) - int(0.75 * mark)))
        for mark in marks
    ]
    if not all(abs(s) < inf for s in sizes):
        return Trend(count, 0, 0, -inf, False, 0, 0)
    first, second, third = ((sizes[i + 1] - sizes[i]) / (0.875 * marks[i]) for i in range(3))
    limit = 2 * third - second
    drift = limit - (2 * second - first)
    return Trend(count, third, limit, drift, third - second > FACTORIAL, sizes[2] - sizes[3], max(sizes) - sizes[3])
