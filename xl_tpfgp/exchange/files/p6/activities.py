"""One activity of a P6 project, with its links, dates and calendar."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Literal

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.files.calendars import BrokenCalendarError
from xl_tpfgp.exchange.files.p6.calendars import BLANK_CALENDAR, Calendars
from xl_tpfgp.exchange.files.p6.resources import Resources
from xl_tpfgp.exchange.files.p6.tables import Tables
from xl_tpfgp.exchange.files.records import Frame, Record
from xl_tpfgp.exchange.files.repairs import repaired
from xl_tpfgp.exchange.spelling.choices import P6_CONSTRAINTS
from xl_tpfgp.exchange.spelling.link_kinds import KINDS
from xl_tpfgp.project.activity import Activity, Constraint, ConstraintKind, Link, Origin
from xl_tpfgp.project.calendar import as_moment
from xl_tpfgp.project.problems import error
from xl_tpfgp.project.wording import quoted
from xl_tpfgp.schedule.constraints import ON_START

_MILESTONES: dict[str, Literal["start", "finish"]] = {"TT_Mile": "start", "TT_FinMile": "finish"}
_MOST_CONSTRAINTS = 2  # as in P6, and in the workbook


def is_done(task: Record) -> bool:
    return bool(task.text("act_end_date")) or task.text("status_code") == "TK_Complete"


def drives_nothing(task: Record) -> bool:
    return task.text("task_type") in ("TT_LOE", "TT_WBS")


class Activities:
    def __init__(
        self,
        draft: Draft,
        frame: Frame,
        tables: Tables,
        project: Record,
        options: Record,
        calendars: Calendars,
        resources: Resources,
    ) -> None:
        self._draft, self._frame, self._project, self._options = draft, frame, project, options
        self._calendars, self._resources = calendars, resources
        self._links: dict[str, list[Record]] = defaultdict(list)
        for link in tables["TASKPRED"]:
            self._links[link.text("task_id")].append(link)
        self._lagged = {
            link.text("pred_task_id")
            for link in tables["TASKPRED"]
            if link.text("lag_hr_cnt") not in ("", "0")
        }
        ours = {
            task.text("task_id"): task
            for task in tables["TASK"]
            if task.text("proj_id") == project.text("proj_id")
        }
        self._tasks = {task.text("task_id"): task for task in tables["TASK"]} | ours
        self._ids = {key: text_of(task.text("task_code") or key) for key, task in ours.items()}
        self._wbs = _wbs_of(tables["PROJWBS"])
        self._broken: set[str] = set()

    def read(self, task: Record, cost: float | None) -> Activity:
        key, done = task.text("task_id"), is_done(task)
        id_, active = self._ids[key], not drives_nothing(task)
        actual_start, actual_finish = self._actual_dates(task)
        start, finish = _early_dates(task)
        if (start := actual_start or start) and (finish := actual_finish or finish):
            self._draft.stored.dates[id_] = (start, finish)
        planned, remaining = task.number("target_drtn_hr_cnt"), task.number("remain_drtn_hr_cnt")
        under_way = bool(actual_start) and not done
        remaining = 0.0 if task.text("task_type") in _MILESTONES else remaining
        hours = (planned if done or under_way else remaining) or planned or 0.0
        if remaining == 0 and not (done or under_way) and start and start == finish:
            hours = 0.0
        milestone = _MILESTONES.get(task.text("task_type"))
        wbs, group = self._wbs.get(task.text("wbs_id"), ("", ""))
        activity = Activity(
            id_,
            0.0 if milestone else self._time(hours),
            name=text_of(task.text("task_name").replace('""', '"')),
            predecessors=tuple(self._own_links(key)),
            normal_cost=cost,
            active=active,
            constraints=tuple(_constraints(task)),
            complete=1.0 if done else None,
            remaining_time=self._time(max(remaining, 0))
            if under_way and remaining is not None
            else None,
            actual_start=actual_start,
            actual_finish=actual_finish,
            resume=task.moment("resume_date") if under_way else None,
            calendar=self._calendar(task, needed=active and not done),
            milestone=milestone,
            as_late_as_possible="CS_ALAP" in (task.text("cstr_type"), task.text("cstr_type2")),
            uid=id_,
            wbs=wbs,
            group=group,
            resources=self._resources.needs(task) if active and not (done or milestone) else (),
            origin=Origin(task.where, "", {}),
        )
        activity = repaired(activity, self._draft.stored.dates.get(id_), self._frame)
        if not active:
            treatment = "it drives nothing and is made inactive, so its cost is not counted"
            self._frame.remark(activity, "set to level of effort or WBS summary", treatment)
        elif not done:
            activity = self._held_from_outside(self._with_remarks(activity, task), task)
        return activity

    def _time(self, hours: float) -> float:
        """P6 works in whole minutes, whatever decimals it writes."""
        return self._frame.units(round(hours * 60) / 60 if abs(hours) < 1e12 else hours)

    def _actual_dates(self, task: Record) -> tuple[date | None, date | None]:
        """P6 saves a finish that was typed with no time as that day's 00:00."""
        start, finish = task.moment("act_start_date"), task.moment("act_end_date")
        if finish and not isinstance(finish, datetime) and task.text("task_id") in self._lagged:
            # Its lags count from that very moment, while a plain date would mean the day's end.
            early = datetime.combine(finish, time(0, 0, 1))
            if not start or as_moment(start) <= early:
                finish = early
        if is_done(task) and task.text("task_type") in _MILESTONES:
            return start or finish, finish or start
        return start, finish

    def _own_links(self, key: str) -> Iterator[Link]:
        all_day = self._options.text("sched_calendar_on_relationship_lag") == "rcal_24Hour"
        for link in self._links.get(key, ()):
            kind = KINDS.get(link.text("pred_type")[3:5].lower() or "fs")
            if kind is None:
                link.fault("pred_type", "a link type")
            elif (predecessor := self._ids.get(link.text("pred_task_id"))) and not self._spent(
                link
            ):
                if (lag := link.number("lag_hr_cnt") or 0.0) and all_day:
                    yield Link(predecessor, kind, lag / 24, elapsed=True)
                else:
                    yield Link(predecessor, kind, self._time(lag))

    def _spent(self, link: Record) -> bool:
        """Whether the stored dates show that no logic runs on through finished work to a finish."""
        before, after = (self._tasks[link.text(name)] for name in ("pred_task_id", "task_id"))
        if not link.text("pred_type").endswith("F") or not is_done(before) or is_done(after):
            return False
        carried, finish = before.moment("early_end_date"), after.moment("early_end_date")
        return bool(carried and finish and finish.toordinal() < carried.toordinal())

    def _calendar(self, task: Record, *, needed: bool) -> str | None:
        calendars, key = self._calendars, task.text("clndr_id") or self._project.text("clndr_id")
        if not key or not calendars.records:
            return None
        try:
            return self._frame.named(calendars.get(key), calendars.name(key))
        except BrokenCalendarError as fault:
            if needed and key not in self._broken:
                self._broken.add(key)
                label = quoted(task.text("task_name") or task.text("task_code"))
                message = (
                    f"{label} is on the calendar {quoted(calendars.name(key))}, which {fault}. "
                    "Correct the calendar in P6, or give the work another, and export it again."
                )
                self._draft.problems.append(error(task.where, message))
            return None

    def _with_remarks(self, activity: Activity, task: Record) -> Activity:
        frame, key = self._frame, task.text("clndr_id")
        if self._calendars.usable(key) is BLANK_CALENDAR:
            name = quoted(self._calendars.name(key))
            cause = f"on the calendar {name}, whose shifts the file does not hold"
            frame.remark(activity, cause, "eight hours from Monday to Friday are assumed")
        if task.text("task_type") == "TT_Rsrc":
            activity = self._on_its_resources(activity, task)
        expected, finish = task.moment("expect_end_date"), _early_dates(task)[1]
        used = self._options.text("sched_use_expect_end_flag") != "N"
        if used and expected and finish and abs(expected.toordinal() - finish.toordinal()) <= 3:
            frame.remark(activity, "given an expected finish", "no plan finishes it sooner")
            activity = _not_before(activity, ConstraintKind.FINISH_NOT_BEFORE, finish)
        return activity

    def _on_its_resources(self, activity: Activity, task: Record) -> Activity:
        """It runs on their calendars, not its own. The one that finishes last stands for all."""
        calendars, frame = self._calendars, self._frame
        working = [
            (as_moment(each.moment("reend_date") or date.min), key)
            for each, resource in self._resources.at_work_on(task)
            if calendars.usable(key := resource.text("clndr_id"))
        ]
        names = {frame.named(calendars.get(key), calendars.name(key)) for _, key in working}
        if not names or names == {activity.calendar}:
            return activity
        if len(names) > 1:
            treatment = "that of the one that finishes last is used"
            frame.remark(activity, "on the calendars of several resources", treatment)
        key = max(working)[1]
        activity = replace(activity, calendar=frame.named(calendars.get(key), calendars.name(key)))
        (start, finish), timeline = _early_dates(task), frame.timeline_on(calendars.get(key))
        if not (start and finish and timeline) or (left := timeline.between(start, finish)) <= 0:
            return activity
        if activity.remaining_time is not None:
            return replace(activity, remaining_time=round(left, 9))
        return replace(activity, normal_time=round(left, 9))

    def _held_from_outside(self, activity: Activity, task: Record) -> Activity:
        """Work in other projects is not planned here, so the date that it sets becomes fixed."""
        ignored = self._options.text("sched_outer_depend_type") == "SD_None"

        def is_kept(kind: ConstraintKind, day: date) -> bool:
            stored = _early_dates(task)[kind not in ON_START]
            return day.toordinal() <= stored.toordinal() if stored else not ignored

        links = self._links.get(task.text("task_id"), ())
        outside = [link for link in links if link.text("pred_task_id") not in self._ids]
        day = task.moment("external_early_start_date")
        if day := day if day and is_kept(ConstraintKind.START_NOT_BEFORE, day) else None:
            activity = _not_before(activity, ConstraintKind.START_NOT_BEFORE, day)
        for link in outside:
            held = self._date_set_by(link)
            if held := held if held and is_kept(*held) else None:
                activity = _not_before(activity, *held)
            treatment = "its date there is fixed" if held or day else "that link is left out"
            self._frame.remark(activity, "linked to another project", treatment)
        return activity

    def _date_set_by(self, link: Record) -> tuple[ConstraintKind, date] | None:
        kind, task = link.text("pred_type")[3:5] or "FS", self._tasks.get(link.text("pred_task_id"))
        if task is None or drives_nothing(task):
            return None
        actual = task.moment("act_end_date" if kind[0] == "F" else "act_start_date")
        early = task.moment("early_end_date" if kind[0] == "F" else "early_start_date")
        if not (day := actual or early):
            return None
        moment, lag = as_moment(day), link.number("lag_hr_cnt") or 0.0
        rule = self._options.text("sched_calendar_on_relationship_lag")
        owner = self._tasks[link.text("task_id")] if rule == "rcal_Successor" else task
        calendar = self._calendars.usable(owner.text("clndr_id")) or BLANK_CALENDAR
        if lag and (timeline := self._frame.timeline_on(calendar)) and abs(lag) < 1e6:
            offset = timeline.start_offset(moment) + self._time(lag)
            lagged = timeline.moment(offset, finish=lag > 0) or moment
            moment = moment + timedelta(hours=lag) if rule == "rcal_24Hour" else lagged
        if kind[-1] == "F":
            return ConstraintKind.FINISH_NOT_BEFORE, moment - timedelta(moment.time() == time.min)
        return ConstraintKind.START_NOT_BEFORE, moment.replace(microsecond=0)


