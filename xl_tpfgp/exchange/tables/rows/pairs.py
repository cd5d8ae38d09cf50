"""Links that a list gives under any headings: two columns in which each cell names an activity."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import Grid, Row, at, is_blank_row, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.vocabulary import concepts_among
from xl_tpfgp.project.activity import Link
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import counted

Pair = tuple[str, str]
_SEARCHED_COLUMNS, _FEWEST = 20, 3
_NO_ORDER = {"parallel", "unordered"}


def link_by_pairs(draft: Draft, sheets: Sequence[Grid]) -> None:
    """Only where the table has no links, the whole list is understood, and it follows the order
    of the table's rows."""
    work = draft.activities
    if any(each.predecessors or each.events for each in work):
        return
    ids = Ids({each.id for each in work}, {each.id: each.name for each in work})
    order = {each.id: position for position, each in enumerate(work)}
    for place, rows in (found for sheet in sheets for found in _lists_on(sheet, ids)):
        pairs = list(filter(None, rows))
        is_in_order = sum(order[one] < order[other] for one, other in pairs) >= 0.8 * len(pairs)
        if len(pairs) == len(rows) and is_in_order:
            link_up(draft, pairs)
            taken = f"{counted(len(pairs), 'link')} are taken from this list"
            message = f"The table has no links, so {taken}, each from a finish to a start."
        else:
            message = (
                'This list is not read. If it holds links, head it "Predecessor", "Successor".'
            )
        draft.problems.append(warning(place, message))
        return


def link_up(draft: Draft, pairs: Iterable[Pair]) -> None:
    waits: dict[str, dict[Link, None]] = defaultdict(dict)
    for before, after in pairs:
        waits[after][Link(before)] = None
    draft.activities = [replace(a, predecessors=tuple(waits[a.id])) for a in draft.activities]


def _lists_on(sheet: Grid, ids: Ids) -> Iterator[tuple[str, list[Pair | None]]]:
    """From the top of its block to the end of the sheet. None is a row that names an activity and
    is no plain pair."""
    rows = sheet.rows
    for column in range(min(max(map(len, rows), default=0) - 1, _SEARCHED_COLUMNS)):
        pairs = [_pair_in(row, column, ids) for row in rows]
        if sum(map(bool, pairs)) < _FEWEST:
            continue
        top = first = next(number for number, pair in enumerate(pairs) if pair)
        while top and not is_blank_row(rows[top - 1][column : column + 2]):
            top -= 1
        above = " ".join(text_of(cell) for row in rows[top:first] for cell in row[column:][:2])
        if _NO_ORDER.isdisjoint(concepts_among(above[:200])):
            listed = (n for n in range(top, len(rows)) if any(_named(rows[n], column, ids)))
            yield sheet.where(first, column), [pairs[number] for number in listed]


def _pair_in(row: Row, column: int, ids: Ids) -> Pair | None:
    """With nothing beside it that could be a type or a lag."""
    if at(row, column + 2) or (column and at(row, column - 1)):
        return None
    one, other = _named(row, column, ids)
    return (one, other) if one and other and one != other else None


def _named(row: Row, column: int, ids: Ids) -> list[str | None]:
    """Bare numbers name activities by chance."""
    texts = (text_of(at(row, each)) for each in (column, column + 1))
    return [ids.find(text) if text and not text.isdecimal() else None for text in texts]
