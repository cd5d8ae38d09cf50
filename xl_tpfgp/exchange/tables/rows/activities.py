"""The steps from a table's rows to its activities, in their order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from xl_tpfgp.exchange.cells import Grid, says_nothing, text_of
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.spelling.links import Links
from xl_tpfgp.exchange.tables.finding.sentences import Sentence
from xl_tpfgp.exchange.tables.rough_duration import rough_duration
from xl_tpfgp.exchange.tables.rows.activity_rows import Body
from xl_tpfgp.exchange.tables.rows.bar_charts import hold_unlinked_starts
from xl_tpfgp.exchange.tables.rows.cell_reader import CellReader
from xl_tpfgp.exchange.tables.rows.conventions import Conventions
from xl_tpfgp.exchange.tables.rows.flags import (
    dashes_for_remaining_times,
    doubtful_states,
    example_rows,
    fix_what_is_marked,
)
from xl_tpfgp.exchange.tables.rows.link_lists import LinkList, add_listed_links
from xl_tpfgp.exchange.tables.rows.measures import offer_as_options, take_further_measures
from xl_tpfgp.exchange.tables.rows.no_work import drop_what_is_no_work
from xl_tpfgp.exchange.tables.rows.pairs import link_by_pairs
from xl_tpfgp.exchange.tables.rows.paths import link_along_paths
from xl_tpfgp.exchange.tables.rows.phases import rows_by_phase
from xl_tpfgp.exchange.tables.rows.repeated_rows import (
    fold_link_rows,
    fold_option_rows,
    number_namesakes,
)
from xl_tpfgp.exchange.tables.rows.row_reader import RowReader
from xl_tpfgp.exchange.tables.rows.stored_dates import (
    hold_manual_rows,
    read_stored_dates,
    start_with_the_first_constraint,
    time_the_rest_by_dates,
)
from xl_tpfgp.exchange.tables.rows.successors import add_successors
from xl_tpfgp.exchange.tables.rows.summaries import find_summaries, group_by_summary
from xl_tpfgp.exchange.tables.rows.times_and_costs import TimesAndCosts
from xl_tpfgp.exchange.tables.rows.waits import add_waits
from xl_tpfgp.exchange.tables.rows.ways_out import offer_ways_out
from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.graph import summary_ids
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.wording import listing, quoted

_FAR_LONGER = 1_000  # times the median


def read_activities(
    draft: Draft,
    body: Body,
    conventions: Conventions,
    listed: LinkList | None,
    sentences: Sequence[Sentence],
    sheets: Sequence[Grid],
) -> None:
    durations, own = conventions.durations, body.columns.own
    names = {line.id: line.name for line in body.lines if line.id}
    lists = (cell for cell in body.cells("predecessors", "successors") if isinstance(cell, str))
    commas = any("," in cell or ";" in cell for cell in lists)
    heading = body.columns.title("id") or body.columns.title("name")
    ids = Ids(names, names, heading, partial(rows_by_phase, body))
    links = Links(ids, durations, lists_have_commas=commas, own=own)
    cells = CellReader(body, durations)
    reader = RowReader(cells, links, conventions)
    measures = take_further_measures(body) if not own else {}
    draft.activities = [reader.activity(line) for line in body.lines]
    offer_as_options(draft, body, measures, reader)
    if body.has("can_shorten"):
        fix_what_is_marked(draft, body)
    if body.has("option"):
        fold_option_rows(draft, body)
    elif body.has("predecessors") and not own:
        fold_link_rows(draft, body)
    if not (own or listed or body.has("successors") or body.has("parent")):
        number_namesakes(draft, body)
    if listed:
        add_listed_links(draft, listed, links, durations)
    elif body.has("successors"):
        add_successors(draft, body, reader)
    if body.has("wait_after"):
        add_waits(draft, cells)
    read_stored_dates(draft, body, conventions)
    if not body.has("parent"):
        levels = [cells.read(line, "level", durations.numbers.number) for line in body.lines]
        find_summaries(draft, body, levels)
    drop_what_is_no_work(draft, body)
    hold_manual_rows(draft, body, conventions)
    if not own:
        start_with_the_first_constraint(draft, conventions)
        time_the_rest_by_dates(draft, conventions)
        _cut_the_times_from_dates(draft, cells)
        link_by_pairs(draft, sheets)
        link_along_paths(draft, sentences)
        hold_unlinked_starts(draft, body, conventions)
        group_by_summary(draft)

    position = {line.number: at for at, line in enumerate(body.lines)}
    draft.unread = {
        (position[n], role): text for (n, role), text in cells.unread.items() if n in position
    }
    faults = (problem for number, problem in cells.faults if number not in body.skipped)
    draft.problems += [*faults, *_mixed_shares(cells), *_remarks(draft, body, links, conventions)]
    if declined := cells.declined:
        message = f"Read as no way to shorten the work: {listing(list(map(quoted, declined)))}."
        draft.problems.append(warning(next(iter(declined.values())), message))
    if not own:
        offer_ways_out(draft, body, conventions.stated)


def _cut_the_times_from_dates(draft: Draft, cells: CellReader) -> None:
    body = cells.body
    if not body.has("max_reduction"):
        return
    times = TimesAndCosts(cells)
    for position, (line, work) in enumerate(zip(body.lines, draft.activities, strict=True)):
        is_dated = work.id in draft.stored.dates and says_nothing(body.cell(line, "normal_time"))
        if is_dated and work.normal_time and work.crash_time is None:
            short = times.crash_time_of(line, work.normal_time)
            draft.activities[position] = replace(work, crash_time=short)


def _mixed_shares(cells: CellReader) -> Iterator[Problem]:
    body = cells.body
    for line in body.lines if "complete" in cells.in_percent else ():
        if re.fullmatch(r"0?[.,]0*[1-9]\d*", text := text_of(body.cell(line, "complete"))):
            message = f"{text} is read as {text}%, as others in its column are in per cent."
            place = body.where(line, "complete")
            yield warning(place, f"{message} If that is wrong, add a % sign to each.")
            return


def _remarks(draft: Draft, body: Body, links: Links, conventions: Conventions) -> Iterator[Problem]:
    if links.mended:
        message = f"Excel had changed some predecessors. Read {listing(links.mended)}."
        yield warning(draft.source, message)
    if links.guessed:
        guesses = listing(list(dict.fromkeys(links.guessed)), 4)
        message = f"Read these links as they seem to be meant: {guesses}."
        yield warning(draft.source, f"{message} If that is wrong, list the IDs.")
    if links.pruned:
        entries = listing(list(dict.fromkeys(links.pruned)), 20)
        yield warning(draft.source, f"Nothing outside the table holds work up. Read {entries}.")
    if assumption := conventions.durations.numbers.assumption:
        yield note(draft.source, assumption)
    if body.has("likely_time") and body.has("optimistic_time") and not body.columns.own:
        message = (
            "Each normal time is PERT's mean, (a + 4m + b) / 6. To plan on the most likely times, "
            f"have {quoted(body.columns.title('likely_time'))} read as Normal time."
        )
        yield note(draft.source, message)
    work = draft.activities
    if not body.columns.own:
        yield from doubtful_states(draft, body)
        yield from example_rows(body)
        yield from dashes_for_remaining_times(draft, body)
        yield from _out_of_proportion(work)
    if len(work) > 1 and not any(a.predecessors or a.events or a.constraints for a in work):
        message = "No activity waits for another, so all start at once. Fill in Predecessors."
        yield warning(draft.source, message)


def _out_of_proportion(work: Sequence[Activity]) -> Iterator[Problem]:
    """A total that no label gave away is the longest row, with no links."""
    times = sorted(each.normal_time for each in work if each.normal_time)
    if len(times) < 4:
        return
    longest = next(each for each in work if each.normal_time == times[-1])
    awaited = {link.predecessor for each in work for link in each.predecessors}
    at_an_end = longest is work[-1] or (longest is work[0] and longest.id not in summary_ids(work))
    apart = bool(awaited) and at_an_end and not longest.predecessors
    rest = [each for each in work if each is not longest]
    if times[-1] > _FAR_LONGER * times[len(times) // 2]:
        fault = "takes far longer than the rest"
    elif apart and longest.id not in awaited and times[-1] >= rough_duration(rest):
        fault = "has no links, and takes as long as all the rest"
    else:
        return
    message = f"{longest.label} {fault}. If it is a total or an overhead, clear its row."
    yield warning(longest.where("normal_time"), message)
