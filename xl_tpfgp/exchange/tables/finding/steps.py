"""Prices that rise as more time is saved, in a column or a pair of columns for each step."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, count, pairwise, takewhile

from xl_tpfgp.exchange.cells import Cell, Row, at, says_nothing, text_of
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.heading_rules import SHORTENING, SPEED
from xl_tpfgp.exchange.tables.headings import Heading, read_heading
from xl_tpfgp.exchange.tables.roles import LINKS
from xl_tpfgp.exchange.vocabulary import has_phrase
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted

_ORDINALS = ("first|1st", "second|2nd", "third|3rd", "fourth|4th", "fifth|5th", "sixth|6th")


def with_steps_together(table: Table) -> Table:
    return _with_stages_together(_with_periods_together(table))


def as_steps(
    table: Table, first: int, width: int, price: Heading, steps: Callable[[Row], Row]
) -> Table:
    def cells(row: Row) -> list[Cell]:
        return ["".join(f"{text_of(cell)}; " for cell in steps(row) if not says_nothing(cell))]

    scale = f"{price.scale:.0f}" * (price.scale != 1)
    measures = ", ".join(filter(None, (price.unit, scale)))
    title = f"Crash steps ({measures})" if measures else "Crash steps"
    return with_columns(table, first, width, [title], cells)


def _with_periods_together(table: Table) -> Table:
    """The cost of the first week saved, of the second and so on."""
    titles = table.header.titles
    for start, title in enumerate(titles):
        first = read_heading(title)
        about_crashing = first.concepts & SHORTENING and "cost" in first.concepts
        steps = zip(_ORDINALS, titles[start:], strict=False)
        width = len(list(takewhile(lambda pair: re.search(pair[0], pair[1], re.IGNORECASE), steps)))
        if about_crashing and width > 1:
            break
    else:
        return table
    return as_steps(table, start, width, first, lambda row: row[start : start + width])


def _with_stages_together(table: Table) -> Table:
    """So many days at one rate, and so many more at another."""
    titles, normal = table.header.titles, table.header.columns("normal_time")[:1]
    first = next((c for c in range(len(titles)) if _is_a_stage(titles, c) and c not in normal), 0)
    stages = list(takewhile(lambda column: _is_a_stage(titles, column), count(first, 2)))
    if not normal or len(stages) < 2 or normal[0] in stages:
        return table
    if any(map(table.header.is_answered, range(first, stages[-1] + 2))):
        return table
    rates = [read_heading(titles[each + 1]) for each in stages]
    units = {read_heading(titles[each]).unit for each in (*normal, *stages)} - {None}
    if len(units | {each.unit for each in rates}) > 1 or len({each.scale for each in rates}) > 1:
        return table
    times = [read_heading(titles[each]) for each in stages]
    remain = all(each.role == "crash_time" and "time" in each.concepts for each in times)
    are_saved = all(each.concepts & SPEED and each.role != "crash_time" for each in times)
    if not (remain or (are_saved and has_phrase("further", titles[stages[1]]))):
        return table

    def cuts(row: Row) -> list[float]:
        time, *figures = (figure_in(at(row, each)) or 0.0 for each in (*normal, *stages))
        return _cuts_from(time, figures) if remain else figures

    def fits(row: Row) -> bool:
        return min(cuts(row)) >= 0 and sum(cuts(row)) <= (figure_in(at(row, normal[0])) or 0.0)

    def steps(row: Row) -> Row:
        priced = zip(cuts(row), (text_of(at(row, each + 1)) for each in stages), strict=True)
        return [f"{cut:g} at {rate}" for cut, rate in priced if cut]

    work = [row for row in table.body if figure_in(at(row, normal[0]))]
    if not all(map(fits, work)):
        return table
    message = (
        f"{quoted(titles[stages[1]])} is read as a further step, after {quoted(titles[first])}."
    )
    told = warning(table.grid.where(table.header.row, stages[1]), message)
    table = as_steps(table, first, 2 * len(stages), rates[0], steps)
    return replace(table, problems=[*table.problems, told])


def _is_a_stage(titles: Sequence[str], column: int) -> bool:
    """A time, with a price for each period beside it."""
    if column + 1 >= len(titles):
        return False
    time, rate = read_heading(titles[column]), read_heading(titles[column + 1])
    is_a_rate = {"rate"} < rate.concepts and rate.concepts & {"cost", "currency"}
    is_timed = (time.unit or "time" in time.concepts) and "rate" not in time.concepts
    is_normal = "normal" in time.concepts | rate.concepts
    return bool(is_a_rate and is_timed) and not is_normal and time.role not in LINKS


def _cuts_from(time: float, remaining: list[float]) -> list[float]:
    """A stage that is left blank saves nothing."""
    times = accumulate(remaining, lambda before, left: left or before, initial=time)
    return [round(before - after, 9) for before, after in pairwise(times)]
