"""The static site, as a mapping from paths to contents."""

import json
from collections.abc import Sequence
from functools import partial

from gfdoc.lookup.index import Record, to_json
from gfdoc.render.data import table_data
from gfdoc.render.edition import Edition, Item
from gfdoc.render.exports import EXPORTERS, Export, export
from gfdoc.render.font import math_font
from gfdoc.render.plots import curve_frame, region_frame
from gfdoc.render.templating import html_environment, rendered
from gfdoc.table.location import BUNDLED

PAGES = ("index.html", "errata.html", "notation.html")
COPIED = ("style.css", "site.js", "search.js", "table.schema.json")


def exports_of(item: Item) -> list[Export]:
    return [Export("LaTeX", item.display.in_one_line()), *(export(item.entry.claim, name) for name in EXPORTERS)]


def site_files(edition: Edition, index: Sequence[Record], pdf: bytes | None) -> dict[str, bytes]:
    environment = html_environment(edition.root)
    environment.globals |= {"edition": edition, "book": edition.book, "has_pdf": pdf is not None}
    environment.globals |= {"exports_of": exports_of, "curve_frame": curve_frame, "region_frame": region_frame}
    page = partial(rendered, environment)
    texts = {name: page(name, up="") for name in PAGES}
    for before, item, after in zip([None, *edition.items], edition.items, [*edition.items[1:], None], strict=False):
        texts[f"entries/{item.entry.id}.html"] = page("entry.html", up="../", item=item, before=before, after=after)
        texts |= {f"entries/{alias}.html": page("alias.html", item=item) for alias in item.entry.aliases}
    files = {"math.woff2": math_font(set().union(*texts.values()))} | ({"table.pdf": pdf} if pdf else {})
    chain = getattr(environment.get_template("macros.html").module, "chain", lambda _: "")
    formulas = {item.entry.id: chain(item.display).strip() for item in edition.items}
    texts["search-index.js"] = "".join(
        f"globalThis.{name} = {json.dumps(data, separators=(',', ':'))};\n"
        for name, data in (("gfdocIndex", to_json(index)), ("gfdocFormulas", formulas))
    )
    texts["table.json"] = json.dumps(table_data(edition), ensure_ascii=False, separators=(",", ":")) + "\n"
    for name in COPIED:
        own = edition.root / "templates" / "html" / name
        files[name] = (own if own.is_file() else BUNDLED / "templates" / "html" / name).read_bytes()
    return files | {name: text.encode() for name, text in texts.items()}
