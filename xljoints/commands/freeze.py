"""xljoints freeze"""

import tempfile
from pathlib import Path

import click

from xljoints.commands.recalc import report
from xljoints.files.atomic import refuse_overwriting, write_bytes
from xljoints.files.errors import FileProblem
from xljoints.hosts.headless import recalculate
from xljoints.hosts.libreoffice.program import to_pdf


@click.command()
@click.argument("source", metavar="IN", type=click.Path(path_type=Path))
@click.option("-o", "--output", required=True, type=click.Path(path_type=Path), help="An .xlsx, or a .pdf.")
def command(source: Path, output: Path) -> None:
    """Recalculate, and write a copy with values only, or a PDF through LibreOffice."""
    refuse_overwriting(output, [source])
    if output.suffix.lower() not in (".xlsx", ".pdf"):
        raise FileProblem(f"cannot write {output}: its name must end in .xlsx or .pdf")
    calculation = recalculate(source)
    if output.suffix.lower() == ".xlsx":
        calculation.save(output, values_only=True)
    else:
        with tempfile.TemporaryDirectory() as folder:
            calculation.save(frozen := Path(folder, source.stem + ".xlsx"), values_only=True)
            write_bytes(output, to_pdf(frozen), [source])
    report(calculation, output)
