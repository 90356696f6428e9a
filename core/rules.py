"""The lecturer's marking settings: points, tolerance and credit, by exam, problem or step."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .errors import InputError, nearest
from .graph import Graph, Step
from .settings import Entry
from .tolerance import DEFAULT, Tolerance

KEYS = ("points", "tolerance", "follow_through", "mistake_credit")
_PROBLEM_POINTS = 10.0
_LEEWAY = 0.36  # round points matter more than exact weights
_GRAINS = (1, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.001)


@dataclass(frozen=True)
class Rules:
    """Each setting maps step ids, and "default", to a value. `points` may also have a "total"."""

    points: dict[str, float] = field(default_factory=dict)
    tolerance: dict[str, str] = field(default_factory=dict)
    follow_through: dict[str, float] = field(default_factory=dict)
    mistake_credit: dict[str, float] = field(default_factory=dict)
    # The points given out so far, by the steps asked with their weights. The record keeps them as they were printed.
    shares: dict[str, Sequence[float]] = field(default_factory=dict, compare=False)

    def tolerance_of(self, step: Step) -> Tolerance:
        text = self.tolerance.get(step.id) or self.tolerance.get("default") or step.tolerance
        return Tolerance.read(text) if text else DEFAULT

    def follow_through_of(self, step: Step) -> float:
        return self.follow_through.get(step.id, self.follow_through.get("default", 1.0))

    def mistake_credit_of(self, step: Step) -> float:
        return self.mistake_credit.get(step.id, self.mistake_credit.get("default", 0.0))

    def points_of(self, graph: Graph) -> dict[str, float]:
        """The points of each step asked."""
        asked = " ".join(f"{step.id}:{step.weight:g}" for step in graph.asked)
        if asked not in self.shares:
            self.shares[asked] = self._shared_out(graph)
        return dict(zip((step.id for step in graph.asked), self.shares[asked], strict=True))

    def _shared_out(self, graph: Graph) -> list[float]:
        """Steps without points of their own share what is left of the total by weight."""
        fixed = {step.id: self.points.get(step.id, self.points.get("default")) for step in graph.asked}
        points = {id: value for id, value in fixed.items() if value is not None}
        free = [step for step in graph.asked if step.id not in points]
        total = self.points.get("total", _PROBLEM_POINTS)
        left = round(total - sum(points.values()), 6)
        if (free and left <= 0) or (not free and left and "total" in self.points):
            raise InputError(
                f"the steps named have {sum(points.values()):g} points and the problem has {total:g}",
                "Set a total that fits, as in points = { total = 12, d = 4 }.",
                place="points",
            )
        points |= zip((step.id for step in free), _apportion(left, [step.weight for step in free]), strict=True)
        return [points[step.id] for step in graph.asked]


def _apportion(total: float, weights: Sequence[float]) -> list[float]:
    """Round shares in the coarsest grain that stays near the weights. The last heaviest step takes up the rest."""
    if not weights:
        return []
    exact = [total * weight / sum(weights) for weight in weights]
    heaviest = max(range(len(weights)), key=lambda i: (weights[i], i))
    for grain in _GRAINS:
        shares = [round(share / grain + 1e-9) * grain for share in exact]
        shares[heaviest] += total - sum(shares)
        alike = [share for share, weight in zip(shares, weights, strict=True) if weight == weights[heaviest]]
        if (
            all(abs(share - fair) <= _LEEWAY * fair for share, fair in zip(shares, exact, strict=True))
            and max(alike) <= 1.25 * min(alike) + 1e-9
            and min(alike) >= max((s for s, w in zip(shares, weights, strict=True) if w < weights[heaviest]), default=0)
        ):
            return [round(float(share), 6) for share in shares]
    return exact


def read_rules(exam: Mapping[str, Entry], problem: Mapping[str, Entry], steps: Mapping[str, Step]) -> Rules:
    """A problem's settings laid over the exam's. `steps` are all that the problem's variants have."""
    settings: dict[str, dict[str, Any]] = {key: {} for key in KEYS}
    for table in (exam, problem):
        for key in KEYS:
            if key not in table:
                continue
            whole = "total" if key == "points" else "default"
            if isinstance(table[key].value, dict):
                entries = table[key].table(None if table is problem else {whole, "default"})
            else:
                entries = {whole: table[key]}
            if key == "points":
                settings[key].clear()
            for name, entry in entries.items():
                if name not in (whole, "default", *steps):
                    raise table[key].error(f"there is no step '{name}'", nearest(name, [*steps, "default"]))
                settings[key][name] = _setting(key, entry, steps.get(name))
    return Rules(**settings)


def _setting(key: str, entry: Entry, step: Step | None) -> float | str:
    value, unit = entry.quantity()
    if key == "tolerance":
        _check_tolerance(entry, step)
        return str(entry.value)
    if key == "points":
        if unit.text or not 0 < value <= 10_000:
            raise entry.error(f"{entry.shown} is not a number of points", "Give a number above 0, up to 10000.")
    elif unit.text not in ("", "%") or not 0 <= value <= 1:
        raise entry.error(f"{entry.shown} is not a share of the points", 'Write it like "50%" or 0.5.')
    return value


def _check_tolerance(entry: Entry, step: Step | None) -> None:
    value, unit = entry.quantity()
    if value < 0 or (unit.text == "%" and value >= 1):
        raise entry.error(f"{entry.shown} cannot be a tolerance", 'Write it like "1%".')
    if unit.text == "%":
        return
    if step is None:
        raise entry.error(
            f"{entry.shown} cannot apply to every step",
            'Give a share such as "1%", or name the step: { d = "0.5 mm" }.',
        )
    if unit.dimension != step.unit.dimension or (step.unit.text and not unit.text):
        raise entry.error(
            f"{entry.shown} does not fit a step in {step.unit.text or 'pure numbers'}",
            f'Write it like "1%" or "0.5 {step.unit.text}".',
        )
