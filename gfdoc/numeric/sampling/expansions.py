"""The variables in which a claim may be a power series, and values for the others."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import acb, fmpq

from gfdoc.arithmetic.mode import Mode
from gfdoc.arithmetic.series import Series
from gfdoc.arithmetic.values import Value
from gfdoc.evaluate.program import Program, Scope
from gfdoc.formula.tree import Node, power_bases
from gfdoc.numeric.sampling.domain import Domain
from gfdoc.numeric.sampling.sampler import Sampler

SETTINGS = 3  # of the other variables


@dataclass(frozen=True)
class Expansion:
    """A power series in `name`, or in its reciprocal."""

    name: str
    sign: int

    def of(self, program: Program, others: Scope, length: int, mode: Mode | None = None) -> Series:
        variable = Series.of([1], length, self.sign)
        return Series.lift(program(others | {self.name: variable}, mode or Mode()), length)

    def nearer(self, point: Scope) -> Scope:
        return point | {self.name: point[self.name] * fmpq(1, 8) ** self.sign}

    def starts_in(self, domain: Domain, others: Scope) -> bool:
        return others | {self.name: fmpq(2) ** (-40 * self.sign)} in domain


def expansions(
    members: Sequence[Node], sampler: Sampler, also: Sequence[str] = (), *, first: bool = False, most: int = SETTINGS
) -> Iterator[tuple[Expansion, list[Scope]]]:
    """The variables in which the members may be power series, each with rational values for the others."""
    bases = [name for base in power_bases(members) for name in sorted(base.free)]
    kinds = sampler.domain.kinds
    for name in dict.fromkeys(
        name for name in ((*also, *bases) if first else (*bases, *also)) if kinds.get(name, "integer") != "integer"
    ):
        # A search in vain is long, so a side that a known point leads to goes first.
        known = {s for s in (1, -1) for seed in sampler.seeds[:1] if Expansion(name, s).starts_in(sampler.domain, seed)}
        for sign in (-1, 1) if known == {-1} else (1, -1):
            if settings := _settings(name, fmpq(2) ** (-40 * sign), sampler, most):
                yield Expansion(name, sign), settings


def _settings(name: str, close: Value, sampler: Sampler, most: int) -> list[Scope]:
    found: dict[str, Scope] = {}
    for scale, direction in zip((0, 1, 1, 0, 2, 0), (1, 1, 1, -1, acb(0, 1), 1), strict=True):
        point = sampler.find(scale, fixed={name: close * direction}, real=True, tries=24)
        if point and point | {name: point[name] * close} in sampler.domain:
            del point[name]
            found[repr(point)] = point
        if len(found) == most:
            break
    return list(found.values())
