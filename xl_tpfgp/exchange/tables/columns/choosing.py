"""Settles which column plays which role."""

import operator
import re
from collections import defaultdict

from xl_tpfgp.exchange.cells import at, is_empty, text_of
from xl_tpfgp.exchange.options import ReadOptions
from xl_tpfgp.exchange.tables.columns.by_content import fill_gaps
from xl_tpfgp.exchange.tables.columns.column import Column, Columns, is_date
from xl_tpfgp.exchange.tables.columns.cost_parts import find_the_only_sum
from xl_tpfgp.exchange.tables.columns.crashing.by_shape import find_by_shape
from xl_tpfgp.exchange.tables.columns.crashing.by_slope import find_by_slope
from xl_tpfgp.exchange.tables.columns.crashing.levels import find_levels
from xl_tpfgp.exchange.tables.columns.crashing.missing_half import question_the_missing_half
from xl_tpfgp.exchange.tables.columns.crashing.relations import weigh_crash_data
from xl_tpfgp.exchange.tables.columns.crashing.running_costs import settle_running_costs
from xl_tpfgp.exchange.tables.columns.figures import holds
from xl_tpfgp.exchange.tables.columns.fitting import role_that_fits
from xl_tpfgp.exchange.tables.columns.keys import find_keys, find_the_names, is_no_key, settle_keys
from xl_tpfgp.exchange.tables.columns.link_columns import settle_links
from xl_tpfgp.exchange.tables.columns.neighbours import complete_headings
from xl_tpfgp.exchange.tables.columns.opt_in import leave_out_notes
from xl_tpfgp.exchange.tables.columns.option_rows import find_option_column
from xl_tpfgp.exchange.tables.columns.qualifiers import heed_qualifiers
from xl_tpfgp.exchange.tables.columns.rival_times import question_the_guessed_time
from xl_tpfgp.exchange.tables.columns.sampling import is_a_total, sample_of
from xl_tpfgp.exchange.tables.columns.stated import apply_stated
from xl_tpfgp.exchange.tables.columns.symbols import read_symbols
from xl_tpfgp.exchange.tables.columns.three_estimates import find_lettered_estimates
from xl_tpfgp.exchange.tables.columns.unread import question_unread
from xl_tpfgp.exchange.tables.columns.worked_out import pass_over_variances
from xl_tpfgp.exchange.tables.columns.worked_schedule import pass_over_symbols
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.heading_rules import MONEY
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import KEYS, LABEL, OURS, PRICES, SHORT_TIMES, TIMES, title_of
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_SEVERAL = {"predecessors", "successors", "link_type", "lag", "lead", *SHORT_TIMES, *PRICES}
_LAST_ROWS = 5
_MUST_BE_ONE = re.compile(r"time|cost|duration|^id$|event")


def choose_columns(table: Table, options: ReadOptions, in_workbook: bool = False) -> Columns:
    columns = Columns(table.grid, table.header, _columns_of(table))
    ours = {each.heading.role for each in columns.all if each.heading.rank == OURS}
    columns.own = in_workbook and bool(ours & {"normal_time", "duration_1"})
    columns.template = columns.own and options.defined.template and "parent" in ours
    columns.problems += apply_stated(columns, options.columns)

    for column in columns.all:
        if column.heading.role == "known_predecessors":
            column.heading, column.only_known = column.heading._replace(role="predecessors"), True
    if not columns.own:
        read_symbols(columns)
        complete_headings(columns)
        find_lettered_estimates(columns)
        pass_over_variances(columns)
    _by_headings(columns)
    if not columns.own:
        pass_over_symbols(columns)
    if not columns.template:
        leave_out_notes(columns, table.body, options.defined)
    settle_keys(columns)
    find_keys(columns)
    settle_links(columns, table.body)
    if not columns.own:
        find_by_slope(columns)
        fill_gaps(columns)
        find_option_column(columns)
        find_levels(columns)
        find_by_shape(columns)
        question_the_guessed_time(columns)
        question_the_missing_half(columns)
        find_the_only_sum(columns)
        find_the_names(columns)
        heed_qualifiers(columns)
    settle_running_costs(columns)
    weigh_crash_data(columns)
    for column in columns.all:
        if column.is_a_guess and not column.role:
            column.doubt = ""
    question_unread(columns)
    _doubt_strange_measures(columns)
    _question_logs(columns)
    if cost := columns.first("normal_cost"):
        cost.addends = columns.read_as("normal_cost")[1:]
    for column in columns.all:
        for part in column.addends:
            part.role = column.role
    short, price = columns.first(*SHORT_TIMES), columns.first(*PRICES)
    for faster, dearer in columns.measures if short and price else ():
        faster.role, dearer.role = (each.role if each else "" for each in (short, price))
    columns.index = {each.role: each.index for each in reversed(columns.all) if each.role}
    return columns


