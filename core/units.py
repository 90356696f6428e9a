"""Units and dimensions, with a strict reader for the ways people spell them."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

# Powers of force, length, time and temperature.
Dimension = tuple[float, float, float, float]
NUMBER: Dimension = (0, 0, 0, 0)
LENGTH: Dimension = (0, 1, 0, 0)
_FORCE: Dimension = (1, 0, 0, 0)
_STRESS: Dimension = (1, -2, 0, 0)
_POWER: Dimension = (1, 1, -1, 0)


class UnitError(ValueError):
    """The text is not a unit that Flexura knows."""


@dataclass(frozen=True)
class Unit:
    text: str  # as printed: "kN·m", "mm⁴", "°"; empty for a pure number
    factor: float  # one of this unit in SI and radians
    dimension: Dimension
    angular: bool = False  # holds rad or °, which have no dimension


_ATOMS = [
    (Unit("N", 1, _FORCE), "n"),
    (Unit("kN", 1e3, _FORCE), "kn"),
    (Unit("MN", 1e6, _FORCE), "mn"),
    (Unit("µm", 1e-6, LENGTH), "μm um"),
    (Unit("mm", 1e-3, LENGTH), "mm"),
    (Unit("cm", 1e-2, LENGTH), "cm"),
    (Unit("dm", 1e-1, LENGTH), "dm"),
    (Unit("m", 1, LENGTH), "m"),
    (Unit("Pa", 1, _STRESS), "pa"),
    (Unit("kPa", 1e3, _STRESS), "kpa"),
    (Unit("MPa", 1e6, _STRESS), "mpa"),
    (Unit("GPa", 1e9, _STRESS), "gpa"),
    (Unit("rad", 1, NUMBER, True), "rad"),
    (Unit("mrad", 1e-3, NUMBER, True), "mrad"),
    (Unit("°", math.pi / 180, NUMBER, True), "° deg"),
    (Unit("s", 1, (0, 0, 1, 0)), "s"),
    (Unit("min", 60, (0, 0, 1, 0)), "min"),
    (Unit("rpm", 1 / 60, (0, 0, -1, 0)), "rpm"),  # revolutions, so that ω = 2πn
    (Unit("K", 1, (0, 0, 0, 1)), "k °c"),  # temperature differences only
    (Unit("W", 1, _POWER), "w"),
    (Unit("kW", 1e3, _POWER), "kw"),
    (Unit("kg", 1, (1, -1, 2, 0)), "kg"),
    (Unit("%", 1e-2, NUMBER), "%"),
]
_BY_SPELLING = {spelling: atom for atom, spellings in _ATOMS for spelling in spellings.split()}
_FACTOR = re.compile(r"([^\d^\s+-]+)\^?(-?\d)?")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def superscript(power: int) -> str:
    return str(power).translate(_SUPERSCRIPTS)


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """Read a unit such as "kN·m", "kNm", "N/mm2" or "deg/m"."""
    plain = unicodedata.normalize("NFKC", text).lower().strip().replace("−", "-").replace("**", "^")
    if plain in ("", "1", "-"):
        return Unit("", 1, NUMBER)
    plain = re.sub(r"(?<![a-z])([km]?n)([cdm]?m)(?![a-z])", r"\1 \2", plain)
    above, slash, below = plain.partition("/")
    powers = _powers("" if above.strip() == "1" else above, 1, text) + _powers(below.strip("() "), -1, text)
    if not powers or (slash and not below.strip()):
        raise UnitError(f"'{text}' is not a known unit")
    a, b, c, d = (sum(atom.dimension[i] * power for atom, power in powers) for i in range(4))
    factor = float(f"{math.prod(atom.factor**power for atom, power in powers):.15g}")
    return Unit(_printed(powers), factor, (a, b, c, d), any(atom.angular for atom, _ in powers))


def _powers(product: str, sign: int, text: str) -> list[tuple[Unit, int]]:
    powers = []
    for word in filter(None, re.split(r"[\s·⋅*.]+|-(?=[a-z])", product)):
        match = _FACTOR.fullmatch(word)
        if not match or match[1] not in _BY_SPELLING:
            raise UnitError(f"'{text}' is not a known unit")
        powers.append((_BY_SPELLING[match[1]], sign * int(match[2] or 1)))
    return powers


def _printed(powers: list[tuple[Unit, int]]) -> str:
    above, below = (
        "·".join(atom.text + (superscript(abs(n)) if abs(n) != 1 else "") for atom, n in powers if n * sign > 0)
        for sign in (1, -1)
    )
    if not below:
        return above
    return f"{above or '1'}/({below})" if "·" in below else f"{above or '1'}/{below}"


def coherent_unit(dimension: Dimension, force: str = "N", length: str = "m") -> Unit:
    """The unit of a dimension in the system that has these units of force and length."""
    named = {(_STRESS, "N", "m"): "Pa", (_STRESS, "N", "mm"): "MPa", (_STRESS, "kN", "m"): "kPa"}
    named |= {(_POWER, "N", "m"): "W", (_POWER, "kN", "m"): "kW"}
    if (dimension, force, length) in named:
        return unit(named[dimension, force, length])
    powers = [(unit(name), n) for name, n in zip((force, length, "s", "K"), dimension, strict=True) if n]
    factor = float(f"{math.prod(atom.factor**n for atom, n in powers):.15g}")
    return Unit(_printed([(atom, round(n)) for atom, n in powers]), factor, dimension)
