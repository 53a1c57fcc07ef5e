"""A formula's sequences as people quote them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import dropwhile
from math import factorial

from gfdoc.table.checked import Numbers
from gfdoc.table.terms import SHIFTS


@dataclass(frozen=True)
class Listing:
    numbers: Numbers
    exponential: bool
    terms: tuple[str, ...]

    @classmethod
    def of(cls, numbers: Numbers, quoted: Sequence[int] = ()) -> "Listing":
        """Times n!, if that is what the OEIS quotes, or else if that is what makes it whole."""
        plain = cls(numbers, False, numbers.terms)
        if numbers.kind != "coefficients" or numbers.start != 0 or quoted and plain.has(quoted):
            return plain
        scaled = cls(numbers, True, tuple(str(Fraction(term) * factorial(n)) for n, term in enumerate(numbers.terms)))
        return scaled if scaled.has(quoted) or not plain.is_whole and scaled.is_whole else plain

    @property
    def is_whole(self) -> bool:
        return not any("/" in term for term in self.terms[:12])

    @property
    def sizes(self) -> list[str]:
        return [term.lstrip("-") for term in self.terms if term != "0"]

    def has(self, quoted: Sequence[int]) -> bool:
        late = ",".join(str(abs(term)) for term in [term for term in quoted if term][SHIFTS - 1 :])
        return bool(late) and f",{late}," in f",{','.join(self.sizes)},"

    def first(self, characters: int) -> list[str]:
        return within(self.terms, characters)

    def as_quoted(self, quoted: Sequence[int]) -> list[str]:
        """From its first term that is not 0; without zeros or signs where the OEIS has none."""
        terms, theirs = (list(dropwhile("0".__eq__, map(str, each))) for each in (self.terms, quoted))
        terms = [term.lstrip("-") for term in terms] if quoted and min(quoted) >= 0 else terms
        return [term for term in terms if term != "0"] if theirs and "0" not in theirs and "0" in terms else terms


def within(terms: Sequence[str], characters: int) -> list[str]:
    return [term for n, term in enumerate(terms) if len(", ".join(terms[: n + 1])) <= characters]
