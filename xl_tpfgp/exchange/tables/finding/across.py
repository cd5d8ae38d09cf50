"""Tables whose activities run across the columns, also in several blocks, one under the other."""

import re
from collections.abc import Mapping
from itertools import groupby, islice

from xl_tpfgp.exchange.cells import Cell, Grid, at, filled_count, is_empty, is_figure, text_of
from xl_tpfgp.exchange.tables.finding.extents import Table, tables_in
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES

_SEARCHED_ROWS, _MOST_ROWS = 60, 100

Block = dict[str, int]
"""The row of each heading."""


def tables_across(grid: Grid, stated: Mapping[str, str]) -> list[Table]:
    """Where one of the first columns reads like a header, with several figures beside a time."""
    top = grid.rows[:_SEARCHED_ROWS]
    for column in range(3):
        labels = {n: text_of(row[column]) for n, row in enumerate(top) if _is_text(at(row, column))}
        timed = (n for n in labels if sum(map(is_figure, top[n][column + 1 :])) > 1)
        for number in islice(timed, 12):
            near = (labels.get(n, "") for n in range(number - 3, number + 4))
            if _names_times(labels[number]) or any(map(_names_links, near)):
                blocks = _blocks(grid, column, number)
                if blocks and _reads_as_a_header(blocks[0]):
                    return tables_in(_turned(grid, column, blocks), stated)
    return []


def _is_text(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_empty(cell)


def _names_times(text: str) -> bool:
    said = read_heading(text)
    is_a_word = re.search(r"[^\W\d]{3}|[^\x00-\u2fff]", text)
    return bool(is_a_word) and (said.role in TIMES or said.role == "pessimistic_time")


def _names_links(text: str) -> bool:
    return len(text) > 3 and (said := read_heading(text)).role in LINKS and not said.strange


def _reads_as_a_header(block: Block) -> bool:
    """Unlike the names of activities, among which a "Design time" may stand."""
    headings = map(read_heading, block)
    known = [said for said in headings if (said.role or said.concepts) and len(said.strange) < 2]
    return 2 * len(known) >= len(block)


def _blocks(grid: Grid, column: int, number: int) -> list[Block]:
    """The rows around this one, and any further down that begin with the same heading."""
    rows = grid.rows[:_MOST_ROWS]
    lines = (n for n, row in enumerate(rows) if row or grid.separator != "|")  # but ruled lines

    def is_filled(n: int) -> bool:
        return filled_count(rows[n][column:]) > 1 or _names_links(text_of(at(rows[n], column)))

    blocks: list[Block] = []
    for filled, run in groupby(lines, is_filled):
        numbers = list(run)
        labels = [text_of(at(rows[n], column)) for n in numbers]
        if filled and (number in numbers or (blocks and labels[0] == next(iter(blocks[0])))):
            for label, n in zip(labels, numbers, strict=True):
                if n == numbers[0] or (label and label == labels[0]):
                    blocks.append({})
                blocks[-1][label if label not in blocks[-1] else f"{label} {n}"] = n
    return blocks


def _turned(grid: Grid, column: int, blocks: list[Block]) -> Grid:
    """`column` holds the headings."""
    first = blocks[0]
    cells = [
        [(block.get(label), across) for label in first]
        for block in blocks
        for across in range(0 if block is first else column + 1, _width(grid, block))
    ]
    rows = [[None if n is None else at(grid.rows[n], c) for n, c in each] for each in cells]
    if rows[column:] and is_empty(rows[column][0]):  # a blank corner stands over the IDs
        rows[column][0] = "Activity"

    def place(row: int, heading: int) -> str:
        line = cells[min(row, len(cells) - 1)]
        number, across = line[min(heading, len(line) - 1)]
        return grid.where(number or 0, across)

    return Grid(grid.sheet, rows, place=place)


def _width(grid: Grid, block: Block) -> int:
    rows = (grid.rows[number] for number in block.values())
    ends = (column + 1 for row in rows for column, cell in enumerate(row) if not is_empty(cell))
    return max(ends, default=0)
