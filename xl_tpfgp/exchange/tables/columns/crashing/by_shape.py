"""Crash data under any headings, told by how a shorter time and a price go together.

Each way to read a pair of columns must fit every row, and is then given points for its words and
its figures. One that leads is used with a warning; where two are close, the user is asked.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from xl_tpfgp.exchange.cells import words_of
from xl_tpfgp.exchange.spelling.durations import per_period
from xl_tpfgp.exchange.tables.columns.by_dates import time_by_dates
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.build_ups import working_of
from xl_tpfgp.exchange.tables.columns.crashing.kinds import (
    is_an_amount,
    is_money,
    says_time,
)
from xl_tpfgp.exchange.tables.columns.crashing.readings import (
    Reading,
    are_sums,
    as_price,
    as_short_time,
    change_together,
    hints_at_speed,
)
from xl_tpfgp.exchange.tables.columns.crashing.subject import is_about_speed
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, is_near
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, title_of

_CRASH, _EXTRA, _RATE = "crash_time", "extra_cost", "crash_cost_per_period"
_ENOUGH, _CLEAR_LEAD = 3, 2  # points


class _Way(NamedTuple):
    time: Column
    short: Reading
    price: Reading
    points: int


def find_by_shape(columns: Columns) -> None:
    """Columns whose headings are plain keep their roles."""
    if columns.first("crash_steps", "duration_2", "crash_running_cost", "likely_time"):
        return
    working = working_of(columns)
    amounts = [c for c in columns.all if c not in working and is_an_amount(c)][:MOST_COMPARED]
    time, short, price = (
        next((c for c in columns.ranked(*roles) if _is_plain(c) and c not in working), None)
        for roles in (("normal_time",), SHORT_TIMES, PRICES)
    )
    time = time or time_by_dates(columns)
    if not (time and short and price):
        times = [time] if time else [each for each in amounts if _may_be_the_time(each)]
        ways = [way for each in times for way in _ways(each, short, price, amounts)]
        if ways := sorted(ways, key=lambda way: -way.points):
            _settle(columns, ways)
    if columns.asks_for(*PRICES) or any(each not in working for each in columns.read_as(*PRICES)):
        for column in working:
            column.pass_over()


def _is_plain(column: Column) -> bool:
    said = column.heading
    is_headed = said.rank > 0 and said.role == column.role and not said.strange
    return (
        column.stated
        or column.is_settled
        or (bool(column.role) and is_headed and not column.question)
    )


def _may_be_the_time(column: Column) -> bool:
    is_timed = says_time(column) or column.role in ("normal_time", "remaining_time")
    is_timed |= column.choices[:1] == ("normal_time",)
    return is_timed and not _is_plain_as(column, SHORT_TIMES) and column.is_full


def _is_plain_as(column: Column, roles: Sequence[str]) -> bool:
    return column.role in roles and _is_plain(column)


def _ways(
    time: Column, short: Column | None, price: Column | None, amounts: list[Column]
) -> Iterator[_Way]:
    work = time.nonzero_rows
    others = [each for each in amounts if each is not time]
    sums = [each for each in others if is_money(each, time)]
    open_ = [each for each in others if not each.stated]
    shorts = [short] if short else [each for each in open_ if each not in sums]
    costs = [each for each in sums if each.is_full and not _is_plain_as(each, PRICES)]
    costs = [each for each in costs if _is_plain_as(each, ["normal_cost"])] or costs
    prices = [price] if price else [each for each in open_ if each in sums or _is_a_markup(each)]
    priced = [reading for each in prices for reading in as_price(each, costs, work)]
    for column, dear in product(shorts, priced):
        for fast in as_short_time(column, time, work) if column is not dear.column else ():
            if (points := _points_of_the_pair(fast, dear)) is not None:
                is_read = time.role == "normal_time" and not (time.question or hints_at_speed(time))
                yield _Way(time, fast, dear, fast.points + dear.points + points + is_read)


def _is_a_markup(column: Column) -> bool:
    return "extra" in column.heading.concepts and not says_time(column)


def _points_of_the_pair(short: Reading, price: Reading) -> int | None:
    if not change_together(short, price):
        return None
    neither = sum(
        not (cut or extra) for cut, extra in zip(short.changes, price.changes, strict=True)
    )
    share_a_word = _share_a_word(short.column, price.column)
    is_hinted = share_a_word or hints_at_speed(short.column) or hints_at_speed(price.column)
    if not (short.is_named or share_a_word or (neither and (is_hinted or price.is_named))):
        return None
    return 2 * min(neither, 2) + 2 * share_a_word - 4 * (not (is_hinted or neither))


def _share_a_word(short: Column, price: Column) -> bool:
    """As "Days on nights" and "Quote on nights" do, or TL and CL a letter."""
    return not _own_words(short).isdisjoint(_own_words(price))


def _own_words(column: Column) -> set[str]:
    if len(column.title) == 2:
        return {column.title[1]}
    return {word[:4] for word in column.heading.strange} | {
        word for word in words_of(column.title).split() if len(word) > 2 and word[0].isdigit()
    }


def _settle(columns: Columns, ways: list[_Way]) -> None:
    best = ways[0]
    if best.points < 0:
        return
    rivals = [way for way in ways if way.points > best.points - _CLEAR_LEAD]
    for column in (*columns.read_as("normal_time"), best.time):
        if column is not best.time:
            column.take_for("")
        elif column.question or column.role not in ("normal_time", "remaining_time"):
            column.guess("normal_time")
    if base := best.price.base:
        _take_as_the_cost(base, columns)
    is_likely = best.points >= _ENOUGH and _is_an_offer(best, columns)
    _take(best.short, best.price, [way.short for way in rivals], is_likely=is_likely)
    _take(best.price, best.short, [way.price for way in rivals], is_likely=is_likely)
    _account_for_the_rest(best, ways)


def _is_an_offer(way: _Way, columns: Columns) -> bool:
    """Days of rain or of a crane, and their cost, look just like days saved and their price."""
    short, price = way.short.column, way.price.column
    if way.price.base or _is_plain_as(short, SHORT_TIMES) or "possible" in short.heading.concepts:
        return True
    signs = (hints_at_speed(short) or hints_at_speed(price), way.short.role == _CRASH)
    return all(signs) or (any(signs) and is_about_speed(columns))


def _take_as_the_cost(column: Column, columns: Columns) -> None:
    if column.role != "normal_cost" or column.question:
        for other in columns.read_as("normal_cost"):
            other.take_for("")
        column.guess("normal_cost")


def _take(reading: Reading, other: Reading, rivals: list[Reading], *, is_likely: bool) -> None:
    column, role = reading.column, reading.role
    if _is_plain_as(column, (*SHORT_TIMES, *PRICES)):
        return
    roles = list(dict.fromkeys(each.role for each in rivals if each.column is column))
    unlike = [e.column for e in rivals if e.column is not column and not _agree(e, reading)]
    unlike = [each for each in unlike if not _are_parts(each, column)]
    is_named = (
        reading.is_named
        or _share_a_word(column, other.column)
        or (column.role == role and column.is_a_guess)
    )
    is_hinted = column.heading.concepts & {"cost", "slope", "extra", "cut", "period", "odd_unit"}
    column.take_for("")
    if roles[1:] or unlike or not (is_likely and is_named):
        what = "the price of shortening" if role in PRICES else "a shorter time, or time saved"
        choices = dict.fromkeys([*roles, *(PRICES if role in PRICES else SHORT_TIMES), ""])
        column.ask(f"may be {what}, beside {other.column.called}", *choices)
        return
    if role == _RATE and not (column.heading.unit or column.mostly(per_period) or is_hinted):
        column.ask("may be the price of each period saved, or of something else", _RATE, _EXTRA, "")
        return
    if role == _EXTRA and _may_be_a_rate(column, other.changes, reading.changes):
        column.ask("is the price of shortening: in all, or for each period", _EXTRA, _RATE, "")
        return
    what = "the extra cost of the whole cut" if role == _EXTRA else title_of(role)
    in_part = ". A part of the cut costs its share" * (role == _EXTRA and max(other.changes) > 1)
    column.settle(role, f"is read as {what}, since it goes with {other.column.called}{in_part}")


def _may_be_a_rate(price: Column, cuts: Sequence[float], extras: Sequence[float]) -> bool:
    """Words that are not known may say so, unless the heading also says what the price is for."""
    said = price.heading
    if "unit" in said.concepts:  # for each of something
        return True
    is_described = price.is_built_up or ("cost" in said.concepts and bool(said.strange))
    if (
        price.is_summed
        or is_described
        or said.concepts & {"extra", "means", "total", "amounts", "planned"}
    ):
        return False
    return not ("cost" in said.concepts and are_sums(cuts, extras))


def _agree(one: Reading, other: Reading) -> bool:
    """As a crash time and a reduction may. A rate is taken to agree with any sum."""
    if (one.role == _RATE) != (other.role == _RATE):
        return True
    return all(map(is_near, one.changes, other.changes))


def _are_parts(*prices: Column) -> bool:
    return any("part" in each.heading.concepts for each in prices)


def _account_for_the_rest(best: _Way, ways: list[_Way]) -> None:
    """Other columns that say the same again, or are more parts of the price."""
    short, price = best.short, best.price
    used = (best.time, short.column, price.column, price.base)
    sums = [cut * each for cut, each in zip(short.changes, price.changes, strict=True)]
    for reading in (each for way in ways for each in (way.short, way.price)):
        column = reading.column
        if column in used or column.explained or _is_plain_as(column, (*SHORT_TIMES, *PRICES)):
            continue
        same = short if reading.role in SHORT_TIMES else price
        changes = sums if same.role == _RATE != reading.role else same.changes
        if reading.role == price.role and "part" in column.heading.concepts:
            column.take_for(price.column.role)
        elif all(map(is_near, reading.changes, changes)) and not column.stated:
            column.pass_over()
