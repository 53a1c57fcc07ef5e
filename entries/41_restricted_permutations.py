from gfdoc import Entry, Section

Section(id="restricted-permutations", title="Restricted permutations and nested sets")

Entry(
    id="permutations-without-successions",
    title="Permutations with no succession",
    formula="Sum((subfactorial(n + 1) + subfactorial(n))*(z**n/factorial(n)), (n, 0, oo)) == exp(-z)/(1 - z)**2",
    where=["Abs(z) < 1"],
    note="Of $n + 1$ things, with no $k$ followed by $k + 1$.",
    refs={"OEIS": "A000255"},
    terms=[1, 1, 3, 11, 53, 309, 2119, 16687, 148329, 1468457, 16019531],
)

Entry(
    id="hertzsprung-problem",
    title="Hertzsprung's problem",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == Sum(factorial(n)*(z*(1 - z)/(1 + z))**n, (n, 0, oo))",
    where=[
        "a[0] := 1",
        "a[1] := 1",
        "a[2] := 0",
        "a[3] := 0",
        "a[n] := (n + 1)*a[n - 1] - (n - 2)*a[n - 2] - (n - 5)*a[n - 3] + (n - 3)*a[n - 4]",
        "Formal(z)",
    ],
    note="Kings on a chessboard, one in each row and column, of which none attacks another.",
    refs={"OEIS": "A002464"},
    terms=[1, 1, 0, 0, 2, 14, 90, 646, 5242, 47622, 479306, 5296790],
)

Entry(
    id="permutations-without-short-cycles",
    title="Permutations with no cycle shorter than 3",
    formula="Sum(a[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(-z - z**2/2)/(1 - z)",
    where=["a[0] := 1", "a[1] := 0", "a[2] := 0", "a[n] := (n - 1)*a[n - 1] + (n - 1)*(n - 2)*a[n - 3]", "Abs(z) < 1"],
    refs={"OEIS": "A038205"},
    terms=[1, 0, 0, 2, 6, 24, 160, 1140, 8988, 80864, 809856, 8907480],
)

Entry(
    id="permutations-of-odd-order",
    title="Permutations with odd cycles only",
    formula="Sum(a[n]*(z**n/factorial(n)), (n, 0, oo)) == sqrt((1 + z)/(1 - z))",
    where=["a[0] := 1", "a[1] := 1", "a[n] := a[n - 1] + (n - 1)*(n - 2)*a[n - 2]", "Formal(z)"],
    refs={"OEIS": "A000246"},
    terms=[1, 1, 1, 3, 9, 45, 225, 1575, 11025, 99225, 893025, 9823275],
)

Entry(
    id="permutations-of-order-three",
    title="Permutations whose cube is the identity",
    formula="Sum(a[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(z + z**3/3)",
    where=["a[0] := 1", "a[1] := 1", "a[2] := 1", "a[n] := a[n - 1] + (n - 1)*(n - 2)*a[n - 3]"],
    refs={"OEIS": "A001470"},
    terms=[1, 1, 1, 3, 9, 21, 81, 351, 1233, 5769, 31041, 142011, 776601],
)

Entry(
    id="square-permutations",
    title="Permutations that have a square root",
    formula="sqrt((1 + z)/(1 - z))*Product(cosh(z**(2*k)/(2*k)), (k, 1, oo)) == 1 + z + z**2/factorial(2) + 3*(z**3/factorial(3)) + 12*(z**4/factorial(4)) + 60*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["Formal(z)"],
    refs={"OEIS": "A003483"},
    terms=[1, 1, 1, 3, 12, 60, 270, 1890, 14280, 128520, 1096200],
)

Entry(
    id="signed-permutations",
    title="Signed permutations",
    formula="Sum(factorial2(2*n)*(z**n/factorial(n)), (n, 0, oo)) == 1/(1 - 2*z)",
    where=["Abs(z) < 1/2"],
    note="The double factorials of the even numbers; the symmetries of the cube in $n$ dimensions.",
    refs={"OEIS": "A000165"},
    terms=[1, 2, 8, 48, 384, 3840, 46080, 645120, 10321920, 185794560],
)

Entry(
    id="partial-permutations",
    title="Partial permutations",
    formula="Sum(Sum(factorial(k)*binomial(n, k)**2, (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(z/(1 - z))/(1 - z)",
    where=["Abs(z) < 1"],
    note="The ways to put rooks on a square board so that none attacks another.",
    refs={"OEIS": "A002720"},
    terms=[1, 2, 7, 34, 209, 1546, 13327, 130922, 1441729, 17572114],
)

Entry(
    id="permutations-without-double-ascents",
    title="Permutations with no double ascent",
    formula="1/Sum(z**(3*n)/factorial(3*n) - z**(3*n + 1)/factorial(3*n + 1), (n, 0, oo)) == 1 + z + 2*(z**2/factorial(2)) + 5*(z**3/factorial(3)) + 17*(z**4/factorial(4)) + 70*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["Formal(z)"],
    refs={"OEIS": "A049774"},
    terms=[1, 1, 2, 5, 17, 70, 349, 2017, 13358, 99377, 822041, 7477162],
)

