"""Where a text can be read in several ways, it is read once in each."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from gfdoc.formula.errors import FormulaError

T = TypeVar("T")

MOST_READINGS = 24


@dataclass
class Choices:
    """One way through a text. A question has the same answer wherever it comes up."""

    decided: Mapping[str, int] = field(default_factory=dict)
    asked: dict[str, Sequence[str]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)  # on what was no choice, and is still worth saying

    def __call__(self, question: str, *answers: str) -> int:
        if len(answers) > len(self.asked.get(question, ())):
            self.asked[question] = answers
        return min(self.decided.get(question, 0), len(answers) - 1)

    @property
    def notes(self) -> tuple[str, ...]:
        chosen = (
            (question, answers[self.decided.get(question, 0) % len(answers)])
            for question, answers in self.asked.items()
        )
        return tuple(
            dict.fromkeys([*(f"{question} is {answer}" for question, answer in chosen if answer), *self.remarks])
        )


def every_way(read: Callable[[Choices], T]) -> Iterator[T]:
    """The usual answers first. If no way can be read, it raises the first one's error."""
    pending, errors = [dict[str, int]()], []
    for count, decided in enumerate(pending):
        if count == MOST_READINGS:
            raise FormulaError("it can be read in too many ways; use the formula language's names")
        choices = Choices(decided)
        try:
            yield read(choices)
        except FormulaError as error:
            errors.append(error)
        settled = dict(decided)
        for question, answers in choices.asked.items():
            if question not in settled:
                pending += [settled | {question: n} for n in range(1, len(answers))]
                settled[question] = 0
    if len(errors) == len(pending):
        raise errors[0]
