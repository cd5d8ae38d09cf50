"""Words that are not read, and that seem to change a link, a time or a price."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, permutations, starmap
from typing import NamedTuple

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import Grid, at, text_of
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.loose_links import mentioned_in
from xl_tpfgp.exchange.tables.finding.sentences import Sentence
from xl_tpfgp.exchange.tables.heading_rules import LINK_KINDS, SHORTENING
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.by_looks import comments_on
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.problems import Problem, warning
from xl_tpfgp.project.wording import listing, quoted

_MOST_REMARKS, _LONGEST, _MOST_SHOWN = 2_000, 300, 4
_WAITING = {"before", "next", "lag", "delay", "parallel", "partly", "not_before", *LINK_KINDS}
_MONEY = re.compile(r"[$€£¥₹] ?\d|\d ?[$€£¥₹元%]")


class _Remark(NamedTuple):
    """`about` is the ID of the row that it stands in, if it does."""

    where: str
    text: str
    about: str = ""


def unheeded_remarks(
    work: Sequence[Activity], body: Body, sheets: Sequence[Grid], sentences: Sequence[Sentence]
) -> Iterator[Problem]:
    """In unread columns, in comments on cells, and in `sentences` that gave no setting."""
    remarks = [*_in_rows(body, sheets), *(_Remark(*each) for each in sentences)]
    if not remarks:
        return
    judge = _Judge(work, {each.heading.language for each in body.columns.all if each.role})
    if found := list(islice(filter(judge.bears_on_the_plan, remarks), _MOST_SHOWN * 10)):
        texts = listing(list(dict.fromkeys(quoted(each.text, 70) for each in found)), _MOST_SHOWN)
        message = f"Remarks are not read, and these may bear on the plan: {texts}."
        yield warning(found[0].where, f"{message} Put what holds into the table's columns.")


def _in_rows(body: Body, sheets: Sequence[Grid]) -> Iterator[_Remark]:
    for line, where, text in comments_on(body, sheets):
        yield _Remark(where, text, line.id)
    worded = [each for each in body.columns.free if not each.doubt and not each.is_dated]
    cells = ((line, c.index, at(line.cells, c.index)) for line in body.lines for c in worded)
    phrases = (
        _Remark(body.grid.where(line.number, column), text_of(cell), line.id)
        for line, column, cell in cells
        if isinstance(cell, str) and (" " in cell.strip() or not cell.isascii())
    )
    yield from islice(phrases, _MOST_REMARKS)


class _Judge:
    def __init__(self, work: Sequence[Activity], languages: set[str]) -> None:
        self._languages = [vocabulary.language(name) for name in languages or ("english",)]
        self._by_id = {each.id: each for each in work}
        self._ids = Ids(self._by_id, {each.id: each.name for each in work})

    def bears_on_the_plan(self, remark: _Remark) -> bool:
        tokens = vocabulary.tokens_of(text := remark.text[:_LONGEST])
        words = [word for each in self._languages for word in each.words(tokens)]
        said = {concept for word in words for concept in word.concepts}
        has_a_time = bool(said & UNITS and re.search(r"\d", text))
        has_a_sum = bool(_MONEY.search(text) or ("cost" in said and re.search(r"\d\d", text)))
        if not (said & (_WAITING | SHORTENING) or has_a_sum):
            return False
        rows = list(dict.fromkeys(filter(None, [remark.about, *mentioned_in(text, self._ids)])))
        if rows and said & SHORTENING and (has_a_time or has_a_sum or self._forbids(rows, tokens)):
            return True
        if remark.about and has_a_sum and said & {"extra", "per", "rate", *UNITS}:
            return True
        is_a_wait = has_a_time and 0 < len(rows) < 3 and not self._has_a_lag(rows)
        return bool(said & _WAITING) and (is_a_wait or self._are_apart(rows))

    def _forbids(self, rows: list[str], tokens: list[str]) -> bool:
        """The shortening of work that has crash data."""
        work = (self._by_id[each] for each in rows)
        can_be_cut = any(a.crash_time not in (None, a.normal_time) or a.options for a in work)
        return can_be_cut and any(vocabulary.cell_says("denial", token) for token in tokens)

    def _has_a_lag(self, rows: list[str]) -> bool:
        """Which the remark then only explains."""
        return any(link.lag for each in rows for link in self._by_id[each].predecessors)

    def _are_apart(self, rows: list[str]) -> bool:
        """Whether neither of two rows waits for the other."""
        return len(rows) == 2 and not any(starmap(self._waits, permutations(rows)))

    def _waits(self, later: str, earlier: str) -> bool:
        seen, open_ = set[str](), [later]
        while open_ and earlier not in seen:
            if (work := self._by_id.get(open_.pop())) is not None:
                before = {link.predecessor for link in work.predecessors} | {work.parent or ""}
                open_ += before - seen
                seen |= before
        return earlier in seen
