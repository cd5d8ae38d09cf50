"""Whether a price is the whole cost at crash time, the extra, or that of each period."""

import operator

from xl_tpfgp.exchange.spelling.durations import per_period
from xl_tpfgp.exchange.tables.columns.column import Column, Columns, Figures
from xl_tpfgp.exchange.tables.columns.crashing.readings import are_sums, grow_with_the_cut
from xl_tpfgp.exchange.tables.columns.crashing.slope_proof import Proof
from xl_tpfgp.exchange.tables.columns.figures import holds, is_product, is_sum, rows_of, typical
from xl_tpfgp.exchange.tables.roles import OURS, PRICES

_WHOLE, _EXTRA, _RATE = PRICES


def settle_price(columns: Columns, cuts: Figures, proof: Proof | None) -> None:
    sum_, rate = columns.first("normal_cost"), columns.first(_RATE)
    is_vague = sum_ and not (sum_.stated or "normal" in sum_.heading.concepts)
    if sum_ and rate and is_vague and is_product(sum_.figures, cuts, rate.figures):
        sum_.pass_over()  # "Cost if all is taken"
    if not proof:
        _drop_what_was_spent(columns)
    prices, cost = columns.ranked(*PRICES), columns.first("normal_cost")
    if not prices:
        return
    price = proof.price if proof else prices[0]
    if proof:
        price.reread(proof.price_role, proof.reason)
        rows = zip(cuts, price.figures, proof.slope.figures, strict=True)
        needed = any(cut and slope and dear is None for cut, dear, slope in rows)
        for column in (*prices, proof.slope):
            if column is not price and not column.stated and not (needed and column.role):
                column.pass_over()
        if proof.slips and proof.slope.heading.role and not proof.slope.role:
            proof.slope.doubt = "does not always follow from the times and costs, which are used"
    unscaled = price.role == _WHOLE and price.has_no_scale
    if cost and unscaled and holds(lambda a, b: a <= b < 20 * a, cost.figures, price.figures):
        price.heading = price.heading._replace(scale=cost.heading.scale)  # written once, for both
    if price.stated:
        return
    if price.role != _RATE and price.mostly(per_period):
        price.reread(_RATE, "its cells are prices for each period")
        return
    if cost and price.role == _EXTRA and _are_shares(price, cost):
        price.heading = price.heading._replace(percent=True)
        price.doubt = "is so small that it is read as a share of the normal cost"
    if not (proof or price.heading.percent or price.is_settled):
        _test_price(price, cost, cuts, alone=len(prices) == 1)
    for other in prices[1:] if price.role == _WHOLE else ():
        if cost and other.role == _EXTRA and is_sum(price.figures, cost.figures, other.figures):
            other.pass_over()


def _drop_what_was_spent(columns: Columns) -> None:
    """Beside a price for each period, a solved model's "Crash cost" is that of its cuts."""
    cost, rate = columns.first("normal_cost"), columns.first(_RATE)
    for spent in columns.read_as(_WHOLE) if cost and rate and rate.is_numeric else ():
        if cost and not spent.stated and holds(operator.lt, spent.figures, cost.figures):
            spent.pass_over()
            spent.doubt = "is below the normal cost, and is not read" * any(spent.figures)


def _are_shares(extra: Column, cost: Column) -> bool:
    """As a cell that shows 8% holds 0.08."""
    small = holds(lambda share: share <= 2, extra.figures, share=1) and extra.heading.scale == 1
    is_plain = not extra.heading.percent and not extra.mostly(lambda text: text.endswith("%"), 0.1)
    return small and is_plain and 0 < 500 * typical(extra.figures) < typical(cost.figures)


def _has_a_bare_unit(price: Column) -> bool:
    """As "Crash cost (days)" has, and "Cost of crashing 1 day" has not."""
    return bool(price.heading.unit) and "1" not in price.title.split()


def _test_price(price: Column, cost: Column | None, cuts: Figures, alone: bool) -> None:
    scale = cost.heading.scale / price.heading.scale if cost else 1.0
    bases = [each and each * scale for each in cost.figures] if cost else [None] * len(cuts)
    rows = [row for row in rows_of(cuts, price.figures, bases) if row[2]]
    above = [dear >= base for cut, dear, base in rows if cut > 0 and dear]
    unchanged = [dear == base for cut, dear, base in rows if cut == 0]
    long_cuts = any(cut > 1 for cut, _ in rows_of(cuts, price.figures))
    may_be_whole = _WHOLE in price.heading.rivals
    if price.role == _WHOLE and above.count(False) > max(1, len(above) / (5 if long_cuts else 3)):
        _settle_what_is_below(price, cuts, alone)
    elif price.role == _WHOLE:
        if not cost and long_cuts and alone and "total" not in price.heading.concepts:
            price.doubt = "has no normal cost beside it, and is read as the cost of the whole cut"
    elif above and unchanged and all(above + unchanged):
        if may_be_whole:
            price.reread(_WHOLE, "it equals the normal cost where no time is saved")
        elif price.heading.rank >= OURS:
            price.doubt = "equals the normal cost where no time is saved, as a whole cost would"
        else:
            price.ask("equals the normal cost where no time is saved", _WHOLE, price.role)
    elif may_be_whole and len(above) > 1 and all(above) and not unchanged:
        price.ask("could be the whole cost at crash time, or come on top of it", _WHOLE, price.role)
    elif may_be_whole and price.role == _RATE and long_cuts and _has_a_bare_unit(price):
        price.doubt = "is read as the price of each period saved, and not of the whole cut"
    elif may_be_whole and price.role == _EXTRA and long_cuts and not price.is_summed:
        price.doubt = "is read as the extra cost of the whole cut, and not of each period"


def _settle_what_is_below(price: Column, cuts: Figures, alone: bool) -> None:
    """The normal cost. Textbooks often mean a rate by "Crash cost", and trades a sum by theirs."""
    is_a_term = "crash" in price.title.lower() or price.heading.language != "english"
    is_a_sum = price.is_summed or price.is_built_up or "total" in price.heading.concepts
    if is_a_sum or holds(lambda cut: cut <= 1, cuts, share=1):
        price.reread(_EXTRA, "it is below the normal cost")
    elif not is_a_term and are_sums(cuts, price.figures):
        price.reread(_EXTRA, "it is below the normal cost, and grows with the time saved")
    else:
        question = "is below the normal cost, so it is not the whole cost at crash time"
        is_likelier_a_rate = is_a_term and not grow_with_the_cut(cuts, price.figures)
        roles = (_RATE, _EXTRA) if is_likelier_a_rate else (_EXTRA, _RATE)
        price.ask(question, *roles, *[""] * (not alone))
