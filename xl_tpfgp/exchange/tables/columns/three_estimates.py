"""PERT's three columns side by side, under headings such as a, m and b."""

import re
from collections.abc import Iterator

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.figures import holds, typical
from xl_tpfgp.exchange.vocabulary import tokens_of

_VAGUE = {
    "optimistic_time": {"min", "low"},
    "likely_time": {"expected", "normal"},
    "pessimistic_time": {"max", "high"},
}
_ROLES = ("optimistic_time", "likely_time", "pessimistic_time")


_SYMBOLS = (
    {"a", "o", "to", "ta", "lo", "min", "low", "optimistic"},
    {"m", "ml", "tm", "tl", "mp", "mode", "mid", "likely"},
    {"b", "p", "tp", "tb", "hi", "max", "high", "pessimistic"},
)


def find_lettered_estimates(columns: Columns) -> None:
    """Before the headings are weighed one by one, as "to" and "Duration a" would mislead."""
    for trio in _by_their_symbols(columns):
        said = trio[1].heading.concepts
        if said & {"cost", "currency", "delay", "lag"}:
            for column in trio:
                column.pass_over()
        if said & {"delay", "lag"}:
            trio[1].doubt = "and the two beside it are risks, and are not read"
        elif said & {"cost", "currency"} and "extra" in said:
            trio[1].heading = trio[1].heading._replace(role="extra_cost", rank=2)
            trio[1].take_for("extra_cost", "is read as Extra cost, without the two beside it")
        elif said & {"cost", "currency"}:
            others = (each.heading for each in columns.free)
            if not any(each.role == "normal_cost" and not each.strange for each in others):
                trio[1].take_for("normal_cost")
        elif not columns.first("likely_time"):
            _take(trio)


def settle_three_estimates(columns: Columns) -> None:
    if trio := _by_their_figures(columns):
        _take(trio)
    normal = _named_time(columns)
    if likely := columns.first("likely_time"):
        for column in [likely] if normal else columns.read_as("normal_time"):
            column.pass_over()  # the mean of the three is given, or else is worked out


def _take(trio: list[Column]) -> None:
    for column, role in zip(trio, _ROLES, strict=True):
        column.take_for(role)


def _named_time(columns: Columns) -> Column | None:
    normal = columns.first("normal_time")
    return normal if normal and (normal.heading.rank > 0 or normal.stated) else None


def _trios(columns: Columns) -> Iterator[list[Column]]:
    return (columns.all[start : start + 3] for start in range(len(columns.all) - 2))


def _rise(trio: list[Column]) -> bool:
    numeric = all(column.is_numeric for column in trio)
    return numeric and holds(lambda a, m, b: a <= m <= b, *(column.figures for column in trio))


def _by_their_symbols(columns: Columns) -> Iterator[list[Column]]:
    """Whatever else their headings share, and in any order. The lowest comes first."""
    lettered = [c for c in columns.all if any(c.title.lower() in each for each in _SYMBOLS)]
    is_apart = len(lettered) == 3 and lettered[2].index - lettered[0].index > 2
    for trio in (*_trios(columns), *[lettered] * is_apart):
        if any(each.stated or "crash" in each.heading.concepts for each in trio):
            continue
        words = [{*tokens_of(each.title), *each.heading.concepts} for each in trio]
        own = [each - set.intersection(*words) for each in words]
        found = [[c for c, w in zip(trio, own, strict=True) if w & each] for each in _SYMBOLS]
        in_order = [each[0] for each in found if len(each) == 1]
        alike = not any(each & {"cost", "currency"} for each in own)
        if alike and len({each.index for each in in_order}) == 3 and _rise(in_order):
            yield in_order


def _by_their_figures(columns: Columns) -> list[Column] | None:
    normal = _named_time(columns)
    alone = not normal and len(columns.spare_figures) == 3
    fitting = (t for t in _trios(columns) if normal not in t and (t[0].title or alone))
    around = (t for t in fitting if not normal or t[0].role or _lie_around(normal, t))
    return next(filter(_are_estimates, around), None)


def _lie_around(time: Column, trio: list[Column]) -> bool:
    return holds(lambda a, t, b: a <= t <= b, trio[0].figures, time.figures, trio[2].figures)


def _are_estimates(trio: list[Column]) -> bool:
    for column, role in zip(trio, _ROLES, strict=True):
        said = column.heading.concepts
        is_between = (trio[0].role, trio[2].role) == _ROLES[::2] and not said
        vague = len(column.title) < 3 or said & _VAGUE[role] or is_between
        if column.stated and column.role != role:
            return False
        if re.search("id|event|predec|succ|cost", column.role):
            return False
        if not (column.role == role or (vague and "cost" not in said)):
            return False
    widest = 30 if trio[0].title else 6
    narrow = trio[0].role or typical(trio[2].figures) < widest * typical(trio[0].figures)
    return _rise(trio) and bool(narrow)
