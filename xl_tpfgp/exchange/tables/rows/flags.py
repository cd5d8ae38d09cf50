"""What a row is marked as: cancelled, done, an example, or not to be shortened."""

import re
from collections.abc import Iterator
from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, at, is_empty, says_nothing, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.choices import is_no, is_yes
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, labels_of
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.problems import Problem, warning
from xl_tpfgp.project.wording import listing

_MOST_STATES = 20


def doubtful_states(draft: Draft, body: Body) -> Iterator[Problem]:
    for column in body.columns.free:
        states = [text_of(at(line.cells, column.index)) for line in body.lines]
        if len(kinds := set(states)) > _MOST_STATES:
            continue
        dropped = {each for each in kinds if cell_says("cancelled", each)}
        done = {each for each in kinds if cell_says("done", each)}
        fixed = {each for each in kinds if _says_fixed(column, each)}
        work = [pair for pair in zip(draft.activities, states, strict=True) if pair[0].active]
        if rows := [each for each, state in work if state in dropped]:
            yield _doubt(
                body, column, rows, "dropped, but it is planned", "Delete what does not hold."
            )
        if rows := [each for each, state in work if state in done and _can_be_shortened(each)]:
            yield _doubt(body, column, rows, "done, but it can be cut", "Clear its crash data.")
        if rows := [each for each, state in work if state in fixed and _can_be_shortened(each)]:
            yield _doubt(body, column, rows, "fixed, but it can be cut", "Clear its crash data.")


def dashes_for_remaining_times(draft: Draft, body: Body) -> Iterator[Problem]:
    """People mean both that nothing remains and that nothing is known."""
    dashed = [
        line
        for line, work in zip(body.lines, draft.activities, strict=True)
        if not is_empty(cell := body.cell(line, "remaining_time")) and says_nothing(cell)
        if work.normal_time and not (work.complete or work.actual_finish)
    ]
    if dashed:
        message = f"With no figure for what remains, all of it does: {labels_of(dashed)}."
        yield warning(body.where(dashed[0], "remaining_time"), f"{message} Enter 0 if it is done.")


def example_rows(body: Body) -> Iterator[Problem]:
    """As a template has one or two at its top, and people leave in."""
    marked = [line for line in body.lines[:_MOST_STATES] if any(map(_says_example, line.cells))]
    if 0 < len(marked) <= len(body.lines) / 2 and marked[0] is body.lines[0]:
        message = f"What looks like an example is read as work: {labels_of(marked)}."
        yield warning(body.where(marked[0]), f"{message} If it is one, delete it.")


def _says_example(cell: Cell) -> bool:
    parts = re.split(r"[:()\[\]]| [-–—] |(?<=\.) ", cell) if isinstance(cell, str) else ()
    return any(cell_says("example", part) for part in parts)


def fix_what_is_marked(draft: Draft, body: Body) -> None:
    """By a No under "Can be crashed?", whatever crash data the row has."""
    fixed = []
    for position, (line, each) in enumerate(zip(body.lines, draft.activities, strict=True)):
        if is_no(body.cell(line, "can_shorten")) and each.normal_time is not None:
            fixed += [each] * _can_be_shortened(each)
            draft.activities[position] = replace(
                each,
                crash_time=each.normal_time,
                crash_cost=None,
                crash_cost_per_period=None,
                crash_steps=(),
            )
    if fixed:
        column = body.columns.all[body.columns.index["can_shorten"]]
        draft.problems.append(_doubt(body, column, fixed, "fixed", "Its crash data are not used."))


def _says_fixed(column: Column, state: str) -> bool:
    if cell_says("fixed", column.title):
        return is_yes(state)
    return len(state) > 8 and cell_says("fixed", state)  # a mere "Fixed" may be a type of cost


def _can_be_shortened(work: Activity) -> bool:
    is_shorter = work.crash_time is not None and work.crash_time < (work.normal_time or 0.0)
    return is_shorter and not (work.complete or work.actual_finish)


def _doubt(body: Body, column: Column, rows: list[Activity], state: str, then: str) -> Problem:
    labels = listing([each.label for each in rows], 4)
    message = f"{column.called} marks work as {state}: {labels}. {then}"
    return warning(body.columns.where(column), message)
