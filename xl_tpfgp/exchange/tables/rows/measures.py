"""Several ways to shorten one activity: in more columns, in the rows under it, or in a list."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import accumulate, islice

from xl_tpfgp.exchange.cells import Cell, at, is_figure, says_nothing, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.roles import SHORT_TIMES
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line, labels_of
from xl_tpfgp.exchange.tables.rows.row_reader import RowReader
from xl_tpfgp.project.activity import Option
from xl_tpfgp.project.problems import warning

_OF_OTHER_WORK = ("normal_time", "normal_cost", "predecessors")


def take_further_measures(body: Body) -> dict[int, list[Line]]:
    """By each line's number, copies of it with its other measures. It keeps only the first."""
    short, price = body.columns.first(*SHORT_TIMES), body.columns.first("extra_cost", "crash_cost")
    if not (short and price and body.has("normal_time")):
        return {}

    def with_measure(line: Line, number: int, time: Cell, cost: Cell) -> Line:
        copy = replace(line, number=number)
        copy.put(short.index, time)
        copy.put(price.index, cost)
        return copy

    further, kept = dict[int, list[Line]](), list[Line]()
    for line in body.lines:
        first, *more = _measures_in(body, line, short.index, price.index)
        if (
            kept
            and all(map(is_figure, first))
            and _only_goes_on(body, line, kept[-1])
            and not _adds_up(body, line, price.index)
        ):
            more.insert(0, first)
        else:
            kept.append(with_measure(line, line.number, *first) if more else line)
        if more:
            copies = (with_measure(kept[-1], line.number, *each) for each in more)
            further.setdefault(kept[-1].number, []).extend(copies)
    body.lines = kept
    return further


def _measures_in(body: Body, line: Line, short: int, price: int) -> Iterator[tuple[Cell, Cell]]:
    times, costs = (text_of(at(line.cells, each)).split("; ") for each in (short, price))
    if 1 < len(times) == len(costs):
        yield from zip(times, costs, strict=True)
    else:
        yield at(line.cells, short), at(line.cells, price)
    for time, cost in body.columns.measures:
        if is_figure(at(line.cells, time.index)):
            yield at(line.cells, time.index), at(line.cells, cost.index)


def _only_goes_on(body: Body, line: Line, above: Line) -> bool:
    is_bare = all(says_nothing(body.cell(line, role)) for role in _OF_OTHER_WORK)
    is_timed = is_figure(body.cell(above, "normal_time"))
    follows = all(any(body.grid.rows[number]) for number in range(above.number, line.number))
    is_the_same = line.id in ("", above.id) and line.name in ("", above.name)
    return is_bare and is_timed and follows and is_the_same


def _adds_up(body: Body, total: Line, price: int) -> bool:
    """Whether its price is the sum of several right above it."""
    above = (line for line in reversed(body.lines) if line.number < total.number)
    prices = filter(None, (figure_in(at(line.cells, price)) for line in above))
    sums = islice(accumulate(prices), 1, None)
    return any(math.isclose(each, figure_in(at(total.cells, price)) or 0.0) for each in sums)


def offer_as_options(
    draft: Draft, body: Body, further: Mapping[int, list[Line]], reader: RowReader
) -> None:
    """As alternatives, which is safe: to add them up could promise time that cannot be had."""
    changed = []
    for position, line in enumerate(body.lines):
        if line.number not in further:
            continue
        work = draft.activities[position]
        ways = (work, *map(reader.activity, further[line.number]))
        fast = {
            (w.crash_time, w.crash_cost) for w in ways if w.crash_time not in (None, w.normal_time)
        }
        priced = [Option(t, cost) for t, cost in fast if t is not None and cost is not None]
        if len(fast) == len(priced) > 1 and work.normal_time is not None:
            priced.sort(key=lambda option: (-option.duration, option.cost))
            options = (Option(work.normal_time, work.normal_cost or 0.0), *priced)
            bare = replace(
                work, normal_time=None, normal_cost=None, crash_time=None, crash_cost=None
            )
            draft.activities[position] = replace(bare, options=options)
            changed.append(line)
        elif fast:
            time, cost = min(fast, key=lambda way: way[1] is not None)  # a missing price is a fault
            draft.activities[position] = replace(work, crash_time=time, crash_cost=cost)
    if changed:
        message = f"The ways to shorten {labels_of(changed)} are read as options: one or another"
        place = body.where(changed[0], "crash_time" if body.has("crash_time") else "max_reduction")
        draft.problems.append(warning(place, f"{message}, each against the normal time and cost."))
