"""All inputs to one checked Project, wherever its activities come from."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from xl_tpfgp.exchange.cells import Grid, text_of, words_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import Defined, ReadOptions
from xl_tpfgp.exchange.own_duration import with_duration_compared
from xl_tpfgp.exchange.reconcile import reconciled
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.tables.table import read_own_table
from xl_tpfgp.project.checks import check
from xl_tpfgp.project.columns import TableError
from xl_tpfgp.project.problems import InputError, Problem, has_errors, worst_first
from xl_tpfgp.project.project import Project
from xl_tpfgp.project.resources import Resource
from xl_tpfgp.project.settings import Settings
from xl_tpfgp.workbook.book import Book
from xl_tpfgp.workbook.inputs.calendar_tables import PROJECT, plainest_form, read_calendars
from xl_tpfgp.workbook.inputs.lever_tables import read_resources, read_rules, resource_names
from xl_tpfgp.workbook.inputs.ranges import TABLES
from xl_tpfgp.workbook.inputs.single_cells import SingleCells
from xl_tpfgp.workbook.inputs.small_tables import SmallTables
from xl_tpfgp.workbook.inputs.table_grids import book_grids, file_grid, is_pasted_over, texts_under
from xl_tpfgp.workbook.inputs.unit_doubt import (
    OtherUnit,
    are_days_assumed,
    is_that_of_the_times,
    other_unit,
)

PlanReader = Callable[[ReadOptions, Mapping[str, Any]], Draft]
"""Reads activities from elsewhere, given the options and the settings that the user stated."""


@dataclass(frozen=True, slots=True)
class Reading:
    """`project` is usable only if there are no `errors`."""

    project: Project
    errors: tuple[Problem, ...]
    overridden: list[str]
    draft: Draft

    def checked(self) -> Project:
        if self.errors:
            raise TableError((*self.errors, *self.project.notes), self.draft.columns)
        return self.project


def read_book(
    book: Book | None,
    overrides: Mapping[str, object] | None = None,
    options: ReadOptions | None = None,
    plan: PlanReader | None = None,
) -> Reading:
    """The activities are the book's own, unless `plan` brings others."""
    cells = SingleCells(book, overrides or {})
    if newer := cells.format_fault():
        raise InputError([newer])
    tables = [name for name in TABLES if not (plan and name == "Activities")]
    grids, problems = book_grids(book, tables, has_plan=plan is not None) if book else ({}, [])
    grids |= {name: file_grid(name, path) for name, path in cells.table_files.items()}
    return read_grids(cells, grids, options or ReadOptions(), plan, problems)


def read_grids(
    cells: SingleCells,
    grids: Mapping[str, Grid],
    options: ReadOptions,
    plan: PlanReader | None = None,
    problems: list[Problem] | None = None,
    adopted: OtherUnit | None = None,
) -> Reading:
    tables, table = SmallTables(grids), None if plan else grids.get("Activities")
    own_columns = tables.columns()
    if table:  # what was said of an import may not concern it
        titles = {words_of(text_of(cell)) for row in table.rows[:3] for cell in row}
        own_columns = {t: ours for t, ours in own_columns.items() if words_of(t) in titles}
    options = cells.options(options, own_columns)
    stated = cells.settings()
    if adopted:
        stated["time_unit"] = adopted.unit
    used = texts_under(table, "calendar") if table else set()
    dates, hours = Dates(options.date_order), stated.get("hours_per_day")
    calendars = read_calendars(tables, dates, hours, used, cells.is_current)
    calendar = calendars.pop(PROJECT)
    template = cells.is_current and table is not None and not is_pasted_over(table)
    defined = Defined(template=template, calendars=calendars, resources=resource_names(tables))
    options = replace(options, defined=defined)
    if plan:
        try:
            draft = plan(options, stated)
        except InputError as fault:
            raise type(fault)([*fault.problems, *cells.problems]) from None
    else:
        draft = read_own_table(table, options, stated, calendar) if table else Draft("Activities")

    own = Project(tuple(draft.activities), calendar=calendar, calendars=calendars)
    project = _completed(own, draft, stated, cells, tables)
    found = [*(problems or ()), *draft.problems, *tables.problems, *cells.problems]
    errors = _errors(project, found)
    if are_days_assumed(draft, stated) and (other := _other_unit(cells, table, draft)):
        if not errors and is_that_of_the_times(other, project):
            return read_grids(cells, grids, options, plan, problems, other)
        found.append(other.doubt())
    found += [adopted.adopted()] if adopted else []
    project = replace(project, notes=worst_first(p for p in found if p.severity != "error"))
    if (
        not errors
        and "start_date" in draft.settings
        and project.settings.start_date == draft.settings["start_date"]
    ):
        project = reconciled(project, draft.stored, draft.source)
    elif not errors:
        project = with_duration_compared(project, draft.stored)
    return Reading(project, errors, cells.overridden, draft)


