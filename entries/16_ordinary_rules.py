from gfdoc import Entry, Section

Section(
    id="ordinary-rules",
    title="Rules for ordinary generating functions",
    part="A wider table",
    intro="In these rules $a[n]$ and $b[n]$ are any sequences whose series converge in the disc $Abs(z) < R$. Each "
    "rule was checked for several unlike sequences, which its page on the site lists.",
)

Entry(
    id="shift-right-rule",
    title="Shift to the right",
    formula="Sum(a[n - m]*z**n, (n, m, oo)) == z**m*A(z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R", "m in Integers", "m >= 0"],
    instances=["a[n] := catalan(n); R := 1/4", "a[n] := (-1)**n*(n + 3); R := 1"],
)

Entry(
    id="shift-left-rule",
    title="Shift to the left",
    formula="Sum(a[n + m]*z**n, (n, 0, oo)) == (A(z) - Sum(a[k]*z**k, (k, 0, m - 1)))/z**m",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R", "m in Integers", "m >= 0"],
    instances=["a[n] := 3**n - n; R := 1/3", "a[n] := 1/(n + 2); R := 1"],
)

Entry(
    id="scaling-rule",
    title="Scaling by a geometric factor",
    formula="Sum(c**n*a[n]*z**n, (n, 0, oo)) == A(c*z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(c*z) < R"],
    instances=["a[n] := binomial(2*n, n); R := 1/4", "a[n] := n**2 - 3; R := 1"],
)

Entry(
    id="derivative-rule",
    title="Derivative of a generating function",
    formula="Sum((n + 1)*a[n + 1]*z**n, (n, 0, oo)) == Derivative(A(z), z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := catalan(n); R := 1/4", "a[n] := (-2)**n + 1; R := 1/2"],
)

Entry(
    id="polynomial-multiplier-rule",
    title="Multiplying the terms by a power of the index",
    formula="Sum(n**m*a[n]*z**n, (n, 0, oo)) == Sum(stirling2(m, k)*z**k*Derivative(A(z), (z, k)), (k, 0, m))",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R", "m in Integers", "m >= 0"],
    instances=["a[n] := 2**n + 1; R := 1/2", "a[n] := 1/(n + 1); R := 1"],
    note="This is the operator $EulerOperator(A(z), (z, m))$, spelled out.",
)

Entry(
    id="integral-rule",
    title="Integral of a generating function",
    formula="Sum(a[n - 1]*z**n/n, (n, 1, oo)) == Integral(A(t), (t, 0, z))",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := (-2)**n; R := 1/2", "a[n] := n + 2; R := 1"],
)

Entry(
    id="partial-sums-rule",
    title="Partial sums",
    formula="Sum(Sum(a[k], (k, 0, n))*z**n, (n, 0, oo)) == A(z)/(1 - z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R", "Abs(z) < 1"],
    instances=["a[n] := catalan(n); R := 1/4", "a[n] := (-1/2)**n; R := 2"],
)

Entry(
    id="differences-rule",
    title="First differences",
    formula="a[0] + Sum((a[n] - a[n - 1])*z**n, (n, 1, oo)) == (1 - z)*A(z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := binomial(2*n, n); R := 1/4", "a[n] := n**3 + 2; R := 1"],
)

Entry(
    id="convolution-rule",
    title="Convolution (Cauchy product)",
    formula="Sum(Sum(a[k]*b[n - k], (k, 0, n))*z**n, (n, 0, oo)) == A(z)*B(z)",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "B(z) := Sum(b[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := 2**n; b[n] := n + 3; R := 1/2", "a[n] := (-1)**n; b[n] := n**2 + 2; R := 1"],
    note="It counts ordered pairs of structures by their total size.",
)

Entry(
    id="bisection-rule",
    title="Even and odd parts (bisection)",
    formula="(A(z) + pm(A(-z)))/2 == Signs(Sum(a[2*n]*z**(2*n), (n, 0, oo)), Sum(a[2*n + 1]*z**(2*n + 1), (n, 0, oo)))",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := catalan(n); R := 1/4", "a[n] := 3*n + 2; R := 1"],
)

Entry(
    id="multisection-rule",
    title="Multisection (the roots of unity filter)",
    formula="Sum(a[m*n + r]*z**(m*n + r), (n, 0, oo)) == 1/m*Sum(omega**(-k*r)*A(omega**k*z), (k, 0, m - 1))",
    where=[
        "A(z) := Sum(a[n]*z**n, (n, 0, oo))",
        "omega := exp(2*pi*I/m)",
        "Abs(z) < R",
        "m in Integers",
        "r in Integers",
        "0 <= r < m",
    ],
    instances=["a[n] := 2**n + 1; R := 1/2", "a[n] := 1/(n + 1); R := 1"],
)

