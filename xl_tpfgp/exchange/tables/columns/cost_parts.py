"""Costs that stand in several columns: labour, materials, plant."""

from xl_tpfgp.exchange.tables.columns.by_dates import time_by_dates
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import (
    has_figures,
    is_an_amount,
    is_money,
    names_a_sum,
    says_money,
    says_time,
)
from xl_tpfgp.exchange.tables.columns.crashing.readings import hints_at_speed
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, is_product, is_sum, typical
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES

_NO_NORMAL_COST = {"rate", "crash", "unit", "actual", "extra", "time", "hours", "days", "percent"}
_MORE_THAN_A_CREW = 50


def add_up_normal_costs(columns: Columns) -> None:
    """Unless a column has their total."""
    named = [each for each in columns.spare_figures if "part" in each.heading.concepts]
    parts = [each for each in named if not each.heading.concepts & _NO_NORMAL_COST]
    priced = [each for each in parts if each.heading.concepts & {"cost", "currency"}]
    if priced or (len(parts) > 1 and columns.first(*PRICES)):  # a bare "Plant" may count machines
        priced = [c for c in parts if c in priced or typical(c.figures) > _MORE_THAN_A_CREW]
    total = _of_a_bill(columns) or columns.first("normal_cost") or _bare_total(columns, parts)
    if (
        total
        and not _is_only_a_part(total)
        and is_sum(total.figures, *(each.figures for each in priced))
    ):
        for column in priced:
            column.pass_over()
    elif total is None or _is_only_a_part(total):
        for column in priced:
            column.take_for("normal_cost", "is counted in the normal cost")
        for column in columns.free if priced else ():
            is_next = any(abs(column.index - each.index) == 1 for each in priced)
            if is_next and column.is_numeric and typical(column.figures) > _MORE_THAN_A_CREW:
                column.doubt = "is not counted in the normal cost"


def _bare_total(columns: Columns, parts: list[Column]) -> Column | None:
    """A "Total" of no named thing, which adds up the columns from the first part on."""
    for total in (each for each in columns.free if "total" in each.heading.concepts):
        between = columns.all[parts[0].index : total.index] if len(parts) > 1 else []
        if not between or typical(total.figures) <= LEAST_SUM:
            continue
        of_work = [
            part and whole for part, whole in zip(parts[0].figures, total.figures, strict=True)
        ]
        if is_sum([each or None for each in of_work], *(each.figures for each in between)):
            for column in between:
                column.pass_over()
            total.guess("normal_cost")
            return total
    return None


def _of_a_bill(columns: Columns) -> Column | None:
    """A sum that is the quantity times the rate before it, under whatever headings."""
    cost = columns.first("normal_cost")
    figures = [c for c in columns.all if c is cost or (c in columns.free and c.is_numeric)]
    for *factors, amount in zip(figures, figures[1:], figures[2:], strict=False):
        is_money = typical(amount.figures) > LEAST_SUM and len(set(amount.texts)) > 2
        is_plain = amount.heading.concepts <= {"total", "amounts"}
        is_wanted = cost is None or (cost in factors and not cost.stated)  # a mere "Price"
        fits = is_money and is_plain and is_product(amount.figures, *(c.figures for c in factors))
        if is_wanted and fits:
            for column in factors:
                column.pass_over()
            amount.guess("normal_cost")
            return amount
    return None


def _is_only_a_part(cost: Column) -> bool:
    """As "Fixed cost" and "Scaffold cost" are."""
    is_qualified = cost.heading.strange or cost.title.lower().startswith("fixed")
    return bool(is_qualified) and "total" not in cost.heading.concepts and not cost.stated


