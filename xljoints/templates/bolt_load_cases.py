"""A bolted joint by ECSS under a table of load cases, with the worst case for each margin."""

from xljoints.bolted.joint import MARGINS
from xljoints.functions.bolted.joint_card import JOINT
from xljoints.functions.fields import Field, Kind
from xljoints.templates import _bolts
from xljoints.templates._parts import CARD_WIDTHS
from xljoints.templates.kit import MARGIN, TEXT, Book

_ROWS = 40
_COLUMNS = (
    Field("id", "Name of the load case", kind=Kind.TEXT),
    *(Field(label, "Per bolt", unit="N", sign="any") for label in ("axial", "shear_x", "shear_y")),
)
_LOADS = [["LC1", 1000, 500, 0], ["LC2", 1800, 300, 400], ["LC3", -600, 700, 200], ["LC4", 2400, 100, 150]]


def build() -> Book:
    book = Book(
        "Bolt load cases", method="ECSS-E-HB-32-23A, for every row of the load table.", references=_bolts.REFERENCES
    )
    page = book.page("Inputs", CARD_WIDTHS)
    page.sketch(_bolts.joint_sketch())
    page.card("Joint", JOINT, _bolts.joint_values("axial_load", "shear_load"))

    page = book.page("Loads", (12, 10, 10, 10, 2, 12, 10, 12, 10, 10))
    page.note(f"The values are an illustration. The table takes {_ROWS} rows; for a whole export, use xljoints loads.")
    page.heading("Loads per bolt", (1, 4))
    loads = page.input_table("Loads", _COLUMNS, _LOADS, (1, 4), spare_rows=_ROWS - len(_LOADS))  # type: ignore[arg-type]
    # Counting to the foot of the sheet catches a paste that overran the table.
    below = f"{loads.sheet}!$A${loads.bottom + 1}:$D$20000"
    page.heading("The worst row for each margin", (6, 10))
    formula = f"=IF(COUNTA({below})>0,NA(),BOLT_LOAD_WORST(Joint,Loads))"
    worst = page.array(formula, 1 + len(MARGINS), (TEXT, MARGIN, TEXT, "0", "0"), (6, 10), header_lines=1).body
    page.note(f'=IF(COUNTA({below})>0,"There are rows below the table, which are not checked.","")', (6, 10), lines=2)
    book.require("Load cases", worst.column(1), worst.column(0), may_waive=True)
    book.explain("Load cases", "BOLT_LOAD_WORST", "Joint", "Loads", lines=7)

    page = book.page("All margins", (9, *(max(8, 1.4 * len(name)) for name in MARGINS), 8, 13), landscape=True)
    formats = (TEXT, *[MARGIN] * (len(MARGINS) + 1), TEXT)
    book.study(page.array(f"=XLJ_FIT(BOLT_LOAD_CASES(Joint,Loads),{_ROWS + 1})", _ROWS + 1, formats))
    return book
