"""The count of work done. Like Arb's precision it is per process."""

from math import inf

from flint import ctx

from gfdoc.arithmetic.obstacles import Costly


class Meter:
    """Counts work in units of about one ball operation, so that no verdict depends on the machine's load."""

    def __init__(self) -> None:
        self.spent = 0.0
        self.limit = inf

    def spend(self, units: float) -> None:
        bits = ctx.prec
        spent = self.spent + (units if bits <= 256 else units * (0.8 + (bits / 700) ** 1.4))
        if spent > self.limit:
            raise Costly("the budget of work ran out")
        self.spent = spent

    @property
    def left(self) -> float:
        return self.limit - self.spent

    def allowance(self, units: float) -> "_Limit":
        return _Limit(self, min(self.limit, self.spent + units))

    def unlimited(self) -> "_Limit":
        return _Limit(self, inf)


class _Limit:
    def __init__(self, meter: Meter, limit: float) -> None:
        self.meter, self.limit = meter, limit

    def __enter__(self) -> None:
        self.before, self.meter.limit = self.meter.limit, self.limit

    def __exit__(self, *_: object) -> None:
        self.meter.limit = self.before


meter = Meter()
