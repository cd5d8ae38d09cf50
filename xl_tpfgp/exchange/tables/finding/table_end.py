"""Where a table ends: which of the blocks of rows under it still list its activities."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from xl_tpfgp.exchange.cells import (
    Cell,
    Row,
    at,
    filled_count,
    is_blank_row,
    is_empty,
    is_figure,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.spelling.choices import TOTAL
from xl_tpfgp.exchange.spelling.durations import numbered_period
from xl_tpfgp.exchange.spelling.worded_links import without_wording
from xl_tpfgp.exchange.tables.finding.false_headers import has_the_next_code
from xl_tpfgp.exchange.tables.finding.header_rows import Header
from xl_tpfgp.exchange.tables.headings import UNITS, heading_of, read_heading, roles_in
from xl_tpfgp.exchange.tables.roles import KEYS, LINKS, TIMES
from xl_tpfgp.exchange.vocabulary import concepts_in

_SHORT_CODE = re.compile(r"\w{1,3}|\S{0,12}\d\w{0,4}")
_OUTLINE_CODE = re.compile(r"[A-Z]{0,3}\d+(\.\d+)+")
_ENTRY = re.compile(r"[^,;+]+")
_TOTAL_FIRST = re.compile(rf"({TOTAL})\b", re.IGNORECASE)
_SURELY_SPACED = 4  # rows
_MOST_OF_A_SETTING = 3  # cells: its label, its figure and its unit


Run = tuple[list[int], Header | None]
"""Rows with no blank one among them, and the header that they stand under, if it is another."""


class End(NamedTuple):
    """`row` comes after the table's last. `strays` stand under it and belong to no table.
    `guessed` are the first rows of sections that only their IDs tie to it."""

    row: int
    strays: Sequence[int] = ()
    guessed: Sequence[int] = ()


def end_of(rows: list[Row], header: Header, headed: Mapping[int, Header], first_column: int) -> End:
    """`rows` begin at the header's left, and `headed` has the other headers by their rows."""
    own = header._replace(left=0)
    runs = _without_double_spacing(list(_runs(rows, own, headed)))
    return _end(_Seen(rows, own, first_column), runs, header)


def _without_double_spacing(runs: list[Run]) -> list[Run]:
    """Where a blank row follows every row, as some programs write text, one parts nothing."""
    top = [numbers for numbers, _ in runs[:_SURELY_SPACED]]
    if len(top) < _SURELY_SPACED or any(len(a) > 1 or b[0] != a[0] + 2 for a, b in pairwise(top)):
        return runs
    joined = runs[:1]
    for numbers, under in runs[1:]:
        if under is joined[-1][1] and numbers[0] == joined[-1][0][-1] + 2:
            joined[-1][0].extend(numbers)
        else:
            joined.append((numbers, under))
    return joined


def _runs(rows: list[Row], header: Header, headed: Mapping[int, Header]) -> Iterator[Run]:
    read = header.columns(*roles_in(header.titles, {}))
    last = max(read) + 1 if len(read) > 1 else len(header.titles)
    under = None

    def kind(number: int) -> Header | bool:
        return headed.get(number) or not is_blank_row(rows[number][:last])

    said = header.columns(*KEYS, *TIMES, *LINKS, "start", "wbs", "option")

    def is_a_total(number: int) -> bool:
        return len(said) > 1 and all(is_empty(at(rows[number], column)) for column in said)

    for found, group in groupby(range(header.row + 1, len(rows)), kind):
        if isinstance(found, Header):
            under = found
        elif found:
            numbers = list(group)
            ends = [at_ for at_, number in enumerate(numbers[:-1], 1) if is_a_total(number)]
            yield from ((numbers[a:b], under) for a, b in pairwise([0, *ends, len(numbers)]))


