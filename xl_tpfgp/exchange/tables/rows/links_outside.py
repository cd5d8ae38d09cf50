"""Links that name no row: a whole phase, or something outside the table."""

from collections import defaultdict

from xl_tpfgp.exchange.cells import at, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import how_to_state
from xl_tpfgp.exchange.spelling.ids import short_forms
from xl_tpfgp.exchange.tables.columns.stated import flag_name
from xl_tpfgp.exchange.tables.roles import title_of
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.project.problems import warning


def rows_by_phase(body: Body) -> dict[str, list[str]]:
    """By each name that a link may give the phase. A blank cell is in the phase above it."""
    found: dict[str, list[str]] = defaultdict(list)
    for column in body.columns.all:
        if column.role != "group" and (column.role or "phase" not in column.heading.concepts):
            continue
        phase = ""
        for line in body.lines:
            phase = text_of(at(line.cells, column.index)) or phase
            forms = {phase, *short_forms(phase)}
            forms |= {f"{column.title} {form}" for form in forms}
            for form in forms if phase and line.id else ():
                found[form] += [line.id] * (not form.isdecimal())
    return found


def offer_to_leave_out(draft: Draft, body: Body) -> None:
    """Each such link is a fault of its own. One answer clears them all."""
    column, ids = body.columns.first("predecessors"), {each.id for each in draft.activities}
    links = (link for each in draft.activities for link in each.predecessors)
    unread = any(role == "predecessors" for _, role in draft.unread)
    if column is None or not (unread or any(link.predecessor not in ids for link in links)):
        return
    key, meaning = flag_name(body.columns, column), title_of("known_predecessors")
    doubt = f'has more than links to rows. To leave the rest out, read it as "{meaning}"'
    flag = how_to_state("column", f'"{key}={meaning}"')
    draft.problems.append(warning(body.columns.where(column), f"{column.called} {doubt} {flag}."))
    draft.reviews = [
        each._replace(doubt=doubt) if each.key == key else each for each in draft.reviews
    ]
