"""One step's typed answers, read for many students at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from ..core.graph import Graph, Quantity, Step
from ..core.notation import plain
from ..core.polynomial import Polynomial
from ..core.tolerance import Rounding
from ..core.typed import Unreadable, read_answer, read_choice
from ..core.units import Unit, coherent_unit
from .functions import read_function

_FIT_DEGREE = 5


@dataclass
class Answers:
    given: Any  # for each student, whether there is a readable answer
    compared: Any  # in SI, NaN if there is none; a function's values along its interval
    carried: Any  # what later steps are worked out from
    errors: dict[int, Unreadable] = field(default_factory=dict)
    ambiguous: dict[int, float | None] = field(default_factory=dict)  # with the other reading of a number


def read_numbers(step: Step, texts: Sequence[str], units: Sequence[Unit], language: str) -> Answers:
    """For a number or a choice."""
    values, errors, ambiguous = [np.nan] * len(texts), {}, {}
    for i, text in enumerate(texts):
        if not text:
            continue
        try:
            if step.kind == "choice":
                index = read_choice(text, step.options)
                values[i] = np.nan if index is None else index
            elif reading := read_answer(text, units[i], language):
                values[i] = reading.value
                if reading.other is not None:
                    ambiguous[i] = reading.other
        except Unreadable as error:
            errors[i] = error.with_traceback(None)
    column = np.array(values, float)
    return Answers(~np.isnan(column), column, column, errors, ambiguous)


@lru_cache(maxsize=4096)
def _spellings(graph: Graph, step: Step) -> dict[str, Quantity]:
    """The earlier numbers that a function may be written with, by id and as printed."""
    earlier = [*graph.givens, *(each for each in graph.steps[: graph.steps.index(step)] if each.kind == "number")]
    return {plain(each.symbol): each for each in earlier if each.symbol[0] == "sym"} | {q.id: q for q in earlier}


class _Symbols(Mapping[str, float]):
    """One student's own values, in metres and the step's unit of force."""

    def __init__(self, spellings: dict[str, Quantity], own: Mapping[str, Any], student: int, force: str) -> None:
        self.spellings, self.own, self.student, self.force = spellings, own, student, force

    def __getitem__(self, name: str) -> float:
        quantity = self.spellings[name]
        value = np.atleast_2d(self.own[quantity.id])[0, self.student]
        return float(value) / coherent_unit(quantity.unit.dimension, self.force).factor

    def __iter__(self) -> Any:
        return iter(self.spellings)

    def __len__(self) -> int:
        return len(self.spellings)


def read_functions(
    step: Step, texts: Sequence[str], units: Sequence[Unit], language: str, rounding: Rounding, own: Mapping[str, Any]
) -> Answers:
    places, spellings = rounding.places(step), _spellings(rounding.graph, step)
    given, errors, ambiguous = np.zeros(len(texts), bool), {}, {}
    coefficients, others = np.zeros((7, len(texts))), {}
    for i, text in enumerate(texts):
        force = "kN" if units[i].text.startswith("kN") else "N"
        try:
            function = read_function(text, language, _Symbols(spellings, own, i, force)) if text else None
            if function and function.unit and function.unit.dimension != step.unit.dimension:
                raise Unreadable("dimension", given=function.unit.text, expected=step.unit.text)
        except Unreadable as error:
            errors[i] = error.with_traceback(None)
            continue
        if function is None:
            continue
        given[i] = True
        # Symbols bring their units with them; bare numbers are in the unit asked.
        factor = (coherent_unit(step.unit.dimension, force) if function.names else function.unit or units[i]).factor
        if function.ambiguous:
            ambiguous[i] = None
        if (exact := function.coefficients) is not None:
            coefficients[: len(exact), i] = [c * factor for c in exact]
        else:
            others[i] = function(places[:, i]) * factor
            if np.isfinite(others[i]).all() and np.ptp(places[:, i]):
                coefficients[: _FIT_DEGREE + 1, i] = np.polynomial.polynomial.polyfit(
                    places[:, i], others[i], _FIT_DEGREE
                )
    degree = max(np.flatnonzero(coefficients.any(1)), default=0)
    carried = Polynomial(list(coefficients[: degree + 1]))
    with np.errstate(all="ignore"):
        compared = np.where(given, carried(places) + 0 * places, np.nan)
    for i, samples in others.items():
        compared[:, i] = samples
    return Answers(given, compared, carried, errors, ambiguous)
