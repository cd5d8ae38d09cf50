"""Links as people put them when no program has to read them: "A to D", "all", "B (once dry)"."""

import re

from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.link_kinds import AND, KIND, entries_of, names_no_link
from xl_tpfgp.exchange.spelling.numbered_links import (
    by_number,
    rows_in_range,
    rows_under,
    with_whole_ids,
)
from xl_tpfgp.exchange.spelling.worded_links import without_wording
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in

_AMOUNT = r"(\d+(?:[.,]\d+)?(?:[ -]?[a-z]+?)??)"
_WORDED_LAGS = (
    rf" ?[(,]? ?(?:with (?:an? )?|plus |\+ ?)?{_AMOUNT} (?:of )?lag\)?",
    rf" ?[(,]? ?(?:with (?:an? )?)?lag(?: of|:| =)? ?\+?{_AMOUNT}\b(?! ?[a-z])\)?",
)
_BRACKETS = re.compile(r" ?[(（]([^()（）]*)[)）]")
_ABOUT_THE_LINK = re.compile(rf"\b(?:{KIND})\b(?! ?=)|%|^\W*\d|[+-] ?\d", re.IGNORECASE)
_MORE_TO_WAIT_FOR = re.compile(r"^(and|or) |\b(an?|one|two|three) (day|week|month)", re.IGNORECASE)
_UNITS = {"hours", "days", "weeks", "months"}
_PARTLY = {"start", "lag", "lead", "delay", "partly", *_UNITS}
_KIND_APART = re.compile(rf"[,;] ?((?:{KIND})(?: ?[+-] ?\d[^,;]*)?)(?= ?[,;]|$)", re.IGNORECASE)
_KIND_BEFORE = re.compile(r"\b([FS]{2})(?:(?: ?: ?| (?:to|with|from) )([\w.]*\w)| ?\((\w+)\))")
_WITH_BOTH_ENDS = re.compile(
    r"\b([FS]{2}) ?\((\w+) ?[-–,] ?(\w+)\)(?: ?= ?(-?\d+))?"
)  # FS(1-2) = 3
_TYPE_COMMA_LAG = re.compile(r" ?\(([FS]{2})[,;] ?([+-]?\d{1,4})\)")
_TYPE_LAST = re.compile(r"(.+?) ?\(?\b([FS]{2}(?: ?[+-] ?\d[^()]*)?)\)?")
_ID_THEN_NAME = re.compile(r"(\S+?) ?[-–:.]? (\D{3,})")
_AFTER_A_DASH = re.compile(r" [-–—] ([^\W\d]+ [^\d()]+)$")
_ALSO = re.compile(rf" (?:\+|&|{AND}) |・")
_LONGEST_MENTION = 6  # words


def spelt_out(text: str, own_id: str, ids: Ids, *, ranges: bool) -> str:
    """The same links as a plain list, as far as they can be told. With `ranges`, A-D is four."""
    if (dashed := _AFTER_A_DASH.search(text)) and not _may_name_a_row(dashed[1], ids):
        text = f"{text[: dashed.start()]} ({dashed[1]})"
    if names_no_link(_BRACKETS.sub("", text) or text):
        return ""
    for lag in _WORDED_LAGS:
        text = re.sub(lag, r"+\1", text, flags=re.IGNORECASE)
    text = _TYPE_COMMA_LAG.sub(lambda found: f" {found[1]}{int(found[2]):+}", text)
    text = _WITH_BOTH_ENDS.sub(lambda found: _with_one_end(found, own_id), text)
    text = _KIND_BEFORE.sub(lambda found: f"{found[2] or found[3]} {found[1]}", text)
    text = _BRACKETS.sub(lambda found: _what_counts_of(found, ids), text)
    text = _KIND_APART.sub(lambda found: found[0] if ids.find(found[1]) else f" {found[1]}", text)
    entries = entries_of(with_whole_ids(text.removesuffix("."), ids))
    return ", ".join(id_ for each in entries for id_ in _meant(each, own_id, ids, ranges) or [each])


def without_remarks(text: str) -> list[str]:
    """The entries of a list, roughly, as evidence of what it names."""
    entries = entries_of(_ALSO.sub(",", _BRACKETS.sub("", text)))
    return [without_wording(each)[0] for each in entries]


def mentioned_in(text: str, ids: Ids) -> list[str]:
    """Outside brackets or, failing that, within them."""
    found = (_in_words(part, ids) for part in without_remarks(text))
    return [id_ for each in found for id_ in each] or _in_words(text, ids)


