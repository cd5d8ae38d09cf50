"""The ways in which one column could be a shorter time or its price, and what speaks for each."""

import math
from collections.abc import Iterator, Sequence
from statistics import pvariance
from typing import NamedTuple

from xl_tpfgp.exchange.spelling.durations import per_period
from xl_tpfgp.exchange.tables.columns.column import Column, Figures
from xl_tpfgp.exchange.tables.columns.crashing.kinds import names_a_sum, says_money, says_time
from xl_tpfgp.exchange.tables.columns.figures import rows_of, typical
from xl_tpfgp.exchange.tables.heading_rules import SPEED
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES
from xl_tpfgp.exchange.vocabulary import concepts_in

_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES
_HINTS_AT_SPEED = SPEED | {"min", "extra", "difference", "revised", "optimistic"}
_ENOUGH_PRICES, _CELLS_HEARD = 4, 9
_ONE_SLIP_IN = 10  # rows
_DEAREST = 4  # times the normal cost


class Reading(NamedTuple):
    """`changes` holds, for each row of work, the time that it saves or what it costs more. A whole
    cost has the normal one as its `base`. It `is_named` if any of its words speak for it.

    Of its `points`, a word gives 1, a telling size 2, and a row that allows no other reading 3.
    """

    column: Column
    role: str
    changes: Sequence[float]
    points: int
    is_named: bool
    base: Column | None = None


def hints_at_speed(column: Column) -> bool:
    return bool(_words_of(column) & _HINTS_AT_SPEED) or column.role in SHORT_TIMES


def _words_of(column: Column) -> frozenset[str]:
    """Those of its heading, and the "sooner" that its first cells may end in."""
    endings = (concepts_in(text.rpartition(" ")[2]) for text in column.texts[:_CELLS_HEARD])
    return column.heading.concepts.union(*(each & {"cut", "means"} for each in endings))


def as_short_time(column: Column, time: Column, work: list[int]) -> Iterator[Reading]:
    said = column.heading
    rows = [(time.figures[number] or 0.0, column.figures[number]) for number in work]
    fits = all(0 <= (part or 0) <= whole for whole, part in rows)
    shares = [part / whole for whole, part in rows if part and part < whole]
    if not (fits and shares) or said.unit not in (None, time.heading.unit or said.unit):
        return
    words = _words_of(column)
    known = says_time(column) + hints_at_speed(column)
    equal, zero = (any(part == whole * times for whole, part in rows) for times in (1, 0))
    # Seldom is over half of the time saved.
    is_large = typical(shares) > 0.55 and max(shares) > 0.5
    is_small = typical(shares) < 0.45 and max(shares) < 0.7
    if not (column.stated and column.role == _CUT):
        worded = bool(words & {"min", "revised", "optimistic"} or column.role == _CRASH)
        points = known + 3 * equal + worded + 2 * is_large - 2 * is_small
        yield Reading(
            column, _CRASH, [whole - (part or whole) for whole, part in rows], points, known > 0
        )
    if not (equal or (column.stated and column.role == _CRASH)):
        points = known + zero + 2 * ("cut" in words) + 2 * is_small - 2 * is_large
        yield Reading(column, _CUT, [part or 0.0 for _, part in rows], points, known > 0)


def as_price(column: Column, costs: list[Column], work: list[int]) -> Iterator[Reading]:
    """`costs` are the columns that could be the normal cost."""
    said = column.heading
    figures = [(column.figures[number] or 0.0) * said.scale for number in work]
    is_normal = said.concepts & {"normal", "planned", "baseline", "budget"} and all(figures)
    if not figures or min(figures) < 0 or (is_normal and not hints_at_speed(column)):
        return
    points = says_money(column) + hints_at_speed(column) + column.is_built_up - 2 * said.percent
    points -= 2 * ("net" in said.concepts and not column.is_built_up)
    is_a_rate = "rate" in said.concepts or column.mostly(per_period) or column.role == _RATE
    is_named = names_a_sum(column) or column.is_summed or column.is_built_up
    is_named |= bool(points or is_a_rate) and not all(figures)
    if is_a_rate or (said.unit and not said.figure):
        yield Reading(column, _RATE, figures, points, is_named)
    for cost in (each for each in costs if each is not column and not is_a_rate):
        bases = [(cost.figures[number] or 0.0) * cost.heading.scale for number in work]
        rows = [(base, dear or base) for base, dear in zip(bases, figures, strict=True)]
        if all(base <= dear <= _DEAREST * base for base, dear in rows):
            more = 2 + (cost.role == "normal_cost") - 3 * bool(said.concepts & {"extra", "total"})
            yield Reading(
                column,
                _WHOLE,
                [dear - base for base, dear in rows],
                points + more,
                is_named or points > 0,
                cost,
            )
    is_the_cost = all(figures) and not any(_is_far_above(each, column) for each in costs)
    if not (is_a_rate or said.unit) and ("extra" in said.concepts or not is_the_cost):
        yield Reading(column, _EXTRA, figures, points + ("extra" in said.concepts), is_named)


def change_together(short: Reading, price: Reading) -> bool:
    """Whether the rows that save time are those that cost more, and are several."""
    rows = [(bool(a), bool(b)) for a, b in zip(short.changes, price.changes, strict=True)]
    return (
        rows.count((True, True)) > 1 and sum(a != b for a, b in rows) <= len(rows) // _ONE_SLIP_IN
    )


def _is_far_above(cost: Column, price: Column) -> bool:
    return (
        typical(cost.figures) * cost.heading.scale
        > 2 * typical(price.figures) * price.heading.scale
    )


def grow_with_the_cut(cuts: Figures, prices: Figures) -> bool:
    """As sums do, and rates do not: they are more alike once they are divided by it."""
    rows = [(cut, price) for cut, price in rows_of(cuts, prices) if cut > 0 and price > 0]
    as_rates = [math.log(price) for _, price in rows]
    as_sums = [math.log(price / cut) for cut, price in rows]
    return len(rows) > 1 and pvariance(as_sums) < pvariance(as_rates) - 1e-9


def are_sums(cuts: Figures, prices: Figures) -> bool:
    """As far as their sizes tell. Where only one period is saved, a rate is a sum too."""
    made = [cut for cut, price in rows_of(cuts, prices) if cut > 0 and price > 0]
    return set(made) <= {1} or (len(made) >= _ENOUGH_PRICES and grow_with_the_cut(cuts, prices))
