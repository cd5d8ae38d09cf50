"""Columns that are not read, and might change the plan if they were."""

import operator
import re

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.spelling.link_kinds import names_no_link
from xl_tpfgp.exchange.tables.columns.by_dates import time_by_dates
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.cost_parts import is_sized_as_a_cost
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures, is_money, names_a_sum
from xl_tpfgp.exchange.tables.columns.crashing.subject import is_about_speed
from xl_tpfgp.exchange.tables.columns.figures import (
    LEAST_SUM,
    MOST_COMPARED,
    holds,
    typical,
)
from xl_tpfgp.exchange.tables.columns.no_role import why_it_may_count
from xl_tpfgp.exchange.tables.columns.worked_out import is_worked_out
from xl_tpfgp.exchange.tables.columns.worked_schedule import pass_over_the_rest
from xl_tpfgp.exchange.tables.heading_rules import MONEY, SHORTENING
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, PRICES, SHORT_TIMES, TIMES
from xl_tpfgp.exchange.vocabulary import concepts_in

_NEVER_INPUT = {
    "other",
    "chosen",
    "early",
    "late",
    "start",
    "finish",
    "actual",
    "remaining",
    "date",
    "id",
}
_AMOUNTS = {"time", "odd_unit", *UNITS, *MONEY}
_BASE_COSTS = ("normal_cost", "cost_1", "running_cost")
_BEGINS_WITH_A_NUMBER = re.compile(r"\d")


def question_unread(columns: Columns) -> None:
    """Only where the table lacks what the column might hold: a spare one beside it is harmless."""
    pass_over_the_rest(columns)
    cost = columns.first("normal_cost")
    if cost and cost.is_a_guess and _lacks_prices(columns):
        cost.ask("could be any of the costs", *_prices_for(cost, may_be_whole=False), "normal_cost")
    elif cost and _lacks_prices(columns) and not (cost.stated or "normal" in cost.heading.concepts):
        cost.doubt = "is read as the normal cost, which leaves the crash times with no price"
    if cost and columns.first(*SHORT_TIMES) and not cost.heading.concepts & {"normal", "planned"}:
        for column in columns.free:  # in a solved model, "Total cost" includes the crashing
            rival = column.heading.role == "normal_cost" and not column.heading.strange
            below = holds(operator.le, column.figures, cost.figures, share=1)
            if rival and below and not (columns.own or cost.stated) and column.index < cost.index:
                column.ask(f"and {cost.called} could both be the normal cost", "normal_cost", "")
    if cost and not cost.stated and _is_a_unit_price(cost):
        cost.doubt = "is read as the whole normal cost, though it looks like the price of one unit"
    best_case = columns.first("optimistic_time")
    if best_case and columns.first(*PRICES) and not (columns.own or columns.first(*SHORT_TIMES)):
        best_case.ask(
            "may be the crash time, as there is no other", "crash_time", "optimistic_time"
        )
    for column in (each for each in columns.free if not each.is_in_doubt):
        if not columns.own and (doubt := why_it_may_count(column, columns)):
            column.doubt = doubt
        elif _may_be_input(column, columns):
            _question(column, columns)
        if not (columns.own or column.doubt or column.question) and _may_be_a_cost_all_the_same(
            column, columns
        ):
            column.doubt = "is not read"


def _is_a_unit_price(cost: Column) -> bool:
    """As "$/ha" is, and "Cost/Budget" is not."""
    unit = re.search(r"[$€£¥₹] ?/ ?([^\W\d]+)", cost.title)
    return unit is not None and concepts_in(unit[1]).isdisjoint({"activity", "currency"})


def _may_be_input(column: Column, columns: Columns) -> bool:
    said = column.heading.concepts
    # "Time with extra crew" is about crews, but may be just what the crash data lack.
    half = bool(columns.first(*SHORT_TIMES)) != bool(columns.first(*PRICES))
    wanted = _is_the_only_cost(column, columns) or (
        half and said & {"time", "cost"} and not said & {"start", "finish"}
    )
    never = _NEVER_INPUT - {"other"} if wanted else _NEVER_INPUT
    return not (said & never or column.heading.role in _NEVER_INPUT)


