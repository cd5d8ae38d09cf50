"""Our normal duration beside the one that a table has worked out for itself."""

from dataclasses import replace

from xl_tpfgp.exchange.draft import OwnDuration, Stored
from xl_tpfgp.project.graph import summary_ids
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.project import Project
from xl_tpfgp.project.wording import figure, span
from xl_tpfgp.schedule.scheduler import Scheduler
from xl_tpfgp.schedule.timing import Schedule

_ROUNDING = 0.005  # of the duration


def with_duration_compared(project: Project, stored: Stored) -> Project:
    if not stored.durations:
        return project
    ours = Scheduler(project).schedule()
    verdict = _verdict(project, ours, stored.durations)
    return replace(project, notes=(*project.notes, verdict)) if verdict else project


def _verdict(project: Project, ours: Schedule, stated: list[OwnDuration]) -> Problem | None:
    text = f"Our normal plan takes {span(ours.duration, project.settings.time_unit)}"
    if same := next((each for each in stated if _agree(each.time, ours.duration, ours)), None):
        return note(same.where, f"{text}, as {same.called} says.")
    other = next((e for e in stated if e.finishes or not _has_a_reason(e, project, ours)), None)
    if other is None:
        return None
    text += f", but {figure(other.time)} by {other.called}."
    return warning(other.where, f"{text} {_where_to_look(project, ours, other)}")


def _agree(theirs: float, time: float, ours: Schedule) -> bool:
    """People round the sum of fractions to a whole period."""
    is_rounded = theirs.is_integer() and abs(theirs - time) < 1
    return is_rounded or abs(theirs - time) <= _ROUNDING * ours.duration


def _has_a_reason(stated: OwnDuration, project: Project, ours: Schedule) -> bool:
    """It is that of a shortened plan, or only the sum of the times."""
    summaries = summary_ids(project.activities)
    work = [each for each in project.activities if each.id not in summaries]
    can_be_cut = any(each.crash_time is not None or each.options for each in work)
    in_turn = sum(each.normal_time or 0.0 for each in work)
    return (can_be_cut and stated.time < ours.duration) or _agree(stated.time, in_turn, ours)


def _where_to_look(project: Project, ours: Schedule, stated: OwnDuration) -> str:
    ends = (
        (min(theirs, timing.finish), id_, theirs, timing.finish)
        for id_, timing in ours.activities.items()
        if (theirs := stated.finishes.get(id_)) is not None
        if not _agree(theirs, timing.finish, ours)
    )
    if (first := min(ends, default=None)) is None:
        return "If they should agree, check the links and the times."
    _, id_, theirs, finish = first
    label = next(each.label for each in project.activities if each.id == id_)
    return (
        f"They part at {label}, which ends at {figure(finish)} here and at {figure(theirs)} there. "
        "Check its links."
    )
