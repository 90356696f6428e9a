"""Drawing an exam: a variant of every problem for every student."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import cycle, islice

from ..core.errors import InputError, nearest
from ..core.graph import Graph, Step
from ..core.record import Exam, Problem, Student, Variant, fingerprint, to_json
from ..core.roster import Person
from ..core.rules import Rules, read_rules
from ..core.settings import Entry
from .drawing import draw, hashed, identity, usable
from .exam_file import ExamPlan, ProblemPlan, Source
from .tracing import Candidate, Tracer

Warn = Callable[[str], None]
_SURVEY = 300  # variants looked through for a step that the first few lack


def draw_exam(plan: ExamPlan, people: Sequence[Person], warn: Warn, earlier: Exam | None = None) -> Exam:
    """The exam for these people. Those who are in `earlier` keep their variants."""
    known = {student.id: student for student in earlier.students} if earlier else {}
    new = sorted((person for person in people if person.id not in known), key=lambda p: hashed(plan.seed, p.id))
    problems, dealt = [], []
    for number, each in enumerate(plan.problems, 1):
        old = earlier.problems[number - 1] if earlier else None
        problem = Problem(
            number, each.definition, list(old.graphs if old else ()), list(old.variants if old else ()), Rules()
        )
        count = (0 if earlier else len(plan.groups)) if plan.groups else len(new)
        try:
            dealt.append(_extend(problem, each, plan, count, warn))
        except InputError as error:
            raise error.at(each.entry.file, each.entry.place) from None
        problems.append(problem)
    groups = _groups(plan.groups, new, Counter(student.code for student in known.values()), warn)
    for i, person in enumerate(new):
        if plan.groups:
            code = groups[person.id]
            variants = tuple(plan.groups.index(code) % len(problem.variants) for problem in problems)
        else:
            variants = tuple(each[i] for each in dealt)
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


def _extend(problem: Problem, plan: ProblemPlan, exam: ExamPlan, count: int, warn: Warn) -> list[int]:
    """Add variants for `count` more students, and return the index of each one's."""
    had, pool = len(problem.variants), plan.pool
    taken = {identity(problem.graphs[variant.graph], variant.data) for variant in problem.variants}
    named = _named_steps(plan.settings)
    steps = {step.id: step for graph in problem.graphs for step in graph.steps}
    # Neighbouring problems with the same pool give a student different exercises.
    turns = [(had + i + problem.number - 1) % len(pool) for i in range(count)]
    drawn = []
    for turn, source in enumerate(pool):
        tracer = Tracer(source.exercise, exam.language, source.asked)
        key = f"{exam.seed} {problem.number} {turn}"
        drawn.append(iter(_variants(tracer, source, key, turns.count(turn), taken, had > 0, problem.number, warn)))
        steps |= _survey(tracer, source, {*named, *(source.asked or ())})
    stored = {to_json(graph): i for i, graph in enumerate(problem.graphs)}
    indices: dict[Graph, int] = {}
    for turn in turns:
        if (candidate := next(drawn[turn], None)) and (graph := candidate.graph):
            if graph not in indices:
                indices[graph] = stored.get(to_json(graph), len(problem.graphs)) if stored else len(problem.graphs)
                problem.graphs += [graph] * (indices[graph] == len(problem.graphs))
            problem.variants.append(Variant(indices[graph], candidate.data))
    problem.rules = read_rules(exam.settings, plan.settings, steps)
    if len(totals := {round(sum(points.values()), 6) for points in problem.points}) > 1:
        raise InputError(
            f"its variants have different steps, and would be worth {min(totals):g} to {max(totals):g} points",
            "Give a total, as in points = { total = 12, d = 4 }.",
        )
    if len(problem.variants) < had + count and not all(source.example for source in pool):
        warn(
            f"Problem {problem.number}: the ranges allow only {len(problem.variants)} different variants, "
            "so some students share one. Widen the data to avoid that."
        )
    return list(islice(cycle(range(len(problem.variants))), had, had + count))


def _variants(
    tracer: Tracer, source: Source, key: str, count: int, taken: set[tuple], has_some: bool, number: int, warn: Warn
) -> list[Candidate]:
    if not count:
        return []
    result = draw(tracer, key, count, taken)
    if has_some and not result.good:
        return []
    if not result.good and not result.unfit:
        _survey(tracer, source, set(source.asked or ()))  # a misspelt step is the likelier cause
    found = usable(result, source.exercise)
    if not result.good and not source.example:
        warn(f"Problem {number}: these data allow only flawed variants ({found[0].fault}). They are used.")
    if tracer.untranslated:
        warn(
            f"Problem {number}: {len(tracer.untranslated)} texts have no {tracer.language} wording and stay as written."
        )
    taken.update(identity(each.graph, each.data) for each in found if each.graph)
    return found


def _named_steps(settings: dict[str, Entry]) -> set[str]:
    tables = (entry.value for key, entry in settings.items() if key != "data" and isinstance(entry.value, dict))
    return {name for table in tables for name in table} - {"default", "total"}


def _survey(tracer: Tracer, source: Source, wanted: set[str]) -> dict[str, Step]:
    """The steps that the source's variants have. An asked step that none has is refused."""
    steps = {step.id: step for graph in tracer.graphs for step in graph.steps}
    if wanted - steps.keys():
        wider = Tracer(source.exercise, tracer.language)
        draw(wider, "survey", _SURVEY)
        steps |= {step.id: step for graph in wider.graphs for step in graph.steps}
    for item, name in zip(source.ask or (), source.asked or (), strict=True):
        if steps and name not in steps:
            raise item.error(f"{source.exercise.id} has no step '{name}'", nearest(name, steps))
    return steps
