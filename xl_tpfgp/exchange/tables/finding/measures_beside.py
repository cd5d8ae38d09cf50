"""A column that says, row by row, what the lag or the cost to its left is measured in."""

import re
from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, Row, at, says_nothing, text_of
from xl_tpfgp.exchange.spelling.durations import per_period, unit_or_its_kind
from xl_tpfgp.exchange.spelling.links import exact_text
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, SCALES, own_scale
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.roles import PRICES
from xl_tpfgp.exchange.vocabulary import concepts_in
from xl_tpfgp.project.problems import note
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_MONEY = re.compile(rf"k? ?{CURRENCY}|k", re.IGNORECASE)
_MOST_MEASURES = 8


def with_measures_in_cells(table: Table) -> Table:
    lags, prices = table.header.columns("lag"), table.header.columns(*PRICES)
    for column in sorted((*lags, *prices, *table.header.columns("normal_cost")), reverse=True):
        cells = {at(row, column + 1) for row in table.body}
        words = {text_of(cell) for cell in cells if not says_nothing(cell)}
        if not 0 < len(words) < _MOST_MEASURES:
            continue
        if column in lags:
            are_measures = all(map(_is_of_a_lag, words))
        else:
            are_measures = _say_more_of_money(words) or (
                column in prices and all(map(_period_in, words))
            )
        if are_measures:
            table = _together(table, column)
    return table


def _together(table: Table, column: int) -> Table:
    def cells(row: Row) -> list[Cell]:
        return [_measured(at(row, column), text_of(at(row, column + 1)))]

    title, place = table.header.titles[column], table.grid.where(table.header.row, column + 1)
    table = with_columns(table, column, 2, [title], cells)
    told = note(place, f"This column is read together with {quoted(title)}.")
    return replace(table, problems=[*table.problems, told])


def _say_more_of_money(words: set[str]) -> bool:
    """Than that all of it is in one currency."""
    says_more = len(words) > 1 or any(own_scale(f"1 {word}") for word in words)
    return says_more and all(map(_is_of_money, words))


def _period_in(words: str) -> TimeUnit | None:
    """The day of "$/day" or "per day"."""
    money, period = per_period(words) or ("", None)
    return period if not money or _MONEY.fullmatch(money) else None


def _is_of_a_lag(word: str) -> bool:
    return word == "%" or concepts_in(word) in ({"lag"}, {"lead"}) or bool(unit_or_its_kind(word))


def _is_of_money(word: str) -> bool:
    said = concepts_in(word)
    return bool(_MONEY.fullmatch(word) or (said and said <= {"currency", *SCALES}))


def _measured(amount: Cell, word: str) -> Cell:
    text = exact_text(amount) if isinstance(amount, float) else text_of(amount)
    if not text[-1:].isdigit() or says_nothing(word) or concepts_in(word) == {"lag"}:
        return amount
    if period := _period_in(word):
        return f"{text}/{period}"
    return f"-{text.lstrip('+-')}" if concepts_in(word) == {"lead"} else f"{text} {word}"
