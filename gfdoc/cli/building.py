"""gfdoc pdf, html and tex. The renderers are imported only here, and late: they take a second to load."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from gfdoc.check.runner import with_pictures
from gfdoc.cli.checking import cache_for, confirmed, table_to_check
from gfdoc.cli.options import Folder, Jobs
from gfdoc.cli.selection import chosen, chosen_sections
from gfdoc.cli.terminal import note
from gfdoc.lookup.index import index_of
from gfdoc.table.files import replace_folder, write_atomically
from gfdoc.table.location import build_folder
from gfdoc.table.problems import Place, TableError


class Paper(StrEnum):
    a4 = "a4"
    letter = "letter"


def pdf(
    folder: Folder = None,
    paper: Annotated[Paper, Option(case_sensitive=False)] = Paper.a4,
    section: Annotated[list[str] | None, Option(metavar="ID", help="Only this section. Repeatable.")] = None,
    part: Annotated[list[int] | None, Option(metavar="N", help="Only this part. Repeatable.")] = None,
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="Default: build/table.pdf.")] = None,
    jobs: Jobs = None,
) -> None:
    """Check the table, then write it as a PDF, with its LaTeX source beside it."""
    table = table_to_check(folder)
    sections = chosen_sections(table, section or (), part or ())
    entries = [entry for s, entries in table.sections if not sections or s.id in sections for entry in entries]
    results = confirmed(entries, cache_for(folder), jobs)
    from gfdoc.render.edition import Edition
    from gfdoc.render.pdf import book_source, compiled

    edition, target = Edition(table, results, sections), output or build_folder(folder) / "table.pdf"
    source = book_source(edition, paper)
    write_atomically(target, compiled(edition, source).pdf)
    write_atomically(target.with_suffix(".tex"), source.encode())
    print(f"{len(entries)} confirmed; wrote {Place(target).path}")


def html(
    folder: Folder = None,
    pdf: Annotated[bool, Option(help="Put the PDF in the site too.")] = True,
    jobs: Jobs = None,
    preview: Annotated[bool, Option(hidden=True, help="For `serve`: in build/preview, with no PDF.")] = False,
) -> None:
    """Check the table, then write it as a static site in build/html."""
    table = table_to_check(folder)
    cache = cache_for(folder)
    results = with_pictures(table.entries, confirmed(table.entries, cache, jobs), cache, jobs)
    from gfdoc.render.edition import Edition
    from gfdoc.render.pdf import book_source, compiled
    from gfdoc.render.site import site_files

    edition, book, target = Edition(table, results), None, build_folder(folder) / ("preview" if preview else "html")
    try:
        book = compiled(edition, book_source(edition)).pdf if pdf and not preview else None
    except TableError as error:
        note(f"{error}\nwarning: the site is written without its PDF")
    replace_folder(target, site_files(edition, index_of(table, results), book))
    print(f"{len(table)} confirmed; wrote {Place(target / 'index.html').path}")


def tex(
    targets: Annotated[list[str] | None, Argument(help="Entry ids, section ids or files. Default: all.")] = None,
    folder: Folder = None,
    jobs: Jobs = None,
) -> None:
    """Check entries, then write each as build/tex/ID.tex, for a paper to \\input."""
    table = table_to_check(folder)
    entries = chosen(table, targets or ())
    confirmed(entries, cache_for(folder), jobs)
    from gfdoc.render.pdf import fragments

    target = build_folder(folder) / "tex"
    for name, source in fragments(table.root, entries):
        write_atomically(target / f"{name}.tex", source.encode())
    print(f"{len(entries)} confirmed; wrote {Place(target).path}")
