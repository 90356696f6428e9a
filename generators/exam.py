"""Dealing an exam: a variant of every problem to every student."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ..core.record import Exam, Problem, Student, fingerprint
from ..core.roster import Person
from .drawing import hashed, identity
from .exam_file import ExamPlan

Warn = Callable[[str], None]


def variants_wanted(plan: ExamPlan, people: Sequence[Person], earlier: Exam | None) -> int:
    """How many more variants each problem needs. All of the earlier exam's students are among the people."""
    if plan.groups:
        return 0 if earlier else len(plan.groups)
    return len(people) - (len(earlier.students) if earlier else 0)


def deal(plan: ExamPlan, problems: list[Problem], people: Sequence[Person], earlier: Exam | None, warn: Warn) -> Exam:
    """The exam for these people. Those who are in `earlier` keep their variants."""
    known = {student.id: student for student in earlier.students} if earlier else {}
    new = sorted((person for person in people if person.id not in known), key=lambda p: hashed(plan.seed, p.id))
    dealt = [len(problem.variants) for problem in earlier.problems] if earlier else [0] * len(problems)
    groups = _groups(plan.groups, new, Counter(student.code for student in known.values()), warn)
    for i, person in enumerate(new):
        if plan.groups:
            code = groups[person.id]
            variants = tuple(plan.groups.index(code) % len(problem.variants) for problem in problems)
        else:
            variants = tuple((had + i) % len(problem.variants) for had, problem in zip(dealt, problems, strict=True))
            code = _code(problems, variants)
        known[person.id] = Student(person.id, person.name, person.email, variants, code)
    id = earlier.id if earlier else fingerprint([plan.title, _code(problems, [0] * len(problems))], 5)
    students = [replace(known[person.id], email=person.email) for person in people]
    return Exam(id, plan.title, plan.language, plan.seed, problems, students, plan.groups, plan.instructions)


def named_group(person: Person, groups: Sequence[str]) -> str | None:
    """The exam's group that the roster puts this person in."""
    return next((group for group in groups if group.casefold() == person.group.casefold()), None)


def _groups(names: Sequence[str], people: Sequence[Person], sizes: Counter[str], warn: Warn) -> dict[str, str]:
    """Each person's group: the one the roster names, or else the smallest so far."""
    if not names:
        return {}
    groups = {person.id: group for person in people if (group := named_group(person, names))}
    if strays := [person for person in people if person.group and person.id not in groups]:
        warn(f"The roster's group '{strays[0].group}' is none of the exam's, so {len(strays)} students are dealt one.")
    sizes.update(groups.values())
    for person in people:
        if person.id not in groups:
            groups[person.id] = min(names, key=lambda name: sizes[name])
            sizes[groups[person.id]] += 1
    return groups


def _code(problems: list[Problem], variants: Iterable[int]) -> str:
    chosen = [(problem, problem.variants[index]) for problem, index in zip(problems, variants, strict=True)]
    code = fingerprint([(p.definition, identity(p.graphs[v.graph], v.data)) for p, v in chosen], 8)
    return f"{code[:4]}-{code[4:]}"
