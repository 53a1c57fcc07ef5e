from gfdoc import Entry, Section

Section(
    id="lambert-series",
    title="Lambert series",
)

Entry(
    id="divisor-lambert-series",
    title="Sums of powers of divisors",
    formula="Sum(n**a*q**n/(1 - q**n), (n, 1, oo)) == Sum(divisor_sigma(n, a)*q**n, (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.7.5"},
)

Entry(
    id="clausen-divisor-series",
    title="Number of divisors (Clausen's series)",
    formula="Sum(divisor_sigma(n, 0)*q**n, (n, 1, oo)) == Sum(q**(n**2)*(1 + q**n)/(1 - q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000005"},
    terms=[1, 2, 2, 3, 2, 4, 2, 4, 3, 4, 2, 6, 2, 4, 4, 5, 2, 6, 2, 6],
)

Entry(
    id="mobius-lambert-series",
    title="Lambert series of the Möbius function",
    formula="Sum(mobius(n)*q**n/(1 - q**n), (n, 1, oo)) == q",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.7.3"},
)

Entry(
    id="totient-lambert-series",
    title="Lambert series of Euler's totient",
    formula="Sum(totient(n)*q**n/(1 - q**n), (n, 1, oo)) == q/(1 - q)**2",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.7.4"},
)

Entry(
    id="liouville-lambert-series",
    title="Lambert series of Liouville's function",
    formula="Sum((-1)**primeomega(n)*q**n/(1 - q**n), (n, 1, oo)) == Sum(q**(n**2), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"DLMF": "27.7.6"},
)

Entry(
    id="cyclotomic-identity",
    title="The cyclotomic identity",
    formula="Sum(L[n]*log(1 - z**n), (n, 1, oo)) == log(1 - k*z)",
    where=["L[n] := 1/n*Sum(mobius(d)*k**(n/d), (d, Divisors(n)))", "Abs(k*z) <= 1", "Abs(z) < 1"],
    note="With $k$ letters, $L[n]$ counts the necklaces of length $n$ that have no symmetry.",
)

Entry(
    id="lyndon-words",
    title="Lyndon words and irreducible polynomials",
    formula="Sum(1/n*Sum(mobius(d)*k**(n/d), (d, Divisors(n)))*z**n, (n, 1, oo)) == -Sum(mobius(n)/n*log(1 - k*z**n), (n, 1, oo))",
    where=["Abs(k*z) < 1", "Abs(z) < 1"],
    note="They also count the monic irreducible polynomials of degree $n$ over a field of $k$ elements.",
    refs={"OEIS": "A001037"},
    terms=[1, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335, 630, 1161, 2182],
)

Entry(
    id="necklaces",
    title="Necklaces",
    formula="Sum(1/n*Sum(totient(d)*k**(n/d), (d, Divisors(n)))*z**n, (n, 1, oo)) == -Sum(totient(n)/n*log(1 - k*z**n), (n, 1, oo))",
    where=["Abs(k*z) < 1", "Abs(z) < 1"],
    note="They count the rings of $n$ beads in $k$ colours, up to rotation.",
    refs={"OEIS": "A000031"},
    terms=[1, 2, 3, 4, 6, 8, 14, 20, 36, 60, 108, 188, 352, 632, 1182],
)
