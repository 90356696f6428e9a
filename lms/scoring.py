"""The marking rules of grader/judging.py, compiled so that an LMS applies them itself.

Three workings are carried along. `own` has the answers as typed. `memory` has them as a calculator may have held
them, and how far the two part is what rounding may cost a step. `meant` has a least size before it was rounded up,
or after it if its box is empty.
"""

import math
from collections import Counter
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..core.expression import SEARCHES, Tree, names, operator_of, walk
from ..core.graph import Step
from ..core.numbers import round_figures
from ..core.polynomial import Polynomial
from ..core.tolerance import Band, Tolerance
from .arithmetic import (
    FAR,
    Node,
    Value,
    any_of,
    apply,
    at_most,
    clipped,
    equal,
    greatest,
    known,
    less,
    product,
    total,
    where,
)
from .boxes import boxes_of
from .keys import MARGIN, MILLIMETRE, Keys, slip_factors
from .translation import Terms, Working, at

_LARGEST = 1e15  # of a typed number, so that its powers stay finite


class _Values(NamedTuple):
    own: Terms
    memory: Terms
    meant: Terms


class _Verdict(NamedTuple):
    typed: Terms  # in the unit asked
    given: Value
    correct: Value
    follows: Value
    mistake_credit: Value


def step_shares(keys: Keys, blanks: bool) -> list[Value]:
    """For each step asked, the share of its points that the answers earn. `blanks`: a box may be left empty."""
    scorer = _Scorer(keys, blanks)
    verdicts = {step: verdict for step in keys.graph.steps if (verdict := scorer.judge(step))}
    fillers = _fillers(verdicts, keys)
    return [
        each.correct
        + product((1 - each.correct, each.given, 1 - fillers[step]))
        * where(each.follows, keys.rules.follow_through_of(step), each.mistake_credit)
        for step, each in verdicts.items()
    ]


def _terms(value: Value) -> Terms:
    return [known(each) for each in (value.coefficients if isinstance(value, Polynomial) else [value])]


def _half_place(value: Value, step: Step) -> Value:
    """The most that rounding to three figures changes a value."""
    power = apply("ceil", apply("log", abs(value) * (1 / step.unit.factor) + FAR**-2) * (1 / math.log(10)) + 1e-9)
    return apply("pow", 10, power) * (5e-4 * step.unit.factor)


def _is_zero(terms: Terms) -> Value:
    return equal(greatest(map(abs, terms)), 0)


def _whole_millimetres(size: Value) -> Value:
    return apply("ceil", clipped(size, 0, 1e3) * (1 / MILLIMETRE) - 1e-9) * MILLIMETRE


