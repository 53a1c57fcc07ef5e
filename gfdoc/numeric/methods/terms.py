"""The terms of an infinite sum, with what is known of them beforehand."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf

from flint import acb, ctx

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.values import Value, ball, size
from gfdoc.evaluate.program import Reach

TOLERATED_LOSS = 40  # bits that a term may lose to cancellation within itself
MOST_BOOST = 8  # times the precision, to win them back


@dataclass
class Terms:
    at: Callable[[int], Value]
    mode: Mode = field(default_factory=Mode)
    start: int = 0
    reach: Reach = "far"
    places: tuple[int, ...] = ()  # indices at which they may change their form, in order
    horizon: int = 0  # only beyond this index do they follow their asymptotic form
    stepped: bool = False  # they hold a floor or its like, which extrapolation from a few terms would not see
    has_ended: Callable[[int], bool] = lambda _: False  # whether their formula keeps them at 0 from an index on
    least_scale: float = -inf  # log2 of a size that errors may be measured against, however small the terms
    _terms: list[Value] = field(default_factory=list)
    _sums: list[Value] = field(default_factory=lambda: [acb(0)])
    _precision: int = 0
    _scale: float | None = None
    _boost: int = 1  # times the precision, for terms that cancel within themselves; 0 if that does not help

    def first(self, count: int) -> list[Value]:
        """At least `count` terms, at the working precision or better."""
        if ctx.prec > self._precision:
            self._terms, self._sums, self._precision, self._scale = [], [acb(0)], ctx.prec, None
        if count <= len(self._terms):
            return self._terms
        with ctx.workprec(self._precision * max(self._boost, 1)):
            at, terms, sums, enough = self.at, self._terms, self._sums, self._precision - TOLERATED_LOSS
            for n in range(self.start + len(terms), self.start + count):
                term = term if type(term := at(n)) is acb else ball(term)
                if term.rel_accuracy_bits() < enough:
                    term = self._sharpened(n, term)
                terms.append(term)
                sums.append(sums[-1] + term)
        return self._terms

    def _sharpened(self, n: int, term: Value) -> Value:
        """Else a growing rounding error would pass for growing terms, as in 2**n*log(1 - z**n)."""
        scale = max(self.least_scale, size(self._sums[-1]), size(self._terms[0]) if self._terms else inf)
        error = size(term.rad())
        matters = inf > error > scale - self._precision + TOLERATED_LOSS
        if 0 < self._boost < MOST_BOOST and matters and not self.mode.notes.capped:
            ctx.prec *= 2
            term = ball(self.at(n))
            self._boost = 2 * self._boost if size(term.rad()) < error - 16 else 0
        return term

    def partial(self, count: int) -> Value:
        self.first(count)
        return self._sums[count]

    def scale(self) -> float:
        """log2 of the size against which errors are measured."""
        first = self.first(8)
        if self._scale is None:
            self._scale = max(self.least_scale, *map(size, first[:8]))
        return self._scale

    @property
    def to_last_place(self) -> int:
        """How many terms it takes to pass every place."""
        return max(0, max(self.places, default=0) + 1 - self.start)

    @property
    def head(self) -> int:
        """How many come before the asymptotic form."""
        return max(0, self.horizon - self.start)
