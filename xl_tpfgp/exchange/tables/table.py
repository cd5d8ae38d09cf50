"""The one reader of activity tables, whether they come from a paste, a text file or a sheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from xl_tpfgp.exchange.cells import Grid, sheet_prefix, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import ReadOptions
from xl_tpfgp.exchange.tables.columns import report
from xl_tpfgp.exchange.tables.columns.captions import apply_captions, odd_units_said, units_said
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.labelled import LENGTH, RESULT
from xl_tpfgp.exchange.tables.finding.main_table import (
    Candidate,
    candidates_in,
    is_a_scrap,
    own_table,
    passed_over,
)
from xl_tpfgp.exchange.tables.finding.sentences import (
    Clause,
    Sentence,
    clauses_of,
    sentences_around,
)
from xl_tpfgp.exchange.tables.finding.settings_beside import labelled_settings
from xl_tpfgp.exchange.tables.finding.strays import rows_left_below
from xl_tpfgp.exchange.tables.found_settings import use_settings
from xl_tpfgp.exchange.tables.own_results import compare_with_own_results
from xl_tpfgp.exchange.tables.roles import LINKS
from xl_tpfgp.exchange.tables.rows.activities import read_activities
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.by_looks import doubtful_rows, fill_merged_cells
from xl_tpfgp.exchange.tables.rows.conventions import conventions_of
from xl_tpfgp.exchange.tables.rows.gathering import gather_cells
from xl_tpfgp.exchange.tables.rows.ids import identify
from xl_tpfgp.exchange.tables.rows.link_lists import LinkList, link_list
from xl_tpfgp.exchange.tables.rows.remarks import unheeded_remarks
from xl_tpfgp.exchange.tables.rows.skipping import body_of
from xl_tpfgp.project.activity_checks import size_fault
from xl_tpfgp.project.calendar import Calendar
from xl_tpfgp.project.problems import error, file_error, has_errors
from xl_tpfgp.project.wording import listing, quoted

_SHEET_OF_NOTES = 16  # rows
_CELL = re.compile(r"(.*!)?([A-Za-z]{1,3}\d+)")


def read_table(grid: Grid, options: ReadOptions, stated: Mapping[str, Any]) -> Draft:
    """`stated` holds the settings that the user gave, which say how long a day or a week is."""
    draft = read_found(candidates_in([grid], options), [grid], options, stated)
    draft.cells = grid
    return draft


def read_own_table(
    grid: Grid, options: ReadOptions, stated: Mapping[str, Any], calendar: Calendar | None
) -> Draft:
    """The range that a workbook or a formula names as its activities."""
    draft = Draft(grid.where(0, 0), calendar=calendar)
    _read(draft, own_table(grid, options), options, stated)
    return draft


def read_found(
    found: Sequence[Candidate],
    grids: Sequence[Grid],
    options: ReadOptions,
    stated: Mapping[str, Any],
    listed: LinkList | None = None,
) -> Draft:
    chosen = _chosen(found, grids, options.sheet)
    draft = Draft(grids[0].where(0, 0))
    if chosen and not options.sheet:
        draft.problems += passed_over(chosen, found)
    # What stands on the sheet of another plan is about that plan.
    mine = {part.grid.sheet for part in chosen.parts} if chosen else set()
    rivals = (each for each in found if not (chosen and each.shares_a_part(chosen)))
    plans = (
        each for each in rivals if each.is_usable and not (chosen and each.is_a_mere_list(chosen))
    )
    others = {each.table.grid.sheet for each in plans} - mine
    around = [grid for grid in grids if grid.sheet in mine or not others]
    if chosen and not listed:
        tables = (each.parts[0] for each in found if each.table.grid.sheet in mine or not others)
        lists = (link_list(each.grid, each.header.row, each.header.titles) for each in tables)
        linked = chosen.columns.first(*LINKS)  # then a list adds only its types and lags
        listed = next((e for e in lists if e and (not linked or "lag" in e.columns)), None)
    _read(draft, chosen, options, stated, around, listed)
    return draft


def sheet_named(wanted: str, sheets: Sequence[str]) -> str | None:
    """By its name, or by a cell on it."""
    cell = _CELL.fullmatch(wanted)
    names = {wanted.casefold(), (cell[1] or "").casefold() if cell else None}
    named = (s for s in sheets if names & {s.casefold(), sheet_prefix(s).casefold()})
    return next(named, None)


def _chosen(
    found: Sequence[Candidate], grids: Sequence[Grid], wanted: str | None
) -> Candidate | None:
    sheet = wanted and sheet_named(wanted, [grid.sheet for grid in grids])
    on_it = [each for each in found if not sheet or each.table.grid.sheet == sheet]
    cell = _CELL.fullmatch(wanted or "")
    if cell is None or not cell[1] or (sheet or "").casefold() == (wanted or "").casefold():
        return next(iter(on_it), None)
    for each in on_it:
        if each.table.where.endswith(f"!{cell[2].upper()}"):
            return each
    places = listing([quoted(each.table.where) for each in on_it], 10, "or")
    raise file_error(wanted, f"no table begins there. Choose {places or 'another sheet'}.")


def _read(
    draft: Draft,
    found: Candidate | None,
    options: ReadOptions,
    stated: Mapping[str, Any],
    around: Sequence[Grid] = (),
    listed: LinkList | None = None,
) -> None:
    own_sheet = [each for each in around if found and each.sheet == found.table.grid.sheet]
    if found:
        draft.source = found.table.grid.where(max(found.table.header.row, 0), 0)
        for part, sheet in product(found.parts, around):
            if part.grid.sheet == sheet.sheet:
                draft.problems += apply_captions(found.columns, part, sheet)
        draft.reviews = report.reviews(found.columns)
        draft.problems += [*found.columns.problems, *report.questions(found.columns)]
    if found is None or not (found.has_times or any(each.asked for each in draft.reviews)):
        named = found and found.columns.index and found.table.header.row >= 0
        message = (
            f"{'no column holds durations' if named else 'no header row was found'}. Head the "
            "columns ID, Name, Predecessors, Normal time, Crash time, Normal cost and Crash cost, "
            f"or say which is which {report.HOW_TO_OVERRULE}."
        )
        draft.problems.append(error(draft.source, message))
    if found is None or has_errors(draft.problems):
        return
    draft.problems += [*found.table.problems, *report.remarks(found.columns)]
    body = body_of(found.table.grid, found.columns, draft.problems)
    texts = map(text_of, body.cells("predecessors", "successors"))
    links = sum(text.count(",") + text.count(";") for text in texts)
    if too_many := size_fault(draft.source, len(body.lines), links):
        draft.problems.append(too_many)
        return
    fill_merged_cells(body, around)
    draft.problems += gather_cells(body)
    draft.problems += identify(body)
    sentences = [each for sheet in own_sheet for each in _sentences(sheet, body, found.parts)]
    clauses = list(clauses_of(sentences))
    elsewhere = _clauses_on_notes([each for each in around if each.sheet != body.grid.sheet])
    settings = labelled_settings(around, body.places(), [*clauses, *elsewhere]) if around else []
    plain = [each for each in settings if each.field not in (LENGTH, RESULT)]
    units = [each.heading.unit for each in plain if each.heading.unit]
    units = units or list(units_said(clauses, found.columns))
    draft.problems += odd_units_said(sentences, found.columns) if not units else ()
    conventions = conventions_of(draft, body, options, stated, units, around)
    read_activities(draft, body, conventions, listed, sentences, around)
    draft.problems += doubtful_rows(body, around)
    if not found.columns.own:
        heeded = [each.label for each in plain]
        rest = [each for each in sentences if not any(label in each.text for label in heeded)]
        draft.problems += unheeded_remarks(draft.activities, body, around, rest)
    if any(is_a_scrap(found, sheet, len(draft.activities)) for sheet in own_sheet):
        message = "only the end of the table was recognised. Give each column a heading in one row."
        draft.problems.append(error(draft.source, message))
    scale = max((c.heading.scale for c in found.columns.all if "cost" in c.role), default=1.0)
    use_settings(draft, settings, conventions, scale)
    if not found.columns.own:
        compare_with_own_results(draft, body, settings, conventions.durations)
    draft.problems += list(rows_left_below(found.parts, around, draft.problems))


def _clauses_on_notes(sheets: Sequence[Grid]) -> Iterator[Clause]:
    for sheet in (each for each in sheets if len(each.rows) < _SHEET_OF_NOTES):
        yield from clauses_of(sentences_around(sheet, (), 0, 0, 0))


def _sentences(sheet: Grid, body: Body, parts: Sequence[Table]) -> list[Sentence]:
    work = {line.number for line in body.lines if body.filled(line) > 1}
    header = body.columns.header
    top = max(header.top, 0) if header.row >= 0 else min(work, default=0)
    if body.grid.place and sheet.where(top, 0) != body.grid.where(top, 0):  # its rows are columns
        return sentences_around(sheet, (), 0, 0, 0)
    end = max(work, default=top)
    last = max(
        [end, *(len(each.grid.rows) for each in parts[1:] if each.grid.sheet == sheet.sheet)]
    )
    return sentences_around(sheet, {*work, *range(top, header.row + 1)}, top, end, last)
