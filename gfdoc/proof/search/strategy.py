"""Which rules to try on a link, and in what order."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import product

from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Costly
from gfdoc.formula.catalogue import calls, function_of
from gfdoc.formula.catalogue.assumptions import EXPLICIT
from gfdoc.formula.tree import Node, infinity_sign, is_infinite_range, power_bases
from gfdoc.proof.kernel import rules
from gfdoc.proof.kernel.field import Field, Refused
from gfdoc.proof.kernel.goal import Certificate, Goal
from gfdoc.proof.kernel.induction import by_induction
from gfdoc.proof.kernel.products import by_q_difference
from gfdoc.proof.search.equations import by_series
from gfdoc.proof.search.recurrences import FAR, STARTS, annihilator, lemmas
from gfdoc.proof.search.writing import text_of

BUDGET = 300_000  # units of work for one link
HOPELESS = {"O", "Digits", "Limit", "Inverse", "Coefficient", "ContinuedFraction"}
CALCULUS = ("Call", "Integral", "Derivative")
MIDDLES = ("n", "KroneckerDelta(n, 1)", "1")  # coefficients that a Lambert series often has
FAILURES: tuple[type[Exception], ...] = (Refused, *rules.DAMAGE)


def offers(goal: Goal) -> Iterator[Certificate]:
    """Certificates that may prove a link. Their search, and the checks made between them, share one budget."""
    end = meter.spent + BUDGET
    for attempt in _attempts(goal, 0):
        found = iter(attempt)
        while True:
            try:
                with meter.allowance(end - meter.spent):
                    offer = next(found, None)
            except Costly:
                return
            except FAILURES:
                break
            if offer is None:
                break
            yield offer


def is_hopeless(members: Sequence[Node]) -> bool:
    return any(member.heads & HOPELESS or infinity_sign(member) for member in members)


def certificate(goal: Goal, depth: int) -> Certificate:
    for attempt in _attempts(goal, depth):
        with suppress(*FAILURES):
            for found in attempt:
                with suppress(*FAILURES):
                    rules.prove(goal, found)
                    return found
    raise Refused("no proof was found")


def _attempts(goal: Goal, depth: int) -> Iterator[Iterable[Certificate]]:
    whole = goal.left - goal.right
    integers = sorted(goal.region(Field(), {}).integers & whole.free)
    endless = any(map(is_infinite_range, whole.walk())) or bool(whole.heads & {"Integral", "Derivative", "Implicit"})
    generic: list[Certificate] = [{}, *([{"generic": integers}] if integers else [])]
    if not endless:
        yield ({"rule": "algebra", **each} for each in generic)
    if "Implicit" in whole.heads:
        yield _in_parts({"rule": "equation"}, lambda: rules.equation(goal), depth, series_only=True)
        return
    if (
        any(function_of(node).kind == "irregular" for node in calls(whole))
        or "SumOver" in whole.heads
        or _has_zeta(whole)
    ):
        yield from _arithmetic(goal, integers, endless, depth)
        return
    if not endless and depth < 3:
        limits = {name for node in whole.walk() if node.head == "Sum" for end in node.args[1:] for name in end.free}
        for n in sorted(integers, key=lambda name: name not in limits):
            others = [name for name in integers if name != n]
            yield from [_induction(goal, n, {"generic": others}, depth)] * bool(others)
            yield _induction(goal, n, {}, depth)
    explicit: list[Certificate] = [{"explicit": True}] * any(
        (node.text, len(node.args)) in EXPLICIT for node in calls(whole)
    )
    if not endless:
        yield ({"rule": "algebra", **option} for option in explicit)
    for z, q in product(
        _variables(goal, integers), {node.args[1].text for node in calls(whole) if node.text == "qpochhammer"}
    ):
        yield _in_parts(
            {"rule": "q-difference", "variable": z, "base": q}, lambda z=z, q=q: by_q_difference(goal, z, q), depth
        )
    if endless or not integers:
        periods = [p for p in (2, 3, 4, 6) if _has_steps(whole)]
        for z in _variables(goal, integers)[:2]:
            for option in [*generic, *explicit, *({"period": period} for period in periods)]:
                yield from (by_series(goal, {"variable": z, **power, **option}) for power in _powers(goal, z))


def _has_zeta(node: Node) -> bool:
    return any(found.text == "zeta" and found.free for found in calls(node))


def _has_steps(node: Node) -> bool:
    sums = (part for part in node.walk() if is_infinite_range(part))
    return any(found.text in ("floor", "ceiling") for part in sums for found in calls(part.args[0], part.text))


def _variables(goal: Goal, integers: list[str]) -> list[str]:
    """In which it may be a power series, the likeliest first."""
    whole = goal.left - goal.right
    bases = [name for base in power_bases([whole]) for name in sorted(base.free)]
    last = [name for node in whole.walk() if node.head in CALCULUS for name in sorted(node.args[-1].free)]
    free = whole.free - set(integers)
    names = list(dict.fromkeys([name for name in bases if name in free] or [name for name in last if name in free]))
    return list(goal.formal[:1]) or sorted(
        names, key=lambda name: name not in ("z", "x", "t", "q") or name != "z" and "z" in names
    )


def _powers(goal: Goal, z: str) -> list[dict[str, int]]:
    roots = any(
        node.text == "sqrt" and node.args[0].heads <= {"Symbol", "Number", "Mul", "Div"}
        for node in calls(goal.left - goal.right, z)
    )
    return [{}] if goal.formal else [{"power": 2}] * roots + [{}, {"power": -1}]


def _in_parts(
    head: Certificate, parts: Callable[..., list[Goal]], depth: int, series_only: bool = False
) -> Iterator[Certificate]:
    def as_series(part: Goal) -> Certificate:
        for found in by_series(part, {"variable": part.formal[0]}):
            with suppress(Refused):
                rules.prove(part, found)
                return found
        raise Refused("no proof was found")

    yield {**head, "parts": [as_series(part) if series_only else certificate(part, depth + 1) for part in parts()]}


def _arithmetic(goal: Goal, integers: list[str], endless: bool, depth: int) -> Iterator[Iterable[Certificate]]:
    whole = goal.left - goal.right
    bases = {base.text for base in power_bases([whole]) if base.head == "Symbol"} & whole.free
    exponents = sorted(whole.free - set(integers), key=lambda name: name != "s")[:1]
    kinds = [("Lambert series", name) for name in bases] + [("Dirichlet series", name) for name in exponents]
    for kind, name in kinds if endless else [("sequence", name) for name in integers]:
        head = {"rule": "euler", "of": kind, "variable": name}
        yield _in_parts(head, lambda head=head: rules.dirichlet(goal, head).goals(), depth, series_only=True)
        for middle in MIDDLES if kind == "Lambert series" and not depth and goal.right.head != "Sum" else ():
            head = {"rule": "through", "variable": name, "middle": f"Sum({middle}*{name}**n, (n, 1, oo))"}
            yield _in_parts(head, lambda head=head: rules.through(goal, head), depth)


def _induction(goal: Goal, n: str, option: Certificate, depth: int) -> Iterator[Certificate]:
    whole, read = rules.reader(goal, option)
    index = read.field.variable(n)
    slopes = [(fact, fact.coefficients(index)) for fact in read.region.facts if n in fact.variables]
    bounds = [
        index - fact / row[1]
        for fact, row in slopes
        if (row[1].number or 0) > 0 and read.region.is_whole(fact / row[1])
    ]
    if not bounds:
        head = {"rule": "split", "variable": n, "modulus": 0}
        yield from _in_parts(head, lambda: rules.split(goal, head), depth) if not option else ()
        return
    low = bounds[-1]
    sums = lemmas(read, whole.left - whole.right, n, low)
    with read.within(read.region.given(index - low - FAR, integer=n)):
        same = not read(whole.left - whole.right, {})
        recurrence = (
            ["1"] if same else [text_of(c, {n: "n_0"}) for c in annihilator(read, [whole.left, whole.right], n)]
        )
    head = {"rule": "induction", **option, "variable": n, "lowest": text_of(low, {}), "recurrence": recurrence}
    for skipped in STARTS:
        trial = head | {"skipped": skipped} | ({"sums": sums} if sums else {})
        try:
            first = by_induction(*rules.reader(goal, option), trial)
        except Refused:
            continue
        yield from _in_parts(trial, lambda first=first: first, depth)
        return
