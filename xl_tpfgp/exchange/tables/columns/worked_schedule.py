"""The columns of a schedule that somebody has worked out already, which are no input."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations, permutations, product

from xl_tpfgp.exchange.cells import Row, at
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import says_money
from xl_tpfgp.exchange.tables.columns.figures import MOST_COMPARED, holds, rows_of, typical
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.roles import SHORT_TIMES, TIMES


@dataclass(frozen=True)
class Bars:
    """Two columns that lie a duration apart. With `last` 1, both ends count: days 1 to 5 are 5.
    `slips` counts the rows in which they do not."""

    start: Column
    finish: Column
    last: int
    slips: int
    time: Column

    @cached_property
    def origin(self) -> float:
        """What a finish would be if nothing took any time."""
        return min(each for each in self.start.figures if each is not None) - self.last

    def finish_in(self, row: Row) -> float | None:
        """Counted from the origin, unless the row is a slip."""
        start, time, finish = (
            figure_in(at(row, c.index)) for c in (self.start, self.time, self.finish)
        )
        if start is None or finish is None or not _ends_so(self.last, start, time or 0.0, finish):
            return None
        return finish - self.origin


def earliest_bars(columns: Columns) -> Bars | None:
    """Of a schedule that counts from the first period, and is not that of a shortened plan."""
    unread = (each for each in columns.all if each.role in ("", "start", "finish"))
    counted = [c for c in unread if c.is_numeric and not (c.is_dated or says_money(c))]
    counted = [c for c in counted if c.mostly(lambda text: text[0].isdigit())]  # unlike "May 3"
    found = (
        each
        for each in _bars(columns, counted)
        if each.origin + each.last in (0, 1) and each.start.is_full
        if not (each.slips and columns.first(*SHORT_TIMES))
    )
    return min(found, key=lambda each: (each.slips, typical(each.finish.figures)), default=None)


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
    unread = (each for each in columns.all if not (each.role or each.stated or each.is_in_doubt))
    spare = [each for each in unread if each.is_numeric and not each.heading.concepts & MONEY]
    ends = _starts_and_finishes(columns, spare)
    first = min((column.index for column in ends), default=len(columns.all))
    longest = max((figure or 0.0 for column in ends for figure in column.figures), default=0.0)
    for column in spare:
        is_a_float = 0 in column.figures and all((each or 0) <= longest for each in column.figures)
        if column in ends or (is_a_float and column.index > first and not column.heading.concepts):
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
    return [column for each in _bars(columns, among) for column in (each.start, each.finish)]


def _bars(columns: Columns, among: list[Column]) -> Iterator[Bars]:
    time = columns.first(*TIMES)
    if time is None or len(rows_of(time.figures)) < 3:
        return
    for (start, finish), last in product(permutations(among[:MOST_COMPARED], 2), (0, 1)):
        rows = rows_of(start.figures, time.figures, finish.figures)
        slips = sum(not _ends_so(last, *row) for row in rows)
        if rows and 5 * slips <= len(rows) and len(set(filter(None, start.figures))) > 1:
            yield Bars(start, finish, last, slips, time)


def _ends_so(last: int, start: float, time: float, finish: float) -> bool:
    return abs(start + time - last - finish) < 0.02
