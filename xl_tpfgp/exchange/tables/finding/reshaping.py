"""Layouts that are put into plain columns before their headings are weighed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from xl_tpfgp.exchange.cells import (
    Cell,
    Row,
    at,
    filled_count,
    folded,
    is_figure,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.column_letters import without_column_letters
from xl_tpfgp.exchange.tables.finding.cost_matrix import with_matrix_as_options
from xl_tpfgp.exchange.tables.finding.extents import Table, with_columns
from xl_tpfgp.exchange.tables.finding.loose_dates import with_clock_times, with_whole_dates
from xl_tpfgp.exchange.tables.finding.measures_beside import with_measures_in_cells
from xl_tpfgp.exchange.tables.finding.mode_lists import with_listed_options
from xl_tpfgp.exchange.tables.finding.paces import with_paces_side_by_side, without_actual_rows
from xl_tpfgp.exchange.tables.finding.periods import (
    with_clock_lengths,
    with_lengths,
    with_periods_as_figures,
    with_seconds_as_hours,
)
from xl_tpfgp.exchange.tables.finding.ranges import with_ranges_apart
from xl_tpfgp.exchange.tables.finding.remarks_in_cells import is_the_same_time, with_bare_figures
from xl_tpfgp.exchange.tables.finding.stages import with_normal_as_an_option, with_stages_as_options
from xl_tpfgp.exchange.tables.finding.stepped_names import with_names_in_one_column
from xl_tpfgp.exchange.tables.finding.steps import as_steps, with_steps_together
from xl_tpfgp.exchange.tables.finding.worded_offers import with_offers_apart
from xl_tpfgp.exchange.tables.headings import Heading, measures_of, read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, TIMES
from xl_tpfgp.project.problems import note

_PARTS = re.compile(r" ?[/|;] ?| ?\(|\)$|, | [-–→] ")
_WITH_AN_ASIDE = re.compile(r"(.+?) ?\(([^()]*)\)")
_THREE = re.compile(r"\(?(\d{1,3}) ?[-–,] ?(\d{1,3}) ?[-–,] ?(\d{1,3})\)?")
_LETTERED_THREE = re.compile(
    r"[aoAO] ?[=:] ?([\d.]+)[,;]? [mM] ?[=:] ?([\d.]+)[,;]? [bpBP] ?[=:] ?([\d.]+)( ?[^\W\d]*)"
)
_AMOUNTS = {"time", "cost", "normal", "crash", "planned", "optimistic", "days", "weeks"}
_ESTIMATES = ("optimistic", "most likely", "pessimistic")


def in_plain_columns(table: Table) -> Table:
    table = _with_two_columns_under_the_first_heading(
        with_names_in_one_column(without_column_letters(table))
    )
    table = with_offers_apart(with_listed_options(without_actual_rows(table)))
    for column in reversed(range(len(table.header.titles))):
        table = _with_links_apart(_split(table, column), column)
    table = with_matrix_as_options(with_paces_side_by_side(with_measures_in_cells(table)))
    table = with_ranges_apart(with_bare_figures(with_whole_dates(with_clock_times(table))))
    table = _with_unsigned_cuts(table)
    table = with_lengths(with_periods_as_figures(with_seconds_as_hours(with_clock_lengths(table))))
    table = with_normal_as_an_option(with_stages_as_options(with_steps_together(table)))
    return _with_matrix_as_links(table)


def _split(table: Table, column: int) -> Table:
    """Two values in one cell, as 6/4 under "Time (normal/crash)", or PERT's three."""
    title = table.header.titles[column]
    heading = read_heading(title)
    if heading.role in (*KEYS, *LINKS, "lag", "crash_steps") or not heading.concepts & _AMOUNTS:
        return table
    if heading.concepts & {"start", "finish", "date", "deadline", "other", "early", "late"}:
        return table
    cells = [at(row, column) for row in table.body[:50]]
    counts = [len(_parts(cell)) for cell in cells if not says_nothing(cell)]
    count = max(counts, default=0)
    if count > 1 and heading.role == "crash_cost_per_period" and "normal" not in title.lower():
        return as_steps(table, column, 1, heading, lambda row: _prices(at(row, column)))
    if count < 2 or counts.count(count) < len(counts) / 2 or any(map(_is_in_two_units, cells)):
        return table
    names = _names(title, heading, count)
    if not names:
        return table

    def alone(cell: Cell) -> list[Cell]:
        return [None, cell, None] if count == 3 else [cell, *[None] * (count - 1)]

    def parts(row: Row) -> Sequence[Cell]:
        found = _parts(at(row, column))
        return found if len(found) == count else alone(at(row, column))

    return with_columns(table, column, 1, names, parts)


def _with_links_apart(table: Table, column: int) -> Table:
    """D (B, C) under "Activity (predecessors)"."""
    titles = _WITH_AN_ASIDE.fullmatch(table.header.titles[column])
    if not titles or table.header.columns(*LINKS):
        return table
    if read_heading(titles[1]).role not in KEYS or read_heading(titles[2]).role not in LINKS:
        return table

    def parts(row: Row) -> Sequence[Cell]:
        found = _WITH_AN_ASIDE.fullmatch(text_of(at(row, column)))
        return found.groups() if found else (at(row, column), None)

    return with_columns(table, column, 1, list(titles.groups()), parts)


