"""Each table of a sheet, cut out from what stands beside it and under it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from itertools import pairwise, takewhile

from xl_tpfgp.exchange.cells import (
    Cell,
    Grid,
    Row,
    at,
    caseless,
    filled_count,
    is_blank_row,
    is_empty,
    is_figure,
    text_of,
)
from xl_tpfgp.exchange.spelling.choices import is_total
from xl_tpfgp.exchange.spelling.numbers import as_whole_number, figure_in
from xl_tpfgp.exchange.tables.finding.header_rows import Header, headers_in
from xl_tpfgp.exchange.tables.finding.legend import with_legend
from xl_tpfgp.exchange.tables.finding.table_end import end_of
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading, roles_in
from xl_tpfgp.exchange.tables.roles import KEYS, TIMES
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS
from xl_tpfgp.project.problems import Problem, warning

_LONGEST_TIME = 1_000  # a larger figure under "Value of days" is money
_ENDS_OF_A_LINK = ["predecessors", "successors"]
_LIST_STARTS = {"from_event": "to_event"}  # of links, one a row


@dataclass(frozen=True)
class Table:
    """`grid` holds the table's columns only, from the top of the sheet down to its last row.
    `strays` is the place of the first row under it that belongs to no table, if there is one."""

    grid: Grid
    header: Header
    problems: list[Problem] = field(default_factory=list)
    strays: str = ""
    is_shaped_as_offers: bool = False

    @cached_property
    def body(self) -> Sequence[Row]:
        return self.grid.rows[self.header.row + 1 :]

    @cached_property
    def keys(self) -> set[str]:
        """What its first column of IDs or names calls its rows."""
        cells = (at(row, column) for column in self.header.columns(*KEYS)[:1] for row in self.body)
        texts = (as_whole_number(text_of(cell)) for cell in cells)
        return {caseless(text) for text in texts if text and not is_total(text)}

    @cached_property
    def lists_offers(self) -> bool:
        """Ways to save time, apart from the plan. Its descriptions are then those of the measures,
        and not the activities' names."""
        header = self.header
        if self.is_shaped_as_offers:
            return True
        if not header.columns("max_reduction") or header.columns("predecessors", "successors"):
            return False
        times = (at(row, column) for column in header.columns(*TIMES) for row in self.body[:20])
        return not any(0 < (figure_in(cell) or 0) < _LONGEST_TIME for cell in times)

    @property
    def margin(self) -> int:
        """The columns before the first that has a heading."""
        return next((column for column, title in enumerate(self.header.titles) if title), 0)

    @property
    def where(self) -> str:
        return self.grid.where(max(self.header.top, 0), self.margin)


def tables_in(grid: Grid, stated: Mapping[str, str]) -> list[Table]:
    headers = [part for whole in headers_in(grid, stated) for part in _side_by_side(grid, whole)]
    tables: list[Table] = []
    taken: list[Header] = []
    for header in headers:
        if header not in taken:
            span = _span(grid, header, headers)
            below = [h for h in headers if h.top > header.row and _stands_under(h, header)]
            tables.append(_cut_out(grid, with_legend(header, grid), span, below, taken))
    return tables


def _stands_under(lower: Header, header: Header) -> bool:
    """With more than a section's title, which a legend beside it may have made a header of."""
    gaps = (column for column, title in enumerate(header.titles) if not title and column > 3)
    reach = header.span[: next(gaps, None)]
    titles = [column for column, title in enumerate(lower.titles, lower.left) if title]
    is_a_section = sum(column in reach for column in titles) == 1 and titles[-1] > reach.stop
    return not is_a_section and not set(lower.span).isdisjoint(header.span)


