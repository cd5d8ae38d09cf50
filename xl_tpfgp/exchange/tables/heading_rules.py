"""From the concepts in a heading, whatever their order or language, to the role that they name."""

from collections.abc import Set
from typing import NamedTuple

LINK_KINDS = ("FS", "SS", "FF", "SF")
MONEY = {"cost", "currency", "budget", "slope"}
SHORTENING = frozenset({"crash", "to_crash", "cut"})
SPEED = SHORTENING | {"slope", "means"}
"""Any one of these says that something is about going faster."""
_UNITS = {"hours", "days", "weeks", "months", "odd_unit", "period"}
QUALIFIERS = frozenset(
    {"normal", "crash", "min", "max", "possible", "cut", "extra", "rate", "total", "currency"}
    | {"optimistic", "likely", "pessimistic", "expected", "actual", "remaining", "baseline"}
    | {"vague", "slope", "unordered", "chosen", *LINK_KINDS, *_UNITS}
)
"""What counts in brackets. Anything else there is a remark or a symbol."""

_WHOLE, _EXTRA, _RATE = "crash_cost", "extra_cost", "crash_cost_per_period"


class Meaning(NamedTuple):
    role: str
    rank: int = 2
    rivals: tuple[str, ...] = ()


_NOTHING = Meaning("")


def meaning_of(said: Set[str]) -> Meaning:
    if "phase" in said and said & {"activity", "before"}:
        said = said - {"other"}
    if {"deadline", "cost"} <= said <= {"deadline", "cost", "currency", "total"}:
        return Meaning("normal_cost", 1)  # a contract's price
    if said & {"other", "chosen", "unordered", "indirect", "penalty", "bonus", "deadline"}:
        return _NOTHING
    if "not_before" in said:
        return Meaning("not_before")
    if "slope" in said or ("rate" in said and said & {"crash", "to_crash"}):
        return Meaning(_RATE, 3 if "slope" in said else 2)
    if said & {"cost", "currency", "budget"}:
        return _cost(said)
    if {"extra", "rate"} <= said and said & _UNITS and "time" not in said:
        return Meaning(_RATE, 0)
    if said & {"before", "next", "link", "lag", "lead", *LINK_KINDS}:
        return _link(said)
    if "event" in said or said & {"from", "to"}:
        return _event(said)
    if said & {"start", "finish"}:
        return _date(said)
    return _label(said) if "name" in said and "time" not in said else _time(said) or _label(said)


def _cost(said: Set[str]) -> Meaning:
    about_crashing = 2 if said & SHORTENING else 0
    if said & {"actual", "remaining", "id", "type", "name"}:
        return _NOTHING
    if "rate" in said or (said & {"unit", *_UNITS} and about_crashing and "time" not in said):
        if "normal" in said and not about_crashing:
            return Meaning("running_cost") if "rate" in said and said & _UNITS else _NOTHING
        rank = 2 if "extra" in said else about_crashing
        return Meaning(_RATE, rank, () if "rate" in said else (_WHOLE,))
    if said & {"low", "optimistic", "high", "pessimistic"}:
        end = "low" if said & {"low", "optimistic"} else "high"
        return Meaning(f"{end}_crash_cost") if about_crashing else _NOTHING
    if said & {"extra", "difference"} or {"normal", "crash"} <= said:
        return Meaning(_EXTRA, about_crashing, (_WHOLE, _RATE) if "total" in said else (_RATE,))
    if "cut" in said or "to_crash" in said:
        return Meaning(_EXTRA, 2, (_WHOLE, _RATE))
    if "crash" in said or {"min", "time"} <= said or "critical" in said:
        rank = about_crashing or int("time" in said)
        return Meaning(_WHOLE, rank, (_EXTRA, _RATE))
    if "max" in said and "time" not in said:
        return Meaning(_WHOLE, 0)
    if said & _UNITS - {"odd_unit"} and not said & {"currency", "normal", "total"}:  # "Cost (days)"
        return Meaning("normal_time", 0)
    if "unit" in said or ("part" in said and "total" not in said):
        return _NOTHING
    return Meaning("normal_cost", _rank(said) if "cost" in said and "min" not in said else 1)