def _end(seen: "_Seen", runs: list[Run], header: Header) -> End:
    if len(runs) < 2 and not (runs and runs[0][1]):
        return End((runs[0][0][-1] if runs else header.row) + 1)
    end, stray, guessed, broken = header.row + 1, list[int](), list[int](), False
    for (numbers, under), (_, following) in pairwise([*runs, ([], None)]):
        full = [n for n in numbers if seen.says_more_than_its_name(n)]
        if under and not (_agrees(under, header) and seen.keys):
            return End(end, stray or (numbers if seen.is_linked(numbers) else []), guessed)
        if not full and not seen.is_linked(numbers):
            is_a_title = following is not None and 0 < following.top - numbers[-1] < 3
            if not seen.keys:
                end = numbers[-1] + 1
            elif not is_a_title:
                stray = stray or numbers
            continue
        may_follow = not broken and (not under or under.top <= end or not seen.links)
        may_follow |= not broken and seen.goes_on_in_outline(numbers)
        belongs = seen.is_linked(numbers) or (
            may_follow and seen.is_like(full) and not seen.is_a_footer(full)
        )
        is_repeated = under and not broken and under.top >= end and under.titles == header.titles
        if not belongs and is_repeated and seen.has_more_such_ids(full) and seen.is_like(full):
            belongs, guessed = True, [*guessed, numbers[0]]
        if not seen.keys or (belongs and not (full and seen.begins_another(full))):
            seen.add(numbers)
            end, stray, broken = numbers[-1] + 1, [], False
        elif under:
            break
        else:
            stray, broken = stray or numbers, True
    return End(end, stray, guessed)


def _agrees(other: Header, header: Header) -> bool:
    """Whether it only repeats the header, or some of it."""
    roles = [read_heading(title).role for title in header.titles]
    timed = [bool(each.columns(*TIMES, "start")) for each in (header, other)]
    if timed[0] != timed[1] and (timed[1] or len(set(other.titles) - set(header.titles)) > 2):
        return False
    same = (
        read_heading(title).role == at(roles, column - header.left)
        for column, title in enumerate(other.titles, other.left)
        if column in header.span and read_heading(title).role not in ("", *KEYS)
    )
    return all(same)


def _shape(code: str) -> str:
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "A", code))


def _names_a_rate(line: str) -> bool:
    """ "Per day" does, and "Daily stand-up" does not."""
    words = [concepts_in(word) or {word} for word in re.findall(r"[^\W\d]+|/", line)]
    return any(a & {"per", "/"} and b & {"working", *UNITS} for a, b in pairwise(words))


def _is_a_time(cell: Cell) -> bool:
    return is_figure(cell) or numbered_period(text_of(cell)) is not None


