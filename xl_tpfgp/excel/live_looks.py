"""Somebody's own cells in Excel, with what their formats say, in as few calls as can be."""

from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import pairwise
from typing import Any

from xl_tpfgp.excel.systems import Look, this_system
from xl_tpfgp.exchange.cells import Cell, Grid, Indented, Row, at, is_blank_row, is_empty
from xl_tpfgp.exchange.looks import Looks, Position, under_merged
from xl_tpfgp.exchange.spelling.number_formats import as_shown
from xl_tpfgp.workbook.book import Area

_MOST_ROWS_ASKED = 1_000  # whether a row is hidden takes a call for each


class LiveLooks:
    """`rows` are the values in `area`, and `range_of` gives xlwings' range of any area."""

    def __init__(self, range_of: Callable[[Area], Any], area: Area, rows: list[Row]) -> None:
        self._range, self._area, self._system = range_of, area, this_system()
        self._rows = [list(row) for row in rows]
        self._width = max(map(len, rows), default=0)

    def grid(self) -> Grid:
        area, rows = self._area, self._rows
        for row, column, code in self._each("format", _is_a_number):
            rows[row][column] = as_shown(rows[row][column], str(code))
        for row, column, depth in self._each("indent", lambda cell: isinstance(cell, str)):
            rows[row][column] = Indented(str(rows[row][column]), int(depth))
        struck = self._each("struck", lambda cell: not is_empty(cell))
        looks = Looks(
            hidden=set(self._hidden_rows()),
            struck={self._position(row, column) for row, column, _ in struck},
            merged=under_merged(self._merges()),
        )
        return Grid(area.sheet, rows, area.top, area.left, looks=looks)

    def _each(self, look: Look, counts: Callable[[Cell], bool]) -> Iterator[tuple[int, int, Any]]:
        """Row, column and value, for the cells that count and have one."""
        for column in range(self._width):
            rows = [n for n, row in enumerate(self._rows) if counts(at(row, column))]
            yield from ((row, column, value) for row, value in self._down(look, column, rows))

    def _down(self, look: Look, column: int, rows: list[int]) -> list[tuple[int, Any]]:
        if not rows:
            return []
        value = self._system.look(self._cells(rows[0], column, rows[-1] - rows[0] + 1), look)
        if value is not None or len(rows) == 1:
            return [(row, value) for row in rows if value]
        half = len(rows) // 2
        return self._down(look, column, rows[:half]) + self._down(look, column, rows[half:])

    def _hidden_rows(self) -> Iterator[int]:
        for number, row in enumerate(self._rows[:_MOST_ROWS_ASKED]):
            if not is_blank_row(row) and self._system.look(self._cells(number, 0), "hidden"):
                yield self._area.top + number

    def _merges(self) -> Iterator[tuple[int, int, int]]:
        """A tall cell shows as a value with a blank under it."""
        for column in range(self._width):
            if self._system.look(self._cells(0, column, len(self._rows)), "merged") is False:
                continue
            pairs = enumerate(pairwise(at(row, column) for row in self._rows))
            tops = [n for n, (cell, below) in pairs if below is None and cell is not None]
            for number, _ in self._down("merged", column, tops):
                top, left = self._position(number, column)
                yield top, left, top + self._cells(number, column).merge_area.shape[0] - 1

    def _position(self, row: int, column: int) -> Position:
        return self._area.top + row, self._area.left + column

    def _cells(self, row: int, column: int, height: int = 1) -> Any:
        return self._range(self._area.moved(row, column).sized(height, 1))


def _is_a_number(cell: Cell) -> bool:
    """Or a time of day, which Excel hands over as one in 1899."""
    return isinstance(cell, float) or (isinstance(cell, datetime) and cell.year < 1901)
