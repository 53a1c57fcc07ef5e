from gfdoc import Entry, Section

Section(
    id="exponential-rules",
    title="Rules for exponential and Dirichlet series",
    intro="The exponential series here converge for $Abs(z) < R$, and the Dirichlet series converge absolutely for "
    "$re(s) > c$.",
)

Entry(
    id="egf-shift-rule",
    title="Shift of an exponential generating function",
    formula="Sum(a[n + m]*(z**n/factorial(n)), (n, 0, oo)) == Derivative(A(z), (z, m))",
    where=["A(z) := Sum(a[n]*(z**n/factorial(n)), (n, 0, oo))", "Abs(z) < R", "m in Integers", "m >= 0"],
    instances=["a[n] := factorial(n); R := 1", "a[n] := rf(1/2, n)*(-2)**n; R := 1/2"],
)

Entry(
    id="egf-pointing-rule",
    title="Pointing at one of the labels",
    formula="Sum(n*a[n - 1]*(z**n/factorial(n)), (n, 1, oo)) == z*A(z)",
    where=["A(z) := Sum(a[n]*(z**n/factorial(n)), (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := factorial(n + 2); R := 1", "a[n] := (n + 1)**n; R := 1/E"],
)

Entry(
    id="binomial-convolution-rule",
    title="Binomial convolution (the labelled product)",
    formula="Sum(Sum(binomial(n, k)*a[k]*b[n - k], (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == A(z)*B(z)",
    where=[
        "A(z) := Sum(a[n]*(z**n/factorial(n)), (n, 0, oo))",
        "B(z) := Sum(b[n]*(z**n/factorial(n)), (n, 0, oo))",
        "Abs(z) < R",
    ],
    instances=["a[n] := factorial(n); b[n] := (-2)**n; R := 1", "a[n] := n + 2; b[n] := 2**n*factorial(n); R := 1/2"],
    note="It counts the ways to share $n$ labels between two structures.",
)

Entry(
    id="egf-binomial-transform-rule",
    title="Binomial transform of an exponential generating function",
    formula="Sum(Sum(binomial(n, k)*c**(n - k)*a[k], (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(c*z)*A(z)",
    where=["A(z) := Sum(a[n]*(z**n/factorial(n)), (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := factorial(n); R := 1", "a[n] := rf(3/2, n)*2**n; R := 1/2"],
)

Entry(
    id="exponential-formula",
    title="The exponential formula",
    formula="Sum(b[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(Sum(a[n]*(z**n/factorial(n)), (n, 1, oo)))",
    where=["b[0] := 1", "b[n] := Sum(binomial(n - 1, k - 1)*a[k]*b[n - k], (k, 1, n))", "Abs(z) < R"],
    instances=["a[n] := factorial(n); R := 1", "a[n] := 2**n*factorial(n - 1); R := 1/2"],
    note="If $a[n]$ counts the connected structures on $n$ labels, $b[n]$ counts them all. In the same way moments"
    " follow from cumulants.",
)

Entry(
    id="stirling-transform-rule",
    title="Stirling transform",
    formula="Sum(Sum(stirling2(n, k)*a[k], (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == A(exp(z) - 1)",
    where=["A(z) := Sum(a[n]*(z**n/factorial(n)), (n, 0, oo))", "Abs(z) < log(1 + R)"],
    instances=["a[n] := factorial(n); R := 1", "a[n] := factorial(n + 1)*2**n; R := 1/2"],
)

Entry(
    id="stirling-inversion",
    title="Stirling inversion",
    formula="Sum((-1)**(n - k)*stirling1(n, k)*b[k], (k, 0, n)) == a[n]",
    where=["b[n] := Sum(stirling2(n, k)*a[k], (k, 0, n))", "n in Integers", "n >= 0"],
    instances=["a[n] := catalan(n)", "a[n] := 1/(n + 2)"],
)

Entry(
    id="laplace-borel-transform",
    title="Laplace–Borel transform",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == Integral(exp(-t)*f(z*t), (t, 0, oo))",
    where=["a[n] := factorial(n)*Coefficient(f(x), x, n)", "Abs(z) < R"],
    instances=["f(x) := exp(2*x); R := 1/2", "f(x) := x*cos(x); R := 1"],
    note="It turns an exponential generating function into the ordinary one, whose radius is $R$.",
)

Entry(
    id="dirichlet-convolution-rule",
    title="Dirichlet convolution",
    formula="Sum(Sum(a[d]*b[n/d], (d, Divisors(n)))/n**s, (n, 1, oo)) == Sum(a[n]/n**s, (n, 1, oo))*Sum(b[n]/n**s, (n, 1, oo))",
    where=["re(s) > c"],
    instances=["a[n] := n; b[n] := 2; c := 2", "a[n] := mobius(n); b[n] := 1/n; c := 1"],
)

Entry(
    id="mobius-inversion",
    title="Möbius inversion",
    formula="Sum(mobius(n/d)*b[d], (d, Divisors(n))) == a[n]",
    where=["b[n] := Sum(a[d], (d, Divisors(n)))", "n in Integers", "n >= 1"],
    instances=["a[n] := 2**n", "a[n] := 1/(n + 1)"],
)

Entry(
    id="lambert-series-rule",
    title="Lambert series of a sequence",
    formula="Sum(a[n]*q**n/(1 - q**n), (n, 1, oo)) == Sum(Sum(a[d], (d, Divisors(n)))*q**n, (n, 1, oo))",
    where=["Abs(q) < R", "Abs(q) < 1"],
    instances=["a[n] := n**2 + 1; R := 1", "a[n] := (-2)**n; R := 1/2"],
    note="Here $R$ is the radius of the ordinary generating function.",
    refs={"DLMF": "27.7.2"},
)