def _doubt_strange_measures(columns: Columns) -> None:
    """A word in brackets that the costs share, or the times, is a scale or a unit."""
    for kind, taken in (("cost", "as written"), ("time|reduction", "without a unit")):
        group = [each for each in columns.all if re.search(kind, each.role)]
        known = any(c.heading.scale != 1 if kind == "cost" else c.heading.unit for c in group)
        asides = [set(each.heading.strange_aside) for each in group if each.heading.strange_aside]
        shared = set.intersection(*asides) if asides else set()
        shared = {word for word in shared if len(word) > 2 or len(asides) > 1}
        if shared and not known and (len(asides) > 1 or len(group) == 1) and not group[0].stated:
            doubt = (
                f"has {quoted(min(shared))} in brackets, which is not known, and is read {taken}"
            )
            group[0].doubt = group[0].doubt or doubt


def _question_logs(columns: Columns) -> None:
    """Under "Actual finish" people also write "not yet" and "stuck on the permit"."""
    for column in columns.read_as("actual_start", "actual_finish") if not columns.own else ():
        if column.texts and not column.mostly(lambda text: is_date(text) or text == "FALSE", 0.7):
            column.ask("holds other things than dates", "", column.role)


def _columns_of(table: Table) -> list[Column]:
    body, titles = [row for row in table.body if row], table.header.titles
    width = min(max(len(titles), *map(len, body), 0), MAX_TABLE_COLUMNS)
    sample, columns = sample_of(body, width), []
    times = table.header.columns(*TIMES)[:1]
    untimed = (row for row in body[-_LAST_ROWS:] if times and is_empty(at(row, times[0])))
    totals = [*filter(is_a_total, body[-_LAST_ROWS:]), *untimed]
    for index in range(width):
        title = text_of(at(titles, index))
        filled = not all(is_empty(at(row, index)) for row in body)
        letter = re.sub(r".*!|\d+$", "", table.grid.where(max(table.header.row, 0), index))
        cells, sums = ([at(row, index) for row in rows] for rows in (sample, totals))
        columns.append(Column(index, title, letter, read_heading(title), cells, filled, sums))
    return columns


def _by_headings(columns: Columns) -> None:
    rivals = defaultdict(list)
    taken = {column.role for column in columns.all}
    for column in (each for each in columns.all if not (each.role or each.explained)):
        role = "" if is_no_key(column, columns) else role_that_fits(column, columns.own)
        if role not in taken and role and (column.filled or role.endswith("_event")):
            rivals[role].append(column)
    if len(labels := rivals[LABEL]) > 1 and not any(rivals[key] for key in ("id", "name", "wbs")):
        code, *_, words = sorted(labels, key=lambda each: sum(map(len, each.texts)))
        are_codes = len(set(code.texts)) >= max(0.8 * len(code.texts), 0.5 * len(code.sample))
        if are_codes and not (code.stated or words.stated):
            rivals |= {LABEL: [], "id": [code], "name": [words]}
    for role, claims in rivals.items():
        if stated := [column for column in claims if column.stated]:
            for column in stated if role in (*_SEVERAL, "normal_cost") else stated[-1:]:
                column.role = role
            claims = [] if role not in ("predecessors", "link_type", "lag") else claims
        for column in claims if role in _SEVERAL else _best(claims, role, columns):
            column.role = role
    for column in columns.all:
        vague = column.heading.strange and column.role not in (*KEYS, "predecessors")
        is_a_mere_sum = column.role == "normal_cost" and column.heading.role == "normal_time"
        if column.role and (column.heading.misspelt or vague or is_a_mere_sum):
            column.guess(column.role)
            if vague and _MUST_BE_ONE.search(column.role):  # it may be a unit or a scale
                column.doubt += f", without the word {quoted(column.heading.strange[-1])}"
    time, left = columns.first("normal_time"), columns.first("remaining_time")
    if time and left and _is_a_duration_in_days(time) and _is_an_estimate_in_hours(left):
        _days_beside_hours(time, left)
    _settle_events(columns)


