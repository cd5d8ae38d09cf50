"""Headings whose meaning only the other headings show."""

import re

from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import TIMES


def complete_headings(columns: Columns) -> None:
    _lead_times_as_times(columns)
    _amounts_as_costs(columns)


def _lead_times_as_times(columns: Columns) -> None:
    """As buyers call them, in a table with no other."""
    if not any(each.heading.role in TIMES for each in columns.all):
        for column in columns.all:
            if {"lead", "time"} <= column.heading.concepts and not column.stated:
                column.heading = read_heading(re.sub("(?i)lead[ -]?(?=time)", "", column.title))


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
