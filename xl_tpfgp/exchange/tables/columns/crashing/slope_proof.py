"""A column that is the slope of the others shows how those are to be read."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from xl_tpfgp.exchange.tables.columns.column import Column, Columns, Figures
from xl_tpfgp.exchange.tables.columns.figures import is_near, rows_of
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES

_CONVERSIONS = (1, -1, 1e3, 1e-3, 1e5, 1e6, 5, 7, 1 / 5, 1 / 7)  # other signs, money or time
_MOST_SLOPES = 12


class Proof(NamedTuple):
    """`slope` holds the extra cost over the time saved, if `short` and `price` are read so. It
    `slips` where some of its rows do not."""

    short: Column
    short_role: str
    price: Column
    price_role: str
    slope: Column
    slips: bool

    @property
    def reason(self) -> str:
        return f"only then does {self.slope.called} work out"


def cuts_of(time: Column, short: Column, role: str) -> Figures:
    """The time that each row can save, if `short` is read in this role."""

    def cut(whole: float, part: float | None) -> float:
        return 0.0 if part is None else part if role == "max_reduction" else whole - part

    pairs = zip(time.figures, short.figures, strict=True)
    return [None if whole is None else cut(whole, part) for whole, part in pairs]


def proof_of(
    columns: Columns, time: Column, shorts: list[Column], prices: list[Column]
) -> Proof | None:
    """Of the readings that work out, the one nearest to the headings."""
    cost = columns.first("normal_cost")
    slopes = [each for each in (*prices, *columns.spare_figures) if each.is_numeric][:_MOST_SLOPES]
    sums = [each for each in prices if each.role != "crash_cost_per_period"]
    for (short, short_role), (price, price_role), slope in product(
        _readings(shorts, SHORT_TIMES), _readings(sums, PRICES[:2]), slopes
    ):
        bases = cost.figures if cost and price_role == "crash_cost" else [0.0] * len(time.figures)
        rows = rows_of(cuts_of(time, short, short_role), price.figures, bases, slope.figures)
        pairs = [(shown, (dear - base) / cut) for cut, dear, base, shown in rows if cut > 0]
        pairs = [pair for pair in pairs if any(pair)]
        as_headed = (short.role, price.role) == (short_role, price_role)
        enough = 3 if not slope.role else 1 if as_headed else 2
        if slope is not price and len(pairs) >= enough:
            fits = max(sum(is_near(s, exact * by) for s, exact in pairs) for by in _CONVERSIONS)
            if fits >= 0.7 * len(pairs):
                return Proof(short, short_role, price, price_role, slope, fits < len(pairs))
    return None


def _readings(claims: list[Column], roles: tuple[str, ...]) -> Iterator[tuple[Column, str]]:
    yield from ((column, column.role) for column in claims)
    for column in claims:
        yield from ((column, role) for role in roles if role != column.role and not column.stated)
