"""Labelled figures around a table, such as "Indirect cost per day: 325"."""

import math
import re
from collections.abc import Container, Iterator, Sequence

from xl_tpfgp.exchange.cells import Cell, Grid, Row, at, is_blank_row, is_empty, is_figure, text_of
from xl_tpfgp.exchange.spelling.durations import numbered_period, time_unit_named
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, SCALES, figure_in
from xl_tpfgp.exchange.tables.finding.labelled import (
    CUT,
    LENGTH,
    RATES,
    RESULT,
    TIME_UNIT,
    UNNAMED,
    Labelled,
)
from xl_tpfgp.exchange.tables.finding.overhead_tables import overhead_under
from xl_tpfgp.exchange.tables.finding.sentences import Clause, Sentence
from xl_tpfgp.exchange.tables.finding.setting_labels import as_a_cost, field_of
from xl_tpfgp.exchange.tables.finding.settings_in_words import limits_in, settings_in
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, read_heading
from xl_tpfgp.project.settings import TimeUnit

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 300, 60
_LISTED = "list of overheads"
_MEASURES = {"calendar", "working", *UNITS, *SCALES}
_IN_ONE_CELL = re.compile(r"(\D{4,80}?)(?: ?[:=：]| is| are| of) ?(\D{0,4}\d.{0,30}?)\.?")
_IN_A_CURRENCY = re.compile(rf"(?:(?i:{CURRENCY})|N(?=\d+,)) ?(\d.*)")
_FROM_THE_START = re.compile(r"(\d[\d.,]* \D+) from \D+")


def labelled_settings(
    grids: Sequence[Grid], taken: Container[str], clauses: Sequence[Clause]
) -> list[Labelled]:
    """`taken` holds the places at which rows of activities have their labels."""
    said = list(settings_in(clauses))
    plain = {each.field for each in said if each.heading.unit or "rate" in each.heading.concepts}
    labelled = [each for grid in grids for each in _labelled(grid, taken)]
    labelled = [
        e
        for e in labelled
        if not (e.field in plain and (e.in_one_cell or e.is_a_sum or e.value is None))
    ]
    rated = {each.field for each in labelled if each.field in RATES.values() and not each.is_a_sum}
    if any(each.field == UNNAMED and "total" in each.heading.concepts for each in labelled):
        rated.add(RATES["indirect"])
    labelled = [each for each in labelled if not (each.field in rated and each.is_a_sum)]
    fields = {"deadline" if each.field == CUT else each.field for each in labelled}
    places = {each.where for each in labelled}
    unsure = (UNNAMED, LENGTH)
    found = labelled + [
        e for e in said if (e.where not in places if e.field in unsure else e.field not in fields)
    ]
    lists = [each._replace(field=RATES["indirect"]) for each in found if each.field == _LISTED]
    found = [each for each in found if each.field != _LISTED]
    overheads = [each for each in found if each.field == RATES["indirect"]]
    for parts in (overheads, [e for e in found if e.field in (RATES["indirect"], UNNAMED)]):
        if whole := _whole_of(parts):
            return [*(e for e in found if e not in parts), whole._replace(field=RATES["indirect"])]
    lists = [each for each in lists if each.value is not None] or lists
    return found + lists * (not overheads)


def _whole_of(overheads: list[Labelled]) -> Labelled | None:
    """The one that is called their total, and is."""
    figures = [figure_in(each.value) or 0.0 for each in overheads]
    for each, figure in zip(overheads, figures, strict=True):
        if "total" in each.heading.concepts and math.isclose(2 * figure, sum(figures)):
            return each
    return None


