"""Sums and products: finite, over divisors or primes, and infinite."""

import operator
from collections.abc import Callable, Iterable
from functools import cached_property
from math import inf

from flint import acb, ctx

from gfdoc.arithmetic import primes, steps
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly, Divergent, NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import EXACT, NEGATIVE_AXIS, Value, ball, height, integer, is_zero, stays_exact
from gfdoc.evaluate.outlook import Outlook
from gfdoc.evaluate.program import (
    Builder,
    Compile,
    Program,
    Scope,
    bound,
    cost_of,
    is_closed_form,
    series_variables,
)
from gfdoc.evaluate.rows import Rows
from gfdoc.formula.tree import Node, factors, infinity_sign, product
from gfdoc.numeric.methods.summation import infinite_sum
from gfdoc.numeric.methods.terms import Reach, Terms
from gfdoc.series import sums as formal


class _Vanishes(Exception):
    """A factor of an infinite product is exactly 0."""


def _term(compile: Compile, body: Node, index: str) -> Program:
    """The factors that depend on the index alone are the same at every point, so they are remembered."""
    parts = factors(body)
    alone = [part for part in parts if part[0].free <= {index}]
    if cost_of(product(alone), index) < 8 and is_closed_form(product(alone)):
        return compile.metered(body, index)
    fixed = compile.metered(product(alone), index)
    rest = compile.metered(product([part for part in parts if part not in alone]), index)
    known: dict[int, tuple[float, Value]] = {}

    def run(scope: Scope) -> Value:
        if type(n := scope[index]) is not int:
            return fixed(scope) * rest(scope)
        precision, value = known.get(n, (0, 0))
        if precision < (ctx.prec if meter.loose else inf):
            value = fixed(scope)
            if abs(n) < 2048 and not meter.capped and not meter.analytic:
                known[n] = inf if type(value) in EXACT else ctx.prec, value
        return value * rest(scope)

    return run


class _Accumulation:
    def __init__(self, compile: Compile, node: Node, loop: str) -> None:
        self.compile, self.node, self.index = compile, node, node.text
        self.is_sum = node.head.startswith("Sum")
        self.term = _term(compile, node.args[0], node.text)
        ends = node.args[1:] if not node.head.endswith("Over") else node.args[1].args
        self.ends = [None if infinity_sign(end) else compile(end, loop) for end in ends]

    def __call__(self, scope: Scope) -> Value:
        term = bound(self.term, scope, self.index)
        ends = [end and end(scope) for end in self.ends]
        if not ends:
            return self.infinite(lambda n: term(n) if primes.is_prime(n) else int(not self.is_sum), 2, scope, "primes")
        if len(ends) == 1:
            return self.finite(term, primes.divisors(ends[0]))
        lo, hi = (None if end is None else _whole(end, up) for end, up in zip(ends, (True, False), strict=True))
        if lo is not None and hi is not None:
            if hi - lo > min(meter.left, 1e9):
                raise Costly("a sum or product has too many terms")
            value = self.rows and self.rows(scope, lo, hi)
            return self.finite(term, range(lo, hi + 1)) if value is None else value
        upwards = self.infinite(term, lo or 0, scope) if hi is None else int(not self.is_sum)
        downwards = self.infinite(lambda n: term(-n), 1 if hi is None else -hi, scope, sign=-1) if lo is None else None
        return upwards if downwards is None else upwards + downwards if self.is_sum else upwards * downwards

    def finite(self, term: Callable[[int], Value], indices: Iterable[int]) -> Value:
        combine, total = (operator.add, 0) if self.is_sum else (operator.mul, 1)
        for count, n in enumerate(indices, 1):
            total = combine(total, term(n))
            if count % 8 == 0 and type(total) in EXACT:
                meter.spend(min(height(total), 8000) / 25)
                total = total if stays_exact(height(total)) else acb(total)
        return total

    def infinite(
        self, term: Callable[[int], Value], start: int, scope: Scope, reach: Reach | None = None, sign: int = 1
    ) -> Value:
        last_switch = self.outlook.last_switch(scope)
        if varying := series_variables(self.node, scope):
            if reach or self.ends[0] is None:
                return formal.term_by_term(term, start, self.is_sum, last_switch)
            return self.expansion(scope, varying, start, last_switch)
        with meter.using(loose=True):
            horizon, stepped = self.outlook.horizon(scope, sign), bool(self.outlook.steps)
            terms = Terms(term, start, reach or self.outlook.reach, last_switch, horizon, stepped)
            return infinite_sum(terms) if self.is_sum else _infinite_product(terms)

    @cached_property
    def outlook(self) -> Outlook:
        return Outlook(self.compile, self.node)

    @cached_property
    def expansion(self) -> formal.Expansion:
        return formal.Expansion(self.compile, self.node)

    @cached_property
    def rows(self) -> Rows | None:
        if self.is_sum and (split := Rows.split(self.node)):
            return Rows(self.compile, self.node, _term(self.compile, split[0], self.index), *split[1:])
        return None


def _whole(end: Value, up: bool) -> int:
    """A limit such as n/2 stands for the integers within it."""
    if type(end) is Series:
        raise NoSeries("a limit of a sum varies")
    if type(end) in EXACT:
        return int(steps.ceiling(end) if up else steps.floor(end))
    return integer(end, "a limit of a sum or product")


def _infinite_product(factors: Terms) -> Value:
    def logarithm(n: int) -> Value:
        if is_zero(factor := factor_at(n)):
            raise _Vanishes
        meter.spend(6)
        return NEGATIVE_AXIS.settle(ball(factor)).log()

    factor_at, factors.at, factors.least_scale = factors.at, logarithm, 0
    try:
        return infinite_sum(factors).exp()
    except _Vanishes:
        return 0
    except Divergent as error:
        towards = {"oo": "oo", "-oo": "0"}.get(error.towards, "")
        raise Divergent("an infinite product diverges", towards=towards, borderline=error.borderline) from None


BUILDERS: dict[str, Builder] = dict.fromkeys(["Sum", "Product", "SumOver", "ProductOver"], _Accumulation)
