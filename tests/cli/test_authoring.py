import json

import pytest

SINE = "Sum((-1)^n*z^(2n+1)/(2n+1)!, (n, 0, inf)) = sin(z)"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_added_entry_is_clean_and_can_be_found(gfdoc, own, encoding):
    file = own / "entries/01_examples.py"
    file.write_text(before := file.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert gfdoc("add", SINE, "--title", 'Mādhava\'s "sine"', "--ref", "DLMF=4.19.1").returncode == 0
    assert file.read_text(encoding=encoding).startswith(before)
    assert json.loads(gfdoc("find", "4.19.1", "--json").stdout)["id"] == "madhavas-sine"
    assert "0, 1, 0, -1/6" in gfdoc("show", "madhavas-sine").stdout


@pytest.mark.parametrize(
    ("formula", "title", "status"), [("sin(z) = z", "Sine", 1), (SINE, "Sum of cubes", 2), ("z +", "Z", 2)]
)
def test_what_is_false_broken_or_taken_is_not_added(gfdoc, own, formula, title, status):
    before = (own / "entries/01_examples.py").read_bytes()
    assert gfdoc("add", formula, "--title", title).returncode == status
    assert (own / "entries/01_examples.py").read_bytes() == before


def test_a_repeat_in_other_letters_is_reported(gfdoc):
    done = gfdoc("add", "1/(1 - x) = Sum(x^k, (k, 0, oo))", "--where", "|x| < 1", "--title", "Again")
    assert "again repeats geometric-series" in done.stderr


def test_init_overwrites_no_table(gfdoc):
    assert gfdoc("init", "new").returncode == 0
    assert gfdoc("init", "new").returncode == 2


def test_typed_mathematics_in_prose_is_cleaned_and_a_fault_names_its_option(gfdoc, own):
    assert gfdoc("add", SINE, "--title", "Sine $x^2$", "--note", "$2^N$ of them").returncode == 0
    assert '"$2**N$ of them"' in (own / "entries/01_examples.py").read_text(encoding="utf-8")
    assert gfdoc("add", SINE, "--title", "T", "--note", "$2^$").stderr.startswith("--note: ")
    assert ".py:" not in gfdoc("add", SINE, "--title", "T", "--ref", "DLMF=x").stderr
