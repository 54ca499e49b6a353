"""The values of a workbook's sheets."""

from pathlib import Path
from typing import Any

import openpyxl

from xljoints.files.errors import FileProblem, os_errors
from xljoints.functions.cells import Cell, CellError


def read_workbook(path: Path) -> dict[str, list[list[Cell]]]:
    with os_errors(path, "read"), path.open("rb") as file:
        try:
            workbook = openpyxl.load_workbook(file, data_only=True)
        except Exception as problem:
            raise FileProblem(f"cannot read {path}: {problem}") from None
    return {sheet.title: [list(map(_cell, row)) for row in sheet.rows] for sheet in workbook.worksheets}


def _cell(cell: Any) -> Cell:
    return CellError(cell.value) if cell.data_type == "e" else cell.value