def find_the_only_sum(columns: Columns) -> None:
    """The one column of money that all the work has, in a plan with no such normal cost."""
    is_priced = columns.first(*PRICES, "option") or columns.asks_for(*PRICES)
    lacks_prices = columns.first(*SHORT_TIMES) and not is_priced
    time = columns.first("normal_time", "remaining_time") or time_by_dates(columns)
    if lacks_prices or not time or columns.first("running_cost", "cost_1"):
        return
    costs = columns.read_as("normal_cost")
    if any(_is_the_cost_of_the_work(each, time) for each in costs):
        return
    sums = [
        each
        for each in columns.free
        if is_an_amount(each) and is_money(each, time) and _is_given_for_the_work(each, time)
        if not (
            each.holds_percentages
            or each.question
            or hints_at_speed(each)
            or each.heading.concepts & {"rate", "unit"}
        )
    ]
    named = [each for each in sums if names_a_sum(each) or _is_a_mere_value(each)]
    sized = [each for each in sums if each in named or is_sized_as_a_cost(each, columns)]
    fitting = sized if is_priced and len(sized) == 1 else named
    if len(fitting) == 1 and (says_money(fitting[0]) or not costs):
        for fee in costs:
            fee.take_for("")
        fitting[0].guess("normal_cost")
    for column in sums if not columns.first("normal_cost") else ():
        if names_a_sum(column) or (not column.heading.role and typical(column.figures) > LEAST_SUM):
            column.doubt = "is not read, and the work has no normal cost"


def is_sized_as_a_cost(column: Column, columns: Columns) -> bool:
    """Work seldom costs far less than it takes to speed it up, as a count or a quantity would."""
    prices = (typical([f for f in each.figures if f]) for each in columns.read_as(*PRICES))
    return typical(column.figures) > min(prices, default=0.0) / 4


def _is_the_cost_of_the_work(cost: Column, time: Column) -> bool:
    """Unlike a fee that a few rows have."""
    is_named = cost.stated or cost.heading.concepts & {"normal", "part"}
    return bool(is_named) or 2 * len(cost.nonzero_rows) > len(time.nonzero_rows)


def _is_a_mere_value(column: Column) -> bool:
    """As under "Value" or "Quoted"."""
    is_plain = not column.heading.strange and column.heading.concepts <= {"planned", "tax"}
    return bool(column.title) and is_plain and typical(column.figures) > LEAST_SUM


def _is_given_for_the_work(cost: Column, time: Column) -> bool:
    given = [bool(sum_) for length, sum_ in zip(time.figures, cost.figures, strict=True) if length]
    return sum(given) > 0.7 * len(given)


def add_up_prices(columns: Columns) -> None:
    if (price := columns.first("extra_cost")) and "part" in price.heading.concepts:
        for column in (each for each in columns.free if has_figures(each) and not columns.own):
            if {"extra", "part"} <= column.heading.concepts and not says_time(column):
                column.take_for("extra_cost", "is counted in the extra cost")
    _drop_parts_of_a_price(columns)
    _add_up_parts_of_a_price(columns)


def _drop_parts_of_a_price(columns: Columns) -> None:
    """Labour, plant and the like, beside the column that adds them up."""
    for role in PRICES:
        claims = columns.read_as(role)
        if len(claims) < 3 or any(each.stated for each in claims):
            continue
        *parts, whole = sorted(claims, key=lambda each: sum(filter(None, each.figures)))
        if "part" not in whole.heading.concepts and is_sum(
            whole.figures, *(part.figures for part in parts)
        ):
            for part in parts:
                part.pass_over()


def _add_up_parts_of_a_price(columns: Columns) -> None:
    """Where no column does. The first stands for their sum while the figures are weighed."""
    for role in PRICES if not columns.own else ():
        parts = columns.read_as(role)
        measures = {(c.heading.scale, c.heading.unit, c.heading.percent) for c in parts}
        are_parts = all(c.stated or "part" in c.heading.concepts for c in parts)
        if len(parts) > 1 and len(measures) == 1 and are_parts and not parts[0].heading.percent:
            first, *first.addends = parts
            rows = zip(*(each.figures for each in parts), strict=True)
            first.figures = [sum(filter(None, row)) if any(row) else row[0] for row in rows]
            for part in first.addends:
                part.pass_over()
