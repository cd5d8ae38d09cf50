"""Links listed one a row in a table of their own, as P6 exports its TASKPRED sheet."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xl_tpfgp.exchange.cells import CellError, Grid, at, text_of, words_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.link_kinds import link_kind
from xl_tpfgp.exchange.spelling.links import Links
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, TIMES
from xl_tpfgp.project.activity import Link
from xl_tpfgp.project.problems import error, note, warning
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import counted, quoted

_P6_FIELDS = {
    "pred_task_id": "predecessors",
    "task_id": "successors",
    "pred_type": "link_type",
    "lag_hr_cnt": "lag",
}
_SAMPLE = 20
_ENDS = {"from_event": "predecessors", "to_event": "successors"}


class LinkList(NamedTuple):
    """`first` is the row of its first link, and `columns` are by role."""

    grid: Grid
    first: int
    columns: dict[str, int]
    lag_unit: TimeUnit | None


def link_list(grid: Grid, header_row: int, titles: Sequence[str]) -> LinkList | None:
    """If these headings name both ends of a link, and no activity with a duration."""
    columns: dict[str, int] = {}
    sample = grid.rows[header_row + 1 : header_row + 1 + _SAMPLE]
    for column, title in enumerate(titles):
        heading = read_heading(title)
        role = _P6_FIELDS.get(title) if "pred_task_id" in titles else heading.role
        is_first = not any(titles[:column])
        if role in TIMES or (role in KEYS and "activity" in heading.concepts and is_first):
            return None
        kinds = [text_of(at(row, column)) for row in sample]
        if role in _ENDS and "name" not in heading.concepts:
            columns[_ENDS[role]] = column
        elif any(kinds) and all(map(link_kind, filter(None, kinds))) and heading.rank < 2:
            columns["link_type"] = column
        elif role and not heading.concepts & {"name", "description"}:
            columns.setdefault(role, column)
    if [words_of(title) for title in titles if title] == ["before", "after"]:
        columns["successors"] = columns["predecessors"] + 1
    if not {"predecessors", "successors"} <= columns.keys():
        return None
    return LinkList(
        grid, header_row + 1, columns, read_heading(text_of(at(titles, columns.get("lag")))).unit
    )


def link_sheet(grid: Grid) -> LinkList | None:
    """A sheet that holds nothing else. P6 puts captions under its field names."""
    rows = enumerate(grid.rows[:5])
    found = (link_list(grid, number, [text_of(cell) for cell in row]) for number, row in rows)
    return next(reversed([each for each in found if each]), None)


def add_listed_links(draft: Draft, listed: LinkList, links: Links, durations: Durations) -> None:
    grid, first, columns, unit = listed
    waits, outside = defaultdict(list), []
    for number, row in enumerate(grid.rows[first:], first):
        before, after = (text_of(at(row, columns[end])) for end in ("predecessors", "successors"))
        predecessor, successor = links.ids.find(before), links.ids.find(after)
        if not (predecessor and successor):
            outside += [number] if before or after else []
            continue
        role = "link_type"
        try:
            kind = link_kind(text_of(at(row, columns.get(role))) or "FS")
            if kind is None:
                raise CellError("is no link type. Choose FS, SS, FF or SF.")
            role = "lag"
            lag = durations.working(at(row, columns.get(role)), unit)
            waits[successor].append(Link(predecessor, kind, lag or 0.0))
        except CellError as fault:
            shown = quoted(text_of(at(row, columns[role])))
            draft.problems.append(error(grid.where(number, columns[role]), f"{shown} {fault}"))

    # A bare list of IDs in the activity table lacks the types and lags that this sheet has.
    for position, activity in enumerate(draft.activities):
        named = {link.predecessor for link in waits[activity.id]}
        others = [link for link in activity.predecessors if link.predecessor not in named]
        draft.activities[position] = replace(activity, predecessors=(*waits[activity.id], *others))
    count = counted(sum(map(len, waits.values())), "link")
    draft.problems.append(note(grid.where(first - 1, 0), f"Read {count} from this list."))
    if outside:
        message = (
            f"Left out {counted(len(outside), 'link')} to activities that are not in the table."
        )
        draft.problems.append(warning(grid.where(outside[0], 0), message))
