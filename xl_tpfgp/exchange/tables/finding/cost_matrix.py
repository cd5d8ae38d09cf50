"""A column for each possible duration, with the activity's cost at that duration in its cells."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from xl_tpfgp.exchange.cells import Cell, Row, at, is_empty, says_nothing
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import option_titles
from xl_tpfgp.project.problems import warning


def with_matrix_as_options(table: Table) -> Table:
    """The durations stand in the first row, under one heading for them all."""
    titles = table.header.titles
    first = len(titles) - 1
    if len(table.body) < 3 or first not in table.header.columns("normal_time", "normal_cost"):
        return table
    durations, work = table.body[0][first:], table.body[1:]
    times = [figure_in(cell) or 0.0 for cell in durations]
    steps = {after - before for before, after in pairwise(times)}
    if len(times) < 3 or steps not in ({1}, {-1}) or not all(map(is_empty, table.body[0][:first])):
        return table
    costs = [figure for row in work[:200] for cell in row[first:] if (figure := figure_in(cell))]
    if not costs or min(costs) <= max(times):
        return table

    def ways(row: Row) -> Sequence[Cell]:
        offered = zip(durations, row[first:], strict=False)
        cells = [cell for way in offered if not says_nothing(way[1]) for cell in way]
        return [at(cells, place) for place in range(2 * len(times))]

    numbers = range(1, len(times) + 1)
    pairs = [title for n in numbers for title in option_titles(n, titles[first], titles[first])]
    rows = [*table.grid.rows[: table.header.row + 1], (), *work]
    table = replace(table, grid=replace(table.grid, rows=rows))
    message = "The figures under the durations are read as each activity's cost at that duration."
    table = with_columns(table, first, len(times), pairs, ways)
    return replace(table, problems=[*table.problems, warning(table.where, message)])
