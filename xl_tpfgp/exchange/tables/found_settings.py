"""Which of the figures found around a table become settings, and which are only pointed out."""

import math
import re
from collections import defaultdict
from datetime import date
from statistics import median

from xl_tpfgp.exchange.cells import CellError, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.numbers import figure_in, own_scale
from xl_tpfgp.exchange.tables.finding.labelled import CUT, RATES, TIME_UNIT, UNNAMED, Labelled
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.problems import note, warning
from xl_tpfgp.project.settings import range_name
from xl_tpfgp.project.wording import figure, listing, quoted

_WITH_A_CURRENCY = re.compile(r"[$€£¥₹] ?\d|\d ?(?:[$€£¥₹元]|руб|eur|usd)", re.IGNORECASE)
_UNUSED = "is not used. If it should be, enter it"
_POINTED_OUT = {  # with the value that we take anyway
    "hours_per_day": (8, "as HoursPerDay"),
    "week": (None, "on the Calendar sheet"),
    "days_per_month": (20, "as DaysPerMonth"),
    CUT: (None, "under Settings, as the Deadline that it leads to"),
    UNNAMED: (None, "in IndirectCostRate"),
}


def use_settings(
    draft: Draft, found: list[Labelled], durations: Durations, dates: Dates, scale: float
) -> None:
    """What is plain is used, and the rest is pointed out. `scale` is that of the table's costs."""
    by_field = defaultdict(list)
    for each in found:
        value = _value(each, durations, dates)
        if isinstance(value, float) and each.field in RATES.values():
            value = _as_meant(draft, each, value, scale)
        elif "calendar" in each.heading.concepts and each.field == "deadline":
            value = value if _days_a_week(draft) == 7 else None
        by_field[each.field].append((each, value))
    crashable = any(each.crash_time is not None or each.options for each in draft.activities)
    for field, entries in by_field.items():
        (first, value), name = entries[0], range_name(field)
        agreed = value is not None and all(other == value for _, other in entries)
        if field == "start_date":
            if agreed and field not in draft.settings:
                draft.settings[field] = value
                draft.problems.append(note(first.where, f"The project starts on {value}."))
        elif field == TIME_UNIT:
            if first.heading.unit == durations.unit:
                draft.problems.append(note(first.where, f"Times are read as {durations.unit}."))
        elif field in _POINTED_OUT:
            usual, place = _POINTED_OUT[field]
            if figure_in(first.value) != (_days_a_week(draft) if field == "week" else usual):
                message = f"{quoted(first.label)} {_UNUSED} {place}."
                draft.problems.append(warning(first.where, message))
        elif agreed and (crashable or field != "deadline") and not isinstance(value, date):
            draft.settings[field] = value
            message = f"{quoted(first.label)} is read as {name} = {figure(value or 0.0)}"
            if left_out := first.left_out or _strange_measure(first):
                message += f", without {left_out}"
            say = warning if left_out else note
            draft.problems.append(say(first.where, f"{message}, unless you have set that."))
        else:
            labels = list(dict.fromkeys(quoted(each.label) for each, _ in entries))
            unused = "are not used. Enter what holds in all" if labels[1:] else _UNUSED
            message = f"{listing(labels, 4)} {unused} under Settings"
            say = warning if crashable or field in RATES.values() else note
            draft.problems.append(say(first.where, f"{message} or with --set {name}=…"))


def _days_a_week(draft: Draft) -> int:
    return sum(map(bool, draft.calendar.week)) if draft.calendar and draft.calendar.week else 5


def _strange_measure(found: Labelled) -> str:
    """A few letters in brackets, which may be another money unit or a scale."""
    return next((quoted(word) for word in found.heading.strange_aside if len(word) < 5), "")


def _as_meant(draft: Draft, found: Labelled, rate: float, scale: float) -> float:
    """An overhead of 5 beside costs in thousands is 5,000, if that is nearer to their prices and
    it names no currency."""
    if "calendar" in found.heading.concepts:
        message = f"{quoted(found.label)} is charged for each working day of the plan."
        draft.problems.append(warning(found.where, f"{message} If weekends cost too, set more."))
    prices = list(filter(None, map(_price_of, draft.activities)))
    is_bare = found.heading.scale == 1 and not own_scale(found.value)
    if scale == 1 or not (is_bare and prices) or rate * math.sqrt(scale) > median(prices):
        return rate
    text = f"{found.label} {text_of(found.value)}"
    as_written = "currency" in found.heading.concepts or _WITH_A_CURRENCY.search(text)
    done, like = ("not multiplied", "unlike") if as_written else ("multiplied", "like")
    message = f"{quoted(found.label)} is {done} by {scale:,.0f}, {like} the table's costs."
    draft.problems.append(warning(found.where, f"{message} If that is wrong, set it yourself."))
    return rate if as_written else rate * scale


def _price_of(work: Activity) -> float | None:
    """Of a period, roughly: one that is saved, or else one that is worked."""
    cut = (work.normal_time or 0.0) - (work.crash_time or 0.0)
    extra = (work.crash_cost or 0.0) - (work.normal_cost or 0.0)
    whole = extra if extra > 0 else work.normal_cost
    return work.crash_cost_per_period or (whole / cut if whole and cut > 0 else None)


def _value(found: Labelled, durations: Durations, dates: Dates) -> float | date | None:
    heading = found.heading
    try:
        if found.field == "start_date":
            return dates.date(found.value)
        if found.field == "deadline":
            time = durations.working(found.value, heading.unit)
            return time if time and 0 < time < 30_000 and len(heading.strange) < 2 else None
        if found.field == "budget" or found.is_a_sum or heading.percent or len(heading.strange) > 1:
            return None
        rate = durations.rate(found.value, heading.unit)
    except CellError:
        return None
    return rate * heading.scale if rate is not None and rate >= 0 else None
