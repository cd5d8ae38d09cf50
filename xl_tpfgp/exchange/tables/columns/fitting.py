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

_ONLY_IN_IMPORTS = {"wait_after", "not_before", "can_shorten", "active"}  # beside ours, notes


def role_that_fits(column: Column, own: bool) -> str:
    """The heading's, unless the cells are plainly something else."""
    heading = column.heading
    role = heading.role
    is_ours = heading.rank == OURS and role == "active"
    if own and role in _ONLY_IN_IMPORTS and not (column.stated or is_ours):
        return ""
    if column.stated or (own and heading.rank == OURS):
        return role
    if heading.strange and (own or len(heading.strange) > 2) and role != "predecessors":
        return ""
    if role.endswith("_event") and column.is_dated:
        return "start" if role == "from_event" else "finish"
    if role in SHORT_TIMES and not own and column.mostly(_is_a_worded_flag, 1):
        return "can_shorten" * (not heading.strange)  # which may be a "non"
    if not own and _is_a_sum_of_money(column):
        return "crash_cost" if "crash" in heading.concepts else "normal_cost"
    if role == "summary" and not own and column.texts and not _TESTS[role](column):
        return "name"  # as ticket systems call it
    if (
        role == "name" and heading.rank < 2 and " " in column.title and _holds_amounts(column)
    ):  # "What it adds"
        return ""
    if (
        role == "constraint"
        and not own
        and column.texts
        and not column.mostly(_is_a_constraint, 0.1)
    ):
        return ""
    if role == "normal_time" and heading.rank < 2 and _is_a_list_of_codes(column):  # WO is no week
        return "id"
    if role == "unit":
        return role if column.mostly(unit_or_its_kind) else ""
    if role == "arrow" and column.mostly(str.isalnum):
        return LABEL
    if role == "normal_cost" and column.texts and not column.mostly(re.compile(r"\d").search, 0.1):
        return ""
    if role in ("normal_time", "normal_cost") and heading.strange and _is_sparse(column):
        return ""  # a wait or a fee that a few rows have
    if (
        role == "normal_cost"
        and heading.strange
        and any((each or 0) < 0 for each in column.figures)
    ):
        return ""
    if role == "max_reduction" and not own and typical(column.figures) > 10 * LEAST_SUM:
        return ""  # money that is saved
    is_a_share = heading.percent or column.mostly(lambda text: text.endswith("%"))
    is_a_weight = is_a_share and "cost" not in heading.concepts  # "Peso (%)"
    if role == "normal_cost" and (column.is_a_flag or is_a_weight):
        return ""
    if role[-1:].isdigit() and column.texts and not column.is_numeric and heading.rank < OURS:
        return ""
    if re.search(r"_\d|^(opt|pess|likely)", role) or (role[:7] == "normal_" and heading.rank < 2):
        return role if column.is_numeric or heading.rank > 1 else ""
    if role in (*SHORT_TIMES, *PRICES) and heading.strange and column.texts:
        return role if column.is_numeric else ""
    test = _TESTS.get(role)
    return role if test is None or not column.texts or test(column) else ""


def _is_a_sum_of_money(column: Column) -> bool:
    """A "Crash amount" may also be one of time."""
    said = column.heading.concepts - {"normal", "crash", "planned"}
    is_large = column.is_numeric and typical(column.figures) > LEAST_SUM
    is_vague = said == {"amounts"} or (
        not said and column.heading.rank == 0 and not column.heading.unit
    )
    return is_vague and not column.heading.strange and is_large


def _holds_amounts(column: Column) -> bool:
    return has_figures(column) and column.mostly(re.compile(r"[\d\W]+|\D+").fullmatch)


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
    **dict.fromkeys(("start", "finish"), lambda column: not column.is_numeric or column.is_dated),
    **dict.fromkeys(("actual_start", "actual_finish"), lambda c: not c.is_numeric or c.is_dated),
    **dict.fromkeys(("complete", "level", "lead"), lambda column: column.is_numeric),
    **dict.fromkeys(("active", "summary"), lambda column: column.mostly(is_yes_or_no, 0.5)),
    "not_before": lambda column: column.is_dated,
    "option": lambda column: column.heading.rank > 1 or column.is_numeric,
}
