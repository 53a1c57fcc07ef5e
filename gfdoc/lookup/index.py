"""The index of a table, and the answer to a query."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from gfdoc.formula.catalogue import calls, function_of
from gfdoc.table.checked import Checked, Numbers
from gfdoc.table.model import Table
from gfdoc.table.prose import plain
from gfdoc.table.terms import best_match, parse_terms, queries

SOURCES = {"as": "A&S", "a&s": "A&S", "dlmf": "DLMF", "oeis": "OEIS"}


@dataclass(frozen=True)
class Record:
    id: str
    title: str
    heading: str  # the words of its title and id
    text: str  # and those of its note, section and functions
    refs: tuple[tuple[str, str], ...]
    sequences: tuple[Numbers, ...]


@dataclass(frozen=True)
class Hit:
    id: str
    title: str
    how: str


def words(text: str) -> list[str]:
    return re.findall("[a-z0-9]+", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower())


def index_of(table: Table, results: Mapping[str, Checked]) -> list[Record]:
    """Only what is confirmed can be found."""
    records = []
    for section, entries in table.sections:
        for entry in (entry for entry in entries if entry.id in results and results[entry.id].verdict):
            rows = dict.fromkeys(function_of(node) for node in calls(entry.claim.chain))
            about = [
                plain(entry.note),
                plain(section.title),
                *(f"{row.name} {row.meaning}" for row in rows if row.dlmf),
            ]
            texts = (f"{plain(entry.title)} {entry.id} {' '.join(entry.aliases)}", " ".join(about))
            heading, text = ("".join(f" {word}" for word in dict.fromkeys(words(part))) for part in texts)
            sequences = results[entry.id].sequences
            records.append(Record(entry.id, plain(entry.title), heading, text, tuple(entry.references), sequences))
    return records


def by_terms(records: Sequence[Record], terms: Sequence[Fraction]) -> list[Hit]:
    asked, found = queries(terms), []
    for place, record in enumerate(records):
        if matches := [match for numbers in record.sequences if (match := best_match(asked, numbers))]:
            classical = any(source == "OEIS" for source, _ in record.refs)
            found.append((2 * min(matches).cost - classical, place, Hit(record.id, record.title, min(matches).how)))
    return [hit for *_, hit in sorted(found, key=lambda row: row[:2])]


def by_number(records: Sequence[Record], query: str) -> list[Hit] | None:
    """None unless the query is a reference number. That of a section finds the section's equations."""
    found = re.fullmatch(
        r"\s*(a&s|as|dlmf|oeis)?[\s:]*(a\d{1,6}|\d+(?:\.\d+){1,2}(?:_\d+)?)\s*", query.lower(), re.ASCII
    )
    if not found:
        return None
    wanted = f"A{found[2][1:].zfill(6)}" if found[2].startswith("a") else found[2]
    hits = []
    for record in records:
        cited = [
            f"{source} {number}"
            for source, number in record.refs
            if f"{number}.".startswith(f"{wanted}.") and source == SOURCES.get(found[1], source)
        ]
        hits += [Hit(record.id, record.title, ", ".join(cited))] if cited else []
    return hits


def by_words(records: Sequence[Record], query: str) -> list[Hit]:
    """Each word must begin a word of the entry. Those in its title come first."""
    asked, found = [f" {word}" for word in words(query)], []
    for place, record in enumerate(records):
        missing = [word for word in asked if word not in record.heading]
        if asked and all(word in record.text for word in missing):
            found.append(
                (len(missing), place, Hit(record.id, record.title, "in its text" if missing else "in its title"))
            )
    return [hit for *_, hit in sorted(found, key=lambda row: row[:2])]


def find(records: Sequence[Record], query: str) -> list[Hit]:
    if terms := parse_terms(query):
        return by_terms(records, terms)
    numbered = by_number(records, query)
    return by_words(records, query) if numbered is None else numbered
