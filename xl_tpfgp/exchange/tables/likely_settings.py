"""Figures beside crash data whose labels are not known, and which their size gives a meaning."""

import re
from collections.abc import Callable, Sequence
from operator import attrgetter
from statistics import median
from typing import NamedTuple

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.tables.finding.labelled import RATES, Labelled
from xl_tpfgp.exchange.tables.heading_rules import MONEY, SHORTENING
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.settings import TimeUnit

Found = tuple[Labelled, float]
"""With its value, in the plan's unit."""

_NO_OVERHEAD = {"part", "means", "wage", "unit", "budget", "percent", "odd_unit", "terms", "early"}
_NO_DEADLINE = {"normal", "expected", "baseline", "critical", "min", *SHORTENING}
_NO_DEADLINE |= {"total", "lag", "delay", "buffer", "effort", "terms", "result", "lead", "sort"}
_OF_A_LIMIT = {"deadline", "possible", "max", "remaining", "limit", "left"}
_LAST_WORD = re.compile(r"(\w+)(?: \w+ \d+)?\W*$")  # of "… over" or "… beyond day 70"
_time = attrgetter("duration")
_FURTHEST, _FURTHEST_BELOW = 40, 8  # times the usual price of a period
_SHORTEST, _LONGEST = 0.5, 1.3  # of the normal duration


class Sizes(NamedTuple):
    """Of a plan, roughly: its duration, and the prices of a period."""

    duration: float
    prices: list[float]
    unit: TimeUnit


def likely_rates(running: Sequence[Found], plan: Sizes, has: Callable[[str], bool]) -> list[Found]:
    """The only cost of each period is the overhead, and the only one of being late the penalty."""
    usual = median(plan.prices) if plan.prices else 0.0
    fitting = [
        (each, rate)
        for each, rate in running
        if _may_be_money(each, rate, usual) and not each.heading.concepts & _NO_OVERHEAD
        if TimeUnit.HOURS
        not in {each.heading.unit} - {plan.unit}  # the rate of a worker or a machine
    ]
    late = [pair for pair in fitting if _is_for_being_late(pair[0])]
    kinds = {RATES["penalty"]: late, RATES["indirect"]: [p for p in fitting if p not in late]}
    return [
        _guessed(only[0], field)
        for field, only in kinds.items()
        if len(only) == 1 and not has(field)
    ]


def _may_be_money(found: Labelled, rate: float, usual: float) -> bool:
    """As against an output or a count. It must be nearer the prices if nothing says so."""
    said = read_heading(f"{found.label} ({text_of(found.value)})").concepts
    if said & MONEY:
        return usual / _FURTHEST < rate < usual * _FURTHEST
    is_a_count = "other" in said and not said & {"crew", "sort", "loss"}
    return usual / _FURTHEST_BELOW < rate < usual * _FURTHEST and not is_a_count


def _is_for_being_late(found: Labelled) -> bool:
    last_word = _LAST_WORD.search(found.label)
    is_late = "late" in found.heading.concepts or "delay" in found.label.lower()
    return is_late or bool(last_word and cell_says("beyond", last_word[1]))


def likely_deadline(lengths: Sequence[Found], normal: float, *, has_a_penalty: bool) -> list[Found]:
    """Those near the plan's length. One is the deadline if its words or a penalty say so."""
    near = [
        (each, time)
        for each, time in lengths
        if _SHORTEST * normal < time < _LONGEST * normal
        and not each.heading.concepts & _NO_DEADLINE
    ]
    worded = [pair for pair in near if pair[0].heading.concepts & _OF_A_LIMIT]
    shorter = [pair for pair in near if pair[1] < normal]
    best = worded or [p for p in shorter if has_a_penalty or "finish" in p[0].heading.concepts]
    return (
        [_guessed(best[0], "deadline")] if len({time for _, time in best}) == 1 else best or shorter
    )


def _guessed(found: Found, field: str) -> Found:
    return found[0]._replace(field=field, is_a_guess=True), found[1]


def prices_of(work: Sequence[Activity]) -> list[float]:
    """Of a period, roughly: one that is saved, or else one that is worked."""
    return list(filter(None, map(_price_of, work)))


def _price_of(work: Activity) -> float | None:
    if work.options:
        slow, fast = max(work.options, key=_time), min(work.options, key=_time)
        saved = slow.duration - fast.duration
        return (fast.cost - slow.cost) / saved if saved else None
    cut = (work.normal_time or 0.0) - (work.crash_time or 0.0)
    extra = (work.crash_cost or 0.0) - (work.normal_cost or 0.0)
    whole = extra if extra > 0 else work.normal_cost
    return work.crash_cost_per_period or (whole / cut if whole and cut > 0 else None)
