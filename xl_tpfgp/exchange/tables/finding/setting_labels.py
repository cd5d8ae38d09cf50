"""Which setting a label names, by its words and the figure beside it."""

import re
from datetime import datetime

from xl_tpfgp.exchange.cells import Cell, text_of
from xl_tpfgp.exchange.tables.finding.labelled import (
    CUT,
    EXTENSION,
    LENGTH,
    OF_SHORTENING,
    RATES,
    RESULT,
    UNNAMED,
    is_the_whole_duration,
)
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, read_heading

_PER_PERIOD = {
    frozenset({"hours", "days"}): "hours_per_day",
    frozenset({"days", "weeks"}): "week",
    frozenset({"days", "months"}): "days_per_month",
}
_NO_RUNNING_COST = OF_SHORTENING | {"time"}
_FIRST_DAY = re.compile(r"(project )?start( date)?", re.IGNORECASE)


def field_of(label: str, heading: Heading, value: Cell) -> str:
    """Empty if it names none. `value` is None where there are several figures."""
    said = heading.concepts
    if value is None:
        return _rate_named(heading) * ("total" not in said)
    if _FIRST_DAY.fullmatch(label.rstrip(": ")) or said - {"date"} == {"project", "start"}:
        return "start_date"
    if period := _PER_PERIOD.get(said - {"working", "activity", "rate"}):
        return period * (not heading.strange)
    if is_the_whole_duration(heading) and ("total" in said or not _is_timed(heading, value)):
        return RESULT
    if "total" in said and "rate" not in said:
        return ""
    return _term_of_a_contract(heading, value) or _by_its_measure(label, heading, value)


def as_a_cost(heading: Heading, label: str, value: Cell) -> Heading:
    """Only after a word for money does a slash make a rate."""
    texts = (f"cost {label}", f"cost {text_of(value)}")
    said = heading.concepts.union(*(read_heading(text).concepts for text in texts))
    return heading._replace(concepts=said)


def _term_of_a_contract(heading: Heading, value: Cell) -> str:
    said = heading.concepts
    if "extension" in said and (heading.unit or not text_of(value)[-1:].isdigit()):
        return EXTENSION
    if {"penalty", "before"} <= said and heading.unit and "rate" not in said:
        return "deadline"  # "Penalty applies after week"
    if rate := _rate_named(heading):
        return rate
    if "deadline" not in said or said & {"cost", "currency", "start"}:
        return ""
    if said & {"cut", "to_crash"} or said - UNITS == {"deadline", "crash"}:
        return CUT
    return "deadline" if len(heading.strange) < 2 else LENGTH


def _by_its_measure(label: str, heading: Heading, value: Cell) -> str:
    said = heading.concepts
    if isinstance(value, datetime):
        return ""
    if _is_a_running_cost(label, heading, value):
        return UNNAMED
    is_a_limit = said & {"max", "possible"} and said & {"project", "finish"}
    if is_a_limit and not said & {"cost", "crash", "min", "cut"}:
        return "deadline"
    if "budget" in said:
        return "budget"
    return LENGTH * (_is_timed(heading, value) and not said & {"rate", *MONEY})


def _rate_named(heading: Heading) -> str:
    return next((field for concept, field in RATES.items() if concept in heading.concepts), "")


def _is_timed(heading: Heading, value: Cell) -> bool:
    return bool(heading.unit or read_heading(f"({text_of(value)})").unit)


def _is_a_running_cost(label: str, heading: Heading, value: Cell) -> bool:
    """Money for each period, under a name that is not known."""
    said = as_a_cost(heading, label, value).concepts
    if len(heading.strange) > 1:  # "Co-packer premium until we are running"
        said -= {"extra"}
    return bool("rate" in said and len(said & UNITS) == 1 and not said & _NO_RUNNING_COST)