def _best(claims: list[Column], role: str, columns: Columns) -> list[Column]:
    """Of several with one role. Equals that differ are a question, if it matters."""
    is_amount = bool(re.search("time|cost|duration", role))

    # Of what has been spent so far, much is 0.
    filled = {c: len(c.nonzero_rows if role == "normal_cost" else c.texts) for c in claims}
    longest = max(filled.values(), default=0)

    def merit(column: Column) -> tuple[bool, bool, bool, float, bool]:
        heading, fits = column.heading, not is_amount or column.is_numeric
        is_normal = "normal" in heading.concepts
        is_usual = "means" not in heading.concepts
        is_long = filled[column] > 0.7 * longest
        fits &= not role.startswith("normal_") or is_long or is_normal
        is_plain = not heading.strange or (is_normal and len(heading.strange) == 1)
        return fits, is_plain, is_usual, heading.rank + is_normal / 2, is_long

    ranked = sorted(claims, key=merit, reverse=True)
    days = next(filter(_is_a_duration_in_days, ranked), None) if role == "normal_time" else None
    if days and _is_an_estimate_in_hours(ranked[0]):
        return _days_beside_hours(ranked[0], days)
    for other in ranked[1:]:
        are_bare_units = not any("time" in each.heading.concepts for each in (ranked[0], other))
        is_effort = are_bare_units and ranked[0].heading.unit == TimeUnit.HOURS
        if _says_the_same(ranked[0], other) and not (
            is_effort and merit(other) == merit(ranked[0])
        ):
            other.pass_over()
        elif merit(other) == merit(ranked[0]) and _MUST_BE_ONE.search(role):
            if role == "id":
                continue  # the links will tell
            units = {ranked[0].heading.unit, other.heading.unit}
            if role == "normal_time" and units == {TimeUnit.HOURS, TimeUnit.DAYS}:
                return _days_beside_hours(ranked[0], other)
            short = {"normal_time": ("crash_time",), "normal_cost": ("crash_cost",)}.get(role, ())
            question = f"and {ranked[0].called} could both be the {title_of(role).lower()}"
            is_shorter = role == "normal_time" and holds(
                operator.le, other.figures, ranked[0].figures, share=1
            )
            is_priced = any(each.heading.concepts & MONEY for each in columns.all)
            is_a_twin = (is_shorter and is_priced) or other.title == ranked[0].title
            other.ask(question, *(*short, "", role) if is_a_twin else ("", role, *short))
    return ranked[:1]


def _is_a_duration_in_days(column: Column) -> bool:
    said = column.heading
    is_plain = "time" in said.concepts and not said.strange and column.is_numeric
    return is_plain and said.unit == TimeUnit.DAYS


def _is_an_estimate_in_hours(column: Column) -> bool:
    said = column.heading
    return said.unit == TimeUnit.HOURS and "time" not in said.concepts and not column.stated


def _days_beside_hours(*both: Column) -> list[Column]:
    days, hours = sorted(both, key=lambda each: each.heading.unit == TimeUnit.HOURS)
    hours.pass_over()
    hours.doubt = f"is taken for effort beside {days.called}, and is not read"
    return [days]


def _says_the_same(one: Column, other: Column) -> bool:
    """Also in another unit or currency."""
    pairs = [(a, b) for a, b in zip(one.figures, other.figures, strict=True) if a and b]
    ratios = [b / a for a, b in pairs]
    measures = {(each.heading.unit, each.heading.scale) for each in (one, other)}
    converted = len(measures) > 1 and bool(ratios) and max(ratios) < 1.02 * min(ratios)
    blank_alike = [not each for each in one.figures] == [not each for each in other.figures]
    is_a_copy = len(pairs) > 3 and set(ratios) == {1} and one.heading.role == "normal_time"
    return one.texts == other.texts or is_a_copy or (converted and (blank_alike or len(ratios) > 3))


def _settle_events(columns: Columns) -> None:
    tail, head = columns.first("from_event"), columns.first("to_event")
    after = columns.all[tail.index + 1 : tail.index + 2] if tail and not head else []
    if after and not after[0].role and not after[0].stated and len(after[0].title) < 3:
        head, after[0].role = after[0], "to_event"
    for column in (tail, head):
        if column and not (tail and head and column.filled):
            column.role = ""
