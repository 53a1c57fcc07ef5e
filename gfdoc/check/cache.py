"""Results of earlier checks.

Each record is signed with a key that is kept outside the table's folder. So a damaged record is ignored,
and so is one that came with a pull request.
"""

import hashlib
import hmac
import json
import os
import secrets
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import flint

from gfdoc.table.checked import Checked
from gfdoc.table.files import write_atomically
from gfdoc.table.model import Entry

CHECKING_PACKAGES = ("arithmetic", "formula", "table", "evaluate", "series", "numeric", "proof", "illustrate", "check")


@cache
def checker_digest(*more: str) -> str:
    package = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{sys.version} {flint.__version__} {flint.__FLINT_VERSION__}".encode())
    for file in sorted(file for name in (*CHECKING_PACKAGES, *more) for file in (package / name).rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def digest_of(question: list[Any], packages: tuple[str, ...] = ()) -> str:
    """It changes with the question, and with the code that answers it."""
    return hashlib.sha256(json.dumps([checker_digest(*packages), *question]).encode()).hexdigest()


def key_of(entry: Entry) -> str:
    misprints = [(misprint.formula, misprint.where) for misprint in entry.misprints]
    return digest_of([entry.formula, entry.where, entry.instances, entry.terms, misprints])


def user_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gfdoc"


def _signing_key() -> bytes:
    with suppress(OSError, RuntimeError):
        file = user_folder() / "key"
        if not file.exists() or file.stat().st_size != 32:
            write_atomically(file, secrets.token_bytes(32))
        return file.read_bytes()
    return secrets.token_bytes(32)


class Cache:
    """One file a record, so that runs side by side and interrupted runs lose nothing."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.secret = folder, _signing_key()

    def _signature(self, key: str, record: bytes) -> bytes:
        return hmac.new(self.secret, key.encode() + record, "sha256").hexdigest().encode()

    def read(self, key: str) -> Any:
        with suppress(OSError):
            signature, _, record = (self.folder / key).read_bytes().partition(b"\n")
            if hmac.compare_digest(signature, self._signature(key, record)):
                return json.loads(record)
        return None

    def write(self, key: str, data: object) -> None:
        record = json.dumps(data).encode()
        with suppress(OSError):
            write_atomically(self.folder / key, self._signature(key, record) + b"\n" + record)

    def get(self, entry: Entry) -> Checked | None:
        return Checked.from_json(record) if (record := self.read(key_of(entry))) else None

    def put(self, entry: Entry, checked: Checked) -> None:
        self.write(key_of(entry), checked.to_json())

    def keep_only(self, entries: list[Entry]) -> None:
        """Clears out old records once they outnumber the current ones."""
        with suppress(OSError):
            files = [file for file in self.folder.iterdir() if len(file.name) == 64]
            if len(files) > 2 * len(entries) + 16:
                current = set(map(key_of, entries))
                for file in files:
                    if file.name not in current:
                        file.unlink()
