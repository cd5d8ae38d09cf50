"""Labelled figures around a table, such as "Indirect cost per day: 325"."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, Grid, at, is_empty, is_figure, text_of
from xl_tpfgp.exchange.tables.finding.sentences import Clause
from xl_tpfgp.exchange.tables.headings import Heading, read_heading

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 300, 60
RATES = {"indirect": "indirect_cost_rate", "penalty": "penalty_rate", "bonus": "bonus_rate"}
_PER_PERIOD = {frozenset({"hours", "days"}): "hours_per_day", frozenset({"days", "weeks"}): "week"}
_IN_ONE_CELL = re.compile(r"(\D{4,80}?)(?: ?[:=：]| is| are| of) ?(\D{0,4}\d.{0,30}?)\.?")
_ANY_PERIOD = re.compile(r"\b(per|each) (time unit|unit of time|unit time|(time )?period)\b")
_OF_SHORTENING = {"crash", "to_crash", "cut", "slope", "extra", "activity", "min"}
_AN_ID = re.compile(r"\w [A-Z]\d*\b")
_FIRST_DAY = re.compile(r"(project )?start( date)?", re.IGNORECASE)


class Labelled(NamedTuple):
    """`heading` is that of the label and of any unit after the value."""

    where: str
    label: str
    heading: Heading
    value: Cell
    field: str
    in_one_cell: bool = False


def labelled_settings(
    grids: Sequence[Grid], taken: Container[str], clauses: Sequence[Clause]
) -> list[Labelled]:
    """`taken` holds the places at which rows of activities have their labels."""
    said = [each for each in map(_said_in, clauses) if each]
    plain = {each.field for each in said if each.heading.unit or "rate" in each.heading.concepts}
    labelled = [each for grid in grids for each in _labelled(grid, taken) if each.field]
    labelled = [e for e in labelled if not (e.field in plain and (e.in_one_cell or is_a_sum(e)))]
    fields = {each.field for each in labelled}
    return labelled + [each for each in said if each.field not in fields]


def is_a_sum(found: Labelled) -> bool:
    """And no amount for each period."""
    per_period = "rate" in found.heading.concepts or re.search(
        r"\d( ?[^\W\d]+)? ?(/|per|a )", text_of(found.value)
    )
    return found.field != "deadline" and not per_period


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
            after = [each for each in row[column + 1 : column + 4] if not is_empty(each)]
            if both := _IN_ONE_CELL.fullmatch(label):
                label, after = both[1], [both[2]]
            elif not after:
                after = _alone_below(grid, number, column)
            if after and is_figure(after[0]) and not (after[1:] and is_figure(after[1])):
                unit = text_of(after[1]) if after[1:] else ""
                heading = read_heading(f"{label} ({unit})" if 0 < len(unit) < 20 else label)
                yield Labelled(where, label, heading, after[0], _field(label, heading), bool(both))


def _said_in(clause: Clause) -> Labelled | None:
    """With a unit only if the clause is plain: one subject, one figure and one time unit."""
    said = clause.concepts | ({"indirect"} if {"baseline", "cost"} <= clause.concepts else set())
    sums = [each for each in clause.amounts if not each.after]
    fields = [field for concept, field in RATES.items() if concept in said]
    if fields and sums:
        periods = len(clause.units) or bool(_ANY_PERIOD.search(clause.text))
        plain = len(fields) == len(set(clause.amounts)) == periods == 1
        is_a_rate = (
            plain and "%" not in clause.text and (said & {"per", "rate"} or "total" not in said)
        )
        unit = next(iter(clause.units), None) if is_a_rate else None
        heading = Heading(
            unit=unit, scale=sums[0].scale, concepts=frozenset({"rate"} if is_a_rate else ())
        )
        return Labelled(clause.where, clause.text, heading, sums[0].digits, fields[0])
    costs_by_the_day = "cost" in said and said & {"per", "rate"} and len(clause.units) == 1
    if costs_by_the_day and len(sums) == 1 and not said & _OF_SHORTENING:  # only pointed out
        return Labelled(clause.where, clause.text, Heading(), sums[0].digits, RATES["indirect"])
    if "deadline" in said and len(clause.amounts) == 1 and not sums and not fields:
        (amount,) = clause.amounts
        if not said & {"cut", "early", "late", "after"}:
            is_of_one = "activity" in said and _AN_ID.search(clause.text)  # so only pointed out
            value = None if is_of_one else amount.digits
            return Labelled(
                clause.where, clause.text, Heading(unit=amount.after), value, "deadline"
            )
    return None


def _alone_below(grid: Grid, number: int, column: int) -> list[Cell]:
    cells = [at(row, column) for row in grid.rows[number + 1 : number + 3]]
    return cells[:1] if not any(map(is_figure, cells[1:])) else []


def _field(label: str, heading: Heading) -> str:
    said = heading.concepts
    if _FIRST_DAY.fullmatch(label.rstrip(": ")) or said - {"date"} == {"project", "start"}:
        return "start_date"
    if period := _PER_PERIOD.get(said - {"working", "activity", "rate"}):
        return period * (not heading.strange)
    if "total" in said and "rate" not in said:
        return ""
    if rate := next((field for concept, field in RATES.items() if concept in said), ""):
        return rate
    if "deadline" in said and not said & {"cost", "currency", "start"}:
        return "deadline"
    limit = said & {"max", "possible"} and said & {"project", "finish"} and "cost" not in said
    return (
        "deadline"
        if limit and not said & {"crash", "min", "cut"}
        else "budget" * ("budget" in said)
    )
