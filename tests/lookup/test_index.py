from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
from lookup.guessed import GUESSED

import gfdoc
from gfdoc.lookup.closed import by_expression
from gfdoc.lookup.guess import guess_from, rational_guess
from gfdoc.lookup.index import find, index_of
from gfdoc.table.terms import parse_terms

CLASSICAL = [
    line.split() for line in (Path(__file__).parent / "sequences.txt").read_text(encoding="utf-8").splitlines()
]


@pytest.fixture(scope="module")
def records(table, results):
    return index_of(table, results)


@pytest.mark.parametrize(("word", "terms"), CLASSICAL, ids=lambda text: text[:20])
def test_twelve_terms_find_a_classical_sequence(records, word, terms):
    titles = [hit.title for hit in find(records, terms)[:6]]
    assert any(word in title for title in titles), titles


@pytest.mark.parametrize(
    ("query", "id", "how"),
    [
        ("1 1 2 5 14 42", "catalan-numbers", "ordinary generating function"),
        ("1,1,2,5,15,52,203", "bell-numbers", "exponential generating function"),
        ("2,4,9,21,51,127", "motzkin-numbers", "shifted by 2"),
        ("1,-1,2,-4,9,-21,51", "motzkin-numbers", "alternating signs"),
        ("3,6,24,96,432,2016,9792", "motzkin-numbers", "scaled by 3*2**n"),
        ("1,2,16,272,7936", "tangent-numbers", "zeros skipped"),
        ("1,4,15,56,210,792,3003", "near-central-binomial", "r = 2"),
        ("A1006", "motzkin-numbers", "OEIS A001006"),
        ("A&S 3.6.8", "binomial-series", "A&S 3.6.8"),
        ("dlmf 18.12.11", "legendre-polynomials", "DLMF 18.12.11"),
        ("1,2,5,14,42", "catalan-numbers", "shifted by 1"),
        ("1,2,4,8,16,32", "powers-of-two", "ordinary generating function"),
        ("Moebius", "mobius-dirichlet-series", "in its title"),
        ("large Schroeder", "large-schroder-numbers", "in its title"),
        ("fibonaci", "fibonacci-numbers", "in its title"),
        ("partition function", "partition-numbers", "in its title"),
        ("large schroder", "large-schroder-numbers", "in its title"),
    ],
)
def test_the_best_hit_says_how_it_matches(records, query, id, how):
    best = find(records, query)[0]
    assert best.id == id and how in best.how


def test_one_wrong_term_is_no_match(records):
    assert find(records, "1,1,2,5,14,42,132,430") == []


def test_a_guess_needs_terms_to_spare():
    terms = [Fraction(n) for n in (1, 7, 37, 199, 1069, 5743, 30853)]
    assert rational_guess(terms) == "(1 + 2*z)/(1 - 5*z - 2*z**2)"
    assert rational_guess(terms[:5]) is None


@pytest.mark.parametrize(("text", "kind"), GUESSED)
def test_a_guess_is_ready_for_verify(text, kind):
    guess = guess_from(terms := parse_terms(text))
    assert guess.kind == kind and gfdoc.verify(*guess.claim(terms))


def test_random_terms_get_no_guess():
    draw = Random(1)
    for most in (9, 99, 10**6) * 20:
        assert not guess_from([Fraction(1), *(Fraction(draw.randint(1, most)) for _ in range(draw.randint(5, 30)))])


@pytest.mark.parametrize(
    ("text", "id"),
    [
        ("z/(1-z-z^2)", "fibonacci-numbers"),
        ("-t/(t^2 + t - 1)", "fibonacci-numbers"),
        ("(1 + y)^a", "binomial-series"),
        ("zeta(w-1)/zeta(w)", "totient-dirichlet-series"),
        (r"\frac{1}{\sqrt{1-4x}}", "central-binomial-coefficients"),
        ("sqrt(1-4x)", "catalan-numbers"),
        ("n(3n-1)/2", "pentagonal-numbers"),
    ],
)
def test_an_expression_is_found_in_any_arrangement(table, records, text, id):
    assert by_expression(table, records, text)[0][0].id == id
