"""Text files as people and spreadsheets save them: the encoding and the field separator."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from xljoints.files import limits
from xljoints.files.errors import FileProblem, os_errors

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 200


def read_text(path: Path, max_bytes: int = limits.TEXT_FILE_BYTES) -> str:
    """The file's text with plain line ends. Without a byte-order mark: UTF-16, UTF-8, else Windows-1252."""
    with os_errors(path, "read"), path.open("rb") as file:
        if path.stat().st_size > max_bytes or len(content := file.read(max_bytes + 1)) > max_bytes:
            raise FileProblem(f"cannot read {path}: it is larger than {max_bytes >> 20} MB")
    try:
        text = _decode(content)
    except UnicodeDecodeError as problem:
        raise FileProblem(f"cannot read {path}: it is damaged or cut short ({problem.reason})") from None
    if "\0" in text:
        raise FileProblem(f"cannot read {path}: it is not a text file")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    start = content[:2000]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) // 4 and start[1 - offset :: 2].count(0) == 0:
            return content.decode(encoding)
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def split_delimiter(text: str) -> tuple[str, str]:
    """The field separator, and the text with Excel's `sep=` line blanked so that line numbers hold.

    >>> split_delimiter("Loads, run 4\\nid;axial\\n1;0,5\\n2;1,5\\n")[0]
    ';'
    """
    if match := _SEPARATOR_LINE.match(text):
        return match[1], "\n" + text[match.end() :]
    sample = text[:200_000]
    # Commas also sit inside numbers and titles, so they come last and lose a tie.
    return max("\t;|,", key=lambda delimiter: _regular_rows(sample, delimiter)), text


def _regular_rows(sample: str, delimiter: str) -> int:
    """How many rows share the commonest number of fields, of those with more than one."""
    try:
        widths = Counter(map(len, islice(csv.reader(io.StringIO(sample), delimiter=delimiter), _SAMPLE_ROWS)))
    except csv.Error:
        return 0
    if delimiter != ",":
        return sum(count for width, count in widths.items() if width > 1)
    return max((count for width, count in widths.items() if width > 1), default=0)


def inert(text: str) -> str:
    """Text for a CSV field, marked with an apostrophe if a spreadsheet would run it as a formula.

    >>> inert("=1+1"), inert("LC 12")
    ("'=1+1", 'LC 12')
    """
    return "'" + text if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] in ("\t", "\r") else text
