"""A workbook that is open in Excel as a Book. Everything moves in blocks."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date, datetime, time
from functools import cache, cached_property
from typing import Any

from xl_tpfgp.excel.live_looks import LiveLooks
from xl_tpfgp.excel.systems import this_system
from xl_tpfgp.exchange.cells import EXCEL_ERROR, Broken, Cell, Grid, Row
from xl_tpfgp.project import limits
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS
from xl_tpfgp.workbook.book import (
    LAST_COLUMN,
    LAST_ROW,
    LONGEST_TEXT,
    RESULT_PREFIX,
    Area,
    Formula,
    Rows,
    SheetCells,
    Value,
    area_of,
    rows_in,
)
from xl_tpfgp.workbook.inputs.ranges import SINGLE_CELLS, TABLES

_ROWS_AT_ONCE, _GAP_THAT_ENDS_A_SHEET = 5_000, 1_000
_OUR_NAMES = {name.lower() for name in (*TABLES, *SINGLE_CELLS)}
_OUR_PREFIXES = (RESULT_PREFIX.lower(), "import")


class LiveBook:
    def __init__(self, book: Any, before_writing: Callable[[], None] = lambda: None) -> None:
        self._book, self._before_writing, self._system = book, before_writing, this_system()
        self._engine = book.app.engine.impl
        self._sheet = cache(lambda name: book.sheets(name))
        self._destination: Area | None = None
        self._cells: dict[str, SheetCells] = {}
        self._unfiltered: set[str] = set()
        self._handles: dict[str, Any] = {}

    @property
    def name(self) -> str:
        return str(self._book.name)

    @property
    def names(self) -> Mapping[str, Area | None]:
        return self._areas

    def selection(self) -> Area | None:
        # The public property counts the cells, which overflows when a whole sheet is selected.
        selected = self._book.app.impl.selection
        return area_of_range(selected) if selected is not None else None

    def read(self, area: Area) -> list[Row]:
        """A sheet with inputs is read once, whole. What is typed during a solve then stays out
        of the copy by which Summary notices a change."""
        if area.sheet not in self._input_sheets:
            return rows_in(self._filled_cells(area), area)
        if area.sheet not in self._cells:
            whole = Area(area.sheet, 1, 1, LAST_ROW, LAST_COLUMN)
            self._cells[area.sheet] = self._filled_cells(whole)
        return rows_in(self._cells[area.sheet], area)

    def grid(self, area: Area) -> Grid:
        """Somebody's own cells, as they are shown."""
        return LiveLooks(self._range, area, self.read(area)).grid()

    def write(self, area: Area, rows: Rows) -> None:
        self._before_writing()
        self._cells.pop(area.sheet, None)
        self._show_filtered_rows(area.sheet)
        width = max(map(len, rows), default=0)
        if (len(rows), width) != (area.height, area.width):
            self._range(area).clear_contents()
        if not width:
            return
        if len(rows) == 1 and isinstance(formula := rows[0][0], Formula):
            self._range(area.sized(1, width)).formula = f"={formula.text}"
            return
        # Setting `value` would measure the range first, in some thirty calls to Excel.
        prepared = self._engine.prepare_xl_data_element
        for top in range(0, len(rows), _ROWS_AT_ONCE):
            block = [
                [prepared(_for_excel(value), {}) for value in (*row, *[None] * (width - len(row)))]
                for row in rows[top : top + _ROWS_AT_ONCE]
            ]
            self._range(area.moved(top).sized(len(block), width)).raw_value = block

    def define(self, name: str, area: Area) -> None:
        self._areas[name.lower()] = area
        self._handles[name.lower()].refers_to = f"={area.reference}"

    def show(self, sheet: str, visible: bool) -> None:
        self._sheet(sheet).visible = visible

    def show_rows(self, area: Area, visible: bool) -> None:
        self._system.hide(self._range(area), "row", not visible)

    def show_columns(self, area: Area, visible: bool) -> None:
        self._system.hide(self._range(area), "column", not visible)

    def go_to(self, area: Area) -> None:
        """The user is taken there by `arrive`."""
        self.show(area.sheet, True)
        self._destination = area

    def arrive(self) -> None:
        area, self._destination = self._destination, None
        if area is None:
            return
        with suppress(Exception):  # the user may be editing a cell elsewhere by now
            # xlwings' public calls would ask a Mac for the right to control System Events.
            self._book.impl.activate()
            self._sheet(area.sheet).impl.activate()
            self._range(area.sized(1, 1)).select()

    @cached_property
    def _areas(self) -> dict[str, Area | None]:
        """Ours only, as each costs calls. One for the whole workbook wins over one for a sheet."""
        for full_name, handle in self._book.names.impl.snapshot():  # which asks for each only once
            scope, _, name = full_name.lower().rpartition("!")
            ours = name in _OUR_NAMES or name.startswith(_OUR_PREFIXES)
            if ours and not (scope and name in self._handles):
                self._handles[name] = handle
        return {name: _area_of_name(handle) for name, handle in self._handles.items()}

    @cached_property
    def _input_sheets(self) -> set[str]:
        return {area.sheet for name, area in self._areas.items() if area and name in _OUR_NAMES}

    def _range(self, area: Area) -> Any:
        return self._sheet(area.sheet).range(area.address)

    def _filled_cells(self, area: Area) -> SheetCells:
        """The used range also covers what is only formatted, so reading stops at a long gap."""
        used = area_of_range(self._sheet(area.sheet).used_range)
        assert used is not None
        bottom = min(area.bottom, used.bottom, area.top + 2 * limits.MAX_ACTIVITIES)
        right = min(area.right, used.right, area.left + MAX_TABLE_COLUMNS - 1)
        cells: SheetCells = {}
        for top in range(area.top, bottom + 1, _ROWS_AT_ONCE) if area.left <= right else ():
            block = Area(area.sheet, top, area.left, min(top + _ROWS_AT_ONCE - 1, bottom), right)
            for number, row in enumerate(self._system.values(self._range, block), top):
                columns = enumerate(row, area.left)
                if filled := {c: from_excel(value) for c, value in columns if value is not None}:
                    cells[number] = filled
            if max(cells, default=0) < block.bottom - _GAP_THAT_ENDS_A_SHEET:
                break
        return cells

    def _show_filtered_rows(self, sheet: str) -> None:
        """Excel scrambles a block that is written into filtered rows."""
        if sheet not in self._unfiltered:
            self._unfiltered.add(sheet)
            self._system.show_filtered_rows(self._sheet(sheet))


