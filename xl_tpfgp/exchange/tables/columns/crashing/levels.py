"""Several pairs of a shorter time and its price, such as one for each level of overtime."""

from itertools import pairwise, product

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import is_an_amount, is_money, says_time
from xl_tpfgp.exchange.tables.columns.crashing.readings import (
    Reading,
    as_price,
    as_short_time,
    change_together,
    hints_at_speed,
)
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, is_near
from xl_tpfgp.exchange.tables.roles import title_of

Level = tuple[Reading, Reading]


def find_levels(columns: Columns) -> None:
    """The first pair takes the roles, and the others become the table's further measures."""
    time, cost = columns.first("normal_time"), columns.first("normal_cost")
    if time is None or columns.read_as("duration_1", "likely_time", "crash_steps"):
        return
    others = (each for each in columns.all if each not in (time, cost) and not each.is_ignored)
    amounts = list(filter(is_an_amount, others))[:MOST_COMPARED]
    shorts, prices = list(filter(says_time, amounts)), [c for c in amounts if is_money(c, time)]
    if len(prices) > len(shorts):  # then each level's stands right after its time
        prices = [each for each in prices if columns.all[each.index - 1] in shorts]
    if not 1 < len(shorts) == len(prices):
        return
    if any(len({(c.heading.unit, c.heading.scale) for c in each}) > 1 for each in (shorts, prices)):
        return  # all are read in the measures of the first
    found = [_level(short, price, time, cost) for short, price in zip(shorts, prices, strict=True)]
    levels = [each for each in found if each]
    if len(levels) < len(found) or not all(_goes_further(*pair) for pair in pairwise(levels)):
        return
    is_a_trade_off = any(map(hints_at_speed, (*shorts, *prices))) or levels[0][1].base
    if is_a_trade_off and not _are_on_one_line(levels):
        for column, role in ((each.column, each.role) for each in levels[0]):
            if not column.stated:
                column.settle(role, f"is read as {title_of(role)}, as are the others like it")
        for column in (*shorts[1:], *prices[1:]):
            column.pass_over()
        columns.measures = list(zip(shorts[1:], prices[1:], strict=True))


def _level(short: Column, price: Column, time: Column, cost: Column | None) -> Level | None:
    work = time.nonzero_rows
    sums = (r for r in as_price(price, [cost] if cost else [], work) if "period" not in r.role)
    sums = (each for each in sums if not price.stated or each.role == price.heading.role)
    ways = [way for way in product(as_short_time(short, time, work), sums) if change_together(*way)]
    return max(ways, key=lambda way: way[0].points + way[1].points, default=None)


def _goes_further(lower: Level, higher: Level) -> bool:
    """Else its figures might come on top of those before it."""
    if [each.role for each in lower] != [each.role for each in higher]:
        return False
    both = [(a, b) for a, b in zip(lower[0].changes, higher[0].changes, strict=True) if a and b]
    is_what_remains = lower[0].role == "crash_time"
    return any(a != b for a, b in both) and (is_what_remains or all(a < b for a, b in both))


def _are_on_one_line(levels: list[Level]) -> bool:
    """As the cuts that a solved model has chosen are."""
    rows = zip(*(reading.changes for level in levels[:2] for reading in level), strict=True)
    return all(is_near(x / cut, y / other) for cut, x, other, y in rows if cut and other)
