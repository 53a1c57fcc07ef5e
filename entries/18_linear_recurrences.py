from gfdoc import Entry, Section

Section(
    id="linear-recurrences",
    title="Linear recurrences",
)

Entry(
    id="second-order-recurrence",
    title="Any recurrence of the second order",
    formula="Sum(u[n]*z**n, (n, 0, oo)) == (a + (b - p*a)*z)/(1 - p*z - q*z**2)",
    where=[
        "u[0] := a",
        "u[1] := b",
        "u[n] := p*u[n - 1] + q*u[n - 2]",
        "Abs(z*(p + sqrt(p**2 + 4*q))) < 2",
        "Abs(z*(p - sqrt(p**2 + 4*q))) < 2",
    ],
    note="These are Horadam's sequences. The disc reaches to the nearer zero of the denominator.",
)

Entry(
    id="linear-recurrence",
    title="Any linear recurrence with constant coefficients",
    formula="Sum(u[n]*z**n, (n, 0, oo)) == Sum((u[k] - Sum(c[j]*u[k - j], (j, 1, k)))*z**k, (k, 0, d - 1))/(1 - Sum(c[j]*z**j, (j, 1, d)))",
    where=[
        "u[n] := Piecewise((a[n], n < d), (Sum(c[j]*u[n - j], (j, 1, d)), True))",
        "Abs(z) < R",
    ],
    instances=[
        "d := 3; c[j] := -(-2)**j*binomial(3, j); a[n] := 2 - n**2; R := 1/2",
        "d := 4; c[j] := -(1/2)**j; a[n] := factorial(n); R := 2",
    ],
    note="$R$ is the distance to the nearest zero of the denominator.",
)

Entry(
    id="fibonacci-numbers",
    title="Fibonacci numbers",
    formula="Sum(fibonacci(n)*z**n, (n, 0, oo)) == z/(1 - z - z**2)",
    where=["Abs(z) < 1/GoldenRatio"],
    note="$fibonacci(n + 1)$ counts the tilings of a strip of length $n$ by squares and dominoes.",
    refs={"OEIS": "A000045"},
    terms=[0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89],
)

Entry(
    id="lucas-numbers",
    title="Lucas numbers",
    formula="Sum(lucas(n)*z**n, (n, 0, oo)) == (2 - z)/(1 - z - z**2)",
    where=["Abs(z) < 1/GoldenRatio"],
    note="They count the tilings of a ring of length $n$ by squares and dominoes.",
    refs={"OEIS": "A000032"},
    terms=[2, 1, 3, 4, 7, 11, 18, 29, 47, 76, 123, 199],
)

Entry(
    id="binet-formula",
    title="Binet's formula",
    formula="fibonacci(n) == (GoldenRatio**n - (1 - GoldenRatio)**n)/sqrt(5)",
    where=["n in Integers"],
)

Entry(
    id="fibonacci-exponential",
    title="Fibonacci numbers, exponential generating function",
    formula="Sum(fibonacci(n)*(z**n/factorial(n)), (n, 0, oo)) == 2/sqrt(5)*exp(z/2)*sinh(sqrt(5)*z/2)",
)

Entry(
    id="fibonacci-multisection",
    title="Fibonacci numbers in arithmetic progression",
    formula="Sum(fibonacci(m*n + r)*z**n, (n, 0, oo)) == (fibonacci(r) + (-1)**r*fibonacci(m - r)*z)/(1 - lucas(m)*z + (-1)**m*z**2)",
    where=["Abs(z) < GoldenRatio**(-m)", "m in Integers", "m >= 0", "r in Integers"],
)

Entry(
    id="fibonacci-squares",
    title="Squares of Fibonacci numbers",
    formula="Sum(fibonacci(n)**2*z**n, (n, 0, oo)) == z*(1 - z)/((1 + z)*(1 - 3*z + z**2))",
    where=["Abs(z) < 1/GoldenRatio**2"],
    refs={"OEIS": "A007598"},
    terms=[0, 1, 1, 4, 9, 25, 64, 169, 441, 1156, 3025, 7921, 20736],
)

Entry(
    id="fibonacci-convolution",
    title="Convolved Fibonacci numbers",
    formula="Sum(fibonacci(k)*fibonacci(n - k), (k, 0, n)) == (n*lucas(n) - fibonacci(n))/5",
    where=["n in Integers", "n >= 0"],
    refs={"OEIS": "A001629"},
    terms=[0, 0, 1, 2, 5, 10, 20, 38, 71, 130, 235, 420, 744, 1308, 2285],
)

