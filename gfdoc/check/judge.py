"""Reach a verdict on one claim, within a budget of work."""

from dataclasses import replace

from flint import ctx

from gfdoc.arithmetic import polynomials
from gfdoc.arithmetic.meter import meter
from gfdoc.arithmetic.obstacles import Obstacle
from gfdoc.arithmetic.values import ball, size
from gfdoc.check.compare.tally import Refuted, Unsettled
from gfdoc.check.inquiry import EmptyDomain, Inquiry
from gfdoc.check.steps import coefficients, conclusion, depth, formal, places, points, singularities, witness
from gfdoc.check.steps.proof import is_exhausted, proof_of
from gfdoc.formula.cases import cases
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.proof.kernel.rules import Proof
from gfdoc.table.verdict import Evidence, Verdict

CASE_BUDGET = 14_000_000  # units of about one ball operation
STEPS = (
    formal.definitions,
    coefficients.coefficients,
    singularities.singular_points,
    points.typical_points,
    places.named_places,
    singularities.cuts,
    singularities.unit_circles,
    points.edges_and_special_points,
    points.close_calls,
    points.convergence_alone,
    points.close_calls,
    places.bounded_ranges,
    depth.faint_parts,
    depth.deep_look,
    conclusion.conclusion,
)
FORMAL_STEPS = (  # the points are those of the parameters, and what is compared there is a short run of coefficients
    formal.definitions,
    formal.formal_series,
    points.typical_points,
    places.named_places,
    points.edges_and_special_points,
    places.bounded_ranges,
    conclusion.conclusion,
)


SECOND_OPINION = (formal.definitions, coefficients.coefficients, points.typical_points, conclusion.conclusion)
DISAGREEMENT = "THE PROOF AND THE NUMBERS DISAGREE, which is a fault in gfdoc; please report it"


def judge(claim: Claim, *, budget: float = CASE_BUDGET, persevere: bool = True) -> Verdict:
    """Without `persevere`, the first doubt ends the check, and a witness stays as it was found."""
    polynomials.REMEMBERED.clear()
    meter.spent = 0
    doubts, inquiries = list[str](), list[Inquiry]()
    try:
        every = cases(claim)
        # Most trials that do not persevere are false, and numbers show that sooner than a search for a proof.
        proof = proof_of(every) if persevere and not claim.instances else Proof()
        for case in every:
            # An instance proves no general rule, but its own proof spares it the sampling.
            grade = (proof_of([case]) if persevere and claim.instances else proof).grade
            with ctx.workprec(200), meter.allowance(budget):
                try:
                    inquiries.append(inquiry := Inquiry(case, not inquiries, persevere, proved=bool(grade)))
                    for step in SECOND_OPINION if grade == "domain" else FORMAL_STEPS if case.formal else STEPS:
                        step(inquiry)
                except Refuted as found:
                    refuted = witness.simplest(inquiry, found) if persevere else found
                    shown = replace(refuted.witness, case=case.label)
                    if grade == "domain" or grade and shown.coefficient:
                        return Verdict("undecided", f"{DISAGREEMENT}: {refuted}\n{shown}", formula=str(claim))
                    return Verdict("refuted", str(refuted), shown, formula=str(claim))
                except (Unsettled, Obstacle) as error:
                    doubts.append(f"{error} ({case.label})" if case.label else str(error))
            if doubts and not persevere:
                break
    except (FormulaError, EmptyDomain) as error:
        return Verdict("invalid", str(error), formula=str(claim))
    if doubts:
        return Verdict("undecided", doubts[0], formula=str(claim))
    if not proof.grade and not claim.instances and all(map(is_exhausted, inquiries)):
        proof = Proof("domain")
    settled = min((t.settled + t.screened for t in inquiries[0].tallies.values()), key=len)[:80]
    tested = tuple({name: _roughly(value) for name, value in point.items()} for point in settled)
    evidence = replace(_evidence(inquiries), proved=proof.grade)
    return Verdict("confirmed", evidence=evidence, formula=str(claim), tested=tested, certificates=proof.certificates)


def _roughly(value: object) -> tuple[float, float]:
    z = complex(ball(value)) if size(value) < 1000 else complex(1e300)
    return float(f"{z.real:.4g}"), float(f"{z.imag:.4g}")


def _evidence(inquiries: list[Inquiry]) -> Evidence:
    tallies = [tally for inquiry in inquiries for tally in inquiry.tallies.values()]
    series = max(inquiry.coefficients for inquiry in inquiries)
    digits = min((tally.digits for tally in tallies if tally.digits), default=None)
    estimated = any(inquiry.notes.estimated for inquiry in inquiries)
    methods = sorted({method for inquiry in inquiries for method in inquiry.notes.methods})
    return Evidence(
        methods=("ball arithmetic" if digits or estimated else "exact arithmetic", *methods),
        points=sum(
            each.cases[0] if each.exhausted else min(len(t.settled) for t in each.tallies.values())
            for each in inquiries
            if each.domain.names or not each.case.formal
        ),
        digits=digits,
        coefficients=series.count,
        exact_coefficients=series.exact,
        rigorous=not estimated,
        screened=sum(min(len(tally.screened) for tally in each.tallies.values()) for each in inquiries),
        poles=sum(max(len(tally.poles) for tally in each.tallies.values()) for each in inquiries),
        out_of_reach=sum(max(len(tally.missed) for tally in each.tallies.values()) for each in inquiries),
        cases=sum(inquiry.cases[0] for inquiry in inquiries),
        polynomial_coefficients=max(inquiry.polynomials for inquiry in inquiries),
        of_cases=sum(inquiry.cases[1] for inquiry in inquiries),
    )
