"""Marks, step by step."""

from dataclasses import dataclass
from typing import Any

from ..core.expression import Tree
from ..core.graph import Graph, Step, by_variant
from ..core.typed import Unreadable
from ..core.wording import Text

CORRECT, FOLLOW_THROUGH, MISTAKE, WRONG, BLANK, UNREADABLE = VERDICTS = (
    "correct",
    "follow-through",
    "mistake",
    "wrong",
    "blank",
    "unreadable",
)


@dataclass(slots=True)
class StepMark:
    """Values are in SI: a float, a Polynomial for a function, an option's index for a choice."""

    step: Step
    typed: str
    verdict: str
    points: float
    max_points: float
    key: Any
    value: Any = None  # as read; None if blank or unreadable
    route: Tree = None  # for follow-through, the formula that gives the answer from the student's values
    mistake: str = ""  # the mistake's name
    feedback: Text = ()  # on the mistake; may hold values of the variant (see Printer.text)
    repeated: bool = False  # the same named mistake again, which costs nothing more
    error: Unreadable | None = None
    comment: str | None = None  # the lecturer's, if they overrode the points


@dataclass(slots=True)
class ProblemMark:
    number: int
    variant: int  # index into the problem's variants
    graph: Graph
    steps: list[StepMark]  # those asked
    data: tuple[float, ...] = ()  # the variant's givens
    # The givens, and every step as the student carried it on; only where some answer is neither correct nor blank.
    own: dict[str, Any] | None = None

    @property
    def solution(self) -> dict[str, Any]:
        """The variant's givens and key."""
        return by_variant(self.graph.solve([self.data]))[0]

    @property
    def points(self) -> float:
        return round(sum(step.points for step in self.steps), 6)

    @property
    def max_points(self) -> float:
        return round(sum(step.max_points for step in self.steps), 6)


@dataclass(slots=True)
class StudentMarks:
    student: str
    name: str
    problems: list[ProblemMark]

    @property
    def points(self) -> float:
        return round(sum(problem.points for problem in self.problems), 6)

    @property
    def max_points(self) -> float:
        return round(sum(problem.max_points for problem in self.problems), 6)
