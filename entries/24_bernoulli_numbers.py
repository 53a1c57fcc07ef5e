from gfdoc import Entry, Section

Section(
    id="bernoulli-numbers",
    title="Bernoulli, Euler, tangent and Genocchi numbers",
)

Entry(
    id="bernoulli-number-series",
    title="Bernoulli numbers",
    formula="Sum(bernoulli(n)*(z**n/factorial(n)), (n, 0, oo)) == z/(exp(z) - 1)",
    where=["Abs(z) < 2*pi"],
    refs={"DLMF": "24.2.1"},
)

Entry(
    id="euler-number-series",
    title="Euler (secant) numbers",
    formula="Sum(pm(1)**n*euler(2*n)*(z**(2*n)/factorial(2*n)), (n, 0, oo)) == Signs(sech(z), sec(z))",
    where=["Abs(z) < pi/2"],
    note="But for their signs, they count the alternating permutations of $2*n$ things.",
    refs={"DLMF": ["4.19.5", "24.2.6"], "OEIS": "A122045"},
    terms=[1, 0, -1, 0, 5, 0, -61, 0, 1385, 0, -50521, 0, 2702765, 0],
)

Entry(
    id="tangent-numbers",
    title="Tangent numbers",
    formula="Sum(T[n]*(z**(2*n - 1)/factorial(2*n - 1)), (n, 1, oo)) == tan(z)",
    where=["T[n] := (-1)**(n - 1)*4**n*(4**n - 1)*bernoulli(2*n)/(2*n)", "Abs(z) < pi/2"],
    note="They count the alternating permutations of $2*n - 1$ things.",
    refs={"DLMF": "4.19.3", "OEIS": "A000182"},
    terms=[1, 2, 16, 272, 7936, 353792, 22368256, 1903757312, 209865342976],
)

Entry(
    id="genocchi-numbers",
    title="Genocchi numbers",
    formula="Sum(2*(1 - 2**n)*bernoulli(n)*(z**n/factorial(n)), (n, 1, oo)) == 2*z/(exp(z) + 1)",
    where=["Abs(z) < pi"],
    refs={"DLMF": "24.15.1", "OEIS": "A036968"},
    terms=[1, -1, 0, 1, 0, -3, 0, 17, 0, -155, 0, 2073, 0, -38227, 0],
)

Entry(
    id="cotangent-series",
    title="Cotangent and hyperbolic cotangent",
    formula="Sum(pm(4)**n*bernoulli(2*n)*(z**(2*n)/factorial(2*n)), (n, 0, oo)) == Signs(z*coth(z), z*cot(z))",
    where=["Abs(z) < pi"],
    refs={"DLMF": "4.19.6"},
)

Entry(
    id="cosecant-series",
    title="Cosecant and hyperbolic cosecant",
    formula="Sum(pm(1)**n*(2 - 4**n)*bernoulli(2*n)*(z**(2*n)/factorial(2*n)), (n, 0, oo)) == Signs(z*csch(z), z*csc(z))",
    where=["Abs(z) < pi"],
    refs={"DLMF": "4.19.4"},
)

Entry(
    id="log-sine-series",
    title="Logarithm of the sine",
    formula="Sum((-4)**n*bernoulli(2*n)*z**(2*n)/(2*n*factorial(2*n)), (n, 1, oo)) == log(sin(z)/z)",
    where=["Abs(z) < pi"],
    refs={"DLMF": "4.19.7"},
)

Entry(
    id="log-cosine-series",
    title="Logarithm of the cosine",
    formula="Sum((-4)**n*(4**n - 1)*bernoulli(2*n)*z**(2*n)/(2*n*factorial(2*n)), (n, 1, oo)) == log(cos(z))",
    where=["Abs(z) < pi/2"],
    refs={"DLMF": "4.19.8"},
)

Entry(
    id="bernoulli-recurrence",
    title="Recurrence of the Bernoulli numbers",
    formula="Sum(binomial(n + 1, k)*bernoulli(k), (k, 0, n)) == KroneckerDelta(n, 0)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="bernoulli-from-stirling",
    title="Bernoulli numbers from Stirling numbers",
    formula="bernoulli(n) == Sum((-1)**k*factorial(k)*stirling2(n, k)/(k + 1), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "24.15.6"},
)

Entry(
    id="bernoulli-convolution",
    title="Euler's convolution of the Bernoulli numbers",
    formula="Sum(binomial(n, k)*bernoulli(k)*bernoulli(n - k), (k, 0, n)) == (1 - n)*bernoulli(n) - n*bernoulli(n - 1)",
    where=["n in Integers", "n >= 1"],
    refs={"DLMF": "24.14.2"},
)

Entry(
    id="bernoulli-addition",
    title="Addition formula of the Bernoulli polynomials",
    formula="bernoulli(n, x + y) == Sum(binomial(n, k)*bernoulli(k, x)*y**(n - k), (k, 0, n))",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "24.4.12"},
)

Entry(
    id="bernoulli-difference",
    title="Difference of a Bernoulli polynomial",
    formula="bernoulli(n, x + 1) - bernoulli(n, x) == n*x**(n - 1)",
    where=["n in Integers", "n >= 0"],
    refs={"DLMF": "24.4.1"},
)

Entry(
    id="raabe-multiplication",
    title="Raabe's multiplication theorem",
    formula="bernoulli(n, m*x) == m**(n - 1)*Sum(bernoulli(n, x + k/m), (k, 0, m - 1))",
    where=["n in Integers", "n >= 0", "m in Integers", "m >= 1"],
    refs={"DLMF": "24.4.18"},
)

Entry(
    id="bernoulli-fourier-series",
    title="Fourier series of the Bernoulli polynomials",
    formula="bernoulli(2*m, x) == (-1)**(m + 1)*2*factorial(2*m)/(2*pi)**(2*m)*Sum(cos(2*pi*n*x)/n**(2*m), (n, 1, oo))",
    where=["m in Integers", "m >= 1", "0 <= x <= 1"],
    refs={"DLMF": "24.8.1"},
)

Entry(
    id="gregory-coefficients",
    title="Gregory coefficients (Cauchy numbers)",
    formula="Sum(1/factorial(n)*Sum((-1)**(n - k)*stirling1(n, k)/(k + 1), (k, 0, n))*z**n, (n, 0, oo)) == z/log(1 + z)",
    where=["Abs(z) < 1"],
    note="They are also called the Bernoulli numbers of the second kind.",
)

Entry(
    id="springer-numbers",
    title="Springer numbers",
    formula="Sum((-1)**(n*(n + 1)/2)*4**n*euler(n, 1/4)*(z**n/factorial(n)), (n, 0, oo)) == 1/(cos(z) - sin(z))",
    where=["Abs(z) < pi/4"],
    note="They count the alternating signed permutations, or snakes.",
    refs={"OEIS": "A001586"},
    terms=[1, 1, 3, 11, 57, 361, 2763, 24611, 250737, 2873041, 36581523],
)
