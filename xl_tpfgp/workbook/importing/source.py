"""Where the last import came from, to read it again: a file's path, or a paste's cells."""

import re
from functools import partial
from pathlib import Path

from xl_tpfgp.disk import read_file
from xl_tpfgp.exchange.cells import Broken, Cell, Grid, Indented, at, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.looks import Looks
from xl_tpfgp.exchange.tables.table import read_table
from xl_tpfgp.project.problems import InputError, error
from xl_tpfgp.workbook.book import Book
from xl_tpfgp.workbook.inputs.reading import PlanReader
from xl_tpfgp.workbook.named_tables import area_named
from xl_tpfgp.workbook.sources import read_plan

SOURCE, CELLS = "ImportSource", "ImportCells"
"""One row: the path, and a paste's sheet, separator, top, left and looks. And its cells."""

_MOST_ROWS = 2_000  # a longer paste is kept only while a question is open
_SEPARATORS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars"}


def keep_source(book: Book, draft: Draft, path: str | None) -> None:
    source, cells = area_named(book, SOURCE), area_named(book, CELLS)
    if source is None or cells is None:
        return
    grid = None if path else draft.cells
    if grid and len(grid.rows) > _MOST_ROWS and not draft.asks:
        grid = None
    about = (
        [
            grid.sheet,
            _SEPARATORS.get(grid.separator),
            float(grid.top),
            float(grid.left),
            _as_text(grid.looks),
        ]
        if grid
        else []
    )
    book.write(source, [[path, *about]])
    rows = [[_as_typed(cell) for cell in row] for row in grid.rows] if grid else []
    needed = cells.sized(max(len(rows), 1), max([1, *map(len, rows)]))
    book.write(cells.sized(max(cells.height, needed.height), max(cells.width, needed.width)), rows)
    if needed != cells:
        book.define(CELLS, needed)


def kept_source(book: Book) -> PlanReader:
    source, cells = area_named(book, SOURCE), area_named(book, CELLS)
    row = next(iter(book.read(source)), ()) if source else ()
    path, sheet, parted_by, top, left, looks = (text_of(at(row, column)) for column in range(6))
    if path:
        file = Path(str(row[0]))
        return partial(read_plan, read_file(file), file.name)
    if not (cells and sheet and top.isdecimal() and left.isdecimal()):
        message = "There is no import to read again. Click Paste plan or Import plan."
        raise InputError([error("", message)])
    separator = next((mark for mark, name in _SEPARATORS.items() if name == parted_by), "")
    width = cells.width if separator else 0  # a text's rows are as wide as its header
    rows = [[*each, *[None] * (width - len(each))] for each in book.read(cells)]
    grid = Grid(sheet, rows, int(top) or 1, int(left) or 1, separator, looks=_looks_in(looks))
    return partial(read_table, grid)


def _as_typed(cell: Cell) -> Cell:
    if isinstance(cell, Indented):
        return "  " * cell.depth + cell
    return cell.shown if isinstance(cell, Broken) else cell


def _as_text(looks: Looks) -> str:
    """What changes the plan comes first, as a cell holds only so much."""
    merged = (f"R{row}C{column}=R{top}" for (row, column), top in looks.merged.items())
    hidden = (f"hidden:R{row}" for row in sorted(looks.hidden))
    struck = (f"struck:R{row}C{column}" for row, column in sorted(looks.struck))
    return "".join(f"{each}; " for each in (*merged, *hidden, *struck))


def _looks_in(text: str) -> Looks:
    def numbers(pattern: str) -> list[list[int]]:
        found = re.finditer(pattern.replace("#", r"(\d{1,7})") + ";", text)
        return [list(map(int, each.groups())) for each in found]

    return Looks(
        hidden={row for (row,) in numbers("hidden:R#")},
        struck={(row, column) for row, column in numbers("struck:R#C#")},
        merged={(row, column): top for row, column, top in numbers("R#C#=R#")},
    )
