"""Headings that are only a few letters, and that a legend on the sheet spells out."""

import re

from xl_tpfgp.exchange.cells import Grid, at, text_of
from xl_tpfgp.exchange.tables.finding.header_rows import Header
from xl_tpfgp.exchange.tables.headings import read_heading

_ENTRY = re.compile(r"(?:^|[;,.] |: )(\w{1,5}) ?(?:[:=]| [-–—]) ([^\W\d][^;,=]{3,60})(?=[;,.]|$)")
_SEARCHED_ROWS, _SEARCHED_COLUMNS = 150, 30


def with_legend(header: Header, grid: Grid) -> Header:
    """As "MD (least duration)", so that the user still knows the column by its own heading."""
    codes = {title for title in header.titles if 0 < len(title) < 6}
    codes = {code for code in codes if not (said := read_heading(code)).role or said.rank < 2}
    meanings: dict[str, str] = {}
    for number, row in enumerate(grid.rows[:_SEARCHED_ROWS] if codes else ()):
        texts = [text_of(cell) for cell in row[:_SEARCHED_COLUMNS] if isinstance(cell, str)]
        entries = [entry for text in texts if len(text) > 6 for entry in _ENTRY.findall(text)]
        if len(texts) == 2 and not header.top <= number <= header.row:
            entries.append((texts[0].rstrip(":= "), text_of(at(texts, 1))))
        for code, meaning in entries:
            if code in codes and (said := read_heading(meaning)).role and len(said.strange) < 2:
                meanings.setdefault(code, _spelt_out(code, meaning))
    return header._replace(titles=[meanings.get(title, title) for title in header.titles])


def _spelt_out(code: str, meaning: str) -> str:
    """A code that means something else, as TL means lira, is left out."""
    words = re.sub("[()]", "", meaning).strip(". ")
    both = f"{code} ({words})"
    is_in_the_way = read_heading(code).role or read_heading(both).role != read_heading(words).role
    return words if is_in_the_way else both