def unnamed_table(grid: Grid) -> Table | None:
    """Rows of figures, under headings of which hardly any is known, or under none."""
    rows = grid.rows
    dense = (
        n for n, row in enumerate(rows[:200]) if filled_count(row) > 1 and any(map(is_figure, row))
    )
    if (first := next(dense, None)) is None:
        return None
    above = next((n for n in reversed(range(first)) if not is_blank_row(rows[n])), None)
    left = next(column for column, cell in enumerate(rows[first]) if not is_empty(cell))
    width = min(max(map(len, rows)), MAX_TABLE_COLUMNS)
    if above is None or filled_count(rows[above]) < max(2, filled_count(rows[first]) - 1):
        grid = replace(grid, rows=[()] * first + list(rows[first:]))
        header = Header(-1, -1, [""] * width)
    else:
        header = Header(above, above, [text_of(at(rows[above], c)) for c in range(width)])
        again = (() if row == rows[above] else row for row in rows[first:])  # over each section
        grid = replace(grid, rows=[*rows[:first], *again])
    return _cut_out(grid, header, range(width), [], [], first_column=left)


def matrix_in(grid: Grid) -> Table | None:
    """The same labels along the top and down the side, and no heading."""
    for number, row in enumerate(grid.rows[:200]):
        if sum(0 < len(text_of(cell)) < 8 for cell in row[:MAX_TABLE_COLUMNS]) < 3:
            continue
        below = grid.rows[number + 1 : number + 4]
        for left in range(min(len(row), 30) - 3):
            labels = [text_of(cell) for cell in row[left + 1 : left + 4]]
            if (
                all(labels)
                and len(set(labels)) == 3
                and labels == [text_of(at(each, left)) for each in below]
            ):
                titles = ["ID", *takewhile(bool, map(text_of, row[left + 1 : MAX_TABLE_COLUMNS]))]
                rows = [
                    each[left : left + len(titles)] for each in grid.rows[: number + len(titles)]
                ]
                return Table(
                    replace(grid, rows=rows, left=grid.left + left), Header(number, number, titles)
                )
    return None


def _side_by_side(grid: Grid, header: Header) -> Iterator[Header]:
    """A new table begins where the first key column comes again, or any does after a gap."""
    titles, starts = header.titles, [0]
    for position, title in enumerate(titles):
        before = titles[starts[-1] : position]
        roles = roles_in(before, {})
        if (
            read_heading(title).role in (*KEYS, *_LIST_STARTS)
            and (len(roles) > 1 or (title in before and not titles[position - 1]))
            and (roles & set(KEYS) or roles >= {"from_event", "to_event"})
        ):
            apart = not titles[position - 1] and _is_gap(grid, header, position - 1)
            rest = roles_in(titles[position:], {}) - set(KEYS)
            if read_heading(title).role in _LIST_STARTS:
                if apart and _LIST_STARTS[read_heading(title).role] in rest:
                    starts.append(position)
            elif (rest and (apart or title in before)) or (
                apart and title in before and titles[position + 3 :]
            ):
                starts.append(position)
        elif len(roles) > 1 and title and _stands_alone(grid, header, starts[-1], position):
            starts.append(position)
    for start, stop in pairwise([*starts, len(titles)]):
        own = titles[start:stop]
        while own and not own[-1]:
            own.pop()
        yield header._replace(titles=own, left=header.left + start)


def _is_gap(grid: Grid, header: Header, position: int) -> bool:
    first = header.row + 1
    return all(is_empty(at(row, header.left + position)) for row in grid.rows[first : first + 3])


def _stands_alone(grid: Grid, header: Header, start: int, position: int) -> bool:
    """After a gap: a list of links, a longer column than the table to its left has, or a shorter
    one of labels for the figures beside it."""
    if header.titles[position - 1] or not _is_gap(grid, header, position - 1):
        return False
    if [read_heading(title).role for title in header.titles[position:][:2]] == _ENDS_OF_A_LINK:
        return bool(roles_in(header.titles[start:position], {}) & set(_ENDS_OF_A_LINK))
    left, column = header.left + start, header.left + position
    below = grid.rows[header.row + 1 :][:500]
    own = list(takewhile(lambda row: not is_empty(at(row, column)), below))
    if header.titles[position + 1 :] and _names_other_rows(own, below, left, column):
        return True
    if position == len(header.titles) - 1 and _is_a_label(grid.rows[header.row], column):
        return True
    is_strange = heading_of(header.titles[position]) is None
    labels = is_strange and all(_is_a_label(row, column) for row in own)
    rest = takewhile(lambda row: not is_blank_row(row[left:column]), below[len(own) :])
    others = [row[column:] for row in rest]
    is_shorter = labels and len(own) > 1 and bool(others) and all(map(is_blank_row, others))
    return is_shorter or any(is_blank_row(row[left:column]) for row in own[1:])


