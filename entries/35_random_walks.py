from gfdoc import Entry, Section

Section(
    id="random-walks",
    title="Random walks, branching and clusters",
    intro="A walk on the line steps right with probability $p$ and left with probability $1 - p$.",
)

Entry(
    id="walk-position",
    title="Position of a simple random walk",
    formula="Sum(binomial(n, k)*p**k*(1 - p)**(n - k)*z**(2*k - n), (k, 0, n)) == (p*z + (1 - p)/z)**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="walk-return",
    title="Return of a walk to its origin",
    formula="Sum(binomial(2*n, n)*(p*(1 - p))**n*z**(2*n), (n, 0, oo)) == 1/sqrt(1 - 4*p*(1 - p)*z**2)",
    where=["Abs(4*p*(1 - p)*z**2) < 1"],
)

Entry(
    id="walk-first-return",
    title="First return of a walk",
    formula="Sum(binomial(2*n, n)/(2*n - 1)*(p*(1 - p))**n*z**(2*n), (n, 1, oo)) == 1 - sqrt(1 - 4*p*(1 - p)*z**2)",
    where=["Abs(4*p*(1 - p)*z**2) <= 1"],
)

Entry(
    id="walk-first-passage",
    title="First passage of a walk (the hitting time theorem)",
    formula="Sum(m/(2*n + m)*binomial(2*n + m, n)*p**(n + m)*(1 - p)**n*z**(2*n + m), (n, 0, oo)) == ((1 - sqrt(1 - 4*p*(1 - p)*z**2))/(2*(1 - p)*z))**m",
    where=["Abs(4*p*(1 - p)*z**2) <= 1", "m in Integers", "m >= 1"],
    note="The time at which it first stands $m$ steps to the right.",
)

Entry(
    id="walk-return-probability",
    title="Probability that a walk ever returns",
    formula="Sum(binomial(2*n, n)/(2*n - 1)*(p*(1 - p))**n, (n, 1, oo)) == 1 - Abs(2*p - 1)",
    where=["0 <= p <= 1"],
)

Entry(
    id="walk-green-function",
    title="Green's function of the symmetric walk",
    formula="Sum(binomial(2*n + m, n)*(z/2)**(2*n + m), (n, 0, oo)) == 1/sqrt(1 - z**2)*((1 - sqrt(1 - z**2))/z)**m",
    where=["Abs(z) < 1", "m in Integers", "m >= 0"],
    note="The probabilities of standing $m$ steps from the origin.",
)

Entry(
    id="sparre-andersen-theorem",
    title="Survival of a symmetric walk (Sparre Andersen)",
    formula="Sum(binomial(2*n, n)*z**n/4**n, (n, 0, oo)) == exp(Sum(z**n/(2*n), (n, 1, oo)))",
    where=["Abs(z) < 1"],
    note="The probability that $n$ steps of any symmetric, continuous distribution all leave the walk above its start.",
)

Entry(
    id="discrete-arcsine-law",
    title="Discrete arcsine law",
    formula="Sum(Sum(binomial(2*k, k)*binomial(2*n - 2*k, n - k)*x**k, (k, 0, n))*z**n/4**n, (n, 0, oo)) == 1/(sqrt(1 - z)*sqrt(1 - x*z))",
    where=["Abs(z) < 1", "Abs(x*z) < 1"],
    note="The probability that a symmetric walk spends $2*k$ of its first $2*n$ steps on the right.",
)

Entry(
    id="gamblers-ruin",
    title="Gambler's ruin, duration of a fair game",
    formula="Sum(f[n, a]*z**n, (n, 0, oo)) == chebyshevu(N - a - 1, 1/z)/chebyshevu(N - 1, 1/z)",
    where=[
        "f[n, k] := Piecewise((KroneckerDelta(n, 0), k == 0), (0, n == 0 or k == N), ((f[n - 1, k - 1] + f[n - 1, k + 1])/2, True))",
        "a in Integers",
        "N in Integers",
        "0 < a < N",
        "Abs(z)*cos(pi/N) < 1",
    ],
    note="The probability of ruin at step $n$ for a player who starts with $a$ coins and would stop at $N$.",
)

Entry(
    id="square-lattice-return",
    title="Return on the square lattice",
    formula="Sum(binomial(2*n, n)**2*(z/4)**(2*n), (n, 0, oo)) == 2/pi*elliptic_k(z**2)",
    where=["Abs(z) <= 1", "z**2 != 1"],
)

Entry(
    id="honeycomb-lattice-return",
    title="Closed walks on the honeycomb lattice",
    formula="Sum(Sum(binomial(n, k)**2*binomial(2*k, k), (k, 0, n))*z**n, (n, 0, oo)) == 1/(1 + 3*z)*hyper([1/3, 2/3], [1], 27*z*(1 - z)**2/(1 + 3*z)**3)",
    where=["Abs(z) < 1/9"],
    note="They are counted by half their length.",
)

Entry(
    id="bcc-lattice-return",
    title="Return on the body-centred cubic lattice",
    formula="Sum(binomial(2*n, n)**3*(z/8)**(2*n), (n, 0, oo)) == (2/pi*elliptic_k((1 - sqrt(1 - z**2))/2))**2",
    where=["Abs(z) <= 1"],
)

