"""Which rows of a table are activities: not blanks, totals, repeated headers or footnotes."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from xl_tpfgp.exchange.cells import (
    SHORT_CODE,
    Cell,
    Grid,
    at,
    is_blank_row,
    is_empty,
    is_figure,
    says_nothing,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.spelling.choices import TOTAL, is_total
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading
from xl_tpfgp.exchange.tables.roles import PRICES, TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.exchange.tables.rows.ids import references
from xl_tpfgp.exchange.tables.rows.overfull import overfull_rows
from xl_tpfgp.exchange.tables.rows.spare_rows import spare_rows
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.wording import listing

_SETTING = re.compile(
    r"(project |total )?(indirect costs?|overheads?|deadline|due date|budget|penalty|bonus|duration"
    r"|critical path|contingency)( (per|rate|costs?|is|\d)\b.*| \d+)?$"
)
_SUBTOTAL = re.compile(r"sub[- ]?total|(grand )?total$", re.IGNORECASE)
_OUTLINING = ("start", "level", "wbs", "parent")
_OF_WORK = ("id", "wbs", "normal_time", "predecessors")
_TIMING = (*TIMES, "start", "finish")
_WHOLE = {"project", "total", "time"}


def body_of(grid: Grid, columns: Columns, problems: list[Problem]) -> Body:
    body, first = Body(grid, columns, []), columns.header.row + 1
    telling = [columns.index[role] for role in columns.telling]
    for number, row in enumerate(grid.rows[first:], first):
        if not row or all(_is_filler(at(row, column)) for column in telling):
            continue
        line = Line(number, row)
        if not _repeats_the_header(body, line):
            line.id, line.name = text_of(body.cell(line, "id")), text_of(body.cell(line, "name"))
            line.id = "" if _is_filler(line.id) and not columns.own else line.id
            body.lines.append(line)

    while len(body.lines) > 2 and not columns.own and _is_a_sentence(body.lines[-1]):
        body.lines.pop()
    if gaps := [line for line in body.lines if (line.id or line.name) in ("...", "…", "⋮")]:
        numbers = {line.number for line in gaps}
        body.lines = [line for line in body.lines if line.number not in numbers]
        place, message = skip_notice(body, gaps, "dots")
        problems.append(warning(place, f"{message} If they stand for more work, add it."))
    referred_to = references(body)
    if len(body.lines) > 2 and not columns.own and _is_a_hint(body, body.lines[0], referred_to):
        problems.append(warning(*skip_notice(body, [body.lines.pop(0)], "hints on filling in")))
    if spare := {line.number: line for line in spare_rows(body, referred_to)}:
        body.lines = [line for line in body.lines if line.number not in spare]
        problems.append(note(*skip_notice(body, list(spare.values()), "not filled in")))
    totals = {line.number: line for line in body.lines if _is_total(body, line, referred_to)}
    totals |= {line.number: line for line in _subtotals(body, referred_to)}
    if totals:
        body.lines = [line for line in body.lines if line.number not in totals]
        body.totals = [totals[number] for number in sorted(totals)]
        problems.append(note(*skip_notice(body, body.totals, "a total")))
    if footer := _footer(body, referred_to):
        del body.lines[-len(footer) :]
        place, message = skip_notice(body, footer, "notes under the table")
        problems.append(warning(place, f"{message} Overheads and limits belong under Settings."))
    problems += overfull_rows(body)
    return body


def _is_a_hint(body: Body, line: Line, referred_to: set[str]) -> bool:
    """Words in every column, as a template has them under its headings."""
    amounts = [body.cell(line, role) for role in ("normal_time", "predecessors")]
    worded = all(isinstance(cell, str) and " " in cell.strip() for cell in amounts)
    return worded and not any(map(is_figure, line.cells)) and not {line.id, line.name} & referred_to


def _is_a_sentence(line: Line) -> bool:
    texts = [text_of(cell) for cell in line.cells if not is_empty(cell)]
    return len(texts) == 1 and (
        texts[0].count(" ") > 7 or " = " in texts[0] or texts[0].endswith(("。", "?"))
    )


def _repeats_the_header(body: Body, line: Line) -> bool:
    if all(text_of(at(line.cells, each.index)) == each.title for each in body.columns.all):
        return True
    time = text_of(body.cell(line, "normal_time"))
    heading = heading_of(time) if time[:1].isalpha() else None
    return (
        heading is not None
        and heading.role == "normal_time"
        and body.filled(line) > 1
        and not any(map(is_figure, line.cells))
    )


def _is_filler(cell: Cell) -> bool:
    """Empty, or part of a line that is drawn with dashes."""
    return not text_of(cell).strip("-–—=_: ")


def skip_notice(body: Body, lines: list[Line], what: str) -> tuple[str, str]:
    rows = listing([str(body.grid.top + line.number) for line in lines])
    return body.where(lines[0]), f"Skipped as {what}: row {rows}."


def _is_total(body: Body, line: Line, referred_to: set[str]) -> bool:
    label = line.id or line.name or text_of(next(filter(None, line.cells), ""))
    if label in ("Σ", "∑") and label not in referred_to:
        return True
    is_apart = label not in referred_to and says_nothing(body.cell(line, "predecessors"))
    may_be_one = is_apart and referred_to and not body.columns.own
    if may_be_one and (_SUBTOTAL.match(line.name) or _costs_as_all_others(body, line)):
        return True
    if len(label) < 2 or label in referred_to:
        return False
    bare = label.partition("(")[0].strip()
    if not says_nothing(waits := body.cell(line, "predecessors")):
        return line is body.lines[-1] and is_total(bare) and not _names_a_row(body, waits)
    if _ends_in_total(bare) and not any(is_figure(body.cell(line, role)) for role in _TIMING):
        return True
    if body.has("id") and not line.id and _is_of_the_whole(label):
        return True
    if line is body.lines[-1] and is_total(label.split()[0]) and _adds_up(body):
        return True
    at_an_end = line is body.lines[-1] or (line is body.lines[0] and body.has("crash_time"))
    if at_an_end and referred_to and _names_the_whole(label):
        return line.name in ("", label)
    return not label[-1].isdigit() and is_total(bare)


def _ends_in_total(label: str) -> bool:
    """As "Stage total" does."""
    return " " in label and is_total(label.split()[-1])


def _subtotals(body: Body, referred_to: set[str]) -> Iterator[Line]:
    """Under any name: rows with no ID, time or link that add up the costs of the rows above."""
    costs = list[float]()
    is_coded = body.has("id") or body.has("wbs")
    for line in body.lines if is_coded and body.has("normal_cost") else ():
        cost = figure_in(body.cell(line, "normal_cost")) or 0.0
        if not all(says_nothing(body.cell(line, role)) for role in _OF_WORK):
            costs.append(cost)
            continue
        if cost and math.isclose(cost, sum(costs)) and line.name not in referred_to:
            yield line
        costs = []


def _is_of_the_whole(label: str) -> bool:
    said = read_heading(label).concepts
    is_a_setting = {"indirect", "rate"} <= said or {"critical", "path"} <= said
    return is_a_setting or bool(re.search(rf"\b({TOTAL})\b", words_of(label)))


def _names_a_row(body: Body, cell: Cell) -> bool:
    labels = (words_of(label) for line in body.lines for label in (line.id, line.name) if label)
    text = f" {words_of(text_of(cell))} "
    return is_figure(cell) or any(f" {label} " in text for label in labels)


def _names_the_whole(label: str) -> bool:
    """As "Project" does, and "Project management" or "Project plan" does not."""
    heading = read_heading(label)
    return "project" in heading.concepts and heading.concepts <= _WHOLE and not heading.strange


def _adds_up(body: Body) -> bool:
    """Whether some figure of the last row is the sum of those above it."""
    for role in ("normal_time", "normal_cost", *PRICES):
        *above, last = [figure_in(cell) or 0.0 for cell in body.cells(role)] or [0.0]
        if last and sum(map(bool, above)) > 1 and math.isclose(last, sum(above), rel_tol=1e-3):
            return True
    return False


def _costs_as_all_others(body: Body, line: Line) -> bool:
    """Of the first or the last row, under any name."""
    if len(body.lines) < 5 or not (line is body.lines[-1] or line is body.lines[0]):
        return False
    own = figure_in(body.cell(line, "normal_cost"))
    costs = [cost for cell in body.cells("normal_cost") if (cost := figure_in(cell))]
    may_be_a_summary = line is body.lines[0] and any(map(body.has, _OUTLINING))
    return len(costs) > 4 and not may_be_a_summary and math.isclose(2 * (own or 0.0), sum(costs))


def _footer(body: Body, referred_to: set[str]) -> list[Line]:
    """The rows from "Deadline, 13" or another table's heading on, if no link touches them."""
    labels = [line.id or line.name for line in body.lines]
    first = len(labels)
    codes = sum(1 for _ in takewhile(SHORT_CODE.fullmatch, labels))
    is_double = len(labels) > 3 and all(b.number - a.number > 1 for a, b in pairwise(body.lines))
    gap = 2 if is_double else 1  # blank rows
    for position in reversed(range(1, len(labels))):
        line, label = body.lines[position], labels[position]
        timed = not says_nothing(body.cell(line, "normal_time"))
        waits = not says_nothing(body.cell(line, "predecessors")) and "path" not in label.lower()
        if label in referred_to or body.filled(line) > 3 or (timed and waits):
            break
        apart = all(map(is_blank_row, body.grid.rows[line.number - gap : line.number]))
        last = position == first - 1 and bool(referred_to or body.has("from_event"))
        if (_SETTING.match(words_of(label)) and (apart or last)) or (
            apart and position == codes > 1
        ):
            first = position
    return body.lines[first:]
