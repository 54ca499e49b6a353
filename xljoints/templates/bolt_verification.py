"""A bolted joint by ECSS: twenty margins, every intermediate, the joint diagram and the torque window."""

from xljoints.bolted import quantities
from xljoints.bolted.joint import MARGINS
from xljoints.functions.bolted.joint_card import JOINT
from xljoints.templates import _bolts, _parts
from xljoints.templates._parts import CARD_WIDTHS, EIGHT_COLUMNS, LEFT, RIGHT
from xljoints.templates.kit import MARGIN, TEXT, Book, Chart, Page, Series

_DETAIL_ROWS = 1 + len(quantities.ECSS)
_ANY_SIZE = "[>=1000]#,##0.0;[>=0.01]0.0000;0.000E+00"


def build() -> Book:
    book = Book("Bolted joint", method="ECSS-E-HB-32-23A, for one bolt.", references=_bolts.REFERENCES)
    page = book.page("Inputs", CARD_WIDTHS)
    page.sketch(_bolts.joint_sketch())
    page.note("The values are an illustration. For any other label of the joint card, insert a row inside the block.")
    page.card("Joint", JOINT, _bolts.joint_values())

    page = book.page("Margins", (16, 14, 16, 52))
    margins = page.array("=BOLT_MARGINS(Joint)", 1 + len(MARGINS), (TEXT, MARGIN, TEXT, TEXT), header_lines=1).body
    book.require("Bolted joint", margins.column(1), margins.column(0), may_waive=True)
    book.explain("Margins", "BOLT_MARGINS", "Joint", lines=7)
    page.heading("Torque window: every margin holds between these nominal torques")
    page.array('=IFERROR(BOLT_TORQUE_WINDOW(Joint),"none")', 3, (TEXT, "0.00", TEXT, TEXT), header_lines=1, lines=2)

    page = book.page("Details", (24, 13, 8, 76))
    page.grid.one_page = True
    page.array(
        f"=XLJ_FIT(BOLT_DETAILS(Joint),{_DETAIL_ROWS})", _DETAIL_ROWS, (TEXT, _ANY_SIZE, TEXT, TEXT), header_lines=1
    )
    _diagrams(book, book.page("Diagrams", EIGHT_COLUMNS))
    materials = {"Bolt": "Joint_bolt_material", "Flanges": "Joint_flange_material"}
    _parts.library_page(book, {title: ("bolt_material", name) for title, name in materials.items()})
    return book


def _diagrams(book: Book, page: Page) -> None:
    def of(quantity: str) -> str:
        return f'BOLT_VALUE(Joint,"{quantity}")'

    preload, ratio, axial = of("preload_min"), of("force_ratio"), of("axial_load")
    page.heading("Joint diagram, at the least preload")
    diagram = page.table(
        ("axial load [N]", "bolt force [N]", "clamp force [N]"),
        [
            [load, f"=MAX({preload}+{ratio}*A{{row}},A{{row}})", "=B{row}-A{row}"]
            for load in (0, f"={preload}/(1-{ratio})", f"=MAX(1.3*{preload}/(1-{ratio}),{axial})")
        ]
        + [[f"={axial}", f"=MAX({preload}+{ratio}*A{{row}},A{{row}})", "=B{row}-A{row}"]],
        ("0", "0", "0"),
    ).body
    page.note("The rows are no load, separation, beyond it, and the working load; a concentric joint is assumed.")
    page.heading("Margins against the nominal torque")
    shown = ("TIGHT_Y", "TOT_Y", "SEP", "SLIP")
    study = _parts.sweep(
        page,
        ("torque [N·m]", *shown),
        [f"={share / 10}*{of('torque')}" for share in range(5, 19)],
        [f'=MIN(BOLT_MOS_{name}(XLJ_SET(Joint,"torque [N·m]",{{x}})),3)' for name in shown],
        ("0.00", *[MARGIN] * len(shown)),
    )
    book.study(study)
    page.note("Margins above 3 are shown as 3.")
    lines, point = diagram.rows(0, 3), diagram.row(3)
    forces = [
        Series("bolt", lines.column(0), lines.column(1)),
        Series("clamp", lines.column(0), lines.column(2)),
        Series("working load", point.column(0), point.column(1), "points"),
    ]
    page.chart(Chart("Joint diagram", "axial load [N]", "force [N]", forces), LEFT, rows=20)
    curves = [Series(name, study.body.column(0), study.body.column(index)) for index, name in enumerate(shown, 1)]
    page.chart(Chart("Margin against torque", "torque [N·m]", "margin", curves), RIGHT, rows=20)
