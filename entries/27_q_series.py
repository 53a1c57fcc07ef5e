from gfdoc import Entry, Section

Section(
    id="q-series",
    title="q-series and theta functions",
)

Entry(
    id="finite-q-binomial-theorem",
    title="Finite q-binomial theorem (Gauss, Rothe)",
    formula="Sum(qbinomial(n, k, q)*q**(k*(k - 1)/2)*z**k, (k, 0, n)) == qpochhammer(-z, q, n)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "17.2.35"},
)

Entry(
    id="gaussian-binomial-series",
    title="Gaussian binomial coefficients",
    formula="Sum(qbinomial(n + m, m, q)*z**n, (n, 0, oo)) == 1/qpochhammer(z, q, m + 1)",
    where=["Abs(z) < 1", "Abs(q) < 1", "m in Integers", "m >= 0"],
    note="Each counts, by size, the partitions that fit in an $n$ by $m$ box.",
    refs={"DLMF": "17.2.38"},
)

Entry(
    id="q-pascal-rule",
    title="Pascal's rule for Gaussian binomial coefficients",
    formula="qbinomial(n + 1, k, q) == qbinomial(n, k - 1, q) + q**k*qbinomial(n, k, q)",
    where=["n in Integers", "n >= 0", "k in Integers"],
)

Entry(
    id="q-vandermonde",
    title="The q-Vandermonde convolution",
    formula="Sum(qbinomial(m, k - j, q)*qbinomial(n, j, q)*q**(j*(m - k + j)), (j, 0, k)) == qbinomial(m + n, k, q)",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0", "k in Integers", "k >= 0"],
)

Entry(
    id="q-binomial-theorem",
    title="The q-binomial theorem",
    formula="Sum(qpochhammer(a, q, n)/qpochhammer(q, q, n)*z**n, (n, 0, oo)) == qpochhammer(a*z, q)/qpochhammer(z, q)",
    where=["Abs(z) < 1", "Abs(q) < 1"],
    refs={"DLMF": "17.2.37"},
)

Entry(
    id="euler-q-exponential",
    title="Euler's first q-exponential",
    formula="Sum(z**n/qpochhammer(q, q, n), (n, 0, oo)) == 1/qpochhammer(z, q)",
    where=["Abs(z) < 1", "Abs(q) < 1"],
    note="It counts the partitions by their size and their number of parts.",
    refs={"DLMF": "17.5.4"},
)

Entry(
    id="euler-second-q-exponential",
    title="Euler's second q-exponential",
    formula="Sum(q**(n*(n - 1)/2)*z**n/qpochhammer(q, q, n), (n, 0, oo)) == qpochhammer(-z, q)",
    where=["Abs(q) < 1"],
    refs={"DLMF": "17.5.1"},
)

Entry(
    id="q-gauss-sum",
    title="Heine's q-Gauss sum",
    formula="Sum(qpochhammer(a, q, n)*qpochhammer(b, q, n)/(qpochhammer(c, q, n)*qpochhammer(q, q, n))*(c/(a*b))**n, (n, 0, oo)) == qpochhammer(c/a, q)*qpochhammer(c/b, q)/(qpochhammer(c, q)*qpochhammer(c/(a*b), q))",
    where=["Abs(q) < 1", "Abs(c) < Abs(a*b)"],
    refs={"DLMF": "17.6.1"},
)

Entry(
    id="jacobi-triple-product",
    title="Jacobi's triple product",
    formula="Sum(q**(n**2)*z**n, (n, -oo, oo)) == Product((1 - q**(2*n))*(1 + q**(2*n - 1)*z)*(1 + q**(2*n - 1)/z), (n, 1, oo))",
    where=["Abs(q) < 1", "z != 0"],
)

Entry(
    id="quintuple-product",
    title="The quintuple product",
    formula="Sum(q**(n*(3*n + 1)/2)*(z**(3*n) - z**(-3*n - 1)), (n, -oo, oo)) == qpochhammer(q, q)*qpochhammer(q*z, q)*qpochhammer(1/z, q)*qpochhammer(q*z**2, q**2)*qpochhammer(q/z**2, q**2)",
    where=["Abs(q) < 1", "z != 0"],
)

