"""Columns such as Due and Resources, which in most tables are somebody's own notes."""

import re
from collections.abc import Iterator, Sequence

from xl_tpfgp.exchange.cells import Row, at, says_nothing, text_of
from xl_tpfgp.exchange.options import Defined, how_to_state
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.columns.stated import flag_name
from xl_tpfgp.exchange.tables.roles import title_of
from xl_tpfgp.project.problems import note, warning

_TURNED_ON_BY = {
    "calendar": "define its calendars on the Calendar sheet",
    "resources": "list its resources in the Resources table",
    "due": "fill in a column Late penalty",
    "overlap": "fill in a column Overlap cost per period",
}
_PAIRS = (("due", "late_penalty"), ("overlap", "overlap_cost_per_period"))


def leave_out_notes(columns: Columns, body: Sequence[Row], defined: Defined) -> None:
    roles = {column.role for column in columns.all}
    for column in columns.all:
        cells = (at(row, column.index) for row in body)
        texts = (text_of(cell).casefold() for cell in cells if not says_nothing(cell))
        kind = column.role.rstrip("_0123456789")
        if column.stated or _is_meant(kind, texts, roles, defined):
            continue
        if how := _TURNED_ON_BY.get(kind):
            flag = how_to_state("column", f'"{flag_name(columns, column)}={title_of(column.role)}"')
            message = f"{column.called} is taken for your own notes. To use it, {how}, or say so"
            counts = {"calendar": len(set(column.texts)) > 1, "overlap": not columns.own}
            say = warning if counts.get(kind) else note
            columns.problems.append(say(columns.where(column), f"{message} {flag}."))
        column.pass_over()


def _is_meant(kind: str, texts: Iterator[str], roles: set[str], defined: Defined) -> bool:
    """Whether the column can only mean what it means to us."""
    match kind:
        case "calendar":
            return not {name.casefold() for name in defined.calendars}.isdisjoint(texts)
        case "resources":
            names = {name.casefold() for name in defined.resources}
            parts = (part for text in texts for part in (text, *re.split(r'[,;\["]', text)))
            return bool(names) and not names.isdisjoint(map(str.strip, parts))
        case "milestone":
            return set(texts) <= {"start", "finish"}
        case "crash_steps":
            return any(re.search(r"\d ?(;|at|@)", text) for text in texts)
        case "resume" | "pause" | "delay":
            return False
    return all(other in roles for pair in _PAIRS if kind in pair for other in pair)
