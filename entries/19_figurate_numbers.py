from gfdoc import Entry, Section

Section(
    id="figurate-numbers",
    title="Figurate numbers and powers",
)

Entry(
    id="polygonal-numbers",
    title="Polygonal numbers",
    formula="Sum(((s - 2)*n**2 - (s - 4)*n)/2*z**n, (n, 0, oo)) == z*(1 + (s - 3)*z)/(1 - z)**3",
    where=["Abs(z) < 1"],
    note="Pentagonal for $s == 5$, hexagonal for $s == 6$.",
)

Entry(
    id="centred-polygonal-numbers",
    title="Centred polygonal numbers",
    formula="Sum((s*n*(n + 1)/2 + 1)*z**n, (n, 0, oo)) == (1 + (s - 2)*z + z**2)/(1 - z)**3",
    where=["Abs(z) < 1"],
    note="For $s == 1$, the most pieces that $n$ straight cuts make of a pancake.",
)

Entry(
    id="pyramidal-numbers",
    title="Pyramidal numbers",
    formula="Sum(n*(n + 1)*((s - 2)*n + 5 - s)/6*z**n, (n, 0, oo)) == z*(1 + (s - 3)*z)/(1 - z)**4",
    where=["Abs(z) < 1"],
    note="Tetrahedral for $s == 3$, square pyramidal for $s == 4$.",
)

Entry(
    id="octahedral-numbers",
    title="Octahedral numbers",
    formula="Sum(n*(2*n**2 + 1)/3*z**n, (n, 0, oo)) == z*(1 + z)**2/(1 - z)**4",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A005900"},
    terms=[0, 1, 6, 19, 44, 85, 146, 231, 344, 489, 670, 891, 1156, 1469],
)

Entry(
    id="centred-cube-numbers",
    title="Centred cube numbers",
    formula="Sum((n**3 + (n + 1)**3)*z**n, (n, 0, oo)) == (1 + z)*(1 + 4*z + z**2)/(1 - z)**4",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A005898"},
    terms=[1, 9, 35, 91, 189, 341, 559, 855, 1241, 1729, 2331, 3059, 3925],
)

Entry(
    id="cake-numbers",
    title="Regions cut by hyperplanes (cake numbers)",
    formula="Sum(Sum(binomial(n, k), (k, 0, d))*z**n, (n, 0, oo)) == (1 - (z/(1 - z))**(d + 1))/(1 - 2*z)",
    where=["Abs(z) < 1", "d in Integers", "d >= 0"],
    note="The most regions into which $n$ hyperplanes cut a space of $d$ dimensions.",
)

Entry(
    id="crystal-ball-numbers",
    title="Crystal ball numbers of the cubic lattice",
    formula="Sum(Sum(2**k*binomial(d, k)*binomial(n, k), (k, 0, d))*z**n, (n, 0, oo)) == (1 + z)**d/(1 - z)**(d + 1)",
    where=["Abs(z) < 1", "d in Integers", "d >= 0"],
    note="The points within $n$ steps of the origin in $d$ dimensions.",
)

Entry(
    id="quarter-squares",
    title="Quarter-squares",
    formula="Sum(floor(n**2/4)*z**n, (n, 0, oo)) == z**2/((1 - z)**2*(1 - z**2))",
    where=["Abs(z) < 1"],
    note="The most edges of a graph on $n$ vertices that has no triangle.",
    refs={"OEIS": "A002620"},
    terms=[0, 0, 1, 2, 4, 6, 9, 12, 16, 20, 25, 30, 36, 42, 49, 56, 64],
)

Entry(
    id="floor-quotients",
    title="Integer quotients",
    formula="Sum(floor(n/m)*z**n, (n, 0, oo)) == z**m/((1 - z)*(1 - z**m))",
    where=["Abs(z) < 1", "m in Integers", "m >= 1"],
)

Entry(
    id="powers-eulerian",
    title="Powers, by Eulerian numbers",
    formula="Sum(n**m*z**n, (n, 0, oo)) == z/(1 - z)**(m + 1)*Sum(eulerian(m, k)*z**k, (k, 0, m - 1))",
    where=["Abs(z) < 1", "m in Integers", "m >= 1"],
)

Entry(
    id="powers-stirling",
    title="Powers, by Stirling numbers",
    formula="Sum(n**m*z**n, (n, 0, oo)) == Sum(stirling2(m, k)*factorial(k)*z**k/(1 - z)**(k + 1), (k, 0, m))",
    where=["Abs(z) < 1", "m in Integers", "m >= 0"],
)

Entry(
    id="powers-exponential",
    title="Powers, exponential generating function (Touchard polynomials)",
    formula="Sum(n**m*(z**n/factorial(n)), (n, 0, oo)) == exp(z)*Sum(stirling2(m, k)*z**k, (k, 0, m))",
    where=["m in Integers", "m >= 0"],
)

Entry(
    id="finite-geometric-sum",
    title="Finite geometric sum",
    formula="Sum(z**k, (k, 0, n - 1)) == (1 - z**n)/(1 - z)",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="arithmetico-geometric-sum",
    title="Arithmetico-geometric sum",
    formula="Sum(k*z**k, (k, 0, n)) == z*(1 - (n + 1)*z**n + n*z**(n + 1))/(1 - z)**2",
    where=["n in Integers", "n >= 0"],
)

Entry(
    id="faulhaber-formula",
    title="Sums of powers (Faulhaber's formula)",
    formula="Sum(k**m, (k, 1, n)) == (bernoulli(m + 1, n + 1) - bernoulli(m + 1))/(m + 1)",
    where=["n in Integers", "n >= 0", "m in Integers", "m >= 1"],
    refs={"DLMF": "24.4.7"},
)

