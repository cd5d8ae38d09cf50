"""Which of the tables in a file holds the plan."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Grid, at, filled_count, is_figure, text_of
from xl_tpfgp.exchange.options import ReadOptions, how_to_state
from xl_tpfgp.exchange.tables.columns.choosing import choose_columns
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.exchange.tables.finding.across import tables_across
from xl_tpfgp.exchange.tables.finding.bar_grid import without_bar_grid
from xl_tpfgp.exchange.tables.finding.extents import Table, matrix_in, tables_in, unnamed_table
from xl_tpfgp.exchange.tables.finding.header_rows import Header, headers_in
from xl_tpfgp.exchange.tables.finding.joining import joined
from xl_tpfgp.exchange.tables.finding.matching import has_other_times, is_about_the_same
from xl_tpfgp.exchange.tables.finding.offers_by_shape import lists_shaped_like_offers
from xl_tpfgp.exchange.tables.finding.reshaping import in_plain_columns
from xl_tpfgp.exchange.tables.finding.table_titles import as_its_title_says
from xl_tpfgp.exchange.tables.heading_rules import SPEED
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, PRICES, SHORT_TIMES, TIMES
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_among
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.wording import listing, quoted

_MOST_TABLES = 40


class Candidate(NamedTuple):
    """`table` is made of `parts`, the first of which leads."""

    table: Table
    columns: Columns
    parts: list[Table]

    @property
    def is_usable(self) -> bool:
        roles = self.columns.index.keys()
        dated = roles >= {"start", "finish"} and bool(roles & {"id", "name"})
        return len(roles) > 1 and (dated or bool(roles & TIMES))

    def shares_a_part(self, other: "Candidate") -> bool:
        return any(ours is theirs for ours in self.parts for theirs in other.parts)

    def is_a_mere_list(self, plan: "Candidate") -> bool:
        """Such as two scenarios with their durations, beside a plan that has links."""
        is_short = len(self.table.body) < len(plan.table.body) / 2
        return is_short and bool(plan.columns.first(*LINKS)) and not self.columns.first(*LINKS)

    @property
    def has_times(self) -> bool:
        """Or at least a column for them, as a table that is not yet filled in has."""
        blank = (each for each in self.columns.all if not each.filled)
        return self.is_usable or any(each.heading.role in TIMES for each in blank)

    @property
    def merit(self) -> tuple[int, ...]:
        roles = self.columns.index.keys()
        linked = bool(roles & LINKS)
        timed = self.is_usable or (linked and self._asks_for_times)
        has = (bool(roles & set(group)) for group in (SHORT_TIMES, PRICES, ("normal_cost",)))
        rows = len(self.columns.all[0].sample) if self.columns.all else 0
        size = (0, 0) if linked else (len(roles), rows)
        return (
            timed and rows > 0,
            linked,
            sum(has) + 2 * self._has_options,
            rows > 2,
            self.is_usable,
            self.table.header.row >= 0,
            *size,
        )

    @property
    def _has_options(self) -> bool:
        """In columns, or in rows under an activity's first."""
        key = self.columns.first("id", "name")
        in_rows = (
            key and self.columns.first("option") and len(set(key.texts)) < 0.8 * len(key.sample)
        )
        return bool(in_rows or self.columns.first("duration_2")) and not self.columns.first(
            *SHORT_TIMES
        )

    @property
    def _asks_for_times(self) -> bool:
        named = self.columns.first("id", "name")  # bare arrows may be the links of another table
        return bool(named) and self.columns.asks_for("normal_time")


def candidates_in(grids: Sequence[Grid], options: ReadOptions) -> list[Candidate]:
    """The best first, and of equals the one that comes first in the file."""
    sheets = [without_bar_grid(grid) for grid in grids if not _is_a_solver_report(grid)]
    grids = [each.grid for each in sheets]
    cut_out = [
        (replace(table, problems=[*table.problems, told]) if told else table, grid)
        for grid, told in sheets
        for table in tables_in(grid, options.columns)
    ]
    first = next((table for table, _ in cut_out if table.header.columns(*TIMES)), None)
    tables = [
        as_its_title_says(table, grid) if first and _is_a_further_one(table, first) else table
        for table, grid in cut_out
    ]
    across = [table for grid in grids for table in tables_across(grid, options.columns)]
    found = _weighed([*tables, *across], options)
    if not any(each.merit[:2] == (True, True) for each in found):
        with_a_plan = {each.table.grid.sheet for each in found if each.merit[0] and each.is_usable}
        bare = (unnamed_table(grid) for grid in grids if grid.sheet not in with_a_plan)
        if unnamed := list(filter(None, (*map(matrix_in, grids), *bare))):
            found = _weighed([*tables, *across, *unnamed], options)
    found.sort(key=lambda each: (each.merit, not _is_an_example(each.table)), reverse=True)
    return [*(_with_unheaded_offers(best, grids, options) for best in found[:1]), *found[1:]]


