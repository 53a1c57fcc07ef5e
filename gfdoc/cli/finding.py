"""gfdoc find and show"""

from collections.abc import Sequence
from fractions import Fraction
from textwrap import shorten
from typing import Annotated

from typer import Argument, Exit, Option

from gfdoc.check.workers import Failure, run_jobs
from gfdoc.cli.checking import cache_for, checked
from gfdoc.cli.options import Folder, Json, ShowProof
from gfdoc.cli.selection import entry_named
from gfdoc.cli.terminal import note, print_json, print_proof
from gfdoc.formula.claim import Claim
from gfdoc.formula.errors import FormulaError
from gfdoc.illustrate.sequences import terms_of
from gfdoc.lookup import index
from gfdoc.lookup.guess import rational_guess
from gfdoc.table.loading import load_table
from gfdoc.table.location import find_table
from gfdoc.table.problems import TableError
from gfdoc.table.prose import plain
from gfdoc.table.terms import LEAST_TERMS, parse_terms
from gfdoc.table.verdict import exit_status

SHOWN = 10


def _terms_from(query: str) -> Sequence[Fraction] | None:
    """None if the query is plain words."""
    if not any(sign in query for sign in "(*^!+/") or any(word.startswith("--") for word in query.split()):
        return None
    try:
        claim = Claim.parse(f"{query} == 0", lenient=True)
    except FormulaError as error:
        raise TableError.at(None, str(FormulaError(error.cause, query, min(error.offset, len(query))))) from None
    (found,) = run_jobs(terms_of, [claim], 1)
    if isinstance(found, Failure | str):
        raise TableError.at(None, f"{query}: {found.reason if isinstance(found, Failure) else found}")
    return found


def find(
    query: Annotated[list[str], Argument(help="Terms, a general term, words, or an A&S, DLMF or OEIS number.")],
    folder: Folder = None,
    every: Annotated[
        bool, Option("--all", help=f"List every match, not the best {SHOWN}. --json always does.")
    ] = False,
    json: Json = False,
) -> None:
    """Look formulas up. Exits with 1 if none matches."""
    text, table = " ".join(query), load_table(find_table(folder))
    records = index.index_of(table, {entry.id: result for entry, result in checked(table.entries, cache_for(folder))})
    terms = parse_terms(text) or _terms_from(text)
    hits = index.by_terms(records, terms) if terms else index.find(records, text)
    for hit in hits if every or json else hits[:SHOWN]:
        formula = table[hit.id].formula
        print_json(vars(hit) | {"formula": formula}) if json else print(
            f"{hit.id}: {hit.title} ({hit.how})\n    {formula}"
        )
    if hits[SHOWN:] and not (every or json):
        print(f"and {len(hits) - SHOWN} more; --all lists them")
    if not hits:
        note(f"give at least {LEAST_TERMS} terms" if terms and len(terms) < LEAST_TERMS else "no entry matches")
        if terms and (guess := rational_guess(terms)):
            print_json({"id": None, "guess": guess}) if json else print(
                f"a guess from these terms alone, not checked: {guess}"
            )
        raise Exit(1)


def show(id: Annotated[str, Argument(help="An entry's id.")], folder: Folder = None, proof: ShowProof = False) -> None:
    """Print an entry, with its first coefficients and the evidence for it."""
    entry = entry_named(load_table(find_table(folder)), id)
    ((_, result),) = checked([entry], cache_for(folder))
    rows = [("formula", entry.formula), *(("where", text) for text in entry.where)]
    rows += [*(("instance", text) for text in entry.instances), ("note", plain(entry.note))]
    rows += [("refs", ", ".join(map(" ".join, entry.references)))]
    for numbers in result.sequences[:3]:
        terms = shorten(", ".join(numbers.terms), 90, placeholder=" ...")
        rows.append((numbers.kind, terms + (f" ({numbers.setting})" if numbers.setting else "")))
    rows += [
        *(("misprint", misprint.formula) for misprint in entry.misprints),
        ("corrigendum", plain(entry.corrigendum)),
    ]
    print(f"{entry.id}: {plain(entry.title)}", *(f"  {name}: {text}" for name, text in rows if text), sep="\n")
    print(f"  at: {entry.place}\n{result.verdict}")
    if proof:
        print_proof(entry.claim, result.verdict)
    raise Exit(exit_status([result.verdict.verdict]))
