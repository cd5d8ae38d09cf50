"""Other tables about the same activities, put beside the main one by their IDs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import (
    Cell,
    at,
    filled_count,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.spelling.links import exact_text
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.matching import differ, matching_keys
from xl_tpfgp.exchange.tables.finding.offer_lists import (
    offers_first,
    with_its_price,
    with_more_offers,
)
from xl_tpfgp.exchange.tables.finding.sections import with_its_sections
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, PRICES, SHORT_TIMES, TIMES
from xl_tpfgp.project.problems import note, warning
from xl_tpfgp.project.wording import listing, quoted

# A table that has one of a group needs none of the others.
_GROUPS = (
    ("predecessors", "successors", "from_event", "to_event", "link_type", "lag"),
    ("normal_time", "likely_time", "optimistic_time", "pessimistic_time"),
    SHORT_TIMES,
    ("normal_cost",),
    PRICES,
)


def joined(main: Table, others: Sequence[Table]) -> tuple[Table, list[Table]]:
    """The table with what the others add to it, and which of them add anything."""
    main, used = with_its_sections(main, others)
    for other in offers_first(others):
        rest = [each for each in others if not any(each is part for part in used)]
        if any(other is each for each in rest):
            whole, parts = with_more_offers(other, rest)
            if wider := _widened(main, with_its_price(whole)):
                main = wider
                used += parts
    return main, used


def _widened(main: Table, other: Table) -> Table | None:
    lacking = [role for group in _GROUPS if not _filled(main, group) for role in group]
    columns = sorted(_filled(other, lacking))
    if not (columns or _is_strange(other)) or (match := matching_keys(main, other)) is None:
        return None
    if differ(main, other, match):
        return None
    own, theirs = match
    shared = match.shared
    is_a_list = other.lists_offers
    if match.is_by_number and _lists_other_things(other) and not is_a_list:
        return None
    only_links = set(columns) <= set(other.header.columns(*_GROUPS[0]))
    if not (only_links or is_a_list) and any(len(theirs[key]) > 1 for key in shared):
        return None
    is_a_breakdown = not main.header.columns(*TIMES, *_GROUPS[0])
    if is_a_breakdown and any(len(own[key]) > 1 for key in shared):
        return None
    is_of_some = is_a_list or (_is_strange(other) and len(theirs) < 0.7 * len(own))
    known = {read_heading(title).role for title in main.header.titles} - {""}
    known |= set(SHORT_TIMES) - set(lacking)
    columns += [  # what is not understood there has to be accounted for too
        column
        for column, title in enumerate(other.header.titles)
        if title and title not in main.header.titles and column not in columns
        if read_heading(title).role not in (*known, *KEYS)
        or read_heading(title).strange
        or (is_of_some and read_heading(title).role == "normal_cost")
    ]
    if is_a_list:  # whose names are those of the measures
        columns = [c for c in columns if read_heading(other.header.titles[c]).role != "name"]
    if not (columns := sorted(columns)):
        return None
    source = {number: theirs[key] for key in shared for number in own[key]}
    width = max(len(main.header.titles), *map(len, main.body))
    rows = [
        [*row, *[None] * (width - len(row)), *(_cell(other, source[n], c) for c in columns)]
        if n in source
        else row
        for n, row in enumerate(main.grid.rows)
    ]

    def place(row: int, column: int) -> str:
        if column < width or (row > main.header.row and row not in source):
            return main.grid.where(row, column if column < width else 0)
        there = source[row][0] if row in source else other.header.row
        return other.grid.where(there, columns[min(column - width, len(columns) - 1)])

    added = [other.header.titles[column] for column in columns]
    titles = [*main.header.titles, *[""] * (width - len(main.header.titles)), *added]
    message = f"{listing([quoted(t) for t in added])}: taken from this table, by activity."
    problems = [
        *main.problems,
        *(each for each in other.problems if each.where == other.where),
        note(other.where, message),
    ]
    if strays := [
        quoted(key) for key, at_ in theirs.items() if key not in own and _is_data(other, at_[0])
    ]:
        message = f"Not in the table at {main.where}, and so left out: {listing(strays)}."
        problems.append(warning(other.where, message))
    if twice := [quoted(key) for key in sorted(shared) if is_a_list and len(own[key]) > 1]:
        message = f"Several activities are called {listing(twice)}, and each gets the offer."
        problems.append(warning(other.where, message))
    grid = replace(main.grid, rows=rows, place=place)
    return Table(grid, main.header._replace(titles=titles), problems)


def _lists_other_things(table: Table) -> bool:
    """As a register of risks does: its numbers have descriptions that are no activities' names."""
    column = next(iter(table.header.columns(*KEYS)), table.margin) + 1
    texts = [text_of(at(row, column)) for row in table.body[:50] if at(row, column)]
    is_unread = not read_heading(text_of(at(table.header.titles, column))).role
    return is_unread and len(set(texts)) == len(texts) > 1 and all(t.count(" ") > 1 for t in texts)


def _is_strange(table: Table) -> bool:
    """Whether it is small, and has a heading that is not understood."""
    headings = [read_heading(title) for title in table.header.titles if title]
    is_revised = any({"revised", "time"} <= each.concepts for each in headings)
    is_unknown = any(each.strange and "other" not in each.concepts for each in headings)
    return len(headings) < 7 and (is_unknown or is_revised)


def _is_data(table: Table, number: int) -> bool:
    row = table.grid.rows[number]
    return filled_count(row) > len(table.header.titles) * 0.7


def _cell(table: Table, numbers: list[int], column: int) -> Cell:
    """Several rows for one activity are its links or its measures, one a row."""
    cells = [at(table.grid.rows[number], column) for number in numbers]
    return (
        cells[0]
        if len(cells) == 1
        else "; ".join(
            (exact_text(cell) if isinstance(cell, float) else text_of(cell)) or "-"
            for cell in cells
        )
    )


def _filled(table: Table, roles: Iterable[str]) -> list[int]:
    return [
        column
        for column in table.header.columns(*roles)
        if any(not says_nothing(at(row, column)) for row in table.body)
    ]
