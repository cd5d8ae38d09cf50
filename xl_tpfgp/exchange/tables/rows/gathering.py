"""What several columns say of one thing, put into that thing's one cell."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product

from xl_tpfgp.exchange.cells import Cell, at, is_figure, says_nothing, text_of
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.link_kinds import (
    TYPE_AFTER_AN_ID,
    entries_of,
    kind_and_lag,
    link_kind,
    names_no_link,
)
from xl_tpfgp.exchange.spelling.loose_links import mentioned_in
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.spelling.worded_links import says_when_it_all_begins, without_wording
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line, labels_of
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.problems import Problem, error, warning
from xl_tpfgp.project.wording import quoted

_DITTO_MARKS = {'"', "''", "〃", "”", "„", "“", "-//-", "-do-"}
_ONLY_LAG = re.compile(r"(.+?) ?(\+ ?\d.*)")


def gather_cells(body: Body) -> list[Problem]:
    _fill_dittos(body)
    for sign, role in product(("+", " - "), ("predecessors", "successors")):
        _part_at(sign, body, role)
    if body.has("unit"):
        _add_units(body)
    return [*_clear_the_origin(body), *_gather_links(body)]


def _fill_dittos(body: Body) -> None:
    columns = [each.index for each in body.columns.all if each.role not in ("", "id", "name")]
    for column in columns:
        dittos = set(filter(_is_a_ditto, {at(line.cells, column) for line in body.lines}))
        for above, line in pairwise(body.lines) if dittos else ():
            if at(line.cells, column) in dittos:
                line.put(column, at(above.cells, column))


def _is_a_ditto(cell: Cell) -> bool:
    if not isinstance(cell, str) or cell.isupper():  # capitals may be an ID
        return False
    return cell in _DITTO_MARKS or (not re.search(r"\d", cell) and cell_says("ditto", cell))


def _part_at(sign: str, body: Body, role: str) -> None:
    """Where one cell has 5+6+9, the 10+11 of another is no lag either."""
    texts = [text for cell in body.cells(role) if sign in (text := text_of(cell))]
    if all(text.count(sign) == 1 for text in texts):
        return
    ids = {line.id for line in body.lines}
    if all(part.strip() in ids for text in texts for part in text.split(sign)):
        for line in body.lines:
            if sign in (text := text_of(body.cell(line, role))):
                line.put(body.columns.index[role], text.replace(sign, "; "))


def _clear_the_origin(body: Body) -> Iterator[Problem]:
    """What the first activity waits for, if that is no row, is the start of the project."""
    if body.columns.own or not body.has("predecessors"):
        return
    work = [line for line in body.lines if body.filled(line) > 2]
    text = text_of(body.cell(work[0], "predecessors")) if len(work) > 3 else ""
    if not says_when_it_all_begins(text) or names_no_link(text):
        return
    names = {line.id or line.name: line.name for line in body.lines}
    ids = Ids(names, names)
    if mentioned_in(text, ids) or ids.named_in_part(without_wording(text)[0]):
        return
    for line in work:
        if text_of(body.cell(line, "predecessors")) == text:
            line.put(body.columns.index["predecessors"], None)
    message = f"{quoted(text)} names no row, and is read as the start of the project."
    yield warning(body.where(work[0], "predecessors"), message)


def _add_units(body: Body) -> None:
    """A column that gives each row's unit."""
    columns = [c for c in body.columns.all if re.search("time|reduction|duration|period", c.role)]
    for line in body.lines:
        unit = text_of(body.cell(line, "unit"))
        for column in columns:
            text = text_of(cell := at(line.cells, column.index))
            if unit and is_figure(cell) and text[-1].isdigit() and not column.heading.unit:
                line.put(column.index, f"{text}{'/' if 'cost' in column.role else ' '}{unit}")


def _gather_links(body: Body) -> Iterator[Problem]:
    columns = body.columns
    listed = columns.read_as("predecessors") or columns.read_as("successors")
    kinds, lags = columns.read_as("link_type"), columns.read_as("lag", "lead")
    if not listed or not (listed[1:] or kinds or lags or listed[0].heading.kind):
        return
    details = [(_serving(each, listed, kinds), _serving(each, listed, lags)) for each in listed]
    ids = {line.id for line in body.lines} | {line.name for line in body.lines}
    together = len({(a and a.index, b and b.index) for a, b in details}) == 1 and not any(
        column.heading.kind for column in listed
    )
    groups = [listed] if together else [[column] for column in listed]
    idle = []
    for line in body.lines:
        texts = []
        for group, (kind, lag) in zip(groups, details, strict=False):
            cells = (text_of(at(line.cells, column.index)) for column in group)
            text = _joined(cells, ids)
            try:
                links, lag = (group[0], lag) if lag else _by_its_lag(line, group[0], lags)
                texts.append(_with_details(text, line, links, kind, lag, ids))
            except ValueError:
                message = (
                    f"the types and lags of {quoted(line.name or line.id)} do not fit its "
                    "predecessors. Give one for each, or write them only there, as in A SS+2."
                )
                yield error(body.grid.where(line.number, (kind or lag or group[0]).index), message)
        line.put(listed[0].index, "; ".join(filter(None, texts)))
        if not any(texts) and any(figure_in(at(line.cells, each.index)) for each in lags):
            idle.append(line)
    if idle:
        labels = labels_of(idle)
        message = f"A lag with no link is not counted: {labels}. If the lags come after their rows"
        place = body.grid.where(idle[0].number, lags[0].index)
        yield warning(place, f'{message}, have {lags[0].called} read as "Wait after".')


