"""Which of the figures found around a table become settings, and which are only pointed out."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from statistics import median

from xl_tpfgp.exchange.cells import CellError, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.numbers import figure_in, own_scale
from xl_tpfgp.exchange.tables.finding.labelled import (
    CUT,
    EXTENSION,
    LENGTH,
    RATES,
    RESULT,
    TIME_UNIT,
    UNNAMED,
    Labelled,
)
from xl_tpfgp.exchange.tables.likely_settings import (
    Found,
    Sizes,
    likely_deadline,
    likely_rates,
    prices_of,
)
from xl_tpfgp.exchange.tables.rough_duration import rough_duration
from xl_tpfgp.exchange.tables.rows.conventions import Conventions
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.settings import TimeUnit, range_name
from xl_tpfgp.project.wording import figure, listing, quoted

Entry = tuple[Labelled, float | date | None]

_WITH_A_CURRENCY = re.compile(r"[$€£¥₹] ?\d|\d ?(?:[$€£¥₹元]|руб|eur|usd)", re.IGNORECASE)
_TOO_SOON = 0.3  # of the normal duration: it is rather the time to be saved
_UNUSED = "is not used. If it should be, enter it"
_POINTED_OUT = {  # with the value that we take anyway
    "hours_per_day": (8, "as HoursPerDay"),
    "week": (None, "on the Calendar sheet"),
    "days_per_month": (20, "as DaysPerMonth"),
    CUT: (None, "under Settings, as the Deadline that it leads to"),
    EXTENSION: (None, "under Settings, as the Deadline that it leads to"),
    UNNAMED: (None, "under Settings or with --set IndirectCostRate=…"),
    LENGTH: (None, "under Settings or with --set Deadline=…"),
}


def use_settings(
    draft: Draft, found: list[Labelled], conventions: Conventions, scale: float
) -> None:
    """What is plain or likely is used, and the rest pointed out. `scale` is that of the costs."""
    durations, normal = conventions.durations, rough_duration(draft.activities) if found else 0.0
    prices = prices_of(draft.activities) if found else []
    by_field = defaultdict[str, list[Entry]](list)
    for each in (each for each in found if each.field != RESULT):
        value = _value(each, durations, conventions.dates)
        if isinstance(value, float) and each.field in (UNNAMED, *RATES.values()):
            value = _as_meant(draft, each, value, scale, prices)
        elif "calendar" in each.heading.concepts and each.field in ("deadline", LENGTH):
            value = value if _days_a_week(draft) == 7 else None
        elif isinstance(value, float) and each.field == "deadline":
            value = value if value > _TOO_SOON * normal else None
        by_field[each.field].append((each, value))
    lengths = by_field.pop(LENGTH, [])
    crashable = any(each.crash_time is not None or each.options for each in draft.activities)
    # With none of these, a deadline could only be missed.
    counts = (
        crashable or RATES["penalty"] in by_field or bool(conventions.stated.get("assumed_cut"))
    )
    likely = _likely(by_field, lengths, Sizes(normal, prices, durations.unit)) if counts else []
    for each, value in (pair for pair in likely if crashable or pair[0].field == "deadline"):
        by_field[UNNAMED] = [entry for entry in by_field[UNNAMED] if entry[0].where != each.where]
        by_field[each.field].append((each, value))
    for field, entries in by_field.items():
        if entries:
            draft.problems += _use(draft, field, entries, durations.unit, counts=counts)


def _likely(by_field: Mapping[str, list[Entry]], lengths: list[Entry], plan: Sizes) -> list[Found]:
    def valued(entries: list[Entry]) -> list[Found]:
        return [(each, value) for each, value in entries if isinstance(value, float)]

    rates = likely_rates(valued(by_field.get(UNNAMED, [])), plan, by_field.__contains__)
    if "deadline" in by_field or CUT in by_field:
        return rates
    has_a_penalty = RATES["penalty"] in (*by_field, *(each.field for each, _ in rates))
    return rates + likely_deadline(valued(lengths), plan.duration, has_a_penalty=has_a_penalty)


def _use(
    draft: Draft, field: str, entries: list[Entry], unit: TimeUnit, *, counts: bool
) -> Iterator[Problem]:
    (first, value), name = entries[0], range_name(field)
    agreed = value is not None and all(other == value for _, other in entries)
    labels = list(dict.fromkeys(quoted(each.label) for each, _ in entries))
    if field == "start_date":
        if agreed and field not in draft.settings:
            draft.settings[field] = value
            yield note(first.where, f"The project starts on {value}.")
    elif field == TIME_UNIT:
        if first.heading.unit == unit:
            yield note(first.where, f"Times are read as {unit}.")
    elif field in _POINTED_OUT:
        usual, place = _POINTED_OUT[field]
        if figure_in(first.value) != (_days_a_week(draft) if field == "week" else usual):
            unused = "are not used. If one should be, enter it" if labels[1:] else _UNUSED
            message = f"{listing(labels, 4)} {unused} {place}"
            yield warning(first.where, message if place.endswith("…") else f"{message}.")
    elif agreed and (counts or field != "deadline") and not isinstance(value, date):
        draft.settings[field] = value
        yield _what_was_read(first, f"{name} = {figure(value or 0.0)}")
    else:
        unused = "are not used. Enter what holds in all" if labels[1:] else _UNUSED
        message = f"{listing(labels, 4)} {unused} under Settings or with --set {name}=…"
        yield (warning if counts or field in RATES.values() else note)(first.where, message)


def _what_was_read(found: Labelled, setting: str) -> Problem:
    label = quoted(found.label, 60)
    left_out = found.left_out or _strange_measure(found)
    setting += f", without {left_out}" * bool(left_out)
    if found.is_a_guess or len(found.heading.strange) > 1:
        message = f"{label} was taken for {setting}. If that is wrong, set it yourself."
        return warning(found.where, message)
    say = warning if left_out else note
    return say(found.where, f"{label} is read as {setting}, unless you have set that.")


def _days_a_week(draft: Draft) -> int:
    return sum(map(bool, draft.calendar.week)) if draft.calendar and draft.calendar.week else 5


def _strange_measure(found: Labelled) -> str:
    """A few letters in brackets, which may be another money unit or a scale."""
    return next((quoted(word) for word in found.heading.strange_aside if len(word) < 5), "")


def _as_meant(
    draft: Draft, found: Labelled, rate: float, scale: float, prices: list[float]
) -> float:
    """An overhead of 5 beside costs in thousands is 5,000, if that is nearer to their prices and
    it names no currency."""
    if "calendar" in found.heading.concepts:
        message = f"{quoted(found.label)} is charged for each working day of the plan."
        draft.problems.append(warning(found.where, f"{message} If weekends cost too, set more."))
    is_bare = found.heading.scale == 1 and not own_scale(found.value)
    if scale == 1 or not (is_bare and prices) or rate * math.sqrt(scale) > median(prices):
        return rate
    text = f"{found.label} {text_of(found.value)}"
    as_written = "currency" in found.heading.concepts or _WITH_A_CURRENCY.search(text)
    done, like = ("not multiplied", "unlike") if as_written else ("multiplied", "like")
    message = f"{quoted(found.label)} is {done} by {scale:,.0f}, {like} the table's costs."
    draft.problems.append(warning(found.where, f"{message} If that is wrong, set it yourself."))
    return rate if as_written else rate * scale


def _value(found: Labelled, durations: Durations, dates: Dates) -> float | date | None:
    heading = found.heading
    try:
        if found.field == "start_date":
            return dates.date(found.value)
        if found.field in ("deadline", LENGTH):
            time = durations.working(found.value, heading.unit)
            return time if time and 0 < time < 30_000 else None
        if found.field == "budget" or found.is_a_sum or heading.percent:
            return None
        rate = durations.rate(found.value, heading.unit)
    except CellError:
        return None
    return rate * heading.scale if rate is not None and rate >= 0 else None
