from gfdoc import Entry, Section

Section(id="theta-series", title="Theta series, modular forms and divisor sums")

Entry(
    id="theta-series-of-the-integers",
    title="Theta series of the integers",
    formula="Sum(q**(n**2), (n, -oo, oo)) == Product((1 - q**(2*n))*(1 + q**(2*n - 1))**2, (n, 1, oo))",
    where=["Abs(q) < 1"],
    note="Jacobi's third theta function.",
    refs={"OEIS": "A000122"},
    terms=[1, 2, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0],
)

Entry(
    id="three-squares",
    title="Sums of three squares",
    formula="Sum(q**(n**2), (n, -oo, oo))**3 == 1 + 6*q + 12*q**2 + 8*q**3 + 6*q**4 + 24*q**5 + 24*q**6 + 12*q**8 + O(q**9, (q, 0))",
    where=["Formal(q)"],
    note="The theta series of the cubic lattice.",
    refs={"OEIS": "A005875"},
    terms=[1, 6, 12, 8, 6, 24, 24, 0, 12, 30, 24, 24, 8, 24, 48, 0, 6, 48],
)

Entry(
    id="eight-squares-theorem",
    title="Jacobi's eight-square theorem",
    formula="Sum(q**(n**2), (n, -oo, oo))**8 == 1 + 16*Sum(n**3*q**n/(1 - (-q)**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000143"},
    terms=[1, 16, 112, 448, 1136, 2016, 3136, 5504, 9328, 12112, 14112],
)

Entry(
    id="four-triangular-numbers",
    title="Sums of four triangular numbers",
    formula="Sum(q**(n*(n + 1)/2), (n, 0, oo))**4 == Sum(divisor_sigma(2*n + 1)*q**n, (n, 0, oo))",
    where=["Abs(q) < 1"],
    note="Legendre's theorem.",
    refs={"OEIS": "A008438"},
    terms=[1, 4, 6, 8, 13, 12, 14, 24, 18, 20, 32, 24, 31, 40, 30, 32, 48],
)

Entry(
    id="hexagonal-theta-series",
    title="Theta series of the hexagonal lattice",
    formula="f(q)*f(q**3) + 4*q*g(q**2)*g(q**6) == 1 + 6*Sum(q**n/(1 + q**n + q**(2*n)), (n, 1, oo))",
    where=["f(q) := Sum(q**(n**2), (n, -oo, oo))", "g(q) := Sum(q**(n*(n + 1)/2), (n, 0, oo))", "Formal(q)"],
    refs={"OEIS": "A004016"},
    terms=[1, 6, 0, 6, 6, 0, 0, 12, 0, 6, 0, 0, 6, 12, 0, 0, 6, 0, 0, 12],
)

Entry(
    id="d4-theta-series",
    title="Theta series of the lattice D4",
    formula="f(q)**4 + 16*q*g(q**2)**4 == 1 + 24*Sum(n*q**n/(1 + q**n), (n, 1, oo))",
    where=["f(q) := Sum(q**(n**2), (n, -oo, oo))", "g(q) := Sum(q**(n*(n + 1)/2), (n, 0, oo))", "Formal(q)"],
    refs={"OEIS": "A004011"},
    terms=[1, 24, 24, 96, 24, 144, 96, 192, 24, 312, 144, 288, 96, 336],
)

Entry(
    id="e8-theta-series",
    title="Theta series of the lattice E8",
    formula="1 + 240*Sum(divisor_sigma(n, 3)*q**n, (n, 1, oo)) == f(-q)**8 + 256*q*g(q)**8",
    where=["f(q) := Sum(q**(n**2), (n, -oo, oo))", "g(q) := Sum(q**(n*(n + 1)/2), (n, 0, oo))", "Formal(q)"],
    note="The Eisenstein series of weight 4.",
    refs={"OEIS": "A004009"},
    terms=[1, 240, 2160, 6720, 17520, 30240, 60480, 82560, 140400, 181680],
)

Entry(
    id="eisenstein-weight-two",
    title="Eisenstein series of weight 2",
    formula="1 - 24*Sum(divisor_sigma(n)*q**n, (n, 1, oo)) == 1 + 24*q*Derivative(log(qpochhammer(q, q)), q)",
    where=["Formal(q)"],
    refs={"OEIS": "A006352"},
    terms=[1, -24, -72, -96, -168, -144, -288, -192, -360, -312, -432],
)

