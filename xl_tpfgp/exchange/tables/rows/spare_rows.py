"""A template's rows that nobody has filled in, and that show only what their formulas give."""

import re
from datetime import datetime

from xl_tpfgp.exchange.cells import Cell, says_nothing, text_of
from xl_tpfgp.exchange.spelling.link_kinds import names_no_link, without_ending
from xl_tpfgp.exchange.spelling.numbers import FIRST_TYPED_YEAR, figure_in
from xl_tpfgp.exchange.tables.roles import LINKS, TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line

_IN_BRACKETS = re.compile(r"\[ [^\[\]]* \]|<[^<>]*>")  # "[ Level 2 task ]"
_MERE_TAGS = {"id", "wbs", "level", "link_type", "unit", *LINKS}


def spare_rows(body: Body, referred_to: set[str]) -> list[Line]:
    """Where work has names: rows with none, no link, and only zeros. From dates of zero, a
    formula may also count one day."""
    named = sum(bool(line.name) for line in body.lines)
    if named < 2 or body.columns.own or body.columns.first("from_event", "arrow", "option"):
        return []
    awaited = set(map(without_ending, referred_to))
    nameless = (line for line in body.lines if not line.name and line.id not in awaited)
    stock = [line for line in body.lines if _IN_BRACKETS.fullmatch(line.name)]
    stock = [line for line in stock if line.id not in awaited and _has_no_link(body, line)]
    return [line for line in nameless if _is_unused(body, line)] + stock * (2 * len(stock) < named)


def _has_no_link(body: Body, line: Line) -> bool:
    return all(names_no_link(text_of(body.cell(line, role))) for role in LINKS)


def _is_unused(body: Body, line: Line) -> bool:
    if not _has_no_link(body, line):
        return False
    is_undated = body.has("start") and _is_zero(body.cell(line, "start"))
    cells = {role: body.cell(line, role) for role in body.columns.index if role not in _MERE_TAGS}
    return not all(map(says_nothing, cells.values())) and all(
        _is_zero(cell) or (is_undated and role in TIMES and figure_in(cell) == 1)
        for role, cell in cells.items()
    )


def _is_zero(cell: Cell) -> bool:
    if isinstance(cell, datetime):
        return cell.year < FIRST_TYPED_YEAR
    return says_nothing(cell) or figure_in(cell) == 0 or text_of(cell) in ("0:00", "1/0/1900")