def _by_its_lag(line: Line, links: Column, lags: list[Column]) -> tuple[Column, Column | None]:
    """Under "SS lag" and "FS lag", the one that is filled gives plain links their type."""
    typed = [c for c in lags if c.heading.kind and figure_in(at(line.cells, c.index))]
    if links.heading.kind or not typed:
        return links, None
    if typed[1:]:
        raise ValueError(typed)
    return replace(links, heading=links.heading._replace(kind=typed[0].heading.kind)), typed[0]


def _joined(texts: Iterator[str], ids: set[str]) -> str:
    return "; ".join(text for text in texts if text and (text in ids or not names_no_link(text)))


def _serving(links: Column, listed: list[Column], details: list[Column]) -> Column | None:
    """The column of types or lags that goes with this column of links."""
    if any(each.heading.kind for each in details):
        return next((each for each in details if each.heading.kind == links.heading.kind), None)
    if len(details) == 1 and (details[0].index > listed[-1].index or len(listed) == 1):
        return details[0]
    own = (
        each
        for each in details
        if max((c.index for c in listed if c.index < each.index), default=listed[0].index)
        == links.index
    )
    return next(own, None)


def _with_details(
    text: str, line: Line, links: Column, kinds: Column | None, lags: Column | None, ids: set[str]
) -> str:
    if not text or not (kinds or lags or links.heading.kind):
        return text
    entries = [text] if text in ids else entries_of(text)
    if len(entries) == 1 and text not in ids and set(text.split()) <= ids:
        entries = text.split()

    def one_each(column: Column | None) -> list[str]:
        cell = text_of(at(line.cells, column.index)) if column else ""
        found = entries_of(cell) if len(entries) > 1 and not says_nothing(cell) else [cell]
        return found * len(entries) if len(found) == 1 else found

    written = []
    for entry, kind, lag in zip(entries, one_each(kinds), one_each(lags), strict=True):
        kind, with_it = kind_and_lag(kind)
        lag = with_it or lag
        code = links.heading.kind if says_nothing(kind) else link_kind(kind)
        if code is None:
            raise ValueError(kind)
        lag = _signed(lag, lags)
        id_, own_code, own_lag = (entry, "", "") if entry in ids else _parts_of(entry)
        codes, figures = {code, own_code} - {""}, {figure_in(lag), figure_in(own_lag)} - {None}
        if len(entries) == 1 and (len(codes) > 1 or len(figures) > 1):  # else a mere default
            raise ValueError(entry)
        lag = own_lag or lag
        written.append(f"{id_} {own_code or code or 'FS' * bool(lag)}{lag}".strip())
    return "; ".join(written)


def _parts_of(entry: str) -> tuple[str, str, str]:
    """What it names, and any type and lag of its own."""
    if typed := TYPE_AFTER_AN_ID.search(entry):
        lag = entry[typed.end() :].strip(" :()")
        return entry[: typed.start()], link_kind(typed[0]) or "", lag
    lagged = _ONLY_LAG.fullmatch(entry)
    return (lagged[1], "", lagged[2]) if lagged else (entry, "", "")


def _signed(lag: str, column: Column | None) -> str:
    if says_nothing(lag) or re.fullmatch(r"[+-]?0([.,]0*)?\D*", lag):
        return ""
    lag = re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", lag)  # as accountants write it
    early = (lag[0] in "-−") != bool(column and column.role == "lead")
    unit = _unit_of(column) if column and lag[-1].isdigit() else ""
    if unit == "%" and column and max(abs(each or 0.0) for each in column.figures) <= 1:
        lag = f"{100 * abs(figure_in(lag) or 0.0):.6g}"  # as a cell that shows 50% holds 0.5
    return f"{'-' if early else '+'}{lag.lstrip('+-−')} {unit}".strip()


def _unit_of(lags: Column) -> str:
    heading = lags.heading
    if heading.percent:
        return "%"
    return f"e{heading.unit or 'days'}" if "calendar" in heading.concepts else heading.unit or ""
