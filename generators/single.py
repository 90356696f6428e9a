"""One variant of one exercise, outside any exam."""

from collections.abc import Mapping

from ..core.record import Case, Problem, Variant
from ..core.rules import Rules
from ..core.settings import Entry
from .drawing import draw, usable
from .exercise import Exercise
from .tracing import Candidate, Tracer


def problem_of(candidates: list[Candidate]) -> Problem:
    """Solvable candidates as a problem with the default marking."""
    graphs = {graph: i for i, graph in enumerate(dict.fromkeys(each.graph for each in candidates if each.graph))}
    variants = [Variant(graphs[each.graph], each.data) for each in candidates if each.graph]
    return Problem(1, "", list(graphs), variants, Rules())


def sample(
    exercise: Exercise,
    count: int = 1,
    *,
    seed: int = 0,
    example: bool = False,
    data: Mapping[str, object] | None = None,
    language: str = "en",
) -> Problem:
    """Up to `count` variants. `data` overrides givens and structure options, as in exam.toml."""
    exercise = exercise.varied(example, {name: Entry(value, place=name) for name, value in (data or {}).items()})
    return problem_of(usable(draw(Tracer(exercise, language), str(seed), count), exercise))


def solve(
    exercise: Exercise, *, seed: int | None = None, data: Mapping[str, object] | None = None, language: str = "en"
) -> Case:
    """The example, or the variant of a seed."""
    return sample(exercise, seed=seed or 0, example=seed is None, data=data, language=language).cases([0])[0]
