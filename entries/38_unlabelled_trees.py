from gfdoc import Entry, Section

Section(id="unlabelled-trees", title="Unlabelled trees and forests", part="The classics of enumeration", intro="Each series is the one power series that satisfies its equation. Trees are counted by their vertices, unless a note says otherwise.")

Entry(
    id="rooted-trees",
    title="Rooted trees",
    formula="Sum(r[n]*z**n, (n, 1, oo)) == T(z)",
    where=["T(z) := z*exp(Sum(T(z**k)/k, (k, 1, oo)))", "r[1] := 1", "r[n] := Sum(s[k]*r[n - k], (k, 1, n - 1))/(n - 1)", "s[k] := Sum(d*r[d], (d, Divisors(k)))", "Formal(z)"],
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
    id="oriented-rooted-trees",
    title="Oriented rooted trees",
    formula="A(z) == z + 2*z**2 + 7*z**3 + 26*z**4 + 107*z**5 + 458*z**6 + 2058*z**7 + O(z**8, (z, 0))",
    where=["A(z) := z*exp(2*Sum(A(z**k)/k, (k, 1, oo)))", "Formal(z)"],
    note="Each edge has a direction.",
    refs={"OEIS": "A000151"},
    terms=[1, 2, 7, 26, 107, 458, 2058, 9498, 44947, 216598, 1059952],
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
