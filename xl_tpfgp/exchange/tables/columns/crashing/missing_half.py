"""Unread columns that are filled in just the rows that an offer would be in."""

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures, is_money, says_time
from xl_tpfgp.exchange.tables.columns.crashing.readings import (
    Reading,
    as_price,
    as_short_time,
    change_together,
    hints_at_speed,
)
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, typical
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES

_A_RECORD = {"actual", "chosen", "date", "id", "start", "finish", "normal"}


def question_the_missing_half(columns: Columns) -> None:
    """A shorter time is of no use without its price, nor a price without it."""
    time = columns.first("normal_time", "remaining_time")
    if time is None or columns.first("crash_steps", "duration_2", "crash_running_cost"):
        return
    if columns.asks_for(*SHORT_TIMES, *PRICES):
        return
    short, price = columns.first(*SHORT_TIMES), columns.first(*PRICES)
    unread = [c for c in columns.free if has_figures(c) and not c.heading.concepts & _A_RECORD]
    unread = unread[:MOST_COMPARED]
    if short and not price:
        candidates = [each for each in unread if _may_be_a_price(each, time)]
        if ways := _ways(columns, time, [short], candidates):
            _ask([way[1] for way in ways], f"may be the price of {short.called}", PRICES)
    elif not short:
        unnamed = [c for c in unread if c.heading.concepts <= UNITS and not is_money(c, time)]
        sums = columns.read_as(*PRICES) or [each for each in unread if is_money(each, time)]
        if ways := _ways(columns, time, unnamed, sums):
            _doubt_the_time(ways, is_priced=bool(price))


def _may_be_a_price(column: Column, time: Column) -> bool:
    is_a_time = says_time(column) and typical(column.figures) <= typical(time.figures)
    is_other = "other" in column.heading.concepts and not hints_at_speed(column)
    return not (is_a_time or is_other)


def _ways(
    columns: Columns, time: Column, shorts: list[Column], prices: list[Column]
) -> list[tuple[Reading, Reading]]:
    """The likeliest first. Some work must be left out, as all columns that are full would fit."""
    work, costs = time.nonzero_rows, columns.read_as("normal_cost")[:1]
    cuts = [each for column in shorts for each in as_short_time(column, time, work)]
    cuts = [each for each in cuts if each.column.role in ("", each.role) and not all(each.changes)]
    sums = [each for column in prices for each in as_price(column, costs, work)]
    ways = [(cut, price) for cut in cuts for price in sums if change_together(cut, price)]
    return sorted(ways, key=lambda way: -way[0].points - way[1].points)


def _doubt_the_time(ways: list[tuple[Reading, Reading]], *, is_priced: bool) -> None:
    short, price = ways[0]
    fault = f"may be a shorter time, or time saved, beside {price.column.called}"
    if is_priced:
        _ask([way[0] for way in ways], fault, SHORT_TIMES)
    else:
        short.column.doubt, short.column.may_save_time = f"{fault}, but is not read", True


def _ask(readings: list[Reading], question: str, roles: tuple[str, ...]) -> None:
    best = readings[0]
    best.column.ask(question, *dict.fromkeys([best.role, *roles, ""]))
