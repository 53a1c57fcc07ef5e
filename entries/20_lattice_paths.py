from gfdoc import Entry, Section

Section(
    id="lattice-paths",
    title="Lattice paths and trees",
)

Entry(
    id="catalan-numbers",
    title="Catalan numbers",
    formula="Sum(catalan(n)*z**n, (n, 0, oo)) == Sum(binomial(2*n, n)*z**n/(n + 1), (n, 0, oo)) == (1 - sqrt(1 - 4*z))/(2*z)",
    where=["Abs(z) <= 1/4"],
    note="They count Dyck paths of length $2*n$, binary trees with $n$ nodes and triangulations of a polygon with "
    "$n + 2$ sides.",
    refs={"DLMF": "26.5.2", "OEIS": "A000108"},
    terms=[1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786],
)

Entry(
    id="segner-recurrence",
    title="Segner's recurrence for the Catalan numbers",
    formula="Sum(catalan(k)*catalan(n - k), (k, 0, n)) == catalan(n + 1)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.5.3"},
)

Entry(
    id="touchard-identity",
    title="Touchard's identity for the Catalan numbers",
    formula="Sum(binomial(n, 2*k)*2**(n - 2*k)*catalan(k), (k, 0, floor(n/2))) == catalan(n + 1)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.5.5"},
)

Entry(
    id="catalan-exponential",
    title="Catalan numbers, exponential generating function",
    formula="Sum(catalan(n)*(z**n/factorial(n)), (n, 0, oo)) == exp(2*z)*(besseli(0, 2*z) - besseli(1, 2*z))",
)

Entry(
    id="catalan-moments",
    title="Catalan numbers as moments (Wigner's semicircle)",
    formula="catalan(n) == 1/(2*pi)*Integral(x**(2*n)*sqrt(4 - x**2), (x, -2, 2))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="central-binomial-coefficients",
    title="Central binomial coefficients",
    formula="Sum(binomial(2*n, n)*z**n, (n, 0, oo)) == 1/sqrt(1 - 4*z)",
    where=["Abs(z) <= 1/4", "z != 1/4"],
    note="They count the walks of $2*n$ steps on a line that end where they began.",
    refs={"OEIS": "A000984"},
    terms=[1, 2, 6, 20, 70, 252, 924, 3432, 12870, 48620, 184756, 705432],
)

Entry(
    id="dyck-prefixes",
    title="Prefixes of Dyck paths",
    formula="Sum(binomial(n, floor(n/2))*z**n, (n, 0, oo)) == (sqrt((1 + 2*z)/(1 - 2*z)) - 1)/(2*z)",
    where=["Abs(z) < 1/2"],
    note="They count the walks of $n$ steps that never go below their start.",
    refs={"OEIS": "A001405"},
    terms=[1, 1, 2, 3, 6, 10, 20, 35, 70, 126, 252, 462, 924, 1716, 3432],
)

Entry(
    id="ballot-numbers",
    title="Ballot numbers",
    formula="Sum((k + 1)/(n + k + 1)*binomial(2*n + k, n)*z**n, (n, 0, oo)) == (2/(1 + sqrt(1 - 4*z)))**(k + 1)",
    where=["Abs(z) <= 1/4", "k in Integers", "k >= 0"],
    note="They count the orders of $n + k$ votes for one candidate and $n$ for another in which the first never "
    "trails.",
)

Entry(
    id="catalan-triangle",
    title="Catalan's triangle",
    formula="Sum(Sum((n - k + 1)/(n + 1)*binomial(n + k, k)*x**k, (k, 0, n))*z**n, (n, 0, oo)) == 2/(1 + sqrt(1 - 4*x*z) - 2*z)",
    where=["Abs(z) < 1/2", "Abs(x*z) < 1/4"],
    refs={"OEIS": "A009766"},
    terms=[1, 1, 1, 1, 2, 2, 1, 3, 5, 5, 1, 4, 9, 14, 14, 1, 5, 14, 28],
)

Entry(
    id="fuss-catalan-numbers",
    title="Fuss–Catalan numbers",
    formula="Coefficient(Inverse(f(x), (x, 0), z), z, n) == binomial(m*n, n)/((m - 1)*n + 1)",
    where=["f(x) := x/(1 + x)**m", "n in Integers", "n >= 1"],
    note="For a whole number $m$ they count the trees with $n$ inner nodes, each of which has $m$ children.",
)

Entry(
    id="raney-numbers",
    title="Raney numbers (the generalised binomial series)",
    formula="Sum(r/(m*n + r)*binomial(m*n + r, n)*(x/(1 + x)**m)**n, (n, 0, oo)) == (1 + x)**r",
    where=["m > 1", "Abs(x) < 1/(m - 1)", "Abs(x/(1 + x)**m) < (m - 1)**(m - 1)/m**m", "Abs(x) < 1"],
)

