import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from gfdoc.check.cache import Cache
from gfdoc.check.runner import check_entries, with_pictures
from gfdoc.render.edition import Edition
from gfdoc.table.loading import load_table
from gfdoc.table.starter import start_table

ROOT = Path(__file__).parents[1]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The whole table is checked once, by one worker."""
    for item in items:
        if "results" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.xdist_group("table"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def table():
    return load_table(ROOT)


@pytest.fixture(scope="session")
def results(table):
    cache = Cache(ROOT / "build" / ".cache")
    checked = {entry.id: checked for entry, checked in check_entries(table.entries, cache=cache)}
    return with_pictures(table.entries, checked, cache)


@pytest.fixture(scope="session")
def edition(table, results):
    return Edition(table, results)


@pytest.fixture
def own(tmp_path):
    """A new table, on a path with a space in it."""
    start_table(tmp_path / "my notes", "My notes", "")
    return tmp_path / "my notes"


@pytest.fixture
def edit(own):
    def replace(old, new):
        file = own / "entries" / "01_examples.py"
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new, 1), encoding="utf-8")

    return replace


@pytest.fixture
def gfdoc(own):
    """Runs the command line in that table."""

    def run(*args, cwd=own, **options):
        command = [sys.executable, "-m", "gfdoc", *map(str, args)]
        done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=600, **options)
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.fixture
def git(own):
    def run(*args, cwd=own):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *identity, *args], cwd=cwd, check=True, capture_output=True)

    return run
