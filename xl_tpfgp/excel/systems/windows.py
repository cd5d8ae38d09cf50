"""Excel through COM. The win32 modules come with xlwings."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal

from xl_tpfgp.excel.systems import Look
from xl_tpfgp.excel.systems.tamed import xlwings
from xl_tpfgp.workbook.book import Area

HOW_TO_STOP = "Esc stops it"

_ESCAPE, _KEY_IS_DOWN, _DOCUMENTS = 0x1B, 0x8000, 5
_LOOKS = {
    "format": "NumberFormat",
    "indent": "IndentLevel",
    "struck": "Font.Strikethrough",
    "merged": "MergeCells",
    "hidden": "EntireRow.Hidden",
}


def calling_book(name: str, window: str) -> Any:
    """xlwings' own way puts the name in lower case, which Excel does not match with an İ."""
    return xlwings.App(impl=xlwings._xlwindows.App(xl=int(window))).books[name]


def values(range_of: Callable[[Area], Any], area: Area) -> list[list[Any]]:
    block = range_of(area)
    return unaltered(block, block.options(ndim=2, err_to_str=True).value)


def unaltered(block: Any, rows: list[list[Any]]) -> list[list[Any]]:
    """COM rounds currency to four decimals, and shifts small numbers that are shown as dates."""
    if not any(_is_altered(value) for row in rows for value in row):
        return rows
    plain = block.api.Value2
    return [
        [stored if _is_altered(value) else value for value, stored in zip(*both, strict=True)]
        for both in zip(rows, plain if isinstance(plain, tuple) else [[plain]], strict=True)
    ]


def look(cells: Any, look: Look) -> Any:
    return attrgetter(_LOOKS[look])(cells.api)


def show_filtered_rows(sheet: Any) -> None:
    if sheet.api.FilterMode:
        sheet.api.ShowAllData()


def hide(cells: Any, whole: Literal["row", "column"], hidden: bool) -> None:
    (cells.api.EntireRow if whole == "row" else cells.api.EntireColumn).Hidden = hidden


def alert(app: Any, title: str, message: str, *, asking: bool, alarm: bool) -> bool:
    buttons, mode = "yes_no" if asking else "ok", "critical" if alarm else "info"
    return bool(app.alert(message, title, buttons, mode) == "yes")


def escape_is_down(process: int) -> bool:
    """Only while that Excel is in front: elsewhere the key means something else."""
    if not import_module("win32api").GetAsyncKeyState(_ESCAPE) & _KEY_IS_DOWN:
        return False
    in_front = import_module("win32gui").GetForegroundWindow()
    return bool(import_module("win32process").GetWindowThreadProcessId(in_front)[1] == process)


def clipboard_text() -> str:
    clipboard = import_module("win32clipboard")
    clipboard.OpenClipboard()
    try:
        with suppress(TypeError):  # it holds no text
            return str(clipboard.GetClipboardData(clipboard.CF_UNICODETEXT))
        return ""
    finally:
        clipboard.CloseClipboard()


def documents() -> Path:
    """OneDrive or IT may have moved the folder, and left an empty one in its usual place."""
    with suppress(import_module("pywintypes").com_error):  # a network drive that is away
        return Path(import_module("win32com.shell.shell").SHGetFolderPath(0, _DOCUMENTS, None, 0))
    return Path.home()


def _is_altered(value: Any) -> bool:
    return isinstance(value, Decimal) or (isinstance(value, datetime) and value.year == 1900)
