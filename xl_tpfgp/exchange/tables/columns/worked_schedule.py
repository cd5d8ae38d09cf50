"""The columns of a schedule that somebody has worked out already, which are no input."""

from functools import partial
from itertools import combinations, permutations

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, holds, rows_of
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.roles import TIMES


def pass_over_symbols(columns: Columns) -> None:
    """Before anything rests on them: CT is a crash time, and also a completion time, and
    EST an estimate or an earliest start."""
    for vague in (each for each in columns.read_as("normal_time") if not each.heading.rank):
        if time_between_ends(columns.spare_figures, columns, vague):
            vague.role = ""
    symbols = [
        each
        for each in columns.all
        if 0 < len(each.title) < 4
        and each.role in ("", "id", "crash_time", "normal_cost")
        and not each.stated
        if each.is_numeric and each is not columns.leftmost
    ]
    ends = _starts_and_finishes(columns, symbols)
    for column in ends if any(0 in each.figures for each in ends) else ():
        column.pass_over()


def pass_over_the_rest(columns: Columns) -> None:
    """Under any heading, with the floats that stand after them."""
    # Not only the free ones: symbols that were passed over show where the floats begin.
    unread = (each for each in columns.all if not (each.role or each.stated))
    spare = [each for each in unread if each.is_numeric and not each.heading.concepts & MONEY]
    ends = _starts_and_finishes(columns, spare)
    first = min((column.index for column in ends), default=len(columns.all))
    for column in spare:
        unknown = not column.heading.concepts
        if column in ends or (unknown and column.index > first and 0 in column.figures):
            column.pass_over()


def time_between_ends(among: list[Column], columns: Columns, *also: Column) -> Column | None:
    """The one column that leads from the early starts, which begin at 0, to their finishes."""
    ends = [each for each in columns.all if each.is_numeric and (each in also or not each.role)][
        :MOST_COMPARED
    ]
    fitting = [
        time
        for time in among
        if any(
            holds(partial(_ends_so, 0), start.figures, time.figures, finish.figures, share=1)
            for start, finish in combinations(ends, 2)
            if time.index < start.index and start.figures[0] == 0 and len(set(start.figures)) > 2
        )
    ]
    return fitting[0] if len(fitting) == 1 else None


def _starts_and_finishes(columns: Columns, among: list[Column]) -> list[Column]:
    """They lie a duration apart."""
    time = columns.first(*TIMES)
    if time is None or len(rows_of(time.figures)) < 3:
        return []
    return [
        column
        for start, finish in permutations(among[:MOST_COMPARED], 2)
        if any(
            holds(partial(_ends_so, last), start.figures, time.figures, finish.figures)
            for last in (0, 1)
        )
        if len(set(filter(None, start.figures))) > 1
        for column in (start, finish)
    ]


def _ends_so(last: int, start: float, time: float, finish: float) -> bool:
    return abs(start + time - last - finish) < 0.02
