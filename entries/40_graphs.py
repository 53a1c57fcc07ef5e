from gfdoc import Entry, Section

Section(
    id="graphs",
    title="Labelled graphs, digraphs and divergent series",
    intro="Most of these series converge nowhere but at 0. The formulas speak of their coefficients.",
)

Entry(
    id="labelled-graphs",
    title="Labelled graphs",
    formula="Sum(2**binomial(n, 2)*(z**n/factorial(n)), (n, 0, oo)) == G(z)",
    where=["G(z) := 1 + Integral(G(2*t), (t, 0, z))", "Formal(z)"],
    note="Also the tournaments; and, shifted by one, the domino tilings of the Aztec diamond.",
    refs={"OEIS": "A006125"},
    terms=[1, 1, 2, 8, 64, 1024, 32768, 2097152, 268435456, 68719476736],
)

Entry(
    id="connected-graphs",
    title="Connected labelled graphs",
    formula="1 + log(G(z)) == 1 + z + z**2/factorial(2) + 4*(z**3/factorial(3)) + 38*(z**4/factorial(4)) + 728*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["G(z) := Sum(2**binomial(n, 2)*(z**n/factorial(n)), (n, 0, oo))", "Formal(z)"],
    refs={"OEIS": "A001187"},
    terms=[1, 1, 1, 4, 38, 728, 26704, 1866256, 251548592, 66296291072],
)

Entry(
    id="graphs-without-isolated-vertices",
    title="Labelled graphs with no isolated vertex",
    formula="exp(-z)*G(z) == 1 + z**2/factorial(2) + 4*(z**3/factorial(3)) + 41*(z**4/factorial(4)) + 768*(z**5/factorial(5)) + 27449*(z**6/factorial(6)) + O(z**7, (z, 0))",
    where=["G(z) := Sum(2**binomial(n, 2)*(z**n/factorial(n)), (n, 0, oo))", "Formal(z)"],
    refs={"OEIS": "A006129"},
    terms=[1, 0, 1, 4, 41, 768, 27449, 1887284, 252522481, 66376424160],
)

Entry(
    id="strong-tournaments",
    title="Strongly connected tournaments",
    formula="1 - 1/G(z) == z + 2*(z**3/factorial(3)) + 24*(z**4/factorial(4)) + 544*(z**5/factorial(5)) + 22320*(z**6/factorial(6)) + 1677488*(z**7/factorial(7)) + O(z**8, (z, 0))",
    where=["G(z) := Sum(2**binomial(n, 2)*(z**n/factorial(n)), (n, 0, oo))", "Formal(z)"],
    refs={"OEIS": "A054946"},
    terms=[1, 0, 2, 24, 544, 22320, 1677488, 236522496, 64026088576],
)

Entry(
    id="two-coloured-graphs",
    title="Labelled graphs with two colours",
    formula="Sum(Sum(binomial(n, k)*2**(k*(n - k)), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == Sum(exp(2**n*z)*(z**n/factorial(n)), (n, 0, oo))",
    where=["Formal(z)"],
    note="No edge joins two vertices of one colour.",
    refs={"OEIS": "A047863"},
    terms=[1, 2, 6, 26, 162, 1442, 18306, 330626, 8488962, 309465602],
)

Entry(
    id="bipartite-graphs",
    title="Labelled bipartite graphs",
    formula="sqrt(Sum(Sum(binomial(n, k)*2**(k*(n - k)), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo))) == 1 + z + 2*(z**2/factorial(2)) + 7*(z**3/factorial(3)) + 41*(z**4/factorial(4)) + 376*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["Formal(z)"],
    note="The series under the root counts the graphs whose vertices are coloured in two colours.",
    refs={"OEIS": "A047864"},
    terms=[1, 1, 2, 7, 41, 376, 5177, 103237, 2922446, 116011231],
)

Entry(
    id="connected-digraphs",
    title="Weakly connected labelled digraphs",
    formula="log(Sum(2**(n*(n - 1))*(z**n/factorial(n)), (n, 0, oo))) == z + 3*(z**2/factorial(2)) + 54*(z**3/factorial(3)) + 3834*(z**4/factorial(4)) + 1027080*(z**5/factorial(5)) + 1067308488*(z**6/factorial(6)) + O(z**7, (z, 0))",
    where=["Formal(z)"],
    refs={"OEIS": "A003027"},
    terms=[1, 3, 54, 3834, 1027080, 1067308488, 4390480193904, 72022346388181584],
)

Entry(
    id="acyclic-digraphs",
    title="Labelled acyclic digraphs",
    formula="a[n] == factorial(n)*2**binomial(n, 2)*Coefficient(1/Sum((-z)**k/(factorial(k)*2**binomial(k, 2)), (k, 0, n)), z, n)",
    where=[
        "a[0] := 1",
        "a[n] := Sum((-1)**(k + 1)*binomial(n, k)*2**(k*(n - k))*a[n - k], (k, 1, n))",
        "n in Integers",
        "n >= 0",
    ],
    refs={"OEIS": "A003024"},
    terms=[1, 1, 3, 25, 543, 29281, 3781503, 1138779265, 783702329343],
)