class _Seen:
    """The activities so far, by which to judge whether more rows are of the same table."""

    def __init__(self, rows: list[Row], header: Header, first_column: int) -> None:
        self._rows = rows
        named = header.columns(*KEYS, "wbs", "from_event", "to_event")
        self._names = named or [first_column]
        self._keys = named or [first_column, first_column + 1]
        self._links = header.columns("predecessors", "successors")
        self._times = header.columns(*TIMES, "start") or range(1, len(header.titles))
        self.keys: set[tuple[str, ...]] = set()
        self.links: set[str] = set()
        self._labels: set[str] = set()
        self._coded = self._lettered = True
        self._last: Row = ()

    def add(self, numbers: list[int]) -> None:
        self._last = self._rows[numbers[-1]]
        for number in numbers:
            key = self._key(number)
            self.keys.update([key] * any(key))
            self._labels.update(filter(None, key))
            self.links |= self._entries(number)
            self._lettered &= len(key[0]) == 1 and key[0].isalpha() and bool(self._links)
            self._coded &= not self._is_timed(number) or bool(_SHORT_CODE.fullmatch(key[0]))

    def says_more_than_its_name(self, number: int) -> bool:
        cells = enumerate(self._rows[number])
        return filled_count(self._rows[number]) > 1 and any(
            column not in self._names and not says_nothing(cell) for column, cell in cells
        )

    def is_linked(self, numbers: list[int]) -> bool:
        new = [n for n in numbers if self._is_new(n)]
        return len(new) > len(numbers) / 2 and any(
            self._key(n)[0] in self.links or self._entries(n) & self._labels for n in new
        )

    def goes_on_in_outline(self, numbers: list[int]) -> bool:
        """As 1.3.1 does after 1.2.5, where another plan would begin its numbers again."""
        for column in self._keys:
            last, *codes = (
                text_of(at(row, column)) for row in (self._last, *(self._rows[n] for n in numbers))
            )
            if all(map(_OUTLINE_CODE.fullmatch, (last, codes[0]))):
                return self._labels.isdisjoint(codes)
        return False

    def has_more_such_ids(self, numbers: list[int]) -> bool:
        """New ones, built like the last. Another plan would begin with A or 1 again."""
        codes = [self._key(number)[0] for number in numbers]
        shapes = {_shape(code) for code in (text_of(at(self._last, self._keys[0])), *codes)}
        return self._coded and len(shapes) == 1 and self._labels.isdisjoint(codes)

    def begins_another(self, numbers: list[int]) -> bool:
        """By a row of headings: words where the times belong, or a list of events."""
        first = self._rows[numbers[0]]
        if self._is_new(numbers[0]) and has_the_next_code(first, [self._last], self._keys[0]):
            return False
        times = [at(first, column) for column in self._times]
        worded = not any(map(_is_a_time, first)) and not all(map(says_nothing, times))
        label = heading_of(text_of(next(cell for cell in first if not is_empty(cell))))
        return (worded and filled_count(first) > 2) or bool(label and "event" in label.concepts)

    def is_a_footer(self, numbers: list[int]) -> bool:
        """Labels with a figure each, under a total or far fuller rows, or with money among them."""
        rows = [self._rows[number] for number in numbers]
        if any(filled_count(row) > _MOST_OF_A_SETTING for row in rows):
            return False
        is_under_a_total = _TOTAL_FIRST.match(" ".join(map(text_of, self._last)).strip())
        lines = (" ".join(map(text_of, row)) for row in rows)
        times = (text_of(at(row, column)) for row in rows for column in self._times[:1])
        has_money = any(text[:1] in ("$", "€", "£") for text in times)
        is_far_narrower = len(rows) > 1 and 2 * max(map(filled_count, rows)) < filled_count(
            self._last
        )
        is_apart = is_under_a_total or has_money or is_far_narrower
        return bool(self.links and is_apart) or any(map(_names_a_rate, lines))

    def is_like(self, numbers: list[int]) -> bool:
        first = self._rows[numbers[0]]
        if not any(map(_is_a_time, first)) and filled_count(first) > 1 and len(numbers) < 4:
            return False  # a small table under headings of its own
        alike = (
            self._is_new(n)
            and self._is_timed(n)
            and (not self._coded or bool(_SHORT_CODE.fullmatch(self._key(n)[0])))
            for n in numbers
        )
        return sum(alike) >= len(numbers) / 2

    def _key(self, number: int) -> tuple[str, ...]:
        return tuple(text_of(at(self._rows[number], column)) for column in self._keys)

    def _is_new(self, number: int) -> bool:
        key = self._key(number)
        repeats = self._coded and len(key) < 3 and bool(self._links) and key[0] in self._labels
        is_a_figure = self._lettered and bool(self.keys) and key[0].isdecimal()  # of a drawn node
        return any(key) and key not in self.keys and not (repeats or is_a_figure)

    def _is_timed(self, number: int) -> bool:
        return any(_is_a_time(at(self._rows[number], column)) for column in self._times)

    def _entries(self, number: int) -> set[str]:
        texts = (text_of(at(self._rows[number], column)) for column in self._links)
        entries = (entry.strip() for text in texts for entry in _ENTRY.findall(text))
        return {without_wording(entry)[0] for entry in entries} - {"-"}
