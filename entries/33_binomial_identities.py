from gfdoc import Entry, Section

Section(
    id="binomial-identities",
    title="Binomial identities",
)

Entry(
    id="binomial-theorem",
    title="Binomial theorem",
    formula="Sum(binomial(n, k)*x**k*y**(n - k), (k, 0, n)) == (x + y)**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="pascal-triangle",
    title="Pascal's triangle",
    formula="Sum(Sum(binomial(n, k)*x**k, (k, 0, n))*z**n, (n, 0, oo)) == 1/(1 - z - x*z)",
    where=["Abs(z*(1 + x)) < 1"],
    refs={"OEIS": "A007318"},
    terms=[1, 1, 1, 1, 2, 1, 1, 3, 3, 1, 1, 4, 6, 4, 1, 1, 5, 10, 10, 5],
)

Entry(
    id="pascal-rule",
    title="Pascal's rule",
    formula="binomial(r, k) == binomial(r - 1, k) + binomial(r - 1, k - 1)",
    where=["k in Integers"],
    refs={"DLMF": "26.3.5"},
)

Entry(
    id="absorption-identity",
    title="Absorption",
    formula="k*binomial(r, k) == r*binomial(r - 1, k - 1)",
    where=["k in Integers"],
    refs={"DLMF": "26.3.6"},
)

Entry(
    id="upper-negation",
    title="Upper negation",
    formula="binomial(r, k) == (-1)**k*binomial(k - r - 1, k)",
    where=["k in Integers"],
)

Entry(
    id="trinomial-revision",
    title="Trinomial revision",
    formula="binomial(r, m)*binomial(m, k) == binomial(r, k)*binomial(r - k, m - k)",
    where=["m in Integers", "k in Integers"],
)

Entry(
    id="hockey-stick-identity",
    title="Hockey-stick identity",
    formula="Sum(binomial(k, m), (k, 0, n)) == binomial(n + 1, m + 1)",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0"],
    refs={"DLMF": "26.3.7"},
)

Entry(
    id="parallel-summation",
    title="Parallel summation",
    formula="Sum(binomial(r + k, k), (k, 0, n)) == binomial(r + n + 1, n)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.3.8"},
)

Entry(
    id="alternating-partial-row",
    title="Alternating partial sum of a row",
    formula="Sum((-1)**k*binomial(r, k), (k, 0, n)) == (-1)**n*binomial(r - 1, n)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "26.3.10"},
)

Entry(
    id="vandermonde-convolution",
    title="Vandermonde's convolution",
    formula="Sum(binomial(r, k)*binomial(s, n - k), (k, 0, n)) == binomial(r + s, n)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="upper-vandermonde",
    title="Vandermonde's convolution in the upper index",
    formula="Sum(binomial(k, a)*binomial(n - k, b), (k, 0, n)) == binomial(n + 1, a + b + 1)",
    where=["n in Integers", "n >= 0", "a in Integers", "a >= 0", "b in Integers", "b >= 0"],
)

Entry(
    id="central-binomial-convolution",
    title="Convolution of the central binomial coefficients",
    formula="Sum(binomial(2*k, k)*binomial(2*n - 2*k, n - k), (k, 0, n)) == 4**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="alternating-squares",
    title="Alternating sum of squares",
    formula="Sum((-1)**k*binomial(2*n, k)**2, (k, 0, 2*n)) == (-1)**n*binomial(2*n, n)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="abel-identity",
    title="Abel's binomial theorem",
    formula="Sum(binomial(n, k)*x*(x + k*t)**(k - 1)*(y - k*t)**(n - k), (k, 0, n)) == (x + y)**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="rothe-hagen-identity",
    title="Rothe–Hagen identity",
    formula="Sum(x/(x + k*t)*binomial(x + k*t, k)*binomial(y - k*t, n - k), (k, 0, n)) == binomial(x + y, n)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="jensen-identity",
    title="Jensen's identity",
    formula="Sum(binomial(x + k*t, k)*binomial(y - k*t, n - k), (k, 0, n)) == Sum(binomial(x + y - k, n - k)*t**k, (k, 0, n))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="dixon-identity",
    title="Dixon's identity",
    formula="Sum((-1)**k*binomial(a + b, a + k)*binomial(b + c, b + k)*binomial(c + a, c + k), (k, -a, a)) == factorial(a + b + c)/(factorial(a)*factorial(b)*factorial(c))",
    where=["a in Integers", "a >= 0", "b in Integers", "b >= 0", "c in Integers", "c >= 0"],
)

