"""Sequence transformations for slow sums. Each would also sum a divergent one, so growth.py is asked first.

Each yields better and better estimates, or none if the terms are not of its kind.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from math import comb, inf, log, log2

from flint import acb, acb_mat, arb, ctx

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.values import Value, ball, size
from gfdoc.numeric.methods.estimate import Estimate
from gfdoc.numeric.methods.terms import Terms

Estimates = Iterator[Estimate]
FIRST_ORDER = 16  # of Levin's transformation: a lower one never reaches the digits that we ask for
LEAST_GAIN = 0.9  # bits for each order. A transformation that gains less does not suit the terms
GUARD = 1.8  # times the precision: a transformation cancels nearly as many bits as it gains
MOST_DOUBLINGS = 4000  # of an index, in condensation
WIDEST_WINDOW = 1 << 14

Row = tuple[int, Value, Value]  # n, the partial sum there, and the size of its remainder up to a series in 1/n


@lru_cache(maxsize=1 << 10)
def _levin_weights(indices: tuple[int, ...], _precision: int) -> Value:
    order = len(indices) - 1
    return acb_mat([[(-1) ** j * comb(order, j) * arb(n) ** (order - 1) for j, n in enumerate(indices)]])


def _levin_transform(rows: list[Row]) -> Value:
    """Each row holds the reciprocal of its remainder."""
    meter.spend(8 * (len(rows) - 1))
    weights = _levin_weights(tuple([n for n, _, _ in rows]), ctx.prec)
    top, bottom = (weights * acb_mat([[partial * inverse, inverse] for _, partial, inverse in rows])).entries()
    return top / bottom


def _extrapolate(name: str, row: Callable[[int], Row], precision: int, most: int) -> Estimates:
    rows: list[Row] = []
    order = FIRST_ORDER
    while order <= most:
        with ctx.workprec(precision):
            rows += [(n, partial, 1 / remainder) for n, partial, remainder in map(row, range(len(rows), order + 1))]
            value = _levin_transform(rows)
            # Where the terms change sign, the transformation settles on the partial sum there. A lag moves that place.
            lagging = [(n, partial, earlier[2]) for (n, partial, _), earlier in zip(rows[2:], rows, strict=False)]
            error = max(size(value - _levin_transform(other)) for other in (rows[:-2], lagging))
            remainders = [size(value - rows[j][1]) for j in (order // 2, order // 2 + 1, order - 1, order)]
        if error == inf or max(remainders[2:]) > max(remainders[:2]) + 1:
            return
        yield Estimate(value, error, (name,))
        if order > FIRST_ORDER + 8 and error > max(remainders) - LEAST_GAIN * order:
            return
        order += max(8, order // 4)


def levin(terms: Terms, step: int) -> Estimates:
    """Levin's u transformation, on every `step`th partial sum (Sidi's sampling, for ratios near 1)."""
    first = max(terms.head, 2 - terms.start, 1)

    def row(j: int) -> Row:
        count = first + step * j
        n = terms.start + count
        return n, terms.partial(count + 1), n * terms.first(count + 1)[count]

    return _extrapolate("Levin's transformation", row, int(GUARD * ctx.prec) + 24, int(0.6 * ctx.prec))


def sidi(terms: Terms, depth: int) -> Estimates:
    """The d transformation of Levin and Sidi, for terms that obey a recurrence of order `depth`."""
    first, precision = max(terms.head, 2 - terms.start, 1), 4 * ctx.prec
    previous = None
    for order in range(ctx.prec // 10, ctx.prec // 3, 6):
        unknowns = depth * order + 1
        with ctx.workprec(precision):
            meter.spend(unknowns**3 / 12 + 3 * unknowns**2)
            values, matrix = terms.first(first + unknowns + depth), []
            for k in range(first, first + unknowns):
                n, window, entries = arb(terms.start + k), values[k : k + depth], [acb(1)]
                if all(term.contains(0) for term in window):  # its equation would say that the sum ends here
                    return
                for power in range(1, depth + 1):
                    entries += [window[0] * n ** (power - i) for i in range(order)]
                    window = [b - a for a, b in zip(window, window[1:], strict=False)]
                matrix.append(entries)
            sums = acb_mat([[terms.partial(k)] for k in range(first, first + unknowns)])
            value = acb_mat(matrix).solve(sums, nonstop=True, algorithm="approx")[0, 0].mid()
            count = first + unknowns
            shrinks = size(value - terms.partial(count)) < max(
                size(value - terms.partial(k)) for k in range(first, count)
            )
        if not value.is_finite() or not shrinks:
            return
        if previous is not None:
            yield Estimate(value, size(value - previous), ("Sidi's transformation",))
        previous = value


def _alternating(terms: list[Value]) -> Value:
    """The sum of (-1)**k * terms[k], by the algorithm of Cohen, Rodriguez Villegas and Zagier."""
    n, total = len(terms), acb(0)
    d = arb(3).chebyshev_t(n)
    b, c = arb(-1), -d
    for k, term in enumerate(terms):
        c = b - c
        total += c * term
        b = b * (2 * (k + n) * (k - n)) / ((2 * k + 1) * (k + 1))
    return total / d


def is_smooth(terms: Terms) -> bool:
    """A periodic ripple, however small beside the terms, grows as they are differenced."""
    first = terms.start + terms.head + 200
    row, sizes = [ball(terms.at(first + k)) for k in range(17)], []
    while row := [b - a for a, b in pairwise(row)]:
        sizes.append(max(-inf if difference.contains(0) else size(difference) for difference in row))
    return sizes[-1] <= sizes[-5]


def condensation(terms: Terms) -> Estimates:
    """Van Wijngaarden's: a sum of terms of one sign as an alternating sum. It is not troubled by logarithms."""
    if not is_smooth(terms):
        return
    skipped = terms.head
    head, before, goal = terms.partial(skipped), terms.start + skipped - 1, ctx.prec
    condensed: list[Value] = []
    for j in range(1, int(goal / 2.5) + 4):
        if j % 2 == 0:
            condensed.append((condensed[j // 2 - 1] - terms.at(before + j // 2)) / 2)
            continue
        total, doublings, last = acb(0), 0, inf
        while doublings < 4 or last > size(total) - goal:
            if doublings > MOST_DOUBLINGS:
                return
            with ctx.workprec(goal + 30 + 2 * doublings):
                term = ball(terms.at(before + (j << doublings))) * (1 << doublings)
            if not term.is_finite():
                return
            total, doublings, last = total + term, doublings + 1, -inf if term.contains(0) else size(term)
            meter.spend(12)
        condensed.append(total)
    value = _alternating(condensed)
    error = max(size(value - _alternating(condensed[:-fewer])) for fewer in (2, 3))
    yield Estimate(head + value, error, ("condensation",))


@lru_cache(maxsize=32)
def _kaiser_window(length: int, precision: int) -> Value:
    """Two rows of weights for the terms: one averages their partial sums, the other the terms themselves."""
    with ctx.workprec(precision):
        heights = (precision * log(2) * (1 - (arb(2 * j + 1) / length - 1) ** 2).sqrt() for j in range(length // 2))
        half = [height.bessel_i(0) for height in heights]
        total = 2 * sum(half)
        weights = [weight / total for weight in half + half[::-1]]
        return acb_mat([list(accumulate(weights))[::-1], weights])


def smoothing(terms: Terms) -> Estimates:
    """Average the partial sums under Kaiser's window, which removes all oscillation; then extrapolate the rest.

    A window of length L removes the frequencies above 2*log(2)*precision/L, so it grows until they are gone.
    """
    precision, length = ctx.prec, 32 * max(ctx.prec // 40 + 1, terms.horizon // 4 * terms.stepped)
    while length <= WIDEST_WINDOW:
        row = _averages(terms, length, precision)
        with ctx.workprec(precision):
            rows = [row(j) for j in (0, 1, 2)]
        drift = [size(remainder) for _, _, remainder in rows]
        smooth = size(rows[0][2] - 2 * rows[1][2] + rows[2][2]) < min(drift) - 3 and rows[0][2].rel_accuracy_bits() > 30
        if not smooth:
            yield Estimate(rows[2][1], max(drift) - log2(rows[2][0] / length * 32), ("smoothing",))
        elif precision > ctx.prec:
            if terms.reach != "far" or not _lets_a_wave_through(terms, length, precision):
                yield from _extrapolate("smoothing", row, precision, precision // 5)
        else:  # extrapolation magnifies what the window lets through
            precision = int(1.7 * precision)
        length = 32 * (length * 3 // 64)


def _lets_a_wave_through(terms: Terms, length: int, precision: int) -> bool:
    """A very slow wave passes for a power among the first terms, but far out it is all that still changes."""
    meter.spend(2 * length)
    with ctx.workprec(precision + 64):
        values = [ball(terms.at(2**64 + k)) for k in range(length + 1)]
        window = _kaiser_window(length, precision)
        first, second = ((window * acb_mat(length, 1, values[k : k + length]))[1, 0] for k in (0, 1))
        return size((second - first).mid()) > max(size(first) - 45, max(map(size, values[:64])) - precision + 40)


def _averages(terms: Terms, length: int, precision: int) -> Callable[[int], Row]:
    first = terms.head + length // 8
    meter.spend(15 * length)

    def row(j: int) -> Row:
        count = first + j * (length // 32)
        meter.spend(length)
        column = acb_mat(length, 1, terms.first(count + length)[count : count + length])
        partial, term = (_kaiser_window(length, precision) * column).entries()
        n = terms.start + count + length // 2
        return n, terms.partial(count) + partial, n * term

    return row
