"""What has changed in a table since a git commit."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

from gfdoc.table.loading import load_table
from gfdoc.table.location import is_entry_file
from gfdoc.table.model import Entry, Table
from gfdoc.table.problems import Place, Problem, TableError


@dataclass(frozen=True)
class Changes:
    added: list[Entry]
    changed: list[Entry]
    lost: list[Problem]  # published ids that no longer lead anywhere


def _git(root: Path, *args: str) -> bytes:
    try:
        return subprocess.run(["git", "-C", str(root), *args], capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise TableError.at(None, "--changed needs git, which is not on PATH") from None
    except subprocess.CalledProcessError as error:
        raise TableError.at(None, f"git {args[0]}: {error.stderr.decode(errors='replace').strip()}") from None


def _branch_point(root: Path, ref: str) -> str:
    shallow = _git(root, "rev-parse", "--is-shallow-repository").strip() == b"true"
    try:
        return _git(root, "merge-base", "--end-of-options", ref, "HEAD").decode().strip()
    except TableError as error:
        cause = "they have no commit in common" if str(error).endswith(": ") else str(error)
        if shallow:
            cause = (
                "this is a shallow clone, which lacks the history. "
                "Run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`"
            )
        raise TableError.at(None, f"--changed cannot tell where HEAD left {ref}: {cause}") from None


def changes_since(table: Table, ref: str) -> Changes:
    """Compares with the commit at which the work branched off `ref`."""
    base = _branch_point(table.root, ref)
    names = _git(table.root, "ls-tree", "-z", "--name-only", base, "entries/").decode().split("\0")
    files = [(table.root / n, _git(table.root, "show", f"{base}:./{n}")) for n in names if is_entry_file(Path(n))]
    try:
        before = load_table(table.root, files, wary=False)  # else the change that mends a slip could not pass
    except TableError as error:
        raise TableError([Problem(p.place, f"as it was at {ref}: {p.message}") for p in error.problems]) from None
    lost = [
        Problem(
            entry.place if entry.place and entry.place.file.exists() else Place(table.root / "entries"),
            f'the published id {name!r} is gone; keep its address alive with aliases=["{name}"] in another entry',
        )
        for name, entry in before.addresses.items()
        if name not in table.addresses
    ]
    added = [entry for entry in table if entry.id not in before.addresses]
    return Changes(added, [entry for entry in table if before.addresses.get(entry.id, entry) != entry], lost)