Entry(
    id="alternating-power-sums",
    title="Alternating sums of powers",
    formula="Sum((-1)**(n - k)*k**m, (k, 1, n)) == (euler(m, n + 1) + (-1)**n*euler(m, 0))/2",
    where=["n in Integers", "n >= 0", "m in Integers", "m >= 1"],
    refs={"DLMF": "24.4.8"},
)

Entry(
    id="nicomachus-theorem",
    title="Sum of cubes (Nicomachus's theorem)",
    formula="Sum(k**3, (k, 1, n)) == binomial(n + 1, 2)**2",
    where=["n in Integers", "n >= 0"],
    refs={"OEIS": "A000537"},
    terms=[0, 1, 9, 36, 100, 225, 441, 784, 1296, 2025, 3025, 4356, 6084],
)

Entry(
    id="odd-numbers",
    title="Odd numbers",
    formula="Sum((2*n + 1)*z**n, (n, 0, oo)) == (1 + z)/(1 - z)**2",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A005408"},
    terms=[1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31, 33],
)

Entry(
    id="even-numbers",
    title="Even numbers",
    formula="Sum(2*n*z**n, (n, 0, oo)) == 2*z/(1 - z)**2",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A005843"},
    terms=[0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32],
)

Entry(
    id="parity",
    title="Parity",
    formula="Sum((1 - (-1)**n)/2*z**n, (n, 0, oo)) == z/(1 - z**2)",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000035"},
    terms=[0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1],
)

Entry(
    id="halves",
    title="Each whole number twice",
    formula="Sum(floor(n/2)*z**n, (n, 0, oo)) == z**2/((1 - z)*(1 - z**2))",
    where=["Abs(z) < 1"],
    note="The partitions of $n$ into two parts.",
    refs={"OEIS": "A004526"},
    terms=[0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9],
)

Entry(
    id="tetrahedral-numbers",
    title="Tetrahedral numbers",
    formula="Sum(n*(n + 1)*(n + 2)/6*z**n, (n, 0, oo)) == z/(1 - z)**4",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000292"},
    terms=[0, 1, 4, 10, 20, 35, 56, 84, 120, 165, 220, 286, 364, 455, 560],
)

Entry(
    id="square-pyramidal-numbers",
    title="Square pyramidal numbers",
    formula="Sum(n*(n + 1)*(2*n + 1)/6*z**n, (n, 0, oo)) == z*(1 + z)/(1 - z)**4",
    where=["Abs(z) < 1"],
    note="The sums of the first $n$ squares.",
    refs={"OEIS": "A000330"},
    terms=[0, 1, 5, 14, 30, 55, 91, 140, 204, 285, 385, 506, 650, 819],
)

Entry(
    id="pentagonal-numbers",
    title="Pentagonal numbers",
    formula="Sum(n*(3*n - 1)/2*z**n, (n, 0, oo)) == z*(1 + 2*z)/(1 - z)**3",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000326"},
    terms=[0, 1, 5, 12, 22, 35, 51, 70, 92, 117, 145, 176, 210, 247, 287],
)

Entry(
    id="generalised-pentagonal-numbers",
    title="Generalised pentagonal numbers",
    formula="Sum((6*n**2 + 6*n + 1 - (-1)**n*(2*n + 1))/16*z**n, (n, 0, oo)) == z*(1 + z + z**2)/((1 - z)**3*(1 + z)**2)",
    where=["Abs(z) < 1"],
    note="The exponents in Euler's pentagonal number theorem.",
    refs={"OEIS": "A001318"},
    terms=[0, 1, 2, 5, 7, 12, 15, 22, 26, 35, 40, 51, 57, 70, 77, 92, 100],
)

Entry(
    id="hexagonal-numbers",
    title="Hexagonal numbers",
    formula="Sum(n*(2*n - 1)*z**n, (n, 0, oo)) == z*(1 + 3*z)/(1 - z)**3",
    where=["Abs(z) < 1"],
    refs={"OEIS": "A000384"},
    terms=[0, 1, 6, 15, 28, 45, 66, 91, 120, 153, 190, 231, 276, 325, 378],
)

Entry(
    id="centred-hexagonal-numbers",
    title="Centred hexagonal numbers",
    formula="Sum((3*n**2 + 3*n + 1)*z**n, (n, 0, oo)) == (1 + 4*z + z**2)/(1 - z)**3",
    where=["Abs(z) < 1"],
    note="The sites within $n$ steps of one on the triangular lattice.",
    refs={"OEIS": "A003215"},
    terms=[1, 7, 19, 37, 61, 91, 127, 169, 217, 271, 331, 397, 469, 547],
)

Entry(
    id="lazy-caterer-numbers",
    title="The lazy caterer's numbers",
    formula="Sum((n*(n + 1)/2 + 1)*z**n, (n, 0, oo)) == (1 - z + z**2)/(1 - z)**3",
    where=["Abs(z) < 1"],
    note="The most regions into which $n$ lines cut the plane.",
    refs={"OEIS": "A000124"},
    terms=[1, 2, 4, 7, 11, 16, 22, 29, 37, 46, 56, 67, 79, 92, 106, 121],
)

Entry(
    id="moser-circle-numbers",
    title="Moser's circle problem",
    formula="Sum((1 + binomial(n, 2) + binomial(n, 4))*z**n, (n, 1, oo)) == z*(1 - 3*z + 4*z**2 - 2*z**3 + z**4)/(1 - z)**5",
    where=["Abs(z) < 1"],
    note="The most regions into which the chords between $n$ points cut a disc.",
    refs={"OEIS": "A000127"},
    terms=[1, 2, 4, 8, 16, 31, 57, 99, 163, 256, 386, 562, 794, 1093],
)
