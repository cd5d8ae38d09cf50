"""How one table writes its numbers, times and dates, by its headings, its cells and its titles."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import Grid, is_empty, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import DecimalMark, Defined, ReadOptions
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.spelling.durations import (
    ROMANCE_UNIT,
    Durations,
    names_minutes,
    time_unit_named,
)
from xl_tpfgp.exchange.spelling.numbers import Numbers, decimal_mark, figure_in, mark_by_round_sums
from xl_tpfgp.exchange.tables.roles import TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.exchange.tables.rows.date_evidence import order_of_dates
from xl_tpfgp.exchange.tables.rows.working_days import find_calendar
from xl_tpfgp.project.calendar import Calendar, hours_per_unit
from xl_tpfgp.project.problems import Problem, warning
from xl_tpfgp.project.settings import Settings, TimeUnit
from xl_tpfgp.project.wording import listing

_AMOUNTS = re.compile("time|cost|duration|reduction|complete")
_MERE_M, _HOURS = re.compile(r"[\d.,]+ ?[mM]"), re.compile(r"\d ?[hH]")
_MOST_MONTHS = 24
_ROMANCE = {"french", "spanish", "portuguese", "italian"}


@dataclass(frozen=True, slots=True)
class Conventions:
    """`stated` holds the settings that the user gave."""

    durations: Durations
    dates: Dates
    stated: Mapping[str, Any]
    defined: Defined


def conventions_of(
    draft: Draft,
    body: Body,
    options: ReadOptions,
    stated: Mapping[str, Any],
    units_beside: Collection[TimeUnit],
    sheets: Sequence[Grid],
) -> Conventions:
    """Sets the draft's time unit and, where the table shows one, its calendar.

    If the draft has a calendar already, other inputs stand beside the table, so its cells cannot
    change their unit.
    """
    alone = draft.calendar is None
    unit = stated.get("time_unit") or _time_unit(body, alone, units_beside)
    draft.settings["time_unit"] = unit
    if not body.columns.time_unit:
        draft.problems += _doubts(body, unit, draft.source, is_set="time_unit" in stated)
        draft.problems += _rival_units(body, unit, () if "time_unit" in stated else units_beside)
    languages = _languages(body)
    romance = bool(languages & _ROMANCE) or any(map(ROMANCE_UNIT.search, _times(body)))
    dates = Dates(options.date_order or order_of_dates(body))
    if alone:
        find_calendar(draft, body, dates, stated, sheets)
    hours = hours_per_unit(draft.calendar or Calendar(), Settings(**{**stated, **draft.settings}))
    numbers = _numbers(body, options.decimal, languages)
    numbers.mil_is_a_thousand = romance
    durations = Durations(numbers, hours, unit, romance)
    return Conventions(durations, dates, stated, options.defined)


def _languages(body: Body) -> set[str]:
    """Of the headings that are read. S/N and a stray word among English ones show none."""
    read = [each for each in body.columns.all if each.role]
    english = sum(each.heading.language == "english" for each in read)
    plain = [c for c in read if not c.heading.strange and re.search(r"[^\W\d]{3}", c.title)]
    return {each.heading.language for each in (plain if english >= len(read) - 1 > 2 else read)}


def _doubts(body: Body, unit: TimeUnit, source: str, *, is_set: bool) -> Iterator[Problem]:
    """About times whose heading names no unit."""
    if _may_count_months(body):
        meant = "months" if unit == TimeUnit.MONTHS else "minutes"
        yield warning(source, f'"m" is read as {meant}. If that is wrong, spell the unit out.')
    if not is_set and (bare := _odd_bare_time(body)):
        message = f"This time has no unit, unlike most, and is read as {unit}."
        yield warning(body.where(bare, "normal_time"), message)
    rate = body.columns.heading("crash_cost_per_period").unit
    if rate not in (None, unit) and _are_bare(body):
        message = f"The times have no unit and are read as {unit}, but the prices are for {rate}."
        yield warning(source, f"{message} If both are, set TimeUnit to that.")


def _rival_units(body: Body, unit: TimeUnit, beside: Collection[TimeUnit]) -> Iterator[Problem]:
    time, others = body.columns.first(*TIMES), sorted(set(beside) - {unit})
    if time and others and time.is_bare and not body.has("finish"):
        message = (
            f"The times have no unit and are read as {unit}, though the words around the table "
            f"name {listing(others)}. If that is wrong, put the unit in the heading."
        )
        yield warning(body.columns.where(time), message)


def _time_unit(body: Body, alone: bool, beside: Collection[TimeUnit]) -> TimeUnit:
    """The heading's; else that in which every duration is written; else that of the rates."""
    from_p6 = "task_code" in str(body.grid.rows[: max(body.columns.header.row, 0)])
    unit = body.columns.time_unit
    if unit and not (from_p6 and unit == TimeUnit.HOURS):  # P6's users see those hours as days
        return unit
    words = {re.sub(r"^[\d., ]+|\?$", "", text) for text in _times(body) if text[0].isdigit()}
    if words and all(word.startswith(":") for word in words):  # such as 1:30
        return TimeUnit.HOURS if alone else TimeUnit.DAYS
    written = {time_unit_named(word) for word in words}
    if not alone or from_p6:
        return TimeUnit.DAYS
    if _may_count_months(body):
        return TimeUnit.MONTHS
    if any(map(names_minutes, words)) and written <= {None, TimeUnit.HOURS}:
        return TimeUnit.DAYS if "" in words or body.has("start") else TimeUnit.HOURS
    start = body.columns.first("start")
    if not any(words) and start and start.heading.unit and start.is_numeric:
        return start.heading.unit
    if not any(words) and not body.has("finish"):
        rates = (c for c in body.columns.all if "crash_cost_per_period" in (c.role, c.heading.role))
        written = {c.heading.unit for c in rates if c.role or c.explained} - {None}
        written = written or set(beside)
    elif written == {TimeUnit.HOURS} and not body.has("unit"):
        return TimeUnit.DAYS
    return (written.pop() if len(written) == 1 else None) or TimeUnit.DAYS


