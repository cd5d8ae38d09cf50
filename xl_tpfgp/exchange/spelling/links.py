"""Predecessor cells: `A, B SS+2`, `27FF+1d`, `3EA+2,5 Tage`, `A1010: SS 8`, `AB`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime

from xl_tpfgp.exchange.cells import Cell, CellError, refuse_if_broken, says_nothing, text_of
from xl_tpfgp.exchange.spelling.durations import Durations
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.link_kinds import AND, COMMA, KIND, KINDS, names_no_link
from xl_tpfgp.exchange.spelling.loose_links import mentioned_in, spelt_out
from xl_tpfgp.exchange.vocabulary import concepts_in
from xl_tpfgp.project.activity import Link
from xl_tpfgp.project.wording import listing, quoted

_ENDING = re.compile(
    rf" ?[:(\[]? ?(?:({KIND})(?![a-z]))?[ :]*(?:([+-])? ?([\d.,][^()\[\];]*?))? ?[)\]]?",
    re.IGNORECASE,
)
_KIND_FIRST = re.compile(rf"({KIND}) ?([^+-]+)(.*)", re.IGNORECASE)
_UNKNOWN_ID = re.compile(rf"(.+?)(?:(?:(?<=\d)|[ :]+)(?:{KIND})\b.*| ?\+ ?\d.*)?", re.IGNORECASE)
_WITH_A_REMARK = re.compile(r"([^()]+?) ?\([^()]+\)")
_GANTT_PROJECT = re.compile(r"(?<=\d)-(FS|SS|FF|SF)(?:[=>](-?)P(-?)(\d+)D)?(?=;|$)")
_WITH_UNDERSCORES = re.compile(r"(?<=\d)_([FS]{2})_(-?\d+)\|?")
_WEAK_SEPARATOR = re.compile(rf"( (?:{AND}) | ?[&/|+] ?| )")
_PLUS_A_LINK = re.compile(r"\+(?= ?\w+ ?[FS]{2}\b)", re.IGNORECASE)  # "3 FS + 4 FS"
_AND = re.compile(r", (?:and|&) |(?<=[A-Za-z\d]) ?[和与及] ?(?=[A-Za-z\d])")
_RANGE = re.compile(r"(?<![+-])\w ?[-–] ?[^\W\d]")
_BARE_LAG = re.compile(r"\d ?[-–+] ?\d")
_LONGEST_ENDING, _LONGEST_LOOSE = 60, 300


class Links:
    """`mended` lists what Excel had damaged, and `guessed` what was loosely put, each with what it
    was read as. `lists_have_commas`: so that a dash between two IDs is no mere separator. In our
    `own` table, T1-3 stays the lead that our spelling makes it, though 1.1-1.3 does not."""

    def __init__(
        self, ids: Ids, durations: Durations, *, lists_have_commas: bool = False, own: bool = False
    ) -> None:
        self.ids, self._durations = ids, durations
        self._ranges, self._own = lists_have_commas and not own, own
        self.mended: list[str] = []
        self.guessed: list[str] = []
        self.pruned: list[str] = []

    def links(self, cell: Cell, own_id: str = "") -> tuple[Link, ...]:
        """An unknown ID is kept as it is written, for the checks to report."""
        if cell is None:
            return ()
        if isinstance(cell, str) and (usual := self.ids.exactly(cell.split(", "))):
            return tuple(map(Link, usual))
        may_be_a_range = self._ranges and isinstance(cell, str) and _RANGE.search(cell)
        try:
            links = self._as_written(cell, own_id)
        except CellError:
            if (meant := self._loosely_put(cell, own_id)) is None:
                raise
            return meant
        known = self._are_known(links)
        bare_lag = any(link.lag for link in links) and _BARE_LAG.search(text_of(cell))
        doubtful = may_be_a_range or bare_lag or not known
        meant = self._loosely_put(cell, own_id, links) if doubtful else None
        if meant is not None and known and self._own and all(x.lag % 1 == 0 for x in links):
            self.guessed[-1] = _as_read(cell, links)
            return links
        return links if meant is None else meant

    def known_links(self, cell: Cell, own_id: str = "") -> tuple[Link, ...]:
        """Of an entry that is no link, only the rows that it mentions count, and it is `pruned`."""
        with suppress(CellError):
            if self._are_known(links := self.links(cell, own_id)):
                return links
        refuse_if_broken(cell)
        found: list[Link] = []
        for entry in re.split(rf"{COMMA}(?![^()]*\))", text_of(cell)):
            with suppress(CellError):
                if self._are_known(links := self.links(entry.strip(), own_id)):
                    found += links
                    continue
            named = [
                id_ for part in _summed(entry, self.ids) for id_ in mentioned_in(part, self.ids)
            ]
            links = tuple(Link(id_) for id_ in named if id_ != own_id)
            self.pruned.append(_as_read(entry, links))
            found += links
        return tuple(dict.fromkeys(found))

    def _are_known(self, links: tuple[Link, ...]) -> bool:
        return all(self.ids.find(link.predecessor) == link.predecessor for link in links)

    def _loosely_put(
        self, cell: Cell, own_id: str, plain: tuple[Link, ...] | None = None
    ) -> tuple[Link, ...] | None:
        """None, unless every link is then understood."""
        if not isinstance(cell, str) or len(cell) > _LONGEST_LOOSE or cell.endswith(("..", "…")):
            return None
        meant = spelt_out(text_of(cell), own_id, self.ids, ranges=self._ranges)
        with suppress(CellError):
            if self._are_known(links := self._as_written(meant, own_id)) and links != plain:
                self.guessed.append(_as_read(cell, links))
                return links
        return None

    def _as_written(self, cell: Cell, own_id: str) -> tuple[Link, ...]:
        refuse_if_broken(cell)
        text = text_of(re.sub(r"[\r\n]+", ";", cell.strip()) if isinstance(cell, str) else cell)
        if found := self.ids.find(text):
            return (Link(found),)
        if text.startswith("[") and text.endswith("]"):  # a list, as scripts write it
            text = re.sub(r"[\[\]'\"]", "", text)
        if text.startswith(("{", "(")) and text.endswith(("}", ")")) and text.count("(") < 2:
            text = text[1:-1]
        if says_nothing(cell):
            return ()
        text = _WITH_UNDERSCORES.sub(r" \1 \2;", text)
        text = _PLUS_A_LINK.sub(";", _GANTT_PROJECT.sub(_in_our_spelling, text))
        if text.endswith(("...", "…")):
            raise CellError("was cut short by the program that wrote it. Enter the whole list.")
        if isinstance(cell, datetime | float) and (mended := self._undamaged(cell, own_id)):
            return mended
        text = text if self.ids.most_parts > 1 else _AND.sub(",", text)
        parts = re.split(f"({COMMA})", text.removeprefix("'"))
        if self.ids.most_parts == 1:  # the usual case, a list of plain IDs, needs no search
            plain = [self.ids.find(part.strip()) for part in parts[::2]]
            if all(plain):
                return tuple(Link(id_) for id_ in plain if id_)
        found_links = self._joined(parts, self.ids.most_parts + 1)
        return tuple(link for each in found_links for link in self._resolved(each))

    def _joined(self, parts: list[str], most: int) -> Iterator[Link | str]:
        """The longest runs of parts that are links. `parts` alternate with their separators."""
        start = 0
        while start < len(parts):
            for end in range(min(start + 2 * most - 1, len(parts)), start, -2):
                text = "".join(parts[start:end]).strip()
                if link := self._link(text, alone=end == start + 1):
                    yield link
                    break
            else:
                if text:
                    yield text
            start = end + 1

    def _resolved(self, found: Link | str) -> list[Link]:
        if isinstance(found, Link):
            return [found]
        if names_no_link(found):
            return []
        pieces = list(self._joined(_WEAK_SEPARATOR.split(found), 5))
        links = [piece for piece in pieces if isinstance(piece, Link)]
        if len(links) == len(pieces):
            return links
        letters = [self.ids.find(letter) for letter in found]
        if found.isalpha() and all(letters) and len(set(letters)) == len(letters):
            return [Link(letter) for letter in letters if letter]
        dashed = [self.ids.find(part.strip()) for part in re.split("[-–.]", found)]
        if all(dashed) and not re.search(r"\d", found):
            return [Link(id_) for id_ in dashed if id_]
        word, _, rest = found.partition(" ")  # "after C"
        if rest and concepts_in(word) & {"before", "next"} and len(found) < _LONGEST_ENDING:
            return self._resolved(self._link(rest, alone=True) or rest)
        if (remarked := _WITH_A_REMARK.fullmatch(found)) and (id_ := self.ids.find(remarked[1])):
            raise CellError(
                f"has a remark that may change the link. Write {id_} if that must finish first, "
                f"or {id_} SS+2 to start 2 after its start."
            )
        unknown = _UNKNOWN_ID.fullmatch(found)
        return [Link(unknown[1] if unknown and not self.ids.find(unknown[1]) else found)]

    def _link(self, text: str, alone: bool) -> Link | None:
        if found := self.ids.find(text):
            return Link(found)
        fault = None
        if not alone and not re.search(r"[+\-−–a-zA-Z]", text):
            return None
        for end in range(len(text) - 1, max(0, len(text) - _LONGEST_ENDING), -1):
            ending = _ENDING.fullmatch(re.sub("[−–]", "-", text[end:]))
            if ending and any(ending.groups()) and (found := self.ids.find(text[:end].strip())):
                try:
                    if link := self._with_ending(found, *ending.groups(default="")):
                        return link
                except CellError as error:
                    fault = fault or error
        if fault and alone:
            raise CellError(f'has the link "{text}", whose lag {fault}')
        swapped = _KIND_FIRST.fullmatch(text) if alone else None
        if swapped and self.ids.find(swapped[2].strip()):
            return self._link(f"{swapped[2]} {swapped[1]}{swapped[3]}", alone)
        return None

    def _with_ending(self, predecessor: str, code: str, sign: str, lag: str) -> Link | None:
        kind, numbers = KINDS.get(code.lower(), "FS"), self._durations.numbers
        if not lag:
            is_no_type = code.upper() != kind and self._names_rows(predecessor, code)
            return None if is_no_type else Link(predecessor, kind)
        if not code and not sign:
            return None
        # In "3FS+2,5" and "3FS+2,5SS" the comma ends the link, unless it is the decimal mark.
        _, comma, rest = lag.rpartition(",")
        if comma and numbers.decimal != "," and self._link(rest.strip(), alone=False):
            return None
        if not code and lag.isdigit() and predecessor.isdigit() and self.ids.find(lag):
            raise CellError(
                f"could also be an ID. Write {predecessor}FS{sign}{lag} for a lag, "
                f"or {predecessor}, {lag} for two predecessors."
            )
        direction = -1 if sign == "-" else 1
        if lag.endswith("%"):
            share = numbers.share(re.sub(r" ?e%", "%", lag)) or 0.0
            return Link(predecessor, kind, lag_share=direction * share)
        amount, elapsed = self._durations.span(lag) or (0.0, False)
        return Link(predecessor, kind, direction * amount + 0.0, elapsed=elapsed and amount != 0)

    def _names_rows(self, predecessor: str, code: str) -> bool:
        """As the DF of BDF does, though it is also a French type of link."""
        letters = (predecessor, *code)
        are_ids = len(set(letters)) == len(letters) and all(map(self.ids.find, code))
        return bool(code) and (bool(self.ids.find(code)) or (len(predecessor) == 1 and are_ids))

    def _undamaged(self, cell: datetime | float, own_id: str) -> tuple[Link, ...]:
        """Excel turns `1-2` into a date and `2,3` into a number. Undo that where it is certain."""
        if isinstance(cell, datetime):
            pairs = {(cell.month, cell.day), (cell.day, cell.month)}
            guesses = [[f"{one}{mark}{other}"] for one, other in pairs for mark in "-./"]
        elif cell % 1:
            whole, _, fraction = text_of(cell).partition(".")
            guesses = [[whole, fraction + "0" * zeros] for zeros in range(5)]
        else:
            guesses = [f"{cell:,.0f}".split(",")]
        possible = [
            ids for ids in guesses if all(self.ids.find(id_) not in (None, own_id) for id_ in ids)
        ]
        if len(possible) == 1:
            self.mended.append(f"{text_of(cell)} as {', '.join(possible[0])}")
            return tuple(Link(self.ids.find(id_) or id_) for id_ in possible[0])
        if possible or isinstance(cell, datetime):
            meant = listing(sorted(f'"{", ".join(ids)}"' for ids in possible), last="or")
            raise CellError(
                "was changed by Excel when it was entered"
                + (f", and could mean {meant}" if meant else "")
                + ". Format the cell as Text and type it again."
            )
        return ()


def _summed(entry: str, ids: Ids) -> list[str]:
    """The 4 and the 5 of "4+5", where both are rows."""
    parts = entry.split("+")
    return parts if all(ids.find(part.strip()) for part in parts) else [entry]


def _as_read(cell: Cell, links: Iterable[Link]) -> str:
    return f"{quoted(text_of(cell))} as {quoted(links_text(links) or 'none')}"


def _in_our_spelling(link: re.Match[str]) -> str:
    lag = f"{'-' if link[2] or link[3] else '+'}{link[4]} days" if link[4] else ""
    return link[1] + lag


def links_text(links: Iterable[Link]) -> str:
    """The cell that reads back as exactly these links."""
    texts = [link.predecessor + _ending_text(link) for link in links]
    return ", ".join(texts)


def exact_text(value: float) -> str:
    """All digits, and never three decimals, which could be taken for thousands."""
    text = repr(value + 0.0).removesuffix(".0")
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _ending_text(link: Link) -> str:
    amount = float(f"{link.lag_share * 100:.14g}") if link.lag_share else link.lag
    if not amount:
        return "" if link.kind == "FS" else f" {link.kind}"
    unit = "%" if link.lag_share else " edays" if link.elapsed else ""
    return f" {link.kind}{'+' if amount > 0 else ''}{exact_text(amount)}{unit}"
