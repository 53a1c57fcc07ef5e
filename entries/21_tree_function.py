from gfdoc import Entry, Section

Section(
    id="tree-function",
    title="The tree function and Lambert's W",
)

Entry(
    id="rooted-labelled-trees",
    title="Rooted labelled trees (the tree function)",
    formula="Sum(n**(n - 1)*(z**n/factorial(n)), (n, 1, oo)) == -LambertW(-z)",
    where=["Abs(z) <= 1/E"],
    refs={"OEIS": "A000169"},
    terms=[1, 2, 9, 64, 625, 7776, 117649, 2097152, 43046721, 1000000000],
)

Entry(
    id="lambert-w-series",
    title="Lambert W function",
    formula="Sum((-n)**(n - 1)*(z**n/factorial(n)), (n, 1, oo)) == LambertW(z) == z*exp(-LambertW(z))",
    where=["Abs(z) <= 1/E"],
    refs={"DLMF": "4.13.5"},
)

Entry(
    id="cayley-formula",
    title="Labelled trees (Cayley's formula)",
    formula="Sum(n**(n - 2)*(z**n/factorial(n)), (n, 1, oo)) == T - T**2/2",
    where=["T := -LambertW(-z)", "Abs(z) <= 1/E"],
    refs={"OEIS": "A000272"},
    terms=[1, 1, 1, 3, 16, 125, 1296, 16807, 262144, 4782969, 100000000],
)

Entry(
    id="endofunctions",
    title="Maps of a set into itself",
    formula="Sum(n**n*(z**n/factorial(n)), (n, 0, oo)) == 1/(1 + LambertW(-z))",
    where=["Abs(z) < 1/E"],
    refs={"DLMF": "4.13.5_2", "OEIS": "A000312"},
    terms=[1, 1, 4, 27, 256, 3125, 46656, 823543, 16777216, 387420489],
)

Entry(
    id="tree-function-powers",
    title="Powers of the tree function (parking functions and forests)",
    formula="Sum(r*(n + r)**(n - 1)*(z**n/factorial(n)), (n, 0, oo)) == exp(-r*LambertW(-z))",
    where=["Abs(z) <= 1/E"],
    note="For $r == 1$ they count the parking functions of length $n$, and the forests of rooted trees on $n$ labels.",
)

Entry(
    id="shifted-tree-series",
    title="Shifted tree series",
    formula="Sum((n + r)**n*(z**n/factorial(n)), (n, 0, oo)) == exp(-r*LambertW(-z))/(1 + LambertW(-z))",
    where=["Abs(z) < 1/E"],
)

Entry(
    id="connected-endofunctions",
    title="Connected maps of a set into itself",
    formula="Sum(factorial(n - 1)*Sum(n**k/factorial(k), (k, 0, n - 1))*(z**n/factorial(n)), (n, 1, oo)) == -log(1 + LambertW(-z))",
    where=["Abs(z) <= 1/E"],
    refs={"OEIS": "A001865"},
    terms=[1, 3, 17, 142, 1569, 21576, 355081, 6805296, 148869153],
)

Entry(
    id="rooted-forests",
    title="Forests of rooted trees, by number of trees",
    formula="Sum(binomial(n - 1, k - 1)*n**(n - k)*x**k, (k, 1, n)) == x*(x + n)**(n - 1)",
    where=["n in Integers", "n >= 1"],
)

Entry(
    id="idempotent-maps",
    title="Idempotent maps",
    formula="Sum(Sum(binomial(n, k)*k**(n - k), (k, 0, n))*(z**n/factorial(n)), (n, 0, oo)) == exp(z*exp(z))",
    note="They count the maps of $n$ things that do nothing more when applied again.",
    refs={"OEIS": "A000248"},
    terms=[1, 1, 3, 10, 41, 196, 1057, 6322, 41393, 293608, 2237921],
)
