"""An outline drawn by moving each name one column further right than its summary's."""

from itertools import takewhile

from xl_tpfgp.exchange.cells import Cell, Indented, Row, at, filled_count, is_empty, is_figure
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import LABEL

_DEEPEST = 6


def with_names_in_one_column(table: Table) -> Table:
    titles = table.header.titles
    for first in range(min(len(titles), 3)):
        later = takewhile(lambda title: not title or _names_a_level(title), titles[first + 1 :])
        most = min(len(list(later)) + 1, _DEEPEST) if _names_a_level(titles[first]) else 0
        if width := next((n for n in range(most, 1, -1) if _are_steps(table, first, n)), 0):
            return _together(table, first, width)
    return table


def _names_a_level(title: str) -> bool:
    heading = read_heading(title.rstrip(" 0123456789"))
    return heading.role in (LABEL, "name", "level") or "phase" in heading.concepts


def _are_steps(table: Table, first: int, width: int) -> bool:
    """One name in each row, beginning at the left, and only words."""
    steps = [cells for row in table.body if filled_count(cells := row[first : first + width])]
    names = (cell for cells in steps for cell in cells if not is_empty(cell))
    return (
        all(filled_count(cells) == 1 for cells in steps)
        and any(filled_count(cells[1:]) for cells in steps)
        and not is_empty(at(steps[0], 0))
        and all(isinstance(cell, str) and not is_figure(cell) for cell in names)
    )


def _together(table: Table, first: int, width: int) -> Table:
    def name(row: Row) -> list[Cell]:
        steps = enumerate(row[first : first + width])
        found = [Indented(str(cell), depth) for depth, cell in steps if not is_empty(cell)]
        return [found[0] if found else None]

    return with_columns(table, first, width, ["Task name"], name)