def _with_unheaded_offers(
    plan: Candidate, grids: Sequence[Grid], options: ReadOptions
) -> Candidate:
    """Where it has no crash data, and such a list's columns then look like them."""
    if plan.columns.has_crash_data or plan.parts[1:]:
        return plan
    for offers in lists_shaped_like_offers(plan.table, plan.columns, grids):
        whole, parts = joined(plan.table, [in_plain_columns(offers)])
        columns = choose_columns(whole, options) if parts else plan.columns
        added = columns.all[len(plan.columns.all) :]
        if any(each.stated for each in added) or (
            columns.has_crash_data and _speaks_of_speed(offers)
        ):
            return Candidate(whole, columns, [*plan.parts, *parts])
        if columns.has_crash_data:
            flag = how_to_state("column", '"Their heading=Greatest reduction"')
            message = f"This table is not read. If it holds offers to speed up, say so {flag}."
            problems = [*plan.table.problems, warning(offers.where, message)]
            return plan._replace(table=replace(plan.table, problems=problems))
    return plan


def _speaks_of_speed(table: Table) -> bool:
    words = " ".join([table.grid.sheet, *table.header.titles])
    return not SPEED.isdisjoint(concepts_among(words))


def own_table(grid: Grid, options: ReadOptions) -> Candidate | None:
    """All of a named range, under its own header or one that was pasted below that."""
    top = replace(grid, rows=grid.rows[:100])
    headers = headers_in(top, options.columns, while_blank=True)
    tables = [Table(grid, _from_the_left(header)) for header in reversed(headers)]
    found = []
    for table in (*tables, None):
        if whole := table or unnamed_table(grid):
            plain = in_plain_columns(whole)
            found.append(Candidate(plain, choose_columns(plain, options, True), [whole]))
            if found[-1].has_times:
                return found[-1]
    return next(iter(found), None)


def is_a_scrap(chosen: Candidate, sheet: Grid, activities: int) -> bool:
    """Whether a row or two were read, and far more rows of figures right beside them were not."""
    top, end = chosen.table.header.top, len(chosen.table.grid.rows)
    around = (*sheet.rows[max(top - 8, 0) : max(top, 0)], *sheet.rows[end : end + 8])
    widths = [filled_count(row) for row in around if any(map(is_figure, row))]
    like_ours = filled_count(sheet.rows[min(end, len(sheet.rows)) - 1])
    return activities < 3 <= like_ours and widths.count(like_ours) > 4


def passed_over(chosen: Candidate, others: Sequence[Candidate]) -> Iterator[Problem]:
    """Other tables that could be the plan, or hold the crash data that it lacks."""
    for each in (each for each in others if _may_hold_crash_data(each, chosen)):
        message = "This table is not read. If it holds crash data, put those beside the plan's"
        yield warning(each.table.where, f"{message} rows, as Crash time and Crash cost.")
    rivals = [
        each
        for each in others
        if each.is_usable and each.merit[0] and len(each.columns.all[0].sample) > 1
        if not each.shares_a_part(chosen)
        if each.table.where != chosen.table.where
        if each.merit[1] or each.table.header.columns(*KEYS)
    ]
    if not rivals:
        return
    places = [quoted(each.table.where) for each in rivals]
    message = (
        f"This table is read. To read the one at {listing(places, 5, 'or')} instead, name that "
        f"cell or its sheet {how_to_state('sheet', 'NAME')}."
    )
    as_good = any(
        each.merit[:3] == chosen.merit[:3]
        or (each.merit[1] and not is_about_the_same(chosen.table, each.table))
        for each in rivals
    )
    yield (warning if as_good else note)(chosen.table.where, message)


def _may_hold_crash_data(other: Candidate, plan: Candidate) -> bool:
    own = other.parts[0]
    if any(own.where == part.where for part in plan.parts):
        return False
    if own.lists_offers and any(map(is_figure, chain.from_iterable(own.body[:5]))):
        return not _has_all_its_crash_data(plan)
    if plan.columns.first(*SHORT_TIMES, "duration_1", "option"):
        return False
    has_more = other.columns.first(*SHORT_TIMES) or has_other_times(plan.table, other.table)
    return bool(has_more) and not (other.merit[1] or other.shares_a_part(plan))


def _has_all_its_crash_data(plan: Candidate) -> bool:
    """A list of cuts beside it is then a solution, and no offer."""
    short = plan.columns.first(*SHORT_TIMES)
    is_complete = short is not None and len(short.texts) > 0.7 * len(short.sample)
    return is_complete and len(plan.parts) == 1


def _is_a_solver_report(sheet: Grid) -> bool:
    return any(re.match(r"Microsoft Excel \d", text_of(at(row, 0))) for row in sheet.rows[:1])


def _is_an_example(table: Table) -> bool:
    return any(cell_says("example", word) for word in table.grid.sheet.split())


def _is_a_further_one(table: Table, first: Table) -> bool:
    """Beside the first table with times, and about the same work."""
    return first is not table and has_other_times(first, table)


def _weighed(tables: list[Table], options: ReadOptions) -> list[Candidate]:
    tables = [in_plain_columns(table) for table in tables[:_MOST_TABLES]]
    found = []
    for table in tables:
        near_first = sorted(tables, key=lambda other: other.grid.sheet != table.grid.sheet)
        whole, parts = joined(table, [other for other in near_first if other is not table])
        found.append(Candidate(whole, choose_columns(whole, options), [table, *parts]))
    return found


def _from_the_left(header: Header) -> Header:
    return header._replace(titles=[""] * header.left + header.titles, left=0)
