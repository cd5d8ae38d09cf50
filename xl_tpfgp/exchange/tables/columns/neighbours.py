"""Headings whose meaning only the other headings show."""

import operator
import re

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import holds
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import TIMES

_ENDS_IN_MIN = re.compile(r"[(_]min\.?\)?$", re.IGNORECASE)


def complete_headings(columns: Columns) -> None:
    _lead_times_as_times(columns)
    _min_as_minutes(columns)
    _amounts_as_costs(columns)


def _lead_times_as_times(columns: Columns) -> None:
    """As buyers call them. Only a plain one beside another time may be that of a link."""
    times = [each for each in columns.all if each.heading.role in TIMES and each.heading.rank]
    for column in (
        c for c in columns.all if {"lead", "time"} <= c.heading.concepts and not c.stated
    ):
        is_plain = not (column.heading.strange or column.heading.concepts & {"crash", "cut"})
        if not is_plain or all(_may_shorten(each, column) for each in times):
            column.heading = read_heading(re.sub("(?i)lead[ _-]?(?=time)", "", column.title))


def _may_shorten(column: Column, time: Column) -> bool:
    return bool(column.heading.strange) and holds(
        operator.le, column.figures, time.figures, share=1
    )


def _min_as_minutes(columns: Columns) -> None:
    """It is a minimum only where there is a longer time."""
    unsure = [each for each in columns.all if _ENDS_IN_MIN.search(each.title) and not each.stated]
    times = [
        each
        for each in columns.all
        if each.is_numeric and each not in unsure and each is not columns.leftmost
        if each.heading.role in TIMES or not (each.heading.role or each.heading.concepts)
    ]
    for column in (each for each in unsure if not each.heading.concepts & {"crash", *MONEY}):
        if not any(holds(operator.le, column.figures, each.figures, share=0.5) for each in times):
            column.heading = read_heading(_ENDS_IN_MIN.sub(" time (minutes)", column.title))


def _amounts_as_costs(columns: Columns) -> None:
    """A normal and a crash amount are money, where the times have columns of their own."""
    amounts = [
        column
        for side in ("normal", "crash")
        for column in columns.all
        if column.heading.concepts == {side, "amounts"} and not column.stated
    ]
    if len(amounts) == 2 and any(
        each.heading.role in TIMES for each in columns.all if each not in amounts
    ):
        for column in amounts:
            column.heading = read_heading(f"{column.title} cost")
