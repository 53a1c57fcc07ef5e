"""Numbers to and from mpmath, with which ours are compared."""

import mpmath
from flint import acb, arb

from gfdoc.arithmetic.values import as_integer, ball


def to_mpmath(x):
    if isinstance(x, list):
        return [to_mpmath(item) for item in x]
    if (n := as_integer(x)) is not None:
        return n
    real, imaginary = (mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (ball(x).real, ball(x).imag))
    return mpmath.mpc(real, imaginary) if imaginary else real


def from_mpmath(x):
    x = mpmath.mpc(x)
    return acb(*(arb((int(mpmath.sign(part)) * abs(int(part.man)), int(part.exp))) for part in (x.real, x.imag)))
