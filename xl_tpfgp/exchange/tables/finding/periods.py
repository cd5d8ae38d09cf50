"""Times that are counted: a bar chart's starts and ends in days or weeks, or seconds."""

import re
from dataclasses import replace
from functools import partial

from xl_tpfgp.exchange.cells import Cell, Row, at, is_figure, says_nothing, text_of
from xl_tpfgp.exchange.spelling.durations import numbered_period
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, OURS, TIMES
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-4]):([0-5]\d)(?::00)?")
_WHOLE = re.compile("[0-9]{1,9}")


def with_periods_as_figures(table: Table) -> Table:
    """The 3 of "Week 3" or "W3", with the unit in the heading."""
    for column in table.header.columns("start", "finish"):
        cells = (at(row, column) for row in table.body[:500])
        texts = (text_of(cell) for cell in cells if not says_nothing(cell))
        found = [
            _period_in(text, table.header.titles[column])
            for text in texts
            if text != table.header.titles[column]
        ]
        units = {each[1] if each else None for each in found}
        if len(units) == 1 and (unit := units.pop()):
            title = f"{table.header.titles[column]} ({unit})"
            table = with_columns(table, column, 1, [title], partial(_its_number, column, title))
    return table


def _period_in(text: str, title: str) -> tuple[str, TimeUnit] | None:
    """Under "Start month", M3 is one too."""
    unit, lettered = read_heading(title).unit, re.fullmatch(r"[A-Z](\d{1,3})", text)
    return numbered_period(text) or ((lettered[1], unit) if lettered and unit else None)


def _its_number(column: int, title: str, row: Row) -> list[Cell]:
    found = _period_in(text_of(cell := at(row, column)), title)
    return [found[0] if found else cell]


def with_seconds_as_hours(table: Table) -> Table:
    """As ticket systems export their estimates: bare, and each a whole number of quarter hours."""
    columns = table.header.columns("normal_time", "remaining_time")
    columns = [column for column in columns if _holds_seconds(table, column)]
    if not columns or not set(table.header.columns("normal_time")) <= set(columns):
        return table
    titles = table.header.titles
    for column in columns:
        table = with_columns(table, column, 1, [titles[column]], partial(_in_hours, column))
    message = f"The times under {quoted(titles[columns[0]])} are read as seconds."
    return replace(table, problems=[*table.problems, warning(table.where, message)])


def _holds_seconds(table: Table, column: int) -> bool:
    texts = {text_of(at(row, column)) for row in table.body if not says_nothing(at(row, column))}
    heading = read_heading(table.header.titles[column])
    if (
        heading.unit
        or (heading.role, heading.rank) == ("normal_time", OURS)
        or not all(map(_WHOLE.fullmatch, texts))
    ):
        return False
    return all(int(text) % 900 == 0 for text in texts) and max(map(int, texts), default=0) >= 3600


def _in_hours(column: int, row: Row) -> list[Cell]:
    seconds = figure_in(at(row, column))
    return [None if seconds is None else f"{seconds / 3600:.2f} h"]


def with_lengths(table: Table) -> Table:
    """A bar chart that has no durations, and counts its starts and ends in periods."""
    starts, ends = table.header.columns("start"), table.header.columns("finish")
    times = (read_heading(table.header.titles[each]) for each in table.header.columns(*TIMES))
    if not (starts and ends) or any(each.rank or each.unit for each in times):  # "Estimate" is none
        return table

    labels = (at(row, key) for key in table.header.columns(*KEYS)[:1] for row in table.body)
    keys = list(filter(None, map(text_of, labels)))
    if table.header.columns(*LINKS) and len(set(keys)) < len(keys):  # a model's constraints
        return table

    def bar(row: Row) -> tuple[float, float] | None:
        start, end = (figure_in(at(row, each[0])) for each in (starts, ends))
        return (
            (start, end) if start is not None and end is not None and start <= end < 5000 else None
        )

    rows = [row for row in table.body[:500] if not says_nothing(at(row, starts[0]))]
    bars = list(filter(None, map(bar, rows)))
    if len(bars) <= 0.8 * len(rows):
        return table
    inclusive = all(start >= 1 and start.is_integer() and end.is_integer() for start, end in bars)
    unit = read_heading(table.header.titles[ends[0]]).unit

    def length(row: Row) -> list[Cell]:
        return [
            found[1] - found[0] + inclusive if (found := bar(row)) else _if_worded(at(row, ends[0]))
        ]

    table = with_columns(table, ends[0], 1, [f"Duration ({unit})" if unit else "Duration"], length)
    message = f"No times are given, so each is its end less its start{', plus 1' * inclusive}."
    return replace(table, problems=[*table.problems, warning(table.where, message)])


def _if_worded(cell: Cell) -> Cell:
    """Words stay, to be named as a fault."""
    return None if is_figure(cell) else cell


def with_clock_lengths(table: Table) -> Table:
    """A day's running order, whose starts and ends are times of day with no date."""
    starts, ends = table.header.columns("start"), table.header.columns("finish")
    if not (starts and ends and table.header.columns(*LINKS)):
        return table
    pairs = [(at(row, starts[0]), at(row, ends[0])) for row in table.body if row]
    clocks = [_hour_of(cell) for pair in pairs for cell in pair if not says_nothing(cell)]
    if len(clocks) < 4 or None in clocks:
        return table

    def length(row: Row) -> list[Cell]:
        start, end = (_hour_of(at(row, each[0])) for each in (starts, ends))
        return [None if start is None or end is None else round((end - start) % 24, 9)]

    is_timed = table.header.columns(*TIMES)
    if not is_timed:
        table = with_columns(table, ends[0], 1, ["Duration (hours)"], length)
    for column in (starts[0], ends[0]) if is_timed else starts[:1]:
        table = with_columns(table, column, 1, [""], lambda _: [None])
    given = "are not read" if is_timed else "give only the hours that each activity takes"
    message = f"Starts and ends with no date {given}. The links decide when work starts."
    return replace(table, problems=[*table.problems, warning(table.where, message)])


def _hour_of(cell: Cell) -> float | None:
    found = _TIME_OF_DAY.fullmatch(text_of(cell))
    return int(found[1]) + int(found[2]) / 60 if found else None
