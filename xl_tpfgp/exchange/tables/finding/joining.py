"""Other tables about the same activities, put beside the main one by their IDs."""

from collections.abc import Iterable, Iterator, Sequence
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
from xl_tpfgp.exchange.tables.finding.matching import Match, differ, matching_keys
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
    wanted = _filled(other, lacking)
    is_answered = any(map(other.header.is_answered, range(len(other.header.titles))))
    may_add = wanted or is_answered or other.is_shaped_as_offers or _is_strange(other)
    match = matching_keys(main, other) if may_add else None
    if match is None or differ(main, other, match) or not _adds_to(main, other, match, wanted):
        return None
    columns = sorted({*wanted, *_not_understood(main, other, match, lacking)})
    labels = ("id", "name") if other.lists_offers else ("id",)  # a list's names are the measures'
    columns = [c for c in columns if read_heading(other.header.titles[c]).role not in labels]
    return _side_by_side(main, other, match, columns) if columns else None


def _adds_to(main: Table, other: Table, match: Match, wanted: list[int]) -> bool:
    """Rather than listing other things, or being the plan of which `main` breaks down a part."""
    if not other.lists_offers:
        only_links = set(wanted) <= set(other.header.columns(*_GROUPS[0]))
        repeats = any(len(match.theirs[key]) > 1 for key in match.shared)
        if (match.is_by_number and _lists_other_things(other)) or (repeats and not only_links):
            return False
    if main.header.columns(*TIMES, *_GROUPS[0]):
        return True
    has_more_work = other.header.columns(*TIMES) and _strays(other, match)
    return not (has_more_work or any(len(match.own[key]) > 1 for key in match.shared))


def _not_understood(main: Table, other: Table, match: Match, lacking: list[str]) -> Iterator[int]:
    """Those have to be accounted for too."""
    is_short = len(match.theirs) < 0.7 * len(match.own)
    known = {read_heading(title).role for title in main.header.titles} - {""}
    known |= {*KEYS, *SHORT_TIMES} - set(lacking)
    if other.lists_offers or (is_short and _is_strange(other)):
        known.discard("normal_cost")
    for column, title in enumerate(other.header.titles):
        said = read_heading(title)
        if title and title not in main.header.titles and (said.role not in known or said.strange):
            yield column


def _strays(other: Table, match: Match) -> list[str]:
    unmatched = (key for key in match.theirs if key not in match.own)
    return [key for key in unmatched if _is_data(other, match.theirs[key][0])]


def _side_by_side(main: Table, other: Table, match: Match, columns: list[int]) -> Table:
    (own, theirs), shared = match, match.shared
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
    if strays := _strays(other, match):
        labels = listing(list(map(quoted, strays)))
        message = f"Not in the table at {main.where}, and so left out: {labels}."
        problems.append(warning(other.where, message))
    if twice := [quoted(key) for key in sorted(shared) if other.lists_offers and len(own[key]) > 1]:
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
