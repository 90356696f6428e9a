"""Marking submissions against the exam record."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.expression import COARSE
from ..core.graph import Mistake, Step, by_variant, take
from ..core.polynomial import Polynomial
from ..core.record import Exam, Problem
from ..core.tolerance import Rounding
from ..core.units import unit
from ..templates.catalogue import phrase
from .answers import Answers, read_functions, read_numbers
from .judging import Judge, Verdicts
from .marks import BLANK, CORRECT, FOLLOW_THROUGH, MISTAKE, WRONG, ProblemMark, StepMark, StudentMarks
from .submissions import Doubt, Submission


def mark(exam: Exam, submissions: Sequence[Submission]) -> tuple[list[StudentMarks], list[Doubt]]:
    """Marks in the order of the submissions. Each names its variants, or belongs to a student of the record."""
    students = {student.id: student for student in exam.students}
    marks = [
        StudentMarks(s.student, s.name or (students[s.student].name if s.student in students else ""), [])
        for s in submissions
    ]
    doubts: list[Doubt] = []
    for problem in exam.problems:
        sitting = [
            (i, students[s.student].variants[problem.number - 1] if s.variants is None else s.variants[problem.number])
            for i, s in enumerate(submissions)
            if s.variants is None or problem.number in s.variants
        ]
        found = mark_problem(
            problem, [submissions[i] for i, _ in sitting], [v for _, v in sitting], exam.language, doubts
        )
        for (i, _), each in zip(sitting, found, strict=True):
            marks[i].problems.append(each)
    return marks, doubts


def mark_problem(
    problem: Problem, submissions: Sequence[Submission], variants: Sequence[int], language: str, doubts: list[Doubt]
) -> list[ProblemMark]:
    """Each submission's answers to this problem, against the variant given for it."""
    found: dict[int, ProblemMark] = {}
    for graph, positions in problem.by_graph(variants).items():
        group = _Group(problem, graph, [submissions[i] for i in positions], [variants[i] for i in positions], language)
        found |= zip(positions, group.marks(doubts), strict=True)
    return [found[i] for i in range(len(submissions))]


