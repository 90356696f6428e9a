"""Telling an LMS's report from an answer sheet, and reading it."""

import re
from pathlib import Path

from ..core.errors import InputError
from ..core.record import Exam
from ..core.roster import HEADER_ROWS
from ..core.tables import Table, read_tables
from ..core.textfile import decoded, read_bytes
from ..core.workbooks import is_workbook
from .attempts import Download
from .canvas_report import read_student_analysis
from .moodle_report import json_table, read_responses, refuse_untagged
from .tags import Tag

__all__ = ["Download", "read_download"]

_MAX_BYTES = 50 * 2**20
_OPENING = 200_000  # characters in which a report shows a tag, or a heading such as Grade/10.00
_GRADE_HEADING = re.compile(r"[^\W\d]{2} ?/ ?\d")


def read_download(path: Path, exam: Exam) -> Download | None:
    """Moodle's Responses or Canvas's Student Analysis; None for any other file."""
    for table in _tables(path):
        rows = table.rows[:HEADER_ROWS]
        start = next((i for i, row in enumerate(rows) if sum(bool(cell.strip()) for cell in row) > 3), None)
        if start is None:
            continue
        if any(map(Tag.find, rows[start])):
            return read_student_analysis(table, start, exam)
        if any(Tag.find(cell) for row in table.rows[start:] for cell in row if len(cell) > 80):
            return read_responses(table, start, exam)
        refuse_untagged(table, start)
    return None


def _tables(path: Path) -> list[Table]:
    """A file that cannot be read is left to the reader of answer sheets, which says why."""
    try:
        content = read_bytes(path, _MAX_BYTES)
        if is_workbook(content):
            return read_tables(path)
        text = decoded(content, path)
        if re.match(r"\s*\[\s*\[", text):
            return [table] if (table := json_table(text, path)) else []
        opening = text[:_OPENING]
        return read_tables(path) if Tag.find(opening) or _GRADE_HEADING.search(opening) else []
    except InputError:
        return []
