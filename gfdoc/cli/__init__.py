"""Arguments and reports. Each command's work is done elsewhere."""

import io
import os
import sys

import typer

from gfdoc.cli import authoring, building, checking, expanding, finding, mutating, proofreading, serving, verifying
from gfdoc.table.problems import TableError

TAKES_A_MINUS = {"ignore_unknown_options": True}  # a formula or a sequence may start with one

app = typer.Typer(
    help="A table of generating functions in which no formula is printed until a machine has confirmed it.\n\n"
    "Exit status: 0 confirmed, 1 refuted, 2 invalid, 3 undecided.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command(context_settings=TAKES_A_MINUS)(verifying.verify)
app.command(context_settings=TAKES_A_MINUS)(expanding.expand)
app.command()(proofreading.proofread)
app.command()(checking.check)
app.command()(building.pdf)
app.command()(building.html)
app.command()(building.tex)
app.command(context_settings=TAKES_A_MINUS)(finding.find)
app.command()(finding.show)
app.command(context_settings=TAKES_A_MINUS)(authoring.add)
app.command()(authoring.init)
app.command()(serving.serve)
app.command()(mutating.mutate)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", line_buffering=True)
    try:
        app(prog_name="gfdoc")
    except TableError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        print(f"{error.filename or 'gfdoc'}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