def _labelled(grid: Grid, taken: Container[str]) -> Iterator[Labelled]:
    count = len(grid.rows)
    for number in sorted({*range(min(count, _SEARCHED_ROWS)), *range(max(count - 50, 0), count)}):
        row = grid.rows[number][:_SEARCHED_COLUMNS]
        for column, cell in enumerate(row):
            if not isinstance(cell, str) or len(cell) < 2 or is_figure(cell):
                continue
            where, label = grid.where(number, column), text_of(cell).rstrip(" =")
            if where in taken:
                continue
            if named := _time_unit_after(label, row[column + 1 : column + 4]):
                yield Labelled(where, label, Heading(unit=named), None, TIME_UNIT)
                continue
            if both := _IN_ONE_CELL.fullmatch(label):
                label, value, unit = both[1], _bare(both[2]), ""
            elif (found := _value_of(grid, number, column)) and found[0] is not None:
                value, unit = found
            elif (listed := overhead_under(grid, number, column)) and not any(
                grid.where(number, each) in taken for each in _run_around(row, column)
            ):
                yield listed._replace(field=_LISTED)
                continue
            elif found:
                value, unit = found
            else:
                continue
            is_a_remark = read_heading(label).unit and not _is_a_unit(unit)
            heading = read_heading(
                f"{label} ({unit})" if 0 < len(unit) < 20 and not is_a_remark else label
            )
            field = field_of(label, heading, value) if value is None or is_figure(value) else ""
            stands_apart = len(_run_around(row, column)) < 4 or _heads_one_row(grid, number)
            if field and (stands_apart or field not in (UNNAMED, LENGTH, RESULT)):
                heading = as_a_cost(heading, label, value) if field == UNNAMED else heading
                yield Labelled(where, label, heading, value, field, bool(both))
                if field in (RATES["penalty"], UNNAMED):
                    yield from limits_in(Sentence(where, label))


def _time_unit_after(label: str, cells: Row) -> TimeUnit | None:
    """As in "Time unit: weeks"."""
    texts = [text_of(cell) for cell in cells if not is_empty(cell)]
    unit = time_unit_named(texts[0]) if len(texts) == 1 and len(texts[0]) > 3 else None
    said = read_heading(label) if unit else Heading()
    return unit if "time" in said.concepts <= {"time", "unit"} and len(said.strange) < 2 else None


def _heads_one_row(grid: Grid, number: int) -> bool:
    """Labels side by side, each with its figure under it."""
    later = grid.rows[number + 2 : number + 3]
    return not any(map(is_figure, grid.rows[number])) and all(map(is_blank_row, later))


def _run_around(row: Row, column: int) -> range:
    """The columns that no blank cell parts from this one."""
    blanks = [-1, *(c for c, cell in enumerate(row) if is_empty(cell)), len(row)]
    return range(max(c for c in blanks if c < column) + 1, min(c for c in blanks if c > column))


def _value_of(grid: Grid, number: int, column: int) -> tuple[Cell, str] | None:
    """With any unit before or after it. None for the value where there are several."""
    after = [each for each in grid.rows[number][column + 1 : column + 4] if not is_empty(each)]
    unit = text_of(after.pop(0)) if after[1:] and _is_a_unit(after[0]) else ""
    if after and (numbered := numbered_period(text_of(after[0]))):  # "Required by", "Week 28"
        return None if any(map(is_figure, after[1:])) else numbered
    after[:1] = map(_bare, after[:1])
    if after and is_figure(after[0]):
        if after[1:] and is_figure(after[1]):
            return None, unit
        return after[0], unit or text_of(at(after, 1)).partition(" (")[0]
    if after and re.match(r"\W{0,3}\d.* .* ", text_of(after[0])):  # with conditions
        return None, unit
    below = [at(row, column) for row in grid.rows[number + 1 : number + 3]]
    is_alone = below and is_figure(below[0]) and not any(map(is_figure, below[1:]))
    return (below[0], "") if is_alone else None


def _bare(value: Cell) -> Cell:
    """As a figure can be told: without a currency's code, or "from the start"."""
    if priced := _IN_A_CURRENCY.fullmatch(text_of(value)):
        return f"${priced[1].replace('per working ', 'per ')}"
    timed = _FROM_THE_START.fullmatch(text_of(value))
    return timed[1] if timed else value


def _is_a_unit(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) >= 20 or re.search("[1-9]", cell):
        return False
    said = read_heading(f"cost ({text_of(cell)})")
    return not said.strange_aside and said.concepts <= {"cost", "currency", "rate", *_MEASURES}