def _time(said: Set[str]) -> Meaning | None:
    timed = bool(said & {"time", *_UNITS})
    if said & {"actual", "early", "late", "date", "rate", "part", "delay"}:
        return _NOTHING
    for estimate in ("optimistic", "pessimistic", "likely"):
        if estimate in said and "crash" not in said:
            return Meaning(f"{estimate}_time")
    if "remaining" in said:
        return Meaning("remaining_time") if timed else _NOTHING
    if "cut" in said or {"normal", "crash"} <= said or ("difference" in said and timed):
        return Meaning("max_reduction", 2 + bool(said & {"max", "possible"}), ("crash_time",))
    if "min" in said or ("critical" in said and "time" in said):
        return Meaning("crash_time", 2 + ("crash" in said) if timed else 2 * ("crash" in said))
    if "crash" in said and said & {"max", "possible"}:
        return Meaning("max_reduction", 2, ("crash_time",))
    if "extra" in said and not timed:
        return None
    if "crash" in said or "to_crash" in said:
        if "to_crash" in said:
            return Meaning("max_reduction", 1, ("crash_time",))
        return Meaning("crash_time", 3 if "time" in said else 1, ("max_reduction",))
    if "unit" in said and not said - {"unit", "time"}:
        return Meaning("unit", 0)
    if said & {"extra", "low", "high", "percent", "type", "id", "name"}:
        return None
    if "possible" in said:
        is_the_time = timed and "allowed" in said and "max" not in said
        return Meaning("normal_time", 0) if is_the_time else None
    if "max" in said:
        return Meaning("normal_time", 0)
    if timed:
        return Meaning("normal_time", _rank(said) if said & {"time", "normal", "working"} else 1)
    vague = said & {"normal", "planned", "expected"} and not said & {"activity", "description"}
    return Meaning("normal_time", 0) if vague else None


def _rank(said: Set[str]) -> int:
    if "baseline" in said:
        return 1
    plain = 2 + ("total" in said and "time" not in said) + ("working" in said)
    return plain + (3 if "normal" in said else 2 if said & {"planned", "expected"} else 0)


def _link(said: Set[str]) -> Meaning:
    if said & {"lag", "lead"}:
        if "lag" in said:
            return Meaning("lag", 2, ("predecessors",) if "before" in said else ())
        return Meaning("lead", 0)
    if "type" in said:
        return Meaning("link_type", 2, ("predecessors",))
    if said & {"time", "date", "early", "late"} or ("before" in said and "finish" in said):
        return Meaning("", 0, ("predecessors",))
    if "before" in said:
        detailed = "description" in said  # P6's Predecessor Details have the types and lags
        return Meaning("predecessors", 9 if detailed else 1 if "name" in said else 2)
    if "next" in said:
        return Meaning("successors", 9 if "description" in said else 2)
    return Meaning("predecessors", 0, ("successors",))


def _event(said: Set[str]) -> Meaning:
    if "date" in said:
        return Meaning("start" if "from" in said else "")
    if said & {"from", "start"}:
        return Meaning("from_event")
    if said & {"to", "finish"}:
        return Meaning("to_event")
    return _NOTHING if said & {"time", "early", "late"} else Meaning("label", 1)


def _date(said: Set[str]) -> Meaning:
    if said & {"late", "project", "percent", "remaining"} or {"start", "finish"} <= said:
        return _NOTHING
    end = "start" if "start" in said else "finish"
    if "actual" in said:
        return Meaning(f"actual_{end}")
    if "baseline" in said:
        return Meaning(end, 1)
    return Meaning(end, 2 if said & {"early", "planned", "expected"} else 3)


def _label(said: Set[str]) -> Meaning:
    of_activity = "activity" in said
    if said & {"type", "critical", "part"} or ("project" in said and not of_activity):
        return Meaning("link_type", 0) if said == {"type"} else _NOTHING
    if "name" in said:
        return Meaning("name", 2 + of_activity)
    if "description" in said:
        return Meaning("name", 1)
    if "id" in said:
        return Meaning("id", 2 + of_activity)
    if "number" in said:
        return Meaning("id", 1 + of_activity)
    return Meaning("label") if of_activity else _NOTHING
