"""The marking rules, applied to all who share a graph at once.

The student's own working is rebuilt step by step: their answer where they gave one, and elsewhere what the formula
gives on their earlier values. A value is tainted if it is, or rests on, a wrong answer.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.expression import Tree, evaluate, names, operator_of, peak
from ..core.graph import Mistake, Step, spread
from ..core.numbers import last_place
from ..core.rules import Rules
from ..core.tolerance import HABITS, Band, Rounding, Tolerance, choose, three_figures
from .answers import Answers
from .marks import BLANK, CORRECT, FOLLOW_THROUGH, MISTAKE, UNREADABLE, WRONG
from .mistakes import general_mistakes, in_radian_mode

_UNROUNDED = np.arange(HABITS)[:, None] >= 3  # the habits that stand for carrying on with the calculator's memory
_UP_OR_DOWN = np.array([0, 0, 0, 0.5, -0.5])[:, None]


class Verdicts:
    """Of one step, for each student. The first rule that fits decides."""

    def __init__(self, answers: Answers) -> None:
        self.open = answers.given.copy()
        self.verdict = np.where(answers.given, WRONG, BLANK).astype(object)
        self.verdict[list(answers.errors)] = UNREADABLE
        self.reason: list[Any] = [None] * len(self.open)  # the route followed, a Mistake or a general one's name

    def settle(self, where: Any, verdict: str, reason: Any = None) -> Any:
        where = where & self.open
        self.verdict[where] = verdict
        self.open &= ~where
        if reason is not None:
            for i in np.flatnonzero(where).tolist():
                self.reason[i] = reason
        return where


class Judge:
    def __init__(self, rounding: Rounding, rules: Rules) -> None:
        self.rounding, self.rules, self.graph = rounding, rules, rounding.graph
        self.own = dict(rounding.start)
        self._nobody = np.zeros(rounding.count, bool)
        self._tainted: dict[str, Any] = {}
        self._answered: dict[str, Any] = {}

    def work_out(self, step: Step) -> None:
        """Carry the students' values through a step that is not asked."""
        self.own[step.id] = self.rounding.carried(step, self._value(step, step.formula, self.own))
        self._tainted[step.id], self._answered[step.id] = self._taint(step.formula), self._nobody

    def judge(self, step: Step, answers: Answers) -> Verdicts:
        verdicts, tolerance = Verdicts(answers), self.rules.tolerance_of(step)
        key = self.rounding.band(step, tolerance)
        value = self._value(step, step.formula, self.own)
        with np.errstate(all="ignore"):
            verdicts.settle(key.holds(answers.compared), CORRECT)
            if verdicts.open.any():
                own = self.rounding.band(step, tolerance, value)
                self._own_routes(step, answers, verdicts, tolerance)
                self._mistakes(step, answers, verdicts, tolerance, (own, key))
            self._carry(step, answers, verdicts, value)
        return verdicts

    def _value(self, step: Step, tree: Tree, values: dict[str, Any]) -> Any:
        return self.rounding.compute(step, tree, values)

    def _taint(self, tree: Tree) -> Any:
        return np.any([self._tainted.get(name, self._nobody) for name in names(tree)] or [self._nobody], 0)

    def _fits(self, step: Step, tree: Tree, values: dict[str, Any], answers: Answers, tolerance: Tolerance) -> Any:
        return self.rounding.band(step, tolerance, self._value(step, tree, values)).holds(answers.compared)

    def _own_routes(self, step: Step, answers: Answers, verdicts: Verdicts, tolerance: Tolerance) -> None:
        """Rules 1 and 2: what a formula gives on the student's earlier values."""
        found = []
        for route in step.routes:
            fits = self._fits(step, route, self.own, answers, tolerance)
            if operator_of(route) == "argmax":
                fits |= self._is_a_peak(route, answers.compared, tolerance)
            verdicts.settle(fits & ~self._taint(route), CORRECT)
            found.append((fits, route))
        is_zero = step.kind != "choice" and np.atleast_2d(answers.compared == 0).all(0)
        for fits, route in found:
            verdicts.settle(fits & np.logical_not(is_zero), FOLLOW_THROUGH, route)

    def _is_a_peak(self, search: Tree, places: Any, tolerance: Tolerance) -> Any:
        """A maximum reached at several places, or along a stretch, is rightly placed at any of them."""
        values = {name: self.own[name] for name in names(search)}
        reach = tolerance.size * (abs(places) if tolerance.relative else 1)
        nearby = peak(search[1:], values, (places - reach, places + reach))[1]
        top = evaluate(("peak", *search[1:]), values)
        return np.atleast_2d((nearby >= top - 1e-9 * abs(top)) & (top != 0))[0]

    def _mistakes(
        self, step: Step, answers: Answers, verdicts: Verdicts, tolerance: Tolerance, bands: tuple[Band, Band]
    ) -> None:
        """Rule 3, on the student's own earlier values and on the right ones."""
        for mistake in step.mistakes:
            for values in (self.own, self.rounding.values):
                if verdicts.open.any():
                    verdicts.settle(self._fits(step, mistake.formula, values, answers, tolerance), MISTAKE, mistake)
        for mistake, changed in self._unseen_mistakes(step, verdicts):
            made = verdicts.settle(
                self._fits(step, step.formula, self.own | changed, answers, tolerance), MISTAKE, mistake
            )
            for name, value in changed.items():  # so that it is not charged again further on
                self.own[name] = choose(made, value, self.own[name])
                self._tainted[name] = self._tainted[name] | made
        for band in bands:
            for name, fits in general_mistakes(step, answers.compared, band):
                verdicts.settle(fits, MISTAKE, name)
        if (radian_mode := in_radian_mode(step.formula)) != step.formula:
            verdicts.settle(self._fits(step, radian_mode, self.own, answers, tolerance), MISTAKE, "degrees")

    def _unseen_mistakes(self, step: Step, verdicts: Verdicts) -> Iterator[tuple[Mistake, dict[str, Any]]]:
        """Named mistakes in earlier steps that were left blank or not asked, with the values they would change."""
        earlier = [each for each in self.graph.steps if each.id in self._answered]
        for origin in earlier:
            if origin.id not in self.graph.ancestors[step.id]:
                continue
            for mistake in origin.mistakes:
                if not (verdicts.open & ~self._answered[origin.id]).any():
                    break
                changed: dict[str, Any] = {}
                for each in earlier:
                    if each is origin or origin.id in self.graph.ancestors[each.id]:
                        value = self._value(
                            each, mistake.formula if each is origin else each.formula, self.own | changed
                        )
                        changed[each.id] = choose(
                            self._answered[each.id], self.own[each.id], self.rounding.carried(each, value)
                        )
                yield mistake, changed

    def _carry(self, step: Step, answers: Answers, verdicts: Verdicts, value: Any) -> None:
        """Put the answers into the students' working, allowing that they may have gone on with more figures."""
        typed = spread(answers.carried, (HABITS, self.rounding.count))
        if step.kind != "choice" and not step.least_size:
            close = self.rounding.band(step, Tolerance(0), value).holds(answers.compared)
            if step.kind == "number":
                short = abs(three_figures(step, typed) - typed) <= 1e-9 * abs(typed)
                doubt = last_place(typed / step.unit.factor, 3) * step.unit.factor * (short & (typed != 0))
                typed = typed + _UP_OR_DOWN * doubt * (verdicts.verdict != CORRECT)
            typed = choose(_UNROUNDED & close, value, typed)
        self.own[step.id] = choose(answers.given, typed, self.rounding.carried(step, value))
        self._tainted[step.id] = np.where(answers.given, verdicts.verdict != CORRECT, self._taint(step.formula))
        self._answered[step.id] = answers.given