Entry(
    id="ternary-trees",
    title="Ternary trees",
    formula="Sum(binomial(3*n, n)*z**n/(2*n + 1), (n, 0, oo)) == 2/sqrt(3*z)*sin(asin(3*sqrt(3*z)/2)/3)",
    where=["Abs(z) <= 4/27"],
    note="They also count the noncrossing trees on $n + 1$ points of a circle.",
    refs={"OEIS": "A001764"},
    terms=[1, 1, 3, 12, 55, 273, 1428, 7752, 43263, 246675, 1430715],
)

Entry(
    id="motzkin-numbers",
    title="Motzkin numbers",
    formula="Sum(M[n]*z**n, (n, 0, oo)) == (1 - z - sqrt(1 - 2*z - 3*z**2))/(2*z**2)",
    where=["M[n] := Sum(binomial(n, 2*k)*catalan(k), (k, 0, floor(n/2)))", "Abs(z) <= 1/3"],
    note="They count the paths of $n$ steps up, down or level that end at their starting height and never go below it.",
    refs={"DLMF": "26.6.7", "OEIS": "A001006"},
    terms=[1, 1, 2, 4, 9, 21, 51, 127, 323, 835, 2188, 5798, 15511, 41835],
)

Entry(
    id="large-schroder-numbers",
    title="Large Schröder numbers",
    formula="Sum(r[n]*z**n, (n, 0, oo)) == (1 - z - sqrt(1 - 6*z + z**2))/(2*z)",
    where=["r[n] := Sum(binomial(n + k, 2*k)*catalan(k), (k, 0, n))", "Abs(z) <= 3 - 2*sqrt(2)"],
    note="They count the king's paths across a square of side $n$ that never rise above its diagonal.",
    refs={"DLMF": "26.6.9", "OEIS": "A006318"},
    terms=[1, 2, 6, 22, 90, 394, 1806, 8558, 41586, 206098, 1037718, 5293446],
)

Entry(
    id="little-schroder-numbers",
    title="Little Schröder (Schröder–Hipparchus) numbers",
    formula="Sum(s[n]*z**n, (n, 0, oo)) == (1 + z - sqrt(1 - 6*z + z**2))/(4*z)",
    where=[
        "s[0] := 1",
        "s[1] := 1",
        "s[n] := (3*(2*n - 1)*s[n - 1] - (n - 2)*s[n - 2])/(n + 1)",
        "Abs(z) <= 3 - 2*sqrt(2)",
    ],
    note="They count the dissections of a polygon with $n + 2$ sides by diagonals that do not cross.",
    refs={"OEIS": "A001003"},
    terms=[1, 1, 3, 11, 45, 197, 903, 4279, 20793, 103049, 518859, 2646723],
)

Entry(
    id="delannoy-numbers",
    title="Delannoy numbers",
    formula="Sum(binomial(n, k)*binomial(m + n - k, n), (k, 0, Min(m, n))) == Sum(2**k*binomial(m, k)*binomial(n, k), (k, 0, n)) == Coefficient((1 + z)**m/(1 - z)**(m + 1), z, n)",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0"],
    note="They count the paths across an $m$ by $n$ rectangle by steps east, north and north-east.",
    refs={"DLMF": "26.6.1"},
)

Entry(
    id="delannoy-triangle",
    title="Delannoy numbers, in two variables",
    formula="Sum(Sum(D[n - k, k]*x**k, (k, 0, n))*z**n, (n, 0, oo)) == 1/(1 - z - x*z - x*z**2)",
    where=[
        "D[m, k] := Piecewise((1, m == 0 or k == 0), (D[m - 1, k] + D[m, k - 1] + D[m - 1, k - 1], True))",
        "Abs(z*(1 + x + sqrt(1 + 6*x + x**2))) < 2",
        "Abs(z*(1 + x - sqrt(1 + 6*x + x**2))) < 2",
    ],
)

Entry(
    id="central-delannoy-numbers",
    title="Central Delannoy numbers",
    formula="Sum(Sum(binomial(n, k)*binomial(n + k, k), (k, 0, n))*z**n, (n, 0, oo)) == 1/sqrt(1 - 6*z + z**2)",
    where=["Abs(z) < 3 - 2*sqrt(2)"],
    refs={"DLMF": "26.6.6", "OEIS": "A001850"},
    terms=[1, 3, 13, 63, 321, 1683, 8989, 48639, 265729, 1462563, 8097453, 45046719],
)

