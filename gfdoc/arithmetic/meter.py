"""The count of work done. Like Arb's precision it is per process."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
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

    def allowance(self, units: float) -> AbstractContextManager[None]:
        return self._limited(min(self.limit, self.spent + units))

    def unlimited(self) -> AbstractContextManager[None]:
        return self._limited(inf)

    @contextmanager
    def _limited(self, limit: float) -> Iterator[None]:
        before, self.limit = self.limit, limit
        try:
            yield
        finally:
            self.limit = before


meter = Meter()
