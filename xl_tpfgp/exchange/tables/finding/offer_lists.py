"""Tables that list ways to save time, apart from the plan that they are for."""

from collections.abc import Sequence
from dataclasses import replace

from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.sections import one_under_the_other
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, PRICES, SHORT_TIMES
from xl_tpfgp.exchange.vocabulary import cell_says, tokens_of


def with_its_price(table: Table) -> Table:
    """In a table of time savings, a mere "Cost" is theirs."""
    header = table.header
    costs = header.columns("normal_cost")
    if len(costs) != 1 or not table.lists_offers or header.columns(*PRICES):
        return table
    if read_heading(title := header.titles[costs[0]]).concepts - {"cost", "currency"}:
        return table
    titles = [f"{title} (of the cut)" if each == title else each for each in header.titles]
    return replace(table, header=header._replace(titles=titles))


def offers_first(tables: Sequence[Table]) -> list[Table]:
    """So that a saving has its own price. Those on a sheet marked as superseded come last."""

    def place(table: Table) -> tuple[bool, bool]:
        is_void = any(cell_says("cancelled", word) for word in tokens_of(table.grid.sheet))
        return is_void, not table.header.columns(*SHORT_TIMES)

    return sorted(tables, key=place)


def with_more_offers(first: Table, others: Sequence[Table]) -> tuple[Table, list[Table]]:
    """Under the same headings and for other work, as on a sheet for each trade. With its parts."""
    whole, parts = first, [first]
    for other in others if first.lists_offers and first.header.columns(*KEYS) else ():
        is_alike = other is not first and other.header.titles == first.header.titles
        if is_alike and whole.keys.isdisjoint(other.keys):
            whole = one_under_the_other(whole, other)
            parts.append(other)
    return whole, parts
