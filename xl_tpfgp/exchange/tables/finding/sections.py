"""One plan in several tables under the same headings: printed in halves, or a sheet a trade."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xl_tpfgp.exchange.cells import at, caseless, text_of
from xl_tpfgp.exchange.spelling.link_kinds import entries_of, names_no_link, without_ending
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.roles import KEYS
from xl_tpfgp.project.problems import note


class _Section(NamedTuple):
    table: Table
    keys: set[str]
    linked_to: set[str]


def with_its_sections(main: Table, others: Sequence[Table]) -> tuple[Table, list[Table]]:
    """And which of the others they are."""
    alike = [each for each in others if _titles(each) == _titles(main)]
    if not (alike and main.header.columns(*KEYS)):
        return main, []
    whole, *rest = (_Section(each, each.keys, _linked_to(each)) for each in (main, *alike))
    used = []
    while part := next((each for each in rest if _goes_on_in(whole, each)), None):
        rest = [each for each in rest if each is not part]
        table = one_under_the_other(whole.table, part.table)
        whole = _Section(table, whole.keys | part.keys, whole.linked_to | part.linked_to)
        used.append(part.table)
    return whole.table, used


def _goes_on_in(main: _Section, other: _Section) -> bool:
    ours, theirs = main.table, other.table
    if not main.keys.isdisjoint(other.keys):
        return False
    if (ours.grid.sheet, ours.header.row) == (theirs.grid.sheet, theirs.header.row):
        return theirs.grid.left > ours.grid.left
    return bool(main.linked_to & other.keys or other.linked_to & main.keys)


def one_under_the_other(main: Table, other: Table) -> Table:
    ours, theirs = main.grid, other.grid
    margin = main.margin - other.margin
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


def _titles(table: Table) -> list[str]:
    return table.header.titles[table.margin :]


def _linked_to(table: Table) -> set[str]:
    columns = table.header.columns("predecessors", "successors")
    texts = {as_whole_number(text_of(at(row, column))) for row in table.body for column in columns}
    entries = (entry for text in texts if not names_no_link(text) for entry in entries_of(text))
    return {without_ending(caseless(entry)) for entry in entries}
