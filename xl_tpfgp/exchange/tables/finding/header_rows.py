"""The headers in a sheet: one to three rows of headings, with any row of units under them."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from xl_tpfgp.exchange.cells import (
    Cell,
    Grid,
    Row,
    at,
    filled_count,
    is_blank_row,
    is_empty,
    is_figure,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.spelling.durations import numbered_period
from xl_tpfgp.exchange.tables.finding.false_headers import (
    has_the_next_code,
    is_a_first_row,
    is_mostly_strange,
    lists_letters,
)
from xl_tpfgp.exchange.tables.finding.stacking import (
    goes_on_in,
    names_an_activity,
    only_divides,
    stacked,
)
from xl_tpfgp.exchange.tables.heading_rules import SPEED
from xl_tpfgp.exchange.tables.headings import heading_as_named, read_heading, roles_in
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, TIMES
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS

_SEARCHED_ROWS, _MOST_HEADERS, _TALLEST = 400, 60, 3
_NOUNS = {"time", "cost", "before", "next", "activity", "id", "name", "start", "finish"}


class Header(NamedTuple):
    """It fills the rows from `top` to `row`, which is -1 where the table has none. Its `titles`
    stand in the columns from `left` on. `named` holds what the user says that titles mean."""

    top: int
    row: int
    titles: list[str]
    left: int = 0
    named: Mapping[str, str] = MappingProxyType({})

    @property
    def span(self) -> range:
        return range(self.left, self.left + len(self.titles))

    def is_answered(self, column: int) -> bool:
        return words_of(self.titles[column]) in self.named

    def columns(self, *roles: str) -> list[int]:
        """Those whose headings name one of the roles, in the order of the roles."""
        headings = (heading_as_named(title, self.named) for title in self.titles)
        found = [
            each.role if each.concepts & _NOUNS or not each.strange else "" for each in headings
        ]
        return [c for role in roles for c, each in enumerate(found, self.left) if each == role]


def headers_in(grid: Grid, stated: Mapping[str, str], while_blank: bool = False) -> list[Header]:
    """From the top down; `while_blank`, only until a row has figures under one."""
    found: list[Header] = []
    named = {words_of(theirs): ours for theirs, ours in stated.items() if len(theirs) > 2}
    rows = grid.rows
    for number, row in enumerate(rows):
        if while_blank and found and number > found[-1].row and any(map(is_figure, row)):
            break
        # Far down, only the start of a block is looked at, which keeps long tables quick.
        if number > _SEARCHED_ROWS and not is_empty(
            at(rows[number - 1], found[-1].left if found else 0)
        ):
            continue
        for span in _wordy_stretches(row, number, found):
            header = _repeated(grid, number, span, found) or _best_from(grid, number, span, named)
            if header and _is_work(rows, number, header, found, may_be_pasted=while_blank):
                continue
            if header and len(found) < _MOST_HEADERS:
                found = [h for h in found if h.row < header.top or h.left != header.left]
                found.append(header._replace(named=named))
    return found


def _repeated(grid: Grid, number: int, span: range, above: list[Header]) -> Header | None:
    """The last header again, so that a word above it is the title of a section."""
    texts = _texts(grid, number, span) or []
    for last in (each for each in above[-1:] if each.top == each.row and each.left == span.start):
        width, below = len(last.titles), _texts(grid, number + 1, span)
        if texts[:width] == last.titles and not any(texts[width:]) and not below:
            return last._replace(top=number, row=number)
    return None


def _is_work(
    rows: Sequence[Row], number: int, header: Header, above: list[Header], *, may_be_pasted: bool
) -> bool:
    """Whether the row that gave this header only lacks a figure, and belongs to a table above."""
    if not above:
        return False
    if header.titles == above[-1].titles:
        return False
    if lists_letters(rows[number]) and lists_letters(rows[number - 1]):
        return True
    if header.top == above[-1].row + 1 and is_a_first_row(header.titles, above[-1].titles):
        return True
    for other in (each for each in above[-3:] if each.left in header.span and each.row < number):
        before = [rows[n] for n in range(max(other.row + 1, number - 3), number)]
        if any(has_the_next_code(rows[number], before, key) for key in other.columns(*KEYS)):
            return True
        is_titled = len(before) > 1 and filled_count(before[-1]) == 1 and is_blank_row(before[-2])
        adjoins = number <= other.row + 2 or not (is_blank_row(before[-1]) or is_titled)
        if adjoins and not may_be_pasted and is_mostly_strange(header.titles, other.titles):
            return True
    return False


def _wordy_stretches(row: Row, number: int, above: list[Header]) -> Iterator[range]:
    """Between the figures of a row, and outside any table of which it is plainly a part."""
    cells = row[:MAX_TABLE_COLUMNS]
    stops = {column for column, cell in enumerate(cells) if is_figure(cell)}
    if stops:  # and their labels
        stops |= {column for column, cell in enumerate(cells) if str(cell).rstrip().endswith(":")}
    for header in above[-3:]:
        if header.row >= number or not stops.isdisjoint(header.span):
            stops.update(header.span)
    start = 0
    for stop in sorted({*stops, max(len(cells), max(stops, default=0) + 1)}):
        if filled_count(cells[start:stop]) > 1:
            yield range(start, stop if stop < len(cells) else MAX_TABLE_COLUMNS)
        start = stop + 1


def _best_from(grid: Grid, number: int, span: range, named: Mapping[str, str]) -> Header | None:
    """The best header that ends in this row. None if the next row makes a better one."""
    header, roles = _ending_in(grid, number, span, named)
    fewest = 1 if _has_a_spare_column(header) else 2
    is_named = len(roles) >= fewest and not roles.isdisjoint({*KEYS, *TIMES, *LINKS})
    if not (is_named or _heads_offers(grid, header)):
        return None
    if roles <= {*KEYS, "from_event"} and sum(map(bool, header.titles)) < 3:  # "I", "Earthworks"
        return None
    if max(map(len, header.titles)) < 2 and any(map(is_figure, grid.rows[number])):
        return None  # the activity J, which waits for I
    while header.row - number < _TALLEST and (below := _texts_below(grid, header, span)):
        lower, lower_roles = _ending_in(grid, header.row + 1, span, named)
        if "task_code" in header.titles:  # P6 puts captions under its field names
            return lower if len(lower_roles) > 1 else header._replace(row=header.row + 1)
        longer = header._replace(row=header.row + 1, titles=stacked(header.titles, below))
        goes_on = goes_on_in(header.titles, below) or only_divides(header.titles, below)
        longer_roles = roles_in(longer.titles, named) if goes_on else set()
        if len(lower_roles) > max(len(roles), len(longer_roles)) and lower.top <= header.top:
            header, roles = lower, lower_roles
        elif longer_roles:
            header, roles = longer, longer_roles
        else:
            break
    last = max(column for column, title in enumerate(header.titles) if title)
    return header._replace(titles=header.titles[: last + 1])


def _heads_offers(grid: Grid, header: Header) -> bool:
    """A time that is saved or revised, in a new block with a label and two figures under it."""
    said = [read_heading(title) for title in header.titles if title]
    is_faster = any(
        h.concepts & {*SPEED, "revised"} and (h.unit or h.role or "time" in h.concepts)
        for h in said
    )
    above, below = (grid.rows[max(n, 0) :][:1] for n in (header.top - 1, header.row + 1))
    is_new = header.top == 0 or filled_count(above[0]) < 2
    has_figures = any(sum(map(is_figure, row[header.left :])) > 1 for row in below)
    return is_faster and len(said) > 2 and is_new and has_figures


def _has_a_spare_column(header: Header) -> bool:
    """Such as Resources, beside a first heading that is plainly one of a key."""
    first, *others = [read_heading(title) for title in header.titles if title] or [read_heading("")]
    is_a_key = first.role in KEYS and not first.strange
    return is_a_key and any(each.concepts == {"other"} and not each.strange for each in others)


def _ending_in(
    grid: Grid, number: int, span: range, named: Mapping[str, str]
) -> tuple[Header, set[str]]:
    titles = _texts(grid, number, span) or []
    best = Header(number, number, titles, span.start), roles_in(titles, named)
    for top in range(number - 1, max(number - _TALLEST, -1), -1):
        upper = _texts(grid, top, span) or _texts(grid, top, span[: len(titles)])
        if not upper or not titles or names_an_activity(upper, titles) or _are_codes(upper):
            break
        said = [read_heading(text) for text in upper if text]
        plain = all(not each.strange for each in said)
        is_a_caption = "unit" in said[0].concepts and said[0].scale > 1
        if len(said) == 1 and (not plain or is_a_caption or (upper[0] and titles[0])):  # a title
            break
        titles = stacked(upper, titles)
        roles = roles_in(titles, named)
        adds = plain or any(each.unit or each.scale > 1 for each in said if not each.strange)
        if len(roles) > len(best[1]) or (
            adds and len(roles) == len(best[1]) and len(roles_in(upper, named)) < len(roles)
        ):
            best = Header(top, number, titles, span.start), roles
    return best


def _texts(grid: Grid, number: int, span: range) -> list[str] | None:
    """None for a row that is blank there, or has figures before its last words."""
    cells: Sequence[Cell] = (
        grid.rows[number][span.start : span.stop] if number < len(grid.rows) else ()
    )
    end = next((column for column, cell in enumerate(cells) if is_figure(cell)), len(cells))
    texts = [text_of(cell) for cell in cells[:end]]
    return (
        texts
        if any(text.strip("-:=_+ ") for text in texts)
        and (end == len(cells) or _is_beside(cells, end))
        else None
    )


def _texts_below(grid: Grid, header: Header, span: range) -> list[str] | None:
    """Also where the row names no activity, and ends by counting weeks or rounds: 1, 2, 3."""
    if texts := _texts(grid, header.row + 1, span):
        return texts
    cells = [text_of(cell) for row in grid.rows[header.row + 1 :][:1] for cell in row[span.start :]]
    first = cells.index("1") if "1" in cells else 0
    counts = cells[first : first + 3] == ["1", "2", "3"] and not cells[0]
    return _texts(grid, header.row + 1, span[:first]) if counts else None


def _is_beside(cells: Sequence[Cell], column: int) -> bool:
    """Whether the figure there stands apart, as that of a setting or of another table does."""
    return column > 3 and is_empty(cells[column - 2])


def _are_codes(texts: list[str]) -> bool:
    """Or the two ends of a bar, such as "Day 1" and "Day 5"."""
    periods = sum(map(bool, map(numbered_period, texts)))
    return periods == 2 or sum(0 < len(text) < 3 and text.isascii() for text in texts) > 2
