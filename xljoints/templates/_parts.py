"""Layouts and inputs that several templates share."""

from collections.abc import Mapping, Sequence

from xljoints.functions.arguments import Arg
from xljoints.functions.fields import Field
from xljoints.functions.registry import all_functions
from xljoints.templates.kit import TEXT, Book, Input, Page, Range
from xljoints.templates.kit.page import Typed

CARD_WIDTHS = (24, 19, 10, 47)
EIGHT_COLUMNS = (12.5,) * 8
LEFT, RIGHT = (1, 4), (5, 8)


def argument(name: str, function: str, label: str, value: Typed) -> Input:
    """An input with the help, unit and limits of a function's argument."""
    declared: Arg = next(arg for arg in all_functions()[function].args if arg.name == label)
    assert declared.field is not None
    return Input(name, declared.field, value)


def factor(name: str, label: str, help: str, value: float) -> Input:
    return Input(name, Field(label, help, limits=(1, 100)), value)


def library_page(book: Book, entries: Mapping[str, tuple[str, str]], rows: int = 12) -> None:
    """What each card takes from the library, for the checker. `entries` give the kind and the name's cell by title."""
    page = book.page("Library", (30, 40, 28))
    page.note("A value on a card overrides the library's. The fingerprint covers the name, not these values.")
    for title, (kind, name) in entries.items():
        page.heading(title)
        entry = f'XLJ_LIBRARY("{kind}",{name}&"")'
        # The source is too long for a row of the table. With no name, the library's list has no second column.
        source = page.note(f'=IFERROR("Source: "&VLOOKUP("source",{entry},2,FALSE),"")', lines=2, leads=True)
        fitted = f"XLJ_FIT({entry},{rows})"
        formula = f'=IF({source.cell(0).local}="","",IF(INDEX({fitted},0,1)="source","",{fitted}))'
        page.array(formula, rows, (TEXT, TEXT, TEXT), header_lines=1)


def sweep(
    page: Page, header: Sequence[str], first: Sequence[Typed], others: Sequence[str], formats: Sequence[str]
) -> Range:
    """A row for each of `first`. In `others`, {x} is that row's first cell."""
    rows = [[value, *(formula.replace("{x}", "$A{row}") for formula in others)] for value in first]
    return page.table(header, rows, formats)
