from gfdoc import Entry, Section

Section(id="continued-fractions", title="Continued fractions")

Entry(
    id="catalan-continued-fraction",
    title="Continued fraction of the Catalan numbers",
    formula="Sum(catalan(n)*z**n, (n, 0, oo)) == 1/(1 + ContinuedFraction(-z, 1, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="factorial-continued-fraction",
    title="Euler's continued fraction of the factorials",
    formula="Sum(factorial(n)*z**n, (n, 0, oo)) == 1/(1 + ContinuedFraction(-ceiling(k/2)*z, 1, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="matchings-continued-fraction",
    title="Continued fraction of the double factorials",
    formula="Sum(factorial2(2*n - 1)*z**n, (n, 0, oo)) == 1/(1 + ContinuedFraction(-k*z, 1, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="bell-continued-fraction",
    title="Continued fraction of the Bell numbers",
    formula="Sum(bell(n)*z**n, (n, 0, oo)) == 1/(1 - z + ContinuedFraction(-k*z**2, 1 - (k + 1)*z, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="secant-continued-fraction",
    title="Stieltjes's continued fraction of the secant numbers",
    formula="Sum((-1)**n*euler(2*n)*z**n, (n, 0, oo)) == 1/(1 + ContinuedFraction(-k**2*z, 1, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="derangement-continued-fraction",
    title="Continued fraction of the derangements",
    formula="Sum(subfactorial(n)*z**n, (n, 0, oo)) == 1/(1 + ContinuedFraction(-k**2*z**2, 1 - 2*k*z, (k, 1, oo)))",
    where=["Formal(z)"],
)

Entry(
    id="rogers-ramanujan-continued-fraction",
    title="The Rogers–Ramanujan continued fraction",
    formula="1/(1 + ContinuedFraction(q**k, 1, (k, 1, oo))) == qpochhammer(q, q**5)*qpochhammer(q**4, q**5)/(qpochhammer(q**2, q**5)*qpochhammer(q**3, q**5))",
    where=["Formal(q)"],
    refs={"OEIS": "A007325"},
    terms=[1, -1, 1, 0, -1, 1, -1, 1, 0, -1, 2, -3, 2, 0, -2, 4, -4, 3],
)

Entry(
    id="fountains-of-coins",
    title="Fountains of coins",
    formula="1/(1 + ContinuedFraction(-q**k, 1, (k, 1, oo))) == Sum((-1)**n*q**(n**2 + n)/qpochhammer(q, q, n), (n, 0, oo))/Sum((-1)**n*q**(n**2)/qpochhammer(q, q, n), (n, 0, oo))",
    where=["Formal(q)"],
    note="Each coin above the bottom row rests on two others.",
    refs={"OEIS": "A005169"},
    terms=[1, 1, 1, 2, 3, 5, 9, 15, 26, 45, 78, 135, 234, 406, 704, 1222],
)

Entry(
    id="lambert-continued-fraction",
    title="Lambert's continued fraction",
    formula="z*tanh(z) == ContinuedFraction(z**2, 2*k - 1, (k, 1, oo))",
)
