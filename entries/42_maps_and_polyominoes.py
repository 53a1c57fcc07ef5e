from gfdoc import Entry, Section

Section(id="maps-and-polyominoes", title="Maps, polyominoes and tilings")

Entry(
    id="nonseparable-maps",
    title="Non-separable planar maps",
    formula="Sum(2*factorial(3*n)/(factorial(n + 1)*factorial(2*n + 1))*z**n, (n, 0, oo)) == B(z)*(3 - B(z))",
    where=["B(z) := 1 + z*B(z)**3", "Formal(z)"],
    note="Rooted, with $n + 1$ edges; also the permutations that two passes through a stack will sort.",
    refs={"OEIS": "A000139"},
    terms=[2, 1, 2, 6, 22, 91, 408, 1938, 9614, 49335, 260130, 1402440],
)

Entry(
    id="planar-triangulations",
    title="Planar triangulations",
    formula="Sum(2*factorial(4*n + 1)/(factorial(n + 1)*factorial(3*n + 2))*z**n, (n, 0, oo)) == B(z)**2*(2 - B(z))",
    where=["B(z) := 1 + z*B(z)**4", "Formal(z)"],
    note="Rooted and simple, with $n + 3$ vertices; also the intervals of the Tamari lattice.",
    refs={"OEIS": "A000260"},
    terms=[1, 1, 3, 13, 68, 399, 2530, 16965, 118668, 857956, 6369883],
)

Entry(
    id="eulerian-maps",
    title="Eulerian planar maps",
    formula="1 + Sum(3*2**(n - 1)*catalan(n)/(n + 2)*z**n, (n, 1, oo)) == ((1 - 8*z)**(3/2) - 1 + 12*z + 8*z**2)/(32*z**2)",
    where=["Abs(z) <= 1/8"],
    note="Rooted, with $n$ edges.",
    refs={"OEIS": "A000257"},
    terms=[1, 1, 3, 12, 56, 288, 1584, 9152, 54912, 339456, 2149888],
)

Entry(
    id="cubic-maps",
    title="Bridgeless cubic planar maps",
    formula="Sum(2**(n + 1)*factorial(3*n)/(factorial(n)*factorial(2*n + 2))*z**n, (n, 0, oo)) == B(z)*(3 - B(z))/2",
    where=["B(z) := 1 + 2*z*B(z)**3", "Formal(z)"],
    note="Rooted, with $2*n$ vertices.",
    refs={"OEIS": "A000309"},
    terms=[1, 1, 4, 24, 176, 1456, 13056, 124032, 1230592, 12629760],
)

Entry(
    id="row-convex-polyominoes",
    title="Row-convex polyominoes",
    formula="Sum(a[n]*z**n, (n, 1, oo)) == z*(1 - z)**3/(1 - 5*z + 7*z**2 - 4*z**3)",
    where=[
        "a[1] := 1",
        "a[2] := 2",
        "a[3] := 6",
        "a[4] := 19",
        "a[n] := 5*a[n - 1] - 7*a[n - 2] + 4*a[n - 3]",
        "Formal(z)",
    ],
    note="By their area.",
    refs={"OEIS": "A001169"},
    terms=[1, 2, 6, 19, 61, 196, 629, 2017, 6466, 20727, 66441, 212980],
)

Entry(
    id="convex-polyominoes",
    title="Convex polyominoes",
    formula="z**2 + 2*z**3 + Sum(((2*n + 11)*4**n - 4*(2*n + 1)*binomial(2*n, n))*z**(n + 4), (n, 0, oo)) == z**2*(1 - 6*z + 11*z**2 - 4*z**3)/(1 - 4*z)**2 - 4*z**4/(1 - 4*z)**(3/2)",
    where=["Abs(z) < 1/4"],
    note="By half their perimeter.",
    refs={"OEIS": "A005436"},
    terms=[1, 2, 7, 28, 120, 528, 2344, 10416, 46160, 203680, 894312],
)

Entry(
    id="bargraphs",
    title="Bargraphs",
    formula="B(z) == (1 - 2*z - z**2 - sqrt(1 - 4*z + 2*z**2 + z**4))/(2*z)",
    where=["B(z) := z**2 + (2*z + z**2)*B(z) + z*B(z)**2", "Formal(z)"],
    note="By half their perimeter.",
    refs={"OEIS": "A082582"},
    terms=[1, 1, 1, 2, 5, 13, 35, 97, 275, 794, 2327, 6905, 20705, 62642],
)

Entry(
    id="stack-polyominoes",
    title="Stack polyominoes",
    formula="Sum(q**n*(1 - q**n)/qpochhammer(q, q, n)**2, (n, 1, oo)) == Sum((-1)**(n + 1)*q**(n*(n + 1)/2), (n, 1, oo))/qpochhammer(q, q)**2",
    where=["Abs(q) < 1"],
    note="By their area; also the unimodal compositions.",
    refs={"OEIS": "A001523"},
    terms=[1, 1, 2, 4, 8, 15, 27, 47, 79, 130, 209, 330, 512, 784, 1183],
)

