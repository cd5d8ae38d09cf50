"""Letters or numbers by which headings refer to each other: "Saved (c) = (a) - (b)"."""

import re
from dataclasses import replace

from xl_tpfgp.exchange.tables.finding.extents import Table

_FIRST = re.compile(r" ?\(([a-z]|\d\d?)\)")
_WITH_ITS_FORMULA = re.compile(rf"{_FIRST.pattern}(?: ?[-=+*/x×].*)?$")


def without_column_letters(table: Table) -> Table:
    """Else (d) and (h) would pass for days and hours."""
    marks = [found[1] for title in table.header.titles if (found := _FIRST.search(title))]
    if marks[:3] not in (["a", "b", "c"], ["1", "2", "3"]):
        return table
    titles = [_WITH_ITS_FORMULA.sub("", title) or title for title in table.header.titles]
    is_telling = len(set(titles)) < len(set(table.header.titles))  # "Predecessor (1)", "… (2)"
    return table if is_telling else replace(table, header=table.header._replace(titles=titles))
