"""Crash data under unknown headings, told by their likeness to the normal data."""

import operator
from itertools import permutations, product

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, holds
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES


def find_crash_twins(columns: Columns) -> None:
    time, cost = columns.first("normal_time"), columns.first("normal_cost")
    spare = columns.spare_figures[:MOST_COMPARED]
    if time and not columns.first(*SHORT_TIMES):
        _revised_at_a_price(time, columns)
    if time and time.is_a_guess and time.heading.strange:
        _question_the_shorter(time, columns)
    if time and cost and not columns.first(*SHORT_TIMES, "crash_cost"):
        _time_and_cost(time, cost, spare)
    elif (short := columns.first("crash_time")) and not columns.first("crash_cost"):
        if cost:
            _cost_again(short, cost, spare)
        elif not columns.first(*PRICES):
            vague = [each for each in columns.read_as("crash_time") if each.heading.strange]
            _both_costs([*spare, *(vague if not short.heading.strange else ())])


def _revised_at_a_price(time: Column, columns: Columns) -> None:
    revised = (each for each in columns.free if {"revised", "time"} <= each.heading.concepts)
    for column in revised if columns.first("extra_cost") else ():
        if holds(operator.le, column.figures, time.figures, share=1):
            column.guess("crash_time")
            return


def _question_the_shorter(time: Column, columns: Columns) -> None:
    """Its unknown word may say that it is sped up, where another time is never below it."""
    others = (c for c in columns.all if c.role in ("", "remaining_time") and c.is_numeric)
    for longer in others if not columns.first("crash_time") else ():
        said = longer.heading
        is_alike = said.unit == time.heading.unit and (said.unit or "time" in said.concepts)
        is_input = is_alike and not (longer.explained or said.concepts & {"other", "calendar"})
        fits = holds(lambda t, s: t / 2 <= s <= t, longer.figures, time.figures, share=1)
        if is_input and fits and longer.figures != time.figures:
            time.ask(f"is never above {longer.called}", "crash_time", "normal_time")
            longer.ask(f"is never below {time.called}", "normal_time", "")
            return


def _time_and_cost(time: Column, cost: Column, spare: list[Column]) -> None:
    """A second time and a second cost, under the same word: shorter, and dearer."""
    for short, dear in product(*([c for c in spare if _is_akin(c, x)] for x in (time, cost))):
        figures = (time.figures, short.figures, cost.figures, dear.figures)
        repeated = (short.title[-4:], dear.title[-4:]) == (time.title[-4:], cost.title[-4:])
        alike = repeated or _unknown_part(short) & _unknown_part(dear)
        differ = time.figures != short.figures and cost.figures != dear.figures
        if alike and differ and holds(_is_crashing, *figures, share=1):
            short.guess("crash_time")
            dear.guess("crash_cost")
            return


def _is_crashing(time: float, short: float, cost: float, dear: float) -> bool:
    return time / 4 <= short <= time and cost <= dear


def _cost_again(short: Column, cost: Column, spare: list[Column]) -> None:
    """ "Cost" once beside the normal time, and once more beside the crash time."""
    for dear in spare:
        in_place = dear.title == cost.title and cost.index < short.index < dear.index
        if in_place and holds(operator.le, cost.figures, dear.figures, share=1):
            dear.guess("crash_cost")
            return


def _both_costs(spare: list[Column]) -> None:
    """One unknown word, once with "normal" and once with "crash"."""
    for cost, dear in permutations(spare, 2):
        sides = "normal" in cost.heading.concepts and "crash" in dear.heading.concepts
        alike = sides and _unknown_part(cost) & _unknown_part(dear)
        if alike and holds(operator.le, cost.figures, dear.figures, share=1):
            cost.guess("normal_cost")
            dear.guess("crash_cost")
            return


def _is_akin(column: Column, known: Column) -> bool:
    """As "Tiempo tope" is to "Tiempo normal", or TL to TN."""
    if len(column.title) == len(known.title) == 2:
        return column.title[0] == known.title[0]
    return column.heading.role == known.role and bool(column.heading.strange or column.question)


def _unknown_part(column: Column) -> set[str]:
    return {column.title[1]} if len(column.title) == 2 else {w[:4] for w in column.heading.strange}
