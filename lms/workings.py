"""A student's working as an LMS can rebuild it from their answers, in the forms it may have had on paper."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ..core.expression import SEARCHES, Tree, names, operator_of, walk
from ..core.graph import Graph, Step
from ..core.polynomial import Polynomial
from .arithmetic import Node, Value, any_of, apply, clipped, known, where
from .keys import MILLIMETRE
from .translation import Terms, Translator


class Forms(NamedTuple):
    """One quantity. Forms that cannot differ are one object, and so are written once."""

    own: Terms  # from the answers as typed
    above: Terms  # from a calculator's memory, in which the wrong answers were half a last figure more
    below: Terms  # or half a last figure less
    meant: Terms  # from a least size before it was rounded up, or after it if its box is empty

    @staticmethod
    def of(terms: Terms) -> "Forms":
        return Forms(terms, terms, terms, terms)

    def unless(self, truth: Value, others: "Forms") -> "Forms":
        own = either(truth, others.own, self.own)
        pairs = zip(others, self, strict=True)
        return Forms(*(own if yes is others.own and no is self.own else either(truth, yes, no) for yes, no in pairs))


def terms_of(value: Value) -> Terms:
    return [known(each) for each in (value.coefficients if isinstance(value, Polynomial) else [value])]


def either(truth: Value, yes: Terms, no: Terms) -> Terms:
    return [where(truth, *pair) for pair in zip_longest(yes, no, fillvalue=0.0)]


def whole_millimetres(size: Value) -> Value:
    return apply("ceil", clipped(size, 0, 1e3) * (1 / MILLIMETRE) - 1e-9) * MILLIMETRE


@dataclass(frozen=True)
class Working:
    """The givens and the steps so far, for `count` variants."""

    graph: Graph
    count: int
    values: Mapping[str, Forms]
    tainted: Mapping[str, Value]  # whether a step is, or rests on, a wrong answer

    @cached_property
    def translators(self) -> list[Translator]:
        """One for each form, the student's own first."""
        forms = range(len(Forms._fields))
        return [Translator({name: each[i] for name, each in self.values.items()}) for i in forms]

    def taint(self, tree: Tree) -> Value:
        return any_of(self.tainted.get(name, 0) for name in names(tree))

    def solved(self, step: Step, tree: Tree) -> Forms:
        """One of a step's formulas. A search is too long to write more than once."""
        used = {name: self.values[name] for name in names(tree)}
        if any(isinstance(term, Node) for each in used.values() for term in each.own):
            own = self.translators[0].of(step, tree)
        else:
            own = terms_of(step.value(tree, {name: self._as_array(name, each.own) for name, each in used.items()}))
        if any(operator_of(node) in SEARCHES for node in walk(tree)):
            return Forms.of(own)
        return Forms(
            *(
                own if all(each[i] is each.own for each in used.values()) else translator.of(step, tree)
                for i, translator in enumerate(self.translators)
            )
        )

    def _as_array(self, name: str, terms: Terms) -> Value:
        columns = [term + np.zeros(self.count) for term in terms]
        is_function = name in self.graph.step and self.graph.step[name].kind == "function"
        return Polynomial(columns) if is_function else columns[0]

    def with_step(self, step: Step, forms: Forms, tainted: Value) -> "Working":
        return Working(self.graph, self.count, {**self.values, step.id: forms}, {**self.tainted, step.id: tainted})

    def worked_out(self, step: Step, tree: Tree) -> "Working":
        """With a step that has no answer."""
        forms = self.solved(step, tree)
        if step.least_size:
            forms = forms._replace(meant=[whole_millimetres(forms.meant[0])])
        return self.with_step(step, forms, self.taint(tree))

    def unless(self, truth: Value, other: "Working") -> "Working":
        """This working, but the other where it is true. Both have the same steps."""
        values, tainted = dict(self.values), dict(self.tainted)
        for name in self.tainted:
            if other.values[name] is not values[name]:
                values[name] = values[name].unless(truth, other.values[name])
                tainted[name] = where(truth, other.tainted[name], tainted[name])
        return Working(self.graph, self.count, values, tainted)

    def unseen_mistakes(self, step: Step) -> Iterator[tuple[Step, str, Tree]]:
        """The named mistakes of steps that are not asked, which first show in this one."""
        reached = set(names(step.formula))
        for origin in reversed(self.graph.steps):
            if origin.id in reached and not origin.weight:
                reached.update(names(origin.formula))
                yield from ((origin, mistake.name, mistake.formula) for mistake in origin.mistakes)

    def with_mistake(self, origin: Step, formula: Tree) -> "Working":
        astray = self.worked_out(origin, formula)
        astray = astray.with_step(origin, astray.values[origin.id], 1.0)
        for step in self.graph.steps:
            if step.id in self.values and not step.weight and origin.id in self.graph.ancestors[step.id]:
                astray = astray.worked_out(step, step.formula)
        # A match may be chance, so the values without the mistake are still ones the student may have meant.
        values = {
            name: each if each is self.values[name] else each._replace(meant=self.values[name].meant)
            for name, each in astray.values.items()
        }
        return Working(self.graph, self.count, values, astray.tainted)