def _in_words(text: str, ids: Ids) -> list[str]:
    """The rows that stand in a sentence. A bare number or a small letter does so by chance."""
    if whole := ids.find(text.strip()):
        return [whole]
    words, found, start = re.findall(r"#?\w+(?:[.-]\w+)*", text), [], 0
    while start < len(words):
        phrases = (" ".join(words[start : start + n]) for n in range(_LONGEST_MENTION, 0, -1))
        telling = (
            each for each in phrases if len(each) > 3 or not (each.isdigit() or each.islower())
        )
        phrase = next(filter(ids.find, telling), "")
        found += [ids.find(phrase) or ""] * bool(phrase)
        start += phrase.count(" ") + 1
    return found


def _may_name_a_row(text: str, ids: Ids) -> bool:
    return bool(mentioned_in(text, ids) or ids.named_in_part(text))


def _with_one_end(found: re.Match[str], own_id: str) -> str:
    kind, tail, head, lag = found.groups(default="0")
    return f"{tail} {kind}{int(lag):+};" if head == own_id else found[0]


def _what_counts_of(remark: re.Match[str], ids: Ids) -> str:
    """One such as "half done" or "SS + 2" stays. "In parallel with C" is about another row,
    but a mere "in parallel" may be with this one or with those after it."""
    text = remark[1]
    said = {each for word in re.findall(r"[^\W\d]+", text) for each in concepts_in(word)}
    if text.count(" ") > 3 and not re.search(r"\d", text):
        said -= _UNITS  # a word of a sentence, in another language
    if _MORE_TO_WAIT_FOR.search(text):
        return remark[0]
    if "parallel" in said and not said & _PARTLY:
        return remark[0] * (not re.search(r"\d", text) and not mentioned_in(text, ids))
    return remark[0] * bool(_ABOUT_THE_LINK.search(text) or said & _PARTLY)


def _meant(entry: str, own_id: str, ids: Ids, ranges: bool) -> list[str]:
    if found := ids.find(entry):
        return [found]
    if typed := _TYPE_LAST.fullmatch(entry):
        return [f"{id_} {typed[2]}" for id_ in _meant(typed[1], own_id, ids, ranges)]
    if (plain := without_wording(entry))[0] != entry and (
        rows := _meant(plain[0], own_id, ids, ranges)
    ):
        is_open = plain[1] and (rows[1:] or not ids.find(rows[0]))  # whose lag is it?
        return [] if is_open else [id_ + plain[1] for id_ in rows]
    if rows := _several(entry, own_id, ids, ranges):
        return rows
    if beside := _after_parallel(entry):
        return [f"{id_} SS" for id_ in _meant(beside, own_id, ids, ranges)]
    if (found := _one_row(entry, ids)) and found != own_id:
        return [found]
    if len(parts := _ALSO.split(entry)) > 1:
        each = [_meant(part, own_id, ids, ranges) for part in parts]
        return [id_ for rows in each for id_ in rows] if all(each) else []
    return []


def _several(entry: str, own_id: str, ids: Ids, ranges: bool) -> list[str]:
    rows = ids.in_order
    if cell_says("everything", entry) and own_id in rows:
        return rows[: rows.index(own_id)]
    if cell_says("previous", entry) and own_id in rows:
        return rows[: rows.index(own_id)][-1:]
    named = (
        ids.group(entry) or rows_in_range(entry, ids, by_a_dash=ranges) or rows_under(entry, ids)
    )
    return [] if own_id in named else named


def _after_parallel(entry: str) -> str:
    """The B of "in parallel with B"."""
    words = entry.split(" ")
    ends = (n for n in (3, 2, 1) if concepts_in(" ".join(words[:n])) == {"parallel"})
    return " ".join(words[next(ends, len(words)) :])


def _one_row(entry: str, ids: Ids) -> str | None:
    """By its number, by its ID and its name, or by a part of its name."""
    if found := by_number(entry, ids):
        return found
    both = _ID_THEN_NAME.fullmatch(entry)
    if both and (found := ids.find(both[1])) and found == ids.named_in_part(both[2]):
        return found
    is_a_lag_or_a_number = re.search(r"[+-] ?\d[\d.]*$|^\W*\d[\W\d]*$", entry)
    return None if is_a_lag_or_a_number else ids.named_in_part(entry)
