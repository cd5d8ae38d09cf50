"""Links that a list gives under any headings: two columns in which each cell names an activity."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from xl_tpfgp.exchange.cells import Grid, Row, at, filled_count, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.project.activity import Link
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import counted

Pair = tuple[str, str]
_SEARCHED_COLUMNS, _FEWEST = 20, 3
_ONE_WAY = 0.8  # share of the pairs


def link_by_pairs(draft: Draft, sheets: Sequence[Grid]) -> None:
    """Only where the table has no links. Its order of rows shows which column comes first."""
    work = draft.activities
    if any(each.predecessors or each.events for each in work):
        return
    ids = Ids({each.id for each in work}, {each.id: each.name for each in work})
    order = {each.id: position for position, each in enumerate(work)}
    for place, pairs in (found for sheet in sheets for found in _lists_on(sheet, ids)):
        forward = sum(order[one] < order[other] for one, other in pairs) / len(pairs)
        reaches_most = len({id_ for pair in pairs for id_ in pair}) > len(work) / 2
        if reaches_most and max(forward, 1 - forward) >= _ONE_WAY:
            link_up(draft, pairs if forward > 0.5 else [(other, one) for one, other in pairs])
            message = f"The table has no links, so {counted(len(pairs), 'link')} are taken from"
            how = "each from a finish to a start"
            draft.problems.append(warning(place, f"{message} this list, {how}."))
            return


def link_up(draft: Draft, pairs: Iterable[Pair]) -> None:
    waits: dict[str, dict[Link, None]] = defaultdict(dict)
    for before, after in pairs:
        waits[after][Link(before)] = None
    draft.activities = [replace(a, predecessors=tuple(waits[a.id])) for a in draft.activities]


def _lists_on(sheet: Grid, ids: Ids) -> Iterator[tuple[str, list[Pair]]]:
    for column in range(min(max(map(len, sheet.rows), default=0) - 1, _SEARCHED_COLUMNS)):
        found = ((number, _pair_in(row, column, ids)) for number, row in enumerate(sheet.rows))
        for _, group in groupby(found, lambda each: each[1] is None):
            run = [(number, pair) for number, pair in group if pair]
            below = sheet.rows[run[-1][0] + 1 :][:1] if run else ()
            is_whole = not any(filled_count(row[column : column + 2]) > 1 for row in below)
            if len(run) >= _FEWEST and is_whole:
                yield sheet.where(run[0][0], column), [pair for _, pair in run]


def _pair_in(row: Row, column: int, ids: Ids) -> Pair | None:
    """With nothing beside it that could be a type or a lag. Bare numbers pair up by chance."""
    if at(row, column + 2) or (column and at(row, column - 1)):
        return None
    texts = [text_of(at(row, each)) for each in (column, column + 1)]
    one, other = (ids.find(text) if text and not text.isdecimal() else None for text in texts)
    return (one, other) if one and other and one != other else None
