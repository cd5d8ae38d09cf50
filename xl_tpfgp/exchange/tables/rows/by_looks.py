"""What merged, hidden, struck and annotated cells mean for a table's rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from openpyxl.utils import column_index_from_string

from xl_tpfgp.exchange.cells import Grid, at, is_empty, text_of
from xl_tpfgp.exchange.looks import Position
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line, labels_of
from xl_tpfgp.project.problems import Problem, warning

# A merged time or cost could be that of each row, or of all together.
_SHARED = {"predecessors", "successors", "link_type", "lag", "from_event", "to_event"}
_SHARED |= {"start", "finish", "group", "calendar", "unit"}
_ADDRESS = re.compile(r"(.*!)([A-Z]+)(\d+)", re.DOTALL)


def fill_merged_cells(body: Body, sheets: Sequence[Grid]) -> None:
    """Each activity beside a merged cell has its value."""
    merging = [sheet for sheet in sheets if sheet.looks.merged]
    key = body.columns.first("id", "name")
    for line in body.lines if merging else ():
        if key and is_empty(at(line.cells, key.index)):
            continue  # more of the activity above
        for column in body.columns.read_as(*_SHARED):
            for sheet, position in _source(body, line, column.index, merging):
                if top := sheet.looks.merged.get(position):
                    line.put(column.index, sheet.cell_at((top, position[1])))


def doubtful_rows(body: Body, sheets: Sequence[Grid]) -> Iterator[Problem]:
    """People hide and strike out work that is done, and also work that is dropped."""
    sheets = [sheet for sheet in sheets if sheet.looks.hidden or sheet.looks.struck]
    hidden, struck = list[Line](), list[Line]()
    for line in body.lines if sheets else ():
        columns = (c for c in body.columns.index.values() if not is_empty(at(line.cells, c)))
        cells = [each for column in columns for each in _source(body, line, column, sheets)]
        hidden += [line] * any(row in sheet.looks.hidden for sheet, (row, _) in cells)
        struck += [line] * any(position in sheet.looks.struck for sheet, position in cells)
    for lines, how in ((hidden, "hidden"), (struck, "struck through")):
        if lines:
            labels = labels_of(lines)
            message = f"What is {how} is read like the rest: {labels}."
            yield warning(body.where(lines[0]), f"{message} Delete what is no longer in the plan.")


def comments_on(body: Body, sheets: Sequence[Grid]) -> Iterator[tuple[Line, str, str]]:
    """With the place and the text of each."""
    sheets = [sheet for sheet in sheets if sheet.looks.comments]
    for line, column in product(body.lines if sheets else (), body.columns.all):
        for sheet, position in _source(body, line, column.index, sheets):
            if text := text_of(sheet.looks.comments.get(position)):
                yield line, body.grid.where(line.number, column.index), text


def _source(
    body: Body, line: Line, column: int, sheets: Sequence[Grid]
) -> list[tuple[Grid, Position]]:
    """Where the cell stood before the table was reshaped, if on one of these sheets."""
    found = _ADDRESS.fullmatch(body.grid.where(line.number, column))
    return [
        (sheet, (int(found[3]), column_index_from_string(found[2])))
        for sheet in sheets
        if found and sheet.prefix == found[1]
    ]