Entry(
    id="fibonacci-diagonals",
    title="Shallow diagonals of Pascal's triangle",
    formula="Sum(binomial(n - k, k), (k, 0, floor(n/2))) == fibonacci(n + 1)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="catalan-fibonacci-identity",
    title="Catalan's and Cassini's identities",
    formula="fibonacci(n)**2 - fibonacci(n - r)*fibonacci(n + r) == (-1)**(n - r)*fibonacci(r)**2",
    where=["n in Integers", "r in Integers"],
    note="Cassini's is the case $r == 1$.",
)

Entry(
    id="fibonacci-polynomials",
    title="Fibonacci polynomials",
    formula="Sum(F[n]*z**n, (n, 0, oo)) == z/(1 - x*z - z**2)",
    where=[
        "F[0] := 0",
        "F[1] := 1",
        "F[n] := x*F[n - 1] + F[n - 2]",
        "Abs(z*(x + sqrt(x**2 + 4))) < 2",
        "Abs(z*(x - sqrt(x**2 + 4))) < 2",
    ],
)

Entry(
    id="pell-numbers",
    title="Pell numbers",
    formula="Sum(P[n]*z**n, (n, 0, oo)) == z/(1 - 2*z - z**2)",
    where=["P[0] := 0", "P[1] := 1", "P[n] := 2*P[n - 1] + P[n - 2]", "Abs(z) < sqrt(2) - 1"],
    note="The denominators of the convergents to $sqrt(2)$.",
    refs={"OEIS": "A000129"},
    terms=[0, 1, 2, 5, 12, 29, 70, 169, 408, 985, 2378, 5741],
)

Entry(
    id="pell-lucas-numbers",
    title="Pell–Lucas numbers",
    formula="Sum(((1 + sqrt(2))**n + (1 - sqrt(2))**n)*z**n, (n, 0, oo)) == 2*(1 - z)/(1 - 2*z - z**2)",
    where=["Abs(z) < sqrt(2) - 1"],
    note="Twice the numerators of the convergents to $sqrt(2)$.",
    refs={"OEIS": "A002203"},
    terms=[2, 2, 6, 14, 34, 82, 198, 478, 1154, 2786, 6726, 16238, 39202],
)

Entry(
    id="jacobsthal-numbers",
    title="Jacobsthal numbers",
    formula="Sum((2**n - (-1)**n)/3*z**n, (n, 0, oo)) == z/(1 - z - 2*z**2)",
    where=["Abs(z) < 1/2"],
    refs={"OEIS": "A001045"},
    terms=[0, 1, 1, 3, 5, 11, 21, 43, 85, 171, 341, 683, 1365, 2731, 5461],
)

Entry(
    id="mersenne-numbers",
    title="Mersenne numbers",
    formula="Sum((2**n - 1)*z**n, (n, 0, oo)) == z/((1 - z)*(1 - 2*z))",
    where=["Abs(z) < 1/2"],
    note="The moves that solve the Tower of Hanoi with $n$ discs.",
    refs={"OEIS": "A000225"},
    terms=[0, 1, 3, 7, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191],
)

Entry(
    id="tribonacci-numbers",
    title="Tribonacci numbers",
    formula="Sum(T[n]*z**n, (n, 0, oo)) == z**2/(1 - z - z**2 - z**3)",
    where=[
        "T[0] := 0",
        "T[1] := 0",
        "T[2] := 1",
        "T[n] := T[n - 1] + T[n - 2] + T[n - 3]",
        "Abs(z) + Abs(z)**2 + Abs(z)**3 < 1",
    ],
    refs={"OEIS": "A000073"},
    terms=[0, 0, 1, 1, 2, 4, 7, 13, 24, 44, 81, 149],
)

Entry(
    id="multinacci-numbers",
    title="Fibonacci numbers of higher order (tetranacci and beyond)",
    formula="Sum(u[n]*z**n, (n, 0, oo)) == (1 - z)/(1 - 2*z + z**(m + 1))",
    where=[
        "u[0] := 1",
        "u[n] := Sum(u[n - k], (k, 1, Min(m, n)))",
        "m in Integers",
        "m >= 1",
        "Sum(Abs(z)**k, (k, 1, m)) < 1",
    ],
    note="They count the compositions of $n$ into parts of at most $m$.",
)

