"""What a table says that its plan comes to. A lost link or a row counted twice shows against it."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from xl_tpfgp.exchange.cells import CellError, at
from xl_tpfgp.exchange.draft import Draft, OwnDuration
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.columns.worked_schedule import earliest_bars
from xl_tpfgp.exchange.tables.finding.labelled import Labelled, is_the_whole_duration
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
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
    # Some may be subtotals, and the last may add a contingency or a tax.
    ways = (*sums, *(sum(sums[:count]) for count in range(2, len(sums) + 1)))
    if ours and totals and not any(math.isclose(each, ours, rel_tol=0.005) for each in ways):
        line, total = min(totals, key=lambda each: abs(each[1] - ours))
        message = f"This total is {money(total)}, but the normal costs that were read come to"
        advice = "Check that each row of work is counted, and counted once."
        yield warning(body.where(line, "normal_cost"), f"{message} {money(ours)}. {advice}")


def _by_its_finishes(body: Body, durations: Durations) -> Iterator[OwnDuration]:
    bars = earliest_bars(body.columns)
    if bars is None:
        return
    period = durations.per(body.columns.time_unit)
    cells = ((line.id, figure_in(at(line.cells, bars.finish.index))) for line in body.lines)
    finishes = {id_: (end - bars.origin) * period for id_, end in cells if end is not None}
    if finishes:
        where, called = body.columns.where(bars.finish), bars.finish.called
        yield OwnDuration(where, called, max(finishes.values()), finishes)


def _by_labels(
    draft: Draft, labelled: Sequence[Labelled], durations: Durations
) -> Iterator[OwnDuration]:
    told = {each.where for each in draft.problems}  # as a deadline is
    for each in labelled:
        if is_the_whole_duration(each.heading) and each.where not in told:
            with suppress(CellError):
                if time := durations.working(each.value, each.heading.unit):
                    yield OwnDuration(each.where, quoted(each.label.rstrip(": ")), time, {})
