"""One row of a table to an Activity."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from functools import partial
from typing import Any

from xl_tpfgp.exchange.cells import (
    Cell,
    CellError,
    is_empty,
    refuse_if_broken,
    says_nothing,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.spelling.choices import (
    constraint_kind,
    is_as_late_as_possible,
    milestone_kind,
    yes_or_no,
)
from xl_tpfgp.exchange.spelling.durations import numbered_period
from xl_tpfgp.exchange.spelling.links import Links
from xl_tpfgp.exchange.spelling.needs import Needs
from xl_tpfgp.exchange.spelling.numbers import FIRST_DATE_SERIAL, FIRST_TYPED_YEAR
from xl_tpfgp.exchange.spelling.steps import steps_in
from xl_tpfgp.exchange.tables.rows.activity_rows import Line
from xl_tpfgp.exchange.tables.rows.cell_reader import CellReader
from xl_tpfgp.exchange.tables.rows.conventions import Conventions
from xl_tpfgp.exchange.tables.rows.times_and_costs import TimesAndCosts
from xl_tpfgp.project.activity import Activity, Constraint, ConstraintKind, CrashStep, Link, Option
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_DRIVES_NOTHING = {"level of effort", "wbs summary", "tt loe", "tt wbs"}
_BY_THE_END = re.compile(r"^(?:by |end of )*", re.IGNORECASE)
_CONSTRAINTS = ("constraint", "second_constraint")


class RowReader:
    def __init__(self, cells: CellReader, links: Links, conventions: Conventions) -> None:
        self._cells, self._body, self._links = cells, cells.body, links
        self._dates, self._times_and_costs = conventions.dates, TimesAndCosts(cells)
        self._needs = Needs(cells.durations.numbers, conventions.defined.resources)
        roles = cells.body.columns.index
        numbered = (re.fullmatch(r"(?:duration|cost)_(\d+)", role) for role in roles)
        self._options = sorted({int(match[1]) for match in numbered if match})
        self._constraints = [role for role in _CONSTRAINTS if {role, f"{role}_date"} & roles.keys()]
        self._overlaps = "overlap" in roles
        self._only_known = any(each.only_known for each in cells.body.columns.all)
        calendars = {name.casefold(): name for name in conventions.defined.calendars}
        readers: dict[str, Callable[[Cell], object]] = {
            "parent": self._parent,
            "active": yes_or_no,
            "complete": partial(cells.share, "complete"),
            **dict.fromkeys(("actual_start", "actual_finish", "resume"), self._dates.date),
            "calendar": lambda cell: calendars.get(text_of(cell).casefold(), _text(cell)),
            "delay": partial(cells.time, "delay", elapsed=True),
            "pause": partial(cells.time, "pause"),
            "milestone": milestone_kind,
            "as_late_as_possible": yes_or_no,
            **dict.fromkeys(("uid", "wbs", "group"), _text),
            "crash_steps": self._steps,
            **{r: partial(cells.rate, r) for r in ("overlap_cost_per_period", "late_penalty")},
            "due": self._due,
            "resources": self._needs.needs,
        }
        self._readers = {role: read for role, read in readers.items() if role in roles}

    def activity(self, line: Line) -> Activity:
        self._cells.read(line, "id", refuse_if_broken)
        times_and_costs = self._times_and_costs.fields(line)
        overlap = partial(self._overlap, times_and_costs.get("normal_time"))
        return Activity(
            line.id,
            name=line.name,
            predecessors=self.links(line, "predecessors"),
            events=line.events,
            options=self._options_of(line) if self._options else (),
            origin=self._cells.origin(line),
            overlap=self._cells.read(line, "overlap", overlap) if self._overlaps else None,
            **times_and_costs,
            **self._other_fields(line),
        )

    def links(self, line: Line, role: str) -> tuple[Link, ...]:
        read = self._links.known_links if self._only_known else self._links.links
        return self._cells.read(line, role, lambda cell: read(cell, line.id)) or ()

    def _other_fields(self, line: Line) -> dict[str, Any]:
        body, found = self._body, dict[str, Any]()
        for role, read in self._readers.items():
            if (value := self._cells.read(line, role, read)) is not None:
                found[role] = value
        if body.has("kind") and words_of(text_of(body.cell(line, "kind"))) in _DRIVES_NOTHING:
            found["active"] = False
        if self._constraints:
            constraints = (self._constraint(line, role) for role in self._constraints)
            found["constraints"] = tuple(filter(None, constraints))
            if self._cells.read(line, "constraint", is_as_late_as_possible):
                found["as_late_as_possible"] = True
        if body.has("not_before") and (
            day := self._cells.read(line, "not_before", self._dates.date)
        ):
            held = Constraint(ConstraintKind.START_NOT_BEFORE, day)
            found["constraints"] = (*found.get("constraints", ()), held)
        return found

    def _parent(self, cell: Cell) -> str | None:
        parent = _text(cell)
        return parent and (self._links.ids.find(parent) or parent)

    def _steps(self, cell: Cell) -> tuple[CrashStep, ...]:
        scale = self._body.columns.heading("crash_steps").scale
        return steps_in(cell, self._cells.durations, self._cells.unit("crash_steps"), scale)

    def _overlap(self, normal_time: float | None, cell: Cell) -> float | None:
        if not self._cells.is_share("overlap", cell):
            return self._cells.time("overlap", cell)
        share = self._cells.share("overlap", cell)
        if share and normal_time is None:
            raise CellError("is a share, but there is no normal time. Enter it as a time.")
        return share and share * (normal_time or 0.0)

    def _due(self, cell: Cell) -> float | date | None:
        if text_of(cell).endswith("%"):
            raise CellError("is a share. Enter a date, or a time since the start such as 25.")
        if period := numbered_period(_BY_THE_END.sub("", text_of(cell))):
            cell = " ".join(period)  # by the end of week 25
        if isinstance(cell, datetime) and cell.year >= FIRST_TYPED_YEAR:
            return self._dates.date(cell)
        try:
            time = self._cells.time("due", cell)
        except CellError:
            return self._dates.date(cell)
        if time and time >= FIRST_DATE_SERIAL and self._cells.durations.unit != TimeUnit.HOURS:
            raise CellError("may be a date that has lost its format. Type it as 2027-03-15.")
        return time

    def _options_of(self, line: Line) -> tuple[Option, ...]:
        cells, options = self._cells, []
        for number in self._options:
            roles = time_role, cost_role = f"duration_{number}", f"cost_{number}"
            time = cells.read(line, time_role, partial(cells.time, time_role))
            cost = cells.read(line, cost_role, partial(cells.money, cost_role))
            if time is not None and cost is not None:
                crew = f"resources_{number}"
                named = not is_empty(self._body.cell(line, crew))
                needs = cells.read(line, crew, self._needs.needs) if named else None
                options.append(Option(time, cost, resources=needs))
            elif (time, cost) != (None, None):
                cells.only_one_of_two(line, *(roles if cost is None else roles[::-1]))
        return tuple(options)

    def _constraint(self, line: Line, role: str) -> Constraint | None:
        kind = self._cells.read(line, role, constraint_kind)
        day: date | None = self._cells.read(line, f"{role}_date", self._dates.date)
        if kind and not (self._body.has(f"{role}_date") or self._body.columns.own):
            day = self._date_as_scheduled(line, role, kind)
        elif kind and not day:
            self._cells.only_one_of_two(line, role, f"{role}_date")
        elif day and says_nothing(self._body.cell(line, role)):
            self._cells.only_one_of_two(line, f"{role}_date", role)
        return Constraint(kind, day) if kind and day else None

    def _date_as_scheduled(self, line: Line, role: str, kind: ConstraintKind) -> date | None:
        """A layout may show the constraints without their dates. Only "on" gives its own away."""
        end, day = "start" if "start" in kind.lower() else "finish", None
        with suppress(CellError):
            day = self._dates.date(self._body.cell(line, end)) if kind.endswith(" on") else None
        done = f"takes the date of its {end}" if day else "is left out"
        message = f"{quoted(kind)} for {quoted(line.name or line.id)} has no date, and {done}."
        self._cells.warn(line, role, f"{message} Add a column Constraint date to give one.")
        return day


def _text(cell: Cell) -> str | None:
    return None if says_nothing(cell) else text_of(cell)
