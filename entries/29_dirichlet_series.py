from gfdoc import Entry, Section

Section(
    id="dirichlet-series",
    title="Dirichlet series",
)

Entry(
    id="euler-product",
    title="Euler's product for the zeta function",
    formula="Product(1/(1 - p**(-s)), (p, Primes)) == zeta(s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.3"},
)

Entry(
    id="dirichlet-eta",
    title="Dirichlet's eta function",
    formula="Sum((-1)**(n - 1)/n**s, (n, 1, oo)) == (1 - 2**(1 - s))*zeta(s)",
    where=["re(s) > 0"],
    refs={"DLMF": "25.2.3"},
)

Entry(
    id="dirichlet-beta",
    title="Dirichlet's beta function",
    formula="Sum((-1)**n/(2*n + 1)**s, (n, 0, oo)) == (zeta(s, 1/4) - zeta(s, 3/4))/4**s",
    where=["re(s) > 0"],
)

Entry(
    id="dirichlet-lambda",
    title="Dirichlet's lambda function",
    formula="Sum(1/(2*n + 1)**s, (n, 0, oo)) == (1 - 2**(-s))*zeta(s)",
    where=["re(s) > 1"],
)

Entry(
    id="mobius-dirichlet-series",
    title="Möbius function",
    formula="Sum(mobius(n)/n**s, (n, 1, oo)) == 1/zeta(s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.5", "OEIS": "A008683"},
    terms=[1, -1, -1, 0, -1, 1, -1, 0, 0, 1, -1, 0],
)

Entry(
    id="totient-dirichlet-series",
    title="Euler's totient",
    formula="Sum(totient(n)/n**s, (n, 1, oo)) == zeta(s - 1)/zeta(s)",
    where=["re(s) > 2"],
    refs={"DLMF": "27.4.6", "OEIS": "A000010"},
    terms=[1, 1, 2, 2, 4, 2, 6, 4, 6, 4, 10, 4],
)

Entry(
    id="jordan-totient",
    title="Jordan's totient",
    formula="Sum(Sum(mobius(n/d)*d**k, (d, Divisors(n)))/n**s, (n, 1, oo)) == zeta(s - k)/zeta(s)",
    where=["re(s) > 1", "re(s - k) > 1"],
    note="For a whole number $k$ it counts the lists of $k$ residues that have no factor in common with $n$.",
)

Entry(
    id="divisor-dirichlet-series",
    title="Sums of powers of divisors, Dirichlet series",
    formula="Sum(divisor_sigma(n, a)/n**s, (n, 1, oo)) == zeta(s)*zeta(s - a)",
    where=["re(s) > 1", "re(s - a) > 1"],
    note="For $a == 0$ it is the number of divisors, and for $a == 1$ their sum.",
    refs={"DLMF": "27.4.11"},
)

Entry(
    id="piltz-divisor-function",
    title="Ordered factorisations into three factors (Piltz)",
    formula="Sum(Sum(divisor_sigma(d, 0), (d, Divisors(n)))/n**s, (n, 1, oo)) == zeta(s)**3",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.10", "OEIS": "A007425"},
    terms=[1, 3, 3, 6, 3, 9, 3, 10, 6, 9, 3, 18, 3, 9, 9, 15, 3, 18, 3],
)

Entry(
    id="liouville-dirichlet-series",
    title="Liouville's function",
    formula="Sum((-1)**primeomega(n)/n**s, (n, 1, oo)) == zeta(2*s)/zeta(s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.7", "OEIS": "A008836"},
    terms=[1, -1, -1, 1, -1, 1, -1, -1, 1, 1, -1, -1, -1, 1, 1, 1, -1],
)

Entry(
    id="squarefree-numbers",
    title="Squarefree numbers",
    formula="Sum(mobius(n)**2/n**s, (n, 1, oo)) == zeta(s)/zeta(2*s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.8", "OEIS": "A008966"},
    terms=[1, 1, 1, 0, 1, 1, 1, 0, 0, 1, 1, 0, 1, 1, 1, 0, 1, 0, 1, 0],
)