Entry(
    id="parallelogram-polyominoes",
    title="Parallelogram polyominoes",
    formula="Sum((-1)**(n + 1)*q**(n*(n + 1)/2)*(1 - q**n)/qpochhammer(q, q, n)**2, (n, 1, oo))/Sum((-1)**n*q**(n*(n + 1)/2)/qpochhammer(q, q, n)**2, (n, 0, oo)) == q + 2*q**2 + 4*q**3 + 9*q**4 + 20*q**5 + 46*q**6 + 105*q**7 + 242*q**8 + O(q**9, (q, 0))",
    where=["Formal(q)"],
    note="By their area.",
    refs={"OEIS": "A006958"},
    terms=[1, 2, 4, 9, 20, 46, 105, 242, 557, 1285, 2964, 6842],
)

Entry(
    id="domino-tilings-three-wide",
    title="Domino tilings of a strip three wide",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == (1 - z)/(1 - 4*z + z**2)",
    where=["a[0] := 1", "a[1] := 3", "a[n] := 4*a[n - 1] - a[n - 2]", "Abs(z) < 2 - sqrt(3)"],
    note="The strip is $2*n$ long.",
    refs={"OEIS": "A001835"},
    terms=[1, 1, 3, 11, 41, 153, 571, 2131, 7953, 29681, 110771, 413403],
)

Entry(
    id="domino-tilings-four-wide",
    title="Domino tilings of a strip four wide",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == (1 - z**2)/(1 - z - 5*z**2 - z**3 + z**4)",
    where=[
        "a[0] := 1",
        "a[1] := 1",
        "a[2] := 5",
        "a[3] := 11",
        "a[n] := a[n - 1] + 5*a[n - 2] + a[n - 3] - a[n - 4]",
        "Formal(z)",
    ],
    refs={"OEIS": "A005178"},
    terms=[0, 1, 1, 5, 11, 36, 95, 281, 781, 2245, 6336, 18061, 51205],
)

Entry(
    id="alternating-sign-matrices",
    title="Alternating sign matrices",
    formula="Product(factorial(3*k + 1)/factorial(n + k), (k, 0, n - 1)) == Product(Product((n + i + j - 1)/(2*i + j - 1), (i, 1, j)), (j, 1, n))",
    where=["n in Integers", "n >= 0"],
    note="The Robbins numbers.",
    refs={"OEIS": "A005130"},
    terms=[1, 1, 2, 7, 42, 429, 7436, 218348, 10850216, 911835460],
)

Entry(
    id="boxed-plane-partitions",
    title="Plane partitions in a cube",
    formula="Product(Product((i + j + n - 1)/(i + j - 1), (i, 1, n)), (j, 1, n)) == Product(factorial(k)*factorial(k + 2*n)/factorial(k + n)**2, (k, 0, n - 1))",
    where=["n in Integers", "n >= 0"],
    note="MacMahon's formula; also the tilings of a regular hexagon by lozenges.",
    refs={"OEIS": "A008793"},
    terms=[1, 2, 20, 980, 232848, 267227532, 1478619421136, 39405996318420160],
)

Entry(
    id="gessel-walks",
    title="Gessel's walks",
    formula="Sum(16**n*rf(5/6, n)*rf(1/2, n)/(rf(5/3, n)*rf(2, n))*z**n, (n, 0, oo)) == (hyper([-1/2, -1/6], [2/3], 16*z) - 1)/(2*z)",
    where=["Abs(z) <= 1/16"],
    note="Closed walks of $2*n$ steps in a quadrant, to the east, west, north-east and south-west.",
    refs={"OEIS": "A135404"},
    terms=[1, 2, 11, 85, 782, 8004, 88044, 1020162, 12294260, 152787976],
)

Entry(
    id="kreweras-walks",
    title="Kreweras's walks",
    formula="Sum(4**n*factorial(3*n)/(factorial(n + 1)*factorial(2*n + 1))*z**n, (n, 0, oo)) == hyper([1/3, 2/3, 1], [3/2, 2], 27*z)",
    where=["Abs(z) <= 1/27"],
    note="Closed walks of $3*n$ steps in a quadrant, to the west, south and north-east.",
    refs={"OEIS": "A006335"},
    terms=[1, 2, 16, 192, 2816, 46592, 835584, 15876096, 315031552],
)

Entry(
    id="noncrossing-dyck-pairs",
    title="Pairs of Dyck paths that do not cross",
    formula="Sum((catalan(n)*catalan(n + 2) - catalan(n + 1)**2)*z**n, (n, 0, oo)) == hyper([1/2, 1, 3/2], [3, 4], 16*z)",
    where=["Abs(z) <= 1/16"],
    note="Also the chord diagrams in which no three chords all cross.",
    refs={"OEIS": "A005700"},
    terms=[1, 1, 3, 14, 84, 594, 4719, 40898, 379236, 3711916, 37975756],
)

Entry(
    id="weak-compositions-into-n-parts",
    title="Monotone maps",
    formula="Sum(binomial(2*n + 1, n)*z**n, (n, 0, oo)) == (1/sqrt(1 - 4*z) - 1)/(2*z)",
    where=["Abs(z) < 1/4"],
    note="From a chain of $n + 1$ things to itself.",
    refs={"OEIS": "A001700"},
    terms=[1, 3, 10, 35, 126, 462, 1716, 6435, 24310, 92378, 352716],
)
