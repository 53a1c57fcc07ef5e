from gfdoc import Entry, Section

Section(
    id="set-partitions",
    title="Set partitions",
)

Entry(
    id="stirling-second-kind-column",
    title="Stirling numbers of the second kind, by columns",
    formula="Sum(stirling2(n, k)*(z**n/factorial(n)), (n, k, oo)) == (exp(z) - 1)**k/factorial(k)",
    where=["k in Integers", "k >= 0"],
    note="They count the partitions of $n$ things into $k$ blocks.",
    refs={"DLMF": "26.8.12"},
)

Entry(
    id="stirling-second-kind-ordinary",
    title="Stirling numbers of the second kind, ordinary generating function",
    formula="Sum(stirling2(n, k)*z**n, (n, k, oo)) == Product(z/(1 - j*z), (j, 1, k))",
    where=["Abs(k*z) < 1", "k in Integers", "k >= 0"],
    refs={"DLMF": "26.8.11"},
)

Entry(
    id="stirling-second-kind",
    title="Stirling numbers of the second kind, in two variables",
    formula="Sum(Sum(stirling2(n, k)*x**k, (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(x*(exp(z) - 1))",
    refs={"DLMF": "26.8.13", "OEIS": "A048993"},
    terms=[1, 0, 1, 0, 1, 1, 0, 1, 3, 1, 0, 1, 7, 6, 1, 0, 1, 15, 25],
)

Entry(
    id="powers-in-falling-factorials",
    title="Powers in falling factorials",
    formula="Sum(stirling2(n, k)*ff(x, k), (k, 0, n)) == x**n",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.8.10"},
)

Entry(
    id="surjections",
    title="Surjections",
    formula="factorial(k)*stirling2(n, k) == Sum((-1)**(k - j)*binomial(k, j)*j**n, (j, 0, k))",
    where=["n in Integers", "n >= 0", "k in Integers", "k >= 0"],
    note="They count the maps of $n$ things onto $k$.",
)

Entry(
    id="stirling-second-kind-recurrence",
    title="Recurrence of the Stirling numbers of the second kind",
    formula="stirling2(n + 1, k) == k*stirling2(n, k) + stirling2(n, k - 1)",
    where=["n in Integers", "n >= 0", "k in Integers"],
    refs={"DLMF": "26.8.22"},
)

Entry(
    id="stirling-orthogonality",
    title="Orthogonality of the Stirling numbers",
    formula="Sum((-1)**(n - k)*stirling1(n, k)*stirling2(k, m), (k, 0, n)) == KroneckerDelta(m, n)",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0"],
    refs={"DLMF": "26.8.39"},
)

Entry(
    id="bell-numbers",
    title="Bell numbers",
    formula="Sum(bell(n)*(z**n/factorial(n)), (n, 0, oo)) == exp(exp(z) - 1)",
    note="They count the partitions of a set of $n$ things.",
    refs={"DLMF": "26.7.5", "OEIS": "A000110"},
    terms=[1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975, 678570],
)

Entry(
    id="dobinski-formula",
    title="Dobiński's formula",
    formula="bell(n) == Sum(stirling2(n, k), (k, 0, n)) == 1/E*Sum(k**n/factorial(k), (k, 0, oo))",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": ["26.7.2", "26.7.4"]},
)

Entry(
    id="bell-recurrence",
    title="Recurrence of the Bell numbers",
    formula="bell(n + 1) == Sum(binomial(n, k)*bell(k), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.7.6"},
)

Entry(
    id="spivey-formula",
    title="Spivey's formula for the Bell numbers",
    formula="bell(n + m) == Sum(Sum(j**(n - k)*stirling2(m, j)*binomial(n, k)*bell(k), (j, 0, m)), (k, 0, n))",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0"],
)

Entry(
    id="complementary-bell-numbers",
    title="Complementary Bell (Uppuluri–Carpenter) numbers",
    formula="Sum(Sum((-1)**k*stirling2(n, k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(1 - exp(z))",
    refs={"OEIS": "A000587"},
    terms=[1, -1, 0, 1, 1, -2, -9, -9, 50, 267, 413, -2180, -17731],
)

Entry(
    id="partitions-without-singletons",
    title="Set partitions without singletons",
    formula="Sum(Sum((-1)**(n - k)*binomial(n, k)*bell(k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(exp(z) - 1 - z)",
    refs={"OEIS": "A000296"},
    terms=[1, 0, 1, 1, 4, 11, 41, 162, 715, 3425, 17722, 98253, 580317],
)

Entry(
    id="fubini-numbers",
    title="Fubini (ordered Bell) numbers",
    formula="Sum(Sum(factorial(k)*stirling2(n, k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == 1/(2 - exp(z))",
    where=["Abs(z) < log(2)"],
    note="They count the results of a race of $n$ runners in which ties are allowed.",
    refs={"OEIS": "A000670"},
    terms=[1, 1, 3, 13, 75, 541, 4683, 47293, 545835, 7087261, 102247563, 1622632573],
)

Entry(
    id="lah-numbers",
    title="Lah numbers",
    formula="Sum(binomial(n - 1, k - 1)*factorial(n)/factorial(k)*(z**n/factorial(n)), (n, k, oo)) == 1/factorial(k)*(z/(1 - z))**k",
    where=["Abs(z) < 1", "k in Integers", "k >= 1"],
    note="They count the partitions of $n$ things into $k$ lists.",
)

Entry(
    id="lah-triangle",
    title="Lah numbers, in two variables",
    formula="1 + Sum(Sum(binomial(n - 1, k - 1)*factorial(n)/factorial(k)*x**k, (k, 1, n))*(z**n/factorial(n)), (n, 1, oo)) == exp(x*z/(1 - z))",
    where=["Abs(z) < 1"],
    note="For $x == 1$ they count the sets of lists.",
    refs={"OEIS": "A105278"},
    terms=[1, 2, 1, 6, 6, 1, 24, 36, 12, 1, 120, 240, 120, 20, 1, 720],
)

Entry(
    id="lah-connection",
    title="Rising factorials in falling factorials",
    formula="rf(x, n) == Sum(binomial(n - 1, k - 1)*factorial(n)/factorial(k)*ff(x, k), (k, 1, n))",
    where=["n in Integers", "n >= 1"],
)