def from_excel(value: Any) -> Cell:
    if isinstance(value, str):
        return Broken(value) if EXCEL_ERROR.fullmatch(value) else value
    if value is None or isinstance(value, bool | Broken):
        return value
    if isinstance(value, datetime):
        return value.replace(tzinfo=None)
    if isinstance(value, int) and value < -2_000_000_000:  # an error that xlwings has no name for
        return Broken("#ERROR")
    return float(value)


def _for_excel(value: Value) -> Any:
    if isinstance(value, str):  # the apostrophe keeps =1+1, 1-2 and 007 as they are
        return f"'{value[:LONGEST_TEXT]}" if value else None
    if isinstance(value, date) and not isinstance(value, datetime):
        return datetime.combine(value, time.min)
    return None if isinstance(value, Broken) else value


def _area_of_name(handle: Any) -> Area | None:
    reference = handle.refers_to
    if (area := area_of(reference)) or "#REF!" in reference:
        return area if area and "[" not in area.sheet else None
    with suppress(Exception):  # each system has its own error for a name that is no range
        return area_of_range(handle.refers_to_range)
    return None


def area_of_range(cells: Any) -> Area | None:
    sheet = cells.sheet.name.replace("'", "''")
    return area_of(f"'{sheet}'!{cells.address}")
