"""Two figures with a dash where a time belongs: an estimate's two ends, or when the work runs."""

import re
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, Row, at, says_nothing, text_of
from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import measures_of, read_heading
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, TIMES
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.problems import warning

_FIGURE, _WORD = r"(\d{1,3}(?:[.,]\d\d?)?)", r"([^\W\d]{1,12})\.?"
_RANGE = re.compile(
    rf"~?(?:{_WORD} ?)?{_FIGURE}(?: ?(?:[-–—~～]|\.\.|to|bis|a|à) ?(?:\1 ?)?{_FIGURE})?"
    r"(?: ?([^\W\d][^\d(]{0,20}))?"
)


class Range(NamedTuple):
    """Its unit stands `before` it, as in "Weeks 3-4", or `after` it, as in "3-4 weeks"."""

    before: str
    low: float
    high: float
    after: str
    has_two_ends: bool


def with_ranges_apart(table: Table) -> Table:
    table = _with_two_ends_together(table)
    times = table.header.columns("normal_time")
    if len(times) != 1:
        return table
    cells = (at(row, times[0]) for row in table.body)
    found = [_range_in(cell) for cell in cells if not says_nothing(cell)]
    ranges = [each for each in found if each]
    title, counted = table.header.titles[times[0]], {time_unit_named(r.before) for r in ranges}
    if len(counted) == 1 and (unit := counted.pop()):
        return _as_starts_and_ends(table, times[0], f" ({unit})")
    heading, has_ranges = read_heading(title), any(each.low < each.high for each in ranges)
    if any(each.after for each in ranges) or not _follow_on(ranges):
        return _as_estimates(table, times[0]) if has_ranges else table
    # Under "Duration", 1-2, 2-4, 4-5 could be either. Under "Week", even 1, 2, 4 say when.
    rising = [each.low for each in ranges] == sorted(each.low for each in ranges)
    says_when = has_ranges or (rising and len(ranges) > 3 and cell_says("one_period", title))
    if says_when and "time" not in heading.concepts:
        return _as_starts_and_ends(table, times[0], measures_of(heading)[0])
    return table


def _with_two_ends_together(table: Table) -> Table:
    """A low and a high estimate side by side, in a table with no other time and no prices."""
    header = table.header
    if header.columns(*TIMES, *PRICES, *SHORT_TIMES):
        return table
    for column, (low, high) in enumerate(pairwise(map(read_heading, header.titles))):
        are_ends = "low" in low.concepts and low.concepts ^ high.concepts == {"low", "high"}
        if are_ends and low.unit and not low.concepts & MONEY:
            title = f"Duration ({low.unit})"
            return with_columns(table, column, 2, [title], partial(_from_low_to_high, column))
    return table


def _from_low_to_high(column: int, row: Row) -> list[Cell]:
    ends = (text_of(cell) for cell in row[column : column + 2] if not says_nothing(cell))
    return ["–".join(ends) or None]


def _range_in(cell: Cell) -> Range | None:
    found = _RANGE.fullmatch(text_of(cell))
    if found is None:
        return None
    low, high = (float(each.replace(",", ".")) for each in (found[2], found[3] or found[2]))
    return Range(found[1] or "", low, high, found[4] or "", bool(found[3])) if low <= high else None


def _follow_on(ranges: list[Range]) -> bool:
    """As the bars of a chart do."""
    steps = [later.low - earlier.low for earlier, later in pairwise(ranges)]
    rises = sum(step > 0 for step in steps) > 3 * sum(step < 0 for step in steps)
    return rises and ranges[0].low <= 1


def _as_starts_and_ends(table: Table, column: int, unit: str) -> Table:
    if table.header.columns("start", "finish"):
        return table

    def ends(row: Row) -> list[Cell]:
        found = _range_in(cell := at(row, column))
        return [found.low, found.high] if found else [cell, None]

    return with_columns(table, column, 1, [f"Start{unit}", f"Finish{unit}"], ends)


def _as_estimates(table: Table, column: int) -> Table:
    header = table.header
    if header.columns("optimistic_time", "likely_time", "pessimistic_time"):
        return table
    if header.columns(*PRICES) and not header.columns(*SHORT_TIMES):  # the low end may be bought
        return table

    def estimates(row: Row) -> list[Cell]:
        found = _range_in(cell := at(row, column))
        if not found or found.before or not found.has_two_ends:
            return [cell, None, None]
        figures = ((found.low + found.high) / 2, found.low, found.high)
        return [f"{each:.4f} {found.after}" if found.after else each for each in figures]

    unit = measures_of(read_heading(header.titles[column]))[0]
    titles = [header.titles[column], f"Optimistic time{unit}", f"Pessimistic time{unit}"]
    table = with_columns(table, column, 1, titles, estimates)
    message = "Where a time is a range, its middle is planned on, and its ends count for the risk."
    place = table.grid.where(header.row, column)
    return replace(table, problems=[*table.problems, warning(place, message)])
