"""Crash data under any headings, where a fifth column is the slope of the other four."""

from collections.abc import Iterator
from itertools import product

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import ends_in_a_unit
from xl_tpfgp.exchange.tables.columns.figures import is_near, rows_of, typical
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, title_of

_ROLES = ("normal_time", "crash_time", "normal_cost", "crash_cost", "crash_cost_per_period")
_MOST_UNSURE, _LEAST_PROOF, _MOST_TIMES_DEARER = 8, 3, 20


def find_by_slope(columns: Columns) -> None:
    """Columns with plain headings keep their roles. Only one way may work out."""
    sure = {each.role: each for each in columns.all if _is_sure(each)}
    if "normal_time" in sure and sure.keys() & set(SHORT_TIMES) and sure.keys() & set(PRICES):
        return
    unsure = [
        each
        for each in columns.all
        if each.role in ("", *_ROLES) and each.is_numeric and not (each.stated or _is_sure(each))
        if "other" not in each.heading.concepts
    ][:_MOST_UNSURE]
    ways = list(_ways([[sure[role]] if role in sure else unsure for role in _ROLES]))
    if len(ways) != 1:
        return
    (way,) = ways
    for column in unsure:
        column.take_for("")
    for column, role in zip(way, _ROLES, strict=True):
        if column in unsure:
            reason = f"is read as {title_of(role)}, since only then does {way[-1].called} work out"
            is_as_headed = column.heading.role == role and not column.heading.strange
            column.heading = column.heading._replace(role=role, rank=2, strange=())
            column.take_for(role, reason * (column is not way[-1] and not is_as_headed))


def _is_sure(column: Column) -> bool:
    heading = column.heading
    return bool(column.role) and heading.rank > 1 and not (heading.strange or column.question)


def _ways(claims: list[list[Column]]) -> Iterator[tuple[Column, ...]]:
    times = [pair for pair in product(*claims[:2]) if _never_rises(*pair)]
    costs = [pair for pair in product(*claims[2:4]) if _may_be_the_costs(*pair)]
    for (time, short), (cost, dear), slope in product(times, costs, claims[4]):
        way = (time, short, cost, dear, slope)
        if len({each.index for each in way}) < len(way):
            continue
        rows = [row for row in rows_of(*(each.figures for each in way)) if row[0] > row[1]]
        fits = all(is_near(k, (d - c) / (t - s)) for t, s, c, d, k in rows)
        if fits and len({row[-1] for row in rows}) >= _LEAST_PROOF:
            yield way


def _may_be_the_costs(cost: Column, dear: Column) -> bool:
    """Far smaller figures would fit any slope that the larger alone do."""
    are_times = any(each.mostly(ends_in_a_unit, 0.5) for each in (cost, dear))
    is_alike = typical(dear.figures) < _MOST_TIMES_DEARER * typical(cost.figures)
    return _never_rises(dear, cost) and is_alike and not are_times


def _never_rises(first: Column, second: Column) -> bool:
    rows = rows_of(first.figures, second.figures)
    return any(a > b for a, b in rows) and all(a >= b for a, b in rows)
