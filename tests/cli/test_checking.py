import json
import os
import re
import shlex
from xml.etree import ElementTree

import pytest


@pytest.fixture
def branch(git):
    git("init", "-b", "main")
    git("add", ".")
    git("commit", "-m", "Start")
    git("switch", "-c", "work")


def ids(done):
    return [json.loads(line)["id"] for line in done.stdout.splitlines()]


def test_a_failure_names_the_line_the_link_the_point_and_both_values(gfdoc, edit):
    edit("binomial(n + 1, 2)**2", "binomial(n + 1, 2)**3")
    done = gfdoc("check")
    assert done.returncode == 1
    assert all(part in done.stdout for part in ("01_examples.py:16", "link 1 == 2 at n = ", "member 1: ", "member 2: "))


def test_entries_are_chosen_by_id_file_and_shard(gfdoc):
    assert (
        ids(gfdoc("check", "--json", "sum-of-cubes"))
        == ids(gfdoc("check", "--json", "--shard", "2/2"))
        == ["sum-of-cubes"]
    )
    assert ids(gfdoc("check", "--json", "entries/01_examples.py")) == ["geometric-series", "sum-of-cubes"]
    assert "did you mean sum-of-cubes" in gfdoc("check", "sum-of-cube").stderr


def test_a_pull_request_gets_an_annotation_a_summary_and_junit(gfdoc, branch, edit, tmp_path):
    edit("1/(1 - z)", "1/(1 + z)")
    environment = os.environ | {"GITHUB_STEP_SUMMARY": str(tmp_path / "summary"), "GITHUB_WORKSPACE": "."}
    done = gfdoc("check", "--changed", "main", "--format", "github", "--junit", tmp_path / "junit", env=environment)
    (annotation,) = [line for line in done.stdout.splitlines() if line.startswith("::")]
    assert done.returncode == 1
    assert annotation.startswith("::error file=entries/01_examples.py,line=8,") and "z**1" in annotation
    summary = (tmp_path / "summary").read_text(encoding="utf-8")
    assert "geometric-series" in summary and "sum-of-cubes" not in summary
    assert ElementTree.parse(tmp_path / "junit").find("*/testcase[@name='geometric-series']/failure") is not None


def test_a_published_id_must_stay_alive(gfdoc, branch, edit, own):
    edit('id="sum-of-cubes"', 'id="cubes"')
    done = gfdoc("check", "--changed", "main")
    assert done.returncode == 2 and "'sum-of-cubes' is gone" in done.stderr
    edit('id="cubes"', 'id="cubes", aliases=["sum-of-cubes"]')
    assert gfdoc("check", "--changed", "main").returncode == gfdoc("html", "--no-pdf").returncode == 0
    assert "cubes.html" in (own / "build/html/entries/sum-of-cubes.html").read_text(encoding="utf-8")


def test_an_unknown_ref_is_an_error(gfdoc, branch):
    assert gfdoc("check", "--changed", "nowhere").returncode == 2


def test_a_new_tables_workflow_is_at_the_root_and_checks_that_table(gfdoc, branch, own):
    before = (own / ".github/workflows/check.yml").read_bytes()
    (own / "entries").rename(own / "moved")
    gfdoc("init", "more: notes")
    file = own / "more: notes/entries/01_examples.py"
    file.write_text(file.read_text().replace("1/(1 - z)", "1/(1 + z)"))
    assert (own / ".github/workflows/check.yml").read_bytes() == before and not (own / "more: notes/.github").exists()
    workflow = (own / ".github/workflows/check-more-notes.yml").read_text()
    commands = [shlex.split(json.loads(run)) for run in re.findall(r'run: ("gfdoc .*)', workflow)]
    assert len(commands) == 3 and all(gfdoc(*command[1:]).returncode == 1 for command in commands[1:])


@pytest.mark.parametrize("option", [["--format", "github"], ["--junit", "out.xml"], ["--changed", "main"]])
def test_in_ci_the_bundled_table_does_not_stand_in_for_one_below(gfdoc, tmp_path, option):
    done = gfdoc("check", *option, cwd=tmp_path)
    assert done.returncode == 2 and "--table 'my notes'" in done.stdout + done.stderr


def test_falling_back_to_the_bundled_table_is_said(gfdoc, tmp_path):
    assert "bundled" in gfdoc("check", "gamma-one-half", cwd=tmp_path).stderr


def test_a_message_has_its_place_and_a_broken_table_its_summary(gfdoc, edit, tmp_path):
    edit("1/(1 - z)", "1/(1 + z)")
    message = gfdoc("check", "--format", "github", "--no-suggest").stdout.split("::")[2]
    assert message.startswith("entries/01_examples.py:8:13: geometric-series is refuted")
    edit("1/(1 + z)", "1/(1 +")
    gfdoc("check", "--format", "github", env=os.environ | {"GITHUB_STEP_SUMMARY": str(tmp_path / "summary")})
    assert "examples.py:8" in (tmp_path / "summary").read_text()


def test_a_shallow_clone_is_named(gfdoc, branch, git, own, tmp_path):
    git("commit", "--allow-empty", "-m", "More")
    git("clone", "--depth", "1", "--no-single-branch", own.as_uri(), tmp_path / "clone")
    assert "fetch-depth: 0" in gfdoc("check", "--changed", "origin/main", cwd=tmp_path / "clone").stderr


def test_a_slip_in_the_past_does_not_block_its_mending(gfdoc, edit, git):
    edit("$z**n$", r"$\nu$")
    for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Start"]):
        git(*command)
    edit(r"$\nu$", "$nu$")
    assert gfdoc("check", "--changed", "main").stdout.endswith("1 confirmed\n")


def test_the_files_that_a_commit_hook_passes_are_taken(gfdoc, own, tmp_path):
    gfdoc("init", "other", cwd=tmp_path)
    (own / "entries/__init__.py").touch()
    files = ["my notes/entries/__init__.py", "my notes/entries/01_examples.py", "other/entries/01_examples.py"]
    assert gfdoc("check", *files, cwd=tmp_path).stdout == "4 confirmed\n"
    assert gfdoc("check", files[0], cwd=tmp_path).stdout == "no entries to check\n"
