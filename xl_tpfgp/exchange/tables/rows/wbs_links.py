"""Links that name WBS codes, and not IDs or row numbers."""

import re
from itertools import product

from xl_tpfgp.exchange.cells import text_of
from xl_tpfgp.exchange.spelling.link_kinds import entries_of, without_ending
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.tables.rows.activity_rows import Body

_NUMBER = re.compile(r"(?:[^\W\d]{4,} (?=\d+\.\d))?(\d+(?:\.\d+)*)")  # also of "after 1.2"
POINTING = ("predecessors", "successors", "parent")


def numbers_in(referred_to: set[str]) -> set[str]:
    return {found[1] for entry in referred_to if (found := _NUMBER.match(entry))}


def links_name_wbs_codes(body: Body, referred_to: set[str]) -> bool:
    if body.has("id") and (body.columns.own or not body.has("wbs")):
        return False
    meant, codes = numbers_in(referred_to), set(map(text_of, body.cells("wbs")))
    codes |= set(map(as_whole_number, codes))
    if body.has("id"):  # unless Excel has made the number 1.2 of the rows 1 and 2
        typed = all(isinstance(cell, str | None) for cell in body.cells("predecessors"))
        are_ids = any("." in line.id and line.id in meant for line in body.lines)
        if not (meant and typed) or are_ids:
            return False
    if meant:
        dotted = {code for code in meant if "." in code}
        return bool(dotted) and (meant <= codes or len(dotted & codes) > max(2, len(meant) / 2))
    lettered = {entry if entry in codes else without_ending(entry) for entry in referred_to}
    names = {line.name for line in body.lines}
    return len(lettered & codes) > max(len(lettered & names), len(lettered) / 2)


def links_name_top_codes(body: Body, referred_to: set[str]) -> bool:
    """Were they row numbers, some would be higher than the top level's few codes."""
    if body.has("id") or not body.has("wbs"):
        return False
    codes = list(map(text_of, body.cells("wbs")))
    meant, rows = numbers_in(referred_to), {code: row for row, code in enumerate(codes)}
    if len(meant) < 2 or not meant <= rows.keys() or len(rows) < len(codes):
        return False
    cells = enumerate(map(text_of, body.cells("predecessors")))
    named = ((row, code) for row, text in cells for code in numbers_in({*entries_of(text)}))
    are_rows = all(code == str(rows[code] + 1) for code in meant)
    return not are_rows and all(rows.get(code, row) < row for row, code in named)


def put_ids_for_codes(body: Body) -> None:
    ids = {text_of(body.cell(line, "wbs")): line.id for line in body.lines}
    ids = {as_whole_number(code): id_ for code, id_ in ids.items()} | ids

    def by_id(entry: str) -> str:
        code = _NUMBER.match(entry)
        return f"{ids.get(code[1], code[1])} {entry[code.end() :]}".strip() if code else entry

    for role, line in product(filter(body.has, POINTING), body.lines):
        entries = entries_of(text_of(body.cell(line, role)))
        line.put(body.columns.index[role], "; ".join(map(by_id, entries)))
