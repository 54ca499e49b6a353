"""A bolted, a bonded and a crack check of one part, gathered on one page."""

from xljoints.functions.bolted.joint_card import JOINT
from xljoints.functions.bonded.inputs import ADHESIVE
from xljoints.functions.laminates.adherend import ADHEREND
from xljoints.templates import _bolts, _bonded, _cracks, _parts, _sketches
from xljoints.templates._cracks import LIFE, SERVICE
from xljoints.templates._parts import CARD_WIDTHS
from xljoints.templates.kit import MARGIN, TEXT, Book

_LAP = "Adherend,Adhesive,Overlap,Load,Safety_factor"
_CRACK = f"{LIFE},{SERVICE}"


def build() -> Book:
    book = Book(
        "Summary of checks",
        method="A bolt by ECSS, a single lap on Zou's stresses, and a crack under constant amplitude. The values are "
        "an illustration; each discipline's own template has the detail.",
        references=(*_bolts.REFERENCES[:1], _bonded.MEDI, _cracks.ROSSI),
    )
    page = book.page("Margins", (16, 30, 14, 36))
    rows = {
        "Bolted": [["=BOLT_GOVERNING(Joint)", "=BOLT_MOS_MIN(Joint)", "The least of the twenty margins"]],
        "Bonded": [[f"=INDEX(BOND_MARGINS({_LAP}),{row},{column})" for column in (1, 2, 5)] for row in (2, 3, 4)],
        "Crack": [
            ["life", f"=CRACK_MOS_LIFE({_CRACK})", f'="Ends by "&CRACK_END({LIFE})'],
            ["residual strength", f"=CRACK_MOS_RESIDUAL({_CRACK},Limit_stress)", "After the factored life"],
        ],
    }
    listed = [[title, *row] for title, checks in rows.items() for row in checks]
    table = page.table(("Discipline", "Check", "Margin", "Basis"), listed, (TEXT, TEXT, MARGIN, TEXT)).body
    book.study(table.column(1))
    book.study(table.column(3))
    for title in rows:
        places = [index for index, row in enumerate(listed) if row[0] == title]
        own = table.rows(places[0], places[-1] + 1)
        book.require(title, own.column(2), own.column(1))
    book.explain("Bolted", "BOLT_MOS_MIN", "Joint")
    book.explain("Bonded", "BOND_MARGINS", _LAP)
    book.explain("Crack", "CRACK_MOS_RESIDUAL", _CRACK, "Limit_stress")

    page = book.page("Bolted", CARD_WIDTHS, title="Summary: the bolted joint")
    page.sketch(_bolts.joint_sketch())
    page.card("Joint", JOINT, {label: value for label, value in _bolts.joint_values().items() if value is not None})
    page = book.page("Bonded", CARD_WIDTHS, title="Summary: the single lap")
    page.sketch(_sketches.single_lap())
    page.note(_bonded.STRENGTHS_NOTE)
    values = {"Overlap": 44.5, "Load": 45, "Safety_factor": 1.5}
    page.inputs([_parts.argument(name, "BOND_MARGINS", name.lower(), value) for name, value in values.items()])
    page.heading("Adherend")
    page.card("Adherend", ADHEREND, _bonded.adherend("[0/45/-45/90]2s"))
    page.heading("Adhesive")
    page.card("Adhesive", ADHESIVE, _bonded.ADHESIVE)
    page = book.page("Crack", CARD_WIDTHS, title="Summary: the crack")
    page.sketch(_sketches.cracked_section())
    _cracks.inputs(page)
    return book