def _may_be_a_cost_all_the_same(column: Column, columns: Columns) -> bool:
    """Money beside crash data: only in rows that have a price, or in place of a normal cost."""
    time, price = columns.first(*TIMES), columns.first(*PRICES)
    if not (time and price and has_figures(column) and any(column.figures)):
        return False
    if not (is_money(column, time) or column.heading.percent) or is_worked_out(column, columns):
        return False
    rows = list(zip(time.figures, price.figures, column.figures, strict=True))
    unpriced = [figure for length, dear, figure in rows if length and not dear]
    if unpriced and not any(unpriced):
        return True
    return names_a_sum(column) and column.is_full and not columns.first(*_BASE_COSTS)


def _is_the_only_cost(column: Column, columns: Columns) -> bool:
    if "cost" not in column.heading.concepts or columns.first(*_BASE_COSTS):
        return False
    sums = (each for each in columns.spare_figures if each is not column and each.is_full)
    return "other" not in column.heading.concepts or all(
        typical(c.figures) < LEAST_SUM for c in sums
    )


def _question(column: Column, columns: Columns) -> None:
    said = column.heading.concepts
    if not column.is_numeric or not any(column.figures) or column.is_dated:
        if not columns.first(*LINKS):
            _question_links(column, columns)
        return
    if (column.is_a_flag and column.heading.role == "normal_cost") or column.counts_the_rows:
        return
    if said & {"indirect", "penalty", "bonus"}:
        column.doubt = "is not read. Overheads and penalties belong under Settings"
        return
    is_input = not is_worked_out(column, columns)
    has_no_role = _is_the_only_cost(column, columns) or not column.heading.role
    is_an_amount = is_input and said & _AMOUNTS and not (columns.own or "baseline" in said)
    is_a_sum = said & {"amounts", "total", "planned"} and typical(column.figures) > LEAST_SUM
    is_an_amount = is_an_amount or (is_a_sum and not (columns.own or columns.first(*_BASE_COSTS)))
    if is_input and (choices := _choices(column, columns)):
        what = "lags" if "lag" in choices else "costs" if "cost" in "".join(choices) else "times"
        _raise(columns, column, f"looks like {what}, but is not read", *choices)
    elif is_an_amount or (has_no_role and said & (SHORTENING | MONEY)):
        column.doubt = "is not read"


def _question_links(column: Column, columns: Columns) -> None:
    said, question = column.heading.concepts, "looks like links, but is not read"
    headed = said & {"before", "next"} and "type" not in said
    numbered = "link" in said and column.mostly(_BEGINS_WITH_A_NUMBER.match, 0.5)
    if (headed and column.texts) or numbered:
        _raise(columns, column, question, "", "predecessors")
    elif "parallel" not in said and _mentions_other_rows(column, columns):
        _raise(columns, column, question, "predecessors", "")


def _lacks_prices(columns: Columns) -> bool:
    is_priced = columns.first(*PRICES, "crash_running_cost") or columns.asks_for(*PRICES)
    return bool(columns.first(*SHORT_TIMES)) and not is_priced


def _mentions_other_rows(column: Column, columns: Columns) -> bool:
    """In whatever words. Sentences and dates hold small numbers by chance."""
    key = columns.first("id", "name")
    if key is None or column.is_dated or column.heading.role in (*KEYS, "wbs", "group"):
        return False
    ids = [text_of(cell) for cell in key.sample]
    mentions = [
        not {*ids[:row]}.isdisjoint(words := re.findall(r"\w+(?:\.\d+)*", text_of(cell)))
        and (not key.is_numeric or not any(word.isalpha() and len(word) > 3 for word in words))
        for row, cell in enumerate(column.sample)
        if not names_no_link(text_of(cell))
    ]
    return sum(mentions) > max(2, 0.7 * len(mentions)) and len(set(column.texts)) > 2


def _raise(columns: Columns, column: Column, question: str, *choices: str) -> None:
    if columns.own:
        column.doubt = "is not read. Give it one of our headings if it should be"
    else:
        column.ask(question, *choices)