Entry(
    id="de-bruijn-cubes",
    title="Alternating sum of cubes (Dixon's first identity)",
    formula="Sum((-1)**k*binomial(2*n, k)**3, (k, 0, 2*n)) == (-1)**n*factorial(3*n)/factorial(n)**3",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="franel-numbers",
    title="Franel numbers (Strehl's identity)",
    formula="Sum(binomial(n, k)**3, (k, 0, n)) == Sum(binomial(n, k)**2*binomial(2*k, n), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
    refs={"OEIS": "A000172"},
    terms=[1, 2, 10, 56, 346, 2252, 15184, 104960, 739162, 5280932],
)

Entry(
    id="apery-numbers",
    title="Apéry numbers",
    formula="A[n] == Sum(binomial(n, k)**2*binomial(n + k, k)**2, (k, 0, n))",
    where=[
        "A[0] := 1",
        "A[1] := 5",
        "A[n] := ((34*n**3 - 51*n**2 + 27*n - 5)*A[n - 1] - (n - 1)**3*A[n - 2])/n**3",
        "n in Integers",
        "n >= 0",
    ],
    note="They carry the proof that $zeta(3)$ is irrational.",
    refs={"OEIS": "A005259"},
    terms=[1, 5, 73, 1445, 33001, 819005, 21460825, 584307365],
)

Entry(
    id="li-shanlan-identity",
    title="Li Shanlan's identity",
    formula="Sum(binomial(k, j)**2*binomial(x + 2*k - j, 2*k), (j, 0, k)) == binomial(x + k, k)**2",
    where=["k in Integers", "k >= 0"],
)

Entry(
    id="reed-dawson-identity",
    title="Reed Dawson's identity (Knuth's old sum)",
    formula="Sum((-1/2)**k*binomial(2*n, k)*binomial(2*k, k), (k, 0, 2*n)) == binomial(2*n, n)/4**n",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="binomial-partial-fractions",
    title="Partial fractions of a reciprocal binomial coefficient",
    formula="Sum((-1)**k*binomial(n, k)/(x + k), (k, 0, n)) == factorial(n)/rf(x, n + 1)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="tepper-identity",
    title="Highest difference of a power (Euler, Tepper)",
    formula="Sum((-1)**k*binomial(n, k)*(x - k)**n, (k, 0, n)) == factorial(n)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="reciprocal-row-sum",
    title="Sum of the reciprocals of a row",
    formula="Sum(1/binomial(n, k), (k, 0, n)) == (n + 1)/2**(n + 1)*Sum(2**k/k, (k, 1, n + 1))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="chaundy-bullard-identity",
    title="Chaundy–Bullard identity (the problem of points)",
    formula="(1 - x)**(n + 1)*Sum(binomial(n + k, k)*x**k, (k, 0, m)) + x**(m + 1)*Sum(binomial(m + k, k)*(1 - x)**k, (k, 0, n)) == 1",
    where=["m in Integers", "m >= 0", "n in Integers", "n >= 0"],
)

Entry(
    id="girard-waring-formula",
    title="Girard–Waring formula",
    formula="Sum((-1)**k*n/(n - k)*binomial(n - k, k)*(x*y)**k*(x + y)**(n - 2*k), (k, 0, floor(n/2))) == x**n + y**n",
    where=["n in Integers", "n >= 1"],
)
