"""Getting a workbook to work in: new, from a plan, or from one of an earlier format."""

import re
from collections.abc import Mapping
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from xl_tpfgp.disk import read_file
from xl_tpfgp.engine import normal_plan
from xl_tpfgp.excel.actions.faults import reading
from xl_tpfgp.excel.ribbon_click import NEW_NAME, Click
from xl_tpfgp.exchange.cells import is_blank_row
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.formats import read_text
from xl_tpfgp.exchange.options import ReadOptions
from xl_tpfgp.exchange.tables.table import read_table
from xl_tpfgp.project.problems import InputError, error
from xl_tpfgp.shipped import shipped_workbook
from xl_tpfgp.workbook.importing.landing import land_plan, plan_again, read_import, show_questions
from xl_tpfgp.workbook.importing.review import REVIEW, go_to_review
from xl_tpfgp.workbook.inputs.ranges import has_entries
from xl_tpfgp.workbook.inputs.reading import PlanReader, Reading
from xl_tpfgp.workbook.named_tables import area_named
from xl_tpfgp.workbook.report import layout
from xl_tpfgp.workbook.report.sentences import check_verdict
from xl_tpfgp.workbook.report.writing import go_to, has_result_sheets, write_problems
from xl_tpfgp.workbook.sources import read_plan

_QUESTIONS_IN_A_DIALOG = 3


def new(click: Click, name: str) -> str:
    stem = NEW_NAME if name == "template" else f"{name.capitalize()} example"
    return f"The new workbook is saved as {click.open_new(stem, shipped_workbook(name))}"


def paste(click: Click) -> str | None:
    selected = click.book.selection()
    grid = click.book.grid(selected) if selected and selected.width > 1 else None
    if grid and sum(not is_blank_row(row) for row in grid.rows) > 1:
        return _bring_in(click, partial(read_table, grid))
    if not (text := click.system.clipboard_text()).strip():
        message = "There is nothing to paste. Copy a table with its headings, or select one."
        raise InputError([error("", message)])
    return _bring_in(click, partial(read_text, text, "Clipboard"))


def import_file(click: Click, path: str) -> str | None:
    def plan(options: ReadOptions, stated: Mapping[str, Any]) -> Draft:
        return read_plan(read_file(Path(path)), Path(path).name, options, stated)

    return _bring_in(click, plan, path)


def read_again(click: Click) -> str | None:
    return _bring_in(click, plan_again(click.book))


def upgrade(click: Click, copy: str) -> str:
    """VBA has saved the copy, so that what is typed but not saved comes along."""
    from xl_tpfgp.workbook.upgrade import upgraded  # needed once in a workbook's life

    try:
        data = read_file(Path(copy))
    finally:
        Path(copy).unlink(missing_ok=True)
    name = click.book.name
    new = upgraded(data, name)
    path = click.open_new(f"{Path(name).stem} upgraded", new.data, new.suffix)
    saved = f"The upgraded workbook is saved as {path}. Your old one is unchanged."
    return "\n\n".join([saved, *new.notes])


def _bring_in(click: Click, plan: PlanReader, path: str | None = None) -> str | None:
    """Into this workbook if it is one of ours, else into a new one. Faulty cells land too."""
    ours = has_result_sheets(click.book)
    with click.working():
        click.progress("Reading the plan")
        read = read_import(click.book if ours else None, plan)
    if not read.project.activities and not read.draft.asks:
        read.checked()
    if not ours:
        click.open_new(NEW_NAME, shipped_workbook())
    if read.draft.asks:
        with click.working():
            show_questions(click.book, read, path)
        if area_named(click.book, REVIEW.name):
            return _questions(read)
        read.checked()  # an older workbook has no place for the answers
    if ours and has_entries(click.book, "Activities"):
        question = (
            "Replace the activities in this workbook, and its dates and calendar if the plan "
            "has its own?"
        )
        if not click.confirm(question):
            return None
    with click.working():
        land_plan(click.book, read, path)
        go_to(click.book, layout.IMPORT_LOG)
        if read.draft.reviews:
            go_to_review(click.book)
    with reading(click) as project:
        result = normal_plan.check_only(project)
        write_problems(click.book, result.problems)
    return f"{check_verdict(project, result)} The Import sheet says how the plan was read."


def _questions(read: Reading) -> str:
    asked = (re.sub(r", or add --column .*", ".", str(each)) for each in read.errors)
    answer = "Nothing is imported yet. Choose under Read as on the Import sheet, then click "
    return "\n\n".join([*islice(asked, _QUESTIONS_IN_A_DIALOG), f"{answer}Read again."])
