"""Tables that place their work by dates or by numbered weeks, mostly with no links."""

import pytest

import xl_tpfgp
from tests.support import errors_of, normal, said


def bars(project):
    return [(each.id, each.start, each.finish) for each in xl_tpfgp.solve(project).plan.activities]


@pytest.mark.parametrize("week", ["Week {}", "W{}", "Semana {}"])
def test_starts_and_ends_in_numbered_weeks(read_text, week):
    rows = [("Dig", 1, 2), ("Pour", 3, 6), ("Roof", 6, 8)]
    lines = "".join(f"{name},{week.format(a)},{week.format(b)}\n" for name, a, b in rows)
    project = read_text(f"Task,Start,End\n{lines}")
    assert project.settings.time_unit == "weeks"
    assert bars(project) == [("Dig", 0, 2), ("Pour", 2, 6), ("Roof", 5, 8)]


def test_numbered_days_beside_links_are_no_faulty_dates(read_text):
    project = read_text(
        "Phase,Duration,Start,End,Depends on\n"
        "1: Dig,2,Day 1,Day 2,\n2: Pour,3,Day 3,Day 5,Phase 1\n"
    )
    assert normal(project).duration == 5 and not said(project.notes, "warning")


@pytest.mark.parametrize(("second_start", "is_a_phase"), [("03-08", True), ("03-03", False)])
def test_a_bar_is_a_phase_only_of_bars_that_run_end_to_end(read_text, second_start, is_a_phase):
    project = read_text(
        "Task,Start,End\nBase,2027-03-01,2027-03-10\nDig,2027-03-01,2027-03-05\n"
        f"Pour,2027-{second_start},2027-03-10\nRoof,2027-03-11,2027-03-12\n"
    )
    assert ("Base" not in [id_ for id_, *_ in bars(project)]) == is_a_phase
    assert ("1 row is a summary" in said(project.notes, "warning")) == is_a_phase


def test_a_kind_of_dependency_is_no_link(read_text):
    project = read_text(
        "Task,Start,End,Dependency type\nDig,2027-03-01,2027-03-05,Internal\n"
        "Pour,2027-03-08,2027-03-10,Vendor\n"
    )
    assert bars(project) == [("Dig", 0, 5), ("Pour", 5, 8)]


@pytest.mark.parametrize(
    ("kind", "start", "words"),
    [("Must Start On", 7, "takes the date of its start"), ("Start On or Before", 5, "is left out")],
)
def test_constraints_whose_dates_are_not_shown(read_text, kind, start, words):
    project = read_text(
        "ID,Days,After,Start,Primary Constraint,Actual Start\n"
        f"A,5,,2027-03-01,,2027-03-01\nB,2,A,2027-03-10,{kind},FALSE\nC,1,B,2027-03-12,,\n"
    )
    assert bars(project)[1][1] == start and words in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Weeks", "1-2 3-6 6-8"), ("Duration", "W1-W2 W3–6 W6-8")],
)
def test_a_range_of_periods_is_when_the_work_runs(read_text, heading, cells):
    rows = "".join(f"{id_},{cell}\n" for id_, cell in zip("ABC", cells.split(), strict=True))
    assert bars(read_text(f"Task,{heading}\n{rows}")) == [("A", 0, 2), ("B", 2, 6), ("C", 5, 8)]


def test_a_range_of_times_is_planned_on_its_middle(read_text):
    project = read_text("Task,Duration,After\nA,4–5 weeks,\nB,2 weeks,A\nC,1 to 3 weeks,B\n")
    times = [(a.optimistic_time, a.normal_time, a.pessimistic_time) for a in project.activities]
    assert times == [(4, 4.5, 5), (None, 2, None), (1, 2, 3)]
    assert project.settings.time_unit == "weeks" and "middle" in said(project.notes, "warning")


@pytest.mark.parametrize(
    "text",
    [
        "Task,Duration\nA,1-2\nB,2-4\nC,4-5\n",
        "Task,After,Duration,Crash cost per day\nA,,4-6,100\nB,A,2-3,50\n",
    ],
)
def test_a_range_that_could_mean_two_things_is_refused(text_file, text):
    assert errors_of(text_file(text))
