import pytest

from gfdoc.proof.kernel.field import Field, Refused
from gfdoc.proof.kernel.region import Region
from gfdoc.proof.kernel.terms import Terms, parsed


@pytest.fixture
def read():
    field = Field()
    n, k = field.variable("n"), field.variable("k")
    terms = Terms(Region(frozenset("nk"), (k, n - k)), {}, field)
    return lambda text: (terms(parsed(text), {}), terms.region)


@pytest.mark.parametrize(
    "zero",
    ["(x**2 - 1)/(x - 1) - x - 1", "sqrt(2)**2 - 2", "4**n - 2**n*2**n", "(-1)**(2*n) - 1", "sin(x)**2 + cos(x)**2 - 1"]
    + ["binomial(n + 1, k + 1)*(k + 1) - (n + 1)*binomial(n, k)", "GoldenRatio**2 - GoldenRatio - 1"],
)
def test_equal_things_are_one_element(read, zero):
    assert not read(zero)[0]


@pytest.mark.parametrize("text", ["sqrt(x*y) - sqrt(x)*sqrt(y)", "(x**2)**y - x**(2*y)", "(-1)**(2*x) - 1"])
def test_a_power_is_not_split_across_its_cut(read, text):
    assert read(text)[0]


@pytest.mark.parametrize("text", ["1/(n - 40)", "1/(n - k)", "gamma(k - 1)", "1/(n**2 - k - 7)"])
def test_what_may_be_singular_at_whole_numbers_is_refused(read, text):
    with pytest.raises(Refused):
        read(text)


@pytest.mark.parametrize("text", ["n - k + 1", "2*n - 41", "n + x", "n**2 + 1", "2**n"])
def test_what_the_region_keeps_from_zero(read, text):
    element, region = read(text)
    assert region.is_nonzero(element)
