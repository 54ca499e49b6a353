"""Drop-downs and limits for input cells. They guide typing; the functions do the checking that counts."""

import math
from collections.abc import Callable, Sequence

from openpyxl.worksheet.datavalidation import DataValidation

from xljoints import library
from xljoints.functions import units
from xljoints.functions.fields import Field, Kind

# Stores a list of options in the workbook, and gives a reference to it.
ListStore = Callable[[Sequence[str]], str]


def for_value(item: Field, unit: str, options: Sequence[str], store: ListStore) -> DataValidation | None:
    """`options` are suggestions for a field that has no choices of its own."""
    if item.kind is Kind.FLAG:
        return _drop_down('"TRUE,FALSE"', closed=True)
    if options or item.choices or item.library:
        listed = options or item.choices or library.names(item.library)
        return _drop_down(store(listed), closed=bool(item.choices))
    if item.kind in (Kind.NUMBER, Kind.WHOLE):
        return _limits(item, unit)
    return None


def for_unit(item: Field, unit: str, store: ListStore) -> DataValidation | None:
    options = list(dict.fromkeys([unit, item.unit, *units.usual_units(item.unit)]))
    return _drop_down(store(options), closed=False) if item.unit and len(options) > 1 else None


def _drop_down(source: str, closed: bool) -> DataValidation:
    return DataValidation(
        type="list",
        formula1=source,
        allow_blank=True,
        showErrorMessage=closed,
        error="Choose a value from the list.",
    )


def _limits(item: Field, unit: str) -> DataValidation:
    smallest, largest = item.plausible or (0.0, math.inf)
    low = {"positive": smallest, "non-negative": 0.0, "any": -largest}[item.sign]
    scale = units.factor(item.unit, unit) if unit else 1.0
    low, high = max(low, item.limits[0]) * scale, min(largest, item.limits[1]) * scale
    ends = [f"{word} {end:.6g}" for word, end in (("at least", low), ("at most", high)) if math.isfinite(end)]
    return DataValidation(
        type="whole" if item.kind is Kind.WHOLE else "decimal",
        operator="between",
        formula1=f"{max(low, -1e99):.6G}",
        formula2=f"{min(high, 1e99):.6G}",
        allow_blank=True,
        showErrorMessage=True,
        # The limits are in the unit that the template came with, and the user may have changed that.
        errorStyle="warning",
        errorTitle="Check this value",
        error=f"Expected a number {' and '.join(ends)} {unit.strip('-')}".rstrip() + ".",
    )
