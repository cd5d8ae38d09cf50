"""The crash data's columns against each other, which confirms a reading or exposes a wrong one."""

import operator
import re

from xl_tpfgp.exchange.tables.columns.column import Column, Columns, precedence
from xl_tpfgp.exchange.tables.columns.cost_parts import add_up_prices
from xl_tpfgp.exchange.tables.columns.crashing.prices import settle_price
from xl_tpfgp.exchange.tables.columns.crashing.slope_proof import Proof, cuts_of, proof_of
from xl_tpfgp.exchange.tables.columns.figures import holds, is_sum, rows_of, typical
from xl_tpfgp.exchange.tables.roles import OURS, PRICES, SHORT_TIMES, title_of

_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES
# As shares of the normal time, crash times are seldom this small on average, or cuts this large.
_SMALL, _SMALL_IF_VAGUE, _LARGE, _LARGE_IF_VAGUE = 0.3, 0.45, 0.7, 0.55


def weigh_crash_data(columns: Columns) -> None:
    add_up_prices(columns)
    _drop_weak_claims(columns)
    time, shorts = columns.first("normal_time", "likely_time"), columns.ranked(*SHORT_TIMES)
    if time and shorts and not columns.own and _are_comparable(time, shorts[0]):
        for column in shorts[1:]:
            if not (column.stated or _are_comparable(time, column)):
                column.pass_over()
        shorts = columns.ranked(*SHORT_TIMES)
        proof = proof_of(columns, time, shorts, columns.ranked(*PRICES))
        short = _settle_short_time(columns, time, shorts, proof)
        for twin in (each for each in columns.free if each.heading.role == "normal_time"):
            if twin.question and is_sum(time.figures, short.figures, twin.figures):
                twin.pass_over()
        settle_price(columns, cuts_of(time, short, short.role), proof)
    for role in (*SHORT_TIMES, *PRICES):
        claims = columns.ranked(role)
        for other in claims[1:]:
            best, other.role = claims[0], ""
            if other.stated:
                other.doubt = f"is not read, as {best.called} is the {title_of(role).lower()}"
            if precedence(best) == precedence(other) and best.texts != other.texts:
                other.ask(f"and {best.called} could both be the {title_of(role).lower()}", "", role)
        if claims and claims[0].heading.rank == 0 and not claims[0].doubt:
            claims[0].guess(role)


def _drop_weak_claims(columns: Columns) -> None:
    """ "Cost per day" is a price of crashing only beside crash times, and with no better one."""
    shorts, prices = columns.ranked(*SHORT_TIMES), columns.ranked(*PRICES)
    for column in (*shorts[1:], *prices[1:]) if shorts else prices:
        if column.heading.rank == 0:
            column.role = ""
            if shorts and column.is_numeric and column.title == (prices or shorts)[0].title:
                column.ask("is a second price, which can be read only as Crash steps", "")
    for column in prices[1:] if not columns.own and prices and prices[0].is_numeric else ():
        if column.texts and not (column.is_numeric or column.stated):  # the working, written out
            column.pass_over()


def _are_comparable(time: Column, short: Column) -> bool:
    """Not where times are in several units, or in per cent."""
    texts = (text for text in (*time.texts, *short.texts) if text[0].isdigit())
    words = {re.sub(r"[\d.,? ]|s\??$", "", text) for text in texts} - {""}
    units = {time.heading.unit, short.heading.unit} - {None}
    return len(words) < 2 and len(units) < 2 and "%" not in words and not short.heading.percent


def _settle_short_time(
    columns: Columns, time: Column, shorts: list[Column], proof: Proof | None
) -> Column:
    short = proof.short if proof else shorts[0]
    twins = [each for each in shorts[1:] if is_sum(time.figures, short.figures, each.figures)]
    if proof:
        short.reread(proof.short_role, proof.reason)
    elif twins and not short.stated:  # one is what remains, and the other what is saved
        short = max(short, twins[0], key=_is_what_remains)
        short.role = _CRASH
    elif not (short.stated or short.is_settled):
        _test_short_time(columns, time, short)
    elif (
        short.stated and short.role == _CRASH and _shares_of_fixed_work(columns, time, short) == {0}
    ):
        _take_zeros_for_blanks(short)
    for other in shorts:
        alike = other.role == short.role and precedence(other) == precedence(short)
        is_rival = alike and holds(operator.le, other.figures, time.figures, share=0.5)
        if other is not short and not other.stated and (proof or twins or not is_rival):
            other.pass_over()
            if not (twins or short.stated) and _contradicts(other, short, time):
                fault = f"does not fit {time.called} and {short.called}"
                other.doubt = f"{fault}, which are used"
                if not proof:
                    other.ask(fault, "", other.heading.role)
            elif not (twins or proof) and _saves_more(other, short, time):
                other.doubt = f"saves more than {short.called}, but is not read"
    return short


