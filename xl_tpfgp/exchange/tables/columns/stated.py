"""What the user has said of a column, with --column or on the Import sheet."""

import re
from collections.abc import Iterator, Mapping

from xl_tpfgp.exchange.cells import words_of
from xl_tpfgp.exchange.spelling.numbers import SCALES
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.headings import Heading, heading_of, read_heading
from xl_tpfgp.exchange.tables.roles import LABEL, STATED, TITLES, title_of
from xl_tpfgp.project.problems import Problem, error
from xl_tpfgp.project.wording import listing, quoted

IGNORE = "ignore"
_UNSAFE_IN_A_SHELL = re.compile(r'[$"`\\!%=^&<>|]|^-')


def apply_stated(columns: Columns, stated: Mapping[str, str]) -> Iterator[Problem]:
    """A column keeps the unit and the scale of its own heading, unless others are given."""
    place = columns.grid.where(max(columns.header.row, 0), 0)
    for theirs, ours in stated.items():
        named, said = _named(columns, theirs), _meaning(ours)
        if not named:
            present = listing([quoted(each.title) for each in columns.all if each.title], 20)
            has = f" The table has {present}." if present else ""
            yield error(place, f"there is no column {quoted(theirs)}.{has}")
        if said is None:
            choices = listing([*TITLES.values(), IGNORE], 60, "or")
            yield error(place, f"no column can be read as {quoted(ours)}. Choose {choices}.")
            continue
        for column in named:
            was, column.told = column.heading, said
            column.heading = was._replace(
                role=said.role,
                rank=STATED,
                unit=said.unit or was.unit,
                scale=said.scale if said.scale != 1 or "ones" in said.concepts else was.scale,
                percent=said.percent or was.percent,
                kind=said.kind or was.kind,
                misspelt=False,
                rivals=(),
                strange=(),
            )


def flag_name(columns: Columns, column: Column) -> str:
    """What names this column and no other, and can be typed on any command line."""
    title = "" if _UNSAFE_IN_A_SHELL.search(column.title) else column.title
    keys = (key for key in (title, column.letter) if key and _named(columns, key) == [column])
    return next(keys, columns.where(column))


def answer(role: str) -> str:
    return title_of(role) if role else IGNORE


def scale_name(scale: float) -> str:
    return next((n for n, size in SCALES.items() if size == scale), f"{scale:,.0f}s").replace(
        "_", " "
    )


def _meaning(ours: str) -> Heading | None:
    if words_of(ours) == IGNORE:
        return Heading()
    name = ours.partition("(")[0].strip()
    named = heading_of(name) if words_of(name) != "id or name" else Heading(LABEL)
    return named and read_heading(ours)._replace(role=named.role)


def _named(columns: Columns, theirs: str) -> list[Column]:
    theirs = " ".join(theirs.split())
    return (
        [each for each in columns.all if each.title == theirs]
        or [each for each in columns.all if columns.where(each) == theirs]
        or [each for each in columns.all if words_of(each.title) == words_of(theirs) != ""]
        or [each for each in columns.all if each.letter == theirs.upper()][:1]
    )
