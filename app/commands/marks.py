"""Commands that give marks: grade, demo."""

from pathlib import Path

import click

from .common import PATH, examples


@click.command(epilog=examples("grade exam exam/answers.xlsx -o results"))
@click.argument("folder", type=PATH, metavar="DIR")
@click.argument("files", type=PATH, nargs=-1, metavar="FILE...")
@click.option("-o", "--output", type=PATH, required=True, metavar="OUT", help="The results folder.")
def grade(folder: Path, files: tuple[Path, ...], output: Path) -> None:
    """Mark answer sheets or LMS downloads."""
    from ..grading import grade_exam

    marks = grade_exam(folder, files, output).marks
    click.echo(f"Marked {len(marks)} students into {output}.")
