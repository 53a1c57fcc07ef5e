"""Values to try: special ones, in the order in which they tend to expose a formula, and random ones."""

from functools import cache
from random import Random

from flint import acb, ctx, fmpq

from gfdoc.arithmetic.values import FINE_BITS, Value
from gfdoc.numeric.sampling.domain import Kind

TINY = fmpq(1, 2**20)
EXTREMES = (fmpq(7, 3), fmpq(-7, 3), 1, TINY, fmpq(-7004, 7), fmpq(7004, 7), acb(0.75, 33.5))
ALONG_BOUNDARIES = (fmpq(-7, 3), 1, acb(-2.25, 1.5), fmpq(-89, 7), fmpq(7, 3))
SMALL_INTEGERS = (0, 1, 2, -1, 3, -2, 4, 5, -3)
INTEGERS = (*SMALL_INTEGERS, 6, 7, 8, 12, 25, -7, 9, 10, 11, 41, -24, 16, 64, 101, -101, 257, 1000)
FAR_INTEGERS = (10**6 + 3, -(10**12) - 61, 10**40 + 121)  # a slight error under a floor grows with its variable


@cache
def special_values(kind: Kind) -> tuple[Value, ...]:
    if kind == "integer":
        return INTEGERS
    with ctx.workprec(FINE_BITS):
        pi, i = acb.pi(), acb(0, 1)
        reals = [0, fmpq(-7, 3), 1, -1, fmpq(1, 2), fmpq(83, 7), 2, -2, fmpq(-1, 2), TINY, fmpq(-89, 7), 3, -3]
        reals += [fmpq(3, 2), fmpq(-1, 8), -TINY, fmpq(289, 7), fmpq(-5, 2), pi, -pi, pi / 2, 4, fmpq(1, 8), fmpq(1, 3)]
        reals += [
            fmpq(-293, 7),
            2 * pi,
            7,
            -6,
            fmpq(915, 7),
            fmpq(-921, 7),
            fmpq(7004, 7),
            fmpq(-7004, 7),
            10**6 + TINY,
        ]
        if kind == "real":
            return tuple(reals)
        planar = [acb(-2.25, 1.5), 2.5 * i, acb(-1.75, -2.5), -2.5 * i, acb(1.25, 7.5), i, acb(2.5, -9.25), -i]
        planar += [i / 8, acb(-9.5, 5.25), -i / 2, acb(27.5, 3.25), acb(3, 4) / 5, acb(-6.5, -11.75), 1 + i, -1 - i]
        planar += [x + side * TINY * i for x in (fmpq(-5, 2), fmpq(5, 2), fmpq(-1, 2)) for side in (1, -1)]
        planar += [y * i + side * TINY for y in (2, -2) for side in (1, -1)]
        planar += [pi * i, -pi * i, 2 * pi * i, acb(0.75, 33.5), acb(-40.5, 31.25), TINY * (1 + i), acb(250.5, -180.25)]
    return tuple(value for pair in zip(reals, planar, strict=False) for value in pair) + tuple(reals[len(planar) :])


def random_value(kind: Kind, draw: Random, scale: int) -> Value:
    """About 2**scale in size. Real values have odd denominators, so that they meet no lattice by accident."""
    if kind == "integer":
        spread = 3 << max(1, scale + 1)
        return draw.randint(-spread // 2, spread)
    if kind == "real" or draw.random() < 0.3:
        denominator = draw.choice((7, 11, 13))
        numerator = draw.choice([k for k in range(denominator // 2, 2 * denominator) if k % denominator])
        return fmpq(numerator * draw.choice((1, 1, -1)), denominator) * fmpq(2) ** (scale - 1)
    return acb(*(draw.randrange(-255, 256, 2) * 2.0 ** (scale - 8) for _ in range(2)))
