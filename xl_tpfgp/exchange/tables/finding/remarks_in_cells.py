"""Figures that have a remark after them, or their working before them."""

import re
from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, is_figure, text_of
from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.spelling.link_kinds import link_kind
from xl_tpfgp.exchange.spelling.numbers import SCALES
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, OURS
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import listing, quoted

_AMOUNT = re.compile("time|cost|reduction|duration")
_OF_ONE_PERSON = re.compile(
    r"(?<=\d)( ?)(?:(?:person|man|dev|engineer)[- ]?|人(?=[天日周月时])|чел\.?[-/ ]?)",
    re.IGNORECASE,
)
_MAY_HAVE_MORE = re.compile(rf"[(\[=≈→†‡★*ᵃᵇᶜᵈᵉ]| [-–—] |{_OF_ONE_PERSON.pattern}", re.IGNORECASE)
_REMARK = re.compile(r"(.*?\d[^(]*?|[-–—]) ?(?:\((.*)\)| [-–—] (\D.*))")
_TYPE_WITH_A_REMARK = re.compile(r"([FS]{2}) ?\(([^\W\d]+ [^()+]{1,120})\)")
_WORKING = re.compile(r".*[\d)] ?[-–+*/×÷] ?.*[=≈→] ?([^=≈→]+)")
_TIME = re.compile(r"(\d{1,6}(?:\.\d+)?) ?([^\W\d]+)")
_A_CHANGE = re.compile(r"[^\d+−-]{0,9}[+−-] ?[\d.,]+ ?[^\W\d]{0,9}")
_WORD = re.compile(r"[^\W\d_]{3}|[^\x00-\u2fff]")
_CHANGES_ITS_MEANING = {"max", "min", "crash", "normal", "total", "calendar", "percent", *SCALES}


def with_bare_figures(table: Table) -> Table:
    """A remark that may change what the figure means stays, so that the cell is refused."""
    headings = enumerate(map(read_heading, table.header.titles))
    kinds = [c for c, title in enumerate(table.header.titles) if _may_hold_types(title)]
    columns = kinds + [
        c for c, h in headings if _AMOUNT.search(h.role) and h.role not in (*KEYS, *LINKS)
    ]
    rows, left_aside = list(table.grid.rows), list[tuple[str, str]]()
    for number, row in enumerate(table.body, table.header.row + 1):
        for column in columns:
            cell = row[column] if column < len(row) else None
            if isinstance(cell, str) and not cell.isdigit() and _MAY_HAVE_MORE.search(cell):
                bare, remark = (
                    _type_apart(text_of(cell))
                    if column in kinds
                    else _parted(text_of(cell), read_heading(table.header.titles[column]))
                )
                rows[number] = [*rows[number][:column], bare, *row[column + 1 :]]
                left_aside += [(table.grid.where(number, column), remark)] * bool(remark)
    problems = table.problems
    if left_aside:
        remarks = listing(list(dict.fromkeys(quoted(each, 30) for _, each in left_aside)), 3)
        message = f"Remarks in cells are not read: {remarks}."
        problems = [*problems, warning(left_aside[0][0], message)]
    return replace(table, grid=replace(table.grid, rows=rows), problems=problems)


def _may_hold_types(title: str) -> bool:
    heading = read_heading(title)
    is_ours = heading.role == "link_type" and heading.rank == OURS
    return is_ours or (heading.role in ("link_type", "predecessors") and "link" in heading.concepts)


def _type_apart(text: str) -> tuple[Cell, str]:
    """Of "SS (can start with the walls)", unless the remark may give a lag."""
    code, _, aside = text.removesuffix(")").partition(" (")
    kind = link_kind(code[:2])
    same_lag = re.findall(r"\d+", aside) in ([], re.findall(r"\d+", code))
    if kind and kind == link_kind(aside.partition(",")[0]) and same_lag:
        return code, ""  # the same again in words
    found = _TYPE_WITH_A_REMARK.fullmatch(text)
    if not found or read_heading(f"cost {found[2]}").concepts & {*UNITS, "lag", "lead", "percent"}:
        return text, ""
    return found[1], found[2]


def is_the_same_time(weeks: str, days: str) -> bool:
    """As in "2 weeks (10 days)", on a week of five to seven days, or "5.17 d (5 d)"."""
    one, other = _TIME.fullmatch(weeks), _TIME.fullmatch(days)
    if not (one and other):
        return False
    units = time_unit_named(one[2]), time_unit_named(other[2])
    if units[0] and units[0] == units[1]:
        return "." in one[1] and abs(float(one[1]) - float(other[1])) < 1
    is_a_multiple = float(other[1]) in (float(one[1]) * week for week in (5, 6, 7))
    return units == (TimeUnit.WEEKS, TimeUnit.DAYS) and is_a_multiple


def _parted(text: str, heading: Heading) -> tuple[Cell, str]:
    if effort := _OF_ONE_PERSON.search(text):
        return _OF_ONE_PERSON.sub(r"\1", text), effort[0].strip(" -")
    if (working := _WORKING.fullmatch(text)) and is_figure(working[1]):
        return working[1], ""
    if (unmarked := text.strip("≈†‡★*ᵃᵇᶜᵈᵉ[] ")) != text and is_figure(unmarked):
        return unmarked, ""
    found = _REMARK.fullmatch(text)
    if not found or not (is_figure(found[1]) or len(found[1]) == 1):
        return text, ""
    figure, remark = found[1], found[2] or found[3] or ""
    if is_the_same_time(figure, remark):
        return figure, ""
    said = read_heading(f"cost {remark}")
    has_unit = bool(_WORD.search(figure))
    if said.concepts & {*UNITS, "rate"} and not said.strange and not re.search(r"\d", remark):
        return (text if has_unit else f"{figure} {remark}"), ""  # 500 (per day)
    if said.unit and heading.unit not in (None, said.unit) and remark[:1].isdigit():
        return figure, remark  # 0.4 (2 days) under weeks
    if _A_CHANGE.fullmatch(remark) and (has_unit or time_unit_named(figure.split()[-1])):
        return figure, remark  # 4 days (-2 d)
    about_the_figure = not said.strange or re.search(r"\d", remark)
    is_unsafe = (about_the_figure and said.concepts & _CHANGES_ITS_MEANING) or (
        said.concepts & {*UNITS, *SCALES} and not has_unit
    )
    return (figure, remark) if _WORD.search(remark) and not is_unsafe else (text, "")
