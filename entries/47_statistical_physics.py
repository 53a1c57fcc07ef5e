from gfdoc import Entry, Section

Section(id="statistical-physics", title="Fermi–Dirac functions, lattices, percolation and the Ising chain")

Entry(
    id="fermi-dirac-series",
    title="Fermi–Dirac function",
    formula="Sum((-1)**(n + 1)*z**n/n**s, (n, 1, oo)) == -bose(s, -z) == bose(s, z) - 2**(1 - s)*bose(s, z**2)",
    where=["Abs(z) < 1"],
    note="The density and pressure of an ideal Fermi gas, at the fugacity $z$.",
)

Entry(
    id="fermi-dirac-integral",
    title="Fermi–Dirac integral",
    formula="1/gamma(s)*Integral(z*t**(s - 1)/(exp(t) + z), (t, 0, oo)) == -bose(s, -z)",
    where=["re(s) > 0", "Abs(arg(1 + z)) < pi"],
)

Entry(
    id="sommerfeld-expansion",
    title="Sommerfeld's expansion at whole orders",
    formula="-bose(m, -exp(x)) - (-1)**m*bose(m, -exp(-x)) == 2*Sum((1 - 2**(1 - 2*k))*zeta(2*k)*x**(m - 2*k)/factorial(m - 2*k), (k, 0, floor(m/2)))",
    where=["m in Integers", "m >= 0", "Abs(im(x)) < pi"],
    note="For a degenerate Fermi gas $x$ is large, and the second term on the left is exponentially small.",
)

Entry(
    id="square-lattice-green-function",
    title="Green function of the square lattice",
    formula="1/pi*Integral(1/sqrt((1 - z*cos(theta)/2)**2 - z**2/4), (theta, 0, pi)) == 2/pi*elliptic_k(z**2)",
    where=["-1 < z < 1"],
    note="At the origin, after one of its two integrals is done.",
)

Entry(
    id="square-lattice-walks",
    title="Closed walks on the square lattice",
    formula="Sum(binomial(2*n, n)**2*z**n, (n, 0, oo)) == hyper([1/2, 1/2], [1], 16*z)",
    where=["Abs(z) < 1/16"],
    note="Of $2*n$ steps.",
    refs={"OEIS": "A002894"},
    terms=[1, 4, 36, 400, 4900, 63504, 853776, 11778624, 165636900],
)

Entry(
    id="honeycomb-lattice-walks",
    title="Closed walks on the honeycomb lattice",
    formula="Sum(Sum(binomial(n, k)**2*binomial(2*k, k), (k, 0, n))*z**n, (n, 0, oo)) == hyper([1/3, 2/3], [1], 27*z*(1 - z)**2/(1 + 3*z)**3)/(1 + 3*z)",
    where=["Formal(z)"],
    note="Of $2*n$ steps.",
    refs={"OEIS": "A002893"},
    terms=[1, 3, 15, 93, 639, 4653, 35169, 272835, 2157759, 17319837],
)

Entry(
    id="triangular-lattice-walks",
    title="Closed walks on the triangular lattice",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == hyper([1/3, 2/3], [1], 27*z**2*(1 + 2*z))",
    where=[
        "a[0] := 1",
        "a[1] := 0",
        "a[2] := 6",
        "a[n] := (n*(n - 1)*a[n - 1] + 24*(n - 1)**2*a[n - 2] + 36*(n - 1)*(n - 2)*a[n - 3])/n**2",
        "Formal(z)",
    ],
    refs={"OEIS": "A002898"},
    terms=[1, 0, 6, 12, 90, 360, 2040, 10080, 54810, 290640, 1588356],
)

