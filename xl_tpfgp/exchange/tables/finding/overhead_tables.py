"""An overhead that a small table gives: item by item, or for each duration of the project."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from xl_tpfgp.exchange.cells import Cell, Grid, is_figure, text_of
from xl_tpfgp.exchange.spelling.choices import is_total
from xl_tpfgp.exchange.spelling.numbers import decimal_mark, figure_in, own_scale
from xl_tpfgp.exchange.tables.finding.labelled import RATES, Labelled
from xl_tpfgp.exchange.tables.headings import Heading, read_heading

_LONGEST, _NEAR = 40, 3
_DOWN, _ACROSS = (1, 0), (0, 1)


def overhead_under(grid: Grid, row: int, column: int) -> Labelled | None:
    """Where this cell names the overhead. With no value, unless the figures mean only one rate."""
    label = text_of(_cell(grid, row, column))
    if "indirect" not in read_heading(label).concepts:
        return None
    rates = (*_by_duration(grid, row, column), *_by_item(grid, row, column))
    heading, value = next(iter(rates), (Heading(), None))
    has_figures = any(len(_figures(grid, row, column + n, _DOWN)) > 1 for n in (0, 1))
    if value is None and not has_figures:
        return None
    return Labelled(grid.where(row, column), label, heading, value, RATES["indirect"])


def _by_duration(grid: Grid, row: int, column: int) -> Iterator[tuple[Heading, Cell]]:
    """The step from one duration to the next, if it is the same throughout."""
    own = read_heading(text_of(_cell(grid, row, column)))
    for way in (_DOWN, _ACROSS) if "rate" not in own.concepts else ():
        costs = _figures(grid, row, column, way)
        for away in range(-_NEAR, _NEAR + 1) if len(costs) > 2 else ():
            beside = (row + away * way[1], column + away * way[0])
            said = read_heading(text_of(_cell(grid, *beside)))
            times = _figures(grid, *beside, way)
            if said.role == "normal_time" and len(set(times)) == len(times) == len(costs):
                points = pairwise(zip(times, costs, strict=True))
                steps = [(b[1] - a[1]) / (b[0] - a[0]) for a, b in points]
                if steps[0] > 0 and all(math.isclose(step, steps[0]) for step in steps):
                    rate = own._replace(unit=said.unit, concepts=own.concepts | {"rate"})
                    yield rate, round(steps[0], 9)


def _by_item(grid: Grid, row: int, column: int) -> Iterator[tuple[Heading, Cell]]:
    """The total of a list that is headed with its period."""
    titles = [text_of(_cell(grid, row, column + each)) for each in (0, 1)]
    heading = read_heading("{} ({})".format(*titles) if titles[1] else titles[0])
    items = _figures(grid, row, column + 1, _DOWN)
    last = row + len(items)
    adds_up = len(items) > 2 and math.isclose(items[-1], sum(items[:-1]))
    if "rate" in heading.concepts and adds_up and is_total(text_of(_cell(grid, last, column))):
        yield heading, _cell(grid, last, column + 1)


def _figures(grid: Grid, row: int, column: int, way: tuple[int, int]) -> Sequence[float]:
    """Those that follow a cell."""
    line = (_cell(grid, row + n * way[0], column + n * way[1]) for n in range(1, _LONGEST))
    cells = list(takewhile(is_figure, line))
    mark = decimal_mark(cells)
    figures = (figure_in(cell, mark) for cell in cells)
    return [] if any(map(own_scale, cells)) else [each or 0.0 for each in figures]


def _cell(grid: Grid, row: int, column: int) -> Cell:
    return grid.cell_at((grid.top + row, grid.left + column))
