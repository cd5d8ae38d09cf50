"""The grid of a bar chart beside the table: a column for each day or week, with marks in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from xl_tpfgp.exchange.cells import (
    Cell,
    Grid,
    Row,
    at,
    filled_count,
    is_blank_row,
    is_figure,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.time_scale import TimeScale, time_scales
from xl_tpfgp.exchange.tables.heading_rules import SHORTENING
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.settings import TimeUnit

_SEARCHED_ROWS, _NARROWEST, _SAMPLE = 30, 7, 200
_OF_OTHER_COLUMNS = {*LINKS, "lag", "link_type", "slope", *SHORTENING}
_FULLEST = 0.6  # share of the cells


class Unbarred(NamedTuple):
    """A sheet without its grid, and what the user is `told` of that."""

    grid: Grid
    told: Problem | None = None


def without_bar_grid(grid: Grid) -> Unbarred:
    """The marks give the starts and the times only where nothing else does."""
    numbers = (n for n, row in enumerate(grid.rows[:_SEARCHED_ROWS]) if len(row) >= _NARROWEST)
    scales = [each for number in numbers for each in time_scales(grid.rows, number)]
    scales = [each for each in scales if _has_bars(grid.rows, each)]
    if not scales:
        return Unbarred(grid)
    stacked = [each for each in scales if each.row <= scales[0].row + 2]
    scale = stacked[-1]._replace(
        top=stacked[0].top, unit=next(filter(None, (s.unit for s in reversed(stacked))), None)
    )
    first, stop = scale.columns[0], scale.columns[-1] + scale.columns.step
    rows, body = list(grid.rows), list(_rows_under(grid.rows, scale))
    for number in (*range(scale.top, scale.row + 1), *body):
        row = rows[number]
        rows[number] = [*row[:first], *[None] * (stop - first), *row[stop:]][: len(row)]
    header = max(range(scale.top, scale.row + 1), key=lambda n: filled_count(rows[n][:first]))
    lacking = _lacking(rows[scale.top : scale.row + 1]) if scale.unit else []
    if not lacking or not (bars := _bars(grid.rows, body, scale)):
        message = f"The bar chart up to column {grid.letter(stop - 1)} is not read."
        return Unbarred(replace(grid, rows=rows), note(grid.where(scale.row, first), message))
    titles: list[Cell] = [f"{each} ({scale.unit})" for each in lacking]
    for number, cells in {header: titles, **bars}.items():
        left = [at(rows[number], column) for column in range(first)]
        rows[number] = [*left, *cells[: len(titles)], *rows[number][first + len(titles) :]]
    message = f"Each {' and '.join(lacking).lower()} is taken from the marks in the bar chart."
    return Unbarred(replace(grid, rows=rows), warning(grid.where(header, first), message))


def _rows_under(rows: Sequence[Row], scale: TimeScale) -> Iterator[int]:
    """Down to two blank rows, or to other headings."""
    for number in range(scale.row + 1, len(rows)):
        cells = rows[number][scale.columns[0] : scale.columns.stop]
        words = {cell for cell in cells if isinstance(cell, str) and len(cell) > 3}
        if all(map(is_blank_row, rows[number : number + 2])):
            return
        if len([each for each in words if not is_figure(each)]) > 2:
            return
        yield number


def _has_bars(rows: Sequence[Row], scale: TimeScale) -> bool:
    """Unlike activities across the columns, a matrix of links, or a cost for each duration."""
    first, columns = scale.columns[0], scale.columns
    titles = (read_heading(text_of(at(row, first))) for row in rows[scale.top : scale.row + 1])
    said = {concept for title in titles for concept in (*title.concepts, title.role)}
    if not said.isdisjoint(_OF_OTHER_COLUMNS):
        return False
    work = [row for row in rows[scale.row + 1 :][:_SAMPLE] if any(map(_is_a_name, row[:first]))]
    marks = [_marks(row, columns) for row in work]
    if len(work) < 2 or sum(map(len, marks)) > _FULLEST * len(work) * len(columns):
        return False
    if any(_names_the_times(cell) for row in work[:_NARROWEST] for cell in row[:first]):
        return False
    labels = {text_of(cell) for row in rows[scale.row + 1 :][:_SAMPLE] for cell in row[:first][:2]}
    numbers = {text_of(at(rows[scale.row], column)) for column in columns}
    figures = [
        [figure_in(at(row, columns[n])) for n in own] for row, own in zip(work, marks, strict=True)
    ]
    priced = [len(set(each)) == len(each) for each in figures if len(each) > 1 and all(each)]
    is_a_matrix = numbers <= labels and abs(len(work) - len(columns)) < 2 and not scale.unit
    is_priced = len(priced) > 1 and all(priced) and bool(said & {"time", "cost"})
    return not (is_a_matrix or is_priced)


def _names_the_times(cell: Cell) -> bool:
    said = heading_of(cell) if isinstance(cell, str) and len(cell) > 3 else None
    return bool(said and "time" in said.concepts)


def _is_a_name(cell: Cell) -> bool:
    return isinstance(cell, str) and not says_nothing(cell) and not is_figure(cell)


def _marks(row: Row, columns: range) -> list[int]:
    """The periods that have one."""
    cells = enumerate(at(row, column) for column in columns)
    return [
        n for n, cell in cells if cell and not says_nothing(cell) and cell not in ("0", "FALSE")
    ]


def _lacking(header: Sequence[Row]) -> list[str]:
    said = [read_heading(text_of(cell)) for row in header for cell in row if isinstance(cell, str)]
    roles = {each.role for each in said if not each.strange or "time" in each.concepts}
    if not roles.isdisjoint({"start", "from_event", *LINKS}):
        return []
    return ["Start"] if roles.intersection(TIMES) else ["Start", "Duration"]


def _bars(rows: Sequence[Row], body: list[int], scale: TimeScale) -> dict[int, list[Cell]]:
    """Start and length. Days on which nothing is marked, such as weekends, do not count. Where the
    work is numbered, other rows hold sums."""
    first = scale.columns[0]
    named = [n for n in body if any(map(_is_a_name, rows[n][:first]))]
    numbered = [n for n in named if figure_in(next(filter(None, rows[n]))) is not None]
    work = numbered if 2 * len(numbered) > len(named) else named
    marks = {n: found for n in work if (found := _marks(rows[n], scale.columns))}
    periods = sorted({each for found in marks.values() for each in found})
    if scale.unit != TimeUnit.DAYS:
        periods = list(range(len(scale.columns)))
    ends = {n: (periods.index(found[0]), periods.index(found[-1])) for n, found in marks.items()}
    return {n: [start + 1.0, end - start + 1.0] for n, (start, end) in ends.items()}
