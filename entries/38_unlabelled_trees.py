from gfdoc import Entry, Section

Section(
    id="unlabelled-trees",
    title="Unlabelled trees and forests",
    part="The classics of enumeration",
    intro="Each series is the one power series that satisfies its equation. Trees are counted by their vertices, unless a note says otherwise.",
)

Entry(
    id="rooted-trees",
    title="Rooted trees",
    formula="Sum(r[n]*z**n, (n, 1, oo)) == T(z)",
    where=[
        "T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))",
        "r[1] := 1",
        "r[n] := Sum(s[k]*r[n - k], (k, 1, n - 1))/(n - 1)",
        "s[k] := Sum(d*r[d], (d, Divisors(k)))",
        "Formal(z)",
    ],
    note="Pólya's equation: a rooted tree is a root and a multiset of rooted trees.",
    refs={"OEIS": "A000081"},
    terms=[0, 1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766, 12486],
)

Entry(
    id="free-trees",
    title="Free trees",
    formula="1 + T(z) - (T(z)**2 - T(z**2))/2 == 1 + z + z**2 + z**3 + 2*z**4 + 3*z**5 + 6*z**6 + 11*z**7 + 23*z**8 + O(z**9, (z, 0))",
    where=["T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="Otter's formula for the trees that have no root.",
    refs={"OEIS": "A000055"},
    terms=[1, 1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159],
)

Entry(
    id="unlabelled-forests",
    title="Forests of free trees",
    formula="exp(Sum(U(z**k)/k, (k, 1, oo))) == 1 + z + 2*z**2 + 3*z**3 + 6*z**4 + 10*z**5 + 20*z**6 + 37*z**7 + O(z**8, (z, 0))",
    where=["U(z) := T(z) - (T(z)**2 - T(z**2))/2", "T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    refs={"OEIS": "A005195"},
    terms=[1, 1, 2, 3, 6, 10, 20, 37, 76, 153, 329, 710, 1601, 3658],
)

Entry(
    id="rooted-identity-trees",
    title="Rooted identity trees",
    formula="A(z) == z + z**2 + z**3 + 2*z**4 + 3*z**5 + 6*z**6 + 12*z**7 + 25*z**8 + O(z**9, (z, 0))",
    where=["A(z) := z*exp(Sum((-1)**(k + 1)*A(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="Those with no symmetry; also the finite sets that are built from the empty set alone.",
    refs={"OEIS": "A004111"},
    terms=[0, 1, 1, 1, 2, 3, 6, 12, 25, 52, 113, 247, 548, 1226],
)

Entry(
    id="identity-trees",
    title="Free identity trees",
    formula="A(z) - (A(z)**2 + A(z**2))/2 == z + z**7 + z**8 + 3*z**9 + 6*z**10 + 15*z**11 + 29*z**12 + 67*z**13 + O(z**14, (z, 0))",
    where=["A(z) := z*exp(Sum((-1)**(k + 1)*A(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    refs={"OEIS": "A000220"},
    terms=[1, 0, 0, 0, 0, 0, 1, 1, 3, 6, 15, 29, 67, 139, 310, 667, 1480],
)

Entry(
    id="oriented-rooted-trees",
    title="Oriented rooted trees",
    formula="A(z) == z + 2*z**2 + 7*z**3 + 26*z**4 + 107*z**5 + 458*z**6 + 2058*z**7 + O(z**8, (z, 0))",
    where=["A(z) := z*exp(2*Sum(A(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="Each edge has a direction.",
    refs={"OEIS": "A000151"},
    terms=[1, 2, 7, 26, 107, 458, 2058, 9498, 44947, 216598, 1059952],
)

Entry(
    id="oriented-trees",
    title="Oriented trees",
    formula="A(z) - A(z)**2 == z + z**2 + 3*z**3 + 8*z**4 + 27*z**5 + 91*z**6 + 350*z**7 + 1376*z**8 + O(z**9, (z, 0))",
    where=["A(z) := z*exp(2*Sum(A(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    refs={"OEIS": "A000238"},
    terms=[1, 1, 3, 8, 27, 91, 350, 1376, 5743, 24635, 108968, 492180],
)

Entry(
    id="wedderburn-etherington-numbers",
    title="Wedderburn–Etherington numbers",
    formula="W(z) == 1 - sqrt(1 - 2*z - W(z**2))",
    where=["W(z) := z + (W(z)**2 + W(z**2))/2", "W(0) := 0", "Formal(z)"],
    note="Binary trees whose branches have no order, by their leaves.",
    refs={"OEIS": "A001190"},
    terms=[0, 1, 1, 1, 2, 3, 6, 11, 23, 46, 98, 207, 451, 983],
)

Entry(
    id="series-reduced-planted-trees",
    title="Series-reduced planted trees",
    formula="z*B(z) == z**2 + z**4 + z**5 + 2*z**6 + 3*z**7 + 6*z**8 + 10*z**9 + 19*z**10 + O(z**11, (z, 0))",
    where=["B(z) := z/(1 + z)*exp(Sum(B(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="No vertex has degree 2.",
    refs={"OEIS": "A001678"},
    terms=[0, 0, 1, 0, 1, 1, 2, 3, 6, 10, 19, 35, 67, 127, 248, 482, 952],
)

Entry(
    id="series-reduced-trees",
    title="Series-reduced trees",
    formula="(1 + z)*B(z) - ((1 + z)*B(z)**2 - (1 - z)*B(z**2))/2 == z + z**2 + z**4 + z**5 + 2*z**6 + 2*z**7 + 4*z**8 + 5*z**9 + 10*z**10 + O(z**11, (z, 0))",
    where=["B(z) := z/(1 + z)*exp(Sum(B(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="The homeomorphically irreducible trees.",
    refs={"OEIS": "A000014"},
    terms=[0, 1, 1, 0, 1, 1, 2, 2, 4, 5, 10, 14, 26, 42, 78, 132],
)

Entry(
    id="unlabelled-hierarchies",
    title="Hierarchies",
    formula="H(z) == z + z**2 + 2*z**3 + 5*z**4 + 12*z**5 + 33*z**6 + 90*z**7 + 261*z**8 + O(z**9, (z, 0))",
    where=["H(z) := (z - 1 + exp(Sum(H(z**k)/k, (k, 1, oo))))/2", "H(0) := 0", "Formal(z)"],
    note="Series-reduced rooted trees, by their leaves.",
    refs={"OEIS": "A000669"},
    terms=[1, 1, 2, 5, 12, 33, 90, 261, 766, 2312, 7068, 21965],
)

Entry(
    id="series-parallel-networks",
    title="Series-parallel networks",
    formula="2*H(z) - z == z + 2*z**2 + 4*z**3 + 10*z**4 + 24*z**5 + 66*z**6 + 180*z**7 + O(z**8, (z, 0))",
    where=["H(z) := (z - 1 + exp(Sum(H(z**k)/k, (k, 1, oo))))/2", "H(0) := 0", "Formal(z)"],
    note="By their edges. They are as many as the cographs, by their vertices.",
    refs={"OEIS": "A000084"},
    terms=[1, 2, 4, 10, 24, 66, 180, 522, 1532, 4624, 14136, 43930],
)

Entry(
    id="alkyl-radicals",
    title="Alkyl radicals",
    formula="R(z) == 1 + z + z**2 + 2*z**3 + 4*z**4 + 8*z**5 + 17*z**6 + 39*z**7 + 89*z**8 + O(z**9, (z, 0))",
    where=["R(z) := 1 + z*(R(z)**3 + 3*R(z)*R(z**2) + 2*R(z**3))/6", "Formal(z)"],
    note="Rooted trees with at most three branches at each vertex.",
    refs={"OEIS": "A000598"},
    terms=[1, 1, 1, 2, 4, 8, 17, 39, 89, 211, 507, 1238, 3057, 7639],
)

Entry(
    id="alkanes",
    title="Alkanes",
    formula="1 + C(z) - ((R(z) - 1)**2 - R(z**2) + 1)/2 == 1 + z + z**2 + z**3 + 2*z**4 + 3*z**5 + 5*z**6 + 9*z**7 + 18*z**8 + O(z**9, (z, 0))",
    where=[
        "C(z) := z*(R(z)**4 + 6*R(z)**2*R(z**2) + 3*R(z**2)**2 + 8*R(z)*R(z**3) + 6*R(z**4))/24",
        "R(z) := 1 + z*(R(z)**3 + 3*R(z)*R(z**2) + 2*R(z**3))/6",
        "Formal(z)",
    ],
    note="Free trees in which no degree is more than 4.",
    refs={"OEIS": "A000602"},
    terms=[1, 1, 1, 1, 2, 3, 5, 9, 18, 35, 75, 159, 355, 802],
)

Entry(
    id="connected-mapping-patterns",
    title="Connected mapping patterns",
    formula="-Sum(totient(k)/k*log(1 - T(z**k)), (k, 1, oo)) == z + 2*z**2 + 4*z**3 + 9*z**4 + 20*z**5 + 51*z**6 + 125*z**7 + 329*z**8 + O(z**9, (z, 0))",
    where=["T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="Cycles of rooted trees.",
    refs={"OEIS": "A002861"},
    terms=[1, 2, 4, 9, 20, 51, 125, 329, 862, 2311, 6217, 16949, 46350],
)

Entry(
    id="mapping-patterns",
    title="Mapping patterns",
    formula="Product(1/(1 - T(z**k)), (k, 1, oo)) == 1 + z + 3*z**2 + 7*z**3 + 19*z**4 + 47*z**5 + 130*z**6 + 343*z**7 + O(z**8, (z, 0))",
    where=["T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="The maps of a set to itself, up to renaming its members.",
    refs={"OEIS": "A001372"},
    terms=[1, 1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318, 20491],
)

Entry(
    id="rooted-plane-trees-on-the-plane",
    title="Rooted plane trees up to rotation",
    formula="Sum(1/(2*n)*Sum(totient(n/d)*binomial(2*d, d), (d, Divisors(n)))*z**n, (n, 1, oo)) == Sum(totient(k)/k*log(C(z**k)), (k, 1, oo))",
    where=["C(z) := 2/(1 + sqrt(1 - 4*z))", "Formal(z)"],
    note="By their edges; also the necklaces with $n$ beads of each of two colours.",
    refs={"OEIS": "A003239"},
    terms=[1, 1, 2, 4, 10, 26, 80, 246, 810, 2704, 9252, 32066, 112720],
)