def _other_unit(cells: SingleCells, table: Grid | None, draft: Draft) -> OtherUnit | None:
    dues = texts_under(grid, "due") if (grid := table or draft.cells) else set()
    limits_first = sorted(cells.timed_cells(), key=lambda each: each[0].endswith("Rate"))
    return other_unit([*limits_first, *(("a Due", due, draft.source) for due in sorted(dues))])


def _completed(
    own: Project, draft: Draft, stated: Mapping[str, Any], cells: SingleCells, tables: SmallTables
) -> Project:
    """`own` has the workbook's calendars, which give way to those of a planning tool's file."""
    cleared, from_a_tool = cells.cleared(), "hours_per_day" in draft.settings
    settings = Settings(
        **{**{f: v for f, v in draft.settings.items() if f not in cleared}, **stated}
    )
    calendar = plainest_form(draft.calendar or own.calendar, settings.hours_per_day)
    calendars = draft.calendars if from_a_tool else own.calendars
    finishes = cells.finishes(settings, calendar)
    weights, minimums = tables.weights(finishes.durations.numbers)
    # Limits that are in force were set by the user. Those that are off came with an earlier import.
    resources = read_resources(tables, finishes)
    if (
        from_a_tool
        and stated.get("resource_limits") is False
        and "Resources" not in cells.table_files
    ):
        resources = ()
    known = {resource.name.casefold() for resource in resources}
    imported = [each for each in draft.resources if each.name.casefold() not in known]
    if "Resources" in cells.table_files:  # it holds the limits that are meant
        imported = [Resource(name, math.inf) for name in dict.fromkeys(x.name for x in imported)]
        settings = replace(settings, resource_limits=stated.get("resource_limits", True))
    return Project(
        own.activities,
        settings=replace(settings, **cells.timed(finishes)),
        memberships=tables.memberships(finishes),
        weights=weights,
        minimums=minimums,
        sweep_durations=tables.sweep_durations(finishes),
        calendar=calendar,
        calendars={
            name: plainest_form(each, settings.hours_per_day) for name, each in calendars.items()
        },
        crash_rules=read_rules(tables, finishes.durations),
        resources=(*resources, *imported),
        columns=draft.columns,
        cells={
            **tables.places,
            **{name: given.where for name, given in cells.given.items()},
            "Activities": draft.source,
        },
    )


def _errors(project: Project, found: list[Problem]) -> tuple[Problem, ...]:
    """A cell that could not be read counts as blank in the checks, which need not say so again."""
    unread = [problem for problem in found if problem.severity == "error"]
    places = {problem.where for problem in unread}
    if not project.activities and has_errors(unread):
        places.add(project.cells["Activities"])
    checked = (p for p in check(project) if p.severity == "error" and p.where not in places)
    return tuple(sorted(dict.fromkeys((*unread, *checked)), key=_reading_order))


def _reading_order(problem: Problem) -> tuple[str, int, int, str]:
    sheet, _, address = problem.where.rpartition("!")
    letters = address.rstrip("0123456789")
    return sheet or "~", int(address[len(letters) :] or 0), len(letters), letters
