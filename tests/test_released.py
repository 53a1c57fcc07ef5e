"""Files written for each released format, and copies of its templates, keep working."""

import shutil
from pathlib import Path

import pytest

VERSIONS = sorted((Path(__file__).parent / "released").iterdir())


@pytest.fixture(params=VERSIONS, ids=lambda folder: folder.name)
def released(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "released")


def test_a_table_builds_with_its_own_templates(gfdoc, released):
    assert gfdoc("html", cwd=released).returncode == gfdoc("tex", cwd=released).returncode == 0
    assert (released / "build/html/table.pdf").exists()


@pytest.mark.parametrize("kept", ["table.tex", "preamble.tex", "macros.tex", "appendices.tex"])
@pytest.mark.parametrize("released", VERSIONS[:1], indirect=True)
def test_one_copied_template_builds_among_ours(gfdoc, released, kept):
    for file in (released / "templates/latex").iterdir():
        if file.name != kept:
            file.unlink()
    done = gfdoc("pdf", cwd=released)
    assert done.returncode == 0, done.stderr


def test_a_claims_file_is_confirmed(gfdoc, released):
    assert gfdoc("verify", "--file", released / "claims.jsonl").returncode == 0
