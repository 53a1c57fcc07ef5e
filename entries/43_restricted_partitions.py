from gfdoc import Entry, Section

Section(id="restricted-partitions", title="Restricted partitions and compositions")

Entry(
    id="partitions-without-ones",
    title="Partitions with no part 1",
    formula="1 + Sum((partition(n) - partition(n - 1))*q**n, (n, 1, oo)) == Product(1/(1 - q**n), (n, 2, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A002865"},
    terms=[1, 0, 1, 1, 2, 2, 4, 4, 7, 8, 12, 14, 21, 24, 34, 41, 55, 66],
)

Entry(
    id="partition-partial-sums",
    title="Partial sums of the partition numbers",
    formula="Sum(Sum(partition(k), (k, 0, n))*q**n, (n, 0, oo)) == 1/((1 - q)*qpochhammer(q, q))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000070"},
    terms=[1, 2, 4, 7, 12, 19, 30, 45, 67, 97, 139, 195, 272, 373, 508],
)

Entry(
    id="two-coloured-partitions",
    title="Partitions with parts of two colours",
    formula="Sum(Sum(partition(k)*partition(n - k), (k, 0, n))*q**n, (n, 0, oo)) == 1/qpochhammer(q, q)**2",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000712"},
    terms=[1, 2, 5, 10, 20, 36, 65, 110, 185, 300, 481, 752, 1165, 1770],
)

Entry(
    id="parts-in-all-partitions",
    title="The parts of all partitions",
    formula="Sum(n*q**n/qpochhammer(q, q, n), (n, 1, oo)) == 1/qpochhammer(q, q)*Sum(q**n/(1 - q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A006128"},
    terms=[0, 1, 3, 6, 12, 20, 35, 54, 86, 128, 192, 275, 399, 556, 780],
)

Entry(
    id="partitions-into-primes",
    title="Partitions into primes",
    formula="Product(1/(1 - q**prime(n)), (n, 1, oo)) == 1 + q**2 + q**3 + q**4 + 2*q**5 + 2*q**6 + 3*q**7 + 3*q**8 + 4*q**9 + O(q**10, (q, 0))",
    where=["Formal(q)"],
    refs={"OEIS": "A000607"},
    terms=[1, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 9, 10, 12, 14, 17, 19],
)

Entry(
    id="partitions-into-squares",
    title="Partitions into squares",
    formula="Product(1/(1 - q**(n**2)), (n, 1, oo)) == 1 + q + q**2 + q**3 + 2*q**4 + 2*q**5 + 2*q**6 + 2*q**7 + 3*q**8 + O(q**9, (q, 0))",
    where=["Formal(q)"],
    refs={"OEIS": "A001156"},
    terms=[1, 1, 1, 1, 2, 2, 2, 2, 3, 4, 4, 4, 5, 6, 6, 6, 8, 9, 10, 10],
)

Entry(
    id="making-change",
    title="Ways to make change",
    formula="1/((1 - q)*(1 - q**2)*(1 - q**5)*(1 - q**10)) == 1 + q + 2*q**2 + 2*q**3 + 3*q**4 + 4*q**5 + 5*q**6 + 6*q**7 + 7*q**8 + 8*q**9 + 11*q**10 + O(q**11, (q, 0))",
    where=["Formal(q)"],
    note="With coins of 1, 2, 5 and 10.",
    refs={"OEIS": "A000008"},
    terms=[1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 11, 12, 15, 16, 19, 22, 25, 28],
)

Entry(
    id="partitions-of-partitions",
    title="Partitions of partitions",
    formula="Product(1/(1 - q**n)**partition(n), (n, 1, oo)) == exp(Sum((1/qpochhammer(q**k, q**k) - 1)/k, (k, 1, oo)))",
    where=["Formal(q)"],
    refs={"OEIS": "A001970"},
    terms=[1, 1, 3, 6, 14, 27, 58, 111, 223, 424, 817, 1527],
)