def _early_dates(task: Record) -> tuple[date | None, date | None]:
    """Those of the work that remains. A milestone's two ends are one moment, also at midnight."""
    start = task.moment("early_start_date") or task.moment("restart_date")
    name = "early_end_date" if task.text("early_end_date") else "reend_date"
    if start and start == task.moment(name) and task.text("task_type") != "TT_FinMile":
        return start, start
    return start, task.moment(name, finish=True)


def _constraints(task: Record) -> Iterator[Constraint]:
    for suffix in ("", "2"):
        kind = P6_CONSTRAINTS.get(task.text(f"cstr_type{suffix}"))
        if kind and (day := task.moment(f"cstr_date{suffix}", finish=kind not in ON_START)):
            yield Constraint(kind, day)


def _not_before(activity: Activity, kind: ConstraintKind, day: date) -> Activity:
    on_finish = kind not in ON_START

    def moment(each: date) -> datetime:
        return as_moment(each, end_of_day=on_finish)

    if activity.actual_start and not on_finish:
        return replace(activity, resume=max(day, activity.resume or day, key=moment))
    day = max([day, *(each.date for each in activity.constraints if each.kind == kind)], key=moment)
    others = [each for each in activity.constraints if each.kind != kind]
    return replace(activity, constraints=(*others[: _MOST_CONSTRAINTS - 1], Constraint(kind, day)))


def _wbs_of(nodes: Sequence[Record]) -> dict[str, tuple[str, str]]:
    """Each node's code, such as 1.2.3, and its name. The project's own node is not in the code."""
    by_key = {node.text("wbs_id"): node for node in nodes}
    found = {}
    for key, node in by_key.items():
        path: dict[str, str] = {}
        at = key
        while at in by_key and at not in path and by_key[at].text("proj_node_flag") != "Y":
            path[at] = by_key[at].text("wbs_short_name")
            at = by_key[at].text("parent_wbs_id")
        name = text_of(node.text("wbs_name").replace('""', '"')) if path else ""
        found[key] = (text_of(".".join(reversed(path.values()))), name)
    return found
