"""Tells the user how each column was understood, and asks where that is not sure."""

import re
from collections.abc import Iterator

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.draft import ColumnReview
from xl_tpfgp.exchange.options import how_to_state
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.stated import answer, flag_name, scale_name
from xl_tpfgp.exchange.tables.roles import LABEL, title_of
from xl_tpfgp.project.columns import ColumnReading
from xl_tpfgp.project.problems import Problem, error, note, warning
from xl_tpfgp.project.wording import cut_short, listing, singular

HOW_TO_OVERRULE = how_to_state("column", '"Their heading=Normal time"')
_TIMED = re.compile(
    "time|duration|reduction|period|running|lag|lead|wait|due|overlap|penalty|steps|pause"
)
_PRICED = re.compile("cost|penalty|steps")


def questions(columns: Columns) -> list[Problem]:
    problems = []
    for column in columns.all:
        if column.question:
            key = flag_name(columns, column)
            flags = [f'--column "{key}={answer(role)}"' for role in column.choices]
            message = f"{column.called} {column.question}. Say what it holds on the Import sheet, "
            message += f"or add {listing(flags, last='or')}."
            problems.append(error(columns.where(column), message))
    return problems


def reviews(columns: Columns) -> list[ColumnReview]:
    """Of every column that has a heading or holds anything."""
    return [_review(columns, column) for column in columns.all if column.title or column.filled]


def remarks(columns: Columns) -> Iterator[Problem]:
    read = [column for column in columns.all if column.role]
    unread = [column.called for column in columns.all if column.filled and not column.role]
    headless = columns.header.row < 0
    if unread or any(column.title != title_of(column.role) for column in read):
        message = f"Columns read: {', '.join(f'{c.called} as {_in_full(c)}' for c in read)}."
        message += f" Not read: {listing(unread, 30)}." if unread else ""
        message += f" To overrule this, rename a heading or say so {HOW_TO_OVERRULE}."
        yield (warning if headless else note)(columns.where(columns.all[0]), message)
    for column in columns.all:
        if column.doubt and not (headless and column.is_a_guess):
            flag = how_to_state("column", f'"{flag_name(columns, column)}=…"')
            message = f"{column.called} {column.doubt}. If that is wrong, say so {flag}."
            yield warning(columns.where(column), message)
    yield from _doubtful_measures(columns, read)


def _review(columns: Columns, column: Column) -> ColumnReview:
    role = column.likely_role
    unit = column.heading.unit if _TIMED.search(role) else None
    scaled = _PRICED.search(role) and column.heading.scale != 1
    scale = scale_name(column.heading.scale) if scaled else ""
    measure = " per ".join(filter(None, (scale, unit and singular(unit)))) if scale else unit
    reading = ColumnReading(
        heading=column.title,
        where=columns.where(column),
        read_as=title_of(column.role) if column.role and not column.question else None,
        unit=str(measure) if measure else None,
        sure=not (column.question or column.doubt),
    )
    return ColumnReview(
        reading,
        flag_name(columns, column),
        cut_short(
            " | ".join(cut_short(text_of(cell), 18) or "–" for cell in column.sample[:5]), 55
        ),
        answer("known_predecessors" if column.only_known else role),
        str(unit or ""),
        scale,
        column.question or column.doubt,
        bool(column.question),
        column.stated,
    )


def _in_full(column: Column) -> str:
    heading, role = column.heading, column.role
    name = "ID or name" if heading.role == LABEL and role == "name" else title_of(role)
    unit = f" in {heading.unit}" if heading.unit and _TIMED.search(role) else ""
    scale = f" × {heading.scale:,.0f}" if heading.scale != 1 and _PRICED.search(role) else ""
    if unit and _PRICED.search(role):
        name, unit = name.removesuffix(" per period"), f" per {str(heading.unit)[:-1]}"
    return name + (f" ({heading.kind})" if heading.kind else "") + unit + scale


def _doubtful_measures(columns: Columns, read: list[Column]) -> Iterator[Problem]:
    costs = [column for column in read if "cost" in column.role and not column.heading.percent]
    bare = [column for column in costs if column.has_no_scale]
    if bare and any(column.heading.scale != 1 for column in costs):
        message = (
            f"{listing([column.called for column in bare])}: read as written, though other costs "
            "are scaled. If that is wrong, add the scale to the heading."
        )
        yield warning(columns.where(bare[0]), message)
    time = columns.first("normal_time", "likely_time")
    if time and "odd_unit" in time.heading.concepts and not time.heading.unit:
        yield in_another_unit(columns.where(time), time.called)


def in_another_unit(place: str, words: str) -> Problem:
    message = f"Results are shown in days, where your table means the unit of {words}."
    return warning(place, f"{message} Any dates are not to be trusted.")
