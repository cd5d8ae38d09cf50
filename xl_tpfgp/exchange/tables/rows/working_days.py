"""The calendar of a plan that comes as a table: what its dates show, and its list of holidays."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from xl_tpfgp.exchange.cells import Grid
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.tables.columns.by_dates import days_worked
from xl_tpfgp.exchange.tables.finding.holidays import holidays_in
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.date_evidence import counts_every_day, spans_of
from xl_tpfgp.project.calendar import Calendar, as_moment, standard_day
from xl_tpfgp.project.problems import note
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import counted

_DAYS_IN_A_MONTH = 30.0
_OTHER_WEEKS = {  # by the days off
    "Monday to Saturday": (6,),
    "Sunday to Thursday": (4, 5),
    "Saturday to Thursday": (4,),
}


def find_calendar(
    draft: Draft, body: Body, dates: Dates, stated: Mapping[str, Any], sheets: Sequence[Grid]
) -> None:
    unit, hours = draft.settings["time_unit"], stated.get("hours_per_day")
    if unit == TimeUnit.HOURS and not hours and _runs_round_the_clock(body, dates):
        draft.calendar = Calendar((standard_day(24),) * 7)
        draft.problems.append(note(draft.source, "By the dates, work goes on day and night."))
        return
    if unit == TimeUnit.DAYS and (week := _other_week(body, dates)):
        days = (() if day in _OTHER_WEEKS[week] else standard_day(hours) for day in range(7))
        draft.calendar = Calendar(tuple(days))
        draft.problems.append(note(draft.source, f"By the durations, work runs from {week}."))
    elif why := counts_every_day(body, dates, unit):
        draft.calendar = Calendar((standard_day(hours),) * 7)
        draft.problems.append(note(draft.source, f"{why}, so every day is worked."))
        if unit == TimeUnit.DAYS and not stated.get("days_per_month"):
            draft.settings["days_per_month"] = _DAYS_IN_A_MONTH
        return
    for place, holidays in holidays_in(sheets, dates):
        calendar = draft.calendar or Calendar()
        draft.calendar = replace(
            calendar, exceptions={**calendar.exceptions, **dict.fromkeys(holidays, ())}
        )
        draft.problems.append(
            note(place, f"Read {counted(len(holidays), 'holiday')} from this list.")
        )


def _runs_round_the_clock(body: Body, dates: Dates) -> bool:
    """Each time is that on the clock, also overnight."""
    rows = [(as_moment(a), as_moment(b), time) for a, b, time in spans_of(body, dates) if time]
    fitting = [(a, b) for a, b, time in rows if abs((b - a) / timedelta(hours=1) - time) < 0.02]
    return len(fitting) >= 0.8 * len(rows) and sum(a.date() != b.date() for a, b in fitting) > 0


def _other_week(body: Body, dates: Dates) -> str:
    """One in which nearly all durations fit their dates, and more do than in the usual weeks."""
    rows = [row for row in spans_of(body, dates) if row[2]]

    def fits(off: Sequence[int]) -> int:
        return sum(
            days_worked(start, finish, off) == time
            and start.weekday() not in off
            and finish.weekday() not in off
            for start, finish, time in rows
        )

    best = max(_OTHER_WEEKS, key=lambda week: fits(_OTHER_WEEKS[week]))
    usual = max(fits(()), fits((5, 6)))
    return best if fits(_OTHER_WEEKS[best]) >= max(0.9 * len(rows), usual + 2) else ""
