"""Which rows the cells of a column name, as evidence that it holds links."""

import re
from collections.abc import Callable
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Row, at, caseless, says_nothing, text_of
from xl_tpfgp.exchange.spelling.ids import short_forms, without_label
from xl_tpfgp.exchange.spelling.link_kinds import (
    AND,
    entries_of,
    link_kind,
    names_no_link,
    without_ending,
)
from xl_tpfgp.exchange.spelling.loose_links import without_remarks
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.spelling.worded_links import says_when_it_all_begins, without_wording

_WEAK_SEPARATORS = (rf" ?[&/+|] ?| (?:{AND}) ", r" and |[ &/-]+")
_SAMPLED_ENTRIES = 400


class Pointers(NamedTuple):
    """Of a column: the share of its entries that name another row, and which rows name which."""

    share: float
    pairs: set[tuple[int, int]]
    listed: bool

    @property
    def backward(self) -> float:
        return sum(named < row for row, named in self.pairs) / max(len(self.pairs), 1)

    def links(self, role: str) -> set[tuple[int, int]]:
        return self.pairs if role == "predecessors" else {pair[::-1] for pair in self.pairs}


def rows_by_key(rows: list[Row], titles: list[str], column: int) -> dict[str, int]:
    texts = [as_whole_number(text_of(at(row, column))) for row in rows]
    forms = ((form, n) for n, text in enumerate(texts) for form in short_forms(text))
    short = {
        caseless(form): position
        for form, position in forms
        if not form.isdecimal() or texts[position].startswith(f"{form}. ")
    }
    title = caseless(text_of(at(titles, column)))  # "Week 3", of the 3 under "Week"
    short |= {f"{title} {text}": n for n, text in enumerate(texts) if text.isdecimal()}
    return short | {caseless(text): position for position, text in enumerate(texts) if text}


def pointers_of(
    rows: list[Row], column: int, keys: list[dict[str, int]], *, every_row: bool
) -> Pointers:
    """The first entries show what a column holds, but not that it adds nothing to another."""

    def find(entry: str) -> int | None:
        found = next((each[entry] for each in keys if entry in each), None)
        return find(bare) if found is None and (bare := without_label(entry)) != entry else found

    first = next((text_of(at(row, column)) for row in rows[:3] if at(row, column)), "")
    origin = (
        caseless(first) if says_when_it_all_begins(first) and not _named_in(first, find) else ""
    )
    pairs, count, found, listed = set(), 0, 0, False
    for position, row in enumerate(rows):
        if count > _SAMPLED_ENTRIES and not every_row:
            break
        if at(row, column) in (None, ""):
            continue
        text = caseless(as_whole_number(text_of(at(row, column))[:300]))
        if " " in text and "," not in text and text != origin and find(text) is None:
            text = _without_words(text)
        if says_nothing(text) or (find(text) is None and (names_no_link(text) or text == origin)):
            continue
        entries = [text] if find(text) is not None else entries_of(text)
        if len(entries) == 1 and find(text) is None and without_ending(text) == text:
            ways = [re.split(separator, text) for separator in _WEAK_SEPARATORS]
            ways += [list(text)] * (
                text_of(at(row, column)).isupper() and not link_kind(text)
            )  # "AB"
            entries = next((parts for parts in ways if None not in map(find, parts)), entries)
        if None in map(find, entries) and None not in map(find, plain := without_remarks(text)):
            entries = plain
        listed |= len(entries) > 1
        for entry in filter(None, entries):
            count += 1
            forms = (form(entry) for form in (str, without_ending, _without_words))
            named = next((row for row in map(find, forms) if row is not None), None)
            if named is not None and named != position:
                found += 1
                pairs.add((position, named))
    return Pointers(found / max(count, 1), pairs, listed)


def _named_in(text: str, find: Callable[[str], int | None]) -> bool:
    return any(
        find(each) is not None for each in (caseless(text), *without_remarks(caseless(text)))
    )


def _without_words(entry: str) -> str:
    return without_wording(entry)[0]
