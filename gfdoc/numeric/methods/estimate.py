"""What every numerical method returns."""

from dataclasses import dataclass
from math import inf

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.values import NAN, Value, widen


@dataclass(frozen=True)
class Estimate:
    value: Value
    error: float = -inf  # log2 of the method's error, which is not in the radius of `value`
    methods: tuple[str, ...] = ()
    proved: bool = False  # the error is a bound, and not an estimate
    capped: bool = False  # more precision would not give more digits

    @property
    def ball(self) -> Value:
        return self.value if self.error == -inf else widen(self.value, self.error)

    def noted(self, mode: Mode) -> Value:
        """The ball, for an evaluation that keeps note of how its value was come by."""
        mode.notes.methods.update(self.methods)
        mode.notes.estimated |= not self.proved
        mode.notes.capped |= self.capped
        return self.ball

    def __add__(self, other: "Estimate") -> "Estimate":
        methods = tuple(dict.fromkeys(self.methods + other.methods))
        return Estimate(
            self.ball + other.ball, -inf, methods, self.proved and other.proved, self.capped or other.capped
        )

    def __neg__(self) -> "Estimate":
        return Estimate(-self.value, self.error, self.methods, self.proved, self.capped)


NOTHING = Estimate(0, proved=True)
UNEVALUATED = Estimate(NAN, proved=True, capped=True)  # stands for what converges, while only that is asked
