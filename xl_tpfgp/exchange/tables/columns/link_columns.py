"""Which columns hold links, their types and their lags, and which IDs the links name."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import permutations

from xl_tpfgp.exchange.cells import Row, says_nothing, words_of
from xl_tpfgp.exchange.spelling.link_kinds import entries_of, kind_and_lag, link_kind
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import says_time
from xl_tpfgp.exchange.tables.columns.figures import LEAST_SUM, typical
from xl_tpfgp.exchange.tables.columns.pointers import Pointers, pointers_of, rows_by_key
from xl_tpfgp.exchange.tables.roles import LABEL, OURS

_DIRECTIONS = ("predecessors", "successors")
_LONG_LAG = 5
_TYPE_OR_LAG = re.compile(r"(?<![A-Z])(?:SS|FF|SF)\b|FS ?[+-]? ?[1-9]")


def settle_links(columns: Columns, body: Sequence[Row]) -> None:
    rows = [row for row in body if row]
    keys = cache(partial(rows_by_key, rows, columns.header.titles))

    def pointers(column: Column, *among: Column, every_row: bool = False) -> Pointers:
        leftmost = [each for each in columns.free[:1] if each is columns.leftmost is not column]
        spare = [
            *leftmost,
            *(c for c in columns.free if c.heading.role == "id" and c is not column),
        ]
        naming = among or [*columns.read_as("id", "name", "wbs"), *spare * (not columns.own)]
        known = [keys(each.index) for each in naming]
        if not among and _may_name_row_numbers(column, columns):
            known.append({str(number): number - 1 for number in range(1, len(rows) + 1)})
        return pointers_of(rows, column.index, known, every_row=every_row)

    for column in columns.read_as("link_type", "lag", *_DIRECTIONS):
        if not column.stated:
            _check_role(column, partial(pointers, column))
    for column in columns.read_as("start", "constraint") if not columns.own else ():
        if (
            not (column.stated or column.is_numeric or column.is_dated)
            and pointers(column).share == 1
        ):
            column.role = ""  # such as "Cannot start until"
    headed = [each for each in columns.all if each.heading.role in _DIRECTIONS]
    best = max((each.heading.rank for each in headed), default=0)
    for column in headed:  # "Requires" may list plant, beside the real predecessors
        is_weaker = column.heading.rank < min(best, OURS) or (headed[1:] and _holds_sums(column))
        if is_weaker and column.texts and not pointers(column).pairs:
            column.role = ""
    for column in columns.free if not columns.own else ():
        is_a_key = len(set(column.texts)) == len(column.texts) > 4  # such as DD-01
        are_kinds = column.title and not is_a_key and column.mostly(_are_kinds, 0.4)
        if are_kinds and not pointers(column).pairs:
            column.role = "link_type"
    _keep_the_best(columns)
    if (listed := columns.first(*_DIRECTIONS)) and not columns.own:
        _choose_ids(columns, listed, pointers)
    if not columns.first("from_event", "arrow"):
        for column in columns.free:
            if _may_hold_links(column, columns) or _lists_the_only_links(column, columns, pointers):
                _adopt(column, pointers(column), columns, pointers)
        if not listed and (adopted := columns.first(*_DIRECTIONS)) and not columns.own:
            _choose_ids(columns, adopted, pointers)
    for column in columns.read_as(*_DIRECTIONS):
        _adopt_its_siblings(column, columns, pointers)
    for one, other in permutations(columns.read_as("predecessors")[:4], 2):
        if not one.stated and _is_mirror(pointers(one), pointers(other)):
            one.role = "successors"
    for column in columns.read_as("predecessors") if not columns.own else ():
        found = pointers(column)
        if column.heading.rank < OURS - 1 and len(found.pairs) > 3 and not found.backward:
            column.ask("names only later rows", "successors", "predecessors")
    if columns.first("predecessors"):
        for column in columns.read_as("successors"):
            _compare_with_predecessors(column, columns, pointers)
    elif not columns.first("successors"):
        for column in columns.read_as("link_type", "lag", "lead"):
            column.role = ""
    for column in columns.read_as("lead"):
        column.ask("may be how much earlier than its links an activity starts", "", "lead", "lag")


def _may_name_row_numbers(column: Column, columns: Columns) -> bool:
    """Under an unknown heading, in a table with no IDs and no other links."""
    others = [each for each in columns.read_as("id", "wbs", *_DIRECTIONS) if each is not column]
    is_unnamed = bool(column.title) and not column.heading.concepts
    return is_unnamed and not (others or columns.own or column is columns.leftmost)


def _holds_sums(column: Column) -> bool:
    """As "Previous" does in a valuation."""
    return not column.stated and column.is_numeric and typical(column.figures) > LEAST_SUM


def _is_mirror(one: Pointers, other: Pointers) -> bool:
    """As "After" is of "Before": the same links, pointing down the table."""
    return one.backward < other.backward and bool(one.links("successors") & other.pairs)


def _are_kinds(text: str) -> bool:
    entries = (kind_and_lag(entry)[0] for entry in entries_of(text))
    return all(link_kind(entry) or says_nothing(entry) for entry in entries)


def _check_role(column: Column, pointers: Callable[[], Pointers]) -> None:
    """ "Relationship" heads types in one table and links in the next; "FF" is also free float."""
    heading = column.heading
    if column.role != "lag" and column.mostly(_are_kinds, 0.4) and not pointers().pairs:
        column.role = "link_type"
    elif column.role == "link_type" or (column.role == "lag" and heading.rivals):
        if "predecessors" in heading.rivals and pointers().share >= 0.8:
            is_lag = column.role == "lag" and column.is_numeric
            column.role = "lag" if is_lag else "predecessors"
        elif heading.rank == 0:
            column.role = ""
    elif heading.rank == 0 or heading.strange:
        found = pointers()
        one_way = not column.is_numeric or found.backward in (0, 1)
        if found.share < (0.8 if heading.rank == 0 else 0.3) or not one_way:
            column.role = ""
        elif heading.rank == 0 and found.backward < 0.5:
            column.role = "successors"
    elif heading.rank < 3 and column.mostly(re.compile("yes|no|true|false", re.I).fullmatch):
        column.role = ""


def _keep_the_best(columns: Columns) -> None:
    """Columns that list the same links again, as names or without their lags, are not read."""
    for role in _DIRECTIONS:
        listed = columns.read_as(role)
        best = max((min(each.heading.rank, 9) for each in listed if not each.stated), default=0)
        for column in listed:
            rank, title = column.heading.rank, column.title
            plain = rank == 1 and not column.heading.strange and not title[-1:].isdigit()
            if not column.stated and rank < best and (best == 9 or plain):
                column.pass_over()
    if [words_of(c.title) for c in columns.read_as("predecessors")] == ["unique id predecessors"]:
        for column in columns.read_as("uid"):
            for other in columns.read_as("id"):
                other.pass_over()
            column.role = "id"


Finder = Callable[..., Pointers]


def _choose_ids(columns: Columns, listed: Column, pointers: Finder) -> None:
    """The IDs are in whichever column the links name, under whatever heading."""
    present = columns.first("id")
    if present and present.stated:
        return
    known = [present] if present else columns.read_as("name", "wbs")
    if (known and pointers(listed, *known).share >= 0.5) or not listed.texts:
        return
    repeats = present and len(set(present.texts)) < len(present.texts)
    roles = ("", "name", "wbs") if repeats else ("", "name")
    others = [
        column
        for column in columns.all
        if column.role in roles and not column.stated
        if not column.is_numeric
        or column.heading.role in ("id", LABEL)
        or column is columns.leftmost
        or (
            (column.heading.strange or not column.heading.concepts)
            and not present
            and column.index < 4
        )
        if column.texts and len(set(column.texts)) >= 0.8 * len(column.texts)
    ]
    best = max(others, key=lambda column: pointers(listed, column).share, default=None)
    enough = 0.8 if best is None or best.is_numeric or present else 0.4
    if best and best.role != "name" and pointers(listed, best).share >= enough:
        if present:
            present.role = "" if columns.first("name") or present.is_numeric else "name"
        best.role = "id"


def _may_hold_links(column: Column, columns: Columns) -> bool:
    heading = column.heading
    if columns.own and columns.first(*_DIRECTIONS):
        return not column.title
    if heading.concepts & {"parallel", "unordered", "path"}:
        return False
    if heading.role in ("id", LABEL, "wbs") or heading.concepts & {"cost", "time"}:
        return "predecessors" in heading.rivals
    return "other" not in heading.concepts or not (column.is_numeric or says_time(column))


def _lists_the_only_links(column: Column, columns: Columns, pointers: Finder) -> bool:
    """Several other rows in one cell are links, whatever their heading says."""
    is_ruled_out = column.heading.concepts & {"parallel", "unordered"} or columns.own
    if is_ruled_out or columns.first(*_DIRECTIONS):
        return False
    found = pointers(column)
    return found.listed and found.share == 1 and found.backward in (0, 1) and len(found.pairs) > 3


def _adopt(column: Column, found: Pointers, columns: Columns, pointers: Finder) -> None:
    """A column under no known heading, whose cells name other rows."""
    left = columns.all[max(column.index - 1, 0)]
    while left.index and not (
        left.title or left.doubt or (left.filled and left.role not in _DIRECTIONS)
    ):
        left = columns.all[left.index - 1]
    merged = not column.title and left.role in _DIRECTIONS and (left.title or left.doubt)
    if merged and found.share >= 0.5:
        column.role, column.heading = left.role, left.heading
        return
    one_way = found.backward in (0, 1)
    role = "predecessors" if found.backward >= 0.5 else "successors"
    if found.share < 0.9 or (column.is_numeric and not (one_way and found.share == 1)):
        if _mostly_names_rows(column, found) and not columns.first(*_DIRECTIONS):
            column.ask("looks like links, but is not read", role, "")
        return
    known = _all_links(columns.read_as(*_DIRECTIONS), pointers)
    if not known:
        # Small numbers name rows by chance, but seldom only earlier ones, with none for the first.
        has_gaps = found.listed or None in column.figures or 0 in column.figures
        if not column.is_numeric or (len(found.pairs) > 1 and has_gaps):
            column.guess(role)
    elif pointers(column, every_row=True).links(role) <= known:
        column.pass_over()
    elif columns.header.row < 0 and role == "predecessors":
        column.role = role
    elif left.role == role and one_way and not (column.heading.strange or column.is_numeric):
        column.guess(role)  # under a mere "And" or "P2"
    elif "other" in column.heading.concepts and column.mostly(lambda text: " " in text, 1):
        return  # remarks, which get a warning of their own
    elif not column.is_numeric or "predecessors" in column.heading.rivals:
        column.ask("names other activities, but is not read", role, "")
    elif not column.heading.concepts and _is_beside_links(column, columns, role):
        lags = ["lag"] * (left.role == role and len(found.pairs) < len(known))
        choices = [role, *lags] if max(filter(None, column.figures)) > _LONG_LAG else [*lags, role]
        column.ask("may name other activities, but is not read", *choices, "")


def _mostly_names_rows(column: Column, found: Pointers) -> bool:
    """Under a heading that is not known, and all in one direction."""
    is_worded = not column.is_numeric or found.listed
    is_telling = found.share > 0.6 and len(found.pairs) > 3 and found.backward in (0, 1)
    return is_worded and is_telling and not column.heading.concepts


def _is_beside_links(column: Column, columns: Columns, role: str) -> bool:
    """And blank where work waits for nothing, as a count of crews would not be."""
    near = columns.all[max(column.index - 1, 0) : column.index + 2]
    return None in column.figures[:2] and any(each.role == role for each in near)


def _adopt_its_siblings(links: Column, columns: Columns, pointers: Finder) -> None:
    """P2 and P3 hold what P1 does."""
    stem = links.title.rstrip("0123456789")
    for column in columns.free if "" != stem != links.title else ():
        if column.title.rstrip("0123456789") == stem and pointers(column).share >= 0.8:
            column.take_for(links.role)


def _compare_with_predecessors(column: Column, columns: Columns, pointers: Finder) -> None:
    known = _all_links(columns.read_as("predecessors"), pointers)
    more = _all_links([column], pointers) - known
    if not any(each.texts for each in columns.read_as("predecessors")):
        for each in columns.read_as("predecessors"):
            each.pass_over()
        return
    differs = bool(known and more)
    says_more = _has_details(column) and not any(map(_has_details, columns.read_as("predecessors")))
    if columns.own or not (differs or says_more or column.stated):
        column.pass_over()
        lacking = "lists links that the predecessors lack, and only the predecessors are read"
        column.doubt = lacking * differs
    elif any(link[::-1] in known for link in more):
        column.ask("lists links that the predecessors have the other way round", "", "successors")


def _has_details(links: Column) -> bool:
    return any(map(_TYPE_OR_LAG.search, links.texts))


def _all_links(listed: list[Column], pointers: Finder) -> set[tuple[int, int]]:
    return {link for each in listed for link in pointers(each, every_row=True).links(each.role)}
