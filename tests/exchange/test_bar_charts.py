"""Tables that place their work by dates or by numbered weeks, mostly with no links."""

from datetime import date, timedelta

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


@pytest.mark.parametrize(
    "table",
    [
        "Start,End\nDec 21,Jan 1\nJan 4,Jan 8",
        "Start,End\n12/21,1/1\n1/4,1/8",
        "Start,End\n21.12.,01.01.\n04.01.,08.01.",
        "Start,End\n21 декабря 2026 г.,1 января 2027\n4 gennaio 2027,8 Ocak 2027",
        "When\n2026-12-21 to 2027-01-01\n2027-01-04 - 2027-01-08",
        "Duration\n21 Dec – 1 Jan\nJan 4-8",
        "时间\n12月21日-1月1日\n1月4日~1月8日",
    ],
)
def test_dates_as_roadmaps_write_them(read_text, table):
    lines = zip(("Task", "Dig", "Pour"), table.split("\n"), strict=True)
    project = read_text("Plan for 2026\n" + "\n".join(map(",".join, lines)))
    assert project.settings.start_date == date(2026, 12, 21)
    assert bars(project) == [("Dig", 0, 10), ("Pour", 10, 15)]
    assert ("no year" in said(project.notes, "warning")) == ("2027" not in table)


def test_with_no_year_anywhere_work_falls_on_weekdays_if_it_can(read_text):
    monday = date(date.today().year + 1, 6, 10)
    monday -= timedelta(monday.weekday())
    ends = [f"{monday + timedelta(days):%d %b}" for days in (0, 4, 7, 11)]
    project = read_text("Task,Start,End\nDig,{},{}\nPour,{},{}\n".format(*ends))
    assert project.settings.start_date == monday


def test_whole_months(read_text):
    project = read_text("Task,Start,End\nDig,Feb 2027,Feb 2027\nPour,2027-03,2027-03\n")
    assert bars(project) == [("Dig", 0, 20), ("Pour", 20, 43)]


def test_rising_numbers_under_week_say_when_and_under_weeks_how_long(read_text):
    text = "{},Task\n1,A\n2,B\n2,C\n4,D\n"
    assert bars(read_text(text.format("Week"))) == [
        ("A", 0, 1),
        ("B", 1, 2),
        ("C", 1, 2),
        ("D", 3, 4),
    ]
    assert [end for *_, end in bars(read_text(text.format("Weeks")))] == [1, 2, 2, 4]


def test_times_take_the_unit_in_which_starts_are_counted(read_text):
    project = read_text("Task,Start month,Duration\nA,0,2\nB,1,3\n")
    assert project.settings.time_unit == "months" and bars(project) == [("A", 0, 2), ("B", 1, 4)]


@pytest.mark.parametrize(
    ("name", "flag", "time"), [("Milestone: go", 0, 0), ("Go", 1, 0), ("Go", 0, 1)]
)
def test_a_milestone_among_bars_takes_no_day(read_text, name, flag, time):
    project = read_text(
        f"Task,Start,End,Milestone\nDig,2027-03-01,2027-03-05,0\n{name},2027-03-08,2027-03-08,{flag}\n"
    )
    assert project.activities[1].normal_time == time


def test_each_impossible_date_is_named_and_sound_rows_are_not(text_file):
    rows = "A,2027-02-30,2027-03-05\nB,2027-03-08,2027-03-09\nC,2027-04-31,2027-05-03\n"
    faults = errors_of(text_file(f"Task,Start,End\n{rows}"))
    assert {"plan.csv!B2", "plan.csv!B4"} <= faults.keys()
    assert not any(place.endswith("3") for place in faults)


@pytest.mark.parametrize(("heading", "times"), [("Hours", [5, 5, 5]), ("Duration (h)", [4, 6, 8])])
def test_a_few_hours_in_a_long_bar_are_effort(read_text, heading, times):
    rows = (f"T{n},2027-03-{7 * n - 6:02},2027-03-{7 * n - 2:02},{2 * n + 2}" for n in (1, 2, 3))
    project = read_text(f"Task,Start,End,{heading}\n" + "\n".join(rows))
    assert [each.normal_time for each in project.activities] == times


@pytest.mark.parametrize(
    "days", [("March 1", "March 5", "Mar 8", "Mar 12"), ("Day 1", "Day 5", "Day 6", "Day 10")]
)
def test_a_header_that_comes_again_parts_no_bars(read_text, days):
    text = "Plan for 2027\nTask,Start,End\nGrade,{},{}\nTask,Start,End\nPour,{},{}\n"
    assert bars(read_text(text.format(*days))) == [("Grade", 0, 5), ("Pour", 5, 10)]


@pytest.mark.parametrize(
    ("ends", "times", "unit"),
    [
        (("03-01,2027-03-12", "03-15,2027-04-02", "04-05,2027-04-30"), (2, 3, 4), "weeks"),
        (("03-01,2027-03-02", "03-03,2027-03-05", "03-08,2027-03-12"), (16, 24, 40), "hours"),
        (("03-01,2027-03-02", "03-03,2027-03-05", "03-08,2027-03-12"), (2, 3, 5), "days"),
    ],
)
def test_the_dates_show_the_unit_of_bare_times(read_text, ends, times, unit):
    rows = zip(("Dig,", "Pour,Dig", "Fit,Pour"), ends, times, strict=True)
    text = "".join(f"{work},2027-{days},{time}\n" for work, days, time in rows)
    project = read_text(f"Task,After,Start,End,Duration\n{text}")
    assert project.settings.time_unit == unit and normal(project).duration == sum(times)
    assert read_text(f"Task,After,Start,End,Days\n{text}").settings.time_unit == "days"


def test_linked_work_that_starts_on_the_day_that_ends_the_last(read_text):
    project = read_text(
        "Task,Start,End,After\nDig,2027-03-01,2027-03-05,\nPour,2027-03-05,2027-03-10,Dig\n"
        "Cure,2027-03-10,2027-03-12,Pour\n"
    )
    assert [each.normal_time for each in project.activities] == [4, 3, 2]


def test_a_forecast_comes_before_a_baseline(read_text):
    project = read_text(
        "Task,Baseline start,Baseline finish,Forecast start,Forecast finish,Revised finish\n"
        "Dig,2027-03-01,2027-03-05,2027-03-03,2027-03-12,2027-03-19\n"
    )
    assert project.activities[0].normal_time == 8
    assert '"Revised finish" is not read' in said(project.notes, "warning")


def test_a_night_shift_is_not_lost_in_silence(read_text):
    project = read_text("Task,Start,End\nDig,2027-03-01 22:00,2027-03-02 06:00\n")
    assert "span no working time" in said(project.notes, "warning")


def test_a_row_with_only_a_finish_is_a_milestone(read_text):
    project = read_text("Task,Start,End\nDig,2027-03-01,2027-03-05\nSign off,,2027-03-05\n")
    assert [each.normal_time for each in project.activities] == [5, 0]
    assert "is read as a milestone" in said(project.notes, "warning")


def test_hours_that_remain_are_no_time_beside_the_dates(read_text):
    project = read_text(
        "Task,Start,End,Remaining estimate (hours)\nDig,2027-03-01,2027-03-12,0\n"
        "Pour,2027-03-15,2027-03-26,16\n"
    )
    assert [each.normal_time for each in project.activities] == [10, 10]
