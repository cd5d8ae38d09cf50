"""The rows of each phase, for links that name a whole one."""

from collections import defaultdict

from xl_tpfgp.exchange.cells import at, text_of
from xl_tpfgp.exchange.spelling.ids import short_forms
from xl_tpfgp.exchange.tables.rows.activity_rows import Body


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
