"""Which rows of two tables are about the same activity."""

import math
from collections import defaultdict
from collections.abc import Callable
from itertools import product
from string import ascii_lowercase
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, at, caseless, is_figure, says_nothing, text_of
from xl_tpfgp.exchange.spelling.ids import short_forms
from xl_tpfgp.exchange.spelling.numbers import as_whole_number, figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, TIMES

Rows = dict[str, list[int]]
"""The grid rows that hold each key."""

_LOOKED_AT = 20  # rows


class Match(NamedTuple):
    own: Rows
    theirs: Rows

    @property
    def shared(self) -> set[str]:
        return self.own.keys() & self.theirs.keys()

    @property
    def is_by_number(self) -> bool:
        return all(map(str.isdecimal, self.shared))


def is_about_the_same(main: Table, other: Table) -> bool:
    match = matching_keys(main, other)
    return match is not None and not differ(main, other, match)


def has_other_times(main: Table, other: Table) -> bool:
    """For the same activities."""
    match = matching_keys(main, other)
    return match is not None and bool(other.header.columns(*TIMES)) and differ(main, other, match)


def matching_keys(main: Table, other: Table) -> Match | None:
    """By the pair of key columns that share the most, if that is most of the other table."""
    ours = [rows for _, rows in _ways_to_call_rows(main)]
    theirs = _ways_to_call_rows(other)
    if other.lists_offers:
        theirs = [(c, rows) for c, rows in theirs if not _counts_the_offers(other, c, rows, main)]
    matches = (Match(own, rows) for own, (_, rows) in product(ours, theirs))
    # Row numbers match by chance.
    best = max(matches, key=lambda each: (len(each.shared), not each.is_by_number), default=None)
    return best if best and len(best.shared) >= max(2, 0.66 * len(best.theirs)) else None


def differ(main: Table, other: Table, match: Match) -> bool:
    """Another exercise has activities A to H too, but not with the same times or names."""
    own, theirs = match
    for role in () if other.lists_offers else ("normal_time", "name", "predecessors"):
        ours, others = main.header.columns(role), other.header.columns(role)
        pairs = [
            (
                at(main.grid.rows[own[key][0]], ours[0]),
                at(other.grid.rows[theirs[key][0]], others[0]),
            )
            for key in (match.shared if ours and others else ())
        ]
        filled = [pair for pair in pairs if not any(map(says_nothing, pair))]
        if role == "normal_time":  # "1w 3d" may be 8
            filled = [(a, b) for a, b in filled if _unit_in(a) == _unit_in(b)]
        if sum(_plain(a) != _plain(b) for a, b in filled) > len(filled) / 2:
            return True
    return False


def _counts_the_offers(offers: Table, column: int, rows: Rows, plan: Table) -> bool:
    """1, 2, 3 or A, B, C beside other labels, under a heading that does not speak of activities."""
    keys = [key for key in rows if len(key) < 3]
    in_turn = keys in ([str(n + 1) for n in range(len(keys))], list(ascii_lowercase[: len(keys)]))
    is_for_all = len(keys) >= sum(any(map(is_figure, row)) for row in plan.body) - 1
    has_labels = any(_holds_words(offers, each) for each in range(len(offers.header.titles)))
    is_named = "activity" in read_heading(offers.header.titles[column]).concepts
    return bool(keys) and in_turn and has_labels and not (is_named or is_for_all)


def _ways_to_call_rows(table: Table) -> list[tuple[int, Rows]]:
    """By each column that may be a key, and then by the codes in it: the D of "D Pour slab"."""
    columns = dict.fromkeys([*table.header.columns(*KEYS), *_unknown_columns(table)])
    ways = product((as_whole_number, _code_in), columns)
    return [(column, _rows_by_key(table, column, key_of)) for key_of, column in ways]


def _unknown_columns(table: Table) -> list[int]:
    """The first ones: with words in them or, in a list of offers, with no measure over them."""
    titles, is_a_list = table.header.titles[: table.margin + 3], table.lists_offers
    return [
        column
        for column, title in enumerate(titles)
        if title and not heading_of(title)
        if _holds_words(table, column) or (is_a_list and not read_heading(title).concepts)
    ]


def _holds_words(table: Table, column: int) -> bool:
    cells = (at(row, column) for row in table.body[:_LOOKED_AT])
    return sum(len(text_of(cell)) > 2 and not is_figure(cell) for cell in cells) > 1


def _rows_by_key(table: Table, column: int, key_of: Callable[[str], str]) -> Rows:
    """An offer with no key is one more for the activity above it."""
    rows, key = defaultdict[str, list[int]](list), ""
    savings = table.header.columns("max_reduction")[:1] if table.lists_offers else []
    saved = 0.0
    for number, row in enumerate(table.body, table.header.row + 1):
        cut = sum(figure_in(at(row, each)) or 0.0 for each in savings)
        goes_on = cut and says_nothing(at(row, column)) and not math.isclose(cut, saved)
        if key := key if goes_on else caseless(key_of(text_of(at(row, column)))):
            rows[key].append(number)
        saved += cut
    return rows


def _code_in(label: str) -> str:
    return next(short_forms(label), "")


def _plain(cell: Cell) -> object:
    figure = figure_in(cell)
    return figure if figure is not None else "".join(filter(str.isalnum, text_of(cell).casefold()))


def _unit_in(time: Cell) -> str:
    """Its first letter. Bare figures pass for days."""
    return next(filter(str.isalpha, text_of(time).lower()), "d")
