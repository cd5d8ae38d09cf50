"""A sheet's XML to its values, decoded by openpyxl.

Its own loader would give no sign of a formula without a saved value, and would walk every row
that is merely formatted. So it is handed the filled rows one at a time.
"""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import Any

from openpyxl.worksheet._reader import FORMULA_TAG, ROW_TAG, WorkSheetParser

from xl_tpfgp.exchange.cells import UNSAVED_FORMULA, Broken, Cell, Indented
from xl_tpfgp.exchange.spelling.number_formats import as_shown, is_a_clock
from xl_tpfgp.project import limits
from xl_tpfgp.project.problems import file_error
from xl_tpfgp.workbook.book import SheetCells
from xl_tpfgp.workbook.xlsx.package import Package
from xl_tpfgp.workbook.xlsx.styles import Styles

_GROUP_LEVELS = set("1234567")
_TEXT = "{*}t"
_ESCAPE = re.compile(r"_x([0-9A-Ca-cE-Fe-f][0-9A-Fa-f]{3})_")


class SheetReader:
    """`zeros_are_unsaved`: the file's writer puts 0 for formulas that it cannot calculate."""

    def __init__(
        self,
        package: Package,
        strings: str | None,
        styles: Styles,
        epoch: datetime,
        zeros_are_unsaved: bool,
    ) -> None:
        self._package, self._styles, self._epoch = package, styles, epoch
        self._strings = _shared_strings(package, strings) if strings else []
        self._unsaved = (None, 0) if zeros_are_unsaved else (None,)

    def read(
        self, part: str, last_row: int | None = None, *, shown: bool = False
    ) -> tuple[SheetCells, set[tuple[int, int]]]:
        """The values, and where the formulas are. `shown`: with the units of their formats."""
        xml = _filled_part(self._package.read(part))
        if xml.count(b"c>") > limits.MAX_TABLE_CELLS:
            message = f"a sheet has over {limits.MAX_TABLE_CELLS:,} cells. Remove columns or rows."
            raise file_error(self._package.source, message)
        styles = self._styles
        formats = dict(enumerate(styles.formats if shown else ()))
        dates = {style for style in styles.dates if not is_a_clock(formats.get(style, ""))}
        parser: Any = WorkSheetParser("", self._strings, True, self._epoch, dates, styles.spans)
        cells: SheetCells = {}
        formulas = set()
        for element in self._package.elements(xml):
            if element.tag != ROW_TAG:
                continue
            try:
                number, found = parser.parse_row(element)
            except (ValueError, LookupError, TypeError, AttributeError):
                raise self._package.damaged() from None
            if last_row and number > last_row:
                break
            row: dict[int, Cell] = {}
            for source, cell in zip(element, found, strict=True):
                is_formula = source.find(FORMULA_TAG) is not None
                if is_formula:
                    formulas.add((number, cell["column"]))
                if (
                    is_formula
                    and cell["value"] in self._unsaved
                    and source.get("t") not in ("str", "b")
                ):
                    row[cell["column"]] = UNSAVED_FORMULA
                elif cell["value"] is not None:
                    value = self._value(cell, element.get("outlineLevel", ""))
                    code = formats.get(cell["style_id"])
                    row[cell["column"]] = as_shown(value, code) if code else value
            cells[number] = row
            element.clear()
        return cells, formulas

    def _value(self, cell: dict[str, Any], group_level: str) -> Cell:
        value = cell["value"]
        if isinstance(value, str):
            if cell["data_type"] == "e":
                return Broken(value)
            if "_x" in value:
                value = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)
            grouped = int(group_level) if group_level in _GROUP_LEVELS else 0
            depth = self._styles.indents.get(cell["style_id"], 0) + grouped
            return Indented(value, depth) if depth else value
        if isinstance(value, bool | datetime | float):
            return value
        if isinstance(value, int):
            return float(str(value))  # infinite where it is too large, not an exception
        if isinstance(value, date):
            return datetime.combine(value, time.min)
        if isinstance(value, time):
            return (
                datetime.combine(self._epoch, value)
                if self._epoch.year < 1900
                else Broken(str(value))
            )
        return Broken(str(value)) if isinstance(value, timedelta) else None


def _shared_strings(package: Package, part: str) -> Sequence[str]:
    strings = []
    for element in package.elements(package.read(part)):
        if element.tag.endswith("}si"):
            runs = (*element.findall(_TEXT), *element.findall(f"{{*}}r/{_TEXT}"))
            strings.append("".join(run.text or "" for run in runs))
            element.clear()
    return strings


def _filled_part(xml: bytes) -> bytes:
    """The sheet down to its last row with a value, and without the cells that only have a style."""
    opening = re.search(rb"<(\w+:|)sheetData\s*>", xml)
    if opening is None:
        return xml
    prefix = opening[1]
    closing = xml.rfind(b"</" + prefix + b"sheetData>")
    last = max(xml.rfind(b"</" + prefix + tag, 0, closing) for tag in (b"v>", b"is>", b"f>"))
    row_end = b"</" + prefix + b"row>"
    end = xml.find(row_end, last) + len(row_end) if last > opening.start() else opening.end()
    filled = xml[:end] if closing > 0 else xml
    if not re.search(rb"<" + prefix + rb"c(?! r=)[ >/]", filled):
        filled = re.sub(rb"<" + prefix + rb"c r=[^>]*/>", b"", filled)
    return filled + b"</" + prefix + b"sheetData></" + prefix + b"worksheet>"
