"""A script: a workbook on its input, and its sheets as JSON on its output, or null if too large."""

import io
import json
import sys
from contextlib import suppress
from datetime import date, time, timedelta

_MOST_BYTES = 2**30


def main(most_cells: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
    sheets = []
    for tab in sorted(tabs, key=lambda tab: tab.visible != SheetVisibleEnum.Visible):
        sheet = book.get_sheet_by_name(tab.name)
        bottom, right = sheet.end or (0, 0)
        if (most_cells := most_cells - (bottom + 1) * (right + 1)) < 0:
            print("null")
            return
        rows = [_row(row) for row in sheet.to_python(skip_empty_area=False)]
        merges = [(a[0] + 1, a[1] + 1, b[0] + 1) for a, b in sheet.merged_cell_ranges or ()]
        sheets.append((tab.name, rows, merges))
    print(json.dumps(sheets))


def _row(cells: list[str | float | bool | date | time | timedelta]) -> list[object]:
    while cells and cells[-1] == "":
        cells.pop()
    return [_plain(cell) for cell in cells]


def _plain(cell: str | float | bool | date | time | timedelta) -> object:
    if isinstance(cell, date):
        return ["date", cell.isoformat()]
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    if isinstance(cell, timedelta):
        return ["days", str(cell / timedelta(days=1))]
    return (
        cell or None if isinstance(cell, str) else cell if isinstance(cell, bool) else float(cell)
    )


if __name__ == "__main__":
    main(int(sys.argv[1]))
