"""Whether a column's cells are of the kind that its heading names."""

import re
from collections.abc import Callable
from itertools import pairwise

from xl_tpfgp.exchange.cells import CellError
from xl_tpfgp.exchange.spelling.choices import constraint_kind, is_as_late_as_possible, is_yes_or_no
from xl_tpfgp.exchange.spelling.durations import unit_or_its_kind
from xl_tpfgp.exchange.tables.columns.column import Column
from xl_tpfgp.exchange.tables.columns.crashing.kinds import has_figures
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, typical
from xl_tpfgp.exchange.tables.roles import LABEL, OURS, PRICES, SHORT_TIMES

_ONLY_IN_IMPORTS = {"wait_after", "not_before", "can_shorten"}  # beside ours, they are notes
_ENDS = ("start", "finish", "actual_start", "actual_finish")
_AMOUNT = re.compile(r"^(normal|crash|extra|max|optimistic|likely|pessimistic)_(time|cost|red)|_\d")


def role_that_fits(column: Column, own: bool) -> str:
    """The heading's, unless the cells are plainly something else."""
    heading = column.heading
    role, is_ours = heading.role, own and heading.rank == OURS
    if column.stated or (is_ours and role not in _ONLY_IN_IMPORTS):
        return role
    if own and role in (*_ONLY_IN_IMPORTS, "active"):
        return ""
    if heading.strange and (own or len(heading.strange) > 2) and role != "predecessors":
        return ""
    if other := _role_by_its_cells(column) or (not own and _role_in_an_import(column)):
        return other
    if _AMOUNT.search(role):
        return role if _fits_as_an_amount(column, own) else ""
    test = _TESTS.get(role) or (None if own else _TESTS_IN_IMPORTS.get(role))
    return role if test is None or not column.texts or test(column) else ""


def _role_by_its_cells(column: Column) -> str:
    role = column.heading.role
    if role.endswith("_event") and column.is_dated:
        return "start" if role == "from_event" else "finish"
    if role == "normal_time" and column.heading.rank < 2 and _is_a_list_of_codes(column):
        return "id"  # WO is no week
    return LABEL if role == "arrow" and column.mostly(str.isalnum) else ""


def _role_in_an_import(column: Column) -> str:
    heading = column.heading
    is_plain = not heading.strange  # as an unknown word may be a "non"
    if heading.role in SHORT_TIMES and is_plain and column.mostly(_is_a_worded_flag, 1):
        return "can_shorten"
    if _is_a_sum_of_money(column):
        return "crash_cost" if "crash" in heading.concepts else "normal_cost"
    is_a_title = heading.role == "summary" and column.texts and not _holds_flags(column)
    return "name" if is_a_title else ""  # as ticket systems call it


def _fits_as_an_amount(column: Column, own: bool) -> bool:
    heading = column.heading
    if heading.role in (*SHORT_TIMES, *PRICES):
        return _fits_as_crash_data(column, own)
    if heading.role == "normal_cost" and not _may_be_costs(column):
        return False
    if heading.role == "normal_time" and heading.rank < 2 and _holds_weights(column):
        return False
    if heading.role.startswith("normal_") and heading.strange and _is_sparse(column):
        return False  # a wait or a fee that a few rows have
    is_of_an_option = heading.role[-1].isdigit() and bool(column.texts)
    return column.is_numeric or heading.rank >= (OURS if is_of_an_option else 2)


def _fits_as_crash_data(column: Column, own: bool) -> bool:
    heading = column.heading
    if heading.strange and column.texts and not column.is_numeric:
        return False
    is_money_saved = heading.role == "max_reduction" and typical(column.figures) > 10 * LEAST_SUM
    return own or not is_money_saved


def _may_be_costs(column: Column) -> bool:
    heading = column.heading
    has_no_figures = bool(column.texts) and not column.mostly(re.compile(r"\d").search, 0.1)
    is_a_weight = _holds_weights(column) and "cost" not in heading.concepts  # "Peso (%)"
    is_a_balance = bool(heading.strange and column.negatives)
    return not (has_no_figures or is_a_weight or is_a_balance or column.is_a_flag)


def _holds_weights(column: Column) -> bool:
    adds_up_to_one = len(column.texts) > 3 and abs(sum(filter(None, column.figures)) - 1) < 0.03
    return column.heading.percent or column.holds_percentages or adds_up_to_one


def _is_a_sum_of_money(column: Column) -> bool:
    """A "Crash amount" may also be one of time."""
    said = column.heading.concepts - {"normal", "crash", "planned"}
    is_large = column.is_numeric and typical(column.figures) > LEAST_SUM
    is_vague = said == {"amounts"} or (
        not said and column.heading.rank == 0 and not column.heading.unit
    )
    return is_vague and not column.heading.strange and is_large


def _may_be_names(column: Column) -> bool:
    """Unlike the sums under "What it adds"."""
    is_vague = column.heading.rank < 2 and " " in column.title
    figures_or_words = re.compile(r"[\d\W]+|\D+").fullmatch
    return not (is_vague and has_figures(column) and column.mostly(figures_or_words))


def _holds_flags(column: Column) -> bool:
    return column.mostly(is_yes_or_no, 0.5)


def _is_sparse(column: Column) -> bool:
    return 2 * len(column.texts) < len(column.sample)


def _is_a_list_of_codes(column: Column) -> bool:
    figures = [each for each in column.figures if each]
    rises = len(figures) > 3 and all(a < b for a, b in pairwise(figures))
    return (
        "time" not in column.heading.concepts
        and column.index < 2
        and rises
        and figures[0] > LEAST_SUM
    )


def _is_a_constraint(text: str) -> bool:
    """And no remark on what limits the work."""
    try:
        return is_as_late_as_possible(text) or constraint_kind(text) is not None
    except CellError:
        return bool(re.search(r"\d|start|finish", text, re.IGNORECASE))


def _is_a_worded_flag(text: str) -> bool:
    return is_yes_or_no(text) and not text.isdigit() and text.lower() != "x"


_TESTS: dict[str, Callable[[Column], bool]] = {
    LABEL: lambda column: (
        not column.mostly(re.compile(r"[\d.,]+ ?(hrs?|h|hours?|days?)").fullmatch)
    ),
    "name": _may_be_names,
    "unit": lambda column: column.mostly(unit_or_its_kind),
    **dict.fromkeys(_ENDS, lambda column: not column.is_numeric or column.is_dated),
    **dict.fromkeys(("complete", "level", "lead"), lambda column: column.is_numeric),
    **dict.fromkeys(("active", "summary"), _holds_flags),
    "not_before": lambda column: column.is_dated,
    "option": lambda column: column.heading.rank > 1 or column.is_numeric,
}
_TESTS_IN_IMPORTS: dict[str, Callable[[Column], bool]] = {
    "constraint": lambda column: column.mostly(_is_a_constraint, 0.1)
}
