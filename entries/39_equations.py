from gfdoc import Entry, Section

Section(
    id="series-by-their-equations",
    title="Trees by their equations",
    intro="Lagrange's expansion gives the coefficients of each.",
)

Entry(
    id="tree-function-equation",
    title="The tree function by its equation",
    formula="Sum(n**(n - 1)*(z**n/factorial(n)), (n, 1, oo)) == T(z)",
    where=["T(z) := z*exp(T(z))", "Formal(z)"],
)

Entry(
    id="fuss-catalan-equation",
    title="Fuss–Catalan numbers by their equation",
    formula="Sum(binomial(m*n, n)/((m - 1)*n + 1)*z**n, (n, 0, oo)) == B(z)",
    where=["B(z) := 1 + z*B(z)**m", "m in Integers", "m >= 1", "Formal(z)"],
)

Entry(
    id="raney-equation",
    title="Raney numbers by their equation",
    formula="Sum(r/(m*n + r)*binomial(m*n + r, n)*z**n, (n, 0, oo)) == B(z)**r",
    where=["B(z) := 1 + z*B(z)**m", "Formal(z)"],
)

Entry(
    id="quaternary-trees",
    title="Quaternary trees",
    formula="Sum(binomial(4*n, n)/(3*n + 1)*z**n, (n, 0, oo)) == B(z)",
    where=["B(z) := 1 + z*B(z)**4", "Formal(z)"],
    refs={"OEIS": "A002293"},
    terms=[1, 1, 4, 22, 140, 969, 7084, 53820, 420732, 3362260, 27343888],
)

Entry(
    id="pairs-of-ternary-trees",
    title="Pairs of ternary trees",
    formula="Sum(binomial(3*n + 1, n)/(n + 1)*z**n, (n, 0, oo)) == B(z)**2",
    where=["B(z) := 1 + z*B(z)**3", "Formal(z)"],
    refs={"OEIS": "A006013"},
    terms=[1, 2, 7, 30, 143, 728, 3876, 21318, 120175, 690690, 4032015],
)

Entry(
    id="polygon-dissections",
    title="Dissections into triangles and quadrilaterals",
    formula="Sum(1/(n + 1)*Sum(binomial(n + k, k)*binomial(k, n - k), (k, 0, n))*z**n, (n, 0, oo)) == A(z)",
    where=["A(z) := 1 + z*A(z)**2 + z**2*A(z)**3", "Formal(z)"],
    note="Of a convex polygon with $n + 2$ sides.",
    refs={"OEIS": "A001002"},
    terms=[1, 1, 3, 10, 38, 154, 654, 2871, 12925, 59345, 276835, 1308320],
)

Entry(
    id="secondary-structures",
    title="Secondary structures of RNA",
    formula="A(z) == (1 - z + z**2 - sqrt(1 - 2*z - z**2 - 2*z**3 + z**4))/(2*z**2)",
    where=["A(z) := 1 + z*A(z) + z**2*A(z)*(A(z) - 1)", "Formal(z)"],
    note="Motzkin paths with no peak.",
    refs={"OEIS": "A004148"},
    terms=[1, 1, 1, 2, 4, 8, 17, 37, 82, 185, 423, 978, 2283, 5373, 12735],
)

Entry(
    id="tree-like-polyhexes",
    title="Tree-like polyhexes",
    formula="A(z) == (1 - z - sqrt(1 - 6*z + 5*z**2))/(2*z)",
    where=["A(z) := 1 - z + z*A(z) + z*A(z)**2", "Formal(z)"],
    note="Rooted at an edge, by their hexagons; also the skew Dyck paths.",
    refs={"OEIS": "A002212"},
    terms=[1, 1, 3, 10, 36, 137, 543, 2219, 9285, 39587, 171369, 751236],
)

Entry(
    id="catalan-binomial-transform",
    title="Binomial transform of the Catalan numbers",
    formula="Sum(Sum(binomial(n, k)*catalan(k), (k, 0, n))*z**n, (n, 0, oo)) == (1 - sqrt((1 - 5*z)/(1 - z)))/(2*z)",
    where=["Formal(z)"],
    refs={"OEIS": "A007317"},
    terms=[1, 2, 5, 15, 51, 188, 731, 2950, 12235, 51822, 223191, 974427],
)

Entry(
    id="connected-noncrossing-graphs",
    title="Connected non-crossing graphs",
    formula="z*(1 + A(z)) == z + z**2 + 4*z**3 + 23*z**4 + 156*z**5 + 1162*z**6 + 9192*z**7 + O(z**8, (z, 0))",
    where=["A(z) := z*(1 + A(z))**3/(1 - A(z))", "Formal(z)"],
    note="On $n$ points of a circle.",
    refs={"OEIS": "A007297"},
    terms=[1, 1, 4, 23, 156, 1162, 9192, 75819, 644908, 5616182, 49826712],
)

Entry(
    id="total-partitions",
    title="Total partitions",
    formula="A(z) == z + z**2/factorial(2) + 4*(z**3/factorial(3)) + 26*(z**4/factorial(4)) + 236*(z**5/factorial(5)) + 2752*(z**6/factorial(6)) + O(z**7, (z, 0))",
    where=["A(z) := z + exp(A(z)) - 1 - A(z)", "A(0) := 0", "Formal(z)"],
    note="Schröder's fourth problem: phylogenetic trees with $n$ labelled leaves.",
    refs={"OEIS": "A000311"},
    terms=[0, 1, 1, 4, 26, 236, 2752, 39208, 660032, 12818912, 282137824],
)

Entry(
    id="labelled-series-parallel-networks",
    title="Labelled series-parallel networks",
    formula="A(z) == z + 2*(z**2/factorial(2)) + 8*(z**3/factorial(3)) + 52*(z**4/factorial(4)) + 472*(z**5/factorial(5)) + 5504*(z**6/factorial(6)) + O(z**7, (z, 0))",
    where=["A(z) := z + 2*(A(z) - log(1 + A(z)))", "A(0) := 0", "Formal(z)"],
    refs={"OEIS": "A006351"},
    terms=[1, 2, 8, 52, 472, 5504, 78416, 1320064, 25637824, 564275648],
)

Entry(
    id="alternating-trees",
    title="Alternating trees",
    formula="Sum(1/(2**n*(n + 1))*Sum(binomial(n + 1, k)*k**n, (k, 1, n + 1))*(z**n/factorial(n)), (n, 0, oo)) == A(z)",
    where=["A(z) := exp(z*(1 + A(z))/2)", "Formal(z)"],
    note="Labelled trees in which each vertex is above all its neighbours, or below them all.",
    refs={"OEIS": "A007889"},
    terms=[1, 1, 2, 7, 36, 246, 2104, 21652, 260720, 3598120, 56010096],
)
