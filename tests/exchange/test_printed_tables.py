"""Tables that were made to be printed: with markup, remarks, symbols and working."""

import pytest

from tests.exchange.evidence_samples import outcome
from tests.support import by_id, errors_of, normal, said

ESTIMATES = "A,,1,2,9\nB,A,2,5,8\nC,A,1,1,1\n"


def figures(project):
    return [(a.normal_time, a.crash_time, a.normal_cost, a.crash_cost) for a in project.activities]


@pytest.mark.parametrize(
    "text",
    [
        "|Job|After|Time ($D$)|\n|--|--|--|\n| *A* | $\\emptyset$ | $2$ wks |\n| B | A | 3 wks |",
        "│ Job │ After │ Weeks │\n├─────┼───────┼───────┤\n│ A │ │ 2 │\n│ B │ A │ 3 │\n└──┴──┴──┘",
        "  id weeks pred\n1  A     2     \n2  B     3    A\n",
        "| Job | A | B |\n|--|--|--|\n| Predecessors | - | A |\n| Duration (weeks) | 2 | 3 |",
        "Job\tAfter\tTe = (a + 4m + b) / 6 (weeks)\nA\t\t2\nB\tA\t3\n",
        "Job\tAfter\tTime (weeks, not days)\nA\t\t2\nB\tA\t3\n",
    ],
)
def test_markup_and_formulas(read_text, text):
    project = read_text(text)
    assert (normal(project).duration, project.settings.time_unit) == (5, "weeks")


@pytest.mark.parametrize(
    "text",
    [
        "Job\tA\tB\tC\nAfter\t-\tA\tA\nTime\t1\t2\t3\n\nJob\tD\tE\nAfter\tB,C\tD\nTime\t4\t5\n",
        "\tA\tB\tC\tD\tE\nAfter\t-\tA\tA\tB,C\tD\nTime\t1\t2\t3\t4\t5\n",
        "|Job|After|Time|Job|After|Time|\n|A||1|D|B,C|4|\n|B|A|2|E|D|5|\n|C|A|3||||\n",
    ],
)
def test_a_table_in_two_halves_or_with_a_blank_corner(read_text, text):
    project = read_text(text)
    assert (list(by_id(project)), normal(project).duration) == (list("ABCDE"), 13)


@pytest.mark.parametrize(
    "heading", ["dur_o,dur_m,dur_p", "min,mode,max", "to,tm,tp", "Least time,Likely time,Max time"]
)
def test_three_estimates_by_their_symbols(read_text, heading):
    assert normal(read_text(f"ID,After,{heading}\n{ESTIMATES}")).duration == 8


def test_of_three_costs_the_likely_one_counts(read_text):
    project = read_text("ID,Time,cost_o,cost_m,cost_p\nA,2,5,6,9\nB,3,1,2,4\n")
    assert normal(project).total_cost == 8


@pytest.mark.parametrize(
    "heading",
    ["T max,T min,C min,C max", "TN,TL,CN,CL", "Normal time,Blitz time,Normal cost,Blitz cost"],
)
def test_crash_data_under_symbols_or_an_unknown_word(read_text, heading):
    project = read_text(f"ID,After,{heading}\nA,,4,3,100,150\nB,A,6,4,200,260\nC,A,5,5,90,90\n")
    assert figures(project) == [(4, 3, 100, 150), (6, 4, 200, 260), (5, 5, 90, 90)]


def test_costs_for_each_day_worked(read_text, text_file):
    heading = "ID,Normal time,Normal cost per day,Crash time,Crash cost per day\n"
    project = read_text(f"{heading}A,10,40,6,75\nB,8,40,8,40\n")
    assert figures(project) == [(10, 6, 400, 450), (8, 8, 320, 320)]
    for dearer in (50, 42):  # at 42, B would be cheaper when crashed
        asked = errors_of(text_file(f"{heading}A,10,40,6,75\nB,8,40,7,{dearer}\n"))
        assert "of each period worked" in " ".join(asked.values())
    assert normal(read_text("ID,Days,Cost per day\nA,3,10\nB,2,5\n")).total_cost == 40


def test_remarks_and_working_beside_figures(read_text):
    project = read_text(
        "ID\tNormal time\tCrash time\tCost slope\n"
        "A\t4 (if dry)\t3*\t(160 - 100) / 1 = 60\nB\t2\t2\tno way to speed this up\n"
    )
    assert figures(project)[0][:2] == (4, 3) and project.activities[0].crash_cost_per_period == 60
    assert '"if dry"' in said(project.notes, "warning")


@pytest.mark.parametrize("cell", ["60 (max 1 day)", "60 (in lakhs or so)", "60 (for two weeks)"])
def test_a_remark_that_may_change_the_figure_is_refused(text_file, cell):
    assert errors_of(text_file(f"ID\tTime\tCrash time\tExtra cost\nA\t4\t2\t{cell}\n"))


def test_early_and_late_times_under_unknown_headings_are_passed_over(read_text):
    rows = "A,2,,0,2,0,2\nB,3,A,2,5,2,5\nC,1,A,2,3,4,5\nD,2,B C,5,7,5,7\n"
    assert normal(read_text(f"ID,Time,After,Qa,Qb,Qc,Qd\n{rows}")).duration == 7


