"""Starts and ends as a roadmap gives them: both in one cell, with no year, or as whole months."""

import re
from calendar import monthrange
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import pairwise

from xl_tpfgp.exchange.cells import Cell, CellError, Row, at, says_nothing, text_of, words_of
from xl_tpfgp.exchange.options import DateOrder
from xl_tpfgp.exchange.spelling.dates import Dates, date_order, month_named
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES
from xl_tpfgp.project.problems import warning

_UNTIL = re.compile(r" (?:-|to|until|bis|au|al|a|по|s/d) | ?(?:[–—~→至]|->) ?|(?<![\d-])-|-(?=\D)")
_DAYS_OF_A_MONTH = re.compile(r"([^\W\d]*\.? ?)(\d\d?) ?[-–] ?(\d\d?)(\.?,? [^\W\d].*|,? \d{4}|)")
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d|[.,]\d{3})")
_MONTH = re.compile(
    r"([^\W\d]{3,10})\.?,?[ /-](20\d\d)|(20\d\d)[-/.年] ?(\d\d?)月?|(\d\d?)[/.](20\d\d)"
)
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm])?")
_LEAP_YEAR, _HALF_A_YEAR, _SAMPLE = 2024, 183, 60
_YEARS_AWAY = (0, 1, -1, -2, -3)


def with_whole_dates(table: Table) -> Table:
    """Only where the plan rests on them: a guessed year would give the others false dates."""
    header = table.header
    if header.columns(*TIMES) and header.columns(*LINKS):
        return table
    if not header.columns("finish"):
        table = _with_ends_apart(table)
    ends = [*table.header.columns("start")[:1], *table.header.columns("finish")[:1]]
    return _with_years(table, ends) if ends else table


def with_clock_times(table: Table) -> Table:
    """Where the time of day stands in a column of its own, after its date."""
    ends = table.header.columns("start", "finish")
    roles = [read_heading(title).role for title in table.header.titles]
    for column in sorted(
        (c for c in ends if c + 1 in ends and roles[c] == roles[c + 1]), reverse=True
    ):
        clocks = list(filter(None, (text_of(at(row, column + 1)) for row in table.body)))
        if clocks and all(map(_CLOCK.fullmatch, clocks)):
            title = table.header.titles[column]
            table = with_columns(table, column, 2, [title], partial(_moment_in, column))
    return table


def _moment_in(column: int, row: Row) -> list[Cell]:
    day, clock = (text_of(at(row, each)) for each in (column, column + 1))
    return [f"{day} {clock}" if day and clock else at(row, column)]


def _with_ends_apart(table: Table) -> Table:
    for column, title in enumerate(table.header.titles):
        if read_heading(title).role in ("", "start", "normal_time"):
            cells = (at(row, column) for row in table.body[:_SAMPLE])
            texts = [text_of(cell) for cell in cells if not says_nothing(cell)]
            if 2 * sum(map(bool, map(_both_ends, texts))) > len(texts):
                return with_columns(
                    table, column, 1, ["Start", "Finish"], partial(_ends_in, column)
                )
    return table


def _ends_in(column: int, row: Row) -> Sequence[Cell]:
    cell = at(row, column)
    return _both_ends(text_of(cell)) or (cell, cell)


def _both_ends(text: str) -> list[str]:
    if len(text) > 60 or text.isalnum():
        return []
    if days := _DAYS_OF_A_MONTH.fullmatch(text):
        ways = [[f"{days[1]}{day}{days[4]}" for day in days.group(2, 3)]]
    else:
        marks = (*_UNTIL.finditer(text), *re.finditer("-", text))
        ways = [[text[: mark.start()].strip(), text[mark.end() :].strip()] for mark in marks]
    return next((ends for ends in ways if all(map(_is_a_date, ends))), [])


def _is_a_date(text: str) -> bool:
    is_a_number = re.fullmatch(r"\d+([.,]\d)?|\d-\d+", text)
    return not is_a_number and bool(_day(_in_full(text, _LEAP_YEAR, is_last=False), "dmy"))


def _day(text: str, order: DateOrder) -> date | None:
    with suppress(CellError):
        return Dates(order).date(text)
    return None


