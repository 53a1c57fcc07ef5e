"""A confirmed table, numbered and indexed: what the templates of both documents are given."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import factorial

from gfdoc.lookup.index import words
from gfdoc.render.display import Display, display_of
from gfdoc.render.notation import Sign, signs_in
from gfdoc.render.proofs import Line, told
from gfdoc.table.checked import Checked, Numbers
from gfdoc.table.model import Entry, Misprint, Section, Table
from gfdoc.table.prose import plain
from gfdoc.table.verdict import Verdict

MOST_RELATED = 6


@dataclass(frozen=True)
class Listing:
    """A sequence as people quote it: times n!, if that is what makes it whole."""

    numbers: Numbers
    exponential: bool
    terms: tuple[str, ...]

    @classmethod
    def of(cls, numbers: Numbers) -> "Listing":
        if numbers.kind == "coefficients" and numbers.start == 0 and any("/" in term for term in numbers.terms):
            scaled = tuple(str(Fraction(term) * factorial(n)) for n, term in enumerate(numbers.terms))
            if not any("/" in term for term in scaled[:12]):
                return cls(numbers, True, scaled)
        return cls(numbers, False, numbers.terms)

    def first(self, characters: int) -> list[str]:
        return _within(self.terms, characters)


def _within(terms: Sequence[str], characters: int) -> list[str]:
    return [term for n, term in enumerate(terms) if len(", ".join(terms[: n + 1])) <= characters]


@dataclass(frozen=True, eq=False)
class Item:
    entry: Entry
    checked: Checked
    section: Section
    number: str

    @cached_property
    def display(self) -> Display:
        return display_of(self.entry.claim)

    @cached_property
    def signs(self) -> list[Sign]:
        return signs_in(self.entry.claim)

    @property
    def proved(self) -> str | None:
        return self.checked.verdict.evidence.proved if self.checked.verdict.evidence else None

    @property
    def proof(self) -> list[Line]:
        return told(self.entry.claim, self.checked.verdict)

    @cached_property
    def listings(self) -> list[Listing]:
        return [Listing.of(numbers) for numbers in self.checked.sequences[:4]]

    @property
    def misprints(self) -> list[tuple[Misprint, Display, Verdict]]:
        displays = map(display_of, self.entry.misprinted)
        return list(zip(self.entry.misprints, displays, self.checked.misprints, strict=True))


@dataclass(frozen=True)
class Chapter:
    section: Section
    number: int
    part: int  # the number of the part that it opens, or 0
    items: list[Item]


class Edition:
    def __init__(self, table: Table, results: Mapping[str, Checked], sections: Collection[str] = ()) -> None:
        """Chosen sections keep the numbers that they have in the whole table."""
        self.book, self.sources, self.root = table.book, table.sources, table.root
        self.chapters: list[Chapter] = []
        parts = 0
        for number, (section, entries) in enumerate(table.sections, 1):
            parts += bool(section.part)
            if not sections or section.id in sections:
                items = [Item(entry, results[entry.id], section, f"{number}.{k}") for k, entry in enumerate(entries, 1)]
                self.chapters.append(Chapter(section, number, parts if section.part else 0, items))
        self.items = [item for chapter in self.chapters for item in chapter.items]
        if unconfirmed := [item.entry.id for item in self.items if not item.checked.verdict]:
            raise ValueError(f"only what is confirmed is typeset, and not {', '.join(unconfirmed)}")

    @property
    def errata(self) -> list[Item]:
        return [item for item in self.items if item.entry.misprints or item.entry.corrigendum]

    @cached_property
    def notation(self) -> list[tuple[Sign, list[Item]]]:
        uses = defaultdict(list)
        for item in self.items:
            for sign in item.signs:
                uses[sign].append(item)
        return sorted(uses.items(), key=lambda use: use[0].sort_key)

    @property
    def sequences(self) -> list[tuple[list[str], list[Item]]]:
        """Each entry's first sequence, if it is of integers, without zeros or signs, in lexicographic order."""
        found = defaultdict(list)
        for item in sorted(self.items, key=lambda item: not item.entry.terms):  # those named for a sequence come first
            terms = [term for listing in item.listings[:1] for term in listing.terms if term != "0"][:12]
            if len(terms) > 4 and not any("/" in term for term in terms):
                found[tuple(abs(int(term)) for term in terms)].append(item)
        return [(_within(list(map(str, terms)), 36), items) for terms, items in sorted(found.items())]

    @cached_property
    def _sharing(self) -> dict[object, list[Item]]:
        sharing = defaultdict(list)
        for item in self.items:
            for trait in _traits(item):
                sharing[trait].append(item)
        return sharing

    def related(self, item: Item) -> list[Item]:
        """Those that share the rarest traits with it."""
        scores: dict[Item, float] = defaultdict(float)
        for trait in _traits(item):
            for other in self._sharing[trait][:100]:
                scores[other] += 1 / len(self._sharing[trait])
        return sorted((other for other in scores if other is not item), key=lambda other: -scores[other])[:MOST_RELATED]


def _traits(item: Item) -> list[object]:
    title = [word for word in words(plain(item.entry.title)) if len(word) > 3]
    sequence = [listing.terms[:12] for listing in item.listings[:1]]
    return list(dict.fromkeys([item.section.id, *item.signs, *item.entry.references, *title, *sequence]))
