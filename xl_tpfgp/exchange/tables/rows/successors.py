"""Links that a table lists as successors, alone or beside its predecessors."""

from collections import defaultdict
from dataclasses import replace

from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import how_to_state
from xl_tpfgp.exchange.tables.columns.stated import flag_name
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.row_reader import RowReader
from xl_tpfgp.project.activity import Activity, Link
from xl_tpfgp.project.problems import error, warning
from xl_tpfgp.project.wording import listing, quoted


def add_successors(draft: Draft, body: Body, reader: RowReader) -> None:
    """Where both columns have a link, its type and lag are those among the predecessors, if any."""
    waits, known = defaultdict(list), {line.id for line in body.lines}
    listed = {(link.predecessor, a.id) for a in draft.activities for link in a.predecessors}
    added, details, say = [], {}, warning if listed else error
    for line in body.lines:
        for link in reader.links(line, "successors"):
            if link.predecessor not in known:
                message = f"no activity has the ID {quoted(link.predecessor)}. Correct it."
                draft.problems.append(say(body.where(line, "successors"), message))
            elif (line.id, link.predecessor) not in listed:
                waits[link.predecessor].append(replace(link, predecessor=line.id))
                added.append(f"{line.id} → {link.predecessor}")
            else:
                details[link.predecessor, Link(line.id)] = replace(link, predecessor=line.id)

    def detailed(work: Activity) -> list[Link]:
        return [details.get((work.id, link), link) for link in work.predecessors]

    draft.activities = [
        replace(each, predecessors=(*detailed(each), *waits[each.id])) for each in draft.activities
    ]
    if listed and added:
        column = body.columns.all[body.columns.index["successors"]]
        flag = how_to_state("column", f'"{flag_name(body.columns, column)}=ignore"')
        message = f"{column.called} adds links that the predecessors lack: {listing(added, 4)}."
        draft.problems.append(
            warning(body.columns.where(column), f"{message} To leave them out, say so {flag}.")
        )
