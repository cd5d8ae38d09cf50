"""A further table whose title says what its headings leave out: "Crash conditions", "Costs"."""

import re
from dataclasses import replace

from xl_tpfgp.exchange.cells import Grid, filled_count, text_of
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.headings import measures_of, read_heading
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import quoted

_ITS_NUMBER = re.compile(r"^\w+\.? ?[\d.-]*\d[.:]? ")
_SIDES = {"normal", "crash"}


def as_its_title_says(table: Table, sheet: Grid) -> Table:
    """The title stands right above it, or else is the name of its sheet."""
    above = sheet.rows[max(table.header.top - 2, 0) : max(table.header.top, 0)]
    texts = [text_of(next(filter(None, row), "")) for row in above if filled_count(row) == 1]
    title = texts[-1] if texts else sheet.sheet * (table.header.top < 2)
    said = read_heading(_ITS_NUMBER.sub("", title))
    own = [read_heading(each).concepts for each in table.header.titles]
    if len(said.strange) > 1:
        return table
    if said.concepts & _SIDES == {"crash"} and not any(each & {*_SIDES, "cut"} for each in own):
        amounts, fuller = table.header.columns("normal_time", "normal_cost"), "Crash {}"
        amounts *= bool(table.header.columns("normal_time"))
    elif "cost" in said.concepts and "time" not in said.concepts:
        amounts = [n for n, each in enumerate(own) if each and each <= _SIDES]
        fuller = f"{{}} cost{measures_of(said)[1]}"
    else:
        return table
    if not amounts:
        return table
    titles = [fuller.format(t) if n in amounts else t for n, t in enumerate(table.header.titles)]
    told = warning(table.where, f"This table's columns are read as {quoted(title)} suggests.")
    header = table.header._replace(titles=titles)
    return replace(table, header=header, problems=[*table.problems, told])
