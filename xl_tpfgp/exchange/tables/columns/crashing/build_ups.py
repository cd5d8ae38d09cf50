"""The working around a price: what it is made of, and what it is set against."""

import math
import operator
from collections.abc import Iterator
from itertools import combinations, product

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures, says_time
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, is_product
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES

Amounts = list[float]
"""A column's figures in the rows of work, with 0 for none."""

_MOST_PARTS, _ENOUGH_ROWS = 7, 3
_ROUNDING = 0.003


def working_of(columns: Columns) -> list[Column]:
    """Among the sums that some work lacks, as it would not lack a normal cost."""
    time = columns.first("normal_time", "remaining_time")
    if time is None:
        return []
    work = time.nonzero_rows
    figures = {
        each: [each.figures[number] or 0.0 for number in work]
        for each in columns.all[: 3 * MOST_COMPARED]
        if each is time or _is_open(each)
    }
    own = figures.pop(time)
    times = {c: a for c, a in figures.items() if _is_a_shorter_time(c, a, own)}
    cuts = [[t - (s or t) for t, s in zip(own, each, strict=True)] for each in times.values()]
    others = {c: a for c, a in figures.items() if c not in times}
    sums = {c: a for c, a in others.items() if not says_time(c) and _may_be_a_price(c, a)}
    working = list(_benefits(sums, [*times.values(), *cuts]))
    for total in (each for each in sums if each not in working):
        near = range(total.index - _MOST_PARTS, total.index)
        parts = _made_of(sums[total], {c: a for c, a in others.items() if c.index in near})
        if any(map(_is_no_part, parts)):
            continue
        if any(each.heading.concepts == {"tax"} for each in parts):
            working += [total, *(each for each in parts if each.heading.concepts == {"tax"})]
            continue
        total.is_built_up = bool(parts)
        working += parts
    return [each for each in working if not each.stated]


def _is_no_part(column: Column) -> bool:
    """Its heading plainly calls it the price of going faster."""
    said = column.heading
    is_plain = not said.strange and said.concepts <= {"crash", "to_crash", "cost", "currency"}
    return (is_plain or column.stated) and column.role in PRICES


def _is_a_shorter_time(column: Column, amounts: Amounts, times: Amounts) -> bool:
    is_named = says_time(column) or column.role in SHORT_TIMES
    return is_named and all(map(operator.le, amounts, times))


def _is_open(column: Column) -> bool:
    is_weak = column.role in ("", "normal_cost", *PRICES, *SHORT_TIMES)
    return is_weak and has_figures(column) and "normal" not in column.heading.concepts


def _may_be_a_price(column: Column, amounts: Amounts) -> bool:
    return sum(map(bool, amounts)) > 1 and (not all(amounts) or column.role == "extra_cost")


def _benefits(sums: dict[Column, Amounts], cuts: list[Amounts]) -> Iterator[Column]:
    """Overheads and damages saved, at one rate for all rows, and what is left of them."""
    vague = {
        c: a for c, a in sums.items() if not c.heading.concepts & {"extra", "crash", "to_crash"}
    }
    gains = [c for c, a in vague.items() if any(_multiple(a, cut) for cut in cuts)]
    others = [each for each in sums if each not in gains]
    if not (gains and others):
        return
    yield from gains
    saved = [sums[each] for each in gains]
    saved.append([sum(map(abs, row)) for row in zip(*saved, strict=True)])
    for (price, net), gain in product(combinations(others, 2), saved):
        left = [abs(abs(a) - b) for a, b in zip(gain, sums[price], strict=True)]
        if _are_equal(left, list(map(abs, sums[net]))):
            yield net


def _made_of(total: Amounts, before: dict[Column, Amounts]) -> list[Column]:
    """Its parts, or the same before a mark-up, or the hours and the rate that give it."""
    parts = [c for c, a in before.items() if a != total and _is_filled_within(a, total)]
    parts = [each for each in parts if sum(map(abs, before[each])) > _ROUNDING * sum(total)]
    sets = (some for count in range(2, len(parts) + 1) for some in combinations(parts, count))
    if summed := {
        c for some in sets if _adds_up(total, map(before.__getitem__, some)) for c in some
    }:
        return [each for each in parts if each in summed]
    if bases := [each for each in parts if 1 < _multiple(total, before[each]) < 2]:
        return bases
    pair = list(before)[-2:]
    return pair * (len(pair) == 2 and is_product(total, *(before[each] for each in pair)))


def _adds_up(total: Amounts, parts: Iterator[Amounts]) -> bool:
    return _are_equal(total, [sum(row) for row in zip(*parts, strict=True)])


def _is_filled_within(part: Amounts, total: Amounts) -> bool:
    return all(whole or not each for each, whole in zip(part, total, strict=True))


def _multiple(amounts: Amounts, base: Amounts) -> float:
    """The one factor between them, or 0."""
    if sum(map(bool, base)) < _ENOUGH_ROWS or len(set(base) - {0}) < 2:
        return 0.0
    factor = sum(amounts) / sum(base) if sum(base) else 0.0
    return factor * _are_equal(amounts, [factor * each for each in base])


def _are_equal(shown: Amounts, exact: Amounts) -> bool:
    return all(
        math.isclose(a, b, rel_tol=_ROUNDING, abs_tol=0.011)
        for a, b in zip(shown, exact, strict=True)
    )
