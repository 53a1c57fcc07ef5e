from gfdoc import Entry, Section

Section(
    id="permutations",
    title="Permutations",
)

Entry(
    id="factorial-numbers",
    title="Permutations (factorials)",
    formula="Sum(factorial(n)*(z**n/factorial(n)), (n, 0, oo)) == exp(Sum(factorial(n - 1)*(z**n/factorial(n)), (n, 1, oo))) == 1/(1 - z)",
    where=["Abs(z) < 1"],
    note="A permutation is a set of cycles, and there are $factorial(n - 1)$ cycles on $n$ labels.",
    refs={"OEIS": "A000142"},
    terms=[1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800],
)

Entry(
    id="stirling-first-kind-row",
    title="Stirling numbers of the first kind, by rows",
    formula="Sum(pm(1)**(n - k)*stirling1(n, k)*x**k, (k, 0, n)) == Signs(rf(x, n), ff(x, n))",
    where=["n in Integers", "n >= 0"],
    note="They count the permutations of $n$ things that have $k$ cycles. The lower sign gives the signed numbers.",
    refs={"DLMF": "26.8.7"},
)

Entry(
    id="stirling-first-kind-column",
    title="Stirling numbers of the first kind, by columns",
    formula="Sum(stirling1(n, k)*(z**n/factorial(n)), (n, k, oo)) == (-log(1 - z))**k/factorial(k)",
    where=["Abs(z) <= 1", "k in Integers", "k >= 0"],
    refs={"DLMF": "26.8.8"},
)

Entry(
    id="stirling-first-kind",
    title="Stirling numbers of the first kind, in two variables",
    formula="Sum(Sum(stirling1(n, k)*x**k, (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == (1 - z)**(-x)",
    where=["Abs(z) < 1"],
    refs={"DLMF": "26.8.9", "OEIS": "A132393"},
    terms=[1, 0, 1, 0, 1, 1, 0, 2, 3, 1, 0, 6, 11, 6, 1, 0, 24, 50, 35],
)

Entry(
    id="stirling-first-kind-recurrence",
    title="Recurrence of the Stirling numbers of the first kind",
    formula="stirling1(n + 1, k) == n*stirling1(n, k) + stirling1(n, k - 1)",
    where=["n in Integers", "n >= 0", "k in Integers"],
    refs={"DLMF": "26.8.18"},
)

Entry(
    id="two-cycle-permutations",
    title="Permutations with two cycles",
    formula="stirling1(n + 1, 2) == factorial(n)*harmonic(n)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.8.15", "OEIS": "A000254"},
    terms=[0, 1, 3, 11, 50, 274, 1764, 13068, 109584, 1026576, 10628640],
)

Entry(
    id="derangements",
    title="Derangements (subfactorials)",
    formula="Sum(subfactorial(n)*(z**n/factorial(n)), (n, 0, oo)) == exp(-z)/(1 - z)",
    where=["Abs(z) < 1"],
    note="They count the permutations that fix nothing.",
    refs={"OEIS": "A000166"},
    terms=[1, 0, 1, 2, 9, 44, 265, 1854, 14833, 133496, 1334961, 14684570],
)

Entry(
    id="derangement-sum",
    title="Derangements by inclusion and exclusion",
    formula="subfactorial(n) == factorial(n)*Sum((-1)**k/factorial(k), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.13.4"},
)

Entry(
    id="rencontres-numbers",
    title="Rencontres numbers",
    formula="Sum(Sum(binomial(n, k)*subfactorial(n - k)*x**k, (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp((x - 1)*z)/(1 - z)",
    where=["Abs(z) < 1"],
    note="They count the permutations of $n$ things that fix $k$.",
    refs={"OEIS": "A008290"},
    terms=[1, 0, 1, 1, 0, 1, 2, 3, 0, 1, 9, 8, 6, 0, 1, 44, 45, 20, 10],
)

Entry(
    id="arrangements",
    title="Arrangements",
    formula="Sum(Sum(ff(n, k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(z)/(1 - z)",
    where=["Abs(z) < 1"],
    note="They count the lists without repeats that can be drawn from $n$ things.",
    refs={"OEIS": "A000522"},
    terms=[1, 2, 5, 16, 65, 326, 1957, 13700, 109601, 986410, 9864101],
)

