import pytest

import gfdoc


@pytest.mark.parametrize(
    ("line", "terms"),
    [
        ("G.f.: 1/(1-x-x^2).", (1, 1, 2, 3, 5)),
        ("E.g.f.: e^(2x).", (1, 2, 4, 8, 16)),
        ("E.g.f. satisfies: A(x) = x*exp(A(x)).", (0, 1, 2, 9, 64)),
        ("G.f.: Product_{k>=1} 1/(1 - x^k).", (1, 1, 2, 3, 5)),
        ("G.f.: c(x)^2, where c(x) = (1-sqrt(1-4x))/(2x).", (1, 2, 5, 14, 42)),
        ("G.f.: 1/(1 - x*c(x)), where c(x) is the g.f. of A000108.", (1, 1, 2, 5, 14)),
        ("G.f.: g^2, where g = 1 + x*g^3.", (1, 2, 7, 30, 143)),
        ("G.f.: Series_Reversion(x - x^2). - _A. N. Other_, Jan 01 2020", (0, 1, 1, 2, 5)),
        ("G.f.: x*exp(x + x^2/2 + x^3/3 + ...)", (0, 1, 1, 1, 1)),
        (r"\frac{1}{\sqrt{1-4z}}", (1, 2, 6, 20, 70)),
        ("1/Sqrt[1 - 4 x]", (1, 2, 6, 20, 70)),
    ],
)
def test_whole_lines(line, terms):
    assert gfdoc.expand(line, n=5).terms == terms


@pytest.mark.parametrize(
    "line",
    [
        "E.g.f.: cosh(x) (even powers only).",
        "G.f.: B(x)^2, where B(x) is the g.f. of A999999.",
        "G.f.: 1/(1-x)(1-2x).",
        "G.f.: 1 + x + 7*x^2 + ...",
    ],
)
def test_what_may_change_the_terms_is_never_passed_over(line):
    with pytest.raises(ValueError):
        gfdoc.expand(line)