def _choices(column: Column, columns: Columns) -> tuple[str, ...]:
    heading, time = column.heading, columns.first(*TIMES)
    if time is None and columns.first(*SHORT_TIMES, *PRICES):
        time = time_by_dates(columns)
    said = heading.concepts
    short, price = columns.first(*SHORT_TIMES), columns.first(*PRICES, "crash_running_cost")
    cost = columns.first(*_BASE_COSTS)
    money = (
        bool(said & MONEY and heading.role != "normal_time")
        or heading.scale > 1
        or column.mostly(lambda text: not set(text).isdisjoint("$€£¥₹"))
    )
    unknown = bool(heading.strange) or not said - {"difference", "extra", "rate"}
    money = money or bool(short and "rate" in said and heading.unit)
    is_large = typical(column.figures) > LEAST_SUM
    money = money or bool(
        price and not cost and is_large and said and said <= {"normal", "planned"}
    )
    if price and not short and said == {"currency"} and len(column.title) == 2:
        money = False  # TL is the lira, and also "tiempo límite"
    if (
        (said & {"lag", "delay", "partly"} and not money)
        or ("before" in said and not (money or is_large or heading.strange) and "time" not in said)
        or (unknown and _goes_with_links(column, columns))
    ):
        if not columns.first("predecessors", "successors"):
            return ()
        is_a_cure = "time" in said and not said & {"lag", "before"}
        lags = ("wait_after", "lag") if is_a_cure else ("lag", "wait_after")
        if "partly" in said:
            return "lead", "lag", ""
        was_lost = "lag" not in said and columns.record_progress
        return ("", *lags) if was_lost else (*lags, "")
    if columns.first("duration_1", "crash_steps") or time is None:
        return ()
    shorter = not money and holds(lambda whole, part: part <= whole, time.figures, column.figures)
    if shorter and not short:
        about_time = bool(said & {"crash", "cut", "min", "time"} or heading.unit) and unknown
        has_extras = any(each.heading.role == "extra_cost" for each in columns.free)
        may_be_priced = any(is_money(each, time) for each in columns.spare_figures)
        may_be_saved = about_time and (has_extras or (may_be_priced and is_about_speed(columns)))
        if price or may_be_saved or _beside_a_price(column, columns):
            most = typical(column.figures) >= typical(time.figures) / 2
            return (*(SHORT_TIMES if most else SHORT_TIMES[::-1]), "")
    crashing = short or columns.asks_for(*SHORT_TIMES) or said & {"crash", "cut"}
    if crashing and not price and (money or (unknown and not shorter)):
        dearer = cost and holds(lambda base, dear: dear >= base, cost.figures, column.figures)
        if not cost and _beside_a_price(column, columns, dearer_than_it=True):
            return "normal_cost", ""
        may_be_normal = ["normal_cost"] * (column.is_full and (not cost or cost.is_a_guess))
        return (*_prices_for(column, may_be_whole=bool(dearer or not cost)), *may_be_normal, "")
    may_be_the_cost = unknown and price and column.title and is_sized_as_a_cost(column, columns)
    if not cost and (money or (may_be_the_cost and not shorter)):
        is_a_fee = not column.is_full and (heading.strange or "other" in said)
        return () if said & {"rate", "unit", "extra"} or is_a_fee else ("normal_cost", "")
    return ()


def _prices_for(column: Column, *, may_be_whole: bool) -> list[str]:
    """The likeliest first: a price is for each period only where its heading hints at one."""
    whole, extra, rate = PRICES
    is_a_rate = "rate" in column.heading.concepts or column.heading.unit
    first = rate if is_a_rate else whole if may_be_whole else extra
    return sorted(PRICES, key=lambda role: role != first)


def _goes_with_links(column: Column, columns: Columns) -> bool:
    """Next to them, and filled in only where they are."""
    links = columns.first("predecessors")
    if links is None or columns.all[column.index - 1].role not in ("predecessors", "link_type"):
        return False
    pairs = zip(links.sample, column.figures, strict=True)
    unlinked = [figure for cell, figure in pairs if names_no_link(text_of(cell))]
    return bool(unlinked) and not any(unlinked) and typical(column.figures) < 30


def _beside_a_price(column: Column, columns: Columns, dearer_than_it: bool = False) -> bool:
    """Whether another unread column is never below the normal cost, as a crash cost is not."""
    unread = [c for c in columns.free if c.is_numeric and c is not column and not c.is_dated]
    unread = [c for c in unread if 2 * len(c.texts) > len(c.sample)]  # unlike each trade's hours
    unread = [c for c in unread if not c.heading.concepts & _NEVER_INPUT][:MOST_COMPARED]
    cost = columns.first("normal_cost")
    bases = [column] if dearer_than_it else [cost] if cost else unread
    return any(
        holds(lambda low, high: low <= high <= 5 * low, base.figures, dear.figures, share=0.9)
        for base in bases
        for dear in unread
        if dear is not base and dear.figures != base.figures
    )
