"""What a table's dates show of its other columns."""

import operator
import re
from collections.abc import Callable, Container
from contextlib import suppress
from datetime import date
from itertools import starmap

from xl_tpfgp.exchange.cells import Cell, CellError
from xl_tpfgp.exchange.spelling.dates import Dates, date_order
from xl_tpfgp.exchange.tables.columns.column import Column, Columns, Figures
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, holds, rows_of, typical
from xl_tpfgp.exchange.tables.headings import Heading
from xl_tpfgp.exchange.tables.roles import LINKS, SHORT_TIMES, TIMES
from xl_tpfgp.project.settings import TimeUnit

Spans = list[tuple[date, date] | None]
_IN_HOURS = re.compile(r"\d+:\d\d|[\d.]+ ?h")
_DAYS_IN = {TimeUnit.HOURS: 1 / 8, TimeUnit.DAYS: 1.0, TimeUnit.WEEKS: 7.0, TimeUnit.MONTHS: 30.0}
USUAL_DAYS_OFF = ((), (6,), (5, 6))  # none, Sunday, or the weekend
_FITS: dict[TimeUnit, Callable[[float, float], bool]] = {
    TimeUnit.WEEKS: lambda weeks, days: 7 * weeks - 3 <= days <= 7 * weeks + 1,
    TimeUnit.MONTHS: lambda months, days: abs(days - 30.4 * months) < 5,
    TimeUnit.HOURS: lambda hours, days: days < hours / 2 <= 4 * days and days < 1.4 * hours / 8 + 3,
}


def unnamed_dates_as_ends(columns: Columns) -> None:
    """Two side by side, of which the second is the later, where nothing else could give times."""
    figures = (each for each in columns.free if each.is_numeric and not each.is_dated)
    may_be_times = (each for each in figures if typical(each.figures) < LEAST_SUM)
    if columns.first("start", "finish") or any(may_be_times):
        return
    dated = list(filter(_is_an_unnamed_date, columns.free))
    if len(dated) == 2 and dated[1].index == dated[0].index + 1 and _are_ends(*dated):
        _ask_if_it_is("start", dated[0])
        _ask_if_it_is("finish", dated[1])


def earlier_date_as_start(columns: Columns) -> None:
    """Under an unknown heading, right before the finish."""
    finish = columns.first("finish")
    if finish and finish.index and not columns.first("start"):
        before = columns.all[finish.index - 1]
        if before in columns.free and _is_an_unnamed_date(before) and _are_ends(before, finish):
            _ask_if_it_is("start", before)


def _ask_if_it_is(end: str, column: Column) -> None:
    """It may as well be the day on which a row was entered or checked."""
    column.take_for(end)
    column.ask(f"may be the {end} of the work", end, "")


def guess_the_time_by_dates(columns: Columns) -> None:
    """Under an unknown heading, figures that are as long as from each start to its finish."""
    start, finish = columns.first("start"), columns.first("finish")
    unnamed = [each for each in columns.spare_figures if not each.heading.concepts]
    spans = _spans(start, finish) if start and finish and unnamed else []
    for column in (each for each in unnamed if spans and len(set(each.figures) - {None}) > 2):
        counts = (_lengths(spans, off) for off in USUAL_DAYS_OFF)
        in_days = any(holds(operator.eq, column.figures, each, share=0.6) for each in counts)
        if in_days or holds(_FITS[TimeUnit.WEEKS], column.figures, _lengths(spans)):
            column.guess("normal_time")
            return


def _is_an_unnamed_date(column: Column) -> bool:
    return column.is_dated and not column.heading.concepts


def _are_ends(start: Column, finish: Column) -> bool:
    return holds(lambda days: days > 0, _lengths(_spans(start, finish)), share=1)


def later_date_as_finish(columns: Columns) -> None:
    """Task lists have a start and no duration, and then a due date under any heading."""
    start = columns.first("start")
    if start is None or columns.first("finish"):
        return
    later = (c for c in columns.all if c.index > start.index or "deadline" in c.heading.concepts)
    unread = (each for each in later if not (each.role or each.stated))
    dated = [each for each in unread if each.is_dated and "actual" not in each.heading.concepts]
    if dated and (len(dated) == 1 or "deadline" in dated[0].heading.concepts):
        dated[0].guess("finish")


def pass_over_estimated_hours(columns: Columns) -> None:
    """Task lists give the effort beside each task's dates."""
    time, start = columns.first("normal_time", "remaining_time"), columns.first("start")
    if not (time and start) or time.stated or columns.first(*SHORT_TIMES):
        return
    in_hours = time.heading.unit == TimeUnit.HOURS or time.mostly(_IN_HOURS.fullmatch)
    if not (in_hours and "estim" in time.title.lower()):
        return
    later_date_as_finish(columns)
    finish = columns.first("finish")
    lengths = _lengths(_spans(start, finish), (5, 6)) if finish else []
    if any(lengths) and not holds(_could_fill, time.figures, lengths):
        time.pass_over()
        time.doubt = "does not fit the dates, and is taken for effort"


