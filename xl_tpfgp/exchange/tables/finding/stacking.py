"""Whether a row of words goes on from the headings above it, and what the two then say."""

import re
from itertools import pairwise, zip_longest

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import at, text_of, words_of
from xl_tpfgp.exchange.tables.headings import UNITS, Heading, heading_of, read_heading, roles_in
from xl_tpfgp.exchange.tables.roles import KEYS, LABEL, LINKS, OURS, PRICES, SHORT_TIMES, TIMES

_FIGURES = {*TIMES, *SHORT_TIMES, *PRICES, "normal_cost"}
_NAMING = (*KEYS, "from_event")
_NAMED_OPTION = re.compile(r"(option|alternative|mode) \d\d?(?= ?[-–:(] ?\w)", re.IGNORECASE)
_NO_NAME = {"", "unit", "units", "text", "no", "einheit", "unite", "unidad", "unidade"}


def goes_on_in(titles: list[str], below: list[str]) -> bool:
    """Such as "days" and "$" under the times and costs, with no activity named beside them."""
    pairs = [(read_heading(a), b) for a, b in zip(titles, below, strict=False) if a and b]
    if len(roles_in(below, {}) & {*KEYS, *LINKS}) > 1:
        return False
    amounts = [text for heading, text in pairs if heading.role not in (*KEYS, *LINKS)]
    known = [text for text in amounts if _is_known(text)]
    mostly_known = len(known) > len([text for text in amounts if words_of(text)]) / 2
    return mostly_known and not names_an_activity(titles, below)


def only_divides(titles: list[str], below: list[str]) -> bool:
    """Whether the row names no activity, and has several words under one merged heading."""
    key = next((c for c, title in enumerate(titles) if read_heading(title).role in _NAMING), None)
    if key is None or at(below, key) or len(roles_in(below, {}) & set(KEYS)) > 1:
        return False
    pairs = list(zip_longest(titles, below, fillvalue=""))
    return any(a and b and not c and d for (a, b), (c, d) in pairwise(pairs))


def names_an_activity(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row has something other than more heading under the IDs or the links."""
    naming = (*KEYS, *LINKS, "to_event")
    pairs = list(zip(upper, lower, strict=False))
    gaps = (c for c, pair in enumerate(pairs) if not any(pair) and sum(map(any, pairs[:c])) > 4)
    own = pairs[: next(gaps, len(pairs))]  # beyond a gap stands something else
    texts = (b for a, b in own if b and read_heading(a).role in naming)
    return any(
        words_of(text) not in _NO_NAME
        and text[0] not in "(["
        and not ((said := heading_of(text)) and said.role in (*naming, "link_type", "lag"))
        for text in texts
    )


def _is_known(text: str) -> bool:
    heading = read_heading(f"({text})")
    said = heading.concepts - {"other", "start", "finish", "activity"}
    return bool(said or heading.scale > 1) and not heading.strange


def stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Two rows as one: "Normal" over "Time" and "Cost", or "Time" over "Normal" and "Crash"."""
    titles, group = [], ""
    for column in range(max(len(upper), len(lower))):
        above, below = text_of(at(upper, column)), text_of(at(lower, column))
        before = read_heading(text_of(at(lower, column - 1))) if column else Heading()
        goes_on = below and (
            _is_a_phrase(below) or _takes_a_group(group, before, read_heading(below))
        )
        group = above or (group if goes_on else "")
        titles.append(_both(group, below) if group and below else group or below)
    return titles


def _is_a_phrase(text: str) -> bool:
    """Such as "at normal time", which only goes on from the heading above it."""
    _, (words,) = vocabulary.understood(vocabulary.tokens_of(text))
    return len(words) > 1 and words[0].concepts == ("filler",) and text[0].islower()


def _takes_a_group(group: str, before: Heading, lower: Heading) -> bool:
    """Whether a heading to the left and above is merged over this one too."""
    upper = read_heading(group)
    if upper.role in (*KEYS, *LINKS) or lower.role in (*KEYS, *LINKS):
        return upper.role in LINKS and not lower.role
    if upper.concepts in ({"actual"}, {"planned"}, {"baseline"}) and "other" not in lower.concepts:
        return bool(lower.concepts & {"time", "cost", *UNITS} or lower.role in ("start", "finish"))
    if lower.rank == OURS or (lower.role and "other" in upper.concepts):
        return False
    if lower.concepts & {"start", "finish", "other"} and upper.concepts & {"time", "cost"}:
        return False
    paired = "time" in before.concepts and "cost" in lower.concepts  # "Normal time" over both
    sides = [{"normal", "crash"}, *[{"time", "cost"}] * (not paired)]
    return not any(upper.concepts & side and lower.concepts & side for side in sides)


def _both(above: str, below: str) -> str:
    lower = read_heading(below)
    if option := _NAMED_OPTION.match(above):
        return f"{option[0]} {below}"
    if above == below or words_of(below) in _NO_NAME - {"no", ""}:
        return above
    nouns = [each.concepts & {"time", "cost"} for each in (read_heading(above), lower)]
    sides = [each.concepts & {"normal", "crash"} for each in (read_heading(above), lower)]
    at_odds = (all(nouns) and nouns[0] != nouns[1]) or (sides[0] and sides[0] != sides[1])
    if nouns[1] and sides[1] and at_odds and not _is_a_phrase(below):
        return below  # under a caption such as "Direct costs"
    if nouns == [{"cost"}, {"time"}] and len(sides[0]) == 1 and not _is_a_phrase(below):
        return f"{min(sides[0]).capitalize()} {below}"  # "Direct costs", "Normal", "Time"
    if lower.role == LABEL and read_heading(above).concepts & {"normal", "crash", "event"}:
        return below
    is_unit = not lower.concepts & {"time", "cost", "normal", "crash", "rate"} and (
        (len(below) < 3 and lower.role not in KEYS)
        or lower.unit
        or lower.scale > 1
        or "currency" in lower.concepts
    )
    both = (
        f"{above} ({below.strip('()[]')})"
        if is_unit and not re.search("[(\\[]|/$| per$", above) and "(" not in below[1:]
        else f"{above} {below}"
    )
    joined = read_heading(both)
    stands_alone = lower.role and lower.rank and not (lower.strange or is_unit)
    if stands_alone and (
        joined.strange or not joined.role or (lower.rank == OURS and lower.role in KEYS)
    ):
        return both if not read_heading(above).strange and lower.role in _FIGURES else below
    return both
