"""Direct summation: add terms until those that are left no longer matter."""

from collections.abc import Iterator
from math import inf

from flint import ctx

from gfdoc.arithmetic.values import NAN, probe, size
from gfdoc.numeric.methods.estimate import Estimate
from gfdoc.numeric.methods.terms import Terms

NAME = "direct summation"
MOST_TERMS = 1 << 16
GRID = (5, 7, 9, 11, 13, 16, 20, 28)  # log2 of the indices at which a late hump is looked for
GONE = -1e5  # log2 of a term so small that no hump can follow without a place to mark it


def lookout(terms: Terms) -> tuple[int, float]:
    """Between how many terms the last one that matters lies, by probes on a geometric grid and at each place."""
    peak, least, enough = terms.scale(), 0, 1 << GRID[0]
    base = max(terms.start, 0)
    for bits, following in zip(GRID, (*GRID[1:], 99), strict=True):
        top = max(_size_at(terms, base + (1 << bits) + parity) for parity in (0, 1))
        if top + bits > peak - ctx.prec:
            least, enough = 1 << bits, 1 << following
        elif -inf < top < GONE:
            break
        peak = max(peak, top)
    for place in (place for place in terms.places if place > base + least):
        top = max(_size_at(terms, n) for n in (place - 1, place, place + 1, 2 * place))
        if top + place.bit_length() > peak - ctx.prec:
            least, enough, peak = place + 2 - base, max(enough, 2 * place), max(peak, top)
    return least + base - terms.start, enough


def _size_at(terms: Terms, n: int) -> float:
    """Rounding error, as in log(1 + 2**-n), is pushed below the working precision."""
    if (found := size(term := probe(terms.at, n, 4))) < -ctx.prec - 40 or not term.contains(0):
        return found
    with ctx.workprec(ctx.prec + 4 * n.bit_length() + 40):
        return size(terms.at(n))


def directly(terms: Terms, least: int) -> Iterator[Estimate]:
    """For terms of which none that matters comes after the first `least`."""
    return (estimate for count, estimate in blocks(terms, least) if estimate.error < inf)


def blocks(terms: Terms, least: int) -> Iterator[tuple[int, Estimate]]:
    """Partial sums, with their numbers of terms. The error is finite once the terms have become negligible.

    A run of zeros is no sign of that: the terms before it must have been negligible, or their formula must end them.
    """
    count, peak, before = 0, terms.least_scale, inf
    while count < MOST_TERMS and least < MOST_TERMS:
        end = count + max(8, count // 7)
        top = size(sum(map(abs, terms.first(end)[count:end])))
        if top == inf:
            yield end, Estimate(NAN, -inf, (NAME,))
        peak, zeros = max(peak, top), top == -inf
        if zeros and count >= terms.to_last_place and terms.has_ended(terms.start + count):
            error = -inf
        elif end >= least and (latest := before if zeros else top) <= before and latest < peak - ctx.prec + 12:
            error = latest + 4
        else:
            error = inf
        yield end, Estimate(terms.partial(end), error, (NAME,))
        count, before = end, before if zeros else top