Entry(
    id="labelled-forests",
    title="Forests of labelled trees",
    formula="exp(T(z) - T(z)**2/2) == 1 + z + 2*(z**2/factorial(2)) + 7*(z**3/factorial(3)) + 38*(z**4/factorial(4)) + 291*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["T(z) := z*exp(T(z))", "Formal(z)"],
    refs={"OEIS": "A001858"},
    terms=[1, 1, 2, 7, 38, 291, 2932, 36961, 561948, 10026505, 205608536],
)

Entry(
    id="unicyclic-graphs",
    title="Connected labelled graphs with one cycle",
    formula="Sum(factorial(n - 1)/2*Sum(n**k/factorial(k), (k, 0, n - 3))*(z**n/factorial(n)), (n, 1, oo)) == -(log(1 - T(z)) + T(z) + T(z)**2/2)/2",
    where=["T(z) := z*exp(T(z))", "Formal(z)"],
    refs={"OEIS": "A057500"},
    terms=[0, 0, 1, 15, 222, 3660, 68295, 1436568, 33779340, 880107840],
)

Entry(
    id="factorial-series",
    title="Euler's divergent series",
    formula="Sum(factorial(n)*z**n, (n, 0, oo)) == F(z)",
    where=["F(z) := 1 + z*F(z) + z**2*Derivative(F(z), z)", "Formal(z)"],
)

Entry(
    id="indecomposable-permutations",
    title="Indecomposable permutations",
    formula="Sum(a[n]*z**n, (n, 1, oo)) == 1 - 1/Sum(factorial(n)*z**n, (n, 0, oo))",
    where=["a[n] := factorial(n) - Sum(factorial(k)*a[n - k], (k, 1, n - 1))", "Formal(z)"],
    note="They map no shorter run 1, 2, …, $k$ to itself.",
    refs={"OEIS": "A003319"},
    terms=[1, 1, 1, 3, 13, 71, 461, 3447, 29093, 273343, 2829325],
)

Entry(
    id="indecomposable-chord-diagrams",
    title="Indecomposable chord diagrams",
    formula="2 - 1/Sum(factorial2(2*n - 1)*z**n, (n, 0, oo)) == 1 + z + 2*z**2 + 10*z**3 + 74*z**4 + 706*z**5 + 8162*z**6 + 110410*z**7 + O(z**8, (z, 0))",
    where=["Formal(z)"],
    note="Shifted by one, they count the rooted maps of any genus by their edges.",
    refs={"OEIS": "A000698"},
    terms=[1, 1, 2, 10, 74, 706, 8162, 110410, 1708394, 29752066],
)

Entry(
    id="connected-chord-diagrams",
    title="Connected chord diagrams",
    formula="Sum(c[n]*z**n, (n, 1, oo)) == C(z)",
    where=[
        "C(z) := z - C(z)**2 + 2*z*C(z)*Derivative(C(z), z)",
        "C(0) := 0",
        "c[1] := 1",
        "c[n] := (n - 1)*Sum(c[k]*c[n - k], (k, 1, n - 1))",
        "Formal(z)",
    ],
    refs={"OEIS": "A000699"},
    terms=[1, 1, 1, 4, 27, 248, 2830, 38232, 593859, 10401712, 202601898],
)

Entry(
    id="chord-diagrams-without-short-chords",
    title="Chord diagrams with no short chord",
    formula="Sum(a[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(sqrt(1 - 2*z) - 1)/sqrt(1 - 2*z)",
    where=["a[0] := 1", "a[1] := 0", "a[n] := (2*n - 1)*a[n - 1] + a[n - 2]", "Abs(z) <= 1/2"],
    note="Perfect matchings of $2*n$ points on a line that join no two neighbours.",
    refs={"OEIS": "A278990"},
    terms=[1, 0, 1, 5, 36, 329, 3655, 47844, 721315, 12310199, 234615096],
)

Entry(
    id="fishburn-numbers",
    title="Fishburn numbers",
    formula="Sum(qpochhammer(1 - z, 1 - z, n), (n, 0, oo)) == 1 + z + 2*z**2 + 5*z**3 + 15*z**4 + 53*z**5 + 217*z**6 + 1014*z**7 + O(z**8, (z, 0))",
    where=["Formal(z)"],
    note="They count the unlabelled interval orders, and the ascent sequences.",
    refs={"OEIS": "A022493"},
    terms=[1, 1, 2, 5, 15, 53, 217, 1014, 5335, 31240, 201608, 1422074],
)