Entry(
    id="padovan-numbers",
    title="Padovan numbers",
    formula="Sum(P[n]*z**n, (n, 0, oo)) == (1 - z**2)/(1 - z**2 - z**3)",
    where=["P[0] := 1", "P[1] := 0", "P[2] := 0", "P[n] := P[n - 2] + P[n - 3]", "Abs(z)**2 + Abs(z)**3 < 1"],
    refs={"OEIS": "A000931"},
    terms=[1, 0, 0, 1, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7, 9, 12, 16, 21, 28],
)

Entry(
    id="perrin-numbers",
    title="Perrin numbers",
    formula="Sum(P[n]*z**n, (n, 0, oo)) == (3 - z**2)/(1 - z**2 - z**3)",
    where=["P[0] := 3", "P[1] := 0", "P[2] := 2", "P[n] := P[n - 2] + P[n - 3]", "Abs(z)**2 + Abs(z)**3 < 1"],
    note="For $n >= 2$ they count the maximal independent sets of a cycle of length $n$.",
    refs={"OEIS": "A001608"},
    terms=[3, 0, 2, 3, 2, 5, 5, 7, 10, 12, 17, 22, 29, 39, 51, 68, 90],
)

Entry(
    id="narayana-cows",
    title="Narayana's cows",
    formula="Sum(Sum(binomial(n - 2*k, k), (k, 0, floor(n/3)))*z**n, (n, 0, oo)) == 1/(1 - z - z**3)",
    where=["Abs(z) + Abs(z)**3 < 1"],
    note="They count the compositions of $n$ into ones and threes.",
    refs={"OEIS": "A000930"},
    terms=[1, 1, 1, 2, 3, 4, 6, 9, 13, 19, 28, 41, 60, 88, 129, 189, 277],
)

Entry(
    id="compositions",
    title="Compositions into a given number of parts",
    formula="Sum(binomial(n - 1, k - 1)*z**n, (n, k, oo)) == (z/(1 - z))**k",
    where=["Abs(z) < 1", "k in Integers", "k >= 1"],
    note="The ways to write $n$ as an ordered sum of $k$ positive integers.",
)

Entry(
    id="powers-of-two",
    title="Powers of two",
    formula="Sum(2**n*z**n, (n, 0, oo)) == 1/(1 - 2*z)",
    where=["Abs(z) < 1/2"],
    note="A geometric series. They count the subsets of $n$ things.",
    refs={"OEIS": "A000079"},
    terms=[1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192],
)

Entry(
    id="powers-of-three",
    title="Powers of three",
    formula="Sum(3**n*z**n, (n, 0, oo)) == 1/(1 - 3*z)",
    where=["Abs(z) < 1/3"],
    note="A geometric series. They count the pairs of disjoint subsets.",
    refs={"OEIS": "A000244"},
    terms=[1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19683, 59049, 177147],
)

Entry(
    id="powers-of-four",
    title="Powers of four",
    formula="Sum(4**n*z**n, (n, 0, oo)) == 1/(1 - 4*z)",
    where=["Abs(z) < 1/4"],
    note="A geometric series. They count the walks of $n$ steps on the square lattice.",
    refs={"OEIS": "A000302"},
    terms=[1, 4, 16, 64, 256, 1024, 4096, 16384, 65536, 262144, 1048576],
)

Entry(
    id="hypercube-edges",
    title="Edges of the hypercube",
    formula="Sum(n*2**(n - 1)*z**n, (n, 0, oo)) == z/(1 - 2*z)**2",
    where=["Abs(z) < 1/2"],
    refs={"OEIS": "A001787"},
    terms=[0, 1, 4, 12, 32, 80, 192, 448, 1024, 2304, 5120, 11264, 24576],
)

Entry(
    id="even-fibonacci-numbers",
    title="Fibonacci numbers of even index",
    formula="Sum(fibonacci(2*n)*z**n, (n, 0, oo)) == z/(1 - 3*z + z**2)",
    where=["Abs(z) < 1/GoldenRatio**2"],
    note="They count the spanning trees of a fan.",
    refs={"OEIS": "A001906"},
    terms=[0, 1, 3, 8, 21, 55, 144, 377, 987, 2584, 6765, 17711, 46368],
)

Entry(
    id="odd-fibonacci-numbers",
    title="Fibonacci numbers of odd index",
    formula="Sum(fibonacci(2*n - 1)*z**n, (n, 0, oo)) == (1 - 2*z)/(1 - 3*z + z**2)",
    where=["Abs(z) < 1/GoldenRatio**2"],
    note="They count the directed column-convex polyominoes by area.",
    refs={"OEIS": "A001519"},
    terms=[1, 1, 2, 5, 13, 34, 89, 233, 610, 1597, 4181, 10946, 28657],
)

