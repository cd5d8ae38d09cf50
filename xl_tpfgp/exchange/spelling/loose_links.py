"""Links as people put them when no program has to read them: "A to D", "all", "B (once dry)"."""

import re

from xl_tpfgp.exchange.spelling.durations import time_unit_named
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.link_kinds import AND, KIND, entries_of, names_no_link
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in

_AMOUNT = r"(\d+(?:[.,]\d+)?(?:[ -]?[a-z]+?)??)"
_WORDED_LAGS = (
    rf" ?[(,]? ?(?:with (?:an? )?|plus |\+ ?)?{_AMOUNT} (?:of )?lag\)?",
    rf" ?[(,]? ?(?:with (?:an? )?)?lag(?: of|:| =)? ?\+?{_AMOUNT}\b(?! ?[a-z])\)?",
)
_BRACKETS = re.compile(r" ?[(（]([^()（）]*)[)）]")
_ABOUT_THE_LINK = re.compile(rf"\b(?:{KIND})\b(?! ?=)|%|^\W*\d|[+-] ?\d", re.IGNORECASE)
_PARTLY = {"start", "lag", "lead", "delay", "partly", "hours", "days", "weeks", "months"}
_KIND_APART = re.compile(rf"[,;] ?((?:{KIND})(?: ?[+-] ?\d[^,;]*)?)(?= ?[,;]|$)", re.IGNORECASE)
_KIND_BEFORE = re.compile(r"\b([FS]{2}) ?(?:: ?(\w+)|\((\w+)\))")
_WITH_BOTH_ENDS = re.compile(
    r"\b([FS]{2}) ?\((\w+) ?[-–,] ?(\w+)\)(?: ?= ?(-?\d+))?"
)  # FS(1-2) = 3
_IS_DONE = re.compile(r" (?:is |are |must be )?(?:completed?|done|finished)$", re.IGNORECASE)
_UP_TO = "to|through|thru|bis|a|à|al|até|по"
_RANGE_MARK = re.compile(rf" ?(?:([-–])|[—~…至]|\.{{2,3}}| (?:{_UP_TO}) ) ?")
_NUMBER_AFTER_A_WORD = re.compile(r"([^\W\d]{0,12})[-. #]{0,2}(\d+(?:\.\d+)*)")
_ONE_MORE_NUMBER = re.compile(
    rf"(?<=\d)( ?[-–—~+/&,、] ?|,? (?:{AND}|{_UP_TO}) )(\d+(?:\.\d+)*)"
    rf"(?= ?(?:$|[-–,、;()&/+]|(?:{AND}|[FS]{{2}})\b))"
)
_TYPE_LAST = re.compile(r"(.+?) ?\(?\b([FS]{2}(?: ?[+-] ?\d[^()]*)?)\)?")
_ALL_UNDER = re.compile(r"(\w[\w.]*\.)[x*]", re.IGNORECASE)
_ID_THEN_NAME = re.compile(r"(\S+?) ?[-–:.]? (\D{3,})")


def spelt_out(text: str, own_id: str, ids: Ids, *, ranges: bool) -> str:
    """The same links as a plain list, as far as they can be told. With `ranges`, A-D is four."""
    if names_no_link(_BRACKETS.sub("", text) or text):
        return ""
    for lag in _WORDED_LAGS:
        text = re.sub(lag, r"+\1", text, flags=re.IGNORECASE)
    text = _WITH_BOTH_ENDS.sub(lambda found: _with_one_end(found, own_id), text)
    text = _KIND_BEFORE.sub(lambda found: f"{found[2] or found[3]} {found[1]}", text)
    text = _BRACKETS.sub(lambda found: found[0] * _matters(found[1]), text)
    text = _KIND_APART.sub(lambda found: found[0] if ids.find(found[1]) else f" {found[1]}", text)
    text = _with_whole_ids(text.removesuffix("."), ids)
    entries = (_IS_DONE.sub("", each) for each in entries_of(text))
    return ", ".join(id_ for each in entries for id_ in _meant(each, own_id, ids, ranges) or [each])


