"""An answer settles its own column, and loses nothing that was understood without it."""

import pytest

import xl_tpfgp
from tests.exchange.offer_samples import (
    BASE,
    EXTRA,
    LEFT,
    OFFER,
    SAVED,
    WHOLE,
    gaps,
    offer,
    sheet,
    times,
)
from tests.exchange.random_tables import case
from tests.support import errors_of, normal, said
from xl_tpfgp import InputError, ReadOptions
from xl_tpfgp.exchange.formats import read_text as draft_of

LEVELS = sheet(
    "Days saved with overtime,Extra cost,Days saved with nights,Extra cost",
    gaps((1, 1, 0, 1, 2, 0)),
    gaps((200, 300, 0, 400, 700, 0)),
    gaps((2, 2, 0, 3, 4, 0)),
    gaps((700, 900, 0, 1500, 1800, 0)),
)
BUILT_UP = sheet(
    "Days saved,Crew amount,Crane amount,Uplift",
    gaps(SAVED),
    gaps(times(EXTRA, 0.75)),
    gaps(times(EXTRA, 0.25)),
    gaps(EXTRA),
)
ZEROS = sheet("Crash time,Cost per day saved", gaps(LEFT, 0), gaps((350, 300, 0, 500, 450, 0), 0))
IN_HOURS = (
    "ID,After,Original duration,Start,Finish\nA,,40,2027-03-01,2027-03-05\n"
    "B,A,80,2027-03-08,2027-03-19\nC,B,24,2027-03-22,2027-03-24\n"
)
IN_HARI = "No,Uraian,Predecessor,Durasi (hr),Crash (hr),Cost Slope (Rp/hr)\n1,Gali,,4,3,50\n"
ARROWS = "1,2,7\n1,3,5\n2,4,9\n3,5,6\n4,5,2\n"
ONE_SCALE = sheet("Crash time,Normal cost ($000),Crash cost", LEFT, BASE, WHOLE)


def confirmed(text, only_doubts=False):
    unaided = draft_of(text, "plan.csv", ReadOptions(), {})
    reviews = [each for each in unaided.reviews if each.reading.read_as]
    answers = {each.key: each.meaning for each in reviews if each.doubt or not only_doubts}
    return unaided, draft_of(text, "plan.csv", ReadOptions(columns=answers), {})


@pytest.mark.parametrize(
    "text",
    [LEVELS, BUILT_UP, ZEROS, IN_HOURS, IN_HARI, ONE_SCALE, ARROWS],
    ids=["levels", "built up", "zeros", "hours", "hari", "one scale", "arrows"],
)
@pytest.mark.parametrize("only_doubts", [True, False])
def test_confirming_the_columns_changes_nothing(text, only_doubts):
    unaided, aided = confirmed(text, only_doubts)
    assert unaided.activities
    assert (aided.activities, aided.settings) == (unaided.activities, unaided.settings)


def test_nor_does_it_in_a_random_layout():
    drafts = [pair for seed in range(60) if (pair := confirmed(case(seed)[1]))[0].activities]
    assert len(drafts) > 40
    for unaided, aided in drafts:
        assert (aided.activities, aided.settings) == (unaided.activities, unaided.settings)


SCALED = sheet(
    "Quux,Days saved,Extra cost",
    times(BASE, 0.001),
    SAVED,
    times(EXTRA, 0.001),
    above="All costs in $ thousands\n\n",
)


def test_a_scale_above_the_table_holds_for_an_answered_column(read_text):
    project = read_text(SCALED, columns={"Quux": "Normal cost"})
    assert (offer(project), normal(project).total_cost) == (OFFER, sum(BASE))


def test_unless_the_answer_says_ones(read_text):
    project = read_text(SCALED, columns={"Quux": "Normal cost (ones)"})
    assert normal(project).total_cost == sum(BASE) / 1000


def test_an_answered_cost_beside_scaled_ones_gets_a_warning(read_text):
    text = sheet("Quux,Days saved,Extra cost ($000)", BASE, SAVED, times(EXTRA, 0.001))
    assert "other costs are scaled" in said(read_text(text, columns={"Quux": "Normal cost"}).notes)


def test_answered_costs_are_no_dates_that_lost_their_format(read_text):
    dear = gaps((36_000, 58_000, 0, 31_000, 44_000, 0))
    text = LEVELS.replace("700", "600")
    for old, new in zip(
        (",600\n", ",900\n", ",1500\n", ",1800\n"), filter(None, dear), strict=True
    ):
        text = text.replace(old, f",{new}\n")
    assert offer(read_text(text)) == (37, 26, 169_000)


def problems_of(path):
    with pytest.raises(InputError) as caught:
        xl_tpfgp.read(path)
    return said(caught.value.problems)


@pytest.mark.parametrize(
    ("title", "cells"),
    [("Crash time", LEFT), ("% complete", ("50%", "1/3 or so", "2 of 5 bays", "10%", "0%", "0%"))],
    ids=["no prices", "cells that cannot be read"],
)
def test_one_flag_clears_the_faults_of_a_column(text_file, read_text, title, cells):
    text = sheet(title, cells)
    assert len(errors_of(text_file(text))) > 1
    key = "D" if "%" in title else title
    assert f'--column "{key}=ignore"' in problems_of(text_file(text))
    assert normal(read_text(text, columns={key: "ignore"})).duration == 37


def test_beside_progress_a_delay_is_first_taken_for_time_that_was_lost(text_file):
    delays = (0, 2, 0, 1, 0, 0)
    plan, tracker = sheet("Delay days", delays), sheet("Delay days,Actual cost", delays, BASE)
    assert 'add --column "Delay days=Lag"' in problems_of(text_file(plan))
    assert 'add --column "Delay days=ignore"' in problems_of(text_file(tracker))


def test_a_sum_of_two_rows_waits_for_both_once_only_rows_count(text_file, read_text):
    text = "ID,Days,After\n1,3,\n2,4,\n3,2,1+2\n"
    assert '"After=Predecessors in this table"' in problems_of(text_file(text))
    project = read_text(text, columns={"After": "Predecessors in this table"})
    assert [link.predecessor for link in project.activities[2].predecessors] == ["1", "2"]
