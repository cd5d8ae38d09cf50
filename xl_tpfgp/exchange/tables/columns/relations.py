"""The crash data's columns against each other, which confirms a reading or exposes a wrong one."""

import operator
import re

from xl_tpfgp.exchange.cells import filled_count
from xl_tpfgp.exchange.spelling.durations import per_period
from xl_tpfgp.exchange.tables.columns.column import Column, Columns, Figures
from xl_tpfgp.exchange.tables.columns.cost_parts import add_up_prices
from xl_tpfgp.exchange.tables.columns.figures import holds, is_sum, rows_of, typical
from xl_tpfgp.exchange.tables.columns.slope_proof import Proof, cuts_of, proof_of
from xl_tpfgp.exchange.tables.roles import OURS, PRICES, SHORT_TIMES, title_of

_CRASH, _CUT = SHORT_TIMES
_WHOLE, _EXTRA, _RATE = PRICES
# As shares of the normal time, crash times are seldom this small on average, or cuts this large.
_SMALL, _SMALL_IF_VAGUE, _LARGE, _LARGE_IF_VAGUE = 0.3, 0.45, 0.7, 0.55


def weigh_crash_data(columns: Columns) -> None:
    add_up_prices(columns)
    _drop_weak_claims(columns)
    time, shorts = columns.first("normal_time", "likely_time"), _ranked(columns, *SHORT_TIMES)
    if time and shorts and not columns.own and _are_comparable(time, shorts[0]):
        for column in shorts[1:]:
            if not (column.stated or _are_comparable(time, column)):
                column.pass_over()
        shorts = _ranked(columns, *SHORT_TIMES)
        proof = proof_of(columns, time, shorts, _ranked(columns, *PRICES))
        short = _settle_short_time(columns, time, shorts, proof)
        for twin in (each for each in columns.free if each.question and each.is_numeric):
            if is_sum(time.figures, short.figures, twin.figures):
                twin.pass_over()
        if not proof:
            _drop_what_was_spent(columns)
        _settle_price(columns, cuts_of(time, short, short.role), proof)
    for role in (*SHORT_TIMES, *PRICES):
        claims = _ranked(columns, role)
        for other in claims[1:]:
            best, other.role = claims[0], ""
            if other.stated:
                other.doubt = f"is not read, as {best.called} is the {title_of(role).lower()}"
            if _precedence(best) == _precedence(other) and best.texts != other.texts:
                other.ask(f"and {best.called} could both be the {title_of(role).lower()}", "", role)
        if claims and claims[0].heading.rank == 0 and not claims[0].doubt:
            claims[0].guess(role)


def _ranked(columns: Columns, *roles: str) -> list[Column]:
    return sorted(columns.read_as(*roles), key=_precedence)


def _precedence(column: Column) -> tuple[bool, bool, int, bool]:
    sparse = 2 * filled_count(column.sample) < len(column.sample)
    return not column.stated, not column.is_numeric, -min(column.heading.rank, 3), sparse


def _drop_weak_claims(columns: Columns) -> None:
    """ "Cost per day" is a price of crashing only beside crash times, and with no better one."""
    shorts, prices = _ranked(columns, *SHORT_TIMES), _ranked(columns, *PRICES)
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


def _reread(column: Column, role: str, why: str) -> None:
    if column.role != role:
        column.take_for(role, f"is read as {title_of(role)}, since {why}")


def _settle_short_time(
    columns: Columns, time: Column, shorts: list[Column], proof: Proof | None
) -> Column:
    short = proof.short if proof else shorts[0]
    twins = [each for each in shorts[1:] if is_sum(time.figures, short.figures, each.figures)]
    if proof:
        _reread(short, proof.short_role, proof.reason)
    elif twins and not short.stated:  # one is what remains, and the other what is saved
        short = max(short, twins[0], key=_is_what_remains)
        short.role = _CRASH
    elif not short.stated:
        _test_short_time(columns, time, short)
    for other in shorts:
        alike = other.role == short.role and _precedence(other) == _precedence(short)
        is_rival = alike and holds(operator.le, other.figures, time.figures, share=0.5)
        if other is not short and not other.stated and (proof or twins or not is_rival):
            other.pass_over()
            if not (twins or short.stated) and _contradicts(other, short, time):
                fault = f"does not fit {time.called} and {short.called}"
                other.doubt = f"{fault}, which are used"
                if not proof:
                    other.ask(fault, "", other.heading.role)
    return short


def _contradicts(limit: Column, short: Column, time: Column) -> bool:
    """A stated limit, unlike the cut that a solved model has chosen."""
    if limit.heading.role == _CRASH and "min" in limit.heading.concepts and short.role == _CRASH:
        return any(given < least for given, least in rows_of(short.figures, limit.figures))
    is_a_limit = limit.heading.role == _CUT and limit.heading.concepts & {"max", "possible"}
    is_given = short.role == _CRASH and rows_of(time.figures, short.figures, limit.figures)
    return bool(is_a_limit and is_given) and limit.figures != short.figures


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
    # Work with no price cannot be shortened: its crash time is its time, and its reduction 0.
    rows = zip(time.figures, short.figures, _unpriced(columns), strict=True)
    fixed = {
        part / whole for whole, part, unpriced in rows if unpriced and whole and part is not None
    }
    said = short.heading.concepts
    if short.role == _CUT and 1 in fixed and 0 not in fixed:
        _reread(short, _CRASH, "it equals the normal time where there is no price")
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
        elif suspect:
            spare = ("",) * bool(_ranked(columns, *SHORT_TIMES)[1:])
            short.ask(
                "could be the time that can be saved, or the shortest time", *spare, _CUT, _CRASH
            )
        elif 0 in fixed and all(c.heading.rank >= OURS for c in columns.all if c.role):
            short.doubt = "is 0 where there is no price, which is read as: can be cut to nothing"
        elif 0 in fixed:
            short.zero_is_blank = True
            short.doubt = "is 0 where there is no price, which is read as: cannot be shortened"


