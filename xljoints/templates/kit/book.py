"""A template workbook: the sign-off page first, then the template's own pages."""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils.indexed_list import IndexedList

from xljoints.functions.calling import find_function
from xljoints.templates.kit import signoff, style
from xljoints.templates.kit.grid import Grid
from xljoints.templates.kit.page import Page
from xljoints.templates.kit.ranges import Range
from xljoints.templates.kit.register import Check, Register


class Book:
    def __init__(self, title: str, *, method: str, references: Sequence[str]) -> None:
        self._title, self._method, self._references = title, method, references
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.worksheets[0])
        _set_default_font(self._workbook)
        self._register = Register(self._workbook)
        self._pages: list[tuple[Page, str]] = []
        self._cover = self.page(signoff.SHEET, signoff.WIDTHS, title=title)

    def page(self, name: str, widths: Sequence[float], *, title: str = "", landscape: bool = False) -> Page:
        """Column widths that add up to 96, or 143 in landscape, print at full size; keep under 125 or 185."""
        sheet = self._workbook.create_sheet(name, len(self._pages))
        page = Page(Grid(sheet, tuple(widths), landscape), self._register)
        self._pages.append((page, title or f"{self._title}: {name[:1].lower()}{name[1:]}"))
        return page

    def name(self, name: str, cells: Range) -> None:
        self._register.define(name, cells)

    def require(self, title: str, margins: Range, names: Range, *, may_waive: bool = False) -> None:
        """Make a row or column of margins count for the verdict. `names`, of the same shape, label them.

        With `may_waive`, a formula that gives the text "waived" does not stand in the way of a pass.
        """
        if (margins.height, margins.width) != (names.height, names.width) or min(names.height, names.width) > 1:
            raise ValueError(f"{title}: margins and names must be rows or columns of one length")
        self._register.checks.append(Check(title, margins, names, may_waive))

    def study(self, cells: Range) -> None:
        """Mark a trade study or comparison, whose margins `xljoints check` is not to count."""
        self._register.define_next("xlj_study", cells)

    def explain(self, title: str, function: str, *arguments: object, lines: int = 4) -> None:
        """Show a call's warnings, or the cause of its error, on the sign-off page."""
        listed = ",".join([f'"{find_function(function).name}"', *map(str, arguments)])
        self._register.explanations.append((title, f"=XLJ_EXPLAIN({listed})", lines))

    def finish(self) -> Workbook:
        if not (self._register.checks and self._register.explanations and self._register.inputs):
            raise ValueError(f"{self._title} needs inputs, required margins and a call to explain")
        signoff.write_cover(self._cover, self._register, self._method, self._references)
        for page, title in self._pages:
            signoff.write_banner(page.grid, title)
            page.grid.set_up_printing()
        self._workbook.properties.creator = "xljoints"
        self._workbook.properties.title = self._title
        self._workbook.calculation.fullCalcOnLoad = True
        return self._workbook


def _set_default_font(workbook: Workbook) -> None:
    """The default font sets the unit of column widths; Arial has a twin of equal metrics on every system."""
    font = Font(name=style.FONT, size=10)
    workbook._fonts = IndexedList([font])  # type: ignore[attr-defined]
    workbook._named_styles["Normal"].font = font  # type: ignore[attr-defined]
