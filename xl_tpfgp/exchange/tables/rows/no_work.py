"""Rows that read like activities, but are sections, remarks, sums or spare."""

import math
import re
from dataclasses import replace

from xl_tpfgp.exchange.cells import (
    SHORT_CODE,
    at,
    is_a_dash,
    is_blank_row,
    is_figure,
    says_nothing,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.choices import is_yes
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import LINKS, PRICES, SHORT_TIMES, TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.exchange.tables.rows.skipping import skip_notice
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.graph import summary_ids
from xl_tpfgp.project.problems import error, warning

_PLACEHOLDER = re.compile(r"\[.*\]|<.*>|.*\b(insert|add|type)\b.*\b(rows?|here)\b.*", re.IGNORECASE)
_SUMMING = {"total", "project", "critical", "indirect", "deadline", "penalty", "time", "cost"}
_WORKS_OWN = ("normal_time", "likely_time", "start", *SHORT_TIMES, *PRICES)
_CODE = re.compile(r"(?!\d+$)[\w.-]{1,12}")


def drop_what_is_no_work(draft: Draft, body: Body) -> None:
    """Headings, footnotes, unlabelled totals and a template's spare rows."""
    summaries = summary_ids(draft.activities)
    timed = {each.id for each in draft.activities if _is_timed(each)}
    needed = summaries | {
        link.predecessor for each in draft.activities for link in each.predecessors
    }
    total = sum(each.normal_cost or 0.0 for each in draft.activities if each.id)
    pairs = list(zip(body.lines, draft.activities, strict=True))
    last_work = max(
        (line.number for line, each in pairs if each.id and _is_timed(each)), default=-1
    )
    ids = {each.id for each in draft.activities}
    bare = sum(not (_is_timed(each) or each.predecessors) for each in draft.activities)
    kept, skipped = [], []
    for line, activity in pairs:
        is_work = activity.id and (
            _is_timed(activity)
            or _has_one_date(body, line)
            or (line.number < last_work and _has_words_for_a_time(body, line))
        )
        if (activity.id not in needed or activity.id in timed) and not is_work:
            sums = not line.id + line.name and math.isclose(activity.normal_cost or -1, total)
            lone = body.filled(line) == 1 and _is_a_title(body, line)
            section = line.number < last_work and _is_a_section(body, line, activity, bare - 1)
            if (
                sums
                or lone
                or section
                or _is_spare(body, line, activity, ids, line.number > last_work >= 0)
            ):
                skipped.append(line)
                continue
        if not activity.id:
            activity = replace(activity, id=f"row {body.grid.top + line.number}")
            message = f"{activity.label} has no ID. Give it one, or clear the row."
            draft.problems.append(error(activity.where("id"), message))
        elif not _is_timed(activity) and not body.columns.own and _takes_no_time(body, line):
            activity = replace(activity, normal_time=0.0)
        elif activity.id not in summaries and _has_a_dash_for_its_time(draft, body, line):
            activity = replace(activity, normal_time=0.0)
            message = f"{activity.label} has a dash for its time, which is read as 0."
            draft.problems.append(warning(activity.where("normal_time"), message))
        elif activity.id not in summaries and not _is_timed(activity) and _has_one_date(body, line):
            activity = replace(activity, normal_time=0.0)
            has, lacks = ("start", "finish")[:: 1 if is_figure(body.cell(line, "start")) else -1]
            message = f"{activity.label} has a {has} but no {lacks}, and is read as a milestone."
            draft.problems.append(warning(activity.where("normal_time"), message))
        kept.append((line, activity))
    body.lines, draft.activities = [line for line, _ in kept], [each for _, each in kept]
    if len(skipped) > 2 * len(kept) > 0 and body.columns.header.row < 0:
        message = "most rows are not like the first. Put each value in a cell, under a heading."
        draft.problems.append(error(body.where(skipped[0]), message))
    elif skipped:
        body.skipped |= {line.number for line in skipped}
        draft.problems.append(warning(*skip_notice(body, skipped, "a heading, a note or a total")))


def _is_a_title(body: Body, line: Line) -> bool:
    """A single word may be work that lacks its time, unless it stands apart from all the rest."""
    around = body.grid.rows[max(line.number - 1, 0) : line.number + 2 : 2]
    is_apart = len(around) == 2 and all(map(is_blank_row, around)) and not body.columns.own
    return not _CODE.fullmatch(line.id) or (is_apart and not SHORT_CODE.fullmatch(line.id))


def _is_timed(activity: Activity) -> bool:
    return activity.normal_time is not None or bool(activity.options)


def _has_words_for_a_time(body: Body, line: Line) -> bool:
    """Such as "TBD", in a row that has a start like the others."""
    return is_figure(body.cell(line, "start")) and not says_nothing(body.cell(line, "normal_time"))


def _is_spare(body: Body, line: Line, activity: Activity, ids: set[str], is_below: bool) -> bool:
    """`is_below` all the work, where sums and remarks stand."""
    if body.columns.own or activity.events:
        return False
    waits = any(link.predecessor in ids for link in activity.predecessors)
    label, blank_time = line.name or line.id, says_nothing(body.cell(line, "normal_time"))
    if waits:
        return False
    if not activity.id or (body.has("id") and says_nothing(body.cell(line, "id"))):
        ends_a_group = all(map(is_blank_row, body.grid.rows[line.number + 1 :][:1])) and body.has(
            "start"
        )
        is_below |= ends_a_group and not label
        has_figures = _is_timed(activity) or bool(activity.normal_cost)
        is_a_sum = not label or _is_summing(label) or not _is_timed(activity)
        return (is_below and is_a_sum) or not has_figures
    if is_below and not SHORT_CODE.fullmatch(line.id) and line.name in ("", line.id):
        return _is_summing(label) or (blank_time and not activity.normal_cost)
    undated = body.has("start") and not is_figure(body.cell(line, "start"))
    unnamed = body.has("name") and body.has("id") and not line.name
    numbered = not body.has("id") and line.id != line.name
    titled = (line.name.isupper() and len(line.name) > 6) or bool(_PLACEHOLDER.fullmatch(label))
    return (blank_time or undated) and not activity.normal_cost and (unnamed or numbered or titled)


def _is_a_section(body: Body, line: Line, activity: Activity, others: int) -> bool:
    """Words, with no figures and no links. One such row alone may only lack its time."""
    if body.columns.own or activity.predecessors or activity.events or activity.normal_cost:
        return False
    words = words_of(f"{line.id} {line.name}").split()[:3]
    if any("phase" in concepts_in(word) for word in words if len(word) > 1):
        return True
    is_worded = len(label := line.name or line.id) > 3 and not SHORT_CODE.fullmatch(label)
    return (
        is_worded and others > 0 and all(says_nothing(body.cell(line, role)) for role in _WORKS_OWN)
    )


def _is_summing(label: str) -> bool:
    return not _SUMMING.isdisjoint(read_heading(label).concepts)


def is_a_milestone(body: Body, line: Line) -> bool:
    """By a flag, its type, or a name such as "Milestone: roof on". In any other column, the word
    is the milestone that the work leads to."""
    words = [_first_words(line.id), _first_words(line.name)]
    for column in body.columns.all:
        cell = at(line.cells, column.index)
        if cell_says("milestone", re.sub("^[Ii]s", "", column.title)) and is_yes(cell):
            return True
        if column.role == "kind" or "type" in column.heading.concepts:
            words.append(text_of(cell))
    return any(cell_says("milestone", each) for each in words)


def _first_words(text: str) -> str:
    return re.split(r"[:(–-]| \w?\d", text)[0]


def _takes_no_time(body: Body, line: Line) -> bool:
    """A row such as Start or a milestone, with a dash or nothing for its time."""
    labels = (line.id, line.name, _first_words(line.name))
    return says_nothing(body.cell(line, "normal_time")) and (
        any(cell_says("no_time", each) for each in labels) or is_a_milestone(body, line)
    )


def _has_a_dash_for_its_time(draft: Draft, body: Body, line: Line) -> bool:
    """As the accounting format shows a 0. Work that has dates takes its time from those."""
    is_exempt = body.columns.own or line.id in draft.stored.dates or line.events
    return not is_exempt and is_a_dash(body.cell(line, "normal_time"))


def _has_one_date(body: Body, line: Line) -> bool:
    """And no time. A start alone counts only where nothing can wait for the row."""
    start, finish = (body.cell(line, role) for role in ("start", "finish"))
    is_unlinked = body.has("finish") and not body.columns.first(*LINKS, *TIMES)
    only_starts = is_unlinked and is_figure(start) and says_nothing(finish)
    only_ends = body.has("start") and says_nothing(start) and is_figure(finish)
    is_untimed = says_nothing(body.cell(line, "normal_time")) and not body.columns.own
    return is_untimed and (only_starts or only_ends)
