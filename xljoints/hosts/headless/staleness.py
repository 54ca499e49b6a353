"""Telling a stale saved value from one that another processor or host rounded differently."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from xljoints.functions.cells import UNBOUNDED, Cell, CellError
from xljoints.functions.registry import CLOSED_FORM_DRIFT, Returns, SheetFunction, all_functions
from xljoints.hosts.headless.address import Location, Place
from xljoints.hosts.headless.document import Document, Sheet
from xljoints.hosts.headless.evaluation import Evaluation

_CALLED = re.compile(r"(\w+)\(")
# A result far below the terms that it is summed from keeps their rounding error, however small it is.
_LEAST_SHARE_OF_SCALE = 1e-3


class _Allowance(NamedTuple):
    """Two numbers are the same within `drift` times their size, which counts as `least_size` or more."""

    drift: float = CLOSED_FORM_DRIFT
    least_size: float = 0.0
    is_margin: bool = False

    def covers(self, saved: Cell, current: Cell) -> bool:
        if not (isinstance(saved, float) and isinstance(current, float)):
            # Hosts differ in the kind of an error, and a file holds #SPILL! and #CALC! as #VALUE!.
            return isinstance(saved, CellError) and isinstance(current, CellError)
        if self.is_margin and (saved < 0) != (current < 0):
            return False
        # Spreadsheet programs turn a subtraction that nearly cancels into 0.
        least = max(self.least_size, _LEAST_SHARE_OF_SCALE * (saved == 0 or current == 0))
        return abs(saved - current) <= self.drift * max(abs(saved), abs(current), least)


def stale_cells(
    document: Document, inputs: list[dict[Place, Cell]], blocked: set[Location], evaluation: Evaluation
) -> list[Location]:
    """Where the saved result is not what the formula gives, other than through rounding, the date or chance.

    Formulas further on can magnify our functions' drift without limit. So they get no allowance for it, and are
    tried again on the results that they were calculated from.
    """
    stale, drifted = _compare(document, evaluation)
    if stale and drifted:
        held = [dict(cells) for cells in inputs]
        for index, (sheet, results) in enumerate(zip(document.sheets, evaluation.results, strict=True)):
            for first in sheet.formulas:
                cells = _filled_by(sheet, first)
                if saved := {place: sheet.values[place] for place in cells if (index, *place) in drifted}:
                    held[index] |= {place: results[place] for place in cells} | saved
        again = Evaluation(document, held, blocked)
        stale &= _compare(document, again)[0] | {cell for cell in stale if cell[1:] in held[cell[0]]}
    return sorted(stale)


def _compare(document: Document, evaluation: Evaluation) -> tuple[set[Location], set[Location]]:
    """The cells that have changed, and those in which a function of ours has only drifted."""
    changed: set[Location] = set()
    drifted: set[Location] = set()
    for index, (sheet, results) in enumerate(zip(document.sheets, evaluation.results, strict=True)):
        differing = {place for place, value in results.items() if sheet.values.get(place) not in (None, value)}
        for place, allowance in _allowances(sheet, results, differing):
            if not (allowance or _Allowance()).covers(sheet.values[place], results[place]):
                changed.add((index, *place))
            elif allowance:
                drifted.add((index, *place))
    excused = evaluation.dependents(filter(changed.__contains__, evaluation.volatile), changed.__contains__)
    return changed - excused.keys() - evaluation.unevaluated.keys(), drifted


def _allowances(
    sheet: Sheet, results: dict[Place, Cell], places: set[Place]
) -> Iterator[tuple[Place, _Allowance | None]]:
    """For each of `places`; None where its formula calls no function of ours."""
    functions = all_functions()
    for first, formula in sheet.formulas.items() if places else ():
        if places.isdisjoint(cells := _filled_by(sheet, first)):
            continue
        called = [functions[name] for name in _CALLED.findall(formula.text.upper()) if name in functions]
        peaks: dict[int, float] = {}
        for place in cells:
            if type(value := results[place]) is float and abs(value) < UNBOUNDED:
                peaks[place[1]] = max(peaks.get(place[1], 0.0), abs(value))
        for place in filter(places.__contains__, cells):
            yield place, _allowance(called, peaks.get(place[1], 0.0)) if called else None


def _allowance(called: list[SheetFunction], column_peak: float) -> _Allowance:
    drift = max(function.drift for function in called)
    if any(function.margin or function.margin_columns for function in called):
        return _Allowance(drift, least_size=1.0, is_margin=True)  # a ratio, less 1
    if any(function.returns is Returns.TABLE or function.unit == "MPa" for function in called):
        return _Allowance(drift, _LEAST_SHARE_OF_SCALE * max(column_peak, 1.0))
    return _Allowance(drift)


def _filled_by(sheet: Sheet, first: Place) -> list[Place]:
    return list(sheet.blocks[first].area.places()) if first in sheet.blocks else [first]
