"""gfdoc serve"""

import json
import subprocess
import sys
import time
from functools import partial
from html import escape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from string import Template
from threading import Thread
from typing import Annotated

from typer import Option

from gfdoc.cli.options import Folder
from gfdoc.table.location import BUNDLED, build_folder, entry_files, find_table
from gfdoc.table.problems import TableError

POLL_SECONDS = 0.3


class Preview:
    def __init__(self, folder: Path | None) -> None:
        self.folder, self.root, self.site = folder, find_table(folder), build_folder(folder) / "preview"
        self.version, self.message = "0", "Checking the table…"

    def sources(self) -> list[tuple[Path, int]]:
        try:
            files = [*entry_files(self.root), *(self.root / "templates").rglob("*.*")]
            return [(file, file.stat().st_mtime_ns) for file in files]
        except OSError:  # an editor is in the middle of saving
            return []

    def rebuild(self) -> None:
        """In a process of its own, which forks its workers far from the server's threads."""
        command = [sys.executable, "-m", "gfdoc", "html", "--preview"]
        command += ["--table", str(self.root)] if self.folder else []
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
        print(done.stdout + done.stderr, end="")
        self.message, self.version = done.stderr if done.returncode else "", str(time.time_ns())

    def dressed(self, page: str) -> str:
        """With the failures, if any, above the last good page; and a script that reloads it."""
        template = Template((BUNDLED / "templates" / "html" / "preview.html").read_text(encoding="utf-8"))
        addition = template.substitute(
            version=json.dumps(self.version), message=escape(self.message), hidden="" if self.message else "hidden"
        )
        return page.replace("<body>", f"<body>{addition}", 1)


class Handler(SimpleHTTPRequestHandler):
    def __init__(self, preview: Preview, *args: object) -> None:
        self.preview = preview
        super().__init__(*args, directory=str(preview.site))  # type: ignore[arg-type]

    def do_GET(self) -> None:
        file = Path(self.translate_path(self.path))
        file = file / "index.html" if file == self.preview.site else file
        if self.headers.get("Host", "").rpartition(":")[0] not in ("127.0.0.1", "localhost"):
            self.send_error(403, "This preview answers only to 127.0.0.1 and localhost")
        elif self.path == "/.version":
            self.reply(self.preview.version)
        elif file.suffix == ".html" and (file.is_file() or self.preview.message):
            self.reply(
                self.preview.dressed(file.read_text(encoding="utf-8") if file.is_file() else "<!doctype html><body>")
            )
        else:
            super().do_GET()

    def reply(self, text: str) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        self.wfile.write(text.encode())

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        pass


def serve(folder: Folder = None, port: Annotated[int, Option(min=0, max=65535, help="0 takes any.")] = 8000) -> None:
    """Preview the site on this machine, and rebuild it whenever a file is saved."""
    preview, seen = Preview(folder), None
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), partial(Handler, preview))
    except OSError as error:
        raise TableError.at(None, f"port {port}: {error.strerror}; choose another with --port") from None
    Thread(target=server.serve_forever, daemon=True).start()
    print(f"serving at http://127.0.0.1:{server.server_port}/ (Ctrl-C stops)")
    while True:
        if (now := preview.sources()) != seen:
            seen = now
            preview.rebuild()
        time.sleep(POLL_SECONDS)