Entry(
    id="unitary-divisors",
    title="Unitary divisors",
    formula="Sum(2**primenu(n)/n**s, (n, 1, oo)) == zeta(s)**2/zeta(2*s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.9", "OEIS": "A034444"},
    terms=[1, 2, 2, 2, 2, 4, 2, 2, 2, 4, 2, 4, 2, 4, 4, 2, 2, 4, 2, 4],
)

Entry(
    id="dedekind-psi",
    title="Dedekind's psi function",
    formula="Sum(Sum(mobius(d)**2*n/d, (d, Divisors(n)))/n**s, (n, 1, oo)) == zeta(s)*zeta(s - 1)/zeta(2*s)",
    where=["re(s) > 2"],
    refs={"OEIS": "A001615"},
    terms=[1, 3, 4, 6, 6, 12, 8, 12, 12, 18, 12, 24, 14, 24, 24, 24, 18],
)

Entry(
    id="divisors-of-squares",
    title="Divisors of squares",
    formula="Sum(divisor_sigma(n**2, 0)/n**s, (n, 1, oo)) == zeta(s)**3/zeta(2*s)",
    where=["re(s) > 1"],
    refs={"OEIS": "A048691"},
    terms=[1, 3, 3, 5, 3, 9, 3, 7, 5, 9, 3, 15, 3, 9, 9, 9, 3, 15, 3, 15],
)

Entry(
    id="ramanujan-divisor-identity",
    title="Ramanujan's identity for products of divisor sums",
    formula="Sum(divisor_sigma(n, a)*divisor_sigma(n, b)/n**s, (n, 1, oo)) == zeta(s)*zeta(s - a)*zeta(s - b)*zeta(s - a - b)/zeta(2*s - a - b)",
    where=["re(s) > 1", "re(s - a) > 1", "re(s - b) > 1", "re(s - a - b) > 1"],
)

Entry(
    id="pillai-function",
    title="Sums of greatest common divisors (Pillai's function)",
    formula="Sum(Sum(d*totient(n/d), (d, Divisors(n)))/n**s, (n, 1, oo)) == zeta(s - 1)**2/zeta(s)",
    where=["re(s) > 2"],
    note="The inner sum adds up $gcd(k, n)$ for $k$ from 1 to $n$.",
    refs={"OEIS": "A018804"},
    terms=[1, 3, 5, 8, 9, 15, 13, 20, 21, 27, 21, 40, 25, 39, 45, 48, 33],
)

Entry(
    id="mangoldt-dirichlet-series",
    title="Von Mangoldt's function",
    formula="Sum(mangoldt(n)/n**s, (n, 1, oo)) == -Derivative(zeta(s), s)/zeta(s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.12"},
)

Entry(
    id="logarithm-dirichlet-series",
    title="Derivative of the zeta function",
    formula="Sum(log(n)/n**s, (n, 1, oo)) == -Derivative(zeta(s), s)",
    where=["re(s) > 1"],
    refs={"DLMF": "27.4.13"},
)

Entry(
    id="distinct-prime-factors",
    title="Number of distinct prime factors",
    formula="Sum(primenu(n)/n**s, (n, 1, oo)) == zeta(s)*Sum(1/p**s, (p, Primes))",
    where=["re(s) > 1"],
    refs={"OEIS": "A001221"},
    terms=[0, 1, 1, 1, 1, 2, 1, 1, 1, 2, 1, 2, 1, 2, 2, 1, 1, 2, 1, 2],
)

Entry(
    id="totient-divisor-sum",
    title="Gauss's sum of the totient over divisors",
    formula="Sum(totient(d), (d, Divisors(n))) == n",
    where=["n in Integers", "n >= 1"],
)

Entry(
    id="mobius-divisor-sum",
    title="Sum of the Möbius function over divisors",
    formula="Sum(mobius(d), (d, Divisors(n))) == KroneckerDelta(n, 1)",
    where=["n in Integers", "n >= 1"],
)

Entry(
    id="ramanujan-sum",
    title="Ramanujan's sum",
    formula="Sum(cos(2*pi*k*m/n), (k, 1, n), gcd(k, n) == 1) == Sum(mobius(n/d)*d, (d, Divisors(gcd(m, n))))",
    where=["n in Integers", "n >= 1", "m in Integers"],
)
