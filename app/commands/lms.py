"""The command that takes an exam to a learning platform: export."""

from pathlib import Path

import click

from .common import PATH, examples, progress


@click.command(
    epilog=examples("export exam --to moodle -o quiz.xml", "export exam --to canvas --variants 6 -o quizzes.zip")
)
@click.argument("folder", type=PATH, metavar="DIR")
@click.option("--to", required=True, metavar="FORMAT", help="One of the formats above.")
@click.option("-o", "--output", type=PATH, required=True, metavar="FILE", help="An .xml file for Moodle, else a .zip.")
@click.option("--variants", type=click.IntRange(1), metavar="N", help="Export only the first N papers.")
@click.option(
    "--max-size",
    type=click.IntRange(1),
    metavar="MB",
    help="Split into files of at most this size.  [default: 10 for Moodle, else 100]",
)
def export(folder: Path, to: str, output: Path, variants: int | None, max_size: int | None) -> None:
    """Write the exam as a quiz for Moodle, Canvas or a QTI 2.1 platform.

    \b
    Formats:
      moodle           cloze questions; no plugin is needed
      moodle-formulas  for the Formulas plugin; Moodle gives follow-through credit
      canvas           a quiz for each paper; Canvas marks each step
      canvas-blanks    one quiz that draws at random; `flexura grade` marks it
      qti21            OpenOlat, TAO and others; the platform gives follow-through credit
    """
    from ..exporting import export_exam

    done = export_exam(folder, to, output, variants=variants, megabytes=max_size, progress=progress)
    click.echo(
        f"Wrote {done.papers} variant{'s' * (done.papers != 1)} of the exam to {', '.join(map(str, done.files))}."
    )
    for number, line in enumerate(done.clicks, 1):
        click.echo(f"  {number}. {line}")
    for note in done.notes:
        click.echo(f"Note: {note}", err=True)
