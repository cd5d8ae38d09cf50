"""Which rows of a table are summaries: by outline level, WBS codes, indents or numbering."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import at, text_of, words_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.outline import (
    Parents,
    indent_of,
    parents_by_code,
    parents_by_level,
    with_parents,
)
from xl_tpfgp.exchange.spelling.choices import is_yes
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.spanning_rows import Dates, lies_within, parents_by_span
from xl_tpfgp.exchange.tables.rows.stored_dates import periods_as_dates
from xl_tpfgp.exchange.tables.rows.unmarked_phases import (
    heads_all_the_rest,
    parents_by_lack_of_dates,
    parents_by_lack_of_links,
    parents_by_numbering,
    parents_by_phase_names,
    parents_by_sums,
)
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.problems import note, warning
from xl_tpfgp.project.wording import counted, listing

_LETTER_THEN_NUMBER = re.compile(r"^([A-Z])(\d+)$")
_CODE_OF_A_NAME = re.compile(r"([^\W\d]+ |)(\d+(?:\.\d+)*)(?:[.:)]? \D.*)?")
_STATED = "outline levels"
_BY_NAMES, _BY_SUMS, _BY_LINKS = "names", "sums of the times", "lack of links"
_BY_NUMBERS, _BY_BLANKS = "numbering", "lack of dates"
_HUNCHES = _BY_NAMES, _BY_SUMS, _BY_LINKS, _BY_NUMBERS, _BY_BLANKS
_BY_DATES, _BY_COSTS = "dates and costs", "sums of the costs"


def find_summaries(draft: Draft, body: Body, levels: Sequence[float | None]) -> None:
    dates = {} if body.columns.own else draft.stored.dates or periods_as_dates(body)
    clue, parents = _first_that_holds(draft, body, _clues(draft, body, levels, dates), dates)
    if 0 not in parents and heads_all_the_rest(draft.activities, dates):
        parents = _under_the_first_row(parents)
        if clue:
            message = f"{draft.activities[0].label} spans all the rest, and is taken for a summary."
            draft.problems.append(warning(body.where(body.lines[0], "name"), message))
        clue = clue or _BY_DATES
    if not (summaries := sorted({position for position in parents if position is not None})):
        return
    for position in summaries:
        line = body.lines[position]
        line.id = line.id or line.name
        summary = replace(draft.activities[position], id=line.id)
        if clue == _BY_COSTS:
            summary = replace(summary, crash_time=None, crash_cost=None)
        draft.activities[position] = summary
    draft.activities = with_parents(draft.activities, parents)
    count = counted(len(summaries), "row is a summary", "rows are summaries")
    message = f"By the {clue}, {count}: times and costs there are totals, and not counted."
    place = body.where(body.lines[summaries[0]], "name")
    draft.problems.append(
        (warning if clue in (_BY_DATES, _BY_COSTS, *_HUNCHES) else note)(place, message)
    )
    if not body.columns.own:
        _drop_links_to_own_summaries(draft)


def _first_that_holds(
    draft: Draft, body: Body, clues: Iterator[tuple[str, Parents]], dates: Dates
) -> tuple[str, Parents]:
    for clue, parents in clues:
        if (first := min((each for each in parents if each is not None), default=None)) is None:
            continue
        if clue in (_STATED, _BY_COSTS) or _is_plausible(draft.activities, parents, dates):
            return clue, parents
        if clue not in _HUNCHES:
            message = (
                f"The {clue} suggest summary rows, but their times or links do not, so every row "
                'is read as work. Mark summaries in a column "Part of".'
            )
            draft.problems.append(warning(body.where(body.lines[first], "name"), message))
    return "", [None] * len(draft.activities)


def _drop_links_to_own_summaries(draft: Draft) -> None:
    """Or to its own parts. People write them to say that the two begin or end together."""
    changed, parents = [], {each.id: each.parent for each in draft.activities}
    for position, each in enumerate(draft.activities):
        links = tuple(
            link
            for link in each.predecessors
            if link.predecessor != each.parent and parents.get(link.predecessor) != each.id
        )
        if links != each.predecessors:
            draft.activities[position] = replace(each, predecessors=links)
            changed.append(each)
    if changed:
        labels = listing([each.label for each in changed], 4)
        message = f"A link between a summary and its own part is left out: {labels}."
        draft.problems.append(warning(changed[0].where("predecessors"), message))


def group_by_summary(draft: Draft) -> None:
    """So that a crash rule can apply to all the work under one."""
    if not any(each.parent for each in draft.activities):
        return
    names = {each.id: each.name or each.id for each in draft.activities}
    draft.activities = [
        replace(each, group=names[each.parent]) if each.parent in names and not each.group else each
        for each in draft.activities
    ]


def _clues(
    draft: Draft, body: Body, levels: Sequence[float | None], dates: Dates
) -> Iterator[tuple[str, Parents]]:
    activities = draft.activities
    yield _STATED, parents_by_level([math.inf if level is None else level for level in levels])
    # P6's codes are those of its bands, and our own table says what is part of what.
    if words_of(body.columns.title("id")) != "activity id" and not body.columns.template:
        yield "WBS codes", _by_wbs_codes(body, activities)
    for role in ("name", "id"):
        yield "indents", parents_by_level([indent_of(cell) for cell in body.cells(role)])
    ids = [activity.id for activity in activities]
    if not body.columns.own:
        ids = list(map(_code_in, ids))
    by_id = parents_by_code(ids if body.columns.own else [each.replace("-", ".") for each in ids])
    if not body.columns.own and _are_totals(activities, by_id):
        yield "IDs", by_id
    if not body.columns.own and not any(each is not None for each in by_id):
        by_id = parents_by_code([_LETTER_THEN_NUMBER.sub(r"\1.\2", id_) for id_ in ids])
    yield "IDs", [p if p is not None and activities[p].normal_time is None else None for p in by_id]
    if not body.columns.own:
        yield (
            _BY_NUMBERS,
            parents_by_numbering(list(map(text_of, body.cells("id") or [""] * len(ids)))),
        )
    if marked := _marked_rows(body):
        yield "marks and bands", parents_by_span(activities, marked, draft.stored.dates)
        return
    if not body.columns.own and all(ids):
        yield _BY_NAMES, parents_by_phase_names(activities, dates)
        yield _BY_SUMS, parents_by_sums([each.normal_time for each in activities])
    if not body.columns.own:
        by_costs = parents_by_sums([each.normal_cost for each in activities])
        heads = (activities[each] for each in set(by_costs) if each is not None)
        if not any(each.predecessors or each.events for each in heads):
            yield _BY_COSTS, by_costs
    if draft.stored.dates:
        yield _BY_BLANKS, parents_by_lack_of_dates(activities, dates)
        yield _BY_DATES, parents_by_span(activities, set(), draft.stored.dates)
    elif not body.columns.own and all(ids) and not any(each.events for each in activities):
        yield _BY_LINKS, parents_by_lack_of_links(activities)


def _code_in(label: str) -> str:
    """The 1.2 of "1.2 Dig", and the 1 of "Phase 1: Site"."""
    found = _CODE_OF_A_NAME.fullmatch(label)
    counts = found and (not found[1] or concepts_in(found[1]) & {"phase", "activity"})
    return found[2] if found and counts else label


def _by_wbs_codes(body: Body, activities: Sequence[Activity]) -> Parents:
    """MS Project gives the row of the whole project the code 0."""
    codes = [text_of(cell) for cell in body.cells("wbs")]
    parents = parents_by_code(codes)
    under_zero = _under_the_first_row(parents)
    is_whole = codes[:1] == ["0"] and bool(activities[0].normal_time)
    return under_zero if is_whole and _is_plausible(activities, under_zero) else parents


def _under_the_first_row(parents: Parents) -> Parents:
    return [None, *(each or 0 for each in parents[1:])]


def _are_totals(activities: Sequence[Activity], parents: Parents) -> bool:
    """1 and 1.1 could both be work, but not where each such row outlasts several of its parts."""
    counts = Counter(each for each in parents if each is not None)
    return max(counts.values(), default=0) > 1 and _is_plausible(activities, parents)


def _marked_rows(body: Body) -> set[int]:
    """By a column that says so or, as P6 copies its bands, by a title where the ID belongs."""
    if body.has("summary"):
        return {at for at, cell in enumerate(body.cells("summary")) if is_yes(cell)}
    if kinds := _kinds_of_row(body):
        return {n for n, kind in enumerate(kinds) if cell_says("summary", kind)}
    if body.has("name") and words_of(body.columns.title("id")) == "activity id":
        return {at for at, line in enumerate(body.lines) if not line.name and _is_title(line.id)}
    return set()


def _kinds_of_row(body: Body) -> list[str]:
    """From a column, under any heading, that calls some rows phases and others tasks."""
    for column in body.columns.all if not body.columns.own else ():
        words = set(column.texts) if column.role in ("", "kind") else set()
        if len(words) < 8 and all(any(cell_says(k, w) for w in words) for k in ("summary", "work")):
            return [text_of(at(line.cells, column.index)) for line in body.lines]
    return []


def _is_title(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{3}", text)) and (" " in text or not re.search(r"\d", text))


def _is_plausible(
    activities: Sequence[Activity], parents: Parents, dates: Dates | None = None
) -> bool:
    """Whether the rows that would be summaries behave like summaries. A part may wait for its own
    summary only if its `dates` show that it does not."""
    for activity, position in zip(activities, parents, strict=True):
        if position is None:
            continue
        summary = activities[position]
        shorter = (summary.normal_time or 0.0) < (activity.normal_time or 0.0) * (1 - 1e-9)
        if shorter and summary.normal_time and not activity.elapsed and activity.active:
            return False
        cheaper = (summary.normal_cost or math.inf) < (activity.normal_cost or 0.0)
        if cheaper and activity.active:
            return False
        if summary.crash_time is not None or summary.options or summary.events:
            return False
        within = (
            dates and summary.id in dates and lies_within(dates.get(activity.id), dates[summary.id])
        )
        if not within and any(link.predecessor == summary.id for link in activity.predecessors):
            return False
    return True
