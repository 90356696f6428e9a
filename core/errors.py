"""What Flexura raises when the fault is in its input."""

import difflib
from collections.abc import Iterable


class InputError(Exception):
    """Bad input. The message names the file, the place, the cause and the remedy."""

    def __init__(self, cause: str, remedy: str = "", file: object = "", place: str = "") -> None:
        super().__init__(cause, remedy, str(file), place)
        self.cause, self.remedy, self.file, self.place = cause, remedy, str(file), place

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        return f"{where + ': ' if where else ''}{self.cause.rstrip('.')}. {self.remedy}".rstrip()

    def at(self, file: object, place: str = "") -> "InputError":
        """The same fault, located in `file` unless it already names one."""
        if self.file:
            return self
        return type(self)(self.cause, self.remedy, file, ", ".join(part for part in (place, self.place) if part))


class ExerciseError(InputError):
    """A fault in how an exercise is written, such as a formula of the wrong dimension."""


def nearest(word: str, known: Iterable[str]) -> str:
    """A remedy that offers the known word closest to a misspelt one."""
    by_lower = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=0.6)
    if close:
        return f"Did you mean '{by_lower[close[0]]}'?"
    return f"Use one of: {', '.join(by_lower.values())}." if by_lower else "Remove it."
