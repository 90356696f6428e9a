"""The public functions. They import their work when called, so that `import flexura` is quick."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

_Name = str | PathLike[str]


@dataclass(frozen=True)
class StepResult:
    """A row of steps.csv."""

    problem: int
    step: str
    typed: str
    verdict: str
    points: float
    max_points: float


@dataclass(frozen=True)
class Mark:
    """The result of one student who handed something in."""

    student: str
    points: float
    max_points: float
    steps: tuple[StepResult, ...]


@dataclass(frozen=True)
class Review:
    """A row of review.csv."""

    student: str
    reason: str
    problem: int | None
    step: str
    detail: str


@dataclass(frozen=True)
class Results:
    marks: tuple[Mark, ...]
    absent: tuple[str, ...]
    review: tuple[Review, ...]


def _path(name: _Name | None) -> Path | None:
    return None if name is None else Path(name)


def build(
    exam_file: _Name,
    output: _Name,
    *,
    roster: _Name | None = None,
    variants: int | None = None,
    pdf: bool = True,
    force: bool = False,
) -> list[str]:
    """As `flexura build`. Returns the ids of the students."""
    from .building import build_exam

    exam = build_exam(Path(exam_file), Path(output), roster=_path(roster), variants=variants, pdf=pdf, force=force)
    return [student.id for student in exam.students]


def grade(
    folder: _Name,
    files: _Name | Iterable[_Name],
    output: _Name,
    *,
    settings: _Name | None = None,
    overrides: _Name | None = None,
    attempt: str = "best",
) -> Results:
    """As `flexura grade`."""
    from .grading import grade_exam

    paths = [Path(files)] if isinstance(files, str | PathLike) else [Path(each) for each in files]
    results = grade_exam(
        Path(folder), paths, Path(output), settings=_path(settings), overrides=_path(overrides), attempt=attempt
    )
    marks = tuple(
        Mark(
            each.student,
            each.points,
            each.max_points,
            tuple(
                StepResult(problem.number, s.step.id, s.typed, s.verdict, s.points, s.max_points)
                for problem in each.problems
                for s in problem.steps
            ),
        )
        for each in results.marks
    )
    review = tuple(Review(d.student, d.reason, d.problem, d.step, d.detail) for d in results.doubts)
    return Results(marks, tuple(student.id for student in results.absent), review)


def export(folder: _Name, to: str, output: _Name, *, variants: int | None = None) -> list[Path]:
    """As `flexura export`. Returns the files written; what the format cannot do is given as warnings."""
    from .exporting import export_exam

    done = export_exam(Path(folder), to, Path(output), variants=variants)
    for note in done.notes:
        warnings.warn(note, stacklevel=2)
    return done.files
