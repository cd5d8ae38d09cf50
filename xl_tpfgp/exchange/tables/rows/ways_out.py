"""One answer that clears all the faults of a column, where to mend each cell would be a chore."""

from collections.abc import Iterator, Mapping
from typing import Any

from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import how_to_state
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.columns.stated import answer, flag_name
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, PRICES, SHORT_TIMES, TIMES, title_of
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.project.problems import warning

WayOut = tuple[Column, str, str]
"""What is wrong with a column, and the role to read it in."""

_NEEDED = (*KEYS, *TIMES, *LINKS, "to_event")
_ASSUMED_PRICES = {"assumed_premium", "assumed_crash_rate"}


def offer_ways_out(draft: Draft, body: Body, stated: Mapping[str, Any]) -> None:
    """The faults stand until the user takes one."""
    unpriced = _unpriced(draft, body) if not stated.keys() & _ASSUMED_PRICES else ()
    for column, fault, role in (*_other_links(draft, body), *_unreadable(draft, body), *unpriced):
        key, doubt = flag_name(body.columns, column), f'{fault}, read it as "{answer(role)}"'
        flag = how_to_state("column", f'"{key}={answer(role)}"')
        message = f"{column.called} {doubt} {flag}."
        draft.problems.append(warning(body.columns.where(column), message))
        draft.reviews = [
            each._replace(doubt=doubt) if each.key == key else each for each in draft.reviews
        ]


def _other_links(draft: Draft, body: Body) -> Iterator[WayOut]:
    column, ids = body.columns.first("predecessors"), {each.id for each in draft.activities}
    links = (link for each in draft.activities for link in each.predecessors)
    unread = any(role == "predecessors" for _, role in draft.unread)
    if column and (unread or any(link.predecessor not in ids for link in links)):
        yield column, "has more than links to rows. To leave the rest out", "known_predecessors"


def _unreadable(draft: Draft, body: Body) -> Iterator[WayOut]:
    """Of the columns that a plan can do without."""
    faults = {each.where for each in draft.problems if each.severity == "error"}
    is_timed = body.columns.first(*TIMES)
    for column in body.columns.read_as(*body.columns.index) if faults else ():
        if column.role in _NEEDED or (column.role in ("start", "finish") and not is_timed):
            continue
        if len(faults & {body.grid.where(each.number, column.index) for each in body.lines}) > 1:
            fault = f"has several cells that cannot be read as {title_of(column.role)}"
            yield column, f"{fault}. To plan without it", ""


def _unpriced(draft: Draft, body: Body) -> Iterator[WayOut]:
    short = body.columns.first(*SHORT_TIMES)
    is_priced = body.columns.first(*PRICES, "crash_running_cost", "crash_steps")
    can_be_cut = any(each.crash_time not in (None, each.normal_time) for each in draft.activities)
    if short and can_be_cut and not is_priced:
        yield short, "has no prices beside it. To plan without it", ""
