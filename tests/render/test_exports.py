"""Each SymPy export is evaluated beside our own value. Both sides cut their infinite sums at the same place."""

import mpmath
import pytest
import sympy
from cut_short import CUT, modest_points, our_values
from flint import ctx, fmpq

import gfdoc
from gfdoc.formula.claim import Claim
from gfdoc.render.exports import export
from gfdoc.render.exports.python import SymPy

ENTRIES = gfdoc.load().entries


def evaluated(expression, point):
    """From the outside in, so that each inner sum meets numbers for its limits."""
    if isinstance(expression, sympy.Sum | sympy.Product):
        *inner, (index, lo, hi) = expression.limits
        term = expression.func(expression.function, *inner) if inner else expression.function
        # A q-product we do not cut at all; and there are 3 primes up to the cut.
        far = 40 if index.name == "_j" else 3 if "nth_prime" in str(term) else CUT
        lo, hi = (int(sympy.sign(end) * far if end.is_infinite else evaluated(end, point)) for end in (lo, hi))
        terms = [evaluated(term, point | {index: sympy.Integer(n)}) for n in range(lo, hi + 1)]
        assert hi >= lo - 1, "SymPy would not take this range as empty"
        return (sympy.Add if isinstance(expression, sympy.Sum) else sympy.Mul)(*terms)
    if isinstance(expression, sympy.Integral):
        t, a, b = expression.limits[0]
        a, b = (complex(evaluated(end, point)) for end in (a, b))
        f = sympy.lambdify(t, evaluated(expression.function, point | {t: t}), "mpmath")
        return sympy.sympify(
            mpmath.quad(lambda u: f(a + u), [0, 1, b.real]) if b == mpmath.inf else mpmath.quad(f, [a, b])
        )
    if isinstance(expression, sympy.Limit):
        f, x, at, _ = expression.args
        if at == 0 and not f.has(sympy.Integral):  # a coefficient
            return sympy.limit(evaluated(f, point | {x: x}), x, at)
        return evaluated(f, point | {x: sympy.Integer(CUT) if at.is_infinite else at + sympy.Rational(1, CUT)})
    if isinstance(expression, sympy.Derivative):
        orders = [(x, evaluated(n, point)) for x, n in expression.variable_count]
        x = orders[0][0]
        f = evaluated(expression.expr, point | {x: x})
        if f.has(sympy.zeta):  # whose derivative SymPy does not evaluate
            return sympy.sympify(mpmath.diff(sympy.lambdify(x, f, "mpmath"), mpmath.mpmathify(complex(point[x]))))
        return f.diff(*orders).subs(x, point[x])
    if isinstance(expression, sympy.Subs):
        f, (x,), (at,) = expression.args
        f, at = evaluated(f, point | {x: x}), evaluated(at, point)
        return f.subs(x, at) if f.subs(x, at).is_finite is not None or at.free_symbols else sympy.limit(f, x, at)
    if isinstance(expression, sympy.Piecewise):
        return next(evaluated(value, point) for value, when in expression.args if evaluated(when, point))
    if not expression.args:
        return point.get(expression, expression)
    return expression.func(*(evaluated(arg, point) for arg in expression.args))


def as_sympy(x):
    if isinstance(x, int | fmpq):
        return sympy.Rational(str(x))
    return sympy.Rational(str(x.real.mid().fmpq())) + sympy.I * sympy.Rational(str(x.imag.mid().fmpq()))


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.id)
def test_the_sympy_export_has_our_values(entry):
    found = export(entry.claim, "SymPy")
    if found.withheld:
        assert (
            entry.claim.formal
            or entry.claim.chain.heads & {"Inverse", "ContinuedFraction"}
            or entry.formula.endswith("== oo")
        )
        return
    exporter, names = SymPy(entry.claim), {}
    assert exporter.program() == found.code
    exec(found.code, names)
    equations = iter(names["equations"])
    for case in exporter.cases:
        with ctx.workprec(100):
            point, values = next((p, values) for p in modest_points(case) if (values := our_values(case, p)))
        given = {sympy.Symbol(theirs): as_sympy(point.get(ours, 0)) for ours, theirs in exporter.names.items()}
        links = [next(equations) for _ in values[1:]]
        for side, value in zip([links[0].lhs, *(link.rhs for link in links)], values, strict=True):
            with mpmath.workdps(30):
                assert complex(evaluated(side, given).evalf(20)) == pytest.approx(value, rel=1e-6, abs=1e-12), (
                    side,
                    point,
                )


@pytest.mark.parametrize(
    ("text", "language", "code"),
    [
        ("bernoulli(n)", "SymPy", "bernoulli(n, 0)"),
        ("1/2", "SymPy", "S(1)/2"),
        ("Sum(k, (k, a, b))", "SymPy", "Max(b, a - 1)"),
        ("elliptic_k(m)", "Maple", "EllipticK(sqrt(m))"),
        ("elliptic_k(m)", "Mathematica", "EllipticK[m]"),
        ("LambertW(z, k)", "Mathematica", "ProductLog[k, z]"),
        ("stirling1(n, k)", "Mathematica", "Abs[StirlingS1[n, k]]"),
        ("divisor_sigma(n, k)", "Mathematica", "DivisorSigma[k, n]"),
        ("zeta(s, a)", "Maple", "Zeta(0, s, a)"),
        ("Sum(n**n, (n, 0, 3))", "Mathematica", "Piecewise[{{1, n == 0}}, n^n]"),
        ("Sum((k*z)**k, (k, 0, 3))", "Mathematica", "Piecewise[{{1, k == 0}}, (k*z)^k]"),
        ("Sum(n**n, (n, 1, 3))", "Mathematica", "Sum[n^n,"),
        ("Sum(k, (k, n/2, n))", "Mathematica", "Ceiling[n/2]"),
        ("polygamma(2, z)", "Mathematica", "PolyGamma[2, z]"),
        ("Coefficient(exp(z), z, 3)", "Maple", "coeftayl"),
        ("N + gamma", "Mathematica", "vN + vgamma"),
    ],
)
def test_a_convention_that_differs_is_translated(text, language, code):
    assert code in export(Claim.parse(f"{text} == x"), language).code


@pytest.mark.parametrize(
    "text", ["qpochhammer(a, q)", "binomial(n, k)", "polygamma(-1, z)", "Coefficient(exp(z), z, n)"]
)
def test_what_cannot_be_translated_is_withheld(text):
    found = export(Claim.parse(f"{text} == x"), "Maple")
    assert found.withheld and not found.code


def test_conditions_use_the_names_of_the_export_and_no_others():
    claim = Claim.parse("f(z)**N == f(z)**N", ["Abs(z) < R", "N >= 0"], ["f(x) := x; R := 2", "f(x) := 1; R := 3"])
    code = export(claim, "Mathematica").code
    assert "for Abs[z] < 2, vN >= 0" in code and "for Abs[z] < 3, vN >= 0" in code and "R" not in code
