import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gfdoc import TableError
from gfdoc.table.claims_file import read_claims
from gfdoc.table.files import replace_folder
from gfdoc.table.loading import load_table

FILE = Path("entries/a.py")
GOOD = """from gfdoc import Entry

Entry(
    id="a",
    title="Erdős and $z**2$",
    formula="Sum(z**n, (n, 0, oo)) == 1/(1 - z)",
    where=["Abs(z) < 1"],
    refs={"DLMF": ["4.6.7"]},
)
"""


def load(data):
    return load_table(Path(), [(FILE, data.encode() if isinstance(data, str) else data)])


def problems(data):
    with pytest.raises(TableError) as raised:
        load(data)
    return [(p.place.line, p.place.column, p.message) for p in raised.value.problems]


@pytest.mark.parametrize(
    "saved",
    [
        GOOD.encode("utf-8-sig"),
        GOOD.encode("utf-16"),
        GOOD.encode("utf-16-be"),
        GOOD.replace("\n", "\r\n"),
        GOOD.replace("\n", "\n\n").replace("    ", "\t"),
        GOOD.replace("ő", "o\u030b"),
        ("# coding: cp1250\n" + GOOD).encode("cp1250"),
    ],
    ids=range(7),
)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    assert load(saved).entries == load(GOOD).entries


def test_a_legacy_code_page_is_named():
    ((line, _, message),) = problems(GOOD.encode("cp1250"))
    assert line == 5 and "legacy code page" in message


def test_a_nul_character_is_placed():
    assert problems(GOOD.replace('id="a"', 'id="\0"')) == [(4, 9, "a NUL character (U+0000)")]


def test_one_run_reports_every_broken_entry_with_its_place():
    text = 'Entry(id="a", title="A", formula="sinn(x) == 1")\nEntry(id="b" title="B")\nEntry(id="c", titel="C")\n'
    found = problems(text)
    assert [line for line, *_ in found] == [1, 2, 3]
    assert found[0][1] == text.index("sinn") + 1
    assert "did you mean title" in found[2][2]


@pytest.mark.parametrize("code", ["open({!r}, 'w')", "import os; os.mkdir({!r})", "Entry(id=open({!r}, 'w').name)"])
def test_code_is_refused_and_never_run(code, tmp_path):
    assert "data" in problems(code.format(str(tmp_path / "ran")))[0][2]
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("from gfdoc import Entry", 'Entry(id="b", title="B", formula="1 == 1", aliases=["a"])', "duplicate id"),
        ('id="a"', 'id="../a"', "not an id"),
        ("$z**2$", "$1 + 1 == 3$", "prose is not checked"),
        ("$z**2$", "$z^2$", "write: z**2"),
        ('"DLMF": ["4.6.7"]', '"OEIS": "A000012"', "goes with terms"),
    ],
)
def test_a_faulty_entry_gets_its_cause(old, new, cause):
    assert cause in problems(GOOD.replace(old, new))[0][2]


@settings(max_examples=600)
@given(
    st.integers(0, len(GOOD)),
    st.integers(0, 6),
    st.binary(max_size=3) | st.text("()[]{}\"',=$\\\n#*a1 ", max_size=4).map(str.encode),
)
def test_a_damaged_file_is_read_or_refused_with_a_place(at, length, inserted):
    data = GOOD.encode()
    with suppress(TableError):
        assert all(entry.claim and entry.place for entry in load(data[:at] + inserted + data[at + length :]))


def test_a_broken_line_of_a_claims_file_hides_no_other():
    lines = list(read_claims('{"id": 1, "formula": "x == x", "other": 0}\n\n{oops\n[]\n{"formula": "x^2 == 1"}', FILE))
    assert [(line.place.line, isinstance(line.claim, str)) for line in lines] == [
        (1, False),
        (3, True),
        (4, True),
        (5, True),
    ]


def test_an_interrupted_write_leaves_the_old_folder(tmp_path):
    class Interrupted(dict):
        def items(self):
            yield "index.html", b"new"
            raise KeyboardInterrupt

    replace_folder(tmp_path / "html", {"index.html": b"old"})
    with pytest.raises(KeyboardInterrupt):
        replace_folder(tmp_path / "html", Interrupted())
    assert [file.read_bytes() for file in tmp_path.rglob("*.html")] == [b"old"]


@pytest.mark.parametrize(
    ("field", "advice"),
    [
        (r'note="Exponents $\nu$ and $\theta$."', "write nu"),
        (r'note="Of $x + \tau$."', "write tau"),
        (r'note="Of $\varphi$."', "write phi"),
        (r'note="Of $\xi$."', "write xi"),
        (r'note="M\"obius"', "write ö"),
        ('where=["z > 0" "-1 < re(z)"]', 'write "z > 0", "-1 < re(z)"'),
        ('where=["z > 0"  # why\n    "-1 < re(z)"]', "comma is missing"),
        ('aliases=["b" "c"]', "comma is missing"),
        ('refs={"Knuth": ["1.2" "3.4"]}', "comma is missing"),
        (f"terms=[{'9' * 5000}]", "1,000 digits"),
    ],
    ids=range(10),
)
def test_what_python_would_misread_is_reported(field, advice):
    line, _, message = problems(f'\nEntry(id="a", title="A", formula="z == z", {field})')[0]
    assert line == 2 + field.count("\n") and advice in message


@pytest.mark.parametrize(
    "field",
    [
        r'note="One line.\nthe next\tand\ne.g. a \"quote\", $a +\nb$"',
        r'note=r"C:\theta"',
        'note="In two " "halves."',
        'where=["0 < z" " < 1", "z > 0" " and z < 1", "a := z " "+ 1"]',
    ],
)
def test_what_python_reads_rightly_opens(field):
    assert len(load(f'Entry(id="a", title="A", formula="z == z", {field})')) == 1


def test_what_a_killed_build_left_is_cleared_and_nothing_else(tmp_path):
    dead = subprocess.Popen([sys.executable, "-c", ""])
    dead.wait()
    kept = [f".html.gfdoc{os.getppid()}", ".html.bak", ".html.mybackup"]
    for name in (f".html.gfdoc{dead.pid}/new", ".html.x1y2z3_4/new", *(f"{name}/mine" for name in kept)):
        (tmp_path / name).mkdir(parents=True)
    replace_folder(tmp_path / "html", {"index.html": b""})
    assert sorted(os.listdir(tmp_path)) == sorted([*kept, "html"])