Entry(
    id="binomial-transform-rule",
    title="Binomial transform",
    formula="Sum(Sum(binomial(n, k)*a[k], (k, 0, n))*z**n, (n, 0, oo)) == 1/(1 - z)*A(z/(1 - z))",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R/(1 + R)"],
    instances=["a[n] := 2**n + 1; R := 1/2", "a[n] := n**2 + 3; R := 1"],
)

Entry(
    id="euler-series-transform",
    title="Euler's transformation of a series",
    formula="Sum((-1)**n*a[n]*z**n, (n, 0, oo)) == Sum(Sum((-1)**k*binomial(n, k)*a[k], (k, 0, n))*z**n/(1 + z)**(n + 1), (n, 0, oo))",
    where=["Abs(z) < R", "Abs(z/(1 + z)) < R/(1 + R)"],
    instances=["a[n] := 1/(n + 1); R := 1", "a[n] := (-2)**n; R := 1/2"],
    note="The inner sum is, but for its sign, the $n$th forward difference of the sequence at 0. The right side "
    "often converges faster.",
)

Entry(
    id="binomial-inversion",
    title="Binomial inversion",
    formula="Sum((-1)**(n - k)*binomial(n, k)*b[k], (k, 0, n)) == a[n]",
    where=["b[n] := Sum(binomial(n, k)*a[k], (k, 0, n))", "n in Integers", "n >= 0"],
    instances=["a[n] := factorial(n)", "a[n] := 1/(2*n + 3)"],
)

Entry(
    id="sequence-construction",
    title="Sequences of components (the INVERT transform)",
    formula="Sum(b[n]*z**n, (n, 0, oo)) == 1/(1 - Sum(a[n]*z**n, (n, 1, oo)))",
    where=["b[0] := 1", "b[n] := Sum(a[k]*b[n - k], (k, 1, n))", "Abs(z) < R"],
    instances=["a[n] := 2; R := 1/3", "a[n] := n; R := (3 - sqrt(5))/2"],
    note="It counts the lists whose items are counted by $a[n]$. Here $R$ is the least modulus of a singularity of"
    " the right side.",
)

Entry(
    id="multiset-construction",
    title="Multisets of components (the Euler transform)",
    formula="Product((1 - z**n)**(-a[n]), (n, 1, oo)) == exp(Sum(A(z**k)/k, (k, 1, oo))) == Sum(b[n]*z**n, (n, 0, oo))",
    where=[
        "A(z) := Sum(a[n]*z**n, (n, 1, oo))",
        "b[0] := 1",
        "b[n] := 1/n*Sum(Sum(d*a[d], (d, Divisors(k)))*b[n - k], (k, 1, n))",
        "Abs(z) < R",
        "Abs(z) < 1",
    ],
    instances=["a[n] := 2; R := 1", "a[n] := 2**n; R := 1/2"],
    note="It counts unlabelled structures from their connected components.",
)

Entry(
    id="power-rule",
    title="Powers of a series (J. C. P. Miller's recurrence)",
    formula="n*a[0]*b[n] == Sum((k*(r + 1) - n)*a[k]*b[n - k], (k, 1, n))",
    where=["b[n] := Coefficient(f(z)**r, z, n)", "a[n] := Coefficient(f(z), z, n)", "n in Integers", "n >= 0"],
    instances=["f(z) := 1 + z + 3*z**2", "f(z) := 4/(1 - z) - 3*exp(z)"],
)

Entry(
    id="lagrange-burmann",
    title="Lagrange–Bürmann formula",
    formula="Coefficient(g(Inverse(h(x), (x, 0), z)), z, n) == 1/n*Coefficient(Derivative(g(x), x)*f(x)**n, x, n - 1)",
    where=["h(x) := x/f(x)", "n in Integers", "n >= 1"],
    instances=[
        "f(x) := exp(x); g(x) := x**2",
        "f(x) := 1 + x + x**2; g(x) := 1/(1 - x)",
        "f(x) := 2/(1 - x); g(x) := sin(x)",
    ],
    note="The inverse is the series that solves $w == z*f(w)$, where $f(0) != 0$.",
    refs={"DLMF": "1.10.14"},
)

Entry(
    id="cauchy-coefficient-formula",
    title="Cauchy's coefficient formula",
    formula="Coefficient(f(z), z, n) == 1/(2*pi*r**n)*Integral(f(r*exp(I*t))*exp(-I*n*t), (t, 0, 2*pi))",
    where=["n in Integers", "n >= 0", "0 < r < R"],
    instances=["f(z) := 1/(1 - z)**2; R := 1", "f(z) := exp(z)/(2 + z); R := 2"],
    note="Here $f$ is analytic in the disc of radius $R$.",
)
