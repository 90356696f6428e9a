"""Draws the catalogue's pictures from each exercise's example: python docs/make_pictures.py"""

from pathlib import Path

from flexura.documents.compose import statement
from flexura.documents.model import Figure
from flexura.documents.pdf import png
from flexura.generators.catalogue import catalogue
from flexura.generators.single import solve

_FOLDER = Path(__file__).parent / "images"
_LAST_FIGURE = ("angle-section-sizing", "biaxial-i-beam")  # their sections say more than their beams


def main() -> None:
    _FOLDER.mkdir(exist_ok=True)
    for id, exercise in catalogue().items():
        case = solve(exercise, seed=None, data={}, language="en")
        figures = [block for block in statement(case, "en") if isinstance(block, Figure)]
        (_FOLDER / f"{id}.png").write_bytes(png(figures[-1 if id in _LAST_FIGURE else 0].drawing, sharpness=1))


if __name__ == "__main__":
    main()
