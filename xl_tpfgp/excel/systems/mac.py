"""Excel through Apple events. appscript and osax come with xlwings."""

import os
import re
import subprocess
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal

from xl_tpfgp.excel.systems import Look
from xl_tpfgp.excel.systems.tamed import xlwings
from xl_tpfgp.exchange.cells import Broken
from xl_tpfgp.workbook.book import Area

HOW_TO_STOP = "click Solve again to stop it"

# An error in any language of Excel, or what a narrow column shows in its place.
_LOOKS_BROKEN = re.compile(r"#\D\S*|#")
_NO_TIMEOUT = -1
_LOOKS = {
    "format": "number_format",
    "indent": "indent_level",
    "struck": "font_object.strikethrough",
    "merged": "merge_cells",
    "hidden": "entire_row.hidden",
}


def calling_book(name: str, _window: str) -> Any:
    """xlwings' own way cuts the name at an = sign, and opens a file if it finds no match."""
    wanted = unicodedata.normalize("NFC", name)
    for app in xlwings.apps:
        for book in app.books:
            if unicodedata.normalize("NFC", book.name) == wanted:
                return book
    raise KeyError(name)


def values(range_of: Callable[[Area], Any], area: Area) -> list[list[Any]]:
    """Asked for a block with an error in it, Excel leaves out cells, or crashes.

    So the texts that the cells show are read first, and the values around what looks like an error.
    """
    texts = range_of(area).api.string_value.get()
    if not isinstance(texts, list) or not isinstance(texts[0], list):
        texts = [texts if isinstance(texts, list) else [texts]]
    suspects = {
        (row, column): text
        for row, line in enumerate(texts, area.top)
        for column, text in enumerate(line, area.left)
        if isinstance(text, str) and _LOOKS_BROKEN.fullmatch(text)
    }
    return _around(range_of, area, suspects)


def look(cells: Any, look: Look) -> Any:
    value = attrgetter(_LOOKS[look])(cells.api).get()
    return None if value == import_module("appscript").k.missing_value else value


def show_filtered_rows(sheet: Any) -> None:
    if sheet.api.filter_mode.get():
        sheet.api.show_all_data()


def hide(cells: Any, whole: Literal["row", "column"], hidden: bool) -> None:
    (cells.api.entire_row if whole == "row" else cells.api.entire_column).hidden.set(hidden)


def alert(app: Any, title: str, message: str, *, asking: bool, alarm: bool) -> bool:
    """xlwings' own gives up, with an error, when the user has not answered in a minute."""
    words, additions = import_module("appscript").k, import_module("osax").OSAX(pid=app.pid)
    additions.activate()
    answer = additions.display_alert(
        title,
        message=message,
        buttons=["No", "Yes"] if asking else ["OK"],
        as_=words.critical if alarm else words.informational,
        timeout=_NO_TIMEOUT,
    )
    return bool(answer[words.button_returned] == "Yes")


def escape_is_down(_process: int) -> bool:
    """macOS asks for a permission before a program may watch the keyboard."""
    return False


def clipboard_text() -> str:
    utf8 = {**os.environ, "LC_ALL": "en_US.UTF-8"}
    pasted = subprocess.run(["/usr/bin/pbpaste"], capture_output=True, env=utf8, check=False)
    return pasted.stdout.decode(errors="replace")


def documents() -> Path:
    folder = Path.home() / "Documents"
    return folder if folder.is_dir() else Path.home()


def _around(
    range_of: Callable[[Area], Any], area: Area, suspects: dict[tuple[int, int], str]
) -> list[list[Any]]:
    """Halves the area until each suspect stands alone."""
    suspects = {
        (row, column): text
        for (row, column), text in suspects.items()
        if area.top <= row <= area.bottom and area.left <= column <= area.right
    }
    if area.height == area.width == 1 and suspects:
        value = range_of(area).options(ndim=2).value
        return value if value and value[0] != [None] else [[Broken(*suspects.values())]]
    if not suspects:
        rows: list[list[Any]] = range_of(area).options(ndim=2).value
        return rows
    if area.height > 1:
        upper = area.sized(area.height // 2)
        lower = replace(area, top=upper.bottom + 1)
        return _around(range_of, upper, suspects) + _around(range_of, lower, suspects)
    left = area.sized(1, area.width // 2)
    right = replace(area, left=left.right + 1)
    return [_around(range_of, left, suspects)[0] + _around(range_of, right, suspects)[0]]
