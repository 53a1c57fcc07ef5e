"""The book, and single equations for a paper."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import astuple
from pathlib import Path

from gfdoc.render.display import display_of
from gfdoc.render.document import assembled
from gfdoc.render.edition import Edition
from gfdoc.render.engine import TexError, Typeset, typeset
from gfdoc.render.templating import latex_environment, rendered
from gfdoc.table.model import Entry
from gfdoc.table.problems import Problem, TableError

ONE_LINE = 45  # nodes: a fragment of a longer chain has a line for each member


def book_source(edition: Edition, paper: str = "a4") -> str:
    text = rendered(latex_environment(edition.root), "table.tex", edition=edition, book=edition.book, paper=paper)
    return assembled(text, paper)


def compiled(edition: Edition, source: str, engine: str | None = None) -> Typeset:
    try:
        return typeset(source, engine)
    except TexError as error:
        if found := re.search(r"Unicode character .*\(U\+([0-9A-F]+)\)", str(error)):
            raise TableError(_unsettable(edition, chr(int(found[1], 16)))) from None
        raise TableError.at(None, f"the PDF could not be made: {error}") from None


def _unsettable(edition: Edition, character: str) -> list[Problem]:
    message = f"TeX cannot set the character {character!r} (U+{ord(character):04X} {unicodedata.name(character, '')})"
    sections = (chapter.section for chapter in edition.chapters)
    declared = [edition.book, *sections, *(item.entry for item in edition.items), *edition.sources]
    spelt = repr(character)[1:-1]
    return [Problem(item.place, message) for item in declared if spelt in repr(astuple(item)[1:])] or [
        Problem(None, message)
    ]


def fragments(root: Path, confirmed: Iterable[Entry]) -> Iterator[tuple[str, str]]:
    """(id or alias, LaTeX)"""
    environment = latex_environment(root)
    for entry in confirmed:
        context = {"display": display_of(entry.claim), "short": entry.claim.chain.count < ONE_LINE}
        for name in (entry.id, *entry.aliases):
            yield name, rendered(environment, "fragment.tex", name=name, **context)
