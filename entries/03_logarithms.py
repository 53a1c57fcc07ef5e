from gfdoc import Entry, Misprint, Section

Section(
    id="logarithms",
    title="Logarithms and inverse trigonometric functions",
)

Entry(
    id="logarithmic-series",
    title="Logarithmic (Mercator) series",
    formula="Sum(z**n/n, (n, 1, oo)) == Integral(Sum(t**(n - 1), (n, 1, oo)), (t, 0, z)) == Integral(1/(1 - t), (t, 0, z)) == -log(1 - z)",
    where=["Abs(z) <= 1", "z != 1"],
    refs={"A&S": "4.1.24", "DLMF": "4.6.1"},
)

Entry(
    id="dilogarithm",
    title="Euler's dilogarithm",
    formula="Sum(z**n/n**2, (n, 1, oo)) == Integral(Sum(t**(n - 1)/n, (n, 1, oo)), (t, 0, z)) == -Integral(log(1 - t)/t, (t, 0, z)) == bose(2, z)",
    where=["Abs(z) < 1"],
    refs={"A&S": "27.7.1", "DLMF": ["25.12.1", "25.12.2"]},
    misprints=[
        Misprint(
            formula="Sum(t**n/n**2, (n, 1, oo)) == -Integral(log(1 - t)/t, (t, 0, z)) == bose(2, z)",
            where=["Abs(z) < 1", "Abs(t) < 1"],
            note="The series is in $z$, not in $t$.",
        ),
        Misprint(
            formula="Integral(Sum(t**(n - 1)/n, (n, 1, oo)), (z, 0, z)) == bose(2, z)",
            where=["Abs(z) < 1", "Abs(t) < 1"],
            note="The variable of integration is $t$, not $z$.",
        ),
    ],
)

Entry(
    id="arctangent-series",
    title="Inverse hyperbolic tangent and inverse tangent",
    formula="Sum(pm(1)**n*z**(2*n + 1)/(2*n + 1), (n, 0, oo)) == Integral(1/(1 + mp(t**2)), (t, 0, z)) == Signs(atanh(z) == 1/2*log((1 + z)/(1 - z)), atan(z))",
    where=["Abs(z) < 1"],
    refs={"A&S": ["4.6.22", "4.6.33", "4.4.42"], "DLMF": ["4.38.5", "4.24.3"]},
    misprints=[
        Misprint(
            formula="Sum(z**(2*n + 1)/(2*n + 1), (n, 0, oo)) == Integral(1/(1 - t**2), (t, 0, z)) == atan(z)",
            note="The labels of the two cases are exchanged. This is the case of the upper signs.",
        ),
        Misprint(
            formula="Sum((-1)**n*z**(2*n + 1)/(2*n + 1), (n, 0, oo)) == Integral(1/(1 + t**2), (t, 0, z)) == atanh(z)",
            note="And this is the case of the lower signs.",
        ),
    ],
)

Entry(
    id="arcsine-series",
    title="Inverse sine and inverse hyperbolic sine",
    formula="Sum(binomial(2*n, n)*pm(1)**n*z**(2*n + 1)/(2**(2*n)*(2*n + 1)), (n, 0, oo)) == Integral(1/(1 + mp(t**2))**(1/2), (t, 0, z)) == Signs(asin(z), asinh(z) == log(z + (z**2 + 1)**(1/2)))",
    where=["Abs(z) < 1"],
    refs={"A&S": ["4.4.40", "4.6.31"], "DLMF": ["4.24.1", "4.38.1"]},
)

Entry(
    id="arcsine-squared",
    title="Square of the inverse sine",
    formula="Sum(pm(1)**n*2**(2*n)*factorial(n)**2*z**(2*n)/((n + 1)*factorial(2*n + 1)), (n, 0, oo)) == Signs((asin(z)/z)**2, (asinh(z)/z)**2)",
    where=["Abs(z) <= 1"],
)
