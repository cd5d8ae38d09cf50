"""Whether a column of figures holds times or money, whatever its heading calls them."""

import re

from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.columns.figures import typical
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES

_NO_INPUT = {"chosen", "actual", "indirect", "penalty", "late", "early", "date", "id"}
_NO_INPUT |= {
    "result",
    "start",
    "finish",
    "lag",
    "lead",
    "delay",
    "buffer",
    "effort",
    "before",
    "next",
}
_MAY_QUALIFY = {"revised", "crew", "phase", "sort", "quantity"}  # "Cost with a second crew"
_WEAK_ROLES = {"", "normal_time", "remaining_time", "normal_cost", "running_cost"}
_WEAK_ROLES |= {"optimistic_time", "duration_", "cost_", *PRICES, *SHORT_TIMES}
_TIMED = {"time", "odd_unit", *UNITS}
_AFTER_A_FIGURE = re.compile(r"\d ?([^\W\d_]+)")
_FAR_MORE = 4  # times the typical duration


def is_an_amount(column: Column) -> bool:
    """That could be a time or a cost of the work, as far as its role and its words go."""
    said = column.heading.concepts
    if column.is_built_up:
        return not column.explained and not said & _NO_INPUT
    if "other" in said and not (
        said & _MAY_QUALIFY and said & {*_TIMED, *MONEY, "total", "amounts", "extra"}
    ):
        return False
    is_weak = column.role.rstrip("0123456789") in _WEAK_ROLES and not column.explained
    is_read = bool(column.role) and not column.heading.strange
    return is_weak and has_figures(column) and (is_read or not said & _NO_INPUT)


def has_figures(column: Column) -> bool:
    """Most rows may have words such as "cannot" in their place."""
    figures = sum(each is not None for each in column.figures)
    is_numeric = column.is_numeric or (figures > 1 and len(set(column.texts)) < figures + 4)
    return is_numeric and not column.is_dated


def says_money(column: Column) -> bool:
    said = column.heading
    is_a_symbol = said.concepts == {"currency"} and len(column.title) == 2  # TL, or "tiempo límite"
    by_heading = said.scale > 1 or bool(said.concepts & MONEY and said.role != "normal_time")
    by_heading &= not is_a_symbol
    return by_heading or column.mostly(re.compile("[$€£¥₹]").search, 0.3)


def names_a_sum(column: Column) -> bool:
    return says_money(column) or "amounts" in column.heading.concepts


def says_time(column: Column) -> bool:
    said = column.heading.concepts
    is_a_quote = "amounts" in said and column.heading.figure  # "Quote on 24 hr cover"
    is_headed = said & _TIMED and "rate" not in said and not is_a_quote
    return not says_money(column) and bool(is_headed or column.mostly(ends_in_a_unit, 0.5))


def is_money(column: Column, time: Column) -> bool:
    if says_time(column) or (column.stated and "cost" not in column.role):
        return False
    figures = [each for each in column.figures if each]
    times = 1 if column.heading.concepts & {"amounts", "rate"} else _FAR_MORE
    return (
        says_money(column) or column.is_built_up or typical(figures) > times * typical(time.figures)
    )


def ends_in_a_unit(text: str) -> bool:
    word = _AFTER_A_FIGURE.search(text)
    return bool(word and time_unit_named(word[1]))
