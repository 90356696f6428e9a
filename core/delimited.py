"""CSV and TSV text as spreadsheets and people write it."""

import csv
import re
from collections import Counter

_QUOTED = re.compile(r'"[^"]*"')
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_SAMPLE = 200  # lines


def split_rows(text: str) -> list[list[str]]:
    """The rows of delimited text. A stray quotation mark spoils one cell and no more."""
    lines = re.findall(r"[^\n]*\n|[^\n]+", text)
    if declared := re.match(r'"?sep=(.)"?[,;]*\n', text, re.IGNORECASE):
        delimiter, lines[0] = declared[1] if declared[1] in ",;\t|" else ",", "\n"
    else:
        delimiter = _delimiter(lines)
    sample = _QUOTED.sub("q", "".join(lines[:_SAMPLE]))
    padded = sample.count(delimiter + " ") > sample.count(delimiter) / 2
    rows: list[list[str]] = []
    done = 0
    while done < len(lines):
        start = done
        remaining = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(remaining, delimiter=delimiter, strict=True, skipinitialspace=padded)
        try:
            for row in reader:
                rows.append(row)
                done = start + reader.line_num
        except csv.Error:
            rows.append(_split_broken(lines[done].rstrip("\n"), delimiter))
            done += 1
    return rows


def _split_broken(line: str, delimiter: str) -> list[str]:
    """Split one line, honouring only those quotation marks that enclose a whole cell."""
    mark = re.escape(delimiter)
    cells = re.findall(rf'(?: *+"((?:[^"]|"")*+)" *+|([^{mark}]*)){mark}', line + delimiter)
    return [bare or quoted.replace('""', '"') for quoted, bare in cells]


def _delimiter(lines: list[str]) -> str:
    """Each line votes for its commonest separator; beside another separator, a comma between digits is decimal."""
    votes = Counter({",": 0})
    for line in [line for line in lines[: 5 * _SAMPLE] if line.strip()][:_SAMPLE]:
        line = _QUOTED.sub("q", line[:20_000].strip())
        if ";" in line or "\t" in line or line.count("|") > line.count("."):
            line = _DECIMAL_COMMA.sub("", line) if _has_decimal_commas(line) else line
        mark = max("\t;,|", key=line.count)
        votes[mark] += line.count(mark)
    return votes.most_common(1)[0][0]


def _has_decimal_commas(line: str) -> bool:
    return not any(re.search(r"\d,[\d.]+,\d", cell) for cell in re.split(r"[;\t|]", line))
