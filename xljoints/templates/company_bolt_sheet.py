"""The company's bolt sheet for its four joints, by its own method, with the audit against ECSS."""

from xljoints.bolted.joint import MARGINS
from xljoints.functions.bolted import company
from xljoints.templates import _bolts
from xljoints.templates.kit import MARGIN, TEXT, Book

_SHEETS = ("ADSS", "Adapter ring", "Canister", "Clamping system")


def build() -> Book:
    book = Book(
        "Company bolt sheet",
        method="The company sheet's own equations (method SHEET), faults included, to reproduce its numbers. It "
        "overstates several margins: see the Audit page, and verify a joint on the ECSS sheet.",
        references=_bolts.REFERENCES,
    )
    for index, (sheet, title) in enumerate(zip(_SHEETS, company.JOINTS, strict=True)):
        name = f"Joint_{index + 1}"
        page = book.page(sheet, (22, 32, 3, 28, 16), title=f"Joint {index + 1}: {title}")
        _bolts.company_block(page, name, {**company.card(index), "method": "SHEET"}, (1, 2))
        margins = page.table(
            ("Margin", "Value"), _bolts.margin_rows(name, company.OUTPUTS), (TEXT, MARGIN), (4, 5)
        ).body
        page.sketch(_bolts.company_sketch())
        book.require(sheet, margins.column(1), margins.column(0))
        book.explain(sheet, "BOLT_MARGINS", name, lines=3)
    audit = book.page("Audit", _bolts.AUDIT_WIDTHS, title="Audit of the company sheet against ECSS", landscape=True)
    for index, title in enumerate(company.JOINTS):
        if index:
            audit.new_page()
        audit.heading(f"Joint {index + 1}: {title} (for information; the verdict does not count it)")
        formula = f'=IFERROR(BOLT_AUDIT(Joint_{index + 1}),"no result")'
        book.study(audit.array(formula, 1 + len(MARGINS), _bolts.AUDIT_FORMATS, header_lines=1, lines=2))
        audit.note(_bolts.AUDIT_LEGEND)
    return book
