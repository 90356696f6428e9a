"""What the commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

PATH = click.Path(path_type=Path, readable=False)


def examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  flexura {line}" for line in lines)


def progress(items: Iterable[Any], total: int, what: str) -> Iterable[Any]:
    from tqdm import tqdm

    return tqdm(items, what, total, leave=False, delay=0.5, disable=None, unit="batch")
