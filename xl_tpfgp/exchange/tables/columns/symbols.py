"""Crash data under a paper's symbols: Dij and dij, or tn and tc, with any indices."""

import re
import unicodedata

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.headings import read_heading
from xl_tpfgp.exchange.tables.roles import title_of

_ASIDE = re.compile(r" ?[(\[](?![ij])(.*)[)\]]$")
_INDICES = re.compile(r"(?<=.)(?:\(?i[-,]?j?\)?|j)")
_TIMES = {"normal_time", "crash_time"}
# Where a capital and its small letter stand side by side, as in Liang's paper.
_BY_CASE = {
    "normal_time": "D T",
    "crash_time": "d t",
    "normal_cost": "CD CT",
    "crash_cost": "Cd Ct",
    "crash_cost_per_period": "k K",
}
_BY_LETTERS = {
    "normal_time": "tn dn тн tн",
    "crash_time": "tc dc ту тс tу",
    "normal_cost": "cn сн cн",
    "crash_cost": "cc су сс cу",
}


def read_symbols(columns: Columns) -> None:
    """Only where they give both times, and each role once."""
    unsettled = [each for each in columns.all if each.is_numeric and not each.stated]
    stated = {each.heading.role for each in columns.all if each.stated}
    for symbols, spelt in ((_BY_CASE, str), (_BY_LETTERS, str.lower)):
        found = [
            (column, role)
            for column in unsettled
            for role, letters in symbols.items()
            if spelt(_symbol(column.title)) in letters.split() and role not in stated
        ]
        roles = [role for _, role in found]
        if {*roles, *stated} >= _TIMES and len(set(roles)) == len(roles):
            for column, role in found:
                _spell_out(column, role)
            return


def _symbol(title: str) -> str:
    text = re.sub(r"[\s$_^{}\\]", "", _ASIDE.sub("", unicodedata.normalize("NFKC", title)))
    return _INDICES.sub("", text)


def _spell_out(column: Column, role: str) -> None:
    if column.heading.role != role or column.heading.strange:
        aside = _ASIDE.search(column.title)
        said = read_heading(f"{title_of(role)} ({aside[1] if aside else ''})")
        column.heading = said._replace(role=role, rank=2)
        column.guess(role)
        column.role = ""  # until the headings are weighed
