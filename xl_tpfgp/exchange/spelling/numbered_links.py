"""Links by the numbers in IDs: "Phase 1, 3", P2 for "Phase 2", and ranges such as 1.1-1.4."""

import re

from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.spelling.ids import MOST_SEARCHED, Ids
from xl_tpfgp.exchange.spelling.link_kinds import AND
from xl_tpfgp.exchange.vocabulary import concepts_in

_UP_TO = "to|through|thru|bis|a|à|al|até|по"
_RANGE_MARK = re.compile(rf" ?(?:([-–])|[—~…至]|\.{{2,3}}| (?:{_UP_TO}) ) ?")
_NUMBER_AFTER_A_WORD = re.compile(r"([^\W\d]{0,12})[-. #]{0,2}(\d+(?:\.\d+)*)")
_ALL_UNDER = re.compile(r"(?:([^\W\d]+) )?([A-Z]{0,3}\d+(?:\.\d+)*|[A-Z](?=\.))(?:\.[xX*])?")
_ONE_MORE_NUMBER = re.compile(
    rf"(?<=\d)( ?[-–—~+/&,、] ?|,? (?:{AND}|{_UP_TO}) )(\d+(?:\.\d+)*)"
    rf"(?= ?(?:$|[-–,、;()&/+]|(?:{AND}|[FS]{{2}})\b))"
)


def with_whole_ids(text: str, ids: Ids) -> str:
    """Each number that goes on from the one before, with what stands before that one."""
    done, position = "", 0
    for more in _ONE_MORE_NUMBER.finditer(text):
        done, position = done + text[position : more.start()], more.end()
        last = re.split("[,;…]", done)[-1].strip()
        done += _going_on(last, more[1], more[2], ids) or more[0]
    return done + text[position:]


def _going_on(last: str, mark: str, number: str, ids: Ids) -> str | None:
    own = re.sub(r"[\d.]+$" if "." in number else r"\d+$", number, last)
    first, other = _rows_called(last, ids), _rows_called(own, ids)
    if (last.isdecimal() and first == [last]) or not (first and other):
        return None
    if _RANGE_MARK.fullmatch(mark):
        return f"…{own}" if ids.in_order.index(first[0]) < ids.in_order.index(other[0]) else None
    is_surely_an_id = " " in last or "." in number
    return f", {own}" if is_surely_an_id or not ("+" in mark or ids.find(number)) else None


def rows_in_range(entry: str, ids: Ids, *, by_a_dash: bool) -> list[str]:
    """Unless `by_a_dash`, one between letters or bare numbers only parts two IDs."""
    by_a_dash |= entry[-1:].isdigit() and not entry[0].isdigit()
    rows = ids.in_order
    for mark in (each for each in _RANGE_MARK.finditer(entry) if by_a_dash or not each[1]):
        first, last = (
            _rows_called(end, ids) for end in (entry[: mark.start()], entry[mark.end() :])
        )
        if first and last and (between := rows[rows.index(first[0]) : rows.index(last[-1]) + 1]):
            return between
    return []


def rows_under(entry: str, ids: Ids) -> list[str]:
    """2.1 and 2.2, 2a and 2b, or "2 Dig" and "2 Pour", for "2.x" or "Step 2"."""
    found = _ALL_UNDER.fullmatch(entry)
    if len(ids.in_order) > MOST_SEARCHED:
        return []
    if not found or (found[1] and not concepts_in(found[1]) & {"activity", "phase"}):
        return []
    part = re.compile(rf"{re.escape(found[2])}(\.[\d.]+|[a-z]| \D.*)")
    return list(filter(part.fullmatch, ids.in_order))


def by_number(entry: str, ids: Ids) -> str | None:
    number = _NUMBER_AFTER_A_WORD.fullmatch(entry)
    if number and ids.is_their_word(number[1]) and (found := ids.find(number[2])):
        return found
    if number is None or not ids.are_numbers:
        return number and ids.numbered(number[1], number[2])
    word = number[1]
    is_no_row = len(word) > 1 and (time_unit_named(word) or "phase" in concepts_in(word))
    return None if is_no_row else ids.find(number[2])


def _rows_called(text: str, ids: Ids) -> list[str]:
    found = ids.find(text)
    return [found] if found else ids.group(text) or list(filter(None, [by_number(text, ids)]))
