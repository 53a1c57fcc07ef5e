"""Generating functions, each confirmed by machine before it is printed. These names are the whole public API."""

from gfdoc.api import expand, load, verify
from gfdoc.table.model import Book, Entry, Misprint, Section, Source, Table
from gfdoc.table.problems import TableError
from gfdoc.table.verdict import Verdict

__all__ = [
    "Book",
    "Entry",
    "Misprint",
    "Section",
    "Source",
    "Table",
    "TableError",
    "Verdict",
    "expand",
    "load",
    "verify",
]
