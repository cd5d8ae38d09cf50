"""An offer within one cell: "2 days less for £950", or "down to 4 weeks at $300 a week"."""

import re
from dataclasses import replace
from typing import NamedTuple

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import Cell, Row, at, text_of
from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.spelling.numbers import CURRENCY
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.headings import Heading, measures_of, read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, PRICES, SHORT_TIMES, title_of
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted

_DIGITS = r"\d+(?:[.,' ]\d{3})*(?:[.,]\d\d?)?"
_SUM = re.compile(
    rf"(?<![^\W\d]){CURRENCY} ?{_DIGITS}(?:k\b)?|{_DIGITS} ?k? ?{CURRENCY}(?![^\W\d])",
    re.IGNORECASE,
)
_TIME = re.compile(r"([-−–]?) ?(\d+(?:[.,]\d+)?) ?(?:working )?([^\W\d]+)")
_NEXT_CLAUSE = re.compile(r"[\d,;(]")
_LONGEST, _SAMPLE = 120, 200
_CRASH, _CUT = SHORT_TIMES


class _Offer(NamedTuple):
    """`role` is that of its time, where its words tell. The `price` may end in its period."""

    time: str
    price: str
    role: str


def with_offers_apart(table: Table) -> Table:
    """Only where no other column has a price, and every cell with a figure is such an offer."""
    for column, title in enumerate(table.header.titles):
        said = read_heading(title)
        if (
            said.role in (*KEYS, *LINKS)
            or "other" in said.concepts
            or table.header.is_answered(column)
        ):
            continue
        texts = (text_of(at(row, column)) for row in table.body[:_SAMPLE])
        offers = []
        for text in (each for each in texts if re.search(r"\d", each)):
            if not (offer := _offer_in(text)):
                break
            offers.append(offer)
        else:
            if offers and set(table.header.columns(*PRICES, *SHORT_TIMES)) <= {column}:
                return _apart(table, column, said, offers)
    return table


def _apart(table: Table, column: int, said: Heading, offers: list[_Offer]) -> Table:
    by_heading = said.role if said.role in SHORT_TIMES else ""
    roles = {each.role or by_heading for each in offers}
    are_rates = {"/" in each.price for each in offers}
    if len(roles) > 1 or len(are_rates) > 1 or not (role := roles.pop()):
        return table
    price = "crash_cost_per_period" if are_rates.pop() else "extra_cost"
    if role == _CRASH and price == "extra_cost" and not any("+" in each.price for each in offers):
        price = "crash_cost"  # which the normal costs will confirm, or show to be the extra
    titles = [title_of(role), f"{title_of(price)}{measures_of(said)[1]}"]

    def cells(row: Row) -> list[Cell]:
        offer = _offer_in(text_of(cell := at(row, column)))
        return [offer.time, offer.price.lstrip("+")] if offer else [cell, None]

    message = f"{quoted(table.header.titles[column])} is read as {titles[0]} and {titles[1]}."
    told = warning(table.grid.where(table.header.row, column), message)
    table = with_columns(table, column, 1, titles, cells)
    return replace(table, problems=[*table.problems, told])


def _offer_in(text: str) -> _Offer | None:
    """With one time, one sum and no other figure."""
    if len(text) > _LONGEST or not (price := _SUM.search(text)):
        return None
    before, after = text[: price.start()], text[price.end() :]
    rest = f"{before}|{after}"
    time = _TIME.search(rest)
    if not (time and time_unit_named(time[3])) or re.search(r"\d", rest.replace(time[0], "", 1)):
        return None
    words = vocabulary.concepts_among(rest.replace(time[0], " ", 1))
    if words & {"delay", "late", "penalty", "loss", "actual"}:
        return None
    lead = rest[: time.start(2)].split()[-1:]
    is_left = "min" in words or any(vocabulary.cell_says("down_to", word) for word in lead)
    is_saved = "cut" in words or (time[1] and time[0][1:2].isdigit())
    pace = read_heading(f"cost {_NEXT_CLAUSE.split(after)[0]}")
    period = f"/{pace.unit}" if pace.unit and "rate" in pace.concepts else ""
    plus = "+" * ("extra" in words or "+" in before)
    role = _CRASH if is_left else _CUT if is_saved else ""
    return _Offer(f"{time[2]} {time[3]}", f"{plus}{price[0]}{period}", role)
