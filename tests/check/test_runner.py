from dataclasses import replace
from math import comb

from gfdoc import Misprint
from gfdoc.check.runner import check_entries
from gfdoc.table.repeats import repeats


def verdict_of(entry):
    ((_, checked),) = check_entries([entry])
    return checked.verdict


def test_the_whole_table_is_confirmed_and_has_no_repeats(table, results):
    assert len(table) >= 400
    assert {id: str(checked.verdict) for id, checked in results.items() if not checked.verdict} == {}
    assert [problem.message for *_, problem in repeats(table)] == []


def test_ziffs_thirteen_misprints_are_refuted(results):
    assert [verdict.verdict for checked in results.values() for verdict in checked.misprints] == ["refuted"] * 13


def test_a_misprint_that_is_true_fails_its_entry(table):
    entry = replace(table["geometric-series"], misprints=[Misprint(formula="z == z")])
    assert "misprint must be refuted" in verdict_of(entry).reason


def test_oeis_terms_are_compared_with_the_computed_ones(table):
    entry = table["motzkin-numbers"]
    for terms in ([*entry.terms[:-1], entry.terms[-1] + 1], [2 * term for term in entry.terms]):
        assert verdict_of(replace(entry, terms=terms)).verdict == "refuted"


def test_oeis_terms_may_start_early_or_run_long_but_not_differ(table):
    catalan = [comb(2 * n, n) // (n + 1) for n in range(60)]
    entry = table["catalan-numbers"]
    late = replace(entry, formula="Sum(catalan(n + 1)*z**n, (n, 0, oo)) == 4/(1 + sqrt(1 - 4*z))**2")
    assert verdict_of(replace(late, terms=catalan[:8])) and verdict_of(replace(entry, terms=catalan))
    assert not verdict_of(replace(entry, terms=[9, *catalan[1:9]]))
