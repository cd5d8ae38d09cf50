"""Crash data in a trade's own words, told by the rows that save no time and cost nothing more."""

from collections.abc import Iterator
from itertools import permutations, product
from typing import NamedTuple

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, MOST_COMPARED, typical
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, title_of

_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES
_NO_INPUT = {"chosen", "actual", "remaining", "indirect", "penalty", "bonus", "late", "early"}
_NO_INPUT |= {"start", "finish", "lag", "lead", "delay", "buffer", "effort", "percent"}
_LEAST_CUT_ROWS = 3


class _Reading(NamedTuple):
    """`changes` says for each row whether it saves time, or costs more."""

    column: Column
    role: str
    changes: tuple[bool, ...]


def find_by_fixed_rows(columns: Columns) -> None:
    """Where one column changes the time in just the rows in which one other changes the cost."""
    time = columns.first("normal_time", "remaining_time")
    short, price = (_sure(columns, roles) for roles in (SHORT_TIMES, PRICES))
    if time is None or (short and price) or columns.first("option", "duration_1", "crash_steps"):
        return
    work = [n for n, each in enumerate(time.figures) if each]
    unsure = [each for each in columns.all if each is not time and _is_open(each, columns)][
        :MOST_COMPARED
    ]
    shorts = (r for each in ([short] if short else unsure) for r in _as_short(each, time, work))
    prices = (r for each in ([price] if price else unsure) for r in _as_price(each, columns, work))
    pairs = [
        (one, other)
        for one, other in product(shorts, list(prices))
        if one.changes == other.changes and _LEAST_CUT_ROWS <= sum(one.changes) < len(work)
    ]
    if pairs and len({other.column.index for _, other in pairs}) == 1:
        for reading, other in permutations(pairs[0]):
            if reading.column not in (short, price):
                _take(reading, other)


def find_the_only_sum(columns: Columns) -> None:
    """Beside crash data, one more column of money in every row is the normal cost."""
    if columns.first("normal_cost", "running_cost", "cost_1") or not columns.first(*SHORT_TIMES):
        return
    sums = [each for each in columns.free if _is_money(each) and _is_mostly_filled(each)]
    sums = [
        each for each in sums if not each.heading.concepts & {*_NO_INPUT, "rate", "unit", "extra"}
    ]
    if (
        len(sums) == 1
        and _sure(columns, PRICES)
        and not sums[0].heading.concepts & {"crash", "cut"}
    ):
        sums[0].guess("normal_cost")


def _sure(columns: Columns, roles: tuple[str, ...]) -> Column | None:
    claims = (each for each in columns.read_as(*roles) if not each.question)
    return next((each for each in claims if each.heading.rank or each.stated), None)


def _is_open(column: Column, columns: Columns) -> bool:
    said = column.heading.concepts
    is_weak = column.role in ("", "normal_cost", "running_cost", *PRICES, *SHORT_TIMES)
    is_weak |= column.role == "optimistic_time" and not columns.first("pessimistic_time")
    is_input = not (column.stated or column.explained or said & {*_NO_INPUT, "normal"})
    is_another_thing = "other" in said and "revised" not in said
    return is_weak and is_input and column.is_numeric and not is_another_thing


def _is_money(column: Column) -> bool:
    if not column.is_numeric or column.is_dated or "time" in column.heading.concepts:
        return False
    return bool(column.heading.concepts & MONEY) or typical(column.figures) > LEAST_SUM


def _is_mostly_filled(column: Column) -> bool:
    return sum(map(bool, column.figures)) > 0.7 * len(column.figures)


def _as_short(column: Column, time: Column, work: list[int]) -> Iterator[_Reading]:
    said = column.heading
    is_timed = said.unit or "time" in said.concepts or column.role in SHORT_TIMES
    if not is_timed or _is_money(column) or said.unit not in (None, time.heading.unit or said.unit):
        return
    rows = [(time.figures[n] or 0.0, column.figures[n]) for n in work]
    if not all(0 <= (part or 0) <= whole for whole, part in rows):
        return
    # A blank says "no change" in either role, so it takes a figure to tell them apart.
    is_known = column.role in SHORT_TIMES and bool(said.rank)
    if (is_known and column.role == _CRASH) or any(part == whole for whole, part in rows):
        yield _Reading(column, _CRASH, tuple(0 < (part or 0) < whole for whole, part in rows))
    elif is_known or any(part == 0 for _, part in rows):
        yield _Reading(column, _CUT, tuple(bool(part) for _, part in rows))


def _as_price(column: Column, columns: Columns, work: list[int]) -> Iterator[_Reading]:
    if not _is_money(column):
        return
    said, figures = column.heading, [column.figures[n] or 0.0 for n in work]
    is_a_rate = "rate" in said.concepts or said.unit
    yield _Reading(column, _RATE if is_a_rate else _EXTRA, tuple(each > 0 for each in figures))
    cost = columns.first("normal_cost")
    if cost and cost is not column and not is_a_rate and said.scale == cost.heading.scale:
        rises = [each - (cost.figures[n] or 0.0) for each, n in zip(figures, work, strict=True)]
        if min(rises, default=0) >= 0:
            yield _Reading(column, _WHOLE, tuple(each > 0 for each in rises))


def _take(reading: _Reading, other: _Reading) -> None:
    column, role = reading.column, reading.role
    if role == _EXTRA and not column.heading.concepts & {"cost", "extra"}:
        column.take_for("")  # its strange words may say "per day"
        column.ask("is the price of shortening: in all, or for each period", _EXTRA, _RATE, "")
        return
    what = "the extra cost of the whole cut" if role == _EXTRA else title_of(role)
    column.heading = column.heading._replace(role=role, rank=2, rivals=())
    column.take_for(
        role, f"is read as {what}, since it changes just where {other.column.called} does"
    )
