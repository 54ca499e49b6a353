"""One input block of the company sheet, judged by ECSS, with the reason for each difference."""

from xljoints.bolted.joint import MARGINS
from xljoints.functions.bolted import company
from xljoints.templates import _bolts
from xljoints.templates.kit import Book


def build() -> Book:
    book = Book(
        "Audit of a company bolt sheet",
        method="The company's input block, by its own sheet and by ECSS. The verdict rests on the ECSS margins.",
        references=_bolts.REFERENCES,
    )
    page = book.page("Inputs", (26, 36, 36))
    page.note("Paste your sheet's values over the yellow cells. The block has no engaged length, which ECSS needs: "
              "the 12 mm here is assumed.")  # fmt: skip
    _bolts.company_block(page, "Joint", {**company.card(0), "engaged_length [mm]": 12}, (1, 2))
    page.sketch(_bolts.company_sketch())
    audit = book.page("Audit", _bolts.AUDIT_WIDTHS, landscape=True)
    table = audit.array("=BOLT_AUDIT(Joint)", 1 + len(MARGINS), _bolts.AUDIT_FORMATS, header_lines=1, lines=2).body
    audit.note(_bolts.AUDIT_LEGEND)
    book.require("ECSS", table.column(2), table.column(0), may_waive=True)
    book.explain("Audit", "BOLT_AUDIT", "Joint", lines=7)
    return book
