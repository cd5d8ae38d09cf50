"""Costs given for each period that the work runs, and not for each period that is saved."""

import operator

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import holds, rows_of
from xl_tpfgp.exchange.tables.roles import SHORT_TIMES

RUNNING, CRASH_RUNNING = "running_cost", "crash_running_cost"
_RATE = "crash_cost_per_period"
_OF_TIME_SAVED = {"extra", "slope", "cut", "to_crash"}


def settle_running_costs(columns: Columns) -> None:
    running, rate = columns.first(RUNNING), columns.first(_RATE)
    has_cost = columns.first("normal_cost", "cost_1")
    if running and not running.stated and (has_cost or columns.own):
        running.role = ""
    elif running and rate and not rate.stated:
        _weigh_the_rate(columns, running, rate)
    elif rate and not columns.own and (twin := _normal_twin(rate, columns)):
        question = f"may be a rate for the work, like {twin.called}, or for each period saved"
        by_quantity = not twin.heading.unit and "normal" not in twin.heading.concepts
        rate.ask(question, *(("", _RATE) if by_quantity else (CRASH_RUNNING, _RATE, "")))
    elif rate and not (running or has_cost or columns.own or columns.first(*SHORT_TIMES)):
        said = rate.heading
        if said.rank == 0 and said.unit and "extra" not in said.concepts:
            rate.take_for(RUNNING, "is multiplied by the time, to give the normal cost")


def _normal_twin(rate: Column, columns: Columns) -> Column | None:
    """The "Rate" beside a "Crash rate", which is somewhat higher in each row."""
    if rate.heading.concepts & _OF_TIME_SAVED or rate.stated:
        return None
    for each in (c for c in columns.all if c is not rate and c.role in ("", _RATE)):
        said = each.heading.concepts
        is_a_rate = said & {"rate", "unit"} and not said & {"crash", "indirect", "penalty", "slope"}
        if is_a_rate and not each.stated and holds(_is_dearer, each.figures, rate.figures, share=1):
            return each
    return None


def _is_dearer(slow: float, fast: float) -> bool:
    return slow <= fast <= 4 * slow


def _weigh_the_rate(columns: Columns, running: Column, rate: Column) -> None:
    """Beside "Normal cost per day", "Crash cost per day" may be that of a day at the other pace."""
    time, short = columns.first("normal_time"), columns.first("crash_time")
    if not (time and short) or rate.heading.concepts & _OF_TIME_SAVED:
        return
    figures = (time.figures, short.figures, running.figures, rate.figures)
    if not holds(operator.le, running.figures, rate.figures, share=1):
        return
    unchanged = [slow == fast for t, s, slow, fast in rows_of(*figures) if t == s]
    dearer = holds(lambda t, s, slow, fast: fast * s >= slow * t, *figures, share=1)
    if dearer and unchanged and all(unchanged):
        rate.take_for(CRASH_RUNNING, "is multiplied by the crash time, to give the crash cost")
    elif all(unchanged):
        rate.ask(
            "could be the cost of each period worked, or of each one saved", CRASH_RUNNING, _RATE
        )
