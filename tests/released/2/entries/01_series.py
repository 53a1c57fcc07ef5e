from gfdoc import Entry, Section

Section(id="series", title="Formal series")

Entry(
    id="trees",
    title="Trees by their equation",
    formula="Sum(n**(n - 1)*z**n/factorial(n), (n, 1, oo)) == T(z)",
    where=["T(z) := z*exp(T(z))", "T(0) := 0", "Formal(z)"],
)

Entry(
    id="fraction",
    title="A continued fraction",
    formula="Sum(bell(n, x)*z**n, (n, 0, oo)) == 1/(1 - x*z + ContinuedFraction(-k*x*z**2, 1 - (k + x)*z, (k, 1, oo)))",
    where=["Formal(z)"],
)
