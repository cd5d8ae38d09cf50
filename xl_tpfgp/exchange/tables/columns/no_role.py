"""Columns that would change the plan, though they have no role to be read in."""

import operator
import re

from xl_tpfgp.exchange.cells import says_nothing, text_of
from xl_tpfgp.exchange.spelling.durations import per_period
from xl_tpfgp.exchange.spelling.link_kinds import names_no_link
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, holds, typical
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.roles import SHORT_TIMES, TIMES
from xl_tpfgp.exchange.vocabulary import concepts_in


def why_it_may_count(column: Column, columns: Columns) -> str:
    """A doubt about an unread column whose heading would else pass for a remark's."""
    said, time = column.heading.concepts, columns.first(*TIMES)
    if "parallel" in said and _places_unlinked_work(column, columns):
        return "is not read, so work that has no predecessor starts with the project"
    has_types = said & {"link", "FS", "SS", "SF"} or {"SS", "FF", "SF"} & set(column.texts)
    if has_types and _is_filled_with_the_links(column, columns):
        return "is not read, so it changes the type or the lag of no link"
    per = "per " * (concepts_in(column.title) == {"per"})
    is_priced = columns.first("normal_cost", "crash_cost", "extra_cost")
    if is_priced and any(_is_a_pace(f"{per}{text}") for text in column.texts[:50]):
        return "is not read, so each cost counts once, whatever the time"
    if time is None and column.is_dated and not said & {"baseline", "actual", "late"}:
        read = columns.first(*said & {"start", "finish"})
        if read and read.is_dated and read.texts != column.texts:
            return f"is not read, and {read.called} is planned on"
    if not (time and column.is_numeric and any(column.figures)) or column.is_dated:
        return ""
    if not said and _may_be_the_third_estimate(column, columns):
        return "is not read, though it may be the third of three estimates"
    cost = columns.first("normal_cost")
    if not said and cost and _may_be_the_budget(column, cost):
        return f"is not read, and {cost.called} is the normal cost"
    if "repeats" in said and max(each or 0.0 for each in column.figures) > 1:
        return "is not read, so each time counts once"
    amounts = columns.read_as("normal_time", "normal_cost") if "quantity" in said else ()
    if for_each := next(filter(_is_for_each, amounts), None):
        return f"is not read, so {for_each.called} counts once"
    if "buffer" in said and not said & MONEY:
        return 'is not added to the times. Read as "Wait after", it would hold up what follows'
    if "release" in said or {"start", "delay"} <= said:
        return "is not read, so work starts as soon as its links allow"
    if {"before", "percent"} <= said:
        return "is not read, so each predecessor has to finish first"
    is_newer = {"revised", "time"} <= said and not columns.first(*SHORT_TIMES)
    if (is_newer or said == {"remaining"}) and column.figures != time.figures:
        return f"is not read, and {time.called} is planned on"
    if {"cost", "rate"} <= said and not said & {"indirect", "penalty", "bonus", "actual"}:
        has_a_price = columns.first("crash_cost", "extra_cost", "crash_cost_per_period")
        return "is not read" * bool(has_a_price and "other" in said)
    return ""


def _may_be_the_third_estimate(column: Column, columns: Columns) -> bool:
    likely = columns.first("likely_time", "normal_time")
    best, worst = columns.first("optimistic_time"), columns.first("pessimistic_time")
    if likely is None or bool(best) == bool(worst):
        return False
    return holds(operator.ge if best else operator.le, column.figures, likely.figures, share=1)


def _may_be_the_budget(column: Column, cost: Column) -> bool:
    """Sums of at least half its size before a cost, which may then be what was spent."""
    if cost.stated or cost.heading.concepts != {"cost"} or column.index > cost.index:
        return False
    is_alike = holds(lambda sum_, spent: spent / 2 <= sum_, column.figures, cost.figures)
    return is_alike and typical(column.figures) > LEAST_SUM and column.figures != cost.figures


def _is_for_each(amount: Column) -> bool:
    """As "Days each" and "Time per floor" are, and "Time for each activity" is not."""
    has_per = any(concepts_in(word) == {"per"} for word in amount.title.split())
    return (has_per or "/" in amount.title) and "activity" not in amount.heading.concepts


def _is_filled_with_the_links(column: Column, columns: Columns) -> bool:
    links = columns.first("predecessors", "successors")
    pairs = zip(links.sample, column.sample, strict=True) if links else ()
    linked = [not names_no_link(text_of(link)) for link, cell in pairs if not says_nothing(cell)]
    return bool(linked) and all(linked)


def _is_a_pace(text: str) -> bool:
    """Such as "per day" or "hourly", with no amount."""
    if len(text) >= 15 or re.search(r"\d", text):
        return False
    said = concepts_in(text)
    return bool((said & UNITS and said & {"per", "rate"}) or per_period(text))


def _places_unlinked_work(column: Column, columns: Columns) -> bool:
    """Whether it names a row that has predecessors, for one that has none."""
    links, key = columns.first("predecessors"), columns.first("id", "name")
    if links is None or key is None:
        return False
    is_free = [names_no_link(text_of(cell)) for cell in links.sample]
    waiting = {text_of(cell) for cell, free in zip(key.sample, is_free, strict=True) if not free}
    named = (text_of(cell) for cell, free in zip(column.sample, is_free, strict=True) if free)
    return any(waiting.intersection(re.split("[,;] ?", text)) for text in named)
