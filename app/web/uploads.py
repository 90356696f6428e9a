"""Answer sheets and LMS downloads that the lecturer uploads, kept in the exam folder's uploads/."""

import re
import tempfile
from itertools import count
from pathlib import Path

from ...core.errors import InputError
from ...core.files import write_file
from ...core.record import Exam
from ..grading import gather

UPLOADS = "uploads"
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE).match  # not file names on Windows


def uploaded(folder: Path) -> list[Path]:
    return sorted(path for path in (folder / UPLOADS).glob("*") if path.is_file() and not path.name.startswith("."))


def _safe_name(given: str) -> str:
    """Letters of any alphabet stay, since a sheet may be named after its student."""
    name = re.sub(r"[^\w .@()+-]", "_", re.split(r"[/\\]", given)[-1])[-60:].strip(" .") or "sheet"
    return "_" * bool(_DEVICE(name)) + name


def add_upload(folder: Path, exam: Exam, given_name: str, content: bytes) -> str:
    """Keep the file if it can be graded with the others, and return its name. No earlier one is replaced."""
    name, earlier = Path(_safe_name(given_name)), uploaded(folder)
    if twin := next(
        (path for path in earlier if path.stem.startswith(name.stem) and path.read_bytes() == content), None
    ):
        return twin.name
    names = (name if n == 1 else name.with_stem(f"{name.stem} ({n})") for n in count(1))
    free = next(each for each in names if not (folder / UPLOADS / each).exists())
    with tempfile.TemporaryDirectory() as scratch:
        trial = Path(scratch) / free
        trial.write_bytes(content)
        try:
            gather(exam, folder, [*earlier, trial])
        except InputError as error:
            raise InputError(error.cause, error.remedy, Path(error.file).name, error.place) from None
    write_file(folder / UPLOADS / free, content)
    return free.name


def remove_upload(folder: Path, name: str) -> None:
    for path in uploaded(folder):
        if path.name == name:
            try:
                path.unlink()
            except OSError as error:
                raise InputError(f"cannot be removed ({error.strerror})", "Close it elsewhere.", name) from None