class _Scorer:
    def __init__(self, keys: Keys, blanks: bool) -> None:
        self.keys, self.rules, self.rounding, self.blanks = keys, keys.rules, keys.rounding, blanks
        givens = {given.id: _terms(self.rounding.key[given.id]) for given in keys.graph.givens}
        self.own, self.memory, self.meant = Working(givens), Working(givens), Working(givens)
        self.tainted: dict[str, Value] = {}
        self.made: dict[str, Value] = {}  # the named mistakes so far
        self.named = Counter(mistake.name for step in keys.graph.asked for mistake in step.mistakes)

    def _rests_on_answers(self, tree: Tree) -> bool:
        return any(isinstance(term, Node) for name in names(tree) for term in self.own.values[name])

    def _taint(self, tree: Tree) -> Value:
        return any_of(self.tainted.get(name, 0) for name in names(tree))

    def _values(self, step: Step, tree: Tree) -> _Values:
        """A formula in each working. A search is too long to write more than once."""
        if not self._rests_on_answers(tree):
            own = _terms(step.value(tree, self.rounding.key))
        else:
            own = self.own.of(step, tree)
        if any(operator_of(node) in SEARCHES for node in walk(tree)):
            return _Values(own, own, own)
        memory, meant = (
            own if all(each.values[name] is self.own.values[name] for name in names(tree)) else each.of(step, tree)
            for each in (self.memory, self.meant)
        )
        return _Values(own, memory, meant)

    def _carry(self, step: Step, given: Value, answered: _Values, worked_out: _Values) -> None:
        if step.least_size:
            worked_out = worked_out._replace(meant=[_whole_millimetres(worked_out.meant[0])])
        for working, these, those in zip((self.own, self.memory, self.meant), answered, worked_out, strict=True):
            if working is not self.own and these is answered.own and those is worked_out.own:
                working.values[step.id] = self.own.values[step.id]
            else:
                working.values[step.id] = [where(given, *pair) for pair in zip(these, those, strict=True)]

    def judge(self, step: Step) -> _Verdict | None:
        """None for a step that is not asked."""
        values = self._values(step, step.formula)
        if not step.weight:
            self._carry(step, 0.0, values, values)
            self.tainted[step.id] = self._taint(step.formula)
            return None
        boxes = [i for i, box in enumerate(boxes_of(self.keys.graph)) if box.step is step]
        given = any_of(Node("given", i) for i in boxes) if self.blanks else 1.0
        typed = [clipped(Node("typed", i), -_LARGEST, _LARGEST) for i in boxes]
        answer = [each * step.unit.factor for each in typed]
        fits = {route: self._fits(step, route, answer) for route in step.routes}
        right = self._in_band(step, self.keys.bands[step.id], answer)
        correct = given * any_of([right, *(each * (1 - self._taint(route)) for route, each in fits.items())])
        follows = any_of(each * (1 - self._from_zero(step, route, typed)) for route, each in fits.items())
        credit = self._mistake_credit(step, answer, product((given, 1 - correct, 1 - follows)))
        answered = _Values(answer, answer, answer)
        if step.least_size:
            answered = answered._replace(meant=[where(any_of((correct, follows)), values.meant[0], answer[0])])
        elif step.kind != "choice":
            close = at_most(self._apart(step, answer, values.own), self._drift(step, values))
            doubted = (each + (1 - correct) * _half_place(each, step) for each in answer)
            answered = answered._replace(
                memory=[where(close, *pair) for pair in zip(values.memory, doubted, strict=True)]
            )
        self._carry(step, given, answered, values)
        self.tainted[step.id] = where(given, 1 - correct, self._taint(step.formula))
        return _Verdict(typed, given, correct, follows, credit)

    def _from_zero(self, step: Step, tree: Tree, typed: Terms) -> Value:
        """A zero that comes of an earlier wrong zero shows no work."""
        steps = self.keys.graph.step
        numbers = [name for name in names(tree) if name in steps and steps[name].kind != "choice"]
        zeros = any_of(self.tainted[name] * _is_zero(self.own.values[name]) for name in numbers)
        return 0.0 if step.kind == "choice" else _is_zero(typed) * zeros

    def _size(self, step: Step, terms: Terms) -> Value:
        """Of a function, the largest along its interval."""
        if len(terms) == 1:
            return abs(terms[0])
        places = self.rounding.places(step)
        return greatest(abs(at(terms, known(x))) for x in (places[[0, -1]] if len(terms) == 2 else places))

    def _apart(self, step: Step, these: Terms, those: Terms) -> Value:
        count = max(len(these), len(those))
        these, those = (terms + [0.0] * (count - len(terms)) for terms in (these, those))
        return self._size(step, [0.0 if a is b else a - b for a, b in zip(these, those, strict=True)])

    def _drift(self, step: Step, values: _Values) -> Value:
        written = self._size(step, [_half_place(each, step) for each in values.own])
        return MARGIN * (self._apart(step, values.own, values.memory) + written)

    def _in_band(self, step: Step, band: Band, answer: Terms, value: Value = None) -> Value:
        """Of the key, or of this value that the answers do not change."""
        if step.kind == "function":
            terms = _terms(self.rounding.key[step.id] if value is None else value)
            return at_most(self._apart(step, answer, terms), known(band.allowance * (1 + 1e-9)))
        slack = 1e-9 * abs(band.centre)
        return at_most(abs(answer[0] - known((band.low + band.high) / 2)), known((band.high - band.low) / 2 + slack))

    def _fits(self, step: Step, tree: Tree, answer: Terms) -> Value:
        """Whether the answer is what a formula gives on the student's own values."""
        found = [self._shares_the_top(tree, answer[0])]
        values = self._values(step, tree)
        if values.meant is values.own and not self._rests_on_answers(tree):
            return found[0]
        if step.kind == "choice":
            return any_of([*found, *(equal(answer[0], each[0]) for each in values)])
        tolerance, key_size = self.rules.tolerance_of(step), _key_size(self.keys, step)
        rounding = self.rounding.band(step, Tolerance(0)).allowance / np.where(key_size > 0, key_size, np.inf)
        share = known(np.fmax(np.fmin(rounding, 0.1), tolerance.size * tolerance.relative))
        drift = self._drift(step, values)
        for value in [values.own] + [values.meant] * (values.meant is not values.own):
            size = self._size(step, value)
            allowances = [size * share, apply("min", drift, 0.1 * greatest((size, known(key_size))))]
            allowances += [tolerance.size] * (not tolerance.relative)
            found.append(at_most(self._apart(step, answer, value), greatest(allowances)))
            if step.least_size:
                whole = _whole_millimetres(greatest((value[0], apply("min", values.memory[0], value[0] + drift))))
                found.append(less(value[0], answer[0]) * at_most(answer[0], whole * (1 + 1e-9)))
        return any_of(found)

    def _shares_the_top(self, tree: Tree, answer: Value) -> Value:
        """Of equally large options any is the largest, and a maximum may be reached at several places."""
        if operator_of(tree) == "argmax":
            top, reached, slack = self.own.peak(tree[1:])[1], self.own.within(answer, tree[1:]), 1e-5
        elif operator_of(tree) == "largest":
            scores = [self.own.value(each) for each in tree[1:]]
            top, reached, slack = greatest(scores), total(equal(answer, i) * s for i, s in enumerate(scores)), 1e-9
        else:
            return 0.0
        return at_most(top - slack * abs(top), reached) * (1 - equal(top, 0))

    def _mistake_credit(self, step: Step, answer: Terms, unexplained: Value) -> Value:
        """The lecturer's credit for a known mistake; and the same named mistake again costs nothing more."""
        credit, tolerance = self.rules.mistake_credit_of(step), self.rules.tolerance_of(step)
        credits = []
        for mistake in step.mistakes:
            if credit or self.named[mistake.name] > 1:
                value = self.rounding.compute(step, mistake.formula, self.rounding.values)
                exact = value.map(lambda c: c[0]) if isinstance(value, Polynomial) else None
                on_key = self._in_band(step, self.rounding.band(step, tolerance, value), answer, exact)
                on_own = self._fits(step, mistake.formula, answer) * (
                    1 - self._from_zero(step, mistake.formula, answer)
                )
                made = unexplained * any_of((on_key, on_own))
                before = self.made.get(mistake.name, 0.0)
                credits.append(made * greatest((credit, before * self.rules.follow_through_of(step))))
                self.made[mistake.name] = any_of((before, made))
        for _, factor in slip_factors(step) if credit else ():
            undone, key = [each * (1 / factor) for each in answer], self.keys.bands[step.id]
            fits = any_of((self._in_band(step, key, undone), self._fits(step, step.formula, undone)))
            credits.append(fits * (1 - _is_zero(answer)) * credit)
        return greatest(credits or [0.0])


