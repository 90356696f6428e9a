"""`flexura grade`: from answers to the results folder."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..core.files import staged
from ..core.record import Exam, read_record
from ..core.tables import write_csv
from ..documents.batches import Progress, no_progress
from ..grader.overrides import OVERRIDES_NAME, read_overrides
from ..grader.results import Results, assess
from ..grader.sheets import read_sheets
from ..grader.submissions import Doubt, Submission


class Gathered(NamedTuple):
    submissions: list[Submission]  # one a student
    doubts: list[Doubt]
    downloads: list[Any]


def gather(exam: Exam, folder: Path, files: Sequence[Path], attempt: str = "best") -> Gathered:
    submissions, doubts = read_sheets(files, exam.students, exam.columns()) if files else ([], [])
    return Gathered(submissions, doubts, [])


def grade_exam(
    folder: Path,
    files: Sequence[Path],
    output: Path,
    *,
    settings: Path | None = None,
    overrides: Path | None = None,
    attempt: str = "best",
    feedback_pdf: bool = False,
    progress: Progress = no_progress,
) -> Results:
    exam = read_record(folder)
    submissions, doubts, _ = gather(exam, folder, files, attempt)
    paths = [path for path in (folder / OVERRIDES_NAME, overrides) if path and (path is overrides or path.exists())]
    results = assess(exam, submissions, doubts, [each for path in paths for each in read_overrides(path, exam)])
    with staged(output) as stage:
        write_csv(
            stage / "marks.csv",
            ["student", "points", "max_points"],
            ([m.student, m.points, m.max_points] for m in results.marks),
        )
        rows = (
            [m.student, p.number, s.step.id, s.typed, s.verdict, s.points, s.max_points]
            for m in results.marks
            for p in m.problems
            for s in p.steps
        )
        write_csv(stage / "steps.csv", ["student", "problem", "step", "typed", "verdict", "points", "max_points"], rows)
    return results