Entry(
    id="secant-numbers",
    title="Secant numbers",
    formula="Sum((-1)**n*euler(2*n)*(z**(2*n)/factorial(2*n)), (n, 0, oo)) == sec(z)",
    where=["Abs(z) < pi/2"],
    note="They count the alternating permutations of $2*n$ things.",
    refs={"OEIS": "A000364"},
    terms=[1, 1, 5, 61, 1385, 50521, 2702765, 199360981, 19391512145],
)

Entry(
    id="avoiding-1234",
    title="Permutations that avoid 1234",
    formula="Sum(1/((n + 1)**2*(n + 2))*Sum(binomial(2*k, k)*binomial(n + 1, k + 1)*binomial(n + 2, k + 1), (k, 0, n))*z**n, (n, 0, oo)) == (1 + 5*z - (1 - 9*z)**(3/4)*(1 - z)**(1/4)*hyper([-1/4, 3/4], [1], -64*z/((1 - z)*(1 - 9*z)**3)))/(6*z**2)",
    where=["Formal(z)"],
    note="As many as the vexillary permutations.",
    refs={"OEIS": "A005802"},
    terms=[1, 1, 2, 6, 23, 103, 513, 2761, 15767, 94359, 586590, 3763290],
)

Entry(
    id="avoiding-1342",
    title="Permutations that avoid 1342",
    formula="32*z/(1 + 20*z - 8*z**2 - (1 - 8*z)**(3/2)) == 1 + z + 2*z**2 + 6*z**3 + 23*z**4 + 103*z**5 + 512*z**6 + 2740*z**7 + O(z**8, (z, 0))",
    where=["Formal(z)"],
    note="Bóna's generating function.",
    refs={"OEIS": "A022558"},
    terms=[1, 1, 2, 6, 23, 103, 512, 2740, 15485, 91245, 555662, 3475090],
)

Entry(
    id="smooth-permutations",
    title="Smooth permutations",
    formula="(1 - 5*z + 3*z**2 + z**2*sqrt(1 - 4*z))/(1 - 6*z + 8*z**2 - 4*z**3) == 1 + z + 2*z**2 + 6*z**3 + 22*z**4 + 88*z**5 + 366*z**6 + 1552*z**7 + O(z**8, (z, 0))",
    where=["Formal(z)"],
    note="They avoid 3412 and 4231.",
    refs={"OEIS": "A032351"},
    terms=[1, 1, 2, 6, 22, 88, 366, 1552, 6652, 28696, 124310, 540040],
)

Entry(
    id="baxter-permutations",
    title="Baxter permutations",
    formula="2/(n*(n + 1)**2)*Sum(binomial(n + 1, k - 1)*binomial(n + 1, k)*binomial(n + 1, k + 1), (k, 1, n)) == hyper([-1 - n, -n, 1 - n], [2, 3], -1)",
    where=["n in Integers", "n >= 1"],
    refs={"OEIS": "A001181"},
    terms=[1, 1, 2, 6, 22, 92, 422, 2074, 10754, 58202, 326240, 1882960],
)

Entry(
    id="sets-of-lists",
    title="Sets of lists",
    formula="Sum(a[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(z/(1 - z))",
    where=["a[0] := 1", "a[1] := 1", "a[n] := (2*n - 1)*a[n - 1] - (n - 1)*(n - 2)*a[n - 2]", "Abs(z) < 1"],
    refs={"OEIS": "A000262"},
    terms=[1, 1, 3, 13, 73, 501, 4051, 37633, 394353, 4596553, 58941091],
)

Entry(
    id="lists-of-cycles",
    title="Lists of cycles",
    formula="Sum(Sum(factorial(k)*stirling1(n, k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == 1/(1 + log(1 - z))",
    where=["Abs(z) < 1 - 1/E"],
    refs={"OEIS": "A007840"},
    terms=[1, 1, 3, 14, 88, 694, 6578, 72792, 920904, 13109088, 207360912],
)

Entry(
    id="necklaces-of-sets",
    title="Necklaces of sets",
    formula="Sum(Sum(factorial(k)*stirling2(n + 1, k + 1), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(z)/(2 - exp(z))",
    where=["Abs(z) < log(2)"],
    note="Partitions of $n + 1$ things whose blocks are set in a ring.",
    refs={"OEIS": "A000629"},
    terms=[1, 2, 6, 26, 150, 1082, 9366, 94586, 1091670, 14174522],
)

Entry(
    id="partitions-of-set-partitions",
    title="Partitions of set partitions",
    formula="Sum(Sum(stirling2(n, k)*bell(k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(exp(exp(z) - 1) - 1)",
    where=["Formal(z)"],
    refs={"OEIS": "A000258"},
    terms=[1, 1, 3, 12, 60, 358, 2471, 19302, 167894, 1606137, 16733779],
)

Entry(
    id="partitions-into-odd-blocks",
    title="Set partitions into odd blocks",
    formula="exp(sinh(z)) == 1 + z + z**2/factorial(2) + 2*(z**3/factorial(3)) + 5*(z**4/factorial(4)) + 12*(z**5/factorial(5)) + O(z**6, (z, 0))",
    where=["Formal(z)"],
    refs={"OEIS": "A003724"},
    terms=[1, 1, 1, 2, 5, 12, 37, 128, 457, 1872, 8169, 37600, 188685],
)