def _numbers(body: Body, stated: DecimalMark | None, languages: set[str]) -> Numbers:
    columns, separator = body.columns, body.grid.separator
    comma = any(vocabulary.language(name).decimal == "," for name in languages - {"english"})
    decimal = stated or decimal_mark(body.cells(*filter(_AMOUNTS.search, columns.index)))
    if separator == "," and not comma:
        return Numbers(decimal or ".")
    costs = [role for role in columns.index if "cost" in role and columns.heading(role).scale == 1]
    usual = mark_by_round_sums(body.cells(*costs)) if not decimal else None
    return Numbers(decimal, usual or ("," if separator == ";" or comma else "."))


def _may_count_months(body: Body) -> bool:
    """With a mere m, in small amounts and beside no hours."""
    times = _times(body)
    amounts = [figure_in(text) or 0.0 for text in times if _MERE_M.fullmatch(text)]
    return 0 < max(amounts, default=0) <= _MOST_MONTHS and not any(map(_HOURS.search, times))


def _odd_bare_time(body: Body) -> Line | None:
    """One among times that are mostly in weeks or months."""
    texts = [text_of(cell) for cell in body.cells("normal_time")]
    words = Counter(text.lstrip("0123456789., ") for text in texts if text[:1].isdigit())
    usual = max(words, key=words.__getitem__, default="")
    if time_unit_named(usual) not in (TimeUnit.WEEKS, TimeUnit.MONTHS):
        return None
    rows = zip(body.lines, texts, strict=False)
    return next((line for line, text in rows if text[-1:].isdigit() and figure_in(text)), None)


def _are_bare(body: Body) -> bool:
    return all(text[-1].isdigit() for text in _times(body))


def _times(body: Body) -> set[str]:
    return {text_of(cell) for cell in set(body.cells("normal_time")) if not is_empty(cell)}
