"""One plan in several tables under the same headings: printed in halves, or a sheet a trade."""

import re
from collections.abc import Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import at, caseless, text_of
from xl_tpfgp.exchange.spelling.link_kinds import entries_of, names_no_link
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.roles import KEYS
from xl_tpfgp.project.problems import note

_TYPE_AND_LAG = re.compile(r"(?:(?<=\d)|[ :]+)[fs]{2}\b.*| ?\+.*")


def with_its_sections(main: Table, others: Sequence[Table]) -> tuple[Table, list[Table]]:
    """And which of the others they are."""
    if not main.header.columns(*KEYS):
        return main, []
    alike = [each for each in others if _titles(each) == _titles(main)]
    used: list[Table] = []
    while section := next((each for each in alike if _goes_on_in(main, each)), None):
        alike = [each for each in alike if each is not section]
        main = _one_under_the_other(main, section)
        used.append(section)
    return main, used


def _goes_on_in(main: Table, other: Table) -> bool:
    ours, theirs = _keys(main), _keys(other)
    if not ours.isdisjoint(theirs):
        return False
    level = (main.grid.sheet, main.header.row) == (other.grid.sheet, other.header.row)
    if level:
        return other.grid.left > main.grid.left
    return bool(_linked_to(main) & theirs or _linked_to(other) & ours)


def _one_under_the_other(main: Table, other: Table) -> Table:
    ours, theirs = main.grid, other.grid
    margin = _margin(main) - _margin(other)
    more = [row and [*[None] * margin, *row[max(-margin, 0) :]] for row in other.body]
    shift = len(ours.rows) - other.header.row - 1

    def place(row: int, column: int) -> str:
        later = row >= len(ours.rows)
        return (
            theirs.where(row - shift, max(column - margin, 0)) if later else ours.where(row, column)
        )

    joined = note(other.where, f"This table is read as a part of the one at {main.where}.")
    grid = replace(ours, rows=[*ours.rows, *more], place=place)
    return Table(grid, main.header, [*main.problems, *other.problems, joined])


def _margin(table: Table) -> int:
    return next((column for column, title in enumerate(table.header.titles) if title), 0)


def _titles(table: Table) -> list[str]:
    return table.header.titles[_margin(table) :]


def _keys(table: Table) -> set[str]:
    column = table.header.columns(*KEYS)[0]
    return {caseless(as_whole_number(text_of(at(row, column)))) for row in table.body} - {""}


def _linked_to(table: Table) -> set[str]:
    columns = table.header.columns("predecessors", "successors")
    texts = {as_whole_number(text_of(at(row, column))) for row in table.body for column in columns}
    entries = (entry for text in texts if not names_no_link(text) for entry in entries_of(text))
    return {_TYPE_AND_LAG.sub("", caseless(entry)) for entry in entries}
