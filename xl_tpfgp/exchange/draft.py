"""A plan as one source states it, before it is checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from xl_tpfgp.exchange.cells import Grid
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.calendar import Calendar
from xl_tpfgp.project.columns import ColumnReading
from xl_tpfgp.project.problems import Problem
from xl_tpfgp.project.resources import Resource


class OwnDuration(NamedTuple):
    """One that a table gives for its whole plan, with the `finishes` by ID that lead to it. It may
    be off by its `rounding`."""

    where: str
    called: str
    time: float
    rounding: float
    finishes: Mapping[str, float]


@dataclass(slots=True)
class Stored:
    """The dates that the source's own scheduler saved, or its durations, to compare ours with.

    `causes` says, by activity ID, why that activity is known not to be reproduced. `likely_cause`
    is for differences with no known cause.
    """

    finish: date | None = None
    dates: dict[str, tuple[date, date]] = field(default_factory=dict)
    causes: dict[str, str] = field(default_factory=dict)
    likely_cause: str = "levelled, moved by hand, or not rescheduled before it was saved"
    durations: list[OwnDuration] = field(default_factory=list)


class ColumnReview(NamedTuple):
    """A table's column as the Import sheet shows it. `key` names it in an answer, `meaning` is how
    it was read or our best guess, and `asked` says that the import waits for the answer."""

    reading: ColumnReading
    key: str
    first_values: str
    meaning: str
    unit: str
    scale: str
    doubt: str
    asked: bool
    stated: bool


@dataclass(slots=True)
class Draft:
    """`unread` keeps the text of cells with a fault, by activity position and column role.
    `cells` are those of a table that came as one grid."""

    source: str
    activities: list[Activity] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    calendar: Calendar | None = None
    calendars: dict[str, Calendar] = field(default_factory=dict)
    resources: list[Resource] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    stored: Stored = field(default_factory=Stored)
    project_key: str = ""  # which of an XER file's projects this is
    reviews: list[ColumnReview] = field(default_factory=list)
    cells: Grid | None = None
    unread: dict[tuple[int, str], str] = field(default_factory=dict)

    @property
    def columns(self) -> tuple[ColumnReading, ...]:
        return tuple(review.reading for review in self.reviews)

    @property
    def asks(self) -> bool:
        """Whether it takes the user's word on the table's columns to get any activities."""
        return bool(self.reviews) and not self.activities