def weigh_times_against_dates(columns: Columns) -> None:
    time, start, finish = (columns.first(role) for role in ("normal_time", "start", "finish"))
    if not (time and start and finish):
        return
    spans = _spans(start, finish)
    lengths = _lengths(spans)
    if not time.heading.unit and (unit := _unit_shown(time, lengths)):
        time.heading = time.heading._replace(unit=unit)
        time.doubt = f"is read as {unit}, since those fit the dates"
        return
    if time.stated:
        return
    if any(lengths) and (set(time.figures) == {0} or time.mostly(lambda text: text[0] == "=")):
        time.pass_over()  # never filled in, or formulas that were saved as text
        return
    others = [each for each in columns.spare_figures if each.heading.role == "normal_time"]
    time = _that_fits_the_dates(time, others, spans)
    others = [each for each in others if each in columns.free]
    if time.role and not columns.first(*LINKS, *SHORT_TIMES) and _is_effort(time, lengths):
        time.pass_over()
        time.doubt = "is far less than the time between the dates, and is taken for effort"
        if fitting := next((each for each in others if not _is_effort(each, lengths)), None):
            fitting.take_for("normal_time")


def time_by_dates(columns: Columns) -> Column | None:
    """A column that the table lacks: the days from each start to its finish, as evidence."""
    start, finish = columns.first("start"), columns.first("finish")
    if not (start and finish) or columns.first(*TIMES):
        return None
    spans = _spans(start, finish)
    days_off = () if _on_weekends(spans) else (5, 6)
    days: list[Cell] = [each and float(each) for each in _lengths(spans, days_off)]
    heading = Heading("normal_time", unit=TimeUnit.DAYS)
    return Column(finish.index, "", finish.letter, heading, days, True, role="normal_time")


def _on_weekends(spans: Spans) -> bool:
    return any(day.weekday() > 4 for span in spans for day in span or ())


def _could_fill(hours: float, days: float) -> bool:
    return (hours <= 8 and days <= 2) or abs(hours - 8 * days) <= 1


def _unit_shown(time: Column, lengths: Figures) -> TimeUnit | None:
    """Of bare times that are no days, if each row's dates lie about so far apart."""
    rows = [row for row in rows_of(time.figures, lengths) if row[0]]
    if len({each for each, _ in rows}) < 3 or not time.is_bare:
        return None
    fitting = (unit for unit, fits in _FITS.items() if sum(starmap(fits, rows)) > 0.9 * len(rows))
    return next(fitting, None)


def _that_fits_the_dates(time: Column, others: list[Column], spans: Spans) -> Column:
    """Of "Hours" and "Days", or "Days" and "Work days". Others that fit too say nothing new."""
    on_weekends = _on_weekends(spans)
    weeks = [(), (6,), *[(5, 6)] * (not on_weekends)]
    counts = [_lengths(spans, off) for off in weeks]
    fitting = [c for c in (time, *others) if any(holds(operator.eq, c.figures, n) for n in counts)]
    is_effort = time.heading.unit == TimeUnit.HOURS and "time" not in time.heading.concepts
    best = fitting[0] if fitting and (on_weekends or is_effort) else time
    for column in (each for each in (time, *fitting) if each is not best):
        column.pass_over()
    best.role = "normal_time"
    return best


def days_worked(start: date, finish: date, days_off: Container[int]) -> int:
    weeks, days = divmod(finish.toordinal() - start.toordinal() + 1, 7)
    worked = [(start.weekday() + day) % 7 not in days_off for day in range(7)]
    return weeks * sum(worked) + sum(worked[:days])


def _spans(start: Column, finish: Column) -> Spans:
    dates, spans = Dates(date_order([*start.sample, *finish.sample])), Spans()
    for cells in zip(start.sample, finish.sample, strict=True):
        spans.append(None)
        with suppress(CellError):
            first, last = map(dates.date, cells)
            spans[-1] = (first, last) if first and last else None
    return spans


def _lengths(spans: Spans, days_off: Container[int] = ()) -> Figures:
    return [span and days_worked(*span, days_off) for span in spans]


def _is_effort(column: Column, lengths: Figures) -> bool:
    """Under a mere unit, such as "Hours", too little to fill the days, weekends and all."""
    unit = column.heading.unit
    if unit is None or "time" in column.heading.concepts:
        return False
    rows = [
        (time * _DAYS_IN[unit], days) for time, days in rows_of(column.figures, lengths) if days > 1
    ]
    return len(rows) > 2 and sum(time < 0.55 * days for time, days in rows) > 0.6 * len(rows)
