"""Two rows for each activity: one normal and one crashed, or one planned and one actual."""

from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, at, is_empty, text_of
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import PRICES
from xl_tpfgp.exchange.vocabulary import concepts_in
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted

_SAMPLE = 40


def with_paces_side_by_side(table: Table) -> Table:
    header = table.header
    times, costs = header.columns("normal_time"), header.columns("normal_cost")
    if len(times) != 1 or header.columns("crash_time") or (pace := _pace_column(table)) is None:
        return table
    moved = {f"Crash {header.titles[column]}": column for column in (*times, *costs[:1])}
    if any(read_heading(title).role not in ("crash_time", "crash_cost") for title in moved):
        return table
    width = max(len(header.titles), *map(len, table.body))
    rows: list[list[Cell]] = [list(row) for row in table.grid.rows]
    for number in range(header.row + 2, len(rows)):
        row, above = rows[number], rows[number - 1]
        if _pace(at(row, pace)) == "crash" and _pace(at(above, pace)) == "normal":
            above += [None] * (width - len(above)) + [at(row, each) for each in moved.values()]
            for column in header.columns(*PRICES):
                above[column] = at(row, column) if is_empty(above[column]) else above[column]
            rows[number] = []

    def place(row: int, column: int) -> str:
        if column < width:
            return table.grid.where(row, column)
        return table.grid.where(row + (row > header.row), [*moved.values()][column - width])

    titles = [*header.titles, *[""] * (width - len(header.titles)), *moved]
    grid = replace(table.grid, rows=rows, place=place)
    return replace(table, grid=grid, header=header._replace(titles=titles))


def without_actual_rows(table: Table) -> Table:
    for column in range(len(table.header.titles)):
        words = list(filter(None, (text_of(at(row, column)) for row in table.body[:_SAMPLE])))
        take_turns = len(words) > 3 and words[2:] == words[:-2]
        said = list(map(concepts_in, words[:2])) if take_turns else []
        if said == [{"planned"}, {"actual"}] or (take_turns and words[:2] == ["P", "A"]):
            rows = [() if text_of(at(row, column)) == words[1] else row for row in table.body]
            grid = replace(table.grid, rows=[*table.grid.rows[: table.header.row + 1], *rows])
            skipped = warning(table.where, f"The rows marked {quoted(words[1])} are not read.")
            table = replace(table, grid=grid, problems=[*table.problems, skipped])
            return with_columns(table, column, 1, [""], lambda _: [None])
    return table


def _pace_column(table: Table) -> int | None:
    for column in range(len(table.header.titles)):
        words = {text_of(at(row, column)) for row in table.body[:_SAMPLE]} - {""}
        if len(words) == 2 and set(map(_pace, words)) == {"normal", "crash"}:
            return column
    return None


def _pace(cell: Cell) -> str:
    text = text_of(cell)
    said = concepts_in(text) if text[:1].isalpha() else frozenset[str]()
    return next((each for each in ("normal", "crash") if each in said), "")
