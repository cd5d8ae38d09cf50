"""A list of holidays beside the plan, or on a sheet of its own."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice, takewhile

from xl_tpfgp.exchange.cells import Cell, CellError, Grid, at, is_figure
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.vocabulary import cell_says

_SEARCHED_ROWS, _SEARCHED_COLUMNS, _MOST_DAYS = 100, 30, 1_000
_NEAR = 3


def holidays_in(sheets: Sequence[Grid], dates: Dates) -> Iterator[tuple[str, list[date]]]:
    """Each list with its place. It is the first column of dates under its title."""
    for sheet in sheets:
        for row, column in _titles(sheet):
            columns = (
                _dates_under(sheet, row, each, dates) for each in range(column, column + _NEAR)
            )
            if days := next(filter(None, columns), []):
                yield sheet.where(max(row, 0), column), days
                break


def _titles(sheet: Grid) -> Iterator[tuple[int, int]]:
    for number, row in enumerate(sheet.rows[:_SEARCHED_ROWS]):
        for column, cell in enumerate(row[:_SEARCHED_COLUMNS]):
            is_alone = not any(map(is_figure, row[max(column - 1, 0) : column + _NEAR]))
            if isinstance(cell, str) and is_alone and cell_says("holidays", cell):
                yield number, column
    if cell_says("holidays", sheet.sheet):
        yield -1, 0


def _dates_under(sheet: Grid, row: int, column: int, dates: Dates) -> list[date]:
    days = (_day(at(each, column), dates) for each in sheet.rows[row + 1 :][:_MOST_DAYS])
    first = next(filter(None, islice(days, _NEAR + 1)), None)
    return [first, *filter(None, takewhile(bool, days))] if first else []


def _day(cell: Cell, dates: Dates) -> date | None:
    try:
        day = dates.date(cell)
    except CellError:
        return None
    return day and date.fromordinal(day.toordinal())
