"""A piece of LaTeX that knows how firmly it holds together."""

import re
from enum import IntEnum
from typing import NamedTuple

TALL = re.compile(r"\\(frac|cfrac|genfrac|binom|sum|prod|int|lim|begin|left)(?![a-z])")


class Binds(IntEnum):
    TERMS = 0  # a + b, and -a
    SLASH = 1  # a/b
    OPEN = 2  # a sum, limit or derivative, which takes in every factor on its right
    OPERATOR = 3  # sin x
    FACTORS = 4  # a b, and a built-up fraction
    SCRIPTED = 5  # x^2, and n!
    ATOM = 6


class Piece(NamedTuple):
    tex: str
    binds: Binds = Binds.ATOM

    @property
    def is_tall(self) -> bool:
        return bool(TALL.search(self.tex))

    @property
    def is_signed(self) -> bool:
        return self.tex.removeprefix(r"\underline{").startswith(("-", r"\pm", r"\mp"))

    def at_least(self, binds: Binds) -> "Piece":
        return self if self.binds >= binds else Piece(fenced(self.tex))


def fenced(tex: str, left: str = "(", right: str = ")") -> str:
    return rf"{{\left{left} {tex} \right{right}}}" if TALL.search(tex) else f"{left} {tex} {right}"


def compact(tex: str) -> str:
    """Without the spaces that TeX does not need."""
    return re.sub(
        r"(\\text\{[^}]*\}|\\[A-Za-z]+ (?=[A-Za-z])|\\.)| ", lambda found: found[1] or "", re.sub(" +", " ", tex)
    )