def _fillers(verdicts: dict[Step, _Verdict], keys: Keys) -> dict[Step, Value]:
    """As grader/fillers.py: for each step, whether what it seems to follow is only a filler's luck."""
    numbers = {step: each for step, each in verdicts.items() if step.kind != "choice"}
    size = {step: abs(each.typed[0]) for step, each in numbers.items()}
    plain = {  # a function counts as a number if all its coefficients are that number
        step: each.given * product(any_of((equal(abs(c), size[step]), equal(c, 0))) for c in each.typed[1:])
        for step, each in numbers.items()
    }
    wrong = {step: (1 - each.correct) * (1 - each.follows) for step, each in numbers.items()}
    key = {step: round_figures(_key_size(keys, step) / step.unit.factor, 3) for step in numbers}
    same = {(step, step): plain[step] for step in numbers}
    for a, b in combinations(numbers, 2):
        same[a, b] = same[b, a] = product((equal(size[a], size[b]), plain[a], plain[b]))

    def different(among: dict[Step, Value]) -> Value:
        """How many different right answers these steps have."""
        steps = list(among)
        return total(
            among[step] * product(1 - among[other] * equal(key[step], key[other]) for other in steps[:i])
            for i, step in enumerate(steps)
        )

    trivial = {step: plain[step] * any_of((equal(size[step], 0), equal(size[step], 1))) for step in numbers}
    given = {step: each.given for step, each in numbers.items()}
    answered = total(given.values())
    one_number = equal(total(same.values()), answered * answered) * less(1, different(given))
    everywhere = less(1, answered) * any_of((equal(total(trivial.values()), answered), one_number))
    repeated = {
        step: less(2 - trivial[step], different({other: same[step, other] * wrong[other] for other in numbers}))
        for step in numbers
    }
    return {step: any_of((everywhere, repeated.get(step, 0))) for step in verdicts}


def _key_size(keys: Keys, step: Step) -> Value:
    return np.atleast_2d(abs(keys.bands[step.id].centre)).max(0)
