from gfdoc import Entry, Section

Section(id="digit-sequences", title="Digit sequences")

Entry(
    id="binary-weight",
    title="The ones in binary",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == 1/(1 - z)*Sum(z**(2**k)/(1 + z**(2**k)), (k, 0, oo))",
    where=["a[0] := 0", "a[n] := a[floor(n/2)] + Mod(n, 2)", "Formal(z)"],
    note="The sum of the binary digits of $n$.",
    refs={"OEIS": "A000120"},
    terms=[0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4, 1, 2, 2, 3],
)

Entry(
    id="thue-morse-sequence",
    title="The Thue–Morse sequence",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == (1/(1 - z) - Product(1 - z**(2**k), (k, 0, oo)))/2",
    where=["a[0] := 0", "a[n] := Mod(a[floor(n/2)] + n, 2)", "Formal(z)"],
    refs={"OEIS": "A010060"},
    terms=[0, 1, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1],
)

Entry(
    id="binary-length",
    title="The length in binary",
    formula="Sum(a[n]*z**n, (n, 1, oo)) == 1/(1 - z)*Sum(z**(2**k), (k, 0, oo))",
    where=["a[0] := 0", "a[n] := a[floor(n/2)] + 1", "Formal(z)"],
    refs={"OEIS": "A070939"},
    terms=[1, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5],
)

Entry(
    id="ruler-sequence",
    title="The ruler sequence",
    formula="Sum(a[n]*z**n, (n, 1, oo)) == Sum(z**(2**k)/(1 - z**(2**k)), (k, 0, oo))",
    where=["a[n] := Piecewise((1, Mod(n, 2) == 1), (a[n/2] + 1, True))", "Formal(z)"],
    note="The disc that is moved at step $n$ in the Tower of Hanoi.",
    refs={"OEIS": "A001511"},
    terms=[1, 2, 1, 3, 1, 2, 1, 4, 1, 2, 1, 3, 1, 2, 1, 5, 1, 2, 1, 3],
)

Entry(
    id="stern-diatomic-sequence",
    title="Stern's diatomic sequence",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z*Product(1 + z**(2**k) + z**(2**(k + 1)), (k, 0, oo))",
    where=["a[0] := 0", "a[1] := 1", "a[n] := a[floor(n/2)] + Mod(n, 2)*a[ceiling(n/2)]", "Formal(z)"],
    note="The quotients of its neighbours are the positive fractions, each once.",
    refs={"OEIS": "A002487"},
    terms=[0, 1, 1, 2, 1, 3, 2, 3, 1, 4, 3, 5, 2, 5, 3, 4, 1, 5, 4, 7],
)

Entry(
    id="gould-sequence",
    title="Gould's sequence",
    formula="Sum(Sum(Mod(binomial(n, k), 2), (k, 0, n))*z**n, (n, 0, oo)) == Product(1 + 2*z**(2**k), (k, 0, oo))",
    where=["Formal(z)"],
    note="The odd numbers in row $n$ of Pascal's triangle.",
    refs={"OEIS": "A001316"},
    terms=[1, 2, 2, 4, 2, 4, 4, 8, 2, 4, 4, 8, 4, 8, 8, 16, 2, 4, 4, 8],
)

Entry(
    id="rudin-shapiro-sequence",
    title="The Rudin–Shapiro sequence",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == R(z)",
    where=[
        "a[0] := 1",
        "a[n] := (-1)**(n*floor(n/2))*a[floor(n/2)]",
        "R(z) := R(z**2) + z*R(-z**2)",
        "R(0) := 1",
        "Formal(z)",
    ],
    refs={"OEIS": "A020985"},
    terms=[1, 1, 1, -1, 1, 1, -1, 1, 1, 1, 1, -1, -1, -1, 1, -1, 1, 1],
)

Entry(
    id="paperfolding-sequence",
    title="The paperfolding sequence",
    formula="Sum(a[n]*z**n, (n, 1, oo)) == Sum(z**(2**k)/(1 - z**(2**(k + 2))), (k, 0, oo))",
    where=["a[n] := Piecewise((a[n/2], Mod(n, 2) == 0), (Mod((n + 1)/2, 2), True))", "Formal(z)"],
    note="The turns of the dragon curve.",
    refs={"OEIS": "A014577"},
    terms=[1, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1],
)

Entry(
    id="josephus-problem",
    title="The Josephus problem",
    formula="Sum(a[n]*z**n, (n, 0, oo)) == z*(1 + z)/(1 - z)**2 - 1/(1 - z)*Sum(2**k*z**(2**k), (k, 1, oo))",
    where=["a[0] := 0", "a[n] := 2*a[floor(n/2)] - (-1)**n", "Formal(z)"],
    note="Who is left of $n$ in a ring when every second one goes.",
    refs={"OEIS": "A006257"},
    terms=[0, 1, 1, 3, 1, 3, 5, 7, 1, 3, 5, 7, 9, 11, 13, 15, 1, 3, 5],
)
