"""Roles for columns whose headings say too little, or that have none, by what they hold."""

import operator
import re
from itertools import pairwise

from xl_tpfgp.exchange.spelling.arrows import arrow_in
from xl_tpfgp.exchange.spelling.durations import time_unit_named, unit_or_its_kind
from xl_tpfgp.exchange.tables.columns.by_dates import (
    earlier_date_as_start,
    guess_the_time_by_dates,
    later_date_as_finish,
    pass_over_estimated_hours,
    unnamed_dates_as_ends,
    weigh_times_against_dates,
)
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.cost_parts import add_up_normal_costs
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, holds, typical
from xl_tpfgp.exchange.tables.columns.keys import are_arrows
from xl_tpfgp.exchange.tables.columns.rival_times import could_be_the_time, prefer_a_fuller_time
from xl_tpfgp.exchange.tables.columns.three_estimates import settle_three_estimates
from xl_tpfgp.exchange.tables.columns.worked_schedule import time_between_ends
from xl_tpfgp.exchange.tables.roles import LINKS, SHORT_TIMES, TIMES

_WITH_UNIT = re.compile(r"\d[\d.,]* ?([^\W\d_]{1,12})\.?( ?\d.*)?\??")
_MONEY = re.compile(r"[$€£¥₹]")
_ABOUT_ARROWS = {"event", "activity", "id", "number"}


def fill_gaps(columns: Columns) -> None:
    settle_three_estimates(columns)
    _options_or_not(columns)
    if not columns.first(*LINKS, *SHORT_TIMES):  # "Original" is a time only among other signs
        for column in columns.read_as("normal_time"):
            column.role = column.role if column.heading.rank else ""
    for column in columns.free if not columns.first("unit") else ():
        beside_times = columns.all[column.index - 1].role == "normal_time"
        if beside_times or (not column.title and columns.header.row < 0):
            is_unit = unit_or_its_kind if beside_times and column.title else _is_unit
            column.role = "unit" if column.mostly(is_unit, 1) else ""
    if columns.header.row < 0:
        _ms_project_copy(columns)
    pass_over_estimated_hours(columns)
    if not columns.first(*TIMES):
        unnamed_dates_as_ends(columns)
        earlier_date_as_start(columns)
        later_date_as_finish(columns)
        _times(columns)
    else:
        prefer_a_fuller_time(columns)
    _arrows_beside_ids(columns)
    weigh_times_against_dates(columns)
    add_up_normal_costs(columns)
    _starts_that_are_events(columns)
    _starts_in_periods(columns)


def _options_or_not(columns: Columns) -> None:
    """Numbered times are options only beside numbered costs. A lone pair beside the normal time
    are MS Project's custom fields, with the crash data."""
    roles = {column.heading.role for column in columns.all}
    time, custom = columns.first("normal_time"), columns.read_as("duration_1", "cost_1")
    is_alone = "duration_2" not in roles and not columns.first(*SHORT_TIMES)
    if time and is_alone and (short := columns.first("duration_1")) and not short.stated:
        for column in custom if holds(operator.le, short.figures, time.figures) else ():
            column.guess("crash_time" if column is short else "crash_cost")
    for kind, other in (("duration", "cost"), ("cost", "duration")):
        numbered = [c for c in columns.all if re.fullmatch(rf"{kind}_\d+", c.role) and not c.stated]
        if not any(role.startswith(f"{other}_") for role in roles):
            for column in numbered:
                column.role = ""


def _ms_project_copy(columns: Columns) -> None:
    for column, role in zip(
        [c for c in columns.free if c.is_dated], ("start", "finish"), strict=False
    ):
        column.role = role
    for column in columns.free:
        if column.mostly(re.compile(r"\d+ ?%").fullmatch):
            column.role = "complete"
        elif column.mostly(_has_unit) and not columns.first("normal_time"):
            column.guess("normal_time")
        elif column.mostly(re.compile(r"\d+ ?([FS]{2}.*)?([,;].*)?").fullmatch) and (
            columns.first("normal_time") and not columns.first(*LINKS, "id")
        ):
            column.guess("predecessors")
    money = [column for column in columns.free if column.mostly(_MONEY.search)]
    if len(money) == 1:
        money[0].guess("normal_cost")


def _is_unit(text: str) -> bool:
    return len(text) > 2 and time_unit_named(text) is not None


def _has_unit(text: str) -> bool:
    match = _WITH_UNIT.fullmatch(text)
    return bool(match and time_unit_named(match[1]))


