"""Which columns hold the IDs and the names."""

import operator
import re
from itertools import pairwise

from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import holds
from xl_tpfgp.exchange.tables.roles import LABEL, LINKS, OURS, TIMES

_CODE = re.compile(r"[^\s,;]{1,2}|[A-Z]{3}|(?=\S*\d)[^\s;]{1,12}")
_WORDS = re.compile(r"[^\W\d_]{3}|[^\x00-\u2fff]")
_FIRST_COLUMNS = 5
_KEYS = ("id", "name", "wbs")


def is_no_key(column: Column, columns: Columns) -> bool:
    """As "Tasks" beside each phase, SL as the slack and "Feature ID" are none: they repeat, and
    one of the first columns does not."""
    heading, first = column.heading, columns.leftmost
    if heading.role not in ("id", LABEL) or heading.rank >= OURS or not first or first is column:
        return False
    if any(each.heading.role == "option" for each in columns.all):
        return False
    if heading.strange and any(0 < (each or 0) < 1 for each in column.figures):  # "Random #"
        return True
    if heading.rank < 2 and column.index > _FIRST_COLUMNS and len(column.texts) < len(first.texts):
        return True  # the number of an order, which some rows have
    is_weak = column.is_numeric or heading.strange  # any other may only have a slip or two
    repeats = len(set(column.texts)) < len(column.texts) * (1 if is_weak else 0.5)
    earlier = columns.all[first.index : column.index][:2]
    return repeats and any(
        len(set(c.texts)) > 0.9 * max(len(c.texts), len(column.texts)) for c in earlier
    )


def settle_keys(columns: Columns) -> None:
    """A label beside IDs holds names, and beside names IDs. Alone, the predecessors will tell."""
    if (uid := columns.first("uid")) and not columns.first("id") and not columns.template:
        uid.role, uid.heading = "id", uid.heading._replace(rank=1)
    label, id_, name = (columns.first(role) for role in (LABEL, "id", "name"))
    if label and name and label.heading.strange and not label.stated:
        label.role, label = "", None
    if label is None:
        return
    if id_ and name:
        is_row_number = id_.heading.rank == 1 and len(set(label.texts)) == len(label.texts)
        wordy = name.heading.rank == 1 and not label.mostly(lambda text: len(text) < 7, 0.5)
        loser = name if wordy else id_ if is_row_number else label
        label.role, loser.role = loser.role, ""
    else:
        label.role = "id" if name else "name"


def find_keys(columns: Columns) -> None:
    """IDs and names, which stand at the left, or the events of a bare list of arrows."""
    if columns.own or columns.first("from_event", "arrow"):
        return
    _pass_over_phase_names(columns)
    headless = columns.header.row < 0
    if headless and are_arrows([*columns.free, *columns.read_as(*TIMES)]):
        tail, head = columns.free[:2]
        tail.role, head.role = "from_event", "to_event"
        return
    for column in columns.free:
        if column.mostly(re.compile(r".*(auto|manu[ae]l).*", re.IGNORECASE).fullmatch):
            column.role = "mode"
    for column in [each for each in columns.all if each.filled and each.role != "mode"][:2]:
        distinct = len(set(column.texts)) >= 0.8 * len(column.sample)
        said = column.heading.concepts - {"other", "number", "phase", "activity", "critical"}
        if column not in columns.free or not distinct or column.is_dated or said:
            continue
        if (ids := columns.first("id")) and column.texts == ids.texts:
            column.pass_over()
        if ids and column.mostly(set(ids.texts).__contains__, 0.5):
            continue  # links
        is_code = column.mostly(_CODE.fullmatch, 0.7) and not columns.first(*_KEYS)
        is_code |= "phase" in column.heading.concepts and column.is_numeric and not ids
        if is_code and (not column.is_numeric or _counts_up(column)):
            column.role = "id"
        elif (
            (not column.is_numeric or _are_numbered_names(column))
            and not columns.first("name")
            and (
                column.mostly(_WORDS.search)
                or (headless and None not in column.sample and "" not in column.sample)
            )
        ):
            column.role = "name"


def find_the_names(columns: Columns) -> None:
    """Beside bare codes, the first column that has other words in each row of work."""
    time, name = columns.first(*TIMES), columns.first("name")
    if time is None or not columns.first("id", "name") or (name and name.stated):
        return
    work = sum(each is not None for each in time.figures)
    holds_codes = name and not columns.first("id") and name.mostly(_CODE.fullmatch)
    is_a_remark = name and columns.first("id") and len(name.texts) < 0.7 * work
    if name and not (holds_codes or is_a_remark):
        return
    for column in (each for each in columns.free if each.index < min(time.index, _FIRST_COLUMNS)):
        is_wordy = column.mostly(_WORDS.search) and not (column.is_numeric or column.is_dated)
        is_a_label = not (column.question or column.heading.concepts & {"other", "before", "next"})
        if is_wordy and is_a_label and len(set(column.texts)) > 0.8 * work:
            if name:
                name.role = "id" if holds_codes else ""
            column.role = "name"
            return


def _pass_over_phase_names(columns: Columns) -> None:
    """They stand in a few rows only, and the names of the work in the next column."""
    name = columns.first("name")
    if name is None or name.stated or name.heading.role != LABEL or columns.first(*LINKS):
        return
    for work in columns.all[name.index + 1 :][:1]:
        is_wordy = work in columns.free and work.mostly(_WORDS.search) and not work.is_numeric
        if is_wordy and len(set(work.texts)) > 2 * len(name.texts):
            name.pass_over()
            work.role = "name"


def _are_numbered_names(column: Column) -> bool:
    """As "1 Dig" and "2 Pour" are, which pass for figures with units."""
    words = {text.partition(" ")[2] for text in column.texts}
    return len(words) > len(column.texts) / 2 > 1 and all(
        word and not time_unit_named(word) for word in words
    )


def are_arrows(free: list[Column]) -> bool:
    """Two whole numbers that mostly rise, of which the first repeats, as an ID would not."""
    if len(free) < 3 or not all(c.mostly(str.isdecimal, 1) and not c.role for c in free[:2]):
        return False
    tails, heads = free[0].figures, free[1].figures
    joined = len(set(heads) - set(tails)) < 3
    return joined and len(set(tails)) < len(tails) and holds(operator.lt, tails, heads, share=0.9)


def _counts_up(column: Column) -> bool:
    figures = [each for each in column.figures if each is not None]
    return all(a < b for a, b in pairwise(figures))