Entry(
    id="narayana-numbers",
    title="Narayana numbers",
    formula="1 + Sum(Sum(1/n*binomial(n, k)*binomial(n, k - 1)*x**k, (k, 1, n))*z**n, (n, 1, oo)) == (1 + z - x*z - sqrt((1 - z - x*z)**2 - 4*x*z**2))/(2*z)",
    where=["Abs(z)*(1 + sqrt(Abs(x)))**2 < 1"],
    note="They count the Dyck paths of length $2*n$ that have $k$ peaks.",
    refs={"OEIS": "A001263"},
    terms=[1, 1, 1, 1, 3, 1, 1, 6, 6, 1, 1, 10, 20, 10, 1, 1, 15, 50, 50],
)

Entry(
    id="narayana-row-sums",
    title="Narayana numbers refine the Catalan numbers",
    formula="Sum(1/n*binomial(n, k)*binomial(n, k - 1), (k, 1, n)) == catalan(n)",
    where=["n in Integers", "n >= 1"],
    refs={"DLMF": "26.6.12"},
)

Entry(
    id="central-trinomial-coefficients",
    title="Central trinomial coefficients",
    formula="Sum(Sum(binomial(n, 2*k)*binomial(2*k, k), (k, 0, floor(n/2)))*z**n, (n, 0, oo)) == 1/sqrt(1 - 2*z - 3*z**2)",
    where=["Abs(z) < 1/3"],
    note="The middle coefficient of $(1 + x + x**2)**n$.",
    refs={"OEIS": "A002426"},
    terms=[1, 1, 3, 7, 19, 51, 141, 393, 1107, 3139, 8953, 25653],
)

Entry(
    id="trinomial-coefficients",
    title="Trinomial coefficients",
    formula="Sum(Sum(binomial(n, j)*binomial(j, k - j), (j, 0, n))*x**k, (k, 0, 2*n)) == (1 + x + x**2)**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="fine-numbers",
    title="Fine numbers",
    formula="Sum(f[n]*z**n, (n, 0, oo)) == 2/(1 + 2*z + sqrt(1 - 4*z))",
    where=["f[0] := 1", "f[n] := (catalan(n) - f[n - 1])/2", "Abs(z) <= 1/4"],
    note="They count the Dyck paths of length $2*n$ that have no peak of height 1.",
    refs={"OEIS": "A000957"},
    terms=[0, 1, 0, 1, 2, 6, 18, 57, 186, 622, 2120, 7338],
)

Entry(
    id="riordan-numbers",
    title="Riordan numbers",
    formula="Sum(Sum((-1)**(n - k)*binomial(n, k)*catalan(k), (k, 0, n))*z**n, (n, 0, oo)) == (1 + z - sqrt(1 - 2*z - 3*z**2))/(2*z*(1 + z))",
    where=["Abs(z) <= 1/3"],
    note="They count the Motzkin paths that have no level step on the axis.",
    refs={"OEIS": "A005043"},
    terms=[1, 0, 1, 1, 3, 6, 15, 36, 91, 232, 603, 1585],
)

Entry(
    id="directed-animals",
    title="Directed animals on the square lattice",
    formula="Sum(Sum(binomial(n - 1, k)*binomial(k, floor(k/2)), (k, 0, n - 1))*z**n, (n, 1, oo)) == (sqrt((1 + z)/(1 - 3*z)) - 1)/2",
    where=["Abs(z) < 1/3"],
    note="They count the directed clusters of $n$ sites that grow from one root.",
    refs={"OEIS": "A005773"},
    terms=[1, 1, 2, 5, 13, 35, 96, 267, 750, 2123, 6046, 17303, 49721],
)

Entry(
    id="rooted-planar-maps",
    title="Rooted planar maps (Tutte)",
    formula="Sum(2*3**n*catalan(n)*z**n/(n + 2), (n, 0, oo)) == ((1 - 12*z)**(3/2) - 1 + 18*z)/(54*z**2)",
    where=["Abs(z) <= 1/12"],
    note="They are counted by their edges.",
    refs={"OEIS": "A000168"},
    terms=[1, 2, 9, 54, 378, 2916, 24057, 208494, 1876446, 17399772],
)

Entry(
    id="quarter-plane-excursions",
    title="Excursions in the quarter plane",
    formula="Sum(binomial(2*n, 2*k)*catalan(k)*catalan(n - k), (k, 0, n)) == catalan(n)*catalan(n + 1)",
    where=["n in Integers", "n >= 0"],
    note="They count the closed walks of $2*n$ steps on the square lattice that stay in the first quadrant.",
    refs={"OEIS": "A005568"},
    terms=[1, 2, 10, 70, 588, 5544, 56628, 613470, 6952660, 81662152],
)

Entry(
    id="reciprocal-central-binomial",
    title="Reciprocals of the central binomial coefficients",
    formula="Sum(z**n/binomial(2*n, n), (n, 0, oo)) == 4/(4 - z) + 4*sqrt(z)*asin(sqrt(z)/2)/(4 - z)**(3/2)",
    where=["Abs(z) < 4"],
)
