"""Reads no more of somebody's workbook than the sheets that hold the plan."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from xl_tpfgp.exchange.cells import Grid
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.options import ReadOptions
from xl_tpfgp.exchange.tables.finding.main_table import candidates_in
from xl_tpfgp.exchange.tables.rows.link_lists import link_sheet
from xl_tpfgp.exchange.tables.table import read_found, sheet_named
from xl_tpfgp.project.problems import file_error
from xl_tpfgp.project.wording import listing, quoted

_TOP_ROWS = 300


def read_sheets(
    source: str,
    sheets: Sequence[str],
    grid_of: Callable[[str, int | None], Grid],
    options: ReadOptions,
    stated: Mapping[str, Any],
) -> Draft:
    """`grid_of` gives a sheet's cells, all or only its first rows."""
    if not sheets:
        raise file_error(source, "the workbook has no worksheet. Choose another file.")
    wanted = options.sheet and sheet_named(options.sheet, sheets)
    if options.sheet and not wanted:
        choices = listing([quoted(sheet) for sheet in sheets], 30, "or")
        raise file_error(source, f"there is no sheet {quoted(options.sheet)}. Choose {choices}.")
    order = sorted(sheets, key=lambda sheet: sheet != wanted)
    tops = {sheet: grid_of(sheet, _TOP_ROWS) for sheet in order}
    lists = (sheet for sheet in order[1:] if len(tops[sheet].rows) > 1 and link_sheet(tops[sheet]))
    listed = link_sheet(grid_of(apart, None)) if (apart := next(lists, None)) else None
    grids = {sheet: top for sheet, top in tops.items() if sheet != apart}

    found = candidates_in(list(grids.values()), options)
    leading = [each for each in found if not wanted or each.table.grid.sheet == wanted][:1]
    needed = {part.grid.sheet for each in leading for part in each.parts} or {next(iter(grids))}
    # Of a long table only the top was seen, in which another's IDs may all be missing.
    long = {sheet for sheet, top in grids.items() if len(top.rows) > _TOP_ROWS - 20}
    headers = [each.table.header.titles for each in leading]
    related = (each for each in found if not each.is_usable or each.table.header.titles in headers)
    needed |= {each.table.grid.sheet for each in related} & long
    whole = {sheet: grid_of(sheet, None) for sheet in needed}
    if any(len(whole[sheet].rows) > len(grids[sheet].rows) for sheet in needed):
        grids |= whole
        found = candidates_in(list(grids.values()), options)
    return read_found(found, list(grids.values()), options, stated, listed)
