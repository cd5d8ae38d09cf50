"""A row's times and costs in an Activity's terms, whichever way the table gives them."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

from xl_tpfgp.exchange.cells import (
    Cell,
    CellError,
    is_a_dash,
    says_nothing,
    shown,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.spelling.durations import Span
from xl_tpfgp.exchange.spelling.ids import short_forms
from xl_tpfgp.exchange.tables.rows.activity_rows import Line
from xl_tpfgp.exchange.tables.rows.cell_reader import ONLY_WORDS, CellReader
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in
from xl_tpfgp.project.wording import quoted

_OTHER_TIMES = ("crash_time", "remaining_time", "optimistic_time", "pessimistic_time")
_WHOLE_COSTS = ("normal_cost", "crash_cost", "low_crash_cost", "high_crash_cost")
_DIAMONDS = ("◆", "♦", "◇", "🔷", "🔶")
_RUNNING = {"running_cost": "normal_cost", "crash_running_cost": "crash_cost"}
_AS_SHARES = ("crash_time", "crash_cost")
_RATE = "crash_cost_per_period"


class TimesAndCosts:
    def __init__(self, cells: CellReader) -> None:
        body, columns = cells.body, cells.body.columns
        self._cells, self._has = cells, body.has
        self._time_role = "normal_time" if body.has("normal_time") else "likely_time"
        self._is_pert = self._time_role == "likely_time" and not columns.own
        self._zero_is_blank = any(each.zero_is_blank for each in columns.read_as("crash_time"))
        self._shares = {role for role in _AS_SHARES if columns.heading(role).percent}
        plain = [role for role in columns.index if role not in self._shares]
        self._times = [role for role in _OTHER_TIMES if role in plain]
        self._costs = {role: partial(cells.money, role) for role in _WHOLE_COSTS if role in plain}
        self._running = {role: whole for role, whole in _RUNNING.items() if body.has(role)}
        self._parts = {each.role: each.addends for each in columns.all if each.addends}

    def fields(self, line: Line) -> dict[str, Any]:
        found = self._times_of(line)
        return found | self._costs_of(line, found["normal_time"], found.get("crash_time"))

    def crash_time_of(self, line: Line, time: float) -> float | None:
        """For a time that no column gives, and that is known only once the dates are read."""
        cut = self._cells.read(line, "max_reduction", partial(self._reduction, time, False))
        return None if cut is None else round(time - cut, 12)

    def normal_cost_of(self, line: Line) -> float | None:
        return self._in_all(line, "normal_cost", self._costs["normal_cost"])

    def _times_of(self, line: Line) -> dict[str, Any]:
        cells = self._cells
        span = cells.read(line, self._time_role, partial(self._span, line))
        dummy = line.events and is_a_dash(cells.body.cell(line, self._time_role))
        time, elapsed = span or (0.0 if dummy else None, False)
        found: dict[str, Any] = {"elapsed": elapsed}
        for role in self._times:
            found[role] = cells.read(line, role, partial(cells.time, role, elapsed=elapsed))
        if not self._has(self._time_role):
            time = found.pop("remaining_time", None)
        elif self._is_pert and time is not None:
            low, high = found.get("optimistic_time"), found.get("pessimistic_time")
            if low is not None and high is not None and low <= time <= high:
                time = round((low + 4 * time + high) / 6, 12)
        if "crash_time" in self._shares:
            found["crash_time"] = self._share_of(time, line, "crash_time")
        if self._zero_is_blank and found["crash_time"] == 0:
            found["crash_time"] = None
        if self._has("max_reduction"):
            cut = cells.read(line, "max_reduction", partial(self._reduction, time, elapsed))
            if cut is not None and time is not None and found.get("crash_time") is None:
                found["crash_time"] = round(time - cut, 12)
        found["normal_time"] = time
        return found

    def _costs_of(self, line: Line, time: float | None, short: float | None) -> dict[str, Any]:
        cells = self._cells
        found = {role: self._in_all(line, role, read) for role, read in self._costs.items()}
        for role, whole in self._running.items():
            rate = cells.read(line, role, partial(cells.rate, role))
            periods = short if whole == "crash_cost" else time
            if rate is not None and periods is not None and found.get(whole) is None:
                found[whole] = round(rate * periods, 9)
        if "crash_cost" in self._shares:
            found["crash_cost"] = self._share_of(found.get("normal_cost"), line, "crash_cost")
        if self._has("extra_cost"):
            normal = found.get("normal_cost") or 0.0
            extra = self._in_all(line, "extra_cost", partial(self._extra_cost, normal))
            if extra is not None and found.get("crash_cost") is None:
                found["crash_cost"] = normal + extra
        if self._has(_RATE):
            text = text_of(cells.body.cell(line, _RATE))
            excuse = text == "#DIV/0!" or (short == time and ONLY_WORDS.fullmatch(text))
            found[_RATE] = (
                None
                if short in (None, time) and excuse
                else self._in_all(line, _RATE, partial(cells.rate, _RATE))
            )
        return found

    def _in_all(self, line: Line, role: str, read: Callable[[Cell], float | None]) -> float | None:
        amount = self._cells.read(line, role, read)
        for part in self._parts.get(role, ()):
            in_its_scale = read if role != "normal_cost" else partial(self._cells.part, part)
            if more := self._cells.read(line, role, in_its_scale, part.index):
                amount = (amount or 0.0) + more
        return amount

    def _share_of(self, normal: float | None, line: Line, role: str) -> float | None:
        share = self._cells.read(line, role, partial(self._cells.share, role))
        return None if share is None or normal is None else round(share * normal, 9)

    def _span(self, line: Line, cell: Cell) -> Span | None:
        if isinstance(cell, str) and not cell[:1].isdigit():
            if (
                cell_says("no_time", cell)
                or cell_says("milestone", cell)
                or text_of(cell) in _DIAMONDS
            ):
                return Span(0.0)
            if cell_says("done", cell) or (
                cell_says("ongoing", cell) and not self._is_awaited(line)
            ):
                message = f"{quoted(line.name or line.id)} has {shown(cell)} for its time"
                self._cells.warn(line, self._time_role, f"{message}, and holds nothing up.")
                return Span(0.0)
        return self._cells.durations.span(cell, self._cells.unit(self._time_role))

    def _is_awaited(self, line: Line) -> bool:
        """Whether other work may wait for this row."""
        named = any(
            f" {words_of(each)} " in self._all_links for each in (line.id, *short_forms(line.id))
        )
        successors = self._cells.body.cell(line, "successors")
        return named or bool(line.events) or not says_nothing(successors)

    @cached_property
    def _all_links(self) -> str:
        return f" {words_of(' '.join(map(text_of, self._cells.body.cells('predecessors'))))} "

    def _reduction(self, time: float | None, elapsed: bool, cell: Cell) -> float | None:
        cells = self._cells
        if cells.is_share("max_reduction", cell):
            cut: float | None = (time or 0.0) * (cells.share("max_reduction", cell) or 0.0)
        else:
            cut = cells.time("max_reduction", _without_saved(cell), elapsed)
        if cut is not None and time is not None and not 0 <= cut <= max(time, 0):
            raise CellError(f"must lie between 0 and the normal time. Enter at most {time:g}.")
        return cut

    def _extra_cost(self, normal_cost: float, cell: Cell) -> float | None:
        if self._cells.is_share("extra_cost", cell):
            share = self._cells.share("extra_cost", cell)
            extra = share and share * normal_cost
        else:
            extra = self._cells.money("extra_cost", cell)
        if extra is not None and extra < 0:
            raise CellError("is negative. Enter 0 or more.")
        return extra


def _without_saved(cell: Cell) -> Cell:
    """Of "2 days sooner" or "save 2 days"."""
    words = cell.split() if isinstance(cell, str) else []
    kept = [
        word for word in words if not (word.isalpha() and concepts_in(word) in ({"cut"}, {"means"}))
    ]
    return " ".join(kept) if words != kept != [] else cell