def _unpriced(columns: Columns) -> list[bool]:
    price, cost = columns.first(*PRICES), columns.first("normal_cost")
    if price is None:
        return [False] * len(columns.all[0].sample)
    bases = cost.figures if cost and price.role == _WHOLE else [None] * len(price.figures)
    return [not dear or dear == base for dear, base in zip(price.figures, bases, strict=True)]


def _drop_what_was_spent(columns: Columns) -> None:
    """Beside a price for each period, a solved model's "Crash cost" is that of its cuts."""
    cost, rate = columns.first("normal_cost"), columns.first(_RATE)
    for spent in columns.read_as(_WHOLE) if cost and rate and rate.is_numeric else ():
        if cost and not spent.stated and holds(operator.lt, spent.figures, cost.figures):
            spent.pass_over()
            spent.doubt = "is below the normal cost, and is not read" * any(spent.figures)


def _settle_price(columns: Columns, cuts: Figures, proof: Proof | None) -> None:
    prices, cost = _ranked(columns, *PRICES), columns.first("normal_cost")
    if not prices:
        return
    price = proof.price if proof else prices[0]
    if proof:
        _reread(price, proof.price_role, proof.reason)
        rows = zip(cuts, price.figures, proof.slope.figures, strict=True)
        needed = any(cut and slope and dear is None for cut, dear, slope in rows)
        for column in (*prices, proof.slope):
            if column is not price and not column.stated and not (needed and column.role):
                column.pass_over()
        if proof.slips and proof.slope.heading.role and not proof.slope.role:
            proof.slope.doubt = "does not always follow from the times and costs, which are used"
    if price.stated:
        return
    if price.role != _RATE and price.mostly(per_period):
        _reread(price, _RATE, "its cells are prices for each period")
        return
    if cost and price.role == _EXTRA and _are_shares(price, cost):
        price.heading = price.heading._replace(percent=True)
        price.doubt = "is so small that it is read as a share of the normal cost"
    unscaled = price.role == _WHOLE and price.heading.scale == 1
    if cost and unscaled and holds(lambda a, b: a <= b < 20 * a, cost.figures, price.figures):
        price.heading = price.heading._replace(scale=cost.heading.scale)  # written once, for both
    if not proof and not price.heading.percent:
        _test_price(price, cost, cuts, alone=len(prices) == 1)
    for other in prices[1:] if price.role == _WHOLE else ():
        if cost and other.role == _EXTRA and is_sum(price.figures, cost.figures, other.figures):
            other.pass_over()


def _are_shares(extra: Column, cost: Column) -> bool:
    """As a cell that shows 8% holds 0.08."""
    small = holds(lambda share: share <= 2, extra.figures, share=1) and extra.heading.scale == 1
    is_plain = not extra.heading.percent and not extra.mostly(lambda text: text.endswith("%"), 0.1)
    return small and is_plain and 0 < 500 * typical(extra.figures) < typical(cost.figures)


def _test_price(price: Column, cost: Column | None, cuts: Figures, alone: bool) -> None:
    scale = cost.heading.scale / price.heading.scale if cost else 1.0
    bases = [each and each * scale for each in cost.figures] if cost else [None] * len(cuts)
    rows = [row for row in rows_of(cuts, price.figures, bases) if row[2]]
    above = [dear >= base for cut, dear, base in rows if cut > 0 and dear]
    unchanged = [dear == base for cut, dear, base in rows if cut == 0]
    # Only a cut of over one period tells a rate from a sum, which then tends to divide by it.
    long_cuts = [(cut, dear) for cut, dear in rows_of(cuts, price.figures) if cut > 1]
    divides = all((2 * dear / cut).is_integer() for cut, dear in long_cuts)
    is_a_sum = divides and any(cut % 3 == 0 for cut, _ in long_cuts)
    of_one = [dear for cut, dear in rows_of(cuts, price.figures) if cut == 1]
    grows = divides and 0 < 1.4 * typical(of_one) < typical([dear for _, dear in long_cuts])
    may_be_whole = _WHOLE in price.heading.rivals
    if price.role == _WHOLE and above.count(False) > max(1, len(above) / (5 if long_cuts else 3)):
        if long_cuts:
            question = "is below the normal cost, so it is not the whole cost at crash time"
            price.ask(
                question,
                *((_EXTRA, _RATE) if is_a_sum or grows else (_RATE, _EXTRA)),
                *[""] * (not alone),
            )
        else:
            _reread(price, _EXTRA, "it is below the normal cost")
    elif price.role == _WHOLE:
        if not cost and long_cuts and alone and "total" not in price.heading.concepts:
            price.doubt = "has no normal cost beside it, and is read as the cost of the whole cut"
    elif above and unchanged and all(above + unchanged):
        if may_be_whole:
            _reread(price, _WHOLE, "it equals the normal cost where no time is saved")
        elif price.heading.rank >= OURS:
            price.doubt = "equals the normal cost where no time is saved, as a whole cost would"
        else:
            price.ask("equals the normal cost where no time is saved", _WHOLE, price.role)
    elif may_be_whole and len(above) > 1 and all(above) and not unchanged:
        price.ask("could be the whole cost at crash time, or come on top of it", _WHOLE, price.role)
    elif may_be_whole and price.role == _EXTRA and long_cuts and not is_a_sum:
        price.doubt = "is read as the extra cost of the whole cut, and not of each period"