def _contradicts(limit: Column, short: Column, time: Column) -> bool:
    """A stated limit, unlike the cut that a solved model has chosen."""
    if limit.heading.role == _CRASH and "min" in limit.heading.concepts and short.role == _CRASH:
        return any(given < least for given, least in rows_of(short.figures, limit.figures))
    is_a_limit = limit.heading.role == _CUT and limit.heading.concepts & {"max", "possible"}
    is_given = short.role == _CRASH and rows_of(time.figures, short.figures, limit.figures)
    return bool(is_a_limit and is_given) and limit.figures != short.figures


def _saves_more(other: Column, short: Column, time: Column) -> bool:
    """However it is read, which the cuts that a solved model has chosen never do."""
    most = cuts_of(time, short, short.role)
    ways = (rows_of(cuts_of(time, other, role), most) for role in SHORT_TIMES)
    return other.figures != short.figures and all(any(a > b for a, b in rows) for rows in ways)


def _is_what_remains(column: Column) -> tuple[bool, bool, float]:
    return "min" in column.heading.concepts, column.role == _CRASH, typical(column.figures)


def _test_short_time(columns: Columns, time: Column, short: Column) -> None:
    shares = [part / whole for whole, part in rows_of(time.figures, short.figures) if whole > 0]
    if len(shares) < 2:
        return
    if sum(share > 1 for share in shares) > len(shares) / 2:
        if short.role == _CUT and not columns.first(*PRICES):
            short.pass_over()
            short.doubt = f"is longer than {time.called}, so it is no reduction and is not read"
        elif short.heading.rank < OURS:  # under our own heading, the checks name each cell
            likely = "normal_time" if typical(shares) < 4 else _WHOLE
            short.ask(f"is longer than {time.called} in most rows", likely, "")
        return
    fixed, said = _shares_of_fixed_work(columns, time, short), short.heading.concepts
    if short.role == _CUT and 1 in fixed and 0 not in fixed:
        short.reread(_CRASH, "it equals the normal time where there is no price")
    elif short.role == _CUT and 0 not in fixed:
        large = typical(shares) > (_LARGE_IF_VAGUE if "crash" in said else _LARGE)
        if large or shares.count(1) > len(shares) / 4:
            short.ask("could be the shortest time, or the time that can be saved", _CRASH, _CUT)
    elif short.role == _CRASH and 1 not in fixed and "min" not in said:
        kept, vague = [share for share in shares if share], "vague" in said or "time" not in said
        small = len(kept) > 2 and typical(kept) < (_SMALL_IF_VAGUE if vague else _SMALL)
        ours = min(time.heading.rank, short.heading.rank) >= OURS
        suspect = small and (0 in fixed or max(kept) <= 2 / 3)
        if suspect and ours:
            short.doubt = "is small, but is read as the shortest time and not as the time saved"
        elif suspect and vague and 0 in fixed:
            short.reread(_CUT, "it is small, and 0 where there is no price")
        elif suspect:
            spare = ("",) * bool(columns.ranked(*SHORT_TIMES)[1:])
            short.ask(
                "could be the time that can be saved, or the shortest time", *spare, _CUT, _CRASH
            )
        elif 0 in fixed and all(c.heading.rank >= OURS for c in columns.all if c.role):
            short.doubt = "is 0 where there is no price, which is read as: can be cut to nothing"
        elif 0 in fixed:
            _take_zeros_for_blanks(short)


def _take_zeros_for_blanks(short: Column) -> None:
    short.zero_is_blank = True
    short.doubt = "is 0 where there is no price, which is read as: cannot be shortened"


def _shares_of_fixed_work(columns: Columns, time: Column, short: Column) -> set[float]:
    """Work with no price cannot be shortened: its crash time is its time, and its reduction 0."""
    rows = zip(time.figures, short.figures, _unpriced(columns), strict=True)
    return {part / whole for whole, part, fixed in rows if fixed and whole and part is not None}


def _unpriced(columns: Columns) -> list[bool]:
    price, cost = columns.first(*PRICES), columns.first("normal_cost")
    if price is None:
        return [False] * len(columns.all[0].sample)
    bases = cost.figures if cost and price.role == _WHOLE else [None] * len(price.figures)
    return [not dear or dear == base for dear, base in zip(price.figures, bases, strict=True)]
