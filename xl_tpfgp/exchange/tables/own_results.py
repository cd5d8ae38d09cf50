"""What a table says that its plan comes to. A lost link or a row counted twice shows against it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate

from xl_tpfgp.exchange.cells import CellError
from xl_tpfgp.exchange.draft import Draft, OwnDuration
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.columns.worked_schedule import earliest_bars
from xl_tpfgp.exchange.tables.finding.labelled import Labelled, is_the_whole_duration
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.exchange.tables.rows.cell_reader import CellReader
from xl_tpfgp.exchange.tables.rows.times_and_costs import TimesAndCosts
from xl_tpfgp.project.graph import summary_ids
from xl_tpfgp.project.problems import Problem, warning
from xl_tpfgp.project.wording import money, quoted


def compare_with_own_results(
    draft: Draft, body: Body, labelled: Sequence[Labelled], durations: Durations
) -> None:
    """The durations can be compared only once the plan is scheduled, and are kept until then."""
    draft.problems += _other_total(draft, body, durations)
    draft.stored.durations = [
        *_by_its_finishes(body, durations),
        *_by_labels(draft, labelled, durations),
    ]


def _other_total(draft: Draft, body: Body, durations: Durations) -> Iterator[Problem]:
    work, summaries = draft.activities, summary_ids(draft.activities)
    if not (body.totals and body.has("normal_cost")) or any(each.options for each in work):
        return
    if body.totals[-1].number < max((line.number for line in body.lines), default=0):
        return  # it is that of a page or a section
    ours = sum(each.normal_cost or 0.0 for each in work if each.id not in summaries)
    costs = TimesAndCosts(CellReader(body, durations))
    totals = [(line, total) for line in body.totals if (total := costs.normal_cost_of(line))]
    sums = [total for _, total in totals]
    ways = (
        *sums,
        *accumulate(sums),
        *(total - _extras(body, line, costs) for line, total in totals),
    )
    if ours and totals and not any(math.isclose(each, ours, rel_tol=0.005) for each in ways):
        line, total = min(totals, key=lambda each: abs(each[1] - ours))
        message = f"This total is {money(total)}, but the normal costs that were read come to"
        advice = "Check that each row of work is counted, and counted once."
        yield warning(body.where(line, "normal_cost"), f"{message} {money(ours)}. {advice}")


def _extras(body: Body, total: Line, costs: TimesAndCosts) -> float:
    """Such as a contingency, between the last row of work and the total."""
    last = max((line.number for line in body.lines), default=total.number)
    rows = (Line(number, body.grid.rows[number]) for number in range(last + 1, total.number))
    totals = {each.number for each in body.totals}
    others = (line for line in rows if line.number not in totals)
    return sum(costs.normal_cost_of(line) or 0.0 for line in others)


def _by_its_finishes(body: Body, durations: Durations) -> Iterator[OwnDuration]:
    bars = earliest_bars(body.columns)
    if bars is None or body.has("likely_time"):  # of three estimates, ours is the mean
        return
    period = durations.per(body.columns.time_unit)
    ends = ((line.id, bars.finish_in(line.cells)) for line in body.lines)
    finishes = {id_: end * period for id_, end in ends if end is not None}
    if finishes:
        where, called = body.columns.where(bars.finish), bars.finish.called
        yield OwnDuration(
            where, called, max(finishes.values()), _rounding(finishes.values(), period), finishes
        )


def _by_labels(
    draft: Draft, labelled: Sequence[Labelled], durations: Durations
) -> Iterator[OwnDuration]:
    told = {each.where for each in draft.problems}  # as a deadline is
    in_turn = sum(each.normal_time or 0.0 for each in draft.activities)
    for each in (e for e in labelled if is_the_whole_duration(e.heading) and e.where not in told):
        with suppress(CellError):
            time, figure = durations.working(each.value, each.heading.unit), figure_in(each.value)
            is_a_mere_sum = "total" in each.heading.concepts and math.isclose(time or 0.0, in_turn)
            if time and figure and not is_a_mere_sum:
                called = quoted(each.label.rstrip(": "))
                yield OwnDuration(each.where, called, time, _rounding([time], time / figure), {})


def _rounding(times: Iterable[float], period: float) -> float:
    """People round up to a whole period."""
    return period * all(round(each / period, 6).is_integer() for each in times)
