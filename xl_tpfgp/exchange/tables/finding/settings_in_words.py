"""Settings that a sentence gives, such as "The penalty is $500 a day beyond 25 days"."""

import re
from collections.abc import Iterator, Sequence

from xl_tpfgp.exchange.spelling.numbers import CURRENCY
from xl_tpfgp.exchange.tables.finding.labelled import (
    CUT,
    LENGTH,
    OF_SHORTENING,
    RATES,
    UNNAMED,
    Labelled,
)
from xl_tpfgp.exchange.tables.finding.sentences import Amount, Clause, Sentence, clauses_of
from xl_tpfgp.exchange.tables.heading_rules import SHORTENING
from xl_tpfgp.exchange.tables.headings import Heading
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in, has_phrase
from xl_tpfgp.project.wording import quoted

_ANY_PERIOD = re.compile(r"\b(per|each) (time unit|unit of time|unit time|(time )?period)\b")
_IN_MONEY = re.compile(rf"[$€£¥₹₽]|\b{CURRENCY} ?\d\d", re.IGNORECASE)
_A_LONE_CAPITAL = re.compile(r"(?!^[AI] )\b[A-Z]\d*\b")
_BEFORE_A_FIGURE = re.compile(r"([^\W\d]+) \d")
_AN_ID = re.compile(r"\w [A-Z]\d*\b")


def settings_in(clauses: Sequence[Clause]) -> Iterator[Labelled]:
    """A figure that goes on from a rate, such as its cap, is named as left out."""
    found = [list(_in_clause(clause)) for clause in clauses]
    for number, settings in enumerate(found):
        after = clauses[number + 1] if found[number + 1 :][:1] == [[]] else None
        if settings and after and after.goes_on and after.amounts:
            settings[0] = settings[0]._replace(left_out=quoted(after.text))
        yield from settings


def limits_in(label: Sentence) -> Iterator[Labelled]:
    """The deadline in "Penalty per week after week 36"."""
    for clause in clauses_of([label]):
        yield from (_deadline(clause, each) for each in clause.amounts if each.is_a_limit)


def _in_clause(clause: Clause) -> Iterator[Labelled]:
    said = clause.concepts | ({"indirect"} if {"baseline", "cost"} <= clause.concepts else set())
    sums = [each for each in clause.amounts if not (each.after or each.is_a_limit)]
    fields = [field for concept, field in RATES.items() if concept in said]
    is_money = "cost" in said or _IN_MONEY.search(clause.text)
    costs_by_the_day = is_money and said & {"per", "rate"} and len(clause.units) == 1
    runs_on = costs_by_the_day and len(sums) == 1 and not said & OF_SHORTENING
    has_a_limit = any(each.is_a_limit for each in clause.amounts) and "activity" not in said
    if fields and sums:
        yield from _rate(clause, fields, sums)
    elif runs_on and has_a_limit:
        found = _rate(clause, [RATES["penalty"]], sums)  # what runs only from some day on
        yield from (each._replace(is_a_guess=True) for each in found)
    elif runs_on:
        heading = Heading(unit=min(clause.units), scale=sums[0].scale, concepts=said | {"rate"})
        yield Labelled(clause.where, clause.text, heading, sums[0].digits, UNNAMED)
    elif "project" in said and said & SHORTENING and not fields and _is_a_target(clause):
        yield _deadline(clause, clause.amounts[-1])._replace(is_a_guess=True)
    elif len(clause.amounts) == 1 and not sums and not fields:
        yield from _deadline_or_cut(clause)


def _rate(clause: Clause, fields: list[str], sums: list[Amount]) -> Iterator[Labelled]:
    """With a unit only if the clause is plain: one subject, one figure and one time unit. It may
    also say from when a penalty runs, or have a fixed sum."""
    said = clause.concepts
    amounts = {each for each in clause.amounts if not (each.after and each.digits == "1")}
    limits = [each for each in amounts if each.is_a_limit and fields == [RATES["penalty"]]]
    rates = [each for each in sums if each.is_a_rate]
    fixed = [each for each in sums if len(rates) == 1 and each not in rates and "baseline" in said]
    rate = rates[0] if fixed else sums[0]
    periods = len(clause.units) or bool(_ANY_PERIOD.search(clause.text))
    plain = len(fields) == len(amounts - {*limits[:1], *fixed[:1]}) == periods == 1
    is_a_share = "percent" in said or re.search("[%‰]", clause.text)
    if not plain or is_a_share or ("total" in said and not said & {"per", "rate"}):
        yield Labelled(clause.where, clause.text, Heading(scale=rate.scale), rate.digits, fields[0])
        return
    unit = next(iter(clause.units), None)
    heading = Heading(unit=unit, scale=rate.scale, concepts=frozenset({"rate"}))
    left_out = "its fixed sum" * bool(fixed)
    yield Labelled(clause.where, clause.text, heading, rate.digits, fields[0], left_out=left_out)
    for limit in limits:
        yield _deadline(clause, limit)


def _deadline_or_cut(clause: Clause) -> Iterator[Labelled]:
    said, (amount,) = clause.concepts, clause.amounts
    if "deadline" in said and not said & {"cut", "early", "late", "after"}:
        is_of_one = "activity" in said and _AN_ID.search(clause.text)  # so only pointed out
        found = _deadline(clause, amount)
        yield found._replace(value=None) if is_of_one else found
    elif "project" in said and said & SHORTENING:
        yield Labelled(clause.where, clause.text, Heading(), amount.digits, CUT)
    elif amount.after and not _A_LONE_CAPITAL.search(clause.text):
        heading = Heading(unit=amount.after, concepts=said)
        yield Labelled(clause.where, clause.text, heading, amount.digits, LENGTH)


def _is_a_target(clause: Clause) -> bool:
    """As in "to 18 weeks", and not "by 3 weeks", "can be crashed to" or "not worth crashing to"."""
    leads = _BEFORE_A_FIGURE.findall(clause.text)
    is_a_mere_option = any("possible" in concepts_in(word) for word in clause.text.split())
    is_an_order = not (is_a_mere_option or has_phrase("denial", clause.text))
    is_a_time = 0 < len(clause.amounts) < 3 and clause.amounts[-1].after is not None
    return is_an_order and is_a_time and bool(leads) and cell_says("down_to", leads[-1])


def _deadline(clause: Clause, amount: Amount) -> Labelled:
    unit = amount.after or next(iter(clause.units), None)
    heading = Heading(unit=unit, concepts=clause.concepts & {"calendar"})
    return Labelled(clause.where, clause.text, heading, amount.digits, "deadline")