Entry(
    id="eisenstein-weight-six",
    title="Eisenstein series of weight 6",
    formula="1 - 504*Sum(divisor_sigma(n, 5)*q**n, (n, 1, oo)) == sqrt(Q(q)**3 - 1728*q*qpochhammer(q, q)**24)",
    where=["Q(q) := 1 + 240*Sum(divisor_sigma(n, 3)*q**n, (n, 1, oo))", "Formal(q)"],
    refs={"OEIS": "A013973"},
    terms=[1, -504, -16632, -122976, -532728, -1575504, -4058208, -8471232],
)

Entry(
    id="ramanujan-tau-function",
    title="Ramanujan's tau function",
    formula="Sum(tau[n]*q**n, (n, 1, oo)) == q*qpochhammer(q, q)**24",
    where=["tau[1] := 1", "tau[n] := -24/(n - 1)*Sum(divisor_sigma(k)*tau[n - k], (k, 1, n - 1))", "Formal(q)"],
    note="The coefficients of the modular discriminant.",
    refs={"OEIS": "A000594"},
    terms=[1, -24, 252, -1472, 4830, -6048, -16744, 84480, -113643],
)

Entry(
    id="modular-j",
    title="The modular invariant j",
    formula="Q(q)**3/(q*qpochhammer(q, q)**24) == (1 + 256*t)**3/t",
    where=["Q(q) := 1 + 240*Sum(divisor_sigma(n, 3)*q**n, (n, 1, oo))", "t := q*qpochhammer(-q, q)**24", "Formal(q)"],
    refs={"OEIS": "A000521"},
    terms=[1, 744, 196884, 21493760, 864299970, 20245856256, 333202640600, 4252023300096],
)

Entry(
    id="leech-theta-series",
    title="Theta series of the Leech lattice",
    formula="Q(q)**3 - 720*D == 1 + 65520/691*(Sum(divisor_sigma(n, 11)*q**n, (n, 1, oo)) - D)",
    where=["Q(q) := 1 + 240*Sum(divisor_sigma(n, 3)*q**n, (n, 1, oo))", "D := q*qpochhammer(q, q)**24", "Formal(q)"],
    refs={"OEIS": "A008408"},
    terms=[1, 0, 196560, 16773120, 398034000, 4629381120, 34417656000, 187489935360],
)

Entry(
    id="sum-of-divisors",
    title="The sum of the divisors",
    formula="Sum(divisor_sigma(n)*q**n, (n, 1, oo)) == Sum(q**n/(1 - q**n)**2, (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000203"},
    terms=[1, 3, 4, 7, 6, 12, 8, 15, 13, 18, 12, 28, 14, 24, 24, 31, 18],
)

Entry(
    id="sum-of-squares-of-divisors",
    title="The sum of the squares of the divisors",
    formula="Sum(divisor_sigma(n, 2)*q**n, (n, 1, oo)) == Sum(q**n*(1 + q**n)/(1 - q**n)**3, (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A001157"},
    terms=[1, 5, 10, 21, 26, 50, 50, 85, 91, 130, 122, 210, 170, 250, 260],
)

Entry(
    id="aliquot-sums",
    title="Aliquot sums",
    formula="Sum((divisor_sigma(n) - n)*q**n, (n, 1, oo)) == Sum(n*q**(2*n)/(1 - q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    note="The sum of the divisors of $n$ that are less than it.",
    refs={"OEIS": "A001065"},
    terms=[0, 1, 1, 3, 1, 6, 1, 7, 4, 8, 1, 16, 1, 10, 9, 15, 1, 21, 1],
)

Entry(
    id="odd-divisors",
    title="The number of odd divisors",
    formula="Sum(q**n/(1 - q**(2*n)), (n, 1, oo)) == Sum(q**(n*(n + 1)/2)/(1 - q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    note="Also the ways to write $n$ as a sum of consecutive positive integers.",
    refs={"OEIS": "A001227"},
    terms=[1, 1, 2, 1, 2, 2, 2, 1, 3, 2, 2, 2, 2, 2, 4, 1, 2, 3, 2, 2],
)

Entry(
    id="sum-of-odd-divisors",
    title="The sum of the odd divisors",
    formula="Sum((2*n - 1)*q**(2*n - 1)/(1 - q**(2*n - 1)), (n, 1, oo)) == Sum(n*q**n/(1 + q**n), (n, 1, oo))",
    where=["Abs(q) < 1"],
    refs={"OEIS": "A000593"},
    terms=[1, 1, 4, 1, 6, 4, 8, 1, 13, 6, 12, 4, 14, 8, 24, 1, 18, 13, 20],
)
