"""Cells of a CSV that a comma has split, as whoever typed it left out the quotation marks."""

import re
from collections import Counter

from xl_tpfgp.exchange.cells import is_figure
from xl_tpfgp.exchange.spelling.link_kinds import names_no_link
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import LINKS

Rows = list[list[str]]


def rejoined(rows: Rows, separator: str) -> Rows:
    """Only where one way makes a row as wide as the rest, with its figures under theirs."""
    table = [row for row in rows if len(row) > 2]
    if len(table) < 3 or max(map(len, table)) <= (width := len(table[0])):
        return rows
    whole = [row for row in table[1:] if len(row) == width]
    if len(whole) < 2 or Counter(map(len, table)).most_common(1)[0][0] < width:
        return rows
    figures = [c for c in range(width) if all(is_figure(row[c]) for row in whole)]
    ids = {row[0].strip() for row in table if not is_figure(row[0])} - {""}
    # Only a figure or several columns further on show that the extra cells are no note.
    before = range(1, max(figures, default=0))
    headed = [c for c, title in enumerate(table[0][:-2]) if read_heading(title).role in LINKS]
    links = {c for c in (*before, *headed) if all(_is_a_link(row[c], ids) for row in whole)}

    is_spaced = any(cell.startswith(" ") for row in (table[0], *whole) for cell in row[1:])

    def mended(row: list[str]) -> list[str]:
        if len(closed := _with_brackets_closed(row, separator)) <= width:
            ways = [closed] * (len(closed) == width)
        else:
            count = len(closed) - width + 1
            starts = (c for c in links if ids.issuperset(map(str.strip, closed[c : c + count])))
            ways = [_joined(closed, start, count, separator) for start in starts]
        if not (ways or is_spaced) and len(prose := _with_prose_joined(closed, separator)) == width:
            ways = [prose]
        fitting = [way for way in ways if all(is_figure(way[c]) for c in figures)]
        return fitting[0] if len(fitting) == 1 else row

    return [mended(row) if len(row) > width else row for row in rows]


def _is_a_link(text: str, ids: set[str]) -> bool:
    return text.strip() in ids or names_no_link(text.strip())


def _joined(row: list[str], start: int, count: int, separator: str) -> list[str]:
    return [*row[:start], separator.join(row[start : start + count]), *row[start + count :]]


def _with_prose_joined(row: list[str], separator: str) -> list[str]:
    """Where only a comma within a sentence has a space and a word after it."""
    cells = row[:1]
    for cell in row[1:]:
        if re.match(r" [^\W\d]{2}", cell) and " " in cells[-1].strip():
            cells[-1] += separator + cell
        else:
            cells.append(cell)
    return cells


def _with_brackets_closed(row: list[str], separator: str) -> list[str]:
    cells: list[str] = []
    depth = 0
    for cell in row:
        if depth > 0:
            cells[-1] += separator + cell
        else:
            cells.append(cell)
        depth = max(depth + sum(map(cell.count, "([")) - sum(map(cell.count, ")]")), 0)
    return row if depth else cells
