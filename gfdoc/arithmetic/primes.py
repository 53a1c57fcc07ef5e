"""Factorisation, and the functions that depend on it."""

import math
from functools import lru_cache
from itertools import compress

from flint import acb, fmpz

from gfdoc.arithmetic.counting import natural
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.mode import STRICT, Mode
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.arithmetic.values import Value, power

SMOOTH_BITS = 8  # beyond 64 bits, a number is factorised only if it is a small power of a prime, times tiny primes


@lru_cache(maxsize=8192)
def is_prime(n: int) -> bool:
    return n > 1 and bool(fmpz(n).is_probable_prime())


@lru_cache(maxsize=8192)
def _factor(n: int) -> tuple[tuple[int, int], ...]:
    if n.bit_length() <= 64:
        return tuple((int(p), int(e)) for p, e in fmpz(n).factor())
    found = dict[int, int]()
    for part, times in fmpz(n).factor_smooth(SMOOTH_BITS) if n.bit_length() < 2048 else [(n, 1)]:
        roots = ((int(fmpz(part).root(exponent)), exponent) for exponent in (1, 2, 3, 4) if part.bit_length() < 2048)
        prime, exponent = next(((p, e) for p, e in roots if p**e == part and is_prime(p)), (0, 0))
        if not prime:
            raise Costly("a number is too large to factorise")
        found[prime] = found.get(prime, 0) + exponent * int(times)
    return tuple(sorted(found.items()))


def factorisation(n: Value) -> tuple[tuple[int, int], ...]:
    return _factor(natural(n, 1))


def divisors(n: Value) -> list[int]:
    meter.spend(math.prod(exponent + 1 for _, exponent in factorisation(n)) / 4)
    found = [1]
    for prime, exponent in factorisation(n):
        found = [d * prime**k for d in found for k in range(exponent + 1)]
    return sorted(found)


def totient(n: Value) -> Value:
    return math.prod(p ** (e - 1) * (p - 1) for p, e in factorisation(n))


def mobius(n: Value) -> int:
    return math.prod(-1 if e == 1 else 0 for _, e in factorisation(n))


def sigma(n: Value, k: Value = 1, mode: Mode = STRICT) -> Value:
    meter.spend(sum(exponent + 1 for _, exponent in factorisation(n)) / 4)
    ratios = ((power(prime, k, mode), exponent) for prime, exponent in factorisation(n))
    return math.prod(sum(power(ratio, j, mode) for j in range(exponent + 1)) for ratio, exponent in ratios)


def mangoldt(n: Value) -> Value:
    primes = factorisation(n)
    return acb(primes[0][0]).log() if len(primes) == 1 else 0


@lru_cache(maxsize=4)
def _primes_below(bits: int) -> list[int]:
    sieve = bytearray([0, 0]) + bytearray([1]) * (2**bits - 2)
    for p in range(2, math.isqrt(2**bits) + 1):
        if sieve[p]:
            sieve[p * p :: p] = bytes(len(range(p * p, 2**bits, p)))
    return list(compress(range(2**bits), sieve))


def nth_prime(index: Value) -> int:
    n = natural(index, 1)
    for bits, count in ((16, 6542), (20, 82025), (24, 1077871)):  # so many primes are below each power of 2
        if n <= count:
            return _primes_below(bits)[n - 1]
    raise Costly("a prime is too far out")
