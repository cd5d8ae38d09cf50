"""A list of offers under headings that are not known: rows that name an activity, a time that is
no longer than its own, and a sum."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from xl_tpfgp.exchange.cells import Grid, Row, at, caseless, filled_count, is_figure, text_of
from xl_tpfgp.exchange.spelling.numbers import as_whole_number, figure_in
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.header_rows import Header
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS

_SEARCHED_ROWS, _KEY_CELLS = 300, 3


def lists_shaped_like_offers(
    plan: Table, columns: Columns, sheets: Sequence[Grid]
) -> Iterator[Table]:
    times = _times_by_label(plan, columns)
    least_sum = sum(set(times.values()))
    for sheet, own in _around(plan, sheets) if times else ():
        for block in _blocks(sheet, own):
            offers = [n for n in block if _is_an_offer(sheet.rows[n], times, least_sum)]
            if len(offers) > 1 and (header := _header_above(sheet, offers[0], block[0])):
                grid = replace(sheet, rows=sheet.rows[: block[-1] + 1])
                yield Table(
                    grid, header._replace(named=plan.header.named), is_shaped_as_offers=True
                )


def _around(plan: Table, sheets: Sequence[Grid]) -> Iterator[tuple[Grid, Container[int]]]:
    """Each sheet with the rows that the plan takes up, and then what stands to its right."""
    for sheet in sheets:
        is_own = sheet.sheet == plan.grid.sheet
        yield sheet, range(plan.header.top, len(plan.grid.rows)) if is_own else ()
        if is_own and not plan.grid.place:
            edge = plan.grid.left - sheet.left + len(plan.header.titles) + 1
            rows = [row[edge:] for row in sheet.rows[:_SEARCHED_ROWS]]
            yield replace(sheet, rows=rows, left=sheet.left + edge), ()


def _blocks(sheet: Grid, taken: Container[int]) -> Iterator[list[int]]:
    """Of rows with no blank one among them."""
    numbers = range(min(len(sheet.rows), _SEARCHED_ROWS))
    groups = groupby(numbers, lambda number: number not in taken and any(sheet.rows[number]))
    return (list(group) for is_open, group in groups if is_open)


def _times_by_label(plan: Table, columns: Columns) -> dict[str, float]:
    time = columns.first("normal_time", "remaining_time")
    return {
        _label(text): figure
        for row in (plan.body[:_SEARCHED_ROWS] if time else ())
        if time and (figure := figure_in(at(row, time.index)))
        for key in columns.read_as("id", "name")
        if (text := text_of(at(row, key.index)))
    }


def _is_an_offer(row: Row, times: Mapping[str, float], least_sum: float) -> bool:
    texts = list(filter(None, map(text_of, row[:MAX_TABLE_COLUMNS])))
    for position, text in enumerate(texts[:_KEY_CELLS]):
        if time := times.get(_label(text)):
            figures = list(filter(None, map(figure_in, texts[position + 1 :])))
            if figures and 0 < min(map(abs, figures)) <= time and max(figures) > least_sum:
                return True
    return False


def _header_above(sheet: Grid, first: int, top: int) -> Header | None:
    for number in reversed(range(top, first)):
        row = sheet.rows[number][:MAX_TABLE_COLUMNS]
        if filled_count(row) > 2 and not any(map(is_figure, row)):
            return Header(number, number, [text_of(cell) for cell in row])
    return None


def _label(text: str) -> str:
    return caseless(as_whole_number(text))