def _with_whole_ids(text: str, ids: Ids) -> str:
    """Numbers that go on from the one before: "Phase 1, 3", and the ranges T1-4 and 1.1-1.4."""
    done, position = "", 0
    for more in _ONE_MORE_NUMBER.finditer(text):
        done, position = done + text[position : more.start()], more.end()
        last = re.split("[,;…]", done)[-1].strip()
        done += _going_on(last, more[1], more[2], ids) or more[0]
    return done + text[position:]


def _going_on(last: str, mark: str, number: str, ids: Ids) -> str | None:
    first = ids.find(last) or _by_its_number(last, ids)
    own = re.sub(r"[\d.]+$" if "." in number else r"\d+$", number, last)
    other = ids.find(own) or _by_its_number(own, ids)
    if (last.isdecimal() and first == last) or not (first and other):
        return None
    if _RANGE_MARK.fullmatch(mark):
        return f"…{own}" if ids.in_order.index(first) < ids.in_order.index(other) else None
    is_surely_an_id = " " in last or "." in number
    return f", {own}" if is_surely_an_id or not ("+" in mark or ids.find(number)) else None


def _with_one_end(found: re.Match[str], own_id: str) -> str:
    kind, tail, head, lag = found.groups(default="0")
    return f"{tail} {kind}{int(lag):+};" if head == own_id else found[0]


def _matters(remark: str) -> bool:
    """As "half done" and "SS + 2" do."""
    said = {each for word in re.findall(r"[^\W\d]+", remark) for each in concepts_in(word)}
    return bool(_ABOUT_THE_LINK.search(remark) or said & _PARTLY)


def _meant(entry: str, own_id: str, ids: Ids, ranges: bool) -> list[str]:
    rows = ids.in_order
    if ids.find(entry):
        return []
    if cell_says("everything", entry) and own_id in rows:
        return rows[: rows.index(own_id)]
    if typed := _TYPE_LAST.fullmatch(entry):
        return [f"{id_} {typed[2]}" for id_ in _meant(typed[1], own_id, ids, ranges)]
    if under := _ALL_UNDER.fullmatch(entry):
        return [id_ for id_ in rows if id_.startswith(under[1]) and id_ != own_id]
    counts = ranges or (entry[-1:].isdigit() and not entry[0].isdigit())
    for mark in (each for each in _RANGE_MARK.finditer(entry) if counts or not each[1]):
        ends = (entry[: mark.start()], entry[mark.end() :])
        first, last = (ids.find(end) or _by_its_number(end, ids) for end in ends)
        between = rows[rows.index(first) : rows.index(last) + 1] if first and last else []
        if between and own_id not in between:
            return between
    found = _one_row(entry, ids)
    return [found] if found and found != own_id else []


def _one_row(entry: str, ids: Ids) -> str | None:
    """By its number, by its ID and its name, or by a part of its name."""
    if found := _by_its_number(entry, ids):
        return found
    both = _ID_THEN_NAME.fullmatch(entry)
    if both and (found := ids.find(both[1])) and found == ids.named_in_part(both[2]):
        return found
    is_a_number = _NUMBER_AFTER_A_WORD.fullmatch(entry) and ids.are_numbers
    return (
        None
        if is_a_number or re.search(r"[+-] ?\d[\d.]*$|^\W*\d[\W\d]*$", entry)
        else ids.named_in_part(entry)
    )


def _by_its_number(entry: str, ids: Ids) -> str | None:
    number = _NUMBER_AFTER_A_WORD.fullmatch(entry)
    if number is None or not ids.are_numbers:
        return number and ids.numbered(number[1], number[2])
    is_a_moment = len(number[1]) > 1 and time_unit_named(number[1])  # "Week 3"
    return None if is_a_moment else ids.find(number[2])
