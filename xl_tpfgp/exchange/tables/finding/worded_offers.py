"""An offer within one cell: "2 days less for £950", or "down to 4 weeks at $300 a week"."""

import re
from dataclasses import replace
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, Row, at, text_of
from xl_tpfgp.exchange.spelling.choices import is_yes
from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, SCALES, own_scale
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.heading_rules import SPEED
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, measures_of, read_heading
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, title_of
from xl_tpfgp.exchange.vocabulary import cell_says, has_phrase, tokens_of, understood
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted

_DIGITS = r"\d+(?:[.,' ]\d{3})*(?:[.,]\d\d?)?"
_SUM = re.compile(
    rf"(?<![^\W\d]){CURRENCY} ?{_DIGITS}|{_DIGITS} ?k? ?{CURRENCY}(?![^\W\d])", re.IGNORECASE
)
_NEXT_WORD = re.compile(r" ?[^\W\d]+")
_TIME = re.compile(r"([-−–](?=\d))?(\d+(?:[.,]\d+)?) ?(?:working )?([^\W\d]+)")
_OF_AN_OFFER = {"filler", "possible", "max", "min", "extra", "cost", "per", "rate", *SPEED, *UNITS}
_OF_ITS_HEADING = _OF_AN_OFFER | {"time", "amounts", "currency", *SCALES}
_LONGEST, _SAMPLE = 120, 200
_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES


class _Offer(NamedTuple):
    """With the roles of its time and its price, where its words tell them."""

    time: str
    price: str
    time_role: str
    price_role: str


def with_offers_apart(table: Table) -> Table:
    """Only where no other column has a price, and every cell with a figure is such an offer."""
    for column, title in enumerate(table.header.titles):
        said = read_heading(title)
        if not said.concepts <= _OF_ITS_HEADING or table.header.is_answered(column):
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
    by_heading = said.role if said.role in SHORT_TIMES and said.rank > 1 else ""
    times = {each.time_role or by_heading for each in offers}
    # The normal costs will confirm a whole cost, or show that it is the extra.
    usual = _WHOLE if times == {_CRASH} else _EXTRA
    prices = {each.price_role or usual for each in offers}
    if len(times) > 1 or len(prices) > 1 or not (role := times.pop()):
        return table
    titles = [title_of(role), f"{title_of(prices.pop())}{measures_of(said)[1]}"]

    def cells(row: Row) -> list[Cell]:
        offer = _offer_in(text_of(cell := at(row, column)))
        return [offer.time, offer.price] if offer else [cell, None]

    message = f"{quoted(table.header.titles[column])} is read as {titles[0]} and {titles[1]}."
    told = warning(table.grid.where(table.header.row, column), message)
    table = with_columns(table, column, 1, titles, cells)
    return replace(table, problems=[*table.problems, told])


def _offer_in(text: str) -> _Offer | None:
    """With one time, one sum, and no other figure or word that could change what they mean."""
    if len(text) > _LONGEST or not (found := _SUM.search(text)):
        return None
    word = _NEXT_WORD.match(text, found.end())
    price = found[0] + (word[0] if word and own_scale(f"1{word[0]}") else "")
    before, _, after = text.partition(price)
    time = _TIME.search(rest := f"{before};{after}")
    unit = time_unit_named(time[3]) if time else None
    if not (time and unit):
        return None
    said = _concepts_of(rest.replace(time[0], ";", 1))
    if said is None:
        return None
    if said & {"per", "rate"} or after.lstrip().startswith("/"):
        price, role = f"{price}/{min(said & UNITS, default=unit)}", _RATE
    else:
        role = _EXTRA if "extra" in said or "+" in before else _WHOLE * ("total" in said)
    lead = " ".join(rest[: time.start()].split()[-2:])
    return _Offer(f"{time[2]} {time[3]}", price, _role_of_the_time(lead, said, time[1]), role)


def _role_of_the_time(lead: str, said: set[str], minus: str | None) -> str:
    """`lead` holds the words right before it."""
    if has_phrase("at_most", lead):
        return _CUT
    if "min" in said or cell_says("down_to", lead.rpartition(" ")[2]):
        return _CRASH
    return _CUT if "cut" in said or minus else ""


def _concepts_of(text: str) -> set[str] | None:
    """None, unless every word is one that an offer has."""
    said = set[str]()
    for word in understood(tokens_of(text))[1][0]:
        if cell_says("in_addition", word.text):
            said.add("extra")
        elif word.concepts and _OF_AN_OFFER.union(["total"]).issuperset(word.concepts):
            said.update(word.concepts)
        elif word.text.isdecimal() or not (
            word.text == "/" or is_yes(word.text) or cell_says("in_an_offer", word.text)
        ):
            return None
    return said
