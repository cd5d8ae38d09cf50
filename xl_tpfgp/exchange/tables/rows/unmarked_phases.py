"""Summaries that only their names or their times give away, in a table that shows no outline."""

import math
import re
from collections.abc import Sequence
from datetime import date
from itertools import accumulate, pairwise

from xl_tpfgp.exchange.outline import Parents
from xl_tpfgp.exchange.tables.columns.by_dates import USUAL_DAYS_OFF, days_worked
from xl_tpfgp.exchange.tables.rows.spanning_rows import Dates, lies_within
from xl_tpfgp.exchange.vocabulary import concepts_in
from xl_tpfgp.project.activity import Activity

_NUMBERED = r"([^\W\d]{2,12}) ?(?:\d+|[IVX]{1,4}|[A-H])\b"
_AT_EITHER_END = re.compile(rf"^\W*{_NUMBERED}|{_NUMBERED}\)?$")
_MOST_PARTS = 200


def parents_by_phase_names(rows: Sequence[Activity], dates: Dates) -> Parents:
    """Each "Phase 2" or "Stage II" heads the rows up to the next, which have other names."""
    words = list(map(_phase_word, rows))
    usual = max(sorted(set(words) - {""}), key=words.count, default=None)
    heads = [position for position, word in enumerate(words) if word == usual]
    parents = _under(heads, len(rows))
    parts = [(rows[n], rows[head]) for n, head in enumerate(parents) if head is not None]
    dated = ((dates[a.id], dates[b.id]) for a, b in parts if a.id in dates and b.id in dates)
    all_have_parts = set(heads) <= set(parents) and len(parts) >= 1.5 * len(heads) > 1.5
    fits = all_have_parts and heads[0] < 3 and all(lies_within(*pair) for pair in dated)
    return parents if fits else [None] * len(rows)


def parents_by_numbering(ids: Sequence[str]) -> Parents:
    """I, II or A, B, each with rows under it that are numbered 1, 2."""
    heads = [position for position, each in enumerate(ids) if each.isalpha() and len(each) < 5]
    parents = _under(heads, len(ids))
    others = (ids[n] for n in set(range(len(ids))) - set(heads))
    are_numbers = all(each.isdecimal() for each in others if each.isalnum())
    fits = are_numbers and heads[:1] == [0] and len(heads) > 1 and set(heads) <= set(parents)
    return parents if fits else [None] * len(ids)


def parents_by_sums(amounts: Sequence[float | None]) -> Parents:
    """From top to bottom, a time or a cost and then several that add up to it."""
    rows, heads, position = [each or 0.0 for each in amounts], [], 0
    while position < len(rows):
        sums = enumerate(accumulate(rows[position + 1 : position + _MOST_PARTS]), 1)
        count = max((n for n, total in sums if math.isclose(total, rows[position])), default=0)
        if count < 2 or not rows[position]:
            return [None] * len(rows)
        heads.append(position)
        position += count + 1
    return _under(heads if len(heads) > 1 else [], len(rows))


def parents_by_lack_of_links(rows: Sequence[Activity]) -> Parents:
    """From the top, a row with no links and then linked ones that could take just as long."""
    awaited = {link.predecessor for row in rows for link in row.predecessors}
    heads = [n for n, row in enumerate(rows) if not (row.predecessors or row.id in awaited)]
    for head, following in pairwise([*heads, len(rows)]):
        parts = rows[head + 1 : following]
        lags = (abs(link.lag) for part in parts for link in part.predecessors)
        longest = sum(part.normal_time or 0.0 for part in parts) + sum(lags)
        if heads[0] or len(parts) < 2 or not 0 < (rows[head].normal_time or 0.0) <= longest:
            return [None] * len(rows)
    return _under(heads if len(heads) > 1 else [], len(rows))


def parents_by_lack_of_dates(rows: Sequence[Activity], dates: Dates) -> Parents:
    """From the top, a row with a time and no dates or links, and then rows that have dates."""
    heads = [position for position, row in enumerate(rows) if row.id not in dates]
    parents = _under(heads, len(rows))
    are_bare = all(rows[head].normal_time and not rows[head].predecessors for head in heads)
    fits = heads[:1] == [0] and 1 < len(heads) < len(rows) / 2 and set(heads) <= set(parents)
    ends = pairwise([*heads, len(rows)]) if fits and are_bare else ()
    spanning = sum(_spans(rows[head], rows[head + 1 : end], dates) for head, end in ends)
    return parents if 2 * spanning >= len(heads) > 0 else [None] * len(rows)


def _spans(head: Activity, parts: Sequence[Activity], dates: Dates) -> bool:
    """In calendar days or in working days, and with their cost if it has any."""
    starts, finishes = zip(*(dates[each.id] for each in parts), strict=True)
    first, last = min(starts, key=date.toordinal), max(finishes, key=date.toordinal)
    lengths = [days_worked(first, last, off) for off in USUAL_DAYS_OFF]
    cost = sum(each.normal_cost or 0.0 for each in parts)
    return head.normal_time in lengths and math.isclose(head.normal_cost or cost, cost)


def heads_all_the_rest(rows: Sequence[Activity], dates: Dates) -> bool:
    """Whether the first row has no links, and begins and ends with the whole project."""
    if len(rows) < 4 or rows[0].id not in dates or not _stands_apart(rows[0], rows):
        return False
    spans = [dates[row.id] for row in rows[1:] if row.id in dates]
    ends = ({span[end] for span in spans} for end in (0, 1))
    touches = all(day in days for day, days in zip(dates[rows[0].id], ends, strict=True))
    return (
        touches
        and dates[rows[0].id] not in spans
        and all(lies_within(span, dates[rows[0].id]) for span in spans)
    )


def _stands_apart(row: Activity, rows: Sequence[Activity]) -> bool:
    awaited = any(link.predecessor == row.id for each in rows for link in each.predecessors)
    return not (awaited or row.predecessors or row.normal_cost or row.crash_time is not None)


def _phase_word(row: Activity) -> str:
    found = (each for label in (row.id, row.name) for each in _AT_EITHER_END.finditer(label))
    words = (each[1] or each[2] for each in found)
    return next((word.lower() for word in words if "phase" in concepts_in(word)), "")


def _under(heads: list[int], count: int) -> Parents:
    parents: list[int | None] = [None] * count
    for head, following in pairwise([*heads, count]):
        parents[head + 1 : following] = [head] * (following - head - 1)
    return parents