Entry(
    id="conjugacy-classes-over-two",
    title="Conjugacy classes of invertible matrices modulo 2",
    formula="Product((1 - q**n)/(1 - 2*q**n), (n, 1, oo)) == 1 + q + 3*q**2 + 6*q**3 + 14*q**4 + 27*q**5 + 60*q**6 + 117*q**7 + O(q**8, (q, 0))",
    where=["Formal(q)"],
    refs={"OEIS": "A006951"},
    terms=[1, 1, 3, 6, 14, 27, 60, 117, 246, 490, 1002, 1998, 4053, 8088],
)

Entry(
    id="third-order-mock-theta",
    title="Ramanujan's mock theta function f",
    formula="Sum(q**(n**2)/qpochhammer(-q, q, n)**2, (n, 0, oo)) == 1 - Sum((-q)**n/qpochhammer(-q, q, n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    note="The partitions of even rank, less those of odd rank.",
    refs={"OEIS": "A000025"},
    terms=[1, 1, -2, 3, -3, 3, -5, 7, -6, 6, -10, 12, -11, 13, -17, 20],
)

Entry(
    id="carlitz-compositions",
    title="Carlitz compositions",
    formula="1/(1 - Sum(q**n/(1 + q**n), (n, 1, oo))) == 1 + q + q**2 + 3*q**3 + 4*q**4 + 7*q**5 + 14*q**6 + 23*q**7 + 39*q**8 + O(q**9, (q, 0))",
    where=["Formal(q)"],
    note="No two neighbouring parts are equal.",
    refs={"OEIS": "A003242"},
    terms=[1, 1, 1, 3, 4, 7, 14, 23, 39, 71, 124, 214, 378, 661, 1152],
)

Entry(
    id="compositions-into-distinct-parts",
    title="Compositions into distinct parts",
    formula="Sum(factorial(n)*q**(n*(n + 1)/2)/qpochhammer(q, q, n), (n, 0, oo)) == 1 + q + q**2 + 3*q**3 + 3*q**4 + 5*q**5 + 11*q**6 + 13*q**7 + 19*q**8 + O(q**9, (q, 0))",
    where=["Formal(q)"],
    refs={"OEIS": "A032020"},
    terms=[1, 1, 1, 3, 3, 5, 11, 13, 19, 27, 57, 65, 101, 133, 193, 351],
)

Entry(
    id="palindromic-compositions",
    title="Palindromic compositions",
    formula="Sum(2**floor(n/2)*q**n, (n, 0, oo)) == (1 + q)/(1 - 2*q**2)",
    where=["Abs(q) < 1/sqrt(2)"],
    refs={"OEIS": "A016116"},
    terms=[1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128, 256],
)

Entry(
    id="coprime-compositions",
    title="Compositions with no common factor",
    formula="Sum(Sum(mobius(n/d)*2**(d - 1), (d, Divisors(n)))*q**n, (n, 1, oo)) == Sum(mobius(n)*q**n/(1 - 2*q**n), (n, 1, oo))",
    where=["Abs(q) < 1/2"],
    refs={"OEIS": "A000740"},
    terms=[1, 1, 3, 6, 15, 27, 63, 120, 252, 495, 1023, 2010, 4095, 8127],
)

Entry(
    id="binary-bracelets",
    title="Binary bracelets",
    formula="1/2*(1 + (1 + q)**2/(1 - 2*q**2) - Sum(totient(n)/n*log(1 - 2*q**n), (n, 1, oo))) == 1 + 2*q + 3*q**2 + 4*q**3 + 6*q**4 + 8*q**5 + 13*q**6 + 18*q**7 + O(q**8, (q, 0))",
    where=["Formal(q)"],
    note="Necklaces of two colours that may be turned over.",
    refs={"OEIS": "A000029"},
    terms=[1, 2, 3, 4, 6, 8, 13, 18, 30, 46, 78, 126, 224, 380, 687, 1224],
)
