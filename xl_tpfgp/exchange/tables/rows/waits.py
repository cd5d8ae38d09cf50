"""A wait that a row gives for what follows it, as for curing."""

from dataclasses import replace
from functools import partial

from xl_tpfgp.exchange.cells import Cell
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.durations import Span
from xl_tpfgp.exchange.tables.rows.activity_rows import labels_of
from xl_tpfgp.exchange.tables.rows.cell_reader import CellReader
from xl_tpfgp.project.activity import Link
from xl_tpfgp.project.problems import warning

_ROLE = "wait_after"


def add_waits(draft: Draft, cells: CellReader) -> None:
    """As the lag of each link from that row's finish that has none."""
    body = cells.body
    spans = ((line, cells.read(line, _ROLE, partial(_wait, cells))) for line in body.lines)
    waits = {line.id: span for line, span in spans if span and span.amount}
    used = set()

    def waiting(link: Link) -> Link:
        wait = waits.get(link.predecessor)
        if wait is None or link.kind[0] != "F" or link.lag or link.lag_share:
            return link
        used.add(link.predecessor)
        return replace(link, lag=wait.amount, elapsed=wait.elapsed)

    draft.activities = [
        replace(each, predecessors=tuple(map(waiting, each.predecessors)))
        for each in draft.activities
    ]
    if unused := [line for line in body.lines if line.id in waits and line.id not in used]:
        labels = labels_of(unused)
        message = f"No link without a lag follows {labels}, so the wait there is not counted."
        draft.problems.append(warning(body.where(unused[0], _ROLE), message))


def _wait(cells: CellReader, cell: Cell) -> Span | None:
    heading = cells.body.columns.heading(_ROLE)
    is_bare = not isinstance(cell, str) or cell[-1:].isdigit()
    if "calendar" in heading.concepts and is_bare:
        cell = f"{cell} e{heading.unit or 'days'}"
    return cells.durations.span(cell, cells.unit(_ROLE))
