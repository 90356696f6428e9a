"""`flexura grade`: from answers to the results folder."""

from collections.abc import Sequence
from pathlib import Path

from ..core.files import staged
from ..core.record import read_record
from ..core.tables import write_csv
from ..grader.marking import mark
from ..grader.marks import StudentMarks
from ..grader.sheets import read_sheets


def grade_exam(folder: Path, files: Sequence[Path], output: Path) -> list[StudentMarks]:
    exam = read_record(folder)
    submissions, _ = read_sheets(files, exam.students, exam.columns())
    marks, _ = mark(exam, submissions)
    with staged(output) as stage:
        write_csv(
            stage / "marks.csv",
            ["student", "points", "max_points"],
            ([m.student, m.points, m.max_points] for m in marks),
        )
        rows = (
            [m.student, p.number, s.step.id, s.typed, s.verdict, s.points, s.max_points]
            for m in marks
            for p in m.problems
            for s in p.steps
        )
        write_csv(stage / "steps.csv", ["student", "problem", "step", "typed", "verdict", "points", "max_points"], rows)
    return marks
