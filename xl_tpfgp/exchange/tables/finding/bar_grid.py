"""The grid of a bar chart beside the table: a column for each day or week, with marks in it."""

from collections.abc import Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, Row, says_nothing
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.finding.time_scale import is_a_time_scale, unit_of_scale
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.settings import TimeUnit

_MOST_BEFORE_IT = 40  # columns


def without_bar_grid(table: Table) -> Table:
    """Its marks give the starts and the times only where nothing else does."""
    header, row = table.header, table.grid.rows[max(table.header.row, 0)]
    starts = range(1, min(len(row), _MOST_BEFORE_IT)) if header.row >= 0 else ()
    first = next((each for each in starts if is_a_time_scale(row[each:])), None)
    if first is None:
        return table
    own = header._replace(titles=header.titles[:first])
    unit = unit_of_scale(row[first:])
    if own.columns(*TIMES, "start"):
        is_a_matrix = not (unit or own.columns(*LINKS, "start"))
        grid = replace(table.grid, rows=[each[:first] for each in table.grid.rows])
        return table if is_a_matrix else Table(grid, own, table.problems)
    return _with_bars_as_figures(table, first, unit) if unit else table


def _with_bars_as_figures(table: Table, first: int, unit: TimeUnit) -> Table:
    """Days on which nothing is marked, such as weekends, do not count."""
    width = max(map(len, table.grid.rows)) - first
    worked = sorted({column for row in table.body for column in _marked(row, first)})
    if unit == TimeUnit.WEEKS:
        worked = list(range(first, first + width)) * bool(worked)
    if not worked:
        return table

    def bar(row: Row) -> Sequence[Cell]:
        marks = [worked.index(column) for column in _marked(row, first)]
        return [marks[0] + 1.0, marks[-1] - marks[0] + 1.0] if marks else [None, None]

    table = with_columns(table, first, width, [f"Start ({unit})", f"Duration ({unit})"], bar)
    message = "No times are given, so each runs from its row's first mark to its last."
    return replace(table, problems=[*table.problems, warning(table.where, message)])


def _marked(row: Row, first: int) -> list[int]:
    cells = enumerate(row[first:], first)
    return [column for column, cell in cells if cell and not says_nothing(cell) and cell != "0"]