Entry(
    id="involutions",
    title="Involutions (telephone numbers)",
    formula="Sum(t[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(z + z**2/2)",
    where=["t[0] := 1", "t[1] := 1", "t[n] := t[n - 1] + (n - 1)*t[n - 2]"],
    note="They also count the standard Young tableaux with $n$ cells.",
    refs={"OEIS": "A000085"},
    terms=[1, 1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496, 35696],
)

Entry(
    id="perfect-matchings",
    title="Perfect matchings (double factorials)",
    formula="Sum(factorial2(2*n - 1)*(z**n/factorial(n)), (n, 0, oo)) == 1/sqrt(1 - 2*z)",
    where=["Abs(z) < 1/2"],
    note="They count the ways to pair off $2*n$ things.",
    refs={"OEIS": "A001147"},
    terms=[1, 1, 3, 15, 105, 945, 10395, 135135, 2027025, 34459425],
)

Entry(
    id="two-regular-graphs",
    title="Labelled graphs that are unions of cycles",
    formula="Sum(g[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(-z/2 - z**2/4)/sqrt(1 - z)",
    where=[
        "g[0] := 1",
        "g[1] := 0",
        "g[2] := 0",
        "g[n] := (n - 1)*g[n - 1] + binomial(n - 1, 2)*g[n - 3]",
        "Abs(z) < 1",
    ],
    note="Every vertex has degree 2.",
    refs={"OEIS": "A001205"},
    terms=[1, 0, 0, 1, 3, 12, 70, 465, 3507, 30016, 286884, 3026655],
)

Entry(
    id="eulerian-numbers",
    title="Eulerian numbers",
    formula="Sum(Sum(eulerian(n, k)*x**k, (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == (x - 1)/(x - exp((x - 1)*z))",
    where=["Abs(z*(x - 1)) < Abs(log(x))"],
    note="They count the permutations of $n$ things that have $k$ descents.",
    refs={"DLMF": "26.14.4", "OEIS": "A008292"},
    terms=[1, 1, 1, 1, 4, 1, 1, 11, 11, 1, 1, 26, 66, 26, 1, 1, 57, 302],
)

Entry(
    id="eulerian-explicit",
    title="Eulerian numbers, explicitly",
    formula="eulerian(n, k) == Sum((-1)**j*binomial(n + 1, j)*(k + 1 - j)**n, (j, 0, k))",
    where=["n in Integers", "n >= 0", "k in Integers", "k >= 0"],
    refs={"DLMF": "26.14.6"},
)

Entry(
    id="worpitzky-identity",
    title="Worpitzky's identity",
    formula="Sum(eulerian(n, k)*binomial(x + k, n), (k, 0, n)) == x**n",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.14.5"},
)

Entry(
    id="zigzag-numbers",
    title="Zigzag numbers (André's alternating permutations)",
    formula="Sum(A[n]*(z**n/factorial(n)), (n, 0, oo)) == sec(z) + tan(z)",
    where=[
        "A[0] := 1",
        "A[1] := 1",
        "A[n] := 1/2*Sum(binomial(n - 1, k)*A[k]*A[n - 1 - k], (k, 0, n - 1))",
        "Abs(z) < pi/2",
    ],
    note="They count the permutations that rise and fall in turn.",
    refs={"OEIS": "A000111"},
    terms=[1, 1, 1, 2, 5, 16, 61, 272, 1385, 7936, 50521, 353792],
)

Entry(
    id="mahonian-numbers",
    title="Permutations by inversions (Mahonian numbers)",
    formula="Sum(M[n, k]*q**k, (k, 0, n*(n - 1)/2)) == qpochhammer(q, q, n)/(1 - q)**n",
    where=[
        "M[0, k] := KroneckerDelta(k, 0)",
        "M[n, k] := Sum(M[n - 1, k - j], (j, 0, Min(k, n - 1)))",
        "n in Integers",
        "n >= 0",
    ],
)

Entry(
    id="menage-numbers",
    title="Ménage numbers (Touchard's formula)",
    formula="U[n] == Sum((-1)**k*2*n/(2*n - k)*binomial(2*n - k, k)*factorial(n - k), (k, 0, n))",
    where=[
        "U[2] := 0",
        "U[3] := 1",
        "U[n] := n*U[n - 1] + (n*U[n - 2] - 4*(-1)**n)/(n - 2)",
        "n in Integers",
        "n >= 2",
    ],
    note="They count the ways to seat $n$ husbands at a round table, none beside his wife, once the wives have "
    "taken every other chair.",
    refs={"OEIS": "A000179"},
    terms=[1, -1, 0, 1, 2, 13, 80, 579, 4738, 43387, 439792, 4890741],
)
