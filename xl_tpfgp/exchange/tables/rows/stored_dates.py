"""A table's Start and Finish columns: they date the project, and give a finish to compare with."""

from collections.abc import Container
from dataclasses import replace
from datetime import date, timedelta

from xl_tpfgp.exchange.cells import CellError, at, shown
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.manual import hold_manual_tasks
from xl_tpfgp.exchange.spelling.choices import is_manual
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.conventions import Conventions
from xl_tpfgp.exchange.tables.rows.date_evidence import ends_on_the_day_after, start_as_others_end
from xl_tpfgp.exchange.tables.rows.no_work import is_a_milestone
from xl_tpfgp.project.activity import ConstraintKind
from xl_tpfgp.project.calendar import Calendar, Timeline, as_moment, last_finish
from xl_tpfgp.project.graph import summary_ids
from xl_tpfgp.project.problems import error, note, warning
from xl_tpfgp.project.settings import Settings
from xl_tpfgp.project.wording import listing

_HOLDING = (ConstraintKind.START_ON, ConstraintKind.MUST_START_ON, ConstraintKind.START_NOT_BEFORE)


def read_stored_dates(draft: Draft, body: Body, conventions: Conventions) -> None:
    if not body.has("start") or starts_are_periods(body):
        return
    starts, finishes = (
        dates_of(draft, body, role, conventions.dates) for role in ("start", "finish")
    )
    if not starts:
        return
    untimed = body.columns.index.keys().isdisjoint(TIMES)
    if ends_on_the_day_after(body, conventions.dates) or (
        untimed and start_as_others_end(draft.activities, starts, finishes)
    ):
        finishes = {id_: day - timedelta(day != starts.get(id_)) for id_, day in finishes.items()}
    actual = (activity.actual_start for activity in draft.activities if activity.actual_start)
    draft.settings["start_date"] = min((*starts.values(), *actual), key=as_moment)
    stored = draft.stored
    stored.dates = {id_: (day, finishes[id_]) for id_, day in starts.items() if id_ in finishes}
    stored.finish = last_finish(finishes.values())
    stored.likely_cause = (
        "held by something that a table does not show, such as holidays (enter them on the "
        "Calendar sheet), a constraint or levelling"
    )
    if untimed:
        _times_from_dates(draft, timeline_for(draft, conventions), stored.dates)
        _zero_for_milestones(draft, body)
        message = "No times are given, so each is the working time from its Start to its Finish."
        draft.problems.append(warning(draft.source, f"{message} Enter 0 for any milestone."))


def start_with_the_first_constraint(draft: Draft, conventions: Conventions) -> None:
    """Where no column has the starts, but all work with no link is held at a date, or has begun."""
    if "start_date" in draft.settings or "start_date" in conventions.stated:
        return
    summaries = summary_ids(draft.activities)
    first = (a for a in draft.activities if not a.predecessors and a.id not in summaries)
    days = [
        [each.actual_start]
        if each.actual_start
        else [c.date for c in each.constraints if c.kind in _HOLDING]
        for each in first
    ]
    if days and all(days):
        draft.settings["start_date"] = day = min(
            (day for each in days for day in each), key=as_moment
        )
        message = (
            f"The project starts with its first constraint or actual start, on {day:%Y-%m-%d}."
        )
        draft.problems.append(note(draft.source, message))


def _zero_for_milestones(draft: Draft, body: Body) -> None:
    for position, (line, each) in enumerate(zip(body.lines, draft.activities, strict=True)):
        if len(set(draft.stored.dates.get(each.id, ()))) == 1 and is_a_milestone(body, line):
            draft.activities[position] = replace(each, normal_time=0.0)


def time_the_rest_by_dates(draft: Draft, conventions: Conventions) -> None:
    """Work that has both dates, in a table that gives only some durations."""
    summaries, dates = summary_ids(draft.activities), draft.stored.dates
    untimed = (a for a in draft.activities if a.normal_time is None and not a.options)
    if ids := [a.id for a in untimed if a.id in dates and a.id not in summaries]:
        _times_from_dates(draft, timeline_for(draft, conventions), set(ids))
        message = f"{listing(ids, 4)}: with no time given, it is that from the Start to the Finish."
        draft.problems.append(warning(draft.source, message))


def starts_are_periods(body: Body) -> bool:
    column = body.columns.all[body.columns.index["start"]]
    return column.is_numeric and not column.is_dated


def periods_as_dates(body: Body) -> dict[str, tuple[date, date]]:
    """Each numbered week or day as a day of the year 1, to tell which rows lie within others."""
    counting = [each for each in body.columns.all if each.is_numeric and not each.is_dated]
    ends = [
        next((c for c in counting if c.heading.role == end), None) for end in ("start", "finish")
    ]
    found = {}
    for line in body.lines if all(ends) else ():
        start, finish = (figure_in(at(line.cells, each.index)) for each in ends if each)
        if start is not None and finish is not None and 0 <= start <= finish < 100_000:
            found[line.id] = date.fromordinal(round(start) + 1), date.fromordinal(round(finish) + 1)
    return found


def dates_of(draft: Draft, body: Body, role: str, dates: Dates) -> dict[str, date]:
    """By ID. One that cannot be read is an error if the plan rests on them, and else voids all."""
    found, roles = {}, body.columns.index.keys()
    for line, activity in zip(body.lines, draft.activities, strict=True):
        try:
            if (day := dates.date(cell := body.cell(line, role))) and activity.active:
                found[activity.id] = day
        except CellError as fault:
            if not any(letter.isdigit() for letter in str(cell)) and activity.normal_time is None:
                continue  # a heading or a spare row
            needed = roles.isdisjoint(TIMES) or (role == "start" and roles.isdisjoint(LINKS))
            place, message = body.where(line, role), f"{shown(cell)} {fault}"
            if needed and not body.columns.own:
                draft.problems.append(error(place, message))
                continue
            draft.problems.append(warning(place, f"{message} Until then, the column is not read."))
            return {}
    return found


def hold_manual_rows(draft: Draft, body: Body, conventions: Conventions) -> None:
    manual = {line.id for line in body.lines if is_manual(body.cell(line, "mode"))}
    if manual and draft.stored.dates:
        hold_manual_tasks(draft, manual, timeline_for(draft, conventions))


def timeline_for(draft: Draft, conventions: Conventions) -> Timeline:
    settings = Settings(**{**draft.settings, **conventions.stated})
    return Timeline(draft.settings["start_date"], draft.calendar or Calendar(), settings)


def _times_from_dates(draft: Draft, timeline: Timeline, ids: Container[str]) -> None:
    idle = []
    for position, activity in enumerate(draft.activities):
        if activity.id in ids:
            time = round(timeline.between(*draft.stored.dates[activity.id]), 9)
            draft.activities[position] = replace(activity, normal_time=time)
            if not time and len(set(draft.stored.dates[activity.id])) > 1:
                idle.append(activity)
    if idle:
        labels = listing([each.label for each in idle], 4)
        message = f"{labels}: the dates span no working time, so the time is 0. Enter the real one."
        draft.problems.append(warning(idle[0].where("id"), message))
