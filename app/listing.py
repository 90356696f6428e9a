"""`flexura list`: the catalogue."""

import json

from ..core.wording import Translator, Wording, plain_text
from ..generators.catalogue import catalogue
from ..generators.exercise import Given


def _english(wording: Wording) -> str:
    return plain_text(Translator("en")(wording))


def _described(given: Given) -> dict[str, object]:
    unit, values = given.range.unit, given.range.values
    sizes = {"min": min(values), "max": max(values), "example": given.example}
    return {
        "label": _english(given.label),
        **{k: f"{v / unit.factor:.10g} {unit.text}".strip() for k, v in sizes.items()},
    }


def listing(as_json: bool) -> str:
    exercises = catalogue().values()
    if not as_json:
        width = max(len(each.id) for each in exercises)
        return "\n".join(f"{each.id:{width}}  {_english(each.title)}" for each in exercises)
    entries = [
        {
            "id": each.id,
            "title": _english(each.title),
            "givens": {name: _described(given) for name, given in each.givens.items()},
            "structure": {name: list(values) for name, values in each.structure.items()},
        }
        for each in exercises
    ]
    return json.dumps(entries, indent=1, ensure_ascii=False)
