from gfdoc import Entry, Misprint, Section

Section(id="all", title="All", part="The part", intro="Costs \\$5.\nA new line.")

Entry(
    id="catalan",
    title="Catalan's $catalan(n)$",
    formula="Sum(catalan(n)*z**n, (n, 0, oo)) == (1 - sqrt(1 - 4*z))/(2*z)",
    where=["Abs(z) " "< 1/4"],
    refs={"DLMF": ["26.5.2"], "OEIS": "A000108"},
    terms=[1, 1, 2, 5, 14, 42, 132, 429],
    misprints=[Misprint(formula="Sum(catalan(n)*z**n, (n, 0, oo)) == (1 - sqrt(1 - 4*z))/z", note="No 2.")],
    corrigendum="A word was lost.",
    aliases=["old-catalan"],
)

Entry(
    id="general",
    title="General",
    formula="Sum(a[n]*pm(z)**n, (n, 0, oo)) == A(pm(z))",
    where=["A(z) := Sum(a[n]*z**n, (n, 0, oo))", "Abs(z) < R"],
    instances=["a[n] := 1; R := 1", "a[0] := 1; a[n] := 2*a[n - 1]; R := 1/2"],
)

Entry(id="names", title="Names", formula="(prime + Formal)*multinomial == multinomial*prime + Formal*multinomial")
