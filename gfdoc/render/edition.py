"""A confirmed table, numbered and indexed: what the templates of both documents are given."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from gfdoc.formula.tree import Node
from gfdoc.lookup.index import words
from gfdoc.render.display import Display, display_of
from gfdoc.render.errata import Erratum
from gfdoc.render.latex.printer import Printer
from gfdoc.render.listings import Listing, within
from gfdoc.render.notation import Sign, signs_in
from gfdoc.render.proofs import Line, told
from gfdoc.table.checked import Checked
from gfdoc.table.model import Entry, Misprint, Section, Table
from gfdoc.table.prose import plain
from gfdoc.table.verdict import Verdict

MOST_RELATED = 6
OFTEN = 3  # entries of a section with one definition, for it to be given once at its head


@dataclass(frozen=True, eq=False)
class Item:
    entry: Entry
    checked: Checked
    section: Section
    number: str
    shared: tuple[Node, ...] = ()  # definitions that its section gives

    @cached_property
    def display(self) -> Display:
        return display_of(self.entry.claim)

    @property
    def display_in_section(self) -> Display:
        return (
            display_of(self.entry.claim, omitted=self.shared)
            if {*self.shared} & {*self.entry.claim.where}
            else self.display
        )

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
        return [
            Listing.of(numbers, () if n else self.entry.terms) for n, numbers in enumerate(self.checked.sequences[:4])
        ]

    @cached_property
    def opening(self) -> list[str]:
        """The first terms of the sequence that it is known by, if it is known by one."""
        return within(self.listings[0].as_quoted(self.entry.terms), 64) if self.entry.terms and self.listings else []

    @property
    def errata(self) -> list[Erratum]:
        rows = zip(self.entry.misprints, self.entry.misprinted, self.checked.misprints, strict=True)
        return [Erratum.of(misprint.note, wrong, self.entry.claim, verdict) for misprint, wrong, verdict in rows]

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

    @property
    def definitions(self) -> list[str]:
        return [Printer()(node) for item in self.items[:1] for node in item.shared]


def _shared(entries: Sequence[Entry]) -> tuple[Node, ...]:
    """Definitions of functions that several entries have, unless another uses the letter with none."""
    counts = Counter(node for entry in entries for node in entry.claim.definitions if node.args[0].head == "Apply")

    def clashes(entry: Entry, node: Node) -> bool:
        parts = (part for root in (entry.claim.chain, *entry.claim.where) for part in root.walk())
        overrides = any(own.args[0].text == node.args[0].text for own in entry.claim.definitions)
        return not overrides and any(part.text == node.args[0].text for part in parts)

    return tuple(
        node for node, n in counts.items() if n >= OFTEN and not any(clashes(entry, node) for entry in entries)
    )


class Edition:
    def __init__(self, table: Table, results: Mapping[str, Checked], sections: Collection[str] = ()) -> None:
        """Chosen sections keep the numbers that they have in the whole table."""
        self.book, self.sources, self.root = table.book, table.sources, table.root
        self.chapters: list[Chapter] = []
        parts = 0
        for number, (section, entries) in enumerate(table.sections, 1):
            parts += bool(section.part)
            if not sections or section.id in sections:
                shared = _shared(entries)
                items = [Item(e, results[e.id], section, f"{number}.{k}", shared) for k, e in enumerate(entries, 1)]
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
        """Without zeros or signs, in lexicographic order. A special case, or one value repeated, says nothing."""
        found = defaultdict(list)
        for item in sorted(self.items, key=lambda item: not item.entry.terms):  # those named for a sequence come first
            for listing in (listing for listing in item.listings[:1] if listing.is_whole):
                sizes = tuple(map(int, listing.sizes[:12]))
                if len(set(sizes)) > 2 and (item.entry.terms or len(set(sizes)) > 4 and not listing.numbers.setting):
                    found[sizes].append(item)
        return [(within(list(map(str, terms)), 27), items) for terms, items in sorted(found.items())]

    def count(self, grade: str | None) -> int:
        return sum(item.proved == grade for item in self.items)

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
