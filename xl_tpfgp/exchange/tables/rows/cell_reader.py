"""Reads one cell of a row by its column's unit and scale, and keeps a fault for each bad one."""

import re
from collections.abc import Callable
from typing import TypeVar

from xl_tpfgp.exchange.cells import Cell, CellError, at, says_nothing, shown, text_of
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.numbers import MOST_TIMES_OVER, figure_in, own_scale
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures
from xl_tpfgp.exchange.tables.headings import Heading
from xl_tpfgp.exchange.tables.roles import PRICES, SHORT_TIMES, title_of
from xl_tpfgp.exchange.tables.rows.activity_rows import Body, Line
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.activity import Origin
from xl_tpfgp.project.problems import Problem, error, warning
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

Value = TypeVar("Value")

_LANDS_IN = {
    "max_reduction": "crash_time",
    "extra_cost": "crash_cost",
    "running_cost": "normal_cost",
    "crash_running_cost": "crash_cost",
    "name": "id",
    "likely_time": "normal_time",
    "successors": "predecessors",
}
_NOT_POSSIBLE = re.compile(
    r"(n/a\W+)?(can ?not |can['’]t |not |no |non-?|un|im)(be )?(crash|possible|short|reduc|appl)"
    r"|(no|x|inf|infinity|[*∞])$",
    re.IGNORECASE,
)
ONLY_WORDS = re.compile(r"[^\W\d][^\d#]+")
_ABOVE_TWO = re.compile(r"([3-9]|\d\d+)([.,]\d+)?")


def _says_not_possible(text: str) -> bool:
    return bool(_NOT_POSSIBLE.match(text)) or cell_says("fixed", text) or cell_says("nothing", text)


def _scale(heading: Heading, cell: Cell) -> float:
    return 1.0 if heading.scale != 1 and own_scale(cell) else heading.scale


class CellReader:
    """`faults` are by grid row. `unread` keeps each faulty cell's text, by grid row and the role
    that it lands in. `declined` has the place of each phrase that was taken for "cannot be cut"."""

    def __init__(self, body: Body, durations: Durations) -> None:
        columns = body.columns
        self.body, self.durations = body, durations
        self._grid, self._index, self._unit = body.grid, columns.index, columns.time_unit
        self._headings = {role: columns.heading(role) for role in self._index}
        self._places = {each.heading.role: each.index for each in columns.all if each.heading.role}
        if "crash_cost_per_period" in self._index:  # where a missing price belongs
            self._places["crash_cost"] = self._index["crash_cost_per_period"]
        self._places |= {_LANDS_IN[r]: c for r, c in self._index.items() if r in _LANDS_IN}
        self._places |= self._index
        self._letters = {role: body.grid.letter(column) for role, column in self._places.items()}
        self._prefix = body.grid.prefix
        # A column of bare numbers that goes above 2 is in per cent, not in shares.
        self.in_percent = {
            role
            for role in ("complete", "max_reduction", "extra_cost", "overlap")
            if any(_ABOVE_TWO.fullmatch(text_of(cell)) for cell in body.cells(role))
        }
        self.in_percent |= {
            role
            for role in ("crash_time", "crash_cost")
            if role in self._index and self._headings[role].percent
            if any((figure_in(cell) or 0.0) > MOST_TIMES_OVER for cell in body.cells(role))
        }
        self.faults: list[tuple[int, Problem]] = []
        self.declined: dict[str, str] = {}
        self.unread: dict[tuple[int, str], str] = {}

    def read(
        self, line: Line, role: str, read: Callable[[Cell], Value], column: int | None = None
    ) -> Value | None:
        cell = at(line.cells, self._index.get(role) if column is None else column)
        if cell is None:
            return None
        try:
            return read(cell)
        except CellError as fault:
            if role in (*SHORT_TIMES, *PRICES) and _says_not_possible(text_of(cell)):
                return None
            if role in (*SHORT_TIMES, *PRICES) and self._offers_nothing(line):
                self.declined.setdefault(text_of(cell), self.origin(line).cell(role))
                return None
            label = line.name or line.id
            owner = f" for {quoted(label)}" if label and role != "id" else ""
            self._fault(line, role, f"{title_of(role)} {shown(cell)}{owner} {fault}")
            self.unread[line.number, _LANDS_IN.get(role, role)] = text_of(cell)
            return None

    def only_one_of_two(self, line: Line, given: str, missing: str) -> None:
        self.unread[line.number, given] = text_of(self.body.cell(line, given))
        if (line.number, missing) not in self.unread:
            message = f"has {title_of(given)} but no {title_of(missing)}. Enter it, or clear both."
            self._fault(line, missing, f"{quoted(line.name or line.id)} {message}")

    def warn(self, line: Line, role: str, message: str) -> None:
        self.faults.append((line.number, warning(self.origin(line).cell(role), message)))

    def origin(self, line: Line) -> Origin:
        grid, number = self._grid, line.number
        if grid.place:
            return Origin("", "", {role: grid.where(number, c) for role, c in self._places.items()})
        return Origin(self._prefix, grid.top + number, self._letters)

    def unit(self, role: str) -> TimeUnit | None:
        return self._headings[role].unit or self._unit

    def time(self, role: str, cell: Cell, elapsed: bool = False) -> float | None:
        if not elapsed:
            return self.durations.working(cell, self.unit(role))
        span = self.durations.span(cell)
        return span.amount if span else None

    def money(self, role: str, cell: Cell) -> float | None:
        return self._money(self._headings[role], cell)

    def part(self, column: Column, cell: Cell) -> float | None:
        """Of a cost, which may be in another scale than the first part."""
        return self._money(column.heading, cell)

    def rate(self, role: str, cell: Cell) -> float | None:
        rate = self.durations.rate(cell, self.unit(role))
        return None if rate is None else rate * _scale(self._headings[role], cell)

    def share(self, role: str, cell: Cell) -> float | None:
        share = self.durations.numbers.share(cell)
        bare = role in self.in_percent and not text_of(cell).endswith("%")
        return share / 100 if share and bare else share

    def is_share(self, role: str, cell: Cell) -> bool:
        return self._headings[role].percent or text_of(cell).endswith("%")

    def _offers_nothing(self, line: Line) -> bool:
        """Whether the row has only words for its crash data, where others have figures."""
        time = text_of(self.body.cell(line, "normal_time"))
        cells = [self.body.cell(line, role) for role in (*SHORT_TIMES, *PRICES)]
        texts = (text_of(cell) for cell in cells)
        return (
            not self.body.columns.own
            and all(
                text in ("", "0", time) or says_nothing(text) or ONLY_WORDS.fullmatch(text)
                for text in texts
            )
            and any(has_figures(each) for each in self.body.columns.read_as(*SHORT_TIMES))
        )

    def _money(self, heading: Heading, cell: Cell) -> float | None:
        amount = self.durations.numbers.number(cell, money=True)
        return None if amount is None else amount * _scale(heading, cell)

    def _fault(self, line: Line, role: str, message: str) -> None:
        self.faults.append((line.number, error(self.origin(line).cell(role), message)))