@pytest.mark.parametrize("heading", ["Due Date", "Hand-in"])
def test_a_task_list_with_due_dates(read_text, heading):
    project = read_text(f"Name,Start Date,{heading}\nDraft,2027-03-01,2027-03-03\n")
    assert project.activities[0].normal_time == 3


def test_the_hours_of_each_trade_are_no_crash_data(read_text):
    rows = "A,4,,4,,\nB,8,A,,4,4\nC,6,B,,3,3\nD,2,C,2,,\nE,5,D,5,,\nF,1,E,1,,\n"
    assert normal(read_text(f"ID,Hours,After,Joiner,Glazier,Roofer\n{rows}")).duration == 26


@pytest.mark.parametrize(
    "text",
    [
        "Task (after)\tDays\nA (none)\t2\nB (A)\t3\nC\t1\nD (B, C)\t4\n",
        "| Item | Duration | Predecessors |\n| A | Dig | 2 | |\n| B | Pour | 3 | A |\n"
        "| C | Order | 1 | |\n| D | Build | 4 | B, C |\n",
        "Activity,After,a,m,b\nA,,1E+00,2,3\nB,A,2E+00,3,4\nC,,1E+00,1,1\nD,B C,3E+00,4,5\n",
        "ID,Predecessor,Lag,Duration\nA,,,2\nB,A,(2),5\nC,,,1\nD,B,1-,5\n",
    ],
)
def test_odd_ways_to_write_a_plan_of_nine_days(read_text, text):
    project = read_text(text)
    assert (len(project.activities), normal(project).duration) == (4, 9)


def test_a_heading_that_is_also_a_currency(read_text, text_file):
    text = "Actividad\tAntecesor\tTN\tTL\tCN\tCosto límite\n"
    text += "A\t\t9\t5\t100\t180\nB\tA\t6\t4\t200\t260\n"
    assert '--column "TL=Crash time"' in str(errors_of(text_file(text)))
    explained = read_text(f"{text}\nTL: tiempo límite\n")
    assert [each.crash_time for each in explained.activities] == [5, 4]


def test_headings_that_stand_closer_than_their_figures(read_text):
    project = read_text(
        "Homework 4                     Spring 2027\n\n"
        "          Immediate    Normal      Normal   Crash       Crash\n"
        "Activity  Predecessor  Time (days) Cost ($) Time (days) Cost ($)\n"
        "A         none         8           860      7           900\n"
        "B         A            6           660      6           660\n"
        "C         A, B         15          980      12          1100\n"
    )
    assert figures(project) == [(8, 7, 860, 900), (6, 6, 660, 660), (15, 12, 980, 1100)]


def test_a_worked_schedule_under_symbols_is_neither_crash_data_nor_links(read_text):
    rows = "A,3,0,3,0,3\nB,6,3,9,3,9\nC,2,3,5,7,9\nD,4,9,13,9,13\n"
    project = read_text(f"Task,Days,ST,CT,TI,TT\n{rows}")
    assert [(a.id, a.crash_time, a.predecessors) for a in project.activities] == [
        (each, None, ()) for each in "ABCD"
    ]


def test_crash_data_for_some_work_whose_labels_begin_with_the_ids(read_text):
    project = read_text(
        "ID,Days,After\nA,4,\nB,6,A\nC,5,B\n\n"
        "Activity,Crash time,Normal cost,Crash cost\nA Strip out,3,10,15\nC (paint),2,20,29\n"
    )
    assert figures(project) == [(4, 3, 10, 15), (6, None, None, None), (5, 2, 20, 29)]


def test_weeks_with_their_days_in_brackets_are_one_time(read_text):
    project = read_text(
        "ID\tNormal time\tMin time\tCrash cost\nA\t4 weeks (20 d)\t3 weeks (15 d)\t9\n"
        "B\t2 weeks (10 d)\t1 week (5 d)\t7\n"
    )
    assert figures(project) == [(4, 3, None, 9), (2, 1, None, 7)]


def test_three_estimates_that_other_columns_part(read_text):
    assert normal(read_text("Job,O,Crew,M,After,P\nA,1,9,2,,9\nB,2,1,3,A,4\n")).duration == 6


def test_a_lone_estimate_is_the_time(read_text):
    project = read_text("Job,After,Optimistic time\nA,,2\nB,A,3\n")
    assert normal(project).duration == 5 and "was taken for" in said(project.notes, "warning")


def test_two_tables_with_columns_of_their_own_in_an_exercise(read_text):
    project = read_text(
        "The stages, and their times in weeks, follow.\n"
        "     Task    Predecessors     Duration\n"
        "      A           -              4\n"
        "      B           A              6\n"
        "      C         A, B             3\n"
        "Each can be sped up, at the normal cost or at the crash cost given here:\n"
        "  Activity   Greatest reduction (weeks)   Normal cost   Crash cost\n"
        "     A                  1                     100          130\n"
        "     B                  2                     200          280\n"
        "     C                  0                      50           50\n"
    )
    assert outcome(project) == (13, 10, 110)
