"""Append an entry to a section's file."""

import json
import re
import unicodedata
from dataclasses import fields

from gfdoc.table.files import decode, encoding_of, read_bytes, write_atomically
from gfdoc.table.loading import load_table
from gfdoc.table.location import entry_files
from gfdoc.table.model import Entry, Section, Table
from gfdoc.table.problems import Problem, TableError


def id_from(title: str) -> str:
    unaccented = unicodedata.normalize("NFKD", re.sub("['’]", "", title).replace("–", "-")).encode("ascii", "ignore")
    return "-".join(re.findall("[a-z0-9]+", unaccented.decode().lower()))


def source_of(entry: Entry) -> str:
    given = ((field.name, getattr(entry, field.name)) for field in fields(entry))
    return (
        "Entry(\n"
        + "".join(f"    {name}={json.dumps(value, ensure_ascii=False)},\n" for name, value in given if value)
        + ")\n"
    )


def with_entry(table: Table, section: Section, entry: Entry) -> tuple[Table, bytes]:
    """The table as it would be, and the new content of the section's file, in that file's own encoding."""
    assert section.place
    file, old = section.place.file, read_bytes(section.place.file)
    lines = decode(old, file).rstrip("\n").split("\n")
    later = [
        s.place.line
        for s, _ in table.sections
        if s.place and s.place.file == file and s.place.line > section.place.line
    ]
    end = min(later, default=len(lines) + 1) - 1
    text = (
        "\n".join(lines[:end]).rstrip("\n") + "\n\n" + source_of(entry) + "".join(f"\n{line}" for line in lines[end:])
    )
    encoding = encoding_of(old)
    text = text.rstrip("\n") + "\n"
    try:
        new = (text.replace("\n", "\r\n") if "\r\n" in old.decode(encoding) else text).encode(encoding)
    except UnicodeEncodeError:
        raise TableError.at(
            section.place, f"the entry cannot be written in {encoding}; save the file as UTF-8"
        ) from None
    files = [(other, new if other == file else read_bytes(other)) for other in entry_files(table.root)]
    try:
        return load_table(table.root, files), new
    except TableError as error:  # the table was whole, so the fault is the entry's, and its lines are not in the file
        clash = f"the id {entry.id!r} is taken, at {table[entry.id].place}" if entry.id in table.addresses else ""
        raise TableError([Problem(None, clash or problem.message) for problem in error.problems]) from None


def save(section: Section, content: bytes) -> None:
    assert section.place
    write_atomically(section.place.file.resolve(), content)
