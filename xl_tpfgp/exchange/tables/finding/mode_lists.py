"""An activity's options within cells: (6, 1000), (5, 1200), or {6, 5} beside {1000, 1200}."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations

from xl_tpfgp.exchange.cells import Cell, Row, at, is_blank_row, says_nothing, text_of
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import option_titles, read_heading

_PAIR = re.compile(r"[(\[]([^()\[\],;]+)[,;] ?([^()\[\];]+)[)\]]")
_LIST = re.compile(r"[{\[](.*)[}\]]")
_MOST_OPTIONS = 20

Ways = list[tuple[str, str]]
"""Each a time and a cost."""


def with_listed_options(table: Table) -> Table:
    for column, title in enumerate(table.header.titles):
        words = (read_heading(word).concepts for word in re.findall(r"\w+", title))
        nouns = [noun for said in words for noun in said & {"time", "cost"}]
        if sorted(nouns) == ["cost", "time"]:
            table = _from_pairs(table, column, cost_first=nouns[0] == "cost")
        elif nouns == ["time"] and "cost" in _concepts_after(table, column):
            table = _from_lists(table, column)
        if table.header.titles[column] != title:
            break
    return table


def _concepts_after(table: Table, column: int) -> frozenset[str]:
    return read_heading(text_of(at(table.header.titles, column + 1))).concepts


def _from_pairs(table: Table, column: int, *, cost_first: bool) -> Table:
    """In one cell, or in several under one heading."""
    titles = table.header.titles
    titled = (each for each in range(column + 1, len(titles)) if titles[each])
    width = next(titled, max(map(len, table.body), default=0)) - column

    def ways(row: Row) -> Ways:
        pairs = _PAIR.findall(" ".join(map(text_of, row[column : column + width])))
        return [(b, a) if cost_first else (a, b) for a, b in pairs]

    return _as_options(table, column, width, (titles[column],) * 2, ways)


def _from_lists(table: Table, column: int) -> Table:
    def ways(row: Row) -> Ways:
        found = (_LIST.fullmatch(text_of(at(row, each))) for each in (column, column + 1))
        times, costs = (re.split("; ?|, ", each[1]) if each else [] for each in found)
        return list(zip(times, costs, strict=True)) if len(times) == len(costs) else []

    return _as_options(table, column, 2, table.header.titles[column : column + 2], ways)


def _as_options(
    table: Table, first: int, width: int, titles: Sequence[str], ways: Callable[[Row], Ways]
) -> Table:
    """Only where every activity has some, and shorter ones cost more."""
    work = [row for row in table.body if not is_blank_row(row[:first])]
    found = [ways(row) for row in work if not says_nothing(at(row, first))]
    count = max(map(len, found), default=0)
    if not (1 < count <= _MOST_OPTIONS and all(found) and any(map(_trade_off, found))):
        return table

    def cells(row: Row) -> list[Cell]:
        figures = [each for way in ways(row) for each in way]
        return [at(figures, place) for place in range(2 * count)]

    names = [name for n in range(1, count + 1) for name in option_titles(n, *titles)]
    return with_columns(table, first, width, names, cells)


def _trade_off(ways: Ways) -> bool:
    figures = [(figure_in(time) or 0.0, figure_in(cost) or 0.0) for time, cost in ways]
    return any((a[0] - b[0]) * (a[1] - b[1]) < 0 for a, b in combinations(figures, 2))
