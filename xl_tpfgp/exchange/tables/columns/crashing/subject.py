"""Whether anything says that a table is about going faster.

Days of rain and their cost have just the shape of days saved and their price.
"""

from itertools import chain

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.heading_rules import SPEED
from xl_tpfgp.exchange.vocabulary import concepts_among

_TITLE_ROWS, _REMARKS, _LONGEST = 12, 12, 200


def is_about_speed(columns: Columns) -> bool:
    """By a heading, a title, the sheet's name or the remarks. Not by the names of the work."""
    if any(each.heading.concepts & {*SPEED, "min"} for each in columns.all):
        return True
    top = max(columns.header.top, 0)
    above = (cell for row in columns.grid.rows[max(top - _TITLE_ROWS, 0) : top] for cell in row)
    titles = (text_of(cell) for cell in above if isinstance(cell, str))
    remarks = (text for each in columns.free for text in each.texts[:_REMARKS])
    return any(map(_speaks_of_speed, chain([columns.grid.sheet], titles, remarks)))


def _speaks_of_speed(text: str) -> bool:
    return not SPEED.isdisjoint(concepts_among(text[:_LONGEST]))
