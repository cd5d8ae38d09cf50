"""Summaries in a table that shows no outline: rows that span the rows below them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from datetime import date
from itertools import islice, pairwise

from xl_tpfgp.exchange.outline import Parents
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.calendar import as_moment

Dates = Mapping[str, tuple[date, date]]
_MOST_PARTS = 500  # keeps the search linear
_OVER_A_WEEKEND = 3  # days


def parents_by_span(activities: Sequence[Activity], marked: Set[int], dates: Dates) -> Parents:
    """`marked` rows are known to be summaries. With none, dates and costs have to show them. Once
    they show several, the table is one with summaries, and less will do for the others."""
    parents = _parents(activities, marked, dates, _end_to_end)
    summaries = set(parents) - {None}
    if len(summaries) > 1 and not marked:
        return _parents(activities, marked, dates, _filling)
    is_only_a_pair = len(parents) - parents.count(None) == 2 and 0 not in summaries
    by_chance = is_only_a_pair and not (
        marked or any(a.predecessors or a.normal_cost for a in activities)
    )
    return [None] * len(activities) if by_chance else parents


def _parents(
    activities: Sequence[Activity],
    marked: Set[int],
    dates: Dates,
    count_bars: Callable[[Activity, Sequence[Activity], Dates], int],
) -> Parents:
    parents: list[int | None] = [None] * len(activities)
    outermost: list[int] = []  # of the rows below, nearest last
    unlinked = not any(each.predecessors for each in activities)
    for position in reversed(range(len(activities))):
        row = activities[position]
        below = (activities[each] for each in islice(reversed(outermost), _MOST_PARTS))
        count = 0
        if position in marked:
            count = len(_adding_up(row, below, dates))
            count = count or _of_one_kind(outermost, marked)
        elif not marked and row.id in dates and row.crash_time is None:
            parts = _adding_up(row, below, dates)
            count = _in_sequence(row, parts, dates, is_usual=count_bars is _filling)
            count = count or (count_bars(row, parts, dates) * unlinked)
        for _ in range(count):
            parents[outermost.pop()] = position
        outermost.append(position)
    return parents


def _of_one_kind(outermost: Sequence[int], marked: Set[int]) -> int:
    """The work directly below, or else the summaries."""
    kinds = (each in marked for each in reversed(outermost))
    first = next(kinds, None)
    return next((n for n, kind in enumerate(kinds, 1) if kind != first), len(outermost))


def _adding_up(row: Activity, below: Iterable[Activity], dates: Dates) -> list[Activity]:
    """The most rows that lie within the row's dates and come to its cost; none with neither."""
    if row.id not in dates and not row.normal_cost:
        return []
    parts, count, cost = [], 0, 0.0
    for part in below:
        if row.id in dates and not lies_within(dates.get(part.id), dates[row.id]):
            break
        parts.append(part)
        cost += part.normal_cost or 0.0
        if math.isclose(cost, row.normal_cost or 0.0, abs_tol=0.01):
            count = len(parts)
    return parts[:count]


def _in_sequence(row: Activity, parts: Sequence[Activity], dates: Dates, *, is_usual: bool) -> int:
    """Linked work that fills exactly the row's dates, as parallel work would not. Where a
    summary `is_usual`, one part may be as long as the whole."""
    spans, ids = [dates[part.id] for part in parts], {part.id for part in parts}
    waits = {link.predecessor for part in parts for link in part.predecessors}
    start, finish = dates[row.id]
    fills = start in (each[0] for each in spans) and finish in (each[1] for each in spans)
    by_links = waits & ids and not row.predecessors  # with links of its own, it may well be work
    shown = bool(row.normal_cost or by_links) and (
        (start, finish) not in spans or (is_usual and bool(by_links))
    )
    return len(parts) if fills and shown and row.id not in waits else 0


def _end_to_end(row: Activity, parts: Sequence[Activity], dates: Dates) -> int:
    """Bars that follow one another from the row's start to its finish, as a phase's do."""
    spans = [dates[part.id] for part in parts]
    if len(spans) < 2 or (spans[0][0], spans[-1][1]) != dates[row.id] or dates[row.id] in spans:
        return 0
    gaps = (after[0].toordinal() - before[1].toordinal() for before, after in pairwise(spans))
    return len(parts) if all(0 <= gap <= _OVER_A_WEEKEND for gap in gaps) else 0


def _filling(row: Activity, parts: Sequence[Activity], dates: Dates) -> int:
    """Bars that reach from the row's start to its finish, in whatever way."""
    spans, (start, finish) = [dates[part.id] for part in parts], dates[row.id]
    if len(spans) < 2 or (start, finish) in spans or finish not in (end for _, end in spans):
        return 0
    idle = min(begin.toordinal() for begin, _ in spans) - start.toordinal()
    return len(parts) if idle <= _OVER_A_WEEKEND else 0


def lies_within(part: tuple[date, date] | None, whole: tuple[date, date]) -> bool:
    return part is not None and (
        as_moment(whole[0]) <= as_moment(part[0]) and as_moment(part[1]) <= as_moment(whole[1])
    )
