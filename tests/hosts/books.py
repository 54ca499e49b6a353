"""Small workbooks for tests, and surgery on their parts."""

import io
import re
import zipfile

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula


def book(names=None, **sheets):
    """Each sheet is a dict by address. A range as the address makes an array formula."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, cells in sheets.items():
        sheet = workbook.create_sheet(title)
        for address, content in cells.items():
            sheet[address.partition(":")[0]] = ArrayFormula(address, content) if ":" in address else content
    for name, text in (names or {}).items():
        workbook.defined_names[name] = DefinedName(name, attr_text=text)
    return workbook


def card_cells(card, first_row=1):
    rows = enumerate(card.items(), first_row)
    return {f"{column}{row}": cell for row, entry in rows for column, cell in zip("AB", entry, strict=True)}


def parts(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def write_parts(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in contents.items():
            package.writestr(name, content)
    return path


def with_sheet_data(path, markup, names=None):
    """A workbook whose one sheet, S, holds exactly these rows."""
    book(names, S={}).save(content := io.BytesIO())
    contents = parts(content)
    sheet = contents["xl/worksheets/sheet1.xml"].decode()
    contents["xl/worksheets/sheet1.xml"] = re.sub(
        "<sheetData ?/>|<sheetData></sheetData>", lambda _: f"<sheetData>{markup}</sheetData>", sheet
    )
    return write_parts(path, contents)


def with_stale_values(source, target, planted="987654"):
    """A copy in which every formula's saved result is the same wrong number."""
    contents = parts(source)
    for name in contents:
        if name.startswith("xl/worksheets/sheet"):
            contents[name] = re.sub(
                r'(<c r="\w+"(?: s="\d+")?)[^>]*>(<f[^>]*>[^<]*</f>)(?:<v[^>]*>[^<]*</v>|<v ?/>)?',
                rf"\1>\2<v>{planted}</v>",
                contents[name].decode(),
            )
    return write_parts(target, contents)


def saved_values(path):
    """Every cell's saved value, by an independent reader."""
    sheets = openpyxl.load_workbook(path, data_only=True).worksheets
    return {f"{s.title}!{c.coordinate}": c.value for s in sheets for row in s.rows for c in row if c.value is not None}
