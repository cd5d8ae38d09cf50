"""What each row is called: by its ID, its arrow, its name, or its row number."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from xl_tpfgp.exchange.cells import Cell, caseless, is_blank_row, says_nothing, text_of, words_of
from xl_tpfgp.exchange.outline import indent_of, parents_by_level
from xl_tpfgp.exchange.spelling.arrows import Arrow, arrow_in
from xl_tpfgp.exchange.spelling.dates import month_named
from xl_tpfgp.exchange.spelling.ids import short_forms, without_label
from xl_tpfgp.exchange.spelling.link_kinds import entries_of
from xl_tpfgp.exchange.spelling.numbers import as_whole_number
from xl_tpfgp.exchange.spelling.worded_links import without_wording
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.wbs_links import (
    POINTING,
    links_name_top_codes,
    links_name_wbs_codes,
    numbers_in,
    put_ids_for_codes,
)
from xl_tpfgp.project.problems import Problem, error, note, warning
from xl_tpfgp.project.wording import listing, quoted

_DAMAGED_ARROW = re.compile(r"(\d\d?)[-. ]+([^\W\d_]{3,4})\.?|([^\W\d_]{3,4})[-. ]+(\d\d)")
_DEEPEST_OUTLINE = 20
_LONGEST_CODE = 6  # names up to this long are codes, and need not be shown twice


def references(body: Body) -> set[str]:
    """The entries of all cells that point at other rows, with any link type and lag."""
    cells = body.cells(*POINTING)
    texts = (as_whole_number(text) for text in map(text_of, cells) if not says_nothing(text))
    return set(filter(None, entries_of(";".join(texts))))


def identify(body: Body) -> list[Problem]:
    """Gives each line its ID and any events."""
    referred_to, problems = references(body), list[Problem]()
    _plain_numbers(body, "id" if body.has("id") else "name")
    if body.has("from_event") or body.has("to_event"):
        problems += _read_event_columns(body)
    elif body.has("arrow") and not referred_to:
        problems += _read_arrows(body, "arrow")
    elif not referred_to:
        problems += _read_arrows(body, "id" if body.has("id") else "name")

    if links_name_wbs_codes(body, referred_to):
        for line in body.lines:
            line.id = line.id or text_of(body.cell(line, "wbs"))
        if body.has("id"):
            put_ids_for_codes(body)
    elif links_name_top_codes(body, referred_to):
        for line in body.lines:
            line.id = text_of(body.cell(line, "wbs"))
        message = "Predecessors are read as WBS codes. If they are row numbers, add a column ID."
        problems.append(warning(body.where(body.lines[0], "wbs"), message))
    elif _links_pass_unique_ids_by(body, referred_to):
        message = (
            "In MS Project and Smartsheet, Predecessors holds row numbers and not Unique IDs or "
            'Row IDs, and is read so. If yours are those IDs, rename that column "ID".'
        )
        problems += [warning(body.where(body.lines[0], "id"), message)]
        problems += _number_rows(body, referred_to)
    elif _numbers_begin_again(body) and not referred_to:
        problems += _number_rows(body, referred_to)
    elif body.has("id") or any(line.events for line in body.lines):
        arrows = [line.events for line in body.lines if line.events]
        twins = len(set(arrows)) < len(arrows)  # which only their names tell apart
        for line in body.lines:
            line.id = line.id or (line.name * twins) or "-".join(line.events or ())
    elif _names_are_ids(body, referred_to):
        codes = all(len(line.name) <= _LONGEST_CODE for line in body.lines)
        for line in body.lines:
            line.id, line.name = line.name, "" if codes else line.name
    elif body.lines:
        problems += _number_rows(body, referred_to)
    return problems


def _plain_numbers(body: Body, role: str) -> None:
    """Only if all are whole numbers: beside 1.1, the ID 1.0 is an outline code."""
    plain = [as_whole_number(getattr(line, role)) for line in body.lines]
    if all(text.isdecimal() for text in plain if text):
        for line, text in zip(body.lines, plain, strict=True):
            setattr(line, role, text)


def _read_event_columns(body: Body) -> Iterator[Problem]:
    for line in body.lines:
        cells = (body.cell(line, role) for role in ("from_event", "to_event"))
        texts = ("" if says_nothing(cell) else text_of(cell).upper() for cell in cells)
        before, after = map(as_whole_number, texts)
        if before and after:
            line.events = (before, after)
        elif (before or after) and not (body.filled(line) == 1 and before.count(" ") > 1):
            message = "an arrow needs both a From and a To event. Enter the other, or clear it."
            yield error(body.where(line, "to_event" if before else "from_event"), message)


def _read_arrows(body: Body, role: str) -> Iterator[Problem]:
    """Where the IDs themselves are arrows: `1-2`, or the date that Excel made of that."""
    typed = [arrow_in(text_of(cell)) for cell in body.cells(role)]
    damaged = [_date_parts(cell) for cell in body.cells(role)]
    if sum(map(bool, typed)) + sum(map(bool, damaged)) <= len(body.lines) / 2:
        return
    if role != "arrow" and all(typed) and not body.columns.own and _are_mere_codes(typed):
        return
    rising = all(int(arrow.tail) < int(arrow.head) for arrow in typed if arrow)
    # The first of a month may also come from 4-13, read as April 2013.
    typed_in = {0, *(parts[2] for parts in damaged if parts and parts[0] > 1)}
    mended = []
    for line, arrow, parts in zip(body.lines, typed, damaged, strict=True):
        if arrow:
            line.events = (arrow.tail, arrow.head)
        elif parts and rising and parts[2] in typed_in:
            line.events = (str(min(parts[:2])), str(max(parts[:2])))
            mended.append(line)
        elif not says_nothing(body.cell(line, "normal_time")):
            fault = "was turned into a date by Excel" if parts else "is not an arrow like the rest"
            message = f"{quoted(line.id or line.name)} {fault}. Format the cell as Text and type"
            yield error(body.where(line, role), f"{message} it as 1-2.")
        if line.events and role != "arrow":
            line.id, line.name = "-".join(line.events), line.name if role == "id" else ""
            line.name = line.name or (arrow and arrow.name) or ""
    if mended:
        mended_arrows = ["-".join(line.events or ()) for line in mended]
        message = f"Excel had turned arrows into dates. Read as {listing(mended_arrows)}."
        yield warning(body.where(mended[0], role), message)


def _are_mere_codes(arrows: Sequence[Arrow | None]) -> bool:
    """As 2224-301 and 2224-302 are, which do not join up, or 1-1 and 1-2."""
    ends = [(each.tail, each.head) for each in arrows if each]
    join_up = {tail for tail, _ in ends} & {head for _, head in ends}
    return len(ends) > 2 and (not join_up or len(set(ends[0])) == 1)


def _date_parts(cell: Cell) -> tuple[int, int, int] | None:
    """Day, month and year (0 where it is not shown) of a date that may have been an arrow."""
    if isinstance(cell, datetime):
        return cell.day, cell.month, cell.year
    match = _DAMAGED_ARROW.fullmatch(text_of(cell))
    month = match and month_named(words_of(match[2] or match[3]))
    return (int(match[1] or match[4]), month, 0) if match and month else None


def _links_pass_unique_ids_by(body: Body, referred_to: set[str]) -> bool:
    titles = [words_of(body.columns.title(role)) for role in ("id", "predecessors")]
    is_unique = titles[0] in ("unique id", "unique task id", "row id")
    are_numbers = all(line.id.isdecimal() for line in body.lines)
    if not (is_unique and titles[1] == "predecessors" and are_numbers):
        return False
    rows = [str(number) for number in range(1, len(body.lines) + 1)]
    return numbers_in(referred_to) <= set(rows) and rows != [line.id for line in body.lines]


def _numbers_begin_again(body: Body) -> bool:
    """In each section of a bar chart."""
    firsts = [line.name for line in body.lines if line.id == "1"]
    return body.has("start") and not body.columns.own and len(set(firsts)) > 1


def _names_are_ids(body: Body, referred_to: set[str]) -> bool:
    """Unless the links are mostly numbers that are no names."""
    names = {caseless(line.name) for line in body.lines}
    if not body.has("name") or not referred_to:
        return body.has("name") and (len(names) == len(body.lines) or body.has("option"))
    others = {e for e in referred_to if names.isdisjoint(map(caseless, (e, without_wording(e)[0])))}
    codes = names | {
        form for line in body.lines for form in _own_numbers(line.name, len(body.lines))
    }
    return len(numbers_in(others) - codes) <= len(referred_to - others)


def _own_numbers(name: str, rows: int) -> Iterator[str]:
    """The 3 of "3. Dig". That of "Task 3" is MS Project's stock name, whose links are rows, as
    they cannot be for the 101 of BIL-101."""
    yield from (form for form in short_forms(name) if form != without_label(name))
    if (ticket := re.fullmatch(r"[A-Z]+-?(\d{1,9})", name)) and int(ticket[1]) > rows:
        yield ticket[1]


def _number_rows(body: Body, referred_to: set[str]) -> Iterator[Problem]:
    """MS Project and Smartsheet number blank rows too, so they count unless a link names one."""
    first, last, grid = body.lines[0].number, body.lines[-1].number, body.grid
    rows = [n for n in range(first, last + 1) if grid.rows[n] or not grid.separator]
    meant = {found[0] for entry in referred_to if (found := re.match(r"\d+", entry))}
    origin = 0 if _first_is_row_zero(body, rows) else 1
    on_the_sheet = range(grid.top + first, grid.top + last + 1)
    if all(len(n) < 9 and int(n) in on_the_sheet for n in meant) and any(
        int(n) > len(rows) for n in meant
    ):
        origin = on_the_sheet.start
    numbers = {row: str(number) for number, row in enumerate(rows, origin)}
    blanks = {numbers[row] for row in rows if is_blank_row(grid.rows[row])}
    blanks_count = not blanks & meant
    for position, line in enumerate(body.lines, origin):
        line.id = numbers[line.number] if blanks_count else str(position)
    place = body.where(body.lines[0], "predecessors")
    message = f"There is no ID column, so predecessors are read as row numbers from {origin}."
    if origin > 1 or meant - {"0", *numbers.values()}:
        yield warning(place, f"{message} If this is part of a plan, copy its ID column too.")
    elif referred_to and blanks:
        counted = "counted" if blanks_count else "not counted"
        yield warning(place, f"{message} Blank rows are {counted}: check the links.")
    elif referred_to:
        yield note(place, message)


def _first_is_row_zero(body: Body, rows: list[int]) -> bool:
    """MS Project's project summary is. Counted from 1, rows would wait for their own summaries."""
    if text_of(body.cell(body.lines[0], "wbs")) == "0":
        return True
    parents = parents_by_level([indent_of(cell) for cell in body.cells("name")])
    if not parents or None in parents[1:]:
        return False
    places = {row: place for place, row in enumerate(rows)}
    impossible = [0, 0]
    for position, line in enumerate(body.lines):
        own_and_above, above = {places[line.number]}, parents[position]
        while above is not None and len(own_and_above) < _DEEPEST_OUTLINE:
            own_and_above.add(places[body.lines[above].number])
            above = parents[above]
        for number in re.findall(
            r"(?:^|[,;]) ?(\d{1,9})", text_of(body.cell(line, "predecessors"))
        ):
            for origin in (0, 1):
                impossible[origin] += int(number) - origin in own_and_above
    return impossible[0] < impossible[1]
