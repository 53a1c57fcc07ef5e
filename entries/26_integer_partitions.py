from gfdoc import Entry, Section

Section(
    id="integer-partitions",
    title="Integer partitions",
)

Entry(
    id="partition-numbers",
    title="The partition function (Euler's product)",
    formula="Sum(partition(n)*q**n, (n, 0, oo)) == Product(1/(1 - q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.14.3", "OEIS": "A000041"},
    terms=[1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56],
)

Entry(
    id="pentagonal-number-theorem",
    title="Euler's pentagonal number theorem",
    formula="Product(1 - q**n, (n, 1, oo)) == Sum((-1)**n*q**(n*(3*n - 1)/2), (n, -oo, oo))",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.14.4", "OEIS": "A010815"},
    terms=[1, -1, -1, 0, 0, 1, 0, 1, 0, 0, 0, 0, -1, 0, 0, -1, 0, 0, 0],
)

Entry(
    id="partition-recurrence",
    title="Euler's recurrence for the partitions",
    formula="partition(n) == Sum((-1)**(k + 1)*(partition(n - k*(3*k - 1)/2) + partition(n - k*(3*k + 1)/2)), (k, 1, n))",
    where=["n in Integers", "n >= 1"],
    note="There is no partition of a negative number.",
    refs={"DLMF": "27.14.6"},
)

Entry(
    id="partition-divisor-recurrence",
    title="Partitions and sums of divisors",
    formula="n*partition(n) == Sum(divisor_sigma(k)*partition(n - k), (k, 1, n))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="distinct-parts",
    title="Partitions into distinct parts, and into odd parts",
    formula="Product(1 + q**n, (n, 1, oo)) == Product(1/(1 - q**(2*n - 1)), (n, 1, oo)) == Sum(q**(n*(n + 1)/2)/qpochhammer(q, q, n), (n, 0, oo))",
    where=["Abs(q) < 1"],
    refs={"DLMF": "26.10.2", "OEIS": "A000009"},
    terms=[1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10, 12],
)

Entry(
    id="glaisher-theorem",
    title="Glaisher's theorem",
    formula="Product(Sum(q**(k*n), (k, 0, m - 1)), (n, 1, oo)) == qpochhammer(q**m, q**m)/qpochhammer(q, q)",
    where=["Abs(q) < 1", "m in Integers", "m >= 1"],
    note="As many partitions have no part $m$ times or more as have no part that $m$ divides.",
)

Entry(
    id="self-conjugate-partitions",
    title="Self-conjugate partitions",
    formula="Sum(q**(n**2)/qpochhammer(q**2, q**2, n), (n, 0, oo)) == Product(1 + q**(2*n - 1), (n, 1, oo))",
    where=["Abs(q) < 1"],
    note="They are as many as the partitions into distinct odd parts.",
    refs={"OEIS": "A000700"},
    terms=[1, 1, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 5, 5, 5, 6],
)

Entry(
    id="durfee-square",
    title="Partitions by their Durfee square",
    formula="Sum(q**(n**2)/qpochhammer(q, q, n)**2, (n, 0, oo)) == 1/qpochhammer(q, q)",
    where=["Abs(q) < 1"],
)

Entry(
    id="bounded-parts",
    title="Partitions into parts of bounded size",
    formula="Sum(p[n, m]*q**n, (n, 0, oo)) == 1/qpochhammer(q, q, m)",
    where=[
        "p[n, k] := Piecewise((1, n == 0), (0, n < 0 or k == 0), (p[n, k - 1] + p[n - k, k], True))",
        "Abs(q) < 1",
        "m in Integers",
        "m >= 0",
    ],
    note="As many partitions have at most $m$ parts.",
    refs={"DLMF": "26.9.5"},
)

Entry(
    id="three-part-partitions",
    title="Partitions into at most three parts",
    formula="Sum(floor(((n + 3)**2 + 6)/12)*q**n, (n, 0, oo)) == 1/((1 - q)*(1 - q**2)*(1 - q**3))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A001399"},
    terms=[1, 1, 2, 3, 4, 5, 7, 8, 10, 12, 14, 16, 19, 21, 24, 27, 30, 33],
)

Entry(
    id="overpartitions",
    title="Overpartitions",
    formula="Product((1 + q**n)/(1 - q**n), (n, 1, oo)) == 1/Sum((-1)**n*q**(n**2), (n, -oo, oo))",
    where=["Abs(q) < 1"],
    note="The first part of each size may be marked.",
    refs={"OEIS": "A015128"},
    terms=[1, 2, 4, 8, 14, 24, 40, 64, 100, 154, 232, 344, 504, 728, 1040],
)

Entry(
    id="plane-partitions",
    title="Plane partitions (MacMahon)",
    formula="Sum(a[n]*q**n, (n, 0, oo)) == Product(1/(1 - q**n)**n, (n, 1, oo))",
    where=["a[0] := 1", "a[n] := 1/n*Sum(divisor_sigma(k, 2)*a[n - k], (k, 1, n))", "Abs(q) < 1"],
    refs={"DLMF": "26.12.20", "OEIS": "A000219"},
    terms=[1, 1, 3, 6, 13, 24, 48, 86, 160, 282, 500, 859, 1479, 2485],
)

Entry(
    id="binary-partitions",
    title="Partitions into powers of two",
    formula="Sum(b[n]*q**n, (n, 0, oo)) == Product(1/(1 - q**(2**n)), (n, 0, oo))",
    where=["b[0] := 1", "b[n] := Sum(b[k], (k, 0, floor(n/2)))", "Abs(q) < 1"],
    refs={"OEIS": "A018819"},
    terms=[1, 1, 2, 2, 4, 4, 6, 6, 10, 10, 14, 14, 20, 20, 26, 26, 36, 36],
)

Entry(
    id="thue-morse-product",
    title="Thue–Morse signs",
    formula="Sum(t[n]*q**n, (n, 0, oo)) == Product(1 - q**(2**n), (n, 0, oo))",
    where=["t[0] := 1", "t[n] := (-1)**n*t[floor(n/2)]", "Abs(q) < 1"],
    note="The sign is minus where $n$ has an odd number of ones in binary.",
    refs={"OEIS": "A106400"},
    terms=[1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1, -1, -1, 1, -1],
)

Entry(
    id="ramanujan-partition-identity",
    title="Ramanujan's identity for partitions modulo 5",
    formula="Sum(partition(5*n + 4)*q**n, (n, 0, oo)) == 5*qpochhammer(q**5, q**5)**5/qpochhammer(q, q)**6",
    where=["Abs(q) < 1"],
)

Entry(
    id="schur-partition-theorem",
    title="Schur's partition theorem, the products",
    formula="Product((1 + q**(3*n - 1))*(1 + q**(3*n - 2)), (n, 1, oo)) == 1/(qpochhammer(q, q**6)*qpochhammer(q**5, q**6))",
    where=["Abs(q) < 1"],
    note="As many partitions have distinct parts that 3 does not divide as have all their parts next to a multiple"
    " of 6.",
    refs={"OEIS": "A003105"},
    terms=[1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14],
)