def _in_full(text: str, year: int, *, is_last: bool) -> str:
    """A month begins on its first weekday and ends on its last."""
    if whole := _MONTH.fullmatch(text):
        year = int(whole[2] or whole[3] or whole[6])
        month = month_named(words_of(whole[1])) if whole[1] else int(whole[4] or whole[5])
        if month and month <= 12:
            days = (date(year, month, n + 1) for n in range(monthrange(year, month)[1]))
            return [day for day in days if day.weekday() < 5][-1 if is_last else 0].isoformat()
    if not _lacks_its_year(text):
        return text
    if "月" in text or "월" in text:
        return f"{year}/{text}"
    mark = re.search(r"(?<=\d)[/.-](?=\d)", text)
    return f"{text.rstrip('.')}{mark[0] if mark else ' '}{year}"


def _lacks_its_year(text: str) -> bool:
    short = re.fullmatch(r"\D*\d\d?\D*|\D{0,6}\d\d?[/月월-] ?\d\d?\D{0,6}|\d\d?\.\d\d\.?", text)
    return bool(short)


def _with_years(table: Table, ends: list[int]) -> Table:
    cells = [at(row, column) for row in table.body for column in ends]
    texts = [text_of(cell) if isinstance(cell, str) else "" for cell in cells]
    sample = [text for text in texts[: 2 * _SAMPLE] if re.search(r"\d", text)]
    short = any(_lacks_its_year(text) or _MONTH.fullmatch(text) for text in sample)
    if not short or sum(map(_is_a_date, sample)) < 0.8 * len(sample):
        return table
    words = (text_of(cell) for row in table.grid.rows[: table.header.row + 1] for cell in row)
    named = next((int(y[0]) for text in (*texts, *words) if (y := _YEAR.search(text))), None)
    ways = (list(_dated(texts, len(ends), year)) for year in _years_to_try(named))
    dated = min(ways, key=_on_weekends)
    rows = [list(row) for row in table.grid.rows]
    for position, (text, full) in enumerate(zip(texts, dated, strict=True)):
        if full != text:
            rows[table.header.row + 1 + position // len(ends)][ends[position % len(ends)]] = full
    problems = list(table.problems)
    guessed = (full for text, full in zip(texts, dated, strict=True) if _lacks_its_year(text))
    if year := _YEAR.search(" ".join(guessed)):
        message = f"Dates with no year are taken to begin in {year[0]}. If not, add their years."
        problems.append(warning(table.grid.where(table.header.row, ends[0]), message))
    return replace(table, grid=replace(table.grid, rows=rows), problems=problems)


def _years_to_try(named: int | None) -> list[int]:
    return [named] if named else [date.today().year + away for away in _YEARS_AWAY]


def _dated(texts: list[str], per_row: int, year: int) -> Iterator[str]:
    """Each date lies within half a year of the start before it, and an end after its own."""
    order = _order_of([_in_full(text, _LEAP_YEAR, is_last=False) for text in texts])
    start = None
    for position, text in enumerate(texts):
        is_last = position % per_row == 1
        ways = [
            _in_full(text, (start.year if start else year) + n, is_last=is_last) for n in (0, 1, -1)
        ]
        days = {way: day for way in ways if (day := _day(way, order))}
        gaps = {way: day.toordinal() - (start or day).toordinal() for way, day in days.items()}
        earliest = 0 if is_last else -_HALF_A_YEAR
        best = min(gaps, key=lambda way: (gaps[way] < earliest, abs(gaps[way])), default=text)
        start = start if is_last else days.get(best, start)
        yield best


def _order_of(texts: list[str]) -> DateOrder:
    """Where no date proves one, that in which they lie closer together."""

    def spread(order: DateOrder) -> int:
        days = [day.toordinal() for text in texts[:_SAMPLE] if (day := _day(text, order))]
        return sum(abs(later - earlier) for earlier, later in pairwise(days))

    return date_order(texts) or ("mdy" if spread("mdy") < spread("dmy") else "dmy")


def _on_weekends(texts: list[str]) -> int:
    order = _order_of(texts)
    return sum(day.weekday() > 4 for text in texts if (day := _day(text, order)))
