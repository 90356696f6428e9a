"""How fair the marks are, measured on simulated classes: python benchmarks/fairness.py [EXERCISE]...

Each exercise is an exam of one problem with all its usual steps, which is the hardest case for telling a copy.
Prints the table of docs/marking.md, and exits with 1 if a figure misses its aim.
"""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from flexura.core.record import Exam, Problem, Student
from flexura.generators.catalogue import catalogue, find_exercise
from flexura.generators.single import sample
from flexura.grader.copies import suspected_copies
from flexura.grader.marking import mark
from flexura.grader.marks import StudentMarks
from flexura.grader.simulation import Habits, honest_class, work
from flexura.grader.submissions import Submission

# Each figure is a percentage, with the least and the most that it may be.
AIMS = {
    "rounding: lose points": (0, 0),
    "final answers: lose points": (0, 0),
    "one slip: lose another step": (0, 0),
    "slip and blanks: lose two steps": (0, 0),
    "constant: points": (0, 5),
    "random: points": (0, 5),
    "copies flagged": (99, 100),
    "honest flagged": (0, 0.1),
}
CONSTANTS = ("0", "1", "5", "10", "100")


def marked(exam: Exam, sheets: Sequence[dict[str, str]]) -> list[StudentMarks]:
    pairs = zip(exam.students, sheets, strict=True)
    return mark(exam, [Submission(who.id, {(1, step): text for step, text in s.items()}) for who, s in pairs])[0]


def lost(marks: StudentMarks) -> set[str]:
    """The steps that were answered and did not get their points."""
    return {each.step.id for each in marks.problems[0].steps if each.typed and each.points < each.max_points}


def final_steps(problem: Problem) -> Problem:
    """The problem with only those steps asked that no asked step rests on."""
    graphs = []
    for graph in problem.graphs:
        used = frozenset().union(*(graph.ancestors[step.id] for step in graph.asked))
        graphs.append(replace(graph, steps=tuple(replace(s, weight=0) if s.id in used else s for s in graph.steps)))
    return replace(problem, graphs=graphs)


def earned(marks: list[StudentMarks]) -> float:
    return sum(each.points for each in marks) / sum(each.max_points for each in marks)


def measure(exercise: str, count: int, seed: int) -> list[float]:
    rng = np.random.default_rng(seed)
    problem = sample(find_exercise(exercise), count, seed=seed)
    variants = [i % len(problem.variants) for i in range(count)]
    exam = Exam("", "", "en", seed, [problem], [Student(f"s{i}", variants=(v,)) for i, v in enumerate(variants)])
    asked = [problem.graphs[problem.variants[variant].graph].asked for variant in variants]

    rounding = [each.answers for each in work(problem, variants, [Habits()] * count, rng)]
    finals = [each.answers for each in work(final_steps(problem), variants, [Habits()] * count, rng)]
    figures = [np.mean([bool(lost(each)) for each in marked(exam, sheets)]) for sheets in (rounding, finals)]
    for blanks in (0, 0.3):
        slips = work(problem, variants, [Habits(i % 2 == 0, "slip", blanks) for i in range(count)], rng)
        # A slip in a box left empty cannot be seen, so those sheets say nothing here.
        pairs = zip(slips, marked(exam, [each.answers for each in slips]), strict=True)
        figures.append(np.mean([bool(lost(m) - {s.erred_at}) for s, m in pairs if s.erred_at in s.answers]))
    figures.append(
        max(earned(marked(exam, [{step.id: text for step in steps} for steps in asked])) for text in CONSTANTS)
    )
    guesses = [{step.id: f"{rng.choice([-1, 1]) * 10 ** rng.uniform(-1, 3):.3g}" for step in steps} for steps in asked]
    figures.append(earned(marked(exam, guesses)))

    # Each student hands in the next one's right answers. A sheet that is right for them too cannot be told.
    copies = marked(exam, rounding[1:] + rounding[:1])
    figures.append(len(suspected_copies(exam, copies)) / max(1, sum(bool(lost(each)) for each in copies)))
    figures.append(len(suspected_copies(exam, mark(exam, honest_class(exam, rng))[0])) / count)
    return [100 * float(each) for each in figures]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exercises", nargs="*")
    parser.add_argument("--students", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    print(f"| exercise | {' | '.join(AIMS)} |\n|---|{'--:|' * len(AIMS)}")
    missed = False
    for exercise in options.exercises or catalogue():
        cells = []
        for figure, (least, most) in zip(measure(exercise, options.students, options.seed), AIMS.values(), strict=True):
            text = f"{round(figure, 2):g}"
            cells.append(text if least <= figure <= most else f"**{text}**")
            missed |= not least <= figure <= most
        print(f"| `{exercise}` | {' | '.join(cells)} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
