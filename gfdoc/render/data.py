"""table.json. Its schema is templates/html/table.schema.json."""

from dataclasses import fields
from typing import Any

from gfdoc.render.edition import Edition, Item
from gfdoc.table.model import Declared

SCHEMA_VERSION = 1


def _fields(declared: Declared) -> dict[str, Any]:
    return {field.name: getattr(declared, field.name) for field in fields(declared) if field.name != "place"}


def _entry(item: Item) -> dict[str, Any]:
    return _fields(item.entry) | {
        "number": item.number,
        "section": item.section.id,
        "page": f"entries/{item.entry.id}.html",
        "latex": item.display.in_one_line(),
        "misprints": [_fields(m) | {"witness": verdict.to_json()["witness"]} for m, _, verdict in item.misprints],
        "verdict": item.checked.verdict.verdict,
        "evidence": item.checked.verdict.to_json()["evidence"],
        "certificates": item.checked.verdict.certificates,
        "sequences": [vars(numbers) for numbers in item.checked.sequences],
    }


def table_data(edition: Edition) -> dict[str, Any]:
    return {
        "schema_version": SCHEMA_VERSION,
        "book": _fields(edition.book),
        "sections": [_fields(chapter.section) | {"number": chapter.number} for chapter in edition.chapters],
        "entries": [_entry(item) for item in edition.items],
        "sources": [_fields(source) for source in edition.sources],
    }