@dataclass
class _Group:
    """The students who share a graph."""

    problem: Problem
    index: int
    submissions: list[Submission]
    variants: list[int]
    language: str

    def marks(self, doubts: list[Doubt]) -> list[ProblemMark]:
        graph, number = self.problem.graphs[self.index], self.problem.number
        data = [self.problem.variants[variant].data for variant in self.variants]
        judge = Judge(Rounding(graph, graph.given_values(data), len(data)), self.problem.rules)
        columns = []
        for step in graph.steps:
            if not step.weight:
                judge.work_out(step)
                continue
            texts = [each.answers.get((number, step.id), "") for each in self.submissions]
            units = [unit(each.units.get((number, step.id), step.unit_text)) for each in self.submissions]
            if step.kind == "function":
                answers = read_functions(step, texts, units, self.language, judge.rounding, judge.own)
            else:
                answers = read_numbers(step, texts, units, self.language)
            columns.append(self._column(step, texts, answers, judge.judge(step, answers), judge.rounding))
            doubts += self._doubts(step, columns[-1], answers, judge.rounding)
        marks = [
            ProblemMark(number, v, graph, list(steps), self.problem.variants[v].data)
            for v, *steps in zip(self.variants, *columns, strict=True)
        ]
        astray = [i for i, each in enumerate(marks) if any(s.verdict not in (CORRECT, BLANK) for s in each.steps)]
        own = take({name: value for name, value in judge.own.items() if name != COARSE}, astray)
        for i, values in zip(
            astray, by_variant({name: _as_written(value) for name, value in own.items()}), strict=True
        ):
            marks[i].own = values
            _refuse_filler(marks[i].steps)
            self._credit(marks[i].steps)
        return marks

    def _column(
        self, step: Step, texts: list[str], answers: Answers, verdicts: Verdicts, rounding: Rounding
    ) -> list[StepMark]:
        worth = self.problem.points[self.index][step.id]
        values = by_variant({"key": rounding.key[step.id], "read": answers.carried})
        column = [
            StepMark(
                step, text, verdict, worth * (verdict == CORRECT), worth, each["key"], each["read"] if given else None
            )
            for text, verdict, each, given in zip(texts, verdicts.verdict, values, answers.given.tolist(), strict=True)
        ]
        for each, reason in zip(column, verdicts.reason, strict=True):
            if each.verdict == FOLLOW_THROUGH:
                each.route = reason
            elif isinstance(reason, Mistake):
                each.mistake, each.feedback = reason.name, reason.feedback
            elif reason:
                each.mistake, each.feedback = reason, (phrase(f"marking.mistake.{reason}", self.language),)
        for i, error in answers.errors.items():
            column[i].error = error
        return column

    def _credit(self, steps: list[StepMark]) -> None:
        rules, made = self.problem.rules, set()
        named = {mistake.name for step in self.problem.graphs[self.index].steps for mistake in step.mistakes}
        for each in steps:
            if each.verdict == FOLLOW_THROUGH:
                each.points = round(each.max_points * rules.follow_through_of(each.step), 6)
            elif each.verdict == MISTAKE:
                each.repeated = each.mistake in made and each.mistake in named
                share = max(rules.mistake_credit_of(each.step), each.repeated * rules.follow_through_of(each.step))
                each.points = round(each.max_points * share, 6)
                made.add(each.mistake)

    def _doubts(self, step: Step, column: list[StepMark], answers: Answers, rounding: Rounding) -> list[Doubt]:
        details = {i: ("unreadable", str(error)) for i, error in answers.errors.items()}
        for i, other in answers.ambiguous.items():
            detail = f"Read by the exam's language and marked {column[i].verdict}."
            if other is not None:
                band = rounding.band(step, self.problem.rules.tolerance_of(step))
                first, second = (f"{value / step.unit.factor:.10g}" for value in (column[i].value, other))
                agrees = "agrees" if band.low[i] <= other <= band.high[i] else "does not agree"
                detail = f"Read as {first}: {column[i].verdict}. The other reading, {second}, {agrees} with the key."
            details[i] = "ambiguous number", detail
        return [
            Doubt(
                self.submissions[i].student,
                *detail,
                self.problem.number,
                step.id,
                column[i].typed,
                self.submissions[i].source,
            )
            for i, detail in details.items()
        ]


def _as_written(value: Any) -> Any:
    """The row of a student's values that no rounding was tried on."""
    return value.map(_as_written) if isinstance(value, Polynomial) else np.atleast_2d(value)[0]


def _refuse_filler(steps: list[StepMark]) -> None:
    """Zeros, ones or one number typed everywhere follow through nothing, though they may be consistent."""
    by_number = defaultdict(list)
    for each in steps:
        if each.value is not None and each.step.kind != "choice":
            by_number[_size(each.value, each.step, 9)].append(each)
    everywhere = len(by_number) == 1 or by_number.keys() <= {(0.0,), (1.0,)}
    for number, marks in by_number.items():
        different = len({_size(each.key, each.step, 2) for each in marks})
        if different >= (2 if len(by_number) == 1 else 4) or (
            number in ((0.0,), (1.0,)) and (everywhere or len(marks) > 1)
        ):
            for each in steps if everywhere else marks:
                if each.verdict == FOLLOW_THROUGH or (each.verdict == MISTAKE and everywhere):
                    each.verdict, each.route, each.mistake, each.feedback = WRONG, None, "", ()


def _size(value: Any, step: Step, figures: int) -> tuple[float, ...]:
    parts = value.coefficients if isinstance(value, Polynomial) else [value]
    while len(parts) > 1 and not parts[-1]:
        parts = parts[:-1]
    return tuple(float(f"{abs(part) / step.unit.factor:.{figures}e}") for part in parts)