Entry(
    id="domb-numbers",
    title="Closed walks on the diamond lattice",
    formula="Sum(Sum(binomial(n, k)**2*binomial(2*k, k)*binomial(2*n - 2*k, n - k), (k, 0, n))*z**n, (n, 0, oo)) == hyper([1/3, 1/2, 2/3], [1, 1], 108*z**2/(1 - 4*z)**3)/(1 - 4*z)",
    where=["Formal(z)"],
    note="The Domb numbers: the walks have $2*n$ steps.",
    refs={"OEIS": "A002895"},
    terms=[1, 4, 28, 256, 2716, 31504, 387136, 4951552, 65218204],
)

Entry(
    id="square-lattice-resistance",
    title="Resistance along a diagonal of the square lattice",
    formula="1/(2*pi)*Integral((1 - cos(2*n*theta))/sin(theta), (theta, 0, pi)) == 2/pi*Sum(1/(2*k - 1), (k, 1, n))",
    where=["n in Integers", "n >= 0"],
    note="Between sites that are $n$ diagonal steps apart, in a grid of unit resistors.",
)

Entry(
    id="spanning-tree-entropy",
    title="Entropy of spanning trees on the square lattice",
    formula="1/pi*Integral(acosh(2 - cos(theta)), (theta, 0, pi)) == 4*Catalan/pi",
    note="For each site. That of the dimers is a quarter of it.",
)

Entry(
    id="chain-percolation-clusters",
    title="Clusters in percolation on a chain",
    formula="Sum(n*(1 - p)**2*p**(n - 1)*z**n, (n, 1, oo)) == z*((1 - p)/(1 - p*z))**2",
    where=["Abs(p*z) < 1"],
    note="The size of the cluster of an occupied site, where each site is occupied with the probability $p$.",
)

Entry(
    id="chain-percolation-mean-size",
    title="Mean cluster size on a chain",
    formula="Sum(n**2*(1 - p)**2*p**(n - 1), (n, 1, oo)) == (1 + p)/(1 - p)",
    where=["Abs(p) < 1"],
)

Entry(
    id="ising-chain",
    title="Partition function of the open Ising chain",
    formula="2*Sum(binomial(n, k)*exp(K*(n - 2*k)), (k, 0, n)) == 2*(2*cosh(K))**n",
    where=["n in Integers", "n >= 0"],
    note="It has $n$ bonds of the strength $K$, and $k$ of them join unlike spins.",
)

Entry(
    id="ising-ring",
    title="Partition function of the Ising ring",
    formula="2*Sum(binomial(n, 2*k)*exp(K*(n - 4*k)), (k, 0, floor(n/2))) == (2*cosh(K))**n + (2*sinh(K))**n",
    where=["n in Integers", "n >= 0"],
    note="The two powers are those of the eigenvalues of its transfer matrix.",
)

Entry(
    id="ising-chain-susceptibility",
    title="Susceptibility of the Ising chain",
    formula="Sum(tanh(K)**Abs(n), (n, -oo, oo)) == exp(2*K)",
    where=["Abs(tanh(K)) < 1"],
    note="The sum of the correlations of one spin with all.",
)

Entry(
    id="hard-core-chain",
    title="The hard-core lattice gas on a chain",
    formula="Sum(Sum(binomial(n + 1 - k, k)*x**k, (k, 0, floor((n + 1)/2)))*z**n, (n, 0, oo)) == (1 + x*z)/(1 - z - x*z**2)",
    where=["Formal(z)"],
    note="It has $n$ sites, of which no two neighbours are occupied, and the fugacity $x$.",
)

Entry(
    id="ising-magnetisation",
    title="Spontaneous magnetisation of the square Ising lattice",
    formula="(1 - 16*z**2/(1 - z)**4)**(1/8) == 1 - 2*z**2 - 8*z**3 - 34*z**4 - 152*z**5 - 714*z**6 - 3472*z**7 + O(z**8, (z, 0))",
    where=["Formal(z)"],
    note="Onsager's and Yang's formula, as a series at low temperature: $z == exp(-4*K)$.",
    refs={"OEIS": "A002928"},
    terms=[1, 0, -2, -8, -34, -152, -714, -3472, -17318, -88048, -454378],
)
