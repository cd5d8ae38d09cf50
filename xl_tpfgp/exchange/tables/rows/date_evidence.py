"""What a table's starts and finishes, beside its durations, show of how it counts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime

from xl_tpfgp.exchange.cells import CellError
from xl_tpfgp.exchange.options import DateOrder
from xl_tpfgp.exchange.spelling.dates import Dates, date_order
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.columns.by_dates import days_worked
from xl_tpfgp.exchange.tables.roles import DATES, LINKS
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.settings import TimeUnit

_SAMPLE = 200
_ORDERS: tuple[DateOrder, DateOrder] = ("dmy", "mdy")


def order_of_dates(body: Body) -> DateOrder | None:
    """The one that a date proves, or else the only one in which the durations fit the dates."""
    if proven := date_order(body.cells(*DATES)):
        return proven
    fitting = []
    for order in _ORDERS:
        rows = list(_days_of(body, Dates(order)))
        fits = [
            0 <= (finish - start).days <= 1.5 * (time or 20) + 3 for start, finish, time in rows
        ]
        if len(rows) > 1 and sum(fits) >= 0.9 * len(rows):
            fitting.append(order)
    return fitting[0] if len(fitting) == 1 else None


def counts_every_day(body: Body, dates: Dates, unit: TimeUnit) -> str:
    """Why weekends are worked, if they are."""
    if "calendar" in body.columns.heading("normal_time").concepts:
        return "Times are calendar days"
    rows = list(_days_of(body, dates))
    if unit != TimeUnit.DAYS:
        return ""
    if not rows:
        return "Work starts on weekends" * _starts_on_weekends(body, dates)
    if not body.has("normal_time"):
        on_weekends = sum(start.weekday() > 4 or finish.weekday() > 4 for start, finish, _ in rows)
        return "Work starts or ends on weekends" if on_weekends > len(rows) / 10 else ""
    every = max(
        sum((end - start).days + last == time for start, end, time in rows) for last in (0, 1)
    )
    working = sum(days_worked(start, finish, (5, 6)) == time for start, finish, time in rows)
    return "The durations count weekends" if working < every >= 0.7 * len(rows) else ""


def ends_on_the_day_after(body: Body, dates: Dates) -> bool:
    """Some sheets work out the end as start + duration."""
    rows = list(_days_of(body, dates))
    return bool(rows) and sum((end - start).days == time for start, end, time in rows) > 0.7 * len(
        rows
    )


def start_as_others_end(
    work: Sequence[Activity], starts: Mapping[str, date], finishes: Mapping[str, date]
) -> bool:
    """Whether linked work begins on the very day that ends its predecessor, and none fills a day
    with the same date at both ends."""
    gaps = []
    for each in (a for a in work if a.id in starts):
        ends = [finishes.get(link.predecessor) for link in each.predecessors if link.kind == "FS"]
        if days := [end.toordinal() for end in ends if end]:
            gaps.append(starts[each.id].toordinal() - max(days))
    whole_days = not any(isinstance(day, datetime) for day in finishes.values())
    apart = all(starts.get(id_) != day for id_, day in finishes.items())
    return whole_days and apart and len(gaps) > 1 and gaps.count(0) >= 0.8 * len(gaps)


def spans_of(body: Body, dates: Dates) -> Iterator[tuple[date, date, float | None]]:
    """Start, finish and time, of the first rows that have them."""
    for line in body.lines[:_SAMPLE] if body.has("start") and body.has("finish") else ():
        with suppress(CellError):
            start, finish = (dates.date(body.cell(line, role)) for role in ("start", "finish"))
            time = figure_in(body.cell(line, "normal_time"))
            if start and finish and (time or not body.has("normal_time")):
                yield start, finish, time


def _days_of(body: Body, dates: Dates) -> Iterator[tuple[date, date, float | None]]:
    for start, finish, time in spans_of(body, dates):
        yield date.fromordinal(start.toordinal()), date.fromordinal(finish.toordinal()), time


def _starts_on_weekends(body: Body, dates: Dates) -> bool:
    """Where only the starts place the work."""
    if body.columns.first("finish", *LINKS):
        return False
    days = set()
    for cell in body.cells("start")[:_SAMPLE]:
        with suppress(CellError):
            days.add(dates.date(cell))
    return sum(day.weekday() > 4 for day in days if day) > len(days) / 10