Entry(
    id="jacobi-cube-identity",
    title="Jacobi's identity for the cube of Euler's product",
    formula="Product((1 - q**n)**3, (n, 1, oo)) == Sum((-1)**n*(2*n + 1)*q**(n*(n + 1)/2), (n, 0, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A010816"},
    terms=[1, -3, 0, 5, 0, 0, -7, 0, 0, 0, 9, 0, 0, 0, 0, -11, 0, 0, 0],
)

Entry(
    id="gauss-triangular-identity",
    title="Gauss's identity for the triangular numbers",
    formula="Sum(q**(n*(n + 1)/2), (n, 0, oo)) == Product((1 - q**(2*n))/(1 - q**(2*n - 1)), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A010054"},
    terms=[1, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0],
)

Entry(
    id="first-rogers-ramanujan",
    title="First Rogers–Ramanujan identity",
    formula="Sum(q**(n**2)/qpochhammer(q, q, n), (n, 0, oo)) == 1/(qpochhammer(q, q**5)*qpochhammer(q**4, q**5))",
    where=["Abs(q) < 1"],
    note="It counts the partitions whose parts differ by at least 2.",
    refs={"DLMF": "17.2.49", "OEIS": "A003114"},
    terms=[1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7],
)

Entry(
    id="second-rogers-ramanujan",
    title="Second Rogers–Ramanujan identity",
    formula="Sum(q**(n**2 + n)/qpochhammer(q, q, n), (n, 0, oo)) == 1/(qpochhammer(q**2, q**5)*qpochhammer(q**3, q**5))",
    where=["Abs(q) < 1"],
    note="It counts those that also have no part 1.",
    refs={"DLMF": "17.2.50", "OEIS": "A003106"},
    terms=[1, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 6, 6, 8, 9, 11, 12, 15],
)

Entry(
    id="lebesgue-identity",
    title="Lebesgue's identity",
    formula="Sum(qpochhammer(a, q, n)*q**(n*(n + 1)/2)/qpochhammer(q, q, n), (n, 0, oo)) == qpochhammer(a*q, q**2)*qpochhammer(-q, q)",
    where=["Abs(q) < 1"],
)

Entry(
    id="two-squares-theorem",
    title="Sums of two squares (Jacobi)",
    formula="Sum(q**(n**2), (n, -oo, oo))**2 == 1 + 4*Sum(q**n/(1 + q**(2*n)), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A004018"},
    terms=[1, 4, 4, 0, 4, 8, 0, 0, 4, 4, 8, 0, 0, 8, 0, 0, 4, 8, 4, 0],
)

Entry(
    id="four-squares-theorem",
    title="Sums of four squares (Jacobi)",
    formula="Sum(q**(n**2), (n, -oo, oo))**4 == 1 + 8*Sum(n*q**n/(1 + (-q)**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000118"},
    terms=[1, 8, 24, 32, 24, 48, 96, 64, 24, 104, 144, 96, 96, 112, 192],
)

Entry(
    id="theta-transformation",
    title="Jacobi's transformation of the theta function",
    formula="Sum(exp(-pi*n**2*t), (n, -oo, oo)) == 1/sqrt(t)*Sum(exp(-pi*n**2/t), (n, -oo, oo))",
    where=["re(t) > 0"],
)

Entry(
    id="ramanujan-tau",
    title="Ramanujan's tau function",
    formula="1728*q*Product((1 - q**n)**24, (n, 1, oo)) == (1 + 240*Sum(divisor_sigma(n, 3)*q**n, (n, 1, oo)))**3 - (1 - 504*Sum(divisor_sigma(n, 5)*q**n, (n, 1, oo)))**2",
    where=["Abs(q) < 1"],
    note="The coefficients are 1728 times its values.",
)
