"""Unread columns that only follow from others, and so can change nothing."""

from itertools import combinations, permutations

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, is_product, is_sum
from xl_tpfgp.exchange.tables.heading_rules import MONEY


def pass_over_variances(columns: Columns) -> None:
    """A "Saving" that goes both ways is one against the plan or the budget."""
    for column in columns.all:
        is_vague = "crash" not in column.heading.concepts and not column.stated
        if (
            column.heading.role in ("max_reduction", "extra_cost")
            and is_vague
            and column.negatives > 1
        ):
            column.pass_over()
            column.doubt = "has figures below 0, and is not read"


def is_worked_out(column: Column, columns: Columns) -> bool:
    if columns.first("crash_cost") and not columns.first("normal_cost"):
        return False
    read = [c for c in columns.all if c.role and c.is_numeric and c.role != "id"][:MOST_COMPARED]
    said = column.heading
    if said.unit or said.concepts & MONEY:  # times and sums match only by chance
        read = [each for each in read if ("cost" in each.role) == bool(said.concepts & MONEY)]
    if any(each.figures == column.figures for each in read):
        return True
    return len(column.texts) > 2 and (
        _is_a_sum_or_a_difference(column, read)
        or _is_the_cost_of_each_period(column, columns)
        or _is_spent_on_cuts(column, columns)
    )


def _is_a_sum_or_a_difference(column: Column, read: list[Column]) -> bool:
    return any(
        is_sum(whole.figures, one.figures, other.figures)
        for a, b in combinations(read, 2)
        for whole, one, other in permutations((column, a, b))
    )


def _is_the_cost_of_each_period(column: Column, columns: Columns) -> bool:
    time, cost = columns.first("normal_time"), columns.first("normal_cost")
    if not (time and cost and "rate" in column.heading.concepts):
        return False
    return is_product(cost.figures, column.figures, time.figures)


def _is_spent_on_cuts(column: Column, columns: Columns) -> bool:
    """On the greatest, or on those that a solved model has chosen in another unread column."""
    if (price := columns.first("crash_cost_per_period")) is None:
        return False
    cuts = [each for each in columns.read_as("", "max_reduction") if each is not column][
        :MOST_COMPARED
    ]
    return any(is_product(column.figures, cut.figures, price.figures) for cut in cuts)