Entry(
    id="watson-integral",
    title="Visits to the origin of the body-centred cubic lattice (Watson)",
    formula="Sum(binomial(2*n, n)**3/64**n, (n, 0, oo)) == gamma(1/4)**4/(4*pi**3)",
)

Entry(
    id="cubic-lattice-walks",
    title="Closed walks on the simple cubic lattice",
    formula="Sum(binomial(2*n, n)*Sum(binomial(n, k)**2*binomial(2*k, k), (k, 0, n))*(z**(2*n)/factorial(2*n)), (n, 0, oo)) == besseli(0, 2*z)**3",
    refs={"OEIS": "A002896"},
    terms=[1, 6, 90, 1860, 44730, 1172556, 32496156, 936369720],
)

Entry(
    id="bethe-lattice-return",
    title="Closed walks on the Bethe lattice (Kesten, McKay)",
    formula="1 + Sum(Sum(k/(2*n - k)*binomial(2*n - k, n)*c**k*(c - 1)**(n - k), (k, 1, n))*z**n, (n, 1, oo)) == 2*(c - 1)/(c - 2 + c*sqrt(1 - 4*(c - 1)*z))",
    where=["c >= 2", "Abs(4*(c - 1)*z) < 1"],
    note="Each site has $c$ neighbours, and the walks have $2*n$ steps.",
)

Entry(
    id="borel-distribution",
    title="Total progeny with Poisson offspring (Borel)",
    formula="Sum(exp(-mu*n)*(mu*n)**(n - 1)/factorial(n)*z**n, (n, 1, oo)) == -LambertW(-mu*exp(-mu)*z)/mu",
    where=["Abs(mu*exp(1 - mu)*z) <= 1"],
    note="Also the sizes of the clusters of a random graph of mean degree $mu$. At $z == 1$ it is the probability "
    "of extinction.",
)

Entry(
    id="otter-dwass-formula",
    title="Total progeny of a branching process (Otter, Dwass)",
    formula="Coefficient(Inverse(h(x), (x, 0), z)**k, z, n) == k/n*Coefficient(f(x)**n, x, n - k)",
    where=["h(x) := x/f(x)", "k in Integers", "k >= 1", "n in Integers", "n >= 1"],
    instances=["f(x) := (1 + x)**2/4", "f(x) := 2/(3 - x)", "f(x) := 1/2 + x/3 + x**3/6"],
    note="The probability that $k$ ancestors have $n$ descendants in all, themselves included, where $f$ generates"
    " the offspring.",
)

Entry(
    id="critical-geometric-branching",
    title="Generations of a critical branching process",
    formula="t/(t + 1) + Sum(t**(n - 1)/(t + 1)**(n + 1)*z**n, (n, 1, oo)) == (t - (t - 1)*z)/(t + 1 - t*z)",
    where=["t in Integers", "t >= 1", "Abs(t*z) < t + 1"],
    note="The size of generation $t$, where each has $k$ offspring with probability $2**(-k - 1)$.",
)

Entry(
    id="bethe-branch-clusters",
    title="Cluster sizes on a branch of the binary tree",
    formula="Sum(catalan(n)*p**(n - 1)*(1 - p)**(n + 1)*z**n, (n, 1, oo)) == (1 - 2*p*(1 - p)*z - sqrt(1 - 4*p*(1 - p)*z))/(2*p**2*z)",
    where=["Abs(4*p*(1 - p)*z) <= 1"],
    note="Each bond is open with probability $p$; the threshold of percolation is one half.",
)

Entry(
    id="bethe-lattice-clusters",
    title="Cluster sizes on the Bethe lattice (Flory, Fisher and Essam)",
    formula="Sum(c/((c - 2)*n + 2)*binomial((c - 1)*n, n - 1)*p**(n - 1)*(1 - p)**((c - 2)*n + 2), (n, 1, oo)) == 1",
    where=["c in Integers", "c >= 2", "0 <= p < 1/(c - 1)"],
    note="The probability that a site with $c$ neighbours lies in a cluster of $n$ sites. Below the threshold "
    "every cluster is finite.",
)

Entry(
    id="bethe-mean-cluster-size",
    title="Mean cluster size on the Bethe lattice",
    formula="Sum(n*c/((c - 2)*n + 2)*binomial((c - 1)*n, n - 1)*p**(n - 1)*(1 - p)**((c - 2)*n + 2), (n, 1, oo)) == (1 + p)/(1 - (c - 1)*p)",
    where=["c in Integers", "c >= 2", "0 <= p < 1/(c - 1)"],
)

Entry(
    id="bethe-percolation-probability",
    title="Percolation probability on the Bethe lattice with three neighbours",
    formula="1 - Sum(3/(n + 2)*binomial(2*n, n - 1)*p**(n - 1)*(1 - p)**(n + 2), (n, 1, oo)) == Piecewise((0, p <= 1/2), (1 - ((1 - p)/p)**3, True))",
    where=["0 <= p <= 1"],
)
