from gfdoc import Entry, Section

Section(
    id="binomial-formula",
    title="The binomial formula",
)

Entry(
    id="binomial-series",
    title="Binomial series",
    formula="Sum(binomial(r, n)*z**n, (n, 0, oo)) == (1 + z)**r",
    where=["Abs(z) < 1"],
    refs={"A&S": "3.6.8", "DLMF": "4.6.7"},
)

Entry(
    id="negative-binomial-series",
    title="Negative binomial series",
    formula="Sum(binomial(n + s - 1, n)*z**n, (n, 0, oo)) == Sum(gamma(n + s)/gamma(s)*(z**n/factorial(n)), (n, 0, oo)) == Sum(rf(s, n)*(z**n/factorial(n)), (n, 0, oo)) == (1 - z)**(-s)",
    where=["Abs(z) < 1"],
    refs={"A&S": "3.6.9"},
)

Entry(
    id="geometric-series",
    title="Geometric series",
    formula="Sum(z**n, (n, 0, oo)) == 1/(1 - z)",
    where=["Abs(z) < 1"],
    refs={"A&S": "3.6.10", "OEIS": "A000012"},
    terms=[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
)

Entry(
    id="natural-numbers",
    title="Natural numbers",
    formula="Sum(n*z**n, (n, 0, oo)) == z*Derivative(Sum(z**n, (n, 0, oo)), z) == z*Derivative(1/(1 - z), z) == z/(1 - z)**2",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A001477"},
    terms=[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17],
)

Entry(
    id="squares",
    title="Squares",
    formula="Sum(n**2*z**n, (n, 0, oo)) == EulerOperator(1/(1 - z), (z, 2)) == z*Derivative(z/(1 - z)**2, z) == (z + z**2)/(1 - z)**3",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000290"},
    terms=[0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196],
)

Entry(
    id="cubes",
    title="Cubes",
    formula="Sum(n**3*z**n, (n, 0, oo)) == (z + 4*z**2 + z**3)/(1 - z)**4",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000578"},
    terms=[0, 1, 8, 27, 64, 125, 216, 343, 512, 729, 1000, 1331, 1728],
)

Entry(
    id="fourth-powers",
    title="Fourth powers",
    formula="Sum(n**4*z**n, (n, 0, oo)) == (z + 11*z**2 + 11*z**3 + z**4)/(1 - z)**5",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000583"},
    terms=[0, 1, 16, 81, 256, 625, 1296, 2401, 4096, 6561, 10000, 14641],
)

Entry(
    id="pronic-numbers",
    title="Pronic (oblong) numbers",
    formula="Sum(n*(n - 1)*z**n, (n, 0, oo)) == 2*Sum(binomial(n, 2)*z**n, (n, 0, oo)) == z**2*Derivative(Sum(z**n, (n, 0, oo)), (z, 2)) == 2*z**2/(1 - z)**3",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A002378"},
    terms=[0, 2, 6, 12, 20, 30, 42, 56, 72, 90, 110, 132, 156, 182, 210],
)

Entry(
    id="pascal-column",
    title="A column of Pascal's triangle",
    formula="1/factorial(i)*Sum(Dots(Product(n - k, (k, 0, i - 1)), 3)*z**n, (n, 0, oo)) == Sum(binomial(n, i)*z**n, (n, 0, oo)) == z**i/(1 - z)**(i + 1)",
    where=["Abs(z) < 1", "i in Integers", "i >= 0"],
)

Entry(
    id="geometric-series-squared",
    title="Square of the geometric series",
    formula="Sum((n + 1)*z**n, (n, 0, oo)) == 1/(1 - z)**2",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000027"},
    terms=[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18],
)

Entry(
    id="triangular-numbers",
    title="Triangular numbers",
    formula="1/2*Sum((n + 1)*(n + 2)*z**n, (n, 0, oo)) == 1/(1 - z)**3",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000217"},
    terms=[0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66, 78, 91, 105, 120],
)

Entry(
    id="simplex-numbers",
    title="Simplex numbers: tetrahedral, pentatope and higher",
    formula="1/factorial(i)*Sum(Dots(Product(n + k, (k, 1, i)), 2)*z**n, (n, 0, oo)) == Sum(binomial(n + i, i)*z**n, (n, 0, oo)) == 1/(1 - z)**(i + 1)",
    where=["Abs(z) < 1", "i in Integers", "i >= 0"],
)

Entry(
    id="central-binomial-scaled",
    title="Central binomial coefficients, scaled",
    formula="Sum(binomial(2*n, n)*z**n/2**(2*n), (n, 0, oo)) == Sum(rf(1/2, n)*(z**n/factorial(n)), (n, 0, oo)) == (1 - z)**(-1/2)",
    where=["Abs(z) < 1"],
)

Entry(
    id="catalan-scaled",
    title="Catalan numbers, scaled",
    formula="Sum(binomial(2*n, n)*z**n/(2**(2*n)*(n + 1)), (n, 0, oo)) == 2*(1 - (1 - z)**(1/2))/z",
    where=["Abs(z) <= 1"],
)

Entry(
    id="catalan-scaled-integral",
    title="Catalan series, integrated",
    formula="Sum(binomial(2*n, n)*z**n/(2**(2*n)*(n + 1)*(n + 2)), (n, 0, oo)) == 4*((1 - z)**(3/2) - 1 + 3*z/2)/(3*z**2)",
    where=["Abs(z) <= 1"],
)
