"""What differs between Excel on Windows and on a Mac, where xlwings does not even it out."""

import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, Protocol

from xl_tpfgp.workbook.book import Area

Look = Literal["format", "indent", "struck", "merged", "hidden"]


class System(Protocol):
    """`windows` and `mac` are the two. Books, sheets and ranges are xlwings' own."""

    HOW_TO_STOP: str

    def calling_book(self, name: str, window: str) -> Any: ...

    def values(self, range_of: Callable[[Area], Any], area: Area) -> list[list[Any]]:
        """An error comes as its text, or as Broken."""

    def look(self, cells: Any, look: Look) -> Any:
        """None where the cells differ. Whether they are hidden is told of their first row only."""

    def show_filtered_rows(self, sheet: Any) -> None: ...

    def hide(self, cells: Any, whole: Literal["row", "column"], hidden: bool) -> None: ...

    def alert(self, app: Any, title: str, message: str, *, asking: bool, alarm: bool) -> bool:
        """True for Yes."""

    def escape_is_down(self, process: int) -> bool: ...

    def clipboard_text(self) -> str: ...

    def documents(self) -> Path: ...


def this_system() -> System:
    platform: str = sys.platform
    system: System = import_module(f"{__name__}.{'mac' if platform == 'darwin' else 'windows'}")
    return system
