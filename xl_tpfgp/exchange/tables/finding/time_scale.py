"""The headings over the bars of a chart, which count days, weeks or months."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, Row, at, is_empty, text_of, words_of
from xl_tpfgp.exchange.spelling.dates import month_named
from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.project.settings import TimeUnit

_COUNTED = re.compile(r"(\D{0,12}?)\W{0,2}(\d{1,3})\W{0,2}(\D{0,12})")
_LEAST_NAMED, _LEAST_BARE, _HIGHEST = 6, 8, 3
_BY_DAYS = {1: TimeUnit.DAYS, 7: TimeUnit.WEEKS} | dict.fromkeys(range(28, 32), TimeUnit.MONTHS)
_PARTS_OF = {
    TimeUnit.MONTHS: {
        **dict.fromkeys((4, 5), TimeUnit.WEEKS),
        30: TimeUnit.DAYS,
        31: TimeUnit.DAYS,
    },
    TimeUnit.WEEKS: dict.fromkeys((5, 6, 7), TimeUnit.DAYS),
}


class TimeScale(NamedTuple):
    """It stands in the rows from `top` to `row`. Its periods begin in `columns`."""

    top: int
    row: int
    columns: range
    unit: TimeUnit | None


def time_scales(rows: Sequence[Row], number: int) -> Iterator[TimeScale]:
    """Those in this row. A period may have two columns, as for a share and a sum."""
    for step in (1, 2):
        for first in range(1, 1 + step):
            for columns, unit in _runs(rows[number], range(first, len(rows[number]), step)):
                if step == 1 or all(is_empty(at(rows[number], each + 1)) for each in columns):
                    yield _with_rows_above(rows, number, columns, unit)


def _runs(row: Row, columns: range) -> Iterator[tuple[range, TimeUnit | None]]:
    for kind, group in groupby(columns, lambda column: _kind_of(row[column])):
        run = list(group)
        least = _LEAST_BARE if kind in ("count", "initial") else _LEAST_NAMED
        if kind == "count" and len(run) >= least:
            run = run[run.index(_start_of_the_count(row, run)) :]
        if kind and len(run) >= least:
            unit = _unit_of(kind, [row[each] for each in run])
            numbers_the_columns = text_of(row[0]) == "1" and run[0] == 1
            if unit or (kind == "count" and not numbers_the_columns):
                yield range(run[0], run[-1] + 1, columns.step), unit


def _kind_of(cell: Cell) -> str:
    text = text_of(cell)
    if isinstance(cell, datetime):
        return "date"
    if text.isdecimal() and len(text) < 4:
        return "count"
    if counted := _COUNTED.fullmatch(text):
        return "period" * bool(_unit_in(counted))
    is_a_word = text.rstrip(".").isalpha()
    return (
        "initial" if is_a_word and len(text) < 3 else "word" * (is_a_word and _is_short_name(text))
    )


def _is_short_name(text: str) -> bool:
    return len(text) < 5 or bool(month_named(words_of(text)))


def _start_of_the_count(row: Row, run: list[int]) -> int:
    """From which each number follows the last, or begins again."""
    pairs = ((b, int(text_of(row[a])), int(text_of(row[b]))) for a, b in pairwise(run))
    breaks = [column for column, a, b in pairs if b != a + 1 and not (b == 1 and a > 3)]
    return max(breaks, default=run[0])


def _unit_of(kind: str, cells: list[Cell]) -> TimeUnit | None:
    texts = list(map(text_of, cells))
    if kind == "date":
        days = [cell.toordinal() for cell in cells if isinstance(cell, datetime)]
        return _BY_DAYS.get(min(later - earlier for earlier, later in pairwise(days)))
    if kind == "period":
        counted = list(filter(None, map(_COUNTED.fullmatch, texts)))
        return _unit_in(counted[0]) if int(counted[1][2]) == int(counted[0][2]) + 1 else None
    months = [month_named(words_of(text)) or 0 for text in texts]
    if all(b == a % 12 + 1 for a, b in pairwise(months)):
        return TimeUnit.MONTHS
    repeat = any(texts[week:] == texts[:-week] for week in (5, 6, 7) if week < len(texts) - 2)
    return TimeUnit.DAYS if kind != "count" and repeat and len(set(texts)) > 3 else None


def _unit_in(counted: re.Match[str]) -> TimeUnit | None:
    """Of "Week 3", "3rd week" or M3."""
    words = f"{counted[1]} {counted[3]}".strip()
    said = read_heading(words) if len(words) > 1 else None
    if said and said.concepts & {"time", "cost"}:
        return None
    return TimeUnit.MONTHS if words == "M" else time_unit_named(words) or (said and said.unit)


def _with_rows_above(
    rows: Sequence[Row], number: int, columns: range, unit: TimeUnit | None
) -> TimeScale:
    top = number
    while top and number - top < _HIGHEST and not is_empty(at(rows[top - 1], columns[0])):
        top -= 1
        unit = unit or _unit_under(rows[top], columns)
    return TimeScale(top, number, columns, unit)


def _unit_under(row: Row, columns: range) -> TimeUnit | None:
    """The one that a title names, or that into which the months or weeks above are divided."""
    filled = [column for column in columns if not is_empty(at(row, column))]
    text = text_of(row[filled[0]])
    counted = _COUNTED.fullmatch(text)
    is_a_month = month_named(words_of(text)) or text.endswith("月")
    larger = TimeUnit.MONTHS if is_a_month else counted and _unit_in(counted)
    if not larger:
        return read_heading(text).unit if len(filled) == 1 else None
    width = round(
        median(b - a for a, b in pairwise([*filled, columns.stop][: max(2, len(filled))]))
    )
    return _PARTS_OF.get(larger, {}).get(width)
