"""Slips that Python reads without complaint, as something that the author did not mean."""

import ast
import io
import re
import tokenize
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

from gfdoc.formula.errors import FormulaError
from gfdoc.formula.parse import parse_condition

ESCAPE = re.compile(r"\\(?:([abfnrtv][A-Za-z]+)|(['\"][aeiouyAEIOU])|.)", re.DOTALL)
# Commands that pylatexenc does not list.
MORE_COMMANDS = {"binom", "bmod", "tbinom", "tfrac", "tanh", "text", "textstyle", "tag", "neg", "not", "noindent"}
MORE_COMMANDS |= {"newline", "right", "rm", "bf", "tt", "ne", "to", "tan", "times", "ref", "arg", "rfloor", "rceil"}
SPELLINGS = {"times": "*", "neq": "!=", "ne": "!=", "frac": "a/b", "tfrac": "a/b", "binom": "binomial(n, k)"}
ACCENTS = {"'": "\u0301", '"': "\u0308"}


def literals(source: str) -> list[str]:
    """The string literals that stand side by side in the source of one text."""
    tokens = tokenize.generate_tokens(io.StringIO(f"({source})").readline)
    return [token.string for token in tokens if token.type == tokenize.STRING]


@cache
def _is_latex_command(name: str) -> bool:
    from pylatexenc import latex2text  # slow to import, and few files have a backslash

    return name in MORE_COMMANDS or latex2text.get_default_latex_context_db().get_macro_spec(name) is not None


def swallowed_commands(literal: str) -> Iterator[tuple[str, str]]:
    r"""(what was written, what is wrong) for each LaTeX command that Python takes for an escape: \nu, \theta, \"o."""
    if literal[0] in "rR":
        return
    for found in ESCAPE.finditer(literal):
        name, accent, after = found[1], found[2], literal[found.end() :]
        if name and _is_latex_command(name) and not re.match(r"\.[a-z]\.", after):  # a new line before e.g. or i.e.
            read = {"n": "a new line", "t": "a tab"}.get(name[0], "a control character")
            spelling = SPELLINGS.get(name, name.removeprefix("var"))
            advice = f"mathematics is in the formula language, with no backslash: write {spelling}"
            yield found[0], f"Python reads \\{name} as {read} and then {name[1:]!r}; {advice}"
        elif accent and literal[found.start() - 1].isalpha() and (accent[0] == '"' or literal[-1] == '"'):
            letter = unicodedata.normalize("NFC", accent[1] + ACCENTS[accent[0]])
            if accent[1].islower():
                yield found[0], f"Python reads {found[0]} as a quotation mark and a letter; write {letter}"


def _is_condition(text: str) -> bool:
    try:
        return bool(parse_condition(text, re.findall(r"\b([A-Za-z]\w{0,2})\(", text)))
    except FormulaError:
        return False


def _are_sentences(left: str, right: str) -> bool:
    return bool(re.search(r"[.!?]\Z", left) and right[:1].isupper())


# For each list, whether two texts are items each in its own right, and not the halves of one long item.
SEPARATE: dict[str, Callable[[str, str], bool]] = {
    "where": lambda left, right: _is_condition(left) and _is_condition(right),
    "instances": lambda left, right: _is_condition(left.split(";")[-1]) and _is_condition(right.split(";")[0]),
    "aliases": lambda left, right: left[-1:].isalnum() and right[:1].isalnum(),
    "refs": lambda left, right: left[-1:].isdigit() and right[:1].isalnum(),
    "preface": _are_sentences,
}


def missing_commas(field: str, parts: list[str]) -> Iterator[tuple[str, str]]:
    """(the literal after the gap, what is wrong) for each pair of a list's items that Python joins into one."""
    with warnings.catch_warnings(action="ignore"):
        texts = [ast.literal_eval(part) for part in parts]
    for place, (left, right) in enumerate(pairwise(parts), 1):
        before, after = "".join(texts[:place]), "".join(texts[place:])
        if field in SEPARATE and (SEPARATE[field](*texts[place - 1 : place + 1]) or SEPARATE[field](before, after)):
            yield right, f"a comma is missing, so Python joins two items of {field} into one; write {left}, {right}"
