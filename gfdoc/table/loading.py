"""From a folder of entry files to a table."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gfdoc.table.declarations import read_declarations
from gfdoc.table.files import decode, read_bytes
from gfdoc.table.location import entry_files
from gfdoc.table.model import Book, Declared, Entry, Section, Source, Table
from gfdoc.table.problems import Place, Problem, TableError


def load_table(root: Path, files: Iterable[tuple[Path, bytes]] | None = None, *, wary: bool = True) -> Table:
    """Raises TableError with every problem of every file. `files` stand in for those on disk."""
    problems: list[Problem] = []
    books: list[Book] = []
    sources: list[Source] = []
    sections: list[tuple[Section, list[Entry]]] = []
    for file, data in [(file, read_bytes(file)) for file in entry_files(root)] if files is None else files:
        try:
            declarations, found = read_declarations(decode(data, file), file, wary=wary)
        except TableError as error:
            declarations, found = [], error.problems
        problems += sorted(found, key=lambda problem: problem.place.line if problem.place else 0)
        books += [item for item in declarations if isinstance(item, Book)]
        sources += [item for item in declarations if isinstance(item, Source)]
        sections += _sections(declarations, file)
    problems += [Problem(book.place, f"the table has a Book already, at {books[0].place}") for book in books[1:]]
    problems += _clashes("section id", ((section.id, section) for section, _ in sections))
    problems += _clashes("id", ((name, e) for _, entries in sections for e in entries for name in (e.id, *e.aliases)))
    if problems:
        raise TableError(problems)
    return Table(root, books[0] if books else Book(title="A table of formulas"), sections, sources)


def _sections(declarations: list[Declared], file: Path) -> list[tuple[Section, list[Entry]]]:
    sections: list[tuple[Section, list[Entry]]] = []
    for item in declarations:
        if isinstance(item, Section):
            sections.append((item, []))
        elif isinstance(item, Entry):
            if not sections:  # a file without a Section is named after itself
                words = re.findall(r"[a-z0-9]+", file.stem.lower()) or ["section"]
                sections.append(
                    (Section(id="-".join(words), title=" ".join(words).capitalize(), place=Place(file)), [])
                )
            sections[-1][1].append(item)
    return sections


def _clashes(what: str, named: Iterable[tuple[str, Declared]]) -> Iterator[Problem]:
    first: dict[str, Declared] = {}
    for name, item in named:
        if name in first:
            yield Problem(item.place, f"duplicate {what} {name!r}: it is also at {first[name].place}")
        first.setdefault(name, item)
