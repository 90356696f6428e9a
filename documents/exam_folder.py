"""Writing the exam folder."""

import json
import shutil
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path

import numpy as np

from ..core.files import checksum, read_checksums, staged
from ..core.graph import one_by_one
from ..core.printing import as_typed
from ..core.record import RECORD_NAME, Exam, record_text
from ..core.tables import column_header, write_csv, write_xlsx
from .batches import Progress, in_parallel
from .booklets import KINDS, Booklets, student_batches
from .templating import images

_CHECKSUMS = ".checksums.json"
_EDITABLE = ("answers.xlsx", "latex/papers.tex", "latex/solutions.tex")


def write_exam_folder(
    exam: Exam, folder: Path, pdf: bool, latex: bool, replaces: bool, progress: Progress, warn: Callable[[str], None]
) -> None:
    """All or nothing. With `replaces`, the folder holds another exam, whose record is kept under a new name."""
    kept = next(name for n in count(1) if not (folder / (name := f"exam.replaced-{n}.json")).exists())
    with staged(folder) as stage:
        (stage / RECORD_NAME).write_bytes(record_text(exam).encode())
        header = ["student", *(_heading(*key, units) for key, units in exam.columns().items())]
        write_csv(stage / "key.csv", header, _key_rows(exam))
        write_xlsx(stage / "answers.xlsx", header, ([each.id] for each in exam.students), range(len(header)))
        if pdf or latex:
            _write_booklets(exam, stage, pdf, latex, progress)
        _spare_edited(folder, stage, warn)
        if replaces:
            (stage / kept).write_bytes((folder / RECORD_NAME).read_bytes())
            warn(f"The earlier record is kept as {folder / kept}; grade papers already handed out against that file.")
    for name in [f"{kind}.pdf" for kind in KINDS if not pdf] + ["latex"] * (not latex):
        if replaces and (folder / name).exists():  # they show the earlier exam
            (folder / name).replace(folder / f"{Path(kept).stem}.{name}")


def _heading(problem: int, step: str, units: list[str]) -> str:
    return column_header(problem, step, units[0] if len(units) == 1 else "")


def _key_rows(exam: Exam) -> Iterator[list[str]]:
    columns = {key: i for i, key in enumerate(exam.columns(), 1)}
    cells = np.full((len(exam.students), 1 + len(columns)), "", object)
    cells[:, 0] = [student.id for student in exam.students]
    for problem in exam.problems:
        variants = [student.variants[problem.number - 1] for student in exam.students]
        for index, rows in problem.by_graph(variants).items():
            graph = problem.graphs[index]
            key = graph.solve([problem.variants[variants[row]].data for row in rows])
            for step in graph.asked:
                cells[rows, columns[problem.number, step.id]] = [
                    as_typed(step, each) for each in one_by_one(key[step.id])
                ]
    return (row.tolist() for row in cells)


def _set(booklets: Booklets, pdf: bool, latex: bool) -> dict[str, tuple[bytes, str]]:
    found = {}
    for kind in KINDS:
        pages = booklets.pages(kind)
        found[kind] = booklets.pdf(kind, pages) if pdf else b"", booklets.latex(kind, pages) if latex else ""
    return found


def _write_booklets(exam: Exam, stage: Path, pdf: bool, latex: bool, progress: Progress) -> None:
    groups = student_batches(exam)
    tasks = ((Booklets.of(exam, students), pdf, latex) for students in groups)
    done = list(progress(in_parallel(_set, tasks, len(groups)), len(groups), "Setting pages"))
    for kind in KINDS:
        if pdf:
            from .pdf import join

            join((each[kind][0] for each in done), stage / f"{kind}.pdf")
        if latex:
            (stage / "latex").mkdir(exist_ok=True)
            source = Booklets.of(exam, []).latex_document("".join(each[kind][1] for each in done))
            (stage / "latex" / f"{kind}.tex").write_bytes(source.encode())
    for name, content in images(exam.templates).items() if latex else ():
        (stage / "latex" / name).write_bytes(content)


def _spare_edited(folder: Path, stage: Path, warn: Callable[[str], None]) -> None:
    """A file that the lecturer filled in or edited stays; ours is put beside it."""
    written = read_checksums(folder / _CHECKSUMS)
    for name in _EDITABLE:
        old, new = folder / name, stage / name
        if new.exists():
            ours, written[name] = written.get(name), checksum(new)
            if old.exists() and checksum(old) not in (ours, written[name]):
                beside = new.replace(new.with_stem(new.stem + "-new"))
                shutil.copy2(old, new)
                warn(f"{old} was edited, so it is kept; the new one is {beside.name}.")
    if (stage / "latex").exists() and (folder / "latex").is_dir():
        present = {path.name for path in (stage / "latex").iterdir()}
        shutil.copytree(folder / "latex", stage / "latex", ignore=lambda *_: present, dirs_exist_ok=True)
    (stage / _CHECKSUMS).write_text(json.dumps(written), encoding="utf-8")
