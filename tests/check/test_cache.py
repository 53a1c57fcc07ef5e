from dataclasses import replace

from gfdoc import Entry, Misprint
from gfdoc.check import cache as caching
from gfdoc.check.cache import Cache
from gfdoc.check.runner import check_entries, with_pictures

ENTRY = Entry(id="a", title="A", formula="Sum(c**n*z**n, (n, 0, oo)) == 1/(1 - 2*z)", where=["c := 2", "Abs(z) < 1/2"])


def filled(folder):
    cache = Cache(folder)
    ((_, checked),) = check_entries([ENTRY], cache=cache)
    assert cache.get(ENTRY).verdict == checked.verdict
    return cache


def test_the_key_covers_the_mathematics_and_not_the_prose(tmp_path):
    cache = filled(tmp_path)
    assert cache.get(replace(ENTRY, id="b", title="B", note="More"))
    changes = {
        "formula": "z == z",
        "where": ["c := 3", "Abs(z) < 1/2"],
        "terms": [1, 2],
        "misprints": [Misprint(formula="1 == 2")],
    }
    assert not any(cache.get(replace(ENTRY, **{name: value})) for name, value in changes.items())


def test_the_key_covers_the_checker(tmp_path, monkeypatch):
    cache = filled(tmp_path)
    monkeypatch.setattr(caching, "checker_digest", lambda: "another")
    assert not cache.get(ENTRY)


def test_a_damaged_record_is_ignored(tmp_path):
    cache = filled(tmp_path)
    (file,) = tmp_path.iterdir()
    for damaged in (file.read_bytes().replace(b"300", b"999"), file.read_bytes()[:100], b"", b"\xff"):
        file.write_bytes(damaged)
        assert not cache.get(ENTRY)


def test_a_record_from_another_machine_is_ignored(tmp_path, monkeypatch):
    filled(tmp_path / "records")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "elsewhere"))
    assert not Cache(tmp_path / "records").get(ENTRY)


def test_pictures_are_drawn_for_the_site_alone_and_then_kept(tmp_path):
    entry = replace(ENTRY, formula="1/(1 - 2*z) == Sum(c**n*z**n, (n, 0, oo))")
    cache = Cache(tmp_path)
    ((_, checked),) = check_entries([entry], cache=cache)
    assert not checked.curves and not checked.region
    drawn = with_pictures([entry], {"a": checked}, cache)["a"]
    assert drawn.curves and drawn.region and drawn.verdict == checked.verdict
    assert cache.get(entry).drawn and cache.get(entry).curves
