"""Words in a heading, and signs in the cells, that change what a column's role would mean."""

import re

from xl_tpfgp.exchange.cells import words_of
from xl_tpfgp.exchange.spelling.numbers import MOST_TIMES_OVER, SCALES
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import typical
from xl_tpfgp.exchange.tables.roles import OURS, PRICES, SHORT_TIMES
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import listing, quoted

_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES
_AMOUNT = re.compile("time|cost|reduction")
_CURRENCY = re.compile(r"[$€£¥₹₽₩₺₫₱₦฿]|\b(?:USD|EUR|GBP|INR|JPY|CHF)\b")
_FORMULA = re.compile(r"\$[^$\\]{0,9}\\[^$]{1,40}\$")  # as Markdown sets one between dollars
_SIGNS = {"USD": "$", "EUR": "€", "GBP": "£", "INR": "₹", "JPY": "¥"}


def heed_qualifiers(columns: Columns) -> None:
    """Before the crash data are weighed against each other."""
    for column in (each for each in columns.all if each.role and not each.stated):
        if column.role in ("lag", "lead"):
            _weigh_lag(column, columns)
        elif column.role in (*SHORT_TIMES, *PRICES) and _holds_shares(column):
            _weigh_shares(column)
        elif column.role == _WHOLE and column.mostly(lambda text: text.startswith("+")):
            column.take_for(_EXTRA, "has plus signs, and is read as Extra cost")
        elif _has_a_doubtful_m(column):
            column.doubt = "is read in millions, though some write M for thousands"
        elif column.heading.figure and _AMOUNT.search(column.role):
            column.doubt = f"is read without the {quoted(column.heading.figure)} in its heading"
        elif column.role in ("normal_time", "normal_cost") and column.heading.percent:
            column.doubt = "is in per cent, but is read as plain amounts"
        elif column.role == _RATE and _is_for_another_period(column, columns):
            column.doubt = "is read as the price of one whole period, in the unit of the times"
        elif column.role == "normal_time" and _is_effort(column):
            column.doubt = "is read as the time, as if one person did each"
    for column in columns.read_as(_CRASH, _WHOLE):
        if column.stated and _holds_shares(column):
            column.heading = column.heading._replace(percent=True)
    _doubt_mixed_currencies(columns)
    _hr_as_hari(columns)


def _weigh_lag(column: Column, columns: Columns) -> None:
    said = column.heading.concepts
    follows = "next" in said or words_of(column.title.partition("(")[0]).endswith(" after")
    if "max" in said and "min" not in said:
        column.pass_over()
        column.doubt = "is not read, as a link can have a least lag but no greatest"
    elif follows and column.role == "lag" and columns.first("predecessors"):
        column.take_for("wait_after", "is read as a wait between its row and those that follow")
    elif column.role == "lag" and columns.record_progress and _stands_apart(column, columns):
        column.ask("may be how far the work is behind, and no lag of its links", "", "lag")


def _stands_apart(lag: Column, columns: Columns) -> bool:
    """From the links, among the columns of progress."""
    links = columns.read_as("predecessors", "successors", "link_type")
    is_near = any(abs(each.index - lag.index) < 3 for each in links)
    return any(lag.figures) and not (
        is_near or "link" in lag.heading.concepts or lag.heading.rank >= OURS
    )


def _holds_shares(column: Column) -> bool:
    is_marked = column.heading.percent or column.holds_percentages
    return column.role != _RATE and column.is_numeric and is_marked


def _weigh_shares(column: Column) -> None:
    """Of the normal time or cost: either what is left and paid in all, or the change."""
    said = column.heading.concepts
    is_ours = column.heading.rank == OURS and column.role in (_CUT, _EXTRA)
    if is_ours or said & {"cut", "extra", "difference", "to_crash"}:
        return
    shares = [each for each in column.figures if each]
    if max(shares, default=0) > MOST_TIMES_OVER or column.mostly(lambda text: "%" in text):
        shares = [each / 100 for each in shares]
    if column.role in PRICES or min(shares, default=0) > 1:
        is_whole = min(shares, default=0) >= 1
        how = "the whole cost at crash time" if is_whole else "the extra cost"
        column.take_for(_WHOLE if is_whole else _EXTRA, f"is read as {how}, in shares of the cost")
    else:
        remains = typical(shares) > 0.5 and not said & {"max", "possible"}
        how = "left" if remains else "saved"
        column.take_for(_CRASH if remains else _CUT, f"is read as the share of the time {how}")
    column.heading = column.heading._replace(percent=True)


def _is_for_another_period(price: Column, columns: Columns) -> bool:
    """Such as a shift, beside times in days."""
    said, time = price.heading.concepts, columns.first("normal_time", "likely_time")
    return "odd_unit" in said and not (time and "odd_unit" in time.heading.concepts)


def _has_a_doubtful_m(cost: Column) -> bool:
    is_spanish = cost.heading.language == "spanish" and cost.heading.scale == SCALES["millions"]
    return is_spanish and "m" in words_of(cost.title).split()


def _is_effort(time: Column) -> bool:
    """As Work is in MS Project."""
    is_work = time.heading.unit == TimeUnit.HOURS and words_of(time.title).split()[:1] == ["work"]
    return is_work or "effort" in time.heading.concepts


def _hr_as_hari(columns: Columns) -> None:
    """Indonesian for days, also under the table's English headings."""
    short = [each for each in columns.all if "hr" in words_of(each.title).split()]
    if any(each.heading.language == "indonesian" for each in short):
        for column in (each for each in short if not each.told.unit):
            column.heading = column.heading._replace(unit=TimeUnit.DAYS)


def _doubt_mixed_currencies(columns: Columns) -> None:
    costs = [each for each in columns.all if "cost" in each.role]
    texts = " ".join(text for column in costs for text in (column.title, *column.texts))
    found = _CURRENCY.findall(_FORMULA.sub("", texts))
    signs = sorted({_SIGNS.get(sign, sign) for sign in found})
    if len(signs) > 1:
        costs[0].doubt = f"and the other costs are in {listing(signs)}, but are read as one money"
