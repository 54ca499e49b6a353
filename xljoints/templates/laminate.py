"""A laminate: ABD matrix, moduli, ply stresses, first-ply failure and the failure envelope."""

from xljoints.functions.fields import Field
from xljoints.functions.laminates.adherend import ADHEREND
from xljoints.laminates.failure import CRITERIA
from xljoints.templates import _bonded, _parts, _sketches
from xljoints.templates._parts import CARD_WIDTHS
from xljoints.templates.kit import MARGIN, SCIENTIFIC, TEXT, Book, Chart, Input, Range, Result, Series

_MOST_PLIES, _ENVELOPE_POINTS = 32, 49
_LOADS = {"Nx": 250, "Ny": 60, "Nxy": 40, "Mx": 20, "My": 0, "Mxy": 0}


def build() -> Book:
    book = Book(
        "Laminate",
        method="Classical laminate theory and first-ply failure, with no thermal or free-edge stress.",
        references=(_bonded.MEDI, "Kaw, Mechanics of Composite Materials"),
    )
    page = book.page("Inputs", CARD_WIDTHS)
    page.sketch(_sketches.laminate())
    page.note(_bonded.STRENGTHS_NOTE)
    page.card("Adherend", ADHEREND, _bonded.adherend("[0/±45/90]2s"))
    fields = [Field(n, "Per unit width", unit="N/mm" if n[0] == "N" else "N·mm/mm", sign="any") for n in _LOADS]
    loads = page.inputs([Input(f"Load_{field.label}", field, _LOADS[field.label]) for field in fields]).column(1)
    book.name("Loads", loads)
    page.inputs(
        [
            _parts.argument("Criterion", "LAMINATE_STRENGTH_RATIO", "criterion", "Tsai-Wu"),
            _parts.factor("Safety_factor", "safety_factor", "Factor on the loads", 1.5),
        ]
    )
    ratio = "LAMINATE_STRENGTH_RATIO(Adherend,Loads,Criterion)"
    formula = f"=IF(AND(ISNUMBER(Safety_factor),Safety_factor>=1),{ratio}/Safety_factor-1,NA())"
    margin = page.results([Result("first-ply failure", formula, "", MARGIN, note="Strength ratio/safety_factor − 1")])
    book.require("Laminate", margin.column(1), margin.column(0))
    book.explain("Strength", "LAMINATE_STRENGTH_RATIO", "Adherend", "Loads", "Criterion")

    page = book.page("Stiffness", (16,) * 6, title="Laminate: stiffness and strength")
    page.heading("ABD matrix: A in N/mm, B in N, D in N·mm")
    page.array("=LAMINATE_ABD(Adherend)", 6, (SCIENTIFIC,) * 6, header_lines=0)
    page.heading("Equivalent moduli")
    page.array("=LAMINATE_MODULI(Adherend)", 6, (TEXT, "#,##0.000", "#,##0.000"), header_lines=1)
    page.heading("First-ply failure by each criterion, with no safety factor")
    page.array("=LAMINATE_FAILURE(Adherend,Loads)", 6, (TEXT, "0.000", "0", "0", "0.000", TEXT), header_lines=1)

    rows = 1 + 2 * _MOST_PLIES
    plies = book.page("Ply stresses", (11,) * 9)
    plies.grid.one_page = True
    plies.array(
        f"=XLJ_FIT(LAMINATE_STRESSES(Adherend,Loads),{rows})",
        rows,
        ("0", "0", "0.000", *["0.0"] * 3, *[SCIENTIFIC] * 3),
    )

    curves = book.page("Envelope data", (10,) * 10)
    envelopes: dict[str, Range] = {}
    for index, criterion in enumerate(CRITERIA):
        columns = (2 * index + 1, 2 * index + 2)
        curves.heading(criterion, columns)
        formula = f'=LAMINATE_ENVELOPE(Adherend,"{criterion}",{_ENVELOPE_POINTS})'
        envelopes[criterion] = curves.array(formula, _ENVELOPE_POINTS + 1, ("0", "0"), columns).body
    series = [Series(name, points.column(0), points.column(1)) for name, points in envelopes.items()]
    series.append(Series("applied Nx, Ny", loads.cell(0), loads.cell(1), "points"))
    page.chart(Chart("First-ply failure envelope, other loads zero", "Nx [N/mm]", "Ny [N/mm]", series), rows=24)
    _parts.library_page(book, {"Ply": ("adherend", "Adherend_material")})
    return book
