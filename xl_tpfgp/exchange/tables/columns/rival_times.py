"""A normal time beside another column that has a better claim."""

import operator
import re

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import says_money, says_time
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, holds, typical
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.roles import OURS, SHORT_TIMES
from xl_tpfgp.project.settings import TimeUnit

_MANY_GAPS = 0.3  # share of the rows


def could_be_the_time(column: Column, columns: Columns) -> bool:
    """Most rows have it, it is no sum or share, and no crash time or saving is longer."""
    is_other = column.heading.concepts & {"part", "actual", "percent"} or says_money(column)
    is_sized = column.is_full and 0.2 < typical(column.figures) < LEAST_SUM
    shorts = columns.read_as(*SHORT_TIMES)
    is_longer = all(holds(operator.le, each.figures, column.figures) for each in shorts)
    return is_sized and is_longer and not (is_other or column.holds_percentages)


def prefer_a_fuller_time(columns: Columns) -> None:
    """Under an unknown heading, it has a figure wherever the named one has, and in many rows more.
    The named one may then be a shorter time, a wait or what remains."""
    time = columns.first("normal_time", "remaining_time")
    if time is None or time.stated or time.heading.rank >= OURS:
        return
    unnamed = (each for each in columns.spare_figures if _is_unnamed(each, time))
    fuller = [each for each in unnamed if could_be_the_time(each, columns) and _covers(each, time)]
    if fuller:
        time.take_for("" if time.role == "normal_time" else time.role)
        fuller[0].take_for("normal_time")
        fuller[0].ask(f"is filled in more rows than {time.called}", "normal_time", "")


def _is_unnamed(column: Column, time: Column) -> bool:
    """Hours beside days are effort."""
    said = column.heading
    is_effort = said.unit == TimeUnit.HOURS != time.heading.unit
    return said.concepts <= UNITS and bool(column.title) and not is_effort


def _covers(other: Column, time: Column) -> bool:
    is_longer = holds(operator.le, time.figures, other.figures, share=1)
    figure = "[1-9]" if is_longer and time.role != "normal_time" else r"\d"  # 0 is a milestone's
    ours = {number for number, cell in enumerate(time.sample) if re.search(figure, text_of(cell))}
    theirs = set(other.nonzero_rows)
    enough = 1 if time.is_a_guess else max(2, _MANY_GAPS * len(theirs))
    return set(time.nonzero_rows) <= theirs and len(theirs - ours) >= enough


def question_the_guessed_time(columns: Columns) -> None:
    """Its unknown word may say that it is sped up, or that it is only a wait."""
    time = columns.first("normal_time")
    if not (time and time.is_a_guess and time.heading.strange) or columns.first("crash_time"):
        return
    others = (each for each in columns.all if each.role in ("", "remaining_time"))
    for other in (each for each in others if each.is_numeric and not each.explained):
        if _is_never_shorter(other, time):
            time.ask(f"is never above {other.called}", "crash_time", "normal_time")
            other.ask(f"is never below {time.called}", "normal_time", "")
            return
        if other.heading.unit and says_time(other) and len(time.texts) < 0.8 * len(other.texts):
            other.ask(f"is filled in more rows than {time.called}", "normal_time", "")
            return


def _is_never_shorter(other: Column, time: Column) -> bool:
    said = other.heading
    is_alike = said.unit == time.heading.unit and (said.unit or "time" in said.concepts)
    is_alike = is_alike or (bool(other.title) and not said.concepts)
    fits = holds(lambda t, s: t / 2 <= s <= t, other.figures, time.figures, share=1)
    is_input = not said.concepts & {"other", "calendar", "actual"}
    return bool(is_alike and is_input and fits) and other.figures != time.figures
