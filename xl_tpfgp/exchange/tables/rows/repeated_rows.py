"""Rows with one ID: one for each option, as papers print them, or for each link, or namesakes."""

from collections import defaultdict
from dataclasses import replace

from xl_tpfgp.exchange.cells import SHORT_CODE, Row, is_empty
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.tables.roles import LABEL
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.project.activity import Activity, Option
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted


def fold_option_rows(draft: Draft, body: Body) -> None:
    """A row with an option, and no ID or the one above, is one more way to do that activity."""
    lines, activities = list[Line](), list[Activity]()
    for line, row in zip(body.lines, draft.activities, strict=True):
        above = activities[-1] if activities else None
        if (
            above
            and not is_empty(body.cell(line, "option"))
            and row.id in ("", above.id)
            and row.predecessors in ((), above.predecessors)
            and _ways(above)
            and _ways(row)
        ):
            ways = _ways(above) + _ways(row)
            activities[-1] = replace(above, normal_time=None, normal_cost=None, options=ways)
        else:
            lines.append(line)
            activities.append(row)
    body.lines, draft.activities = lines, activities


def fold_link_rows(draft: Draft, body: Body) -> None:
    """A row that repeats the one above, or is blank, but for its predecessor."""
    if len({row.id for row in draft.activities} - {""}) == len(draft.activities):
        return
    lines, activities = list[Line](), list[Activity]()
    for line, row in zip(body.lines, draft.activities, strict=True):
        above = activities[-1] if activities else None
        if above and row.predecessors and row.id in ("", above.id) and above.predecessors:
            bare = replace(row, id="", predecessors=())
            if bare in (Activity(""), replace(above, id="", predecessors=())):
                activities[-1] = replace(above, predecessors=above.predecessors + row.predecessors)
                continue
        lines.append(line)
        activities.append(row)
    body.lines, draft.activities = lines, activities


def number_namesakes(draft: Draft, body: Body) -> None:
    """Rows that are called by their names, two of which are "Review". A link to one would be
    ambiguous, and a row that is there twice over a slip, so those stay faults."""
    if body.has("id") and body.columns.heading("id").role != LABEL:
        return
    awaited = {link.predecessor for row in draft.activities for link in row.predecessors}
    seen: dict[str, list[Row]] = defaultdict(list)
    for position, (line, row) in enumerate(zip(body.lines, draft.activities, strict=True)):
        if row.id in awaited or SHORT_CODE.fullmatch(row.id) or line.cells in seen[row.id][:50]:
            continue
        seen[row.id].append(line.cells)
        if row.id and (count := len(seen[row.id])) > 1:
            line.id = f"{row.id} ({count})"
            draft.activities[position] = replace(row, id=line.id)
            message = f"{quoted(row.id)} comes again, and is read as more work: {quoted(line.id)}."
            draft.problems.append(warning(row.where("id"), message))


def _ways(row: Activity) -> tuple[Option, ...]:
    if row.normal_time is None or row.normal_cost is None:
        return row.options
    return (Option(row.normal_time, row.normal_cost),)
