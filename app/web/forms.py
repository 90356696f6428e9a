"""A problem as a form: its statement and fields going out, the typed answers coming back."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from flask import abort, request
from markupsafe import Markup

from ...core.graph import Graph, Step
from ...core.record import Problem
from ...documents import compose
from ...documents.html_markup import Html
from ..store import Typed
from .readback import Readback, readback

MAX_TYPED = 500  # characters in a field


@dataclass(frozen=True)
class Field:
    name: str  # 1.M_red
    step: Step
    label: Markup
    lead: Markup
    points: str


@dataclass(frozen=True)
class Form:
    """One variant of a problem, without its key."""

    number: int
    graph: Graph
    heading: Markup
    statement: Markup
    fields: tuple[Field, ...]


@lru_cache(maxsize=2048)
def form_of(problem: Problem, variant: int, language: str) -> Form:
    [case], html = problem.cases([variant]), Html()
    boxes = compose.answer_boxes(case, problem.number, language).boxes
    return Form(
        problem.number,
        case.graph,
        Markup(html.block(compose.heading(case, problem.number, language))),
        Markup(html.blocks(compose.statement(case, language))),
        tuple(
            Field(box.name, step, Markup(html.text(box.label)), Markup(html.text(box.lead)), box.points)
            for step, box in zip(case.graph.asked, boxes, strict=True)
        ),
    )


@lru_cache(maxsize=256)
def worked_solution(problem: Problem, variant: int, language: str) -> Markup:
    [case] = problem.cases([variant])
    return Markup(Html().blocks([*compose.solution(case, language), compose.results(case, language)]))


def posted(forms: Iterable[Form]) -> Typed:
    """The fields of these forms that were filled in."""
    typed = {(f.number, each.step.id): request.form.get(each.name, "").strip() for f in forms for each in f.fields}
    if any(len(text) > MAX_TYPED for text in typed.values()):
        abort(413)
    return {key: text for key, text in typed.items() if text}


def readbacks(forms: Iterable[Form], typed: Typed, language: str) -> dict[str, Readback]:
    """By the name of the field."""
    return {
        each.name: readback(form.graph, each.step, typed.get((form.number, each.step.id), ""), language)
        for form in forms
        for each in form.fields
    }
