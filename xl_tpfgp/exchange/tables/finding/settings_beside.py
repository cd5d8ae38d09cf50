"""Labelled figures around a table, such as "Indirect cost per day: 325"."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, Grid, at, filled_count, is_empty, is_figure, text_of
from xl_tpfgp.exchange.spelling.numbers import SCALES
from xl_tpfgp.exchange.tables.finding.sentences import Clause
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, read_heading

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 300, 60
RATES = {"indirect": "indirect_cost_rate", "penalty": "penalty_rate", "bonus": "bonus_rate"}
UNNAMED, CUT, _LISTED = "running cost", "time to be saved", "list of overheads"  # no settings
_PER_PERIOD = {
    frozenset({"hours", "days"}): "hours_per_day",
    frozenset({"days", "weeks"}): "week",
    frozenset({"days", "months"}): "days_per_month",
}
_MEASURES = {"calendar", "working", *UNITS, *SCALES}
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
    labelled = [each for grid in grids for each in _labelled(grid, taken)]
    labelled = [e for e in labelled if not (e.field in plain and (e.in_one_cell or is_a_sum(e)))]
    rated = {each.field for each in labelled if each.field in RATES.values() and not is_a_sum(each)}
    labelled = [each for each in labelled if not (each.field in rated and is_a_sum(each))]
    fields = {"deadline" if each.field == CUT else each.field for each in labelled}
    found = labelled + [each for each in said if each.field not in fields]
    has_one = any(each.field == RATES["indirect"] for each in found)
    lists = (each._replace(field=RATES["indirect"]) for each in found if each.field == _LISTED)
    return [each for each in found if each.field != _LISTED] + [*lists] * (not has_one)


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
            if both := _IN_ONE_CELL.fullmatch(label):
                label, value, unit = both[1], both[2], ""
            elif found := _value_of(grid, number, column):
                value, unit = found
            elif _heads_a_list_of_overheads(grid, number, column):
                yield Labelled(where, label, Heading(), None, _LISTED)
                continue
            else:
                continue
            heading = read_heading(f"{label} ({unit})" if 0 < len(unit) < 20 else label)
            field = _field(label, heading, value) if value is None or is_figure(value) else ""
            if field and (field != UNNAMED or filled_count(row) < 4):
                yield Labelled(where, label, heading, value, field, bool(both))


def _value_of(grid: Grid, number: int, column: int) -> tuple[Cell, str] | None:
    """With any unit before or after it. None for the value where there are several."""
    after = [each for each in grid.rows[number][column + 1 : column + 4] if not is_empty(each)]
    unit = text_of(after.pop(0)) if after[1:] and _is_a_unit(after[0]) else ""
    if after and is_figure(after[0]):
        if after[1:] and is_figure(after[1]):
            return None, unit
        return after[0], unit or text_of(at(after, 1))
    if after and re.match(r"\W{0,3}\d.* .* ", text_of(after[0])):  # with conditions
        return None, unit
    below = [at(row, column) for row in grid.rows[number + 1 : number + 3]]
    is_alone = below and is_figure(below[0]) and not any(map(is_figure, below[1:]))
    return (below[0], "") if is_alone else None


def _heads_a_list_of_overheads(grid: Grid, number: int, column: int) -> bool:
    items = [at(row, column + 1) for row in grid.rows[number + 1 : number + 3]]
    is_a_list = len(items) == 2 and all(map(is_figure, items))
    return is_a_list and "indirect" in read_heading(text_of(grid.rows[number][column])).concepts


def _is_a_unit(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) >= 20 or re.search("[1-9]", cell):
        return False
    said = read_heading(f"cost ({text_of(cell)})")
    return not said.strange_aside and said.concepts <= {"cost", "currency", "rate", *_MEASURES}


def _said_in(clause: Clause) -> Labelled | None:
    """With a unit only if the clause is plain: one subject, one figure and one time unit."""
    said = clause.concepts | ({"indirect"} if {"baseline", "cost"} <= clause.concepts else set())
    sums = [each for each in clause.amounts if not each.after]
    fields = [field for concept, field in RATES.items() if concept in said]
    if fields and sums:
        periods = len(clause.units) or bool(_ANY_PERIOD.search(clause.text))
        plain = len(fields) == len(set(clause.amounts)) == periods == 1
        is_a_share = "percent" in said or re.search("[%‰]", clause.text)
        is_a_rate = plain and not is_a_share and (said & {"per", "rate"} or "total" not in said)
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
            heading = Heading(unit=amount.after, concepts=said & {"calendar"})
            return Labelled(clause.where, clause.text, heading, value, "deadline")
    return None


def _is_a_running_cost(label: str, heading: Heading, value: Cell) -> bool:
    """Money for each period, under a name that is not known."""
    texts = (f"cost {label}", f"cost {text_of(value)}")
    said = heading.concepts.union(*(read_heading(text).concepts for text in texts))
    return bool("rate" in said and len(said & UNITS) == 1 and not said & {*_OF_SHORTENING, "time"})


def _field(label: str, heading: Heading, value: Cell) -> str:
    said = heading.concepts
    if value is None:
        return next((RATES[each] for each in RATES if each in said), "") * ("total" not in said)
    if _FIRST_DAY.fullmatch(label.rstrip(": ")) or said - {"date"} == {"project", "start"}:
        return "start_date"
    if period := _PER_PERIOD.get(said - {"working", "activity", "rate"}):
        return period * (not heading.strange)
    if "total" in said and "rate" not in said:
        return ""
    if rate := next((field for concept, field in RATES.items() if concept in said), ""):
        return rate
    if "deadline" in said and not said & {"cost", "currency", "start"}:
        is_a_cut = said & {"cut", "to_crash"} or said - UNITS == {"deadline", "crash"}
        return CUT if is_a_cut else "deadline"
    if _is_a_running_cost(label, heading, value):
        return UNNAMED
    limit = said & {"max", "possible"} and said & {"project", "finish"} and "cost" not in said
    return (
        "deadline"
        if limit and not said & {"crash", "min", "cut"}
        else "budget" * ("budget" in said)
    )
