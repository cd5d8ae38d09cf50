"""Headings that count days or weeks, as over the bars of a chart."""

from datetime import datetime
from itertools import pairwise

from xl_tpfgp.exchange.cells import Row, text_of
from xl_tpfgp.exchange.spelling.durations import numbered_period
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.project.settings import TimeUnit

_SHORTEST, _WEEKS = 10, (5, 6, 7)
_DAYS_APART = {1: TimeUnit.DAYS, 7: TimeUnit.WEEKS}


def is_a_time_scale(cells: Row) -> bool:
    """Whether these cells begin with one."""
    if len(cells) < _SHORTEST:
        return False
    texts = list(map(text_of, cells[:_SHORTEST]))
    numbers = [figure_in((numbered_period(text) or (text,))[0]) for text in texts]
    counts_up = all(a is not None and b == a + 1 for a, b in pairwise(numbers))
    return counts_up or bool(unit_of_scale(cells))


def unit_of_scale(cells: Row) -> TimeUnit | None:
    """Of initials of weekdays, dates, or W1, W2."""
    texts = [text_of(cell) for cell in cells[:_SHORTEST]]
    days = [cell for cell in cells[:_SHORTEST] if isinstance(cell, datetime)]
    if len(days) == _SHORTEST:
        return _DAYS_APART.get(min((b - a).days for a, b in pairwise(days)))
    if all(periods := list(map(numbered_period, texts))):
        return periods[0] and periods[0][1]
    are_initials = all(text.isalpha() and len(text) < 4 for text in texts) and len(set(texts)) > 3
    repeat = any(texts[week:] == texts[:-week] for week in _WEEKS)
    return TimeUnit.DAYS if are_initials and repeat else None
