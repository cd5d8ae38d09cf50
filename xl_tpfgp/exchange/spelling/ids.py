"""Finds the row that a reference means: by its ID, its name, or a short form of either."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from xl_tpfgp.exchange.cells import caseless, words_of
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.vocabulary import concepts_in

MOST_SEARCHED = 2_000  # rows, where each is tried for each unknown link
_CODE = r"(\w{1,4}|\d[\d.]{1,10})"
_CODE_FIRST = re.compile(rf"{_CODE}(?:[.:)](?: |$|[^\W\d])|[-–—][^\W\d]{{3}}| [-–—=·] | ?\()")
_CODE_THEN_NAME = re.compile(r"([A-ZА-Я]{1,2}\d{0,3}|(?:[A-Z]{1,4}-)?\d+(?:\.\d+)*) [^\W\d]{2}")
_CODE_LAST = re.compile(r".{3,}\((\w{1,4})\)")
_AFTER_A_WORD = re.compile(rf"([^\W\d_]{{1,15}})(?:\.? |\.? ?[#№] ?|[-._]?(?=\d)){_CODE}")
_LABEL_THEN_NAME = re.compile(r"(\w+ (?:[A-Z]|[\d.]*\d)) ?[-–—:.(·]")  # "Task 3: Dig"
_NUMBERED = re.compile(r"([^\W\d]{1,12})[-. ]{0,2}(\d+(?:\.\d+)*)\b")
_MARK = r"[*#†‡№•\u2300-\u2bff\ufe0f\U0001f300-\U0001faff ]+"  # stars, dots and emoji
_MARKS = re.compile(f"^{_MARK}|{_MARK}$")
_LOOK_ALIKE = str.maketrans("авсенкмортх", "abcehkmoptx")  # as capitals, Cyrillic and Latin


class Ids:
    """Case and leading zeros do not matter. `in_order` lists the IDs as the rows stand."""

    def __init__(
        self,
        ids: Iterable[str],
        names: Mapping[str, str] | None = None,
        heading: str = "",
        groups: Callable[[], Mapping[str, list[str]]] = dict,
    ) -> None:
        """Under the `heading` Week, a link may call the ID 3 "Week 3". `groups` gives the IDs in
        each phase, and is seldom needed."""
        self._list_groups = groups
        self._prefix = f"{caseless(heading)} "
        self.in_order, self._names = list(ids), names or {}
        self._exact = set(self.in_order)
        self._loose = _unambiguous((_loosely(name), id_) for id_, name in self._names.items())
        self._loose |= _unambiguous((_loosely(id_), id_) for id_ in self._exact)
        self._loose.pop("", None)
        self.most_parts = 1 + max(map(_separators, self._loose), default=0)

    def exactly(self, texts: list[str]) -> list[str]:
        """The texts if each is an ID as it stands, which is quick to tell."""
        return texts if self.most_parts == 1 and self._exact.issuperset(texts) else []

    def find(self, text: str) -> str | None:
        if text in self._exact:
            return text
        key = _loosely(text)
        if found := self._loose.get(key) or self._short.get(key):
            return found
        if found := self._look_alikes.get(key.translate(_LOOK_ALIKE)):
            return found
        bare = _loosely(without_label(text)).removeprefix(self._prefix)
        return None if bare == key else self._loose.get(bare) or self._short.get(bare)

    def is_their_word(self, word: str) -> bool:
        """As "Phases" is for the rows under the heading Phase."""
        return len(word) > 2 and caseless(word[:3]) == self._prefix[:3]

    def group(self, text: str) -> list[str]:
        return self._groups.get(_loosely(text), [])

    def numbered(self, word: str, number: str) -> str | None:
        """Among rows that differ only in their numbers: "Phase 3" for 3, P3 or "Phases 3"."""
        initial, rows = self._by_number
        return rows.get(_loosely(number)) if caseless(word[:1]) in ("", initial) else None

    def named_in_part(self, text: str) -> str | None:
        """The one row whose name has all these words."""
        words = set(words_of(text).split())
        if len(text) < 4 - text.isupper() or len(self.in_order) > MOST_SEARCHED:
            return None
        found = [id_ for id_, name in self._words.items() if words and words <= name]
        return found[0] if len(found) == 1 else None

    @cached_property
    def are_numbers(self) -> bool:
        return all(map(str.isdecimal, self.in_order))

    @cached_property
    def _short(self) -> dict[str, str]:
        labels = [*self._names.items(), *((id_, id_) for id_ in self._exact)]
        # Beside IDs of their own, the numbers in names would hide a link to a missing row.
        pairs = ((form, id_) for id_, label in labels for form in short_forms(label))
        return _unambiguous(
            (_loosely(form), id_)
            for form, id_ in pairs
            if not id_.isdecimal() or not form.isdecimal()
        )

    @cached_property
    def _groups(self) -> dict[str, list[str]]:
        return {_loosely(label): ids for label, ids in self._list_groups().items()}

    @cached_property
    def _by_number(self) -> tuple[str, dict[str, str]]:
        found = [(label, id_) for id_ in self.in_order if (label := _NUMBERED.match(id_))]
        words = {caseless(label[1]) for label, _ in found}
        if len(words) != 1 or 2 * len(found) <= len(self.in_order):
            return "", {}
        return words.pop()[0], _unambiguous((_loosely(label[2]), id_) for label, id_ in found)

    @cached_property
    def _look_alikes(self) -> dict[str, str]:
        known = self._short | self._loose
        return _unambiguous((key.translate(_LOOK_ALIKE), id_) for key, id_ in known.items())

    @cached_property
    def _words(self) -> dict[str, set[str]]:
        return {id_: set(words_of(self._names.get(id_) or id_).split()) for id_ in self.in_order}


def short_forms(label: str) -> Iterator[str]:
    """What a link may call the row: A for "A. Dig", "A Dig", "Dig (A)", "★A" or "Activity A"."""
    if label.isalnum():
        return
    if (bare := without_label(label)) != label:
        yield bare
    found = _CODE_FIRST.match(bare) or _CODE_THEN_NAME.match(bare) or _CODE_LAST.fullmatch(bare)
    if found:
        yield found[1]
    elif start := _LABEL_THEN_NAME.match(bare):
        yield from {start[1], without_label(start[1])}


def without_label(text: str) -> str:
    """3 for "Task 3", "#3" or "Fase 3"."""
    text = _MARKS.sub("", text) or text
    found = _AFTER_A_WORD.fullmatch(text)
    return found[2] if found and concepts_in(found[1]) & {"activity", "number", "id"} else text


def _separators(text: str) -> int:
    return text.count(",") + text.count(";")


def _loosely(text: str) -> str:
    text = caseless(as_whole_number(text)).replace("–", "-")
    if text.isdigit():
        return text.lstrip("0") or "0"
    return re.sub(r"^\((\w+), ?(\w+)\)$", r"\1-\2", text) if text.startswith("(") else text


def _unambiguous(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str | None] = {}
    for key, id_ in pairs:
        found[key] = id_ if found.get(key, id_) == id_ else None
    return {key: id_ for key, id_ in found.items() if id_ is not None}
