"""Other tables about the same activities, put beside the main one by their IDs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import (
    Cell,
    at,
    caseless,
    filled_count,
    is_figure,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.spelling.ids import short_forms
from xl_tpfgp.exchange.spelling.links import exact_text
from xl_tpfgp.exchange.spelling.numbers import as_whole_number, figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.sections import with_its_sections
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading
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
_LONGEST = 1_000  # a larger figure under "Value of days" is money
Rows = dict[str, list[int]]
"""The grid rows that hold each key."""


def joined(main: Table, others: Sequence[Table]) -> tuple[Table, list[Table]]:
    """The table with what the others add to it, and which of them add anything."""
    main, used = with_its_sections(main, others)
    for other in [each for each in others if not any(each is part for part in used)]:
        if wider := _widened(main, _with_its_price(other)):
            main = wider
            used.append(other)
    return main, used


def is_about_the_same(main: Table, other: Table) -> bool:
    match = _matching_keys(main, other)
    return match is not None and not _differ(main, other, match)


def has_other_times(main: Table, other: Table) -> bool:
    """For the same activities."""
    match = _matching_keys(main, other)
    return match is not None and bool(other.header.columns(*TIMES)) and _differ(main, other, match)


def _with_its_price(table: Table) -> Table:
    """In a table of time savings, a mere "Cost" is theirs."""
    header = table.header
    costs = header.columns("normal_cost")
    if len(costs) != 1 or not _lists_measures(table) or header.columns(*PRICES):
        return table
    if read_heading(title := header.titles[costs[0]]).concepts - {"cost", "currency"}:
        return table
    titles = [f"Extra {title} to crash" if each == title else each for each in header.titles]
    return replace(table, header=header._replace(titles=titles))


def _widened(main: Table, other: Table) -> Table | None:
    lacking = [role for group in _GROUPS if not _filled(main, group) for role in group]
    columns = sorted(_filled(other, lacking))
    if not (columns or _is_strange(other)) or (match := _matching_keys(main, other)) is None:
        return None
    if _differ(main, other, match):
        return None
    own, theirs = match
    shared = own.keys() & theirs.keys()
    lists_measures = _lists_measures(other)
    if all(map(str.isdecimal, shared)) and _lists_other_things(other) and not lists_measures:
        return None
    only_links = set(columns) <= set(other.header.columns(*_GROUPS[0]))
    if not (only_links or lists_measures) and any(len(theirs[key]) > 1 for key in shared):
        return None
    is_a_breakdown = not main.header.columns(*TIMES, *_GROUPS[0])
    if is_a_breakdown and any(len(own[key]) > 1 for key in shared):
        return None
    is_of_some = lists_measures or (_is_strange(other) and len(theirs) < 0.7 * len(own))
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
    grid = replace(main.grid, rows=rows, place=place)
    return Table(grid, main.header._replace(titles=titles), problems)


def _lists_measures(table: Table) -> bool:
    """Ways to save time, whose descriptions are not the activities' names."""
    own = table.header.columns(*TIMES)
    has_times = any(0 < (figure_in(at(r, c)) or 0) < _LONGEST for r in table.body[:20] for c in own)
    has_links = table.header.columns("predecessors", "successors")
    return bool(table.header.columns("max_reduction")) and not (has_times or has_links)


def _lists_other_things(table: Table) -> bool:
    """As a register of risks does: its numbers have descriptions that are no activities' names."""
    column = next(iter(table.header.columns(*KEYS)), table.margin) + 1
    texts = [text_of(at(row, column)) for row in table.body[:50] if at(row, column)]
    is_unread = not read_heading(text_of(at(table.header.titles, column))).role
    return is_unread and len(set(texts)) == len(texts) > 1 and all(t.count(" ") > 1 for t in texts)


def _is_strange(table: Table) -> bool:
    """Whether it is small, and has a heading that is not understood."""
    headings = [read_heading(title) for title in table.header.titles if title]
    return len(headings) < 7 and any(h.strange and "other" not in h.concepts for h in headings)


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


def _rows_by_key(table: Table, column: int, key_of: Callable[[str], str] = as_whole_number) -> Rows:
    rows = defaultdict(list)
    for number, row in enumerate(table.body, table.header.row + 1):
        if key := caseless(key_of(text_of(at(row, column)))):
            rows[key].append(number)
    return rows


def _ways_to_call_rows(table: Table) -> list[Rows]:
    """By each key column, and then by the codes in it: the D of "D Pour slab"."""
    columns = list(dict.fromkeys([*table.header.columns(*KEYS), *_worded_columns(table)]))
    whole = [_rows_by_key(table, column) for column in columns]
    return [*whole, *(_rows_by_key(table, column, _code_in) for column in columns)]


def _worded_columns(table: Table) -> list[int]:
    """The first ones, under headings that are not known, which may hold the names."""
    titles = enumerate(table.header.titles[: table.margin + 3])
    unknown = (column for column, title in titles if title and not heading_of(title))

    def names(column: int) -> int:
        cells = (at(row, column) for row in table.body[:20])
        return sum(len(text_of(cell)) > 2 and not is_figure(cell) for cell in cells)

    return [column for column in unknown if names(column) > 1]


def _code_in(label: str) -> str:
    return next(short_forms(label), "")


def _matching_keys(main: Table, other: Table) -> tuple[Rows, Rows] | None:
    """By the pair of key columns that share the most, if that is most of the other table."""
    ours, theirs = _ways_to_call_rows(main), _ways_to_call_rows(other)

    def shared(pair: tuple[Rows, Rows]) -> tuple[int, bool]:
        both = pair[0].keys() & pair[1].keys()
        return len(both), not all(map(str.isdecimal, both))  # row numbers match by chance

    best = max(((a, b) for a in ours for b in theirs), key=shared, default=None)
    return best if best and shared(best)[0] >= max(2, 0.66 * len(best[1])) else None


def _differ(main: Table, other: Table, match: tuple[Rows, Rows]) -> bool:
    """Another exercise has activities A to H too, but not with the same times or names."""
    own, theirs = match
    for role in () if _lists_measures(other) else ("normal_time", "name", "predecessors"):
        ours, others = main.header.columns(role), other.header.columns(role)
        pairs = [
            (
                at(main.grid.rows[own[key][0]], ours[0]),
                at(other.grid.rows[theirs[key][0]], others[0]),
            )
            for key in (own.keys() & theirs.keys() if ours and others else ())
        ]
        filled = [pair for pair in pairs if not any(map(says_nothing, pair))]
        if role == "normal_time":  # "1w 3d" may be 8
            filled = [(a, b) for a, b in filled if _unit_in(a) == _unit_in(b)]
        if sum(_plain(a) != _plain(b) for a, b in filled) > len(filled) / 2:
            return True
    return False


def _plain(cell: Cell) -> object:
    figure = figure_in(cell)
    return figure if figure is not None else "".join(filter(str.isalnum, text_of(cell).casefold()))


def _unit_in(time: Cell) -> str:
    """Its first letter. Bare figures pass for days."""
    return next(filter(str.isalpha, text_of(time).lower()), "d")
