"""The working behind a price: parts that add up to it, or hours and a rate that multiply."""

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures, is_money
from xl_tpfgp.exchange.tables.columns.figures import holds, is_product, is_sum
from xl_tpfgp.exchange.tables.roles import PRICES

_MOST_PARTS = 8


def pass_over_build_ups(columns: Columns) -> None:
    """Of sums that some rows of work lack, as they would not lack a normal cost."""
    time = columns.first("normal_time", "remaining_time")
    for total in columns.all if time else ():
        if time and _is_open(total) and is_money(total, time) and _is_a_price(total, time):
            before = columns.all[max(total.index - _MOST_PARTS, 0) : total.index]
            for part in _parts_of(total, before) or _factors_of(total, before[-2:], time):
                part.pass_over()


def _is_open(column: Column) -> bool:
    is_weak = column.role in ("", "normal_cost", *PRICES) and not column.stated
    return is_weak and has_figures(column) and "normal" not in column.heading.concepts


def _is_a_price(total: Column, time: Column) -> bool:
    rows = zip(time.figures, total.figures, strict=True)
    has_gaps = any(length and not price for length, price in rows)
    return sum(map(bool, total.figures)) > 1 and (has_gaps or total.role == "extra_cost")


def _parts_of(total: Column, before: list[Column]) -> list[Column]:
    filled = [each or None for each in total.figures]
    for parts in (before[-count:] for count in range(2, len(before) + 1)):
        if all(map(_is_open, parts)) and is_sum(filled, *(each.figures for each in parts)):
            return parts
    return []


def _factors_of(total: Column, pair: list[Column], time: Column) -> list[Column]:
    """Not the time saved and the price of a period, which are crash data themselves."""
    if len(pair) < 2 or not all(map(_is_open, pair)):
        return []
    is_saved = (holds(lambda whole, part: part <= whole, time.figures, c.figures) for c in pair)
    fits = not any(is_saved) and is_product(total.figures, *(each.figures for each in pair))
    return pair * fits
