"""Continued fractions: finite ones of any values, and infinite ones as formal series."""

from collections.abc import Callable, Sequence
from itertools import count

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value, is_zero
from gfdoc.series.sums import PATIENCE, WITNESSES

Level = Callable[[int], Sequence[Value]]  # its numerator and denominator
Matrix = tuple[Value, Value, Value, Value]  # the numerators of the last two convergents, then their denominators


def levels_of(level: Level, lo: int, hi: int) -> list[Sequence[Value]]:
    """A numerator that is 0 ends the fraction."""
    found = []
    for k in range(lo, hi + 1):
        if is_zero((pair := level(k))[0]):
            break
        found.append(pair)
    return found


def convergents(levels: Sequence[Sequence[Value]]) -> Matrix:
    """By halves, so that the factors of each product are of one size."""
    if len(levels) < 2:
        return (0, levels[0][0], 1, levels[0][1]) if levels else (1, 0, 0, 1)
    meter.spend(12)
    (a, b, c, d), (e, f, g, h) = convergents(levels[: len(levels) // 2]), convergents(levels[len(levels) // 2 :])
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h


def formal_fraction(level: Level, start: int, length: int, last_place: int) -> Series:
    """Two convergents differ by the product of the numerators over that of their denominators."""
    levels: list[Sequence[Value]] = []
    tops, bottoms, best, stalled, beyond = 0, 0, 0, 0, 0
    for k in count(start):
        a, b = (Series.lift(x, length).trimmed() for x in level(k))
        if a.is_zero():
            break
        levels.append((a, b))
        tops, bottoms = tops + a.shift, bottoms + b.shift
        gain = tops - 2 * bottoms + b.shift - (levels[0][0].shift - levels[0][1].shift)
        stalled, best = 0 if gain > best else stalled + 1, max(best, gain)
        beyond = beyond + 1 if gain >= length else 0
        if beyond >= WITNESSES and k > last_place:
            break
        if stalled > PATIENCE + max(0, last_place - start) + (k - start) // 2:
            raise NoSeries("a continued fraction is no formal series: its convergents do not settle")
    _, top, before, bottom = (Series.lift(x, length) for x in convergents(levels))
    return top / bottom if a.is_zero() else (top / bottom).cut(tops - bottom.shift - before.shift)
