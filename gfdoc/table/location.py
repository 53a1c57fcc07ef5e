"""Where a table and its templates are."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from gfdoc.table.problems import TableError

_PACKAGE = Path(__file__).resolve().parents[1]
BUNDLED = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent  # a wheel, or a checkout


def is_entry_file(file: Path) -> bool:
    return file.suffix == ".py" and not file.name.startswith((".", "__"))


def entry_files(root: Path) -> list[Path]:
    return sorted(filter(is_entry_file, (root / "entries").glob("*.py")))


def tables_below(top: Path) -> Iterator[Path]:
    """Installed packages are passed over, and so is a folder called entries that belongs to another program."""
    for name, folders, files in os.walk(top):
        folders[:] = [] if "pyvenv.cfg" in files else sorted(set(folders) - {".git", "node_modules", "site-packages"})
        if "entries" in folders and any(map(_declares, entry_files(Path(name)))):
            yield Path(name)


def _declares(file: Path) -> bool:
    with suppress(OSError):  # the NULs are those of UTF-16
        return bool(re.search(rb"gfdoc|^(Entry|Section|Book)\(", file.read_bytes().replace(b"\0", b""), re.MULTILINE))
    return False


def table_around(path: Path) -> Path | None:
    return next((folder for folder in (path, *path.parents) if entry_files(folder)), None)


def own_table() -> Path | None:
    return table_around(Path.cwd())


def find_table(folder: Path | None = None) -> Path:
    if folder is None:
        return own_table() or BUNDLED
    if not entry_files(folder):
        raise TableError.at(None, f"{folder}: no table here: there is no entries/*.py. `gfdoc init` starts one")
    return folder.resolve()


def build_folder(folder: Path | None = None) -> Path:
    return (folder or own_table() or Path.cwd()).resolve() / "build"