def _with_two_columns_under_the_first_heading(table: Table) -> Table:
    """Text keeps nothing of a heading merged over code and name, so the header is a cell short."""
    titles, times = table.header.titles, table.header.columns(*TIMES)
    if not times or sum(map(bool, titles[: (time := times[0])])) != 1:
        return table
    rows = [row for row in table.body[:200] if filled_count(row) > 2]
    shifted = all(not is_figure(at(row, time)) and is_figure(at(row, time + 1)) for row in rows)
    if not shifted or all(says_nothing(at(row, len(titles))) for row in rows):
        return table
    titles = [*titles[:time], "Name", *titles[time:]]
    return replace(table, header=table.header._replace(titles=titles))


def _with_unsigned_cuts(table: Table) -> Table:
    """A change in time of -3 is a reduction of 3, where none is above 0."""
    for column in table.header.columns("max_reduction") + table.header.columns("normal_time")[1:]:
        cuts = list(filter(None, (figure_in(at(row, column)) for row in table.body)))
        if len(cuts) > 1 and max(cuts) < 0:
            title = table.header.titles[column]
            table = with_columns(table, column, 1, [title], partial(_unsigned, column))
    return table


def _unsigned(column: int, row: Row) -> list[Cell]:
    cell = at(row, column)
    if isinstance(cell, str):
        return [re.sub(r"^ *[-−–](?= ?\d)", "", cell)]
    return [abs(cell) if isinstance(cell, float) else cell]


def _parts(cell: Cell) -> list[str]:
    text = text_of(cell).removesuffix("/-") if isinstance(cell, str) else ""  # Rs. 400/-
    if lettered := _LETTERED_THREE.fullmatch(text):
        return [figure + lettered[4] for figure in lettered.group(1, 2, 3)]
    three = _THREE.fullmatch(text)
    parts = list(three.groups() if three else filter(None, _PARTS.split(text.removeprefix("("))))
    return parts if all(says_nothing(p) or figure_in(p) is not None for p in parts) else []


def _prices(cell: Cell) -> Row:
    return _parts(cell) or [cell]


def _is_in_two_units(cell: Cell) -> bool:
    found = _WITH_AN_ASIDE.fullmatch(text_of(cell))
    return bool(found and is_the_same_time(found[1], found[2]))


def _names(title: str, heading: Heading, count: int) -> list[str]:
    said = heading.concepts | {
        c for w in re.findall(r"\w+", title) for c in read_heading(w).concepts
    }
    order = [c for word in re.findall(r"\w+", folded(title)) for c in read_heading(word).concepts]
    if heading.unit and (heading.scale != 1 or "currency" in said) and count == 2:
        order += ["time", "cost"]  # "Normal (days / $)"
    unit, scale = measures_of(heading)
    measures = {"time": f"time{unit}", "cost": f"cost{scale}"}
    sides = list(
        dict.fromkeys(c.replace("min", "crash") for c in order if c in ("normal", "crash", "min"))
    )
    nouns = list(dict.fromkeys(c for c in order if c in measures)) or [
        "cost" if "currency" in said else "time"
    ]
    if count == 3 and not said & {"cost", "currency", "crash"}:
        return [f"{estimate.capitalize()} time{unit}" for estimate in _ESTIMATES]
    if len(nouns) == 1 and len(sides) < 2 and said & {"crash", "min", "max"}:
        sides = ["normal", "crash"]  # "Duration (minimum)" over 9 (6)
    if count == len(sides) * len(nouns) == 2:
        return [f"{side.capitalize()} {measures[noun]}" for side in sides for noun in nouns]
    return []


def _with_matrix_as_links(table: Table) -> Table:
    """A column for each activity, with a mark where two are linked, all on one side."""
    keys, titles = table.header.columns(*KEYS), table.header.titles
    if not keys or table.header.columns(*LINKS):
        return table
    ids = [text_of(at(row, keys[0])) for row in table.body[:500]]
    across = [column for column, title in enumerate(titles) if title and title in ids]
    if len(across) < max(3, len(set(ids)) - 2) or across[-1] - across[0] >= len(across):
        return table

    def marked(row: Row) -> list[str]:
        return [
            titles[c] for c in across if not says_nothing(at(row, c)) and figure_in(at(row, c)) != 0
        ]

    sides = {
        ids.index(other) < n for n, row in enumerate(table.body[:500]) for other in marked(row)
    }
    if len(sides) != 1:
        return table
    name = "Predecessors" if True in sides else "Successors"
    table = with_columns(
        table, across[0], len(across), [name], lambda row: ["; ".join(marked(row))]
    )
    message = "The marks under the activities' IDs are read as links, from earlier rows to later."
    return replace(table, problems=[*table.problems, note(table.where, message)])
