"""What the pages of a workbook declare for its sign-off page: names, inputs, margins and warnings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from xljoints.functions.registry import all_functions
from xljoints.templates.kit.ranges import Range

_VALID_NAME = re.compile(r"[A-Za-z_]\w*", re.ASCII)
_CELL_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|R\d*C\d*|[RC]\d*|TRUE|FALSE", re.IGNORECASE)
_LISTS = "Lists"


@dataclass(frozen=True)
class Check:
    title: str
    margins: Range
    names: Range
    may_waive: bool


class Register:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._lists: dict[tuple[str, ...], str] = {}
        self.inputs: list[Range] = []
        self.checks: list[Check] = []
        # A title, an XLJ_EXPLAIN formula and the lines that its text may need.
        self.explanations: list[tuple[str, str, int]] = []

    def define(self, name: str, cells: Range) -> None:
        taken = {known.casefold() for known in (*self._workbook.defined_names, *all_functions())}
        if not _VALID_NAME.fullmatch(name) or _CELL_ADDRESS.fullmatch(name) or name.casefold() in taken:
            raise ValueError(f"{name} is taken, or is not a name that Excel accepts")
        self._workbook.defined_names[name] = DefinedName(name, attr_text=str(cells))

    def define_next(self, prefix: str, cells: Range) -> str:
        name = f"{prefix}_{1 + sum(known.startswith(prefix) for known in self._workbook.defined_names)}"
        self.define(name, cells)
        return name

    def store_list(self, options: Sequence[str]) -> str:
        """Keep a drop-down's options on a hidden sheet: written in the rule, they may not hold commas."""
        key = tuple(options)
        if key not in self._lists:
            if _LISTS not in self._workbook:
                self._workbook.create_sheet(_LISTS).sheet_state = "hidden"
            column = len(self._lists) + 1
            for row, option in enumerate(options, 1):
                # A team's library names are listed too, and must stay text whatever they start with.
                self._workbook[_LISTS].cell(row, column, option).data_type = "s"
            self._lists[key] = str(Range(_LISTS, 1, column, len(options), column))
        return self._lists[key]