Entry(
    id="fibonacci-partial-sums",
    title="Partial sums of the Fibonacci numbers",
    formula="Sum((fibonacci(n + 2) - 1)*z**n, (n, 0, oo)) == z/((1 - z)*(1 - z - z**2))",
    where=["Abs(z) < 1/GoldenRatio"],
    refs={"OEIS": "A000071"},
    terms=[0, 0, 1, 2, 4, 7, 12, 20, 33, 54, 88, 143, 232, 376, 609, 986],
)

Entry(
    id="golden-rectangle-numbers",
    title="Golden rectangle numbers",
    formula="Sum(fibonacci(n)*fibonacci(n + 1)*z**n, (n, 0, oo)) == z/((1 + z)*(1 - 3*z + z**2))",
    where=["Abs(z) < 1/GoldenRatio**2"],
    note="The partial sums of the squares of the Fibonacci numbers.",
    refs={"OEIS": "A001654"},
    terms=[0, 1, 2, 6, 15, 40, 104, 273, 714, 1870, 4895, 12816, 33552],
)

Entry(
    id="tetranacci-numbers",
    title="Tetranacci numbers",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z**3/(1 - z - z**2 - z**3 - z**4)",
    where=[
        "a[0] := 0",
        "a[1] := 0",
        "a[2] := 0",
        "a[3] := 1",
        "a[n] := a[n - 1] + a[n - 2] + a[n - 3] + a[n - 4]",
        "Formal(z)",
    ],
    refs={"OEIS": "A000078"},
    terms=[0, 0, 0, 1, 1, 2, 4, 8, 15, 29, 56, 108, 208, 401, 773, 1490],
)

Entry(
    id="root-two-numerators",
    title="Numerators of the convergents to the square root of 2",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == (1 - z)/(1 - 2*z - z**2)",
    where=["a[0] := 1", "a[1] := 1", "a[n] := 2*a[n - 1] + a[n - 2]", "Abs(z) < sqrt(2) - 1"],
    note="The denominators are the Pell numbers.",
    refs={"OEIS": "A001333"},
    terms=[1, 1, 3, 7, 17, 41, 99, 239, 577, 1393, 3363, 8119, 19601],
)

Entry(
    id="root-three-denominators",
    title="Denominators of the convergents to the square root of 3",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z*(1 + z - z**2)/(1 - 4*z**2 + z**4)",
    where=["a[0] := 0", "a[1] := 1", "a[2] := 1", "a[3] := 3", "a[n] := 4*a[n - 2] - a[n - 4]", "Formal(z)"],
    refs={"OEIS": "A002530"},
    terms=[0, 1, 1, 3, 4, 11, 15, 41, 56, 153, 209, 571, 780, 2131, 2911],
)

Entry(
    id="root-three-numerators",
    title="Numerators of the convergents to the square root of 3",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == (1 + z - 2*z**2 + z**3)/(1 - 4*z**2 + z**4)",
    where=["a[0] := 1", "a[1] := 1", "a[2] := 2", "a[3] := 5", "a[n] := 4*a[n - 2] - a[n - 4]", "Formal(z)"],
    refs={"OEIS": "A002531"},
    terms=[1, 1, 2, 5, 7, 19, 26, 71, 97, 265, 362, 989, 1351, 3691, 5042],
)

Entry(
    id="balancing-numbers",
    title="Balancing numbers",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z/(1 - 6*z + z**2)",
    where=["a[0] := 0", "a[1] := 1", "a[n] := 6*a[n - 1] - a[n - 2]", "Abs(z) < 3 - 2*sqrt(2)"],
    note="Their squares are the triangular numbers that are square.",
    refs={"OEIS": "A001109"},
    terms=[0, 1, 6, 35, 204, 1189, 6930, 40391, 235416, 1372105, 7997214],
)

Entry(
    id="ladder-spanning-trees",
    title="Spanning trees of a ladder",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z/(1 - 4*z + z**2)",
    where=["a[0] := 0", "a[1] := 1", "a[n] := 4*a[n - 1] - a[n - 2]", "Abs(z) < 2 - sqrt(3)"],
    refs={"OEIS": "A001353"},
    terms=[0, 1, 4, 15, 56, 209, 780, 2911, 10864, 40545, 151316, 564719],
)
