"""The rules of proof. Each takes a goal and a certificate, and gives a grade or refuses."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from gfdoc.formula.cases import Case
from gfdoc.formula.catalogue import assumptions, calls
from gfdoc.formula.errors import FormulaError
from gfdoc.formula.tree import BINDERS, INFINITY, ONE, ZERO, Node, factors, number, symbol
from gfdoc.proof.kernel.disc import Disc
from gfdoc.proof.kernel.field import Field, Refused, require
from gfdoc.proof.kernel.germs import Germs, by_differential_equation
from gfdoc.proof.kernel.goal import Certificate, Goal, formula
from gfdoc.proof.kernel.induction import by_induction, terminated
from gfdoc.proof.kernel.products import Euler, as_dirichlet_series, at_least, by_q_difference, power
from gfdoc.proof.kernel.terms import Terms

Grade = Literal["series", "domain"]

BY_THEIR_SERIES = ("hyper", "besselj", "besseli", "polylog", "bose", "zeta")  # which the kernel knows by no other means
FACTORIALS = {"rf", "factorial", "gamma"}
DAMAGE = (FormulaError, LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class Proof:
    grade: Grade | None = None
    certificates: tuple[Certificate, ...] = ()


def goals_of(case: Case) -> list[Goal]:
    return [Goal(left, right, case.conditions, case.recurrences, case.formal) for left, right in pairwise(case.members)]


def proved(cases: Sequence[Case], offers: Callable[[Goal], Iterable[Certificate]]) -> Proof:
    """Each link takes the first certificate on offer that holds. The grade is that of the weakest link.

    There is none if a link is not proved, or if all only restate what the kernel assumes.
    """
    goals, grades, certificates = [goal for case in cases for goal in goals_of(case)], [], []
    for goal in goals:
        for certificate in offers(goal):
            with suppress(Refused, *DAMAGE):
                grades.append(prove(goal, certificate))
                certificates.append(certificate)
                break
        else:
            return Proof()
    if all(map(is_definition, goals, certificates)):
        return Proof()
    return Proof("series" if "series" in grades else "domain", tuple(certificates))


def is_definition(goal: Goal, certificate: Certificate) -> bool:
    """Whether a link says no more than the kernel assumes of one of its functions."""
    for side, other in ((goal.left, goal.right), (goal.right, goal.left)):
        ours, theirs = ([node.text for node in calls(x)] for x in (side, other))
        key, plain = (side.text, len(side.args)), {*theirs} <= FACTORIALS
        if certificate["rule"] == "algebra" and "Sum" not in other.heads:
            spelt_out = "Product" in other.heads and plain and {*ours} <= {*FACTORIALS, "binomial", "ff"}
            if spelt_out or side.head == "Call" and (key not in assumptions.FORMULAS or side.text not in theirs):
                return True
        if key in assumptions.SLOPES and "Integral" in other.heads and side.text not in theirs:
            return True
        lone = len(ours) == 1 and ours[0] in BY_THEIR_SERIES and any(f.head == "Call" for f, _ in factors(side))
        summed = other.head == "Sum" and plain and not other.args[0].heads & {"Sum", "SumOver"}
        if lone and summed and (ours[0] != "zeta" or side.head == "Call"):
            return True
    return False


def prove(goal: Goal, certificate: Certificate) -> Grade:
    return RULES[certificate["rule"]](goal, certificate)


def _all(goals: Sequence[Goal], certificate: Certificate) -> Grade:
    grades = [prove(goal, part) for goal, part in zip(goals, certificate["parts"], strict=True)]
    return "series" if "series" in grades else "domain"


def reader(goal: Goal, certificate: Certificate) -> tuple[Goal, Terms]:
    read = Terms(goal.region(field := Field(), certificate), goal.definitions, field, "explicit" in certificate)
    return terminated(goal, read), read


def _algebra(goal: Goal, certificate: Certificate) -> Grade:
    goal, read = reader(goal, certificate)
    require(not read(goal.left - goal.right, {}), "the sides differ")
    return "domain"


def _induction(goal: Goal, certificate: Certificate) -> Grade:
    first = by_induction(*reader(goal, certificate), certificate)
    require(_all(first, certificate) == "domain", "a first value is proved only as a series")
    return "domain"


def split(goal: Goal, certificate: Certificate) -> list[Goal]:
    """An integer by its sign, or by its remainder."""
    n, modulus = symbol(certificate["variable"]), int(certificate["modulus"])
    require(n.text in goal.region(Field(), {}).integers and 0 <= modulus <= 12, "no integer variable")
    parts = [goal.at(n.text, number(modulus) * n + number(r)) for r in range(modulus)] or [goal, goal.at(n.text, -n)]
    return [replace(part, conditions=(*part.conditions, *at_least(n.text, 0)[: 1 if modulus else 2])) for part in parts]


def by_residues(goal: Goal, period: int) -> Goal:
    """Each sum to infinity as several, one for each remainder of its index."""

    def rewritten(node: Node) -> Node:
        if node.head != "Sum" or node.args[2] != INFINITY or period == 1:
            return node.map(rewritten)
        require(1 < period <= 12 and node.args[1].text.isdigit(), "a sum cannot be split")
        names = [f"{node.text}.{r}" for r in range(period)]
        terms = (
            node.args[0].substitute(node.text, number(period) * symbol(name) + node.args[1] + number(r))
            for r, name in enumerate(names)
        )
        first, *rest = (Node("Sum", (term, ZERO, INFINITY), name) for term, name in zip(terms, names, strict=True))
        return sum(rest, first)

    return replace(goal, left=rewritten(goal.left), right=rewritten(goal.right))


def _series(goal: Goal, certificate: Certificate) -> Grade:
    read = Germs(by_residues(goal, int(certificate.get("period", 1))), certificate)
    by_differential_equation(read)
    if goal.formal:
        require(goal.formal[0] == read.name and read.ramified == 1, "the series is in another variable")
        return "domain"
    try:
        Disc(read)
    except Refused:
        return "series"
    return "domain"


def equation(goal: Goal, change: Node = ZERO) -> list[Goal]:
    """The closed form, with `change` added, in the place of the series in the equation that defines it."""
    unknown, other = (goal.left, goal.right) if goal.left.head == "Implicit" else (goal.right, goal.left)
    require(unknown.head == "Implicit" and "Implicit" not in other.heads, "no series is defined by an equation")
    z, rule = unknown.args[0], goal.definitions[unknown.text]
    require(z.head == "Symbol" and z.text not in unknown.args[1].free and len(rule.system) == 1, "not one series in z")
    body, other = rule.body, other if change == ZERO else other + change
    for name, value in zip(rule.parameters, (z, *unknown.args[1].args), strict=True):
        require(name == value.text or "@" in name, "a parameter is bound")
        body = body.substitute(name, value)

    def filled(node: Node) -> Node:
        require(node == unknown or node.head not in {*BINDERS, "Implicit"}, "the equation is not between values at z")
        return other if node == unknown else node.map(filled)

    return [replace(goal, left=other, right=filled(body), formal=(z.text,))]


def _equation(goal: Goal, certificate: Certificate) -> Grade:
    """A = F(z, A) has one solution with a given A(0), if the slope of F in A is not 1 there."""
    (part,), (proof,), w = equation(goal), certificate["parts"], symbol("w@")
    require(proof["rule"] == "series" and "shift" not in proof, "the solution must be a power series")
    prove(part, proof)
    read, rule = Germs(part, proof), goal.definitions[(goal.left if goal.left.head == "Implicit" else goal.right).text]
    (tilted,), (lifted,) = equation(goal, w * symbol(read.name)), equation(goal, w)
    gap = read.series(read(tilted.left - tilted.right, read.scope), 2) / (read(w, {}) * read.z)
    require(gap.number, "the equation may have other solutions")
    first = part.left - rule.constant if rule.constant else part.left - lifted.right  # given, or forced by F(0, A)
    require(not (rule.constant and rule.constant.free) and not read.series(read(first, read.scope), 1), "another root")
    return "domain" if goal.formal else "series"


def dirichlet(goal: Goal, certificate: Certificate) -> Euler:
    """Sequences, and Lambert series, are equal if the Dirichlet series of their coefficients are."""
    name, s = certificate["variable"], symbol("s@")
    if certificate["of"] == "Dirichlet series":
        return Euler(goal, name)
    sides = [goal.left, goal.right]
    if certificate["of"] == "sequence":
        read = Terms(goal.region(field := Field(), {}), {}, field)
        require(read.region.is_at_least(field.variable(name), 1), "the index may not be positive")
        sides = [Node("Sum", (side * power(symbol("q@"), symbol(name)), ONE, INFINITY), name) for side in sides]
    left, right = (as_dirichlet_series(side, "q@" if certificate["of"] == "sequence" else name, s) for side in sides)
    return Euler(Goal(left, right, (), {}), s.text)


def _euler(goal: Goal, certificate: Certificate) -> Grade:
    series = dirichlet(goal, certificate)
    require(
        _all(series.goals(), certificate) == "domain" and all("shift" not in part for part in certificate["parts"]),
        "a factor",
    )
    exact = (
        certificate["of"] == "sequence"
        or goal.formal == (certificate["variable"],)
        and certificate["of"] != "Dirichlet series"
    )
    return "domain" if exact or certificate["of"] == "Dirichlet series" and series.converges() else "series"


def _q_difference(goal: Goal, certificate: Certificate) -> Grade:
    require(
        _all(by_q_difference(goal, certificate["variable"], certificate["base"]), certificate) == "domain",
        "a coefficient",
    )
    return "domain" if goal.formal == (certificate["variable"],) else "series"


def through(goal: Goal, certificate: Certificate) -> list[Goal]:
    middle = formula(certificate["middle"])
    return [replace(goal, right=middle), replace(goal, left=middle)]


def _through(goal: Goal, certificate: Certificate) -> Grade:
    """The middle may have poles that the sides lack, so this says nothing of values."""
    require(
        all(part.get("variable") == certificate["variable"] for part in certificate["parts"]), "two kinds of series"
    )
    _all(through(goal, certificate), certificate)
    return "series"


RULES: dict[str, Callable[[Goal, Certificate], Grade]] = {
    "algebra": _algebra,
    "induction": _induction,
    "split": lambda goal, certificate: _all(split(goal, certificate), certificate),
    "series": _series,
    "equation": _equation,
    "euler": _euler,
    "q-difference": _q_difference,
    "through": _through,
}
