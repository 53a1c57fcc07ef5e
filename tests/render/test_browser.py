from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from lookup.guessed import GUESSED
from playwright.sync_api import expect

from gfdoc.lookup.guess import guess_from
from gfdoc.lookup.index import find, index_of
from gfdoc.table.terms import parse_terms

SEQUENCES = (Path(__file__).parents[1] / "lookup" / "sequences.txt").read_text(encoding="utf-8").split()
QUERIES = [
    *SEQUENCES,
    "1 1 2",
    "1,-1,2,-4,9,-21",
    "3,6,24,96,432",
    "1/2, 1/4, 1/8, 1/16",
    "0,0,0",
    "A108",
    "3.6",
    "dlmf 18.12",
]
QUERIES += [
    "fibonaci",
    "Moebius",
    "partition function",
    "1,2,5,14,42",
    "1,1,3,11,47,223,1135,6063,33567,190943,1109759",
]
QUERIES += [terms for terms, _ in GUESSED]
QUERIES += ["bessel integral", "1,7,37,199,1069,5743,30853", "[1, 2, 6, 20, …]", "<b>", ""]


def test_the_search_box_agrees_with_the_command_line(visit, table, results):
    page, records = visit("errata.html"), index_of(table, results)
    page.fill("#search", "catalan")
    expect(page.locator("#results")).to_be_visible()
    for query in QUERIES:
        hits, terms = find(records, query), parse_terms(query)
        expected = {
            "hits": list(map(vars, hits)),
            "guess": str(guess_from(terms) or "") or None if terms and not hits else None,
        }
        assert page.evaluate("query => gfdocSearch.find(gfdocIndex, query)", query) == expected, query


def test_a_formula_is_found_with_the_keyboard_alone(visit):
    page = visit("notation.html")
    page.keyboard.press("/")
    page.keyboard.type("1,1,2,4,9,21")
    expect(page.locator("#results a").first).to_have_text("Motzkin numbers")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Motzkin numbers")


def test_copying(visit):
    page = visit("entries/geometric-series.html", permissions=["clipboard-read", "clipboard-write"])
    for language, code in {
        "LaTeX": r"\sum_{n=0}",
        "SymPy": "Eq(Sum(",
        "Mathematica": "Sum[z^n",
        "Maple": "n = 0..infinity",
    }.items():
        page.get_by_label(f"Copy as {language}").click()
        expect(page.get_by_label(f"Copy as {language}")).to_have_text("Copied")
        assert code in page.evaluate("navigator.clipboard.readText()")


def test_the_table_reads_without_javascript(visit, table):
    page = visit("index.html", java_script_enabled=False)
    assert page.locator("article .formula").count() == len(table)
    expect(page.locator("article math").first).to_be_visible()
    expect(page.locator("#search")).to_be_hidden()


def test_the_font_loads_and_the_theme_switches(visit):
    page = visit("entries/geometric-series.html")
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].map(font => font.status))") == ["loaded"]
    light = page.evaluate("getComputedStyle(document.body).backgroundColor")
    page.click("#theme")
    expect(page.locator("body")).not_to_have_css("background-color", light)


def test_no_page_scrolls_sideways_on_a_phone(visit, site):
    """The entries' pages share one head, so their bodies take turns in one page: loading each would take minutes."""
    width = """async html => {
        if (html) document.body.replaceWith(new DOMParser().parseFromString(html, "text/html").body);
        for (const article of document.querySelectorAll("article")) article.style.contentVisibility = "visible";
        await document.fonts.ready;
        return document.documentElement.scrollWidth;
    }"""
    widths = {file.name: visit(file.name, 360).evaluate(width) for file in site.glob("*.html")}
    page = visit("entries/geometric-series.html", 360)
    widths |= {file.name: page.evaluate(width, file.read_text(encoding="utf-8")) for file in site.glob("*/*.html")}
    assert len(widths) > 600 and [name for name, found in widths.items() if found > 360] == []
    assert page.evaluate(width, "<p style='width: 400px'>too wide</p>") > 360


@pytest.mark.parametrize(
    ("name", "width", "scheme"),
    [
        ("index.html", 1280, "light"),
        ("errata.html", 360, "dark"),
        ("notation.html", 1280, "dark"),
        ("entries/catalan-powers.html", 1280, "light"),
        ("entries/watson-summation.html", 360, "dark"),
    ],
)
def test_axe_finds_nothing_serious(visit, name, width, scheme):
    options = {"preload": False, "resultTypes": ["violations"]}  # axe may not fetch the style sheet of a local file
    violations = Axe().run(visit(name, width, color_scheme=scheme), options=options).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"][:200]) for v in violations if v["impact"] in ("serious", "critical")] == []
