"""Tables that place their work by dates or by numbered weeks, mostly with no links."""

import pytest

import xl_tpfgp
from tests.support import normal, said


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
