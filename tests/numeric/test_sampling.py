import pytest
from flint import acb, ctx, fmpq

from gfdoc.evaluate.places import Places
from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.parse import parse_expression
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.ranges import Ranges
from gfdoc.numeric.sampling.sampler import Sampler
from gfdoc.numeric.sampling.singularities import Singularities, smoothness
from gfdoc.series.reach import named_power


@pytest.fixture(autouse=True)
def working_precision():
    with ctx.workprec(200):
        yield


def sampler(*where):
    return Sampler(cases(Claim.parse("0 == 0", where))[0], Compiler())


def test_samples_lie_in_the_domain_and_on_its_closed_boundary():
    found = sampler("Abs(z) <= 1/4", "z != 1/4")
    points = [sample.point for sample in found.samples()]
    assert all(point in found.domain for point in points) and {"z": fmpq(-1, 4)} in points


@pytest.mark.parametrize(
    ("where", "bounds"),
    [
        (["0 <= k <= n", "2*n <= 21"], {"k": (0, 10), "n": (0, 10)}),
        (["Abs(n - 3) <= 2", "k >= 0"], {"n": (1, 5)}),
        (["n == 1 or n == 7", "k**2 + n**2 <= 50"], {"k": (-49, 49), "n": (1, 7)}),
        (["n*k <= 5", "n >= 0", "-k**2 <= 1"], {}),
    ],
)
def test_the_bounds_of_integers_are_sure(where, bounds):
    domain = sampler("k in Integers", "n in Integers", *where).domain
    assert Ranges(domain.conditions, ["k", "n"], Compiler()).bounds == bounds


@pytest.mark.parametrize(
    ("term", "place"),
    [
        ("Min(n, 1000)", 1000),
        ("rgamma(n**2 - 10**4)", 100),
        ("sign(5 - log(n))", 149),
        ("floor(sqrt(n)/30)", 900),
        ("Sum(gcd(k, 77), (k, 1, floor(n/2)))", 154),
    ],
)
def test_the_places_of_a_term(term, place):
    roots = Places(Compiler(), parse_expression(term), "n").roots({})
    assert max(root.ahead(1) or 0 for root in roots) in (place, place + 1)


@pytest.mark.parametrize(
    ("text", "power"),
    [
        ("z**20*z**30", 50),
        ("(1 - z)**-400", 1),
        ("Sum(Min(n, 99)*z**(2*n), (n, 0, oo))", 200),
        ("hyper([-7], [], z)", 8),
    ],
)
def test_the_power_that_a_formula_names(text, power):
    assert named_power(Compiler(), parse_expression(text), {"z": 1}, {}) == power


@pytest.mark.parametrize(
    ("step", "places"),
    [
        ("floor(n*tanh(5))", [11014]),
        ("ceiling(n**2/4 - n/5000)", [5000]),
        ("Mod(n + 1/2 + n**2/10**7, 1)", [2237]),
        ("floor(n**2/4)", []),
        ("floor(n*GoldenRatio)", []),
    ],
)
def test_where_a_step_leaves_its_first_pattern(step, places):
    found = (root.ahead(1) or 0 for root in Places(Compiler(), parse_expression(step), "n").roots({}))
    assert [place for place in found if place > 10] == places


def test_far_integers_are_tried_only_under_a_step():
    def largest(formula):
        case = cases(Claim.parse(formula, ["n in Integers"]))[0]
        return max(sample.point["n"] for sample in Sampler(case, Compiler()).samples())

    assert largest("n**2 == n*n") < 10**4 < 10**30 < largest("floor(n*pi) == 3*n")


def test_poles_are_found_by_roots_and_by_boxes():
    found = Singularities(Compiler(), parse_expression("1/(1 - z - z**2) + 1/(2 - exp(z))"), "z").points({}, 1)
    assert found.complete
    assert [complex(acb(z)) for z in found.points[:2]] == pytest.approx([0.618033989, 0.693147181])


def test_poles_in_a_cluster_are_not_taken_for_none():
    found = Singularities(Compiler(), parse_expression("1/qpochhammer(z, 25/24, 4)"), "z").points({}, 0.99)
    assert 0.88 < abs(complex(acb(found.points[0]))) < 0.99 and not found.complete


def test_a_corner_is_close_to_both_boundaries():
    corners = [sample.point for sample in sampler("Abs(z) < 1", "Abs(q) < 2").corners()]
    assert corners and all(0.99 < abs(acb(x["z"])) < 1 and 1.98 < abs(acb(x["q"])) < 2 for x in corners)


def test_a_point_next_to_a_boundary_is_moved_just_clear_of_it():
    [moved] = sampler("Abs(z) < 1").clear_of_boundaries([{"z": fmpq(9999, 10000)}])
    assert 0.97 < abs(acb(moved.point["z"])) < 0.98


def test_a_cut_that_barely_enters_a_disc_is_crossed():
    domain = sampler("Abs(z) < 0.71").domain
    pairs = Singularities(Compiler(), parse_expression("log((1 - z)**4)"), "z").across_cuts(
        {}, 1, lambda z: domain.holds_box({"z": z})
    )
    above, below = (((1 - z) ** 4).arg() for z in next(pairs))
    assert abs(above - below) > 6


@pytest.mark.parametrize(
    ("f", "power"),
    [(lambda z: 1 / (1 - z), -1), (lambda z: (1 - z).sqrt(), 0.5), (lambda z: z.log() / (1 - z), float("inf"))],
)
def test_a_singular_point_is_told_from_a_removable_one(f, power):
    assert smoothness(f, acb(1)) == pytest.approx(power, abs=1e-6)
