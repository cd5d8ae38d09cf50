"""Our normal duration beside the one that a table has worked out for itself."""

from dataclasses import replace

from xl_tpfgp.exchange.draft import OwnDuration, Stored
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.project import Project
from xl_tpfgp.project.wording import figure, span
from xl_tpfgp.schedule.scheduler import Scheduler
from xl_tpfgp.schedule.timing import Schedule

_PRINTED = 0.005  # of a time, as fractions are rounded for print


def with_duration_compared(project: Project, stored: Stored) -> Project:
    if not stored.durations:
        return project
    verdict = _verdict(project, Scheduler(project).schedule(), stored.durations)
    return replace(project, notes=(*project.notes, verdict)) if verdict else project


def _verdict(project: Project, ours: Schedule, stated: list[OwnDuration]) -> Problem | None:
    text = f"Our normal plan takes {span(ours.duration, project.settings.time_unit)}"
    if same := next((each for each in stated if _agree(each.time, ours.duration, each)), None):
        text += f", as {same.called} says"
        parting = _parting(ours, same)
        if 0 < len(parting) <= len(same.finishes) / 2:  # else they are late finishes, or levelled
            return warning(same.where, f"{text}. {_where_they_part(project, ours, same, parting)}")
        return note(same.where, f"{text}.")
    can_be_cut = any(each.crash_time is not None or each.options for each in project.activities)
    for other in stated:
        if other.finishes or not (can_be_cut and other.time < ours.duration):
            advice = _where_they_part(project, ours, other, _parting(ours, other))
            return warning(
                other.where, f"{text}, but {figure(other.time)} by {other.called}. {advice}"
            )
    return None


def _agree(theirs: float, ours: float, stated: OwnDuration) -> bool:
    return abs(theirs - ours) < max(stated.rounding - 1e-6, _PRINTED * stated.time)


def _parting(ours: Schedule, stated: OwnDuration) -> list[str]:
    """The activities that end elsewhere, the earliest first."""
    ends = {
        id_: min(theirs, timing.finish)
        for id_, timing in ours.activities.items()
        if (theirs := stated.finishes.get(id_)) is not None
        if not _agree(theirs, timing.finish, stated)
    }
    return sorted(ends, key=ends.__getitem__)


def _where_they_part(project: Project, ours: Schedule, stated: OwnDuration, ids: list[str]) -> str:
    if not ids:
        return "If they should agree, check the links and the times."
    label = next(each.label for each in project.activities if each.id == ids[0])
    here, there = figure(ours.activities[ids[0]].finish), figure(stated.finishes[ids[0]])
    return f"They part at {label}, which ends at {here} here and at {there} there. Check its links."