def _names_other_rows(own: Sequence[Row], below: Sequence[Row], left: int, column: int) -> bool:
    """As a list of offers beside the plan does, with its figures next to it."""
    labels = {
        text_of(cell) for row in below for cell in row[left : left + 2] if not is_figure(cell)
    }
    names = [text_of(row[column]) for row in own]
    has_figures = all(any(map(is_figure, row[column + 1 : column + 3])) for row in own)
    return len(names) > 1 and has_figures and labels.issuperset(names)


def _is_a_label(row: Row, column: int) -> bool:
    figure = at(row, column + 1)
    return not is_figure(at(row, column)) and is_figure(figure) and not isinstance(figure, datetime)


def _span(grid: Grid, header: Header, headers: list[Header]) -> range:
    """With the untitled columns that touch it, as under a merged heading."""
    beside = (h.left for h in headers if h.left >= header.span.stop and h.row == header.row)
    most, stop = min(beside, default=MAX_TABLE_COLUMNS), header.span.stop
    body = grid.rows[header.row + 1 :]
    dated = isinstance(at(grid.rows[header.row], stop), datetime)  # a bar chart's grid of days
    while stop < most and not dated and any(not is_empty(at(row, stop)) for row in body):
        stop += 1
    return range(header.left, stop)


def _numbers_the_columns(row: Row, header: Header) -> bool:
    """1, 2, 3… under all the headings, or under a merged one and with no activity beside it."""
    texts = [as_whole_number(text_of(cell).partition("=")[0].strip("() ")) for cell in row]
    filled = list(filter(None, texts))
    counts = len(filled) > 1 and filled == [str(n) for n in range(1, len(filled) + 1)]
    keys = header.columns(*KEYS)
    unnamed = bool(keys) and not any(at(texts, column) for column in keys)
    return counts and (unnamed or len(filled) >= max(5, sum(map(bool, header.titles)) - 2))


def _cut_out(
    grid: Grid,
    header: Header,
    span: range,
    below: list[Header],
    taken: list[Header],
    first_column: int = 0,
) -> Table:
    """Headers that turn out to stand within the table are added to `taken`."""
    whole = span.start == 0 and max(map(len, grid.rows)) <= span.stop
    rows = list(grid.rows) if whole else [row[span.start : span.stop] for row in grid.rows]
    own = header._replace(left=0)
    if 0 <= header.row < len(rows) - 1 and _numbers_the_columns(rows[header.row + 1], own):
        rows[header.row + 1] = ()
    headed = {n: other for other in below for n in range(other.top, other.row + 1)}
    end, left_out, guessed = end_of(rows, header, headed, first_column)
    for number, other in headed.items():
        if number < end:
            rows[number] = ()
            taken.append(other)
    cut = replace(grid, rows=rows[:end], left=grid.left + span.start)
    if grid.place:
        cut = replace(cut, place=lambda row, column: grid.where(row, column + span.start))
    problems = []
    if guessed:
        message = "The rows under each repeated header are read as one plan, as their IDs go on."
        problems.append(warning(cut.where(guessed[0], 0), f"{message} Clear any that are another."))
    return Table(cut, own, problems, cut.where(left_out[0], 0) if left_out else "")


def with_columns(
    table: Table, first: int, width: int, titles: list[str], cells: Callable[[Row], Sequence[Cell]]
) -> Table:
    """`width` columns from the `first` on give way to these."""
    grid, header = table.grid, table.header
    body = [
        [*(at(row, c) for c in range(first)), *cells(row), *row[first + width :]] if row else row
        for row in table.body
    ]

    def place(row: int, column: int) -> str:
        later = column >= first + len(titles)
        return grid.where(row, column - len(titles) + width if later else min(column, first))

    return replace(
        table,
        grid=replace(grid, rows=[*grid.rows[: header.row + 1], *body], place=place),
        header=header._replace(
            titles=[*header.titles[:first], *titles, *header.titles[first + width :]]
        ),
    )