def _times(columns: Columns) -> None:
    """Where no heading names the durations."""
    if columns.first("start") and columns.first("finish"):
        guess_the_time_by_dates(columns)
        return
    numeric = [c for c in columns.spare_figures if not c.heading.concepts & {"cost", "currency"}]
    numeric = [c for c in numeric if not c.mostly(lambda text: text[0] == "#")]  # tickets
    if sum(each.is_dated for each in columns.all) > 1:
        numeric = [each for each in numeric if typical(each.figures) < 10 * LEAST_SUM]
    if (
        not numeric
        and len(estimates := columns.read_as("optimistic_time", "pessimistic_time")) == 1
    ):
        estimates[0].guess("normal_time")
        return
    if (
        not numeric
        and columns.first("optimistic_time")
        and (worst := columns.first("pessimistic_time"))
    ):
        worst.ask("is one of two estimates, with no likely time between them", "normal_time")
        return
    with_units = [column for column in numeric if column.mostly(_has_unit)]
    if not with_units and (short := columns.first("crash_time")) and short.heading.unit:
        with_units = [each for each in numeric if each.heading.unit == short.heading.unit]
    linked = columns.first(*LINKS) or _holds_arrows(columns)
    headed = [c for c in columns.free if c.heading.role == "normal_time" and not c.heading.strange]
    if headed and not numeric:  # so that its cells are named as faulty
        headed[0].role = "normal_time"
    elif len(with_units) == 1 or (len(numeric) == 1 and linked and not columns.first("crash_time")):
        (with_units or numeric)[0].guess("normal_time")
    elif linked and (worked := time_between_ends(numeric, columns)):
        worked.guess("normal_time")
    elif numeric and columns.first("id", "name", "from_event"):
        if not (order := _textbook_order(numeric)):
            numeric.sort(key=lambda each: not could_be_the_time(each, columns))
        for column, role in zip(numeric, order or ["normal_time"], strict=False):
            if order and linked and not column.title:
                column.guess(role)
            else:
                column.ask("has no heading that is known", role, "")
    elif columns.first("id", "name", "from_event"):
        _last_resort(columns)


def _last_resort(columns: Columns) -> None:
    """Effort, or an arrow's weight, is no time, but some tables have no other."""
    figures = [c for c in columns.free if c.is_numeric and not c.is_dated]
    if not figures or any(each.heading.role in TIMES for each in columns.all):
        return
    column = next((each for each in figures if each.heading.unit), figures[0])
    if "effort" in column.heading.concepts and (column.heading.unit or column.mostly(_has_unit)):
        column.take_for("normal_time", "is read as the time, as if one person did each")
    else:
        column.ask("is all that could be the durations", "normal_time", "")


def _arrows_beside_ids(columns: Columns) -> None:
    if columns.first(*LINKS) or _holds_arrows(columns) or not columns.first("id", "name"):
        return
    for column in (*columns.read_as("name"), *columns.free):
        if column.mostly(arrow_in) and column.heading.concepts <= _ABOUT_ARROWS:
            column.take_for("arrow")
            return


def _holds_arrows(columns: Columns) -> bool:
    key = columns.first("id", "name")
    return bool(key and key.mostly(arrow_in))


def _textbook_order(numeric: list[Column]) -> list[str] | None:
    """Two times that fall and two costs that rise, in either of the usual orders."""
    if len(numeric) < 4:
        return None
    for order in ((0, 1, 2, 3), (0, 2, 1, 3)):
        time, short, cost, dear = (numeric[position].figures for position in order)
        fits = holds(lambda t, s, c, d: s <= t and c <= d, time, short, cost, dear, share=1)
        if fits and typical(cost) > typical(time) and typical(short) >= typical(time) / 2:
            roles = ("normal_time", "crash_time", "normal_cost", "crash_cost")
            return [roles[order.index(position)] for position in range(4)]
    return None


def _starts_that_are_events(columns: Columns) -> None:
    """A Start and an End that join up like arrows, and are not a duration apart."""
    time = columns.first(*TIMES)
    for pair in pairwise(columns.spare_figures) if time and not columns.first(*LINKS) else ():
        if time and [each.heading.role for each in pair] == ["start", "finish"]:
            figures = (pair[0].figures, time.figures, pair[1].figures)
            bars = holds(
                lambda start, length, end: 0 <= start + length - end <= 1, *figures, share=0.6
            )
            if not bars and are_arrows([*pair, time]):
                pair[0].guess("from_event")
                pair[1].guess("to_event")


def _starts_in_periods(columns: Columns) -> None:
    """A bar chart that counts its starts in days or weeks, and has no links."""
    if columns.first(*LINKS, "start", *SHORT_TIMES) or _holds_arrows(columns):
        return
    starts = [column for column in columns.spare_figures if column.heading.role == "start"]
    if starts and columns.first(*TIMES):
        starts[0].role = "start"
