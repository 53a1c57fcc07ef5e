from gfdoc import Entry, Section

Section(
    id="orthogonal-polynomials",
    title="Orthogonal polynomials",
    intro="For $x$ between $-1$ and 1, the number $rho$ below is 1, and the series converge for $Abs(z) < 1$.",
)

Entry(
    id="legendre-polynomials",
    title="Legendre polynomials",
    formula="Sum(legendre(n, x)*z**n, (n, 0, oo)) == 1/sqrt(1 - 2*x*z + z**2)",
    where=["rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    note="The expansion of the Coulomb potential in multipoles.",
    refs={"DLMF": "18.12.11"},
)

Entry(
    id="legendre-exponential",
    title="Legendre polynomials, exponential generating function",
    formula="Sum(legendre(n, x)*(z**n/factorial(n)), (n, 0, oo)) == exp(x*z)*besselj(0, z*sqrt(1 - x**2))",
    refs={"DLMF": "18.12.12"},
)

Entry(
    id="rodrigues-formula",
    title="Rodrigues's formula for the Legendre polynomials",
    formula="legendre(n, x) == 1/(2**n*factorial(n))*Derivative((x**2 - 1)**n, (x, n))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="chebyshev-first-kind",
    title="Chebyshev polynomials of the first kind",
    formula="Sum(chebyshevt(n, x)*z**n, (n, 0, oo)) == (1 - x*z)/(1 - 2*x*z + z**2)",
    where=["rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    refs={"DLMF": "18.12.8"},
)

Entry(
    id="chebyshev-second-kind",
    title="Chebyshev polynomials of the second kind",
    formula="Sum(chebyshevu(n, x)*z**n, (n, 0, oo)) == 1/(1 - 2*x*z + z**2)",
    where=["rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    refs={"DLMF": "18.12.10"},
)

Entry(
    id="chebyshev-logarithmic",
    title="Chebyshev polynomials, logarithmic generating function",
    formula="Sum(chebyshevt(n, x)*z**n/n, (n, 1, oo)) == -1/2*log(1 - 2*x*z + z**2)",
    where=["rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    refs={"DLMF": "18.12.9"},
)

Entry(
    id="chebyshev-exponential",
    title="Chebyshev polynomials, exponential generating function",
    formula="Sum(chebyshevt(n, x)*(z**n/factorial(n)), (n, 0, oo)) == exp(x*z)*cos(z*sqrt(1 - x**2))",
)

Entry(
    id="poisson-kernel",
    title="Poisson kernel",
    formula="Sum(r**Abs(n)*exp(I*n*theta), (n, -oo, oo)) == (1 - r**2)/(1 - 2*r*cos(theta) + r**2)",
    where=["Abs(r) < exp(-Abs(im(theta)))"],
)

Entry(
    id="gegenbauer-polynomials",
    title="Gegenbauer (ultraspherical) polynomials",
    formula="Sum(gegenbauer(n, lamda, x)*z**n, (n, 0, oo)) == (1 - 2*x*z + z**2)**(-lamda)",
    where=["rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    refs={"DLMF": "18.12.4"},
)

Entry(
    id="jacobi-polynomials",
    title="Jacobi polynomials",
    formula="Sum(jacobi(n, alpha, beta, x)*z**n, (n, 0, oo)) == 2**(alpha + beta)/(R*(1 - z + R)**alpha*(1 + z + R)**beta)",
    where=["R := sqrt(1 - 2*x*z + z**2)", "rho := Abs(x + sqrt(x - 1)*sqrt(x + 1))", "Abs(z) < 1/rho"],
    refs={"DLMF": "18.12.1"},
)

Entry(
    id="jacobi-bateman",
    title="Bateman's generating function of the Jacobi polynomials",
    formula="Sum(jacobi(n, alpha, beta, x)*z**n/(rf(alpha + 1, n)*rf(beta + 1, n)), (n, 0, oo)) == hyper([], [alpha + 1], (x - 1)*z/2)*hyper([], [beta + 1], (x + 1)*z/2)",
    refs={"DLMF": "18.12.2"},
)

Entry(
    id="hermite-polynomials",
    title="Hermite polynomials",
    formula="Sum(hermite(n, x)*(z**n/factorial(n)), (n, 0, oo)) == exp(2*x*z - z**2)",
    refs={"DLMF": "18.12.15"},
)

Entry(
    id="even-hermite-polynomials",
    title="Hermite polynomials of even degree",
    formula="Sum(hermite(2*n, x)*(z**n/factorial(n)), (n, 0, oo)) == 1/sqrt(1 + 4*z)*exp(4*x**2*z/(1 + 4*z))",
    where=["Abs(z) < 1/4"],
)

Entry(
    id="hermite-addition",
    title="Addition formula of the Hermite polynomials",
    formula="hermite(n, x + y) == Sum(binomial(n, k)*hermite(k, x)*(2*y)**(n - k), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="mehler-kernel",
    title="Mehler's kernel",
    formula="Sum(hermite(n, x)*hermite(n, y)*z**n/(2**n*factorial(n)), (n, 0, oo)) == 1/sqrt(1 - z**2)*exp((2*x*y*z - (x**2 + y**2)*z**2)/(1 - z**2))",
    where=["Abs(z) < 1"],
    note="It gives the propagator of the harmonic oscillator.",
    refs={"DLMF": "18.18.28"},
)

Entry(
    id="laguerre-polynomials",
    title="Laguerre polynomials",
    formula="Sum(assoc_laguerre(n, alpha, x)*z**n, (n, 0, oo)) == (1 - z)**(-alpha - 1)*exp(-x*z/(1 - z))",
    where=["Abs(z) < 1"],
    refs={"DLMF": "18.12.13"},
)

Entry(
    id="laguerre-exponential",
    title="Laguerre polynomials, exponential generating function",
    formula="Sum(assoc_laguerre(n, alpha, x)*z**n/rf(alpha + 1, n), (n, 0, oo)) == exp(z)*hyper([], [alpha + 1], -x*z)",
    refs={"DLMF": "18.12.14"},
)

Entry(
    id="laguerre-addition",
    title="Addition formula of the Laguerre polynomials",
    formula="assoc_laguerre(n, alpha + beta + 1, x + y) == Sum(assoc_laguerre(k, alpha, x)*assoc_laguerre(n - k, beta, y), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="hille-hardy-formula",
    title="Hille–Hardy formula",
    formula="Sum(factorial(n)*assoc_laguerre(n, alpha, x)*assoc_laguerre(n, alpha, y)*z**n/rf(alpha + 1, n), (n, 0, oo)) == (1 - z)**(-alpha - 1)*exp(-(x + y)*z/(1 - z))*hyper([], [alpha + 1], x*y*z/(1 - z)**2)",
    where=["Abs(z) < 1"],
    refs={"DLMF": "18.18.27"},
)

Entry(
    id="christoffel-darboux",
    title="Christoffel–Darboux formula for the Legendre polynomials",
    formula="Sum((2*k + 1)*legendre(k, x)*legendre(k, y), (k, 0, n)) == (n + 1)*(legendre(n + 1, x)*legendre(n, y) - legendre(n, x)*legendre(n + 1, y))/(x - y)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="charlier-polynomials",
    title="Charlier polynomials",
    formula="Sum(c[n]*(z**n/factorial(n)), (n, 0, oo)) == exp(z)*(1 - z/a)**x",
    where=[
        "c[0] := 1",
        "c[1] := 1 - x/a",
        "c[n] := ((n - 1 + a - x)*c[n - 1] - (n - 1)*c[n - 2])/a",
        "Abs(z) < Abs(a)",
    ],
)

Entry(
    id="krawtchouk-polynomials",
    title="Krawtchouk polynomials",
    formula="Sum(Sum((-1)**j*(q - 1)**(k - j)*binomial(x, j)*binomial(n - x, k - j), (j, 0, k))*z**k, (k, 0, n)) == (1 + (q - 1)*z)**(n - x)*(1 - z)**x",
    where=["n in Integers", "x in Integers", "0 <= x <= n"],
    note="They carry the MacWilliams identities of coding theory.",
)
