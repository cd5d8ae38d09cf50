"""Tests on the figures of several columns, row by row."""

import math
from collections.abc import Callable

from xl_tpfgp.exchange.tables.columns.column import Figures

MOST_COMPARED = 12  # columns, as each is tried against every other
LEAST_SUM = 500  # typical figures above it are money, and no times or counts


def rows_of(*columns: Figures) -> list[tuple[float, ...]]:
    """Those that have a figure in each."""
    rows = (tuple(each for each in row if each is not None) for row in zip(*columns, strict=True))
    return [row for row in rows if len(row) == len(columns)]


def holds(test: Callable[..., bool], *columns: Figures, share: float = 0.8) -> bool:
    """In most rows, as real tables have slips."""
    rows = rows_of(*columns)
    return bool(rows) and sum(test(*row) for row in rows) >= share * len(rows)


def is_near(shown: float, exact: float) -> bool:
    """As far as a figure that is rounded for print can be."""
    last_digit = 1.0 if shown.is_integer() and shown >= 5 else 0.1 if shown >= 0.5 else 0.01
    return math.isclose(
        shown, exact, rel_tol=0.005, abs_tol=min(0.999 * last_digit, abs(shown) / 8)
    )


def is_sum(total: Figures, *parts: Figures) -> bool:
    filled = ([each or 0.0 for each in part] for part in parts)
    return holds(lambda whole, *each: math.isclose(whole, sum(each), abs_tol=0.02), total, *filled)


def is_product(result: Figures, *factors: Figures) -> bool:
    return holds(lambda shown, *each: is_near(shown, math.prod(each)), result, *factors, share=1)


def typical(figures: Figures) -> float:
    given = [each for each in figures if each is not None]
    return sum(given) / max(len(given), 1)
