"""Series that are defined by equations in themselves."""

from functools import partial

from flint import ctx

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.obstacles import NoSeries
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import EXACT, Value, identity_of, is_zero
from gfdoc.evaluate.program import Compile
from gfdoc.formula.tree import symbol
from gfdoc.series.calculus import substituted, with_enough_terms
from gfdoc.series.equations import Solution

MOST_KEPT = 8  # solutions, each for other values of the parameters


class System:
    """The equations that define some series together."""

    def __init__(self, compile: Compile, keys: tuple[str, ...]) -> None:
        compile.shared |= dict.fromkeys(keys, self)  # before the bodies are compiled, which refer to it
        self.keys, self.equations = keys, [compile.recurrences[key] for key in keys]
        self.bodies = [compile.metered(equation.body) for equation in self.equations]
        self.constants = [compile(equation.constant) if equation.constant else None for equation in self.equations]
        self.integrates = any("Integral" in equation.body.heads for equation in self.equations)
        self.pointwise = not self.integrates and all(
            node.args[0] == symbol(equation.parameters[0])
            for equation in self.equations
            for node in equation.body.walk()
            if node.head == "Implicit" and node.text in keys
        )
        self.solutions: dict[object, tuple[list[Value], Solution]] = {}
        self.trial: tuple[Series, list[Series]] | None = (
            None  # while they are being solved: the variable, and the guess
        )
        self.local = not self.integrates

    def __call__(self, key: str, z: Value, others: list[Value], mode: Mode) -> Value:
        """At a series without a constant term, or at 0."""
        place = self.keys.index(key)
        if type(z) is not Series and is_zero(z):
            return (self.trial[1] if self.trial else self.coefficients(others, 1, mode))[place][0]
        if type(z) is not Series or (z := z.trimmed()).shift < 1 and not z.is_zero():
            raise NoSeries(f"the argument of {key[:-2]} has a constant term")
        if self.trial:
            variable, guesses = self.trial
            self.local &= z is variable or z.shift > 1
            needed = z.length // max(z.shift, 1) + 1
            guess = guesses[place].resized(needed).cut(needed)  # so that a guess of 0 ends a sum as any other does
            return guess.resized(z.length) if z is variable else substituted(guess, z)
        if any(type(x) is Series and (x.shift or x.poly.length() > 1) for x in others):
            if not self.pointwise:
                raise NoSeries(f"{key[:-2]} is a series in two variables, and its equation changes one")
            return self.coefficients(others, z.length, mode, z)[place].resized(z.length)
        return substituted(self.coefficients(others, z.length // max(z.shift, 1) + 1, mode)[place], z)

    def coefficients(self, others: list[Value], order: int, mode: Mode, at: Series | None = None) -> list[Series]:
        """With `at`, that series stands for the variable."""
        held = [*others, at]
        key = identity_of(held)
        known = self.solutions.get(key, (None, None))[1] or self.solutions.get((ctx.prec, key), (None, None))[1]
        solution = known or self._started(others, mode.strict(), at)
        exact = all(type(x) in EXACT or type(x) is Series for x in others) and all(s.exact for s in solution.series)
        with ctx.workprec(ctx.prec + (0 if exact else 2 * order)):  # balls lose some bits with each coefficient
            found = solution.up_to(order)
        if len(self.solutions) > MOST_KEPT:
            self.solutions.clear()
        self.solutions[key if all(series.exact for series in found) else (ctx.prec, key)] = held, solution
        return found

    def _started(self, others: list[Value], mode: Mode, at: Series | None) -> Solution:
        def scopes(z: Value, length: int) -> list[dict[str, Value]]:
            values = [z, *(x.resized(length) if type(x) is Series else x for x in others)]
            return [dict(zip(equation.parameters, values, strict=True)) for equation in self.equations]

        def residual(guesses: list[Series], order: int) -> list[Series]:
            def gap(place: int, length: int) -> Series:
                z = at.resized(length) if at else Series.of([1], length, 1)
                self.trial = z, guesses
                try:
                    return Series.lift(
                        self.bodies[place](scopes(z, length)[place], mode) - guesses[place].resized(length), length
                    )
                finally:
                    self.trial = None

            return [with_enough_terms(partial(gap, place), order).cut(order) for place in range(len(guesses))]

        variable = self.equations[0].parameters[0].partition("@")[0]
        solution = Solution(residual, [key[:-2] for key in self.keys], variable, lambda: self.local)
        solution.start([c and c(scope, mode) for c, scope in zip(self.constants, scopes(0, 1), strict=True)])
        return solution


def system_of(compile: Compile, key: str) -> System:
    found = compile.shared.get(key)
    return found if isinstance(found, System) else System(compile, compile.recurrences[key].system)
