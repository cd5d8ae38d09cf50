"""Tables that keep links, options, summaries or units somewhere else than in one column each."""

from datetime import date

import openpyxl
import pytest

import xl_tpfgp
from tests.support import by_id, errors_of, normal, said
from xl_tpfgp import Link

# A and B run side by side, and C waits for both.
TIMES_AND_COSTS = ("4,2,1000,1300", "3,,500,", "6,,1500,")
FIGURES = "Time,Crash time,Cost,Crash cost"


def table(heading, *cells, under=""):
    rows = [f"{own},{figures}" for own, figures in zip(cells, TIMES_AND_COSTS, strict=True)]
    return "\n".join([f"{heading},{FIGURES}", *rows, under])


def time_and_cost(project):
    return normal(project).duration, normal(project).total_cost


def shortest(project):
    corner = xl_tpfgp.solve(project).curve[0]
    return corner.duration, corner.crash_cost


@pytest.mark.parametrize(
    "text",
    [
        table("ID,Immediately preceding jobs", "A,", "B,", "C,A B"),
        table("ID,Prec 1,Prec 2", "A,,", "B,,", "C,B,A"),
        table("ID,Predecessors,", "A,,", "B,,", "C,B,A"),
        table("ID,Predecessors", "A,[]", "B,[]", "C,\"['A', 'B']\""),
        table("Activity,Predecessors", "A. Dig,", "B. Order,", "C. Pour,A B"),
        table("Activity,Predecessors", "A*,", "B,", "C*,A B"),
        table("WBS,Task,Predecessors", "1.1,Dig,", "1.2,Order,", "2.1,Pour,1.1;1.2"),
        table("ID,Unique ID,Unique ID Predecessors", "1,7,", "2,9,", "3,8,7;9"),
        table("Activity,Nodes", "A,1→3", "B,1→2", "C,3→4", under="X,2→3,0,,,"),
        table("Activity", "1-3", "1-2", "3-4", under="2-3 (dummy),-,-,-,-"),
    ],
)
def test_links_in_many_places(read_text, text):
    project = read_text(text)
    assert (time_and_cost(project), shortest(project)) == ((10, 3000), (9, 150))


@pytest.mark.parametrize("cells", [("A,", "B,", "C,A;B"), ("A,C", "B,C", "C,")])
def test_an_unknown_column_that_names_other_rows_is_taken_for_links(read_text, cells):
    project = read_text(table("ID,Ties", *cells))
    assert time_and_cost(project) == (10, 3000)
    assert '"Ties" was taken for' in said(project.notes, "warning")


def test_types_and_lags_in_columns_of_their_own(read_text, text_file):
    heading = "ID,Predecessors,Relationship,Lag"
    project = read_text(table(heading, "A,,,", "B,A,Start to Start,2", "C,A;B,FS;FF,0;-1"))
    links = {id_: each.predecessors for id_, each in by_id(project).items()}
    assert links["B"] == (Link("A", "SS", 2),) and links["C"] == (Link("A"), Link("B", "FF", -1))
    uneven = table(heading, "A,,,", "B,,,", "C,A;B,FS;FF;SS,")
    assert "Give one for each" in " ".join(errors_of(text_file(uneven)).values())


def test_a_list_that_was_cut_short_is_refused(text_file):
    path = text_file(table("ID,Predecessors", "1,", "2,", '3,"1,..."'))
    assert "cut short" in " ".join(errors_of(path).values())


def test_ms_project_links_name_rows_and_not_unique_ids(read_text):
    project = read_text(table("Unique ID,Name,Predecessors", "3,Dig,", "1,Order,", "2,Pour,1"))
    assert normal(project).duration == 10 and "row numbers" in said(project.notes, "warning")


def test_the_project_summary_of_ms_project_is_row_zero(read_text):
    text = "Task Name,Duration,Predecessors\nShed,7,\n   Dig,2,\n   Order,1,\n   Pour,5,1\n"
    assert normal(read_text(text)).duration == 7


def test_options_one_a_row(read_text):
    text = "ID,After,Option,Days,Cost\nA,,1,4,900\n,,2,7,600\nB,A,1,5,80\nB,A,2,3,95\nC,B,1,1,5\n"
    project = read_text(text)
    assert (time_and_cost(project), shortest(project)) == ((13, 685), (8, 315))


@pytest.mark.parametrize(
    "under", ["\nDrawn up in week,,5", "Deadline,,13", "\nPath,Length\nA-C,10\nB-C,9"]
)
def test_notes_under_a_table_are_no_activities(read_text, under):
    project = read_text(table("ID,Predecessors", "A,", "B,", "C,A;B", under=under))
    assert list(by_id(project)) == ["A", "B", "C"]
    assert "notes under the table" in said(project.notes, "warning")


def test_linked_work_with_the_name_of_a_setting_stays(read_text):
    project = read_text("Task,After,Days\nDig,,4\nBudget,Dig,2\n")
    assert normal(project).duration == 6


@pytest.mark.parametrize(
    "text",
    [
        "ID,Name,Days,After,Summary,Cost\n1,Shed,8,,Yes,30\n2,Dig,5,,No,10\n3,Pour,3,2,No,20\n",
        "Activity ID,Activity Name,Original Duration,Predecessors,Budgeted Total Cost\n"
        "Civil works,,8,,30\nA10,Dig,5,,10\nA20,Pour,3,A10,20\n",
        "ID,Name,Days,Start,Finish,After,Cost\n1,Shed,8,2027-03-01,2027-03-10,,30\n"
        "2,Dig,5,2027-03-01,2027-03-05,,10\n3,Pour,3,2027-03-08,2027-03-10,2,20\n",
    ],
)
def test_summaries_with_no_outline_are_not_counted_twice(read_text, text):
    assert time_and_cost(read_text(text)) == (8, 30)


def test_long_work_beside_a_sequence_is_no_summary(read_text):
    text = (
        "ID,Name,Days,Start,Finish,After,Cost\n1,Permit,8,2027-03-01,2027-03-10,,45\n"
        "2,Dig,5,2027-03-01,2027-03-05,,10\n3,Pour,3,2027-03-08,2027-03-10,2,20\n"
    )
    assert time_and_cost(read_text(text)) == (8, 75)


def test_rows_grouped_in_excel_are_an_outline(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Task", "Days", "After", "Cost"), ("Shed", 8, "", 30), ("Dig", 5, "", 10)]:
        book.active.append(row)
    book.active.append(("Pour", 3, 2, 20))
    book.active.row_dimensions.group(3, 4)
    book.save(tmp_path / "plan.xlsx")
    assert time_and_cost(xl_tpfgp.read(tmp_path / "plan.xlsx")) == (8, 30)


@pytest.mark.parametrize(
    ("heading", "cell", "cost"),
    [
        ("Kosten [T€]", "2", 2e3),
        ("Cost ($M)", "2", 2e6),
        ("Cost (Rs. '00)", "2", 200),
        ("Cost (₹ lakhs)", "2", 2e5),
        ("Cost (Rs. crore)", "2", 2e7),
        ("Cost", "Rs. 200/-", 200),
        ("Costo", "S/ 200", 200),
    ],
)
def test_scales_and_currencies(read_text, heading, cell, cost):
    assert normal(read_text(f"ID,Days,{heading}\nA,4,{cell}\n")).total_cost == cost


@pytest.mark.parametrize(
    ("headings", "cells", "corner"),
    [
        ("Max reduction (%),Cost increase (%)", "20,10", (32, 100)),
        ("Max reduction,Extra cost", "20%,10%", (32, 100)),
        ("Crash time,Crash cost", "Cannot be crashed,not possible", (40, 0)),
    ],
)
def test_crash_data_in_per_cent_or_in_words(read_text, headings, cells, corner):
    assert shortest(read_text(f"ID,Days,Cost,{headings}\nA,40,1000,{cells}\n")) == corner


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("ID,Days,Crash time,Cost ($000),Cost slope\nA,4,2,1,0.2\n", "other costs are scaled"),
        ("Table 4 (costs in $ thousands)\nID,Days,Cost\nA,4,2\n", "multiplies all costs by 1,000"),
        ("ID,Days,% complete\nA,4,0.5\nB,4,40\n", "0.5 is read as 0.5%"),
        ("ID,Duration (years)\nA,4\n", 'the unit of "Duration (years)"'),
        ("ID,Days,Scaffolding cost\nA,4,100\n", '"Scaffolding cost" was taken for'),
    ],
)
def test_doubts_about_a_column_are_warned_of(read_text, text, words):
    assert words in said(read_text(text).notes, "warning")


@pytest.mark.parametrize("title", ["Budget: $250,000", "A $2 million depot"])
def test_a_sum_in_a_title_is_no_scale(read_text, title):
    project = read_text(f'"{title}"\nID,After,Days,Cost\nA,,4,2\nB,A,1,1\n')
    assert not said(project.notes, "warning")


def test_calendar_days_run_through_weekends(read_text):
    text = "ID,After,Duration (calendar days),Start\nA,,14,2027-03-01\nB,A,14,\n"
    assert normal(read_text(text)).finish_date == date(2027, 3, 28)


def test_dates_give_the_times_where_there_are_none(read_text):
    text = "ID,Start,End,After\n1,2027-03-01,2027-03-05,\n2,2027-03-08,2027-03-10,1\n"
    project = read_text(text)
    assert normal(project).duration == 8 and "No times are given" in said(project.notes, "warning")


def test_smartsheet_spelling_of_milestones_and_elapsed_time(read_text):
    cure, done = read_text("ID,Duration\n1,e7d\n2,~0\n").activities
    assert (cure.normal_time, cure.elapsed, done.normal_time) == (7, True, 0)


def test_columns_aligned_by_spaces(read_text):
    text = "Task        After   Normal time\nDig         -       4\nPour slab   Dig     6\n"
    assert normal(read_text(text)).duration == 10


def test_a_table_on_its_side_is_read_and_its_faults_are_placed(read_text, text_file):
    text = "Activity,A,B,C\nPredecessor,-,A,B\nNormal time,4,6,"
    assert normal(read_text(text + "1")).duration == 11
    assert list(errors_of(text_file(text + "soon"))) == ["plan.csv!D3"]


def test_links_may_name_wbs_codes_with_letters(read_text):
    project = read_text(
        "WBS,Task,Predecessor,Days\nA.1,Dig,,5\nA.2,Pour,A.1,3\nB,Roof,A.2 SS+2,4\n"
    )
    assert by_id(project)["B"].predecessors == (Link("A.2", "SS", 2),)
    assert normal(project).duration == 11


@pytest.mark.parametrize(
    "text",
    [
        "Activity,Duration,After,SL\nA,2,,0\nB,3,A,0\nC,1,A,2\n",
        "Phase,Tasks,Days,After\n1. Dig,3,2,\n2. Pour,3,3,Phase 1\n3. Tidy,1,1,Phase 1\n",
        "Task,Effort (days),After\nA,2,\nB,3,A\n",
        "Task,Estimate,After\nA,2 person-days,\nB,3人天,A\n",
        "Task,Days,After\nA,[2],\nB,[3],[A]\n",
        "WBS,Task,Days,After\n1.0,Site,,\n1.1,Dig,2,\n2.0,Pour,3,1.0\n",
        "Task,Time,After\nA,120 min,\nB,3 h,A\n",
        "Task,Time,After\nA,120 dk,\nB,180 dk,A\n",
        "Task,Time,After\nA,about two days,\nB,2 days and 4 hours,A\nC,half a day,B\n",
        "Area,Quux,Task,Days,After\nx,101,Dig,2,\nx,102,Pour,3,101\n",
        "ID,Days,After,Client dependency\nA,2,,1\nB,3,A,0\n",
        "ID,Name,Days,After\n-,Base,-,-\n1,Dig,2,-\n-,Top,-,-\n2,Pour,3,1\n",
        'ID,Type,Days,After\n1,Summary,0,"2 SS,3 FF"\n2,Task,2,\n3,Task,3,2\n',
        "Critical path: Permit → Dig the pit → Pour\n\nTask,Days\nDig the pit,2\nPour,3\n",
        "ID,Days,After,Parallel with\nA,2,,\nB,3,A,C\nC,1,A,B\n",
        "ID,Type,Days,After\nA,Task,2,\nM,Milestone,,A\nN,Task,◆,M\nO,Task,—,N\nB,Task,3,O\n",
        "Task,Hours,Days,After\nA,30,2,\nB,7,3,A\n",
        "WBS,Ticket ID,Days,After\nW-1.1,F1,2,\nW-1.2,F1,3,W-1.1\n",
        "ID,After,Days,R1,R2,R3\nA,,2,0,0,1\nB,A,3,0,1,1\n",
        "ID,tm,to (Optimistic),After,tp\nA,1,1,,7\nB,3,3,A,3\n",
        "ID,After,Opt,Most,Pess\nA,,1,1,7\nB,A,3,3,3\n",
        'ID,After,Duration\nA,,"O=1, M=1, P=7 days"\nB,A,3 days\n',
        "ID,Days,After,Relationship\nA,2,,\nB,3,A,FS\nC,4,A,SS (can start with A)\nD,1,A,FS\n",
        "Phase,Days,After\n1 Dig,1,\n1 Order,2,\n2 Pour,3,1\n",
        "WBS,Days,After\n1.1,1,\n1.2,1,1.1\n\nSecond part\n\nWBS,Days,After\n2.1,5,\n2.2,1,\n",
        "Task,Start,End,Duration\nA,2027-03-01,2027-03-02,0\nB,2027-03-03,2027-03-05,0\n",
        "Task,Start,End,Duration\nA,2027-03-01,2027-03-02,=C2-B2\nB,2027-03-03,2027-03-05,=C3-B3\n",
        "Critical activity,Days,After\nA,2,\nB,3,A\n",
        "Task,At Completion Duration,After\nA,2,\nB,3,A\n",
    ],
)
def test_plans_as_documents_give_them(read_text, text):
    assert normal(read_text(text)).duration == 5


def test_a_load_in_days_is_no_money(read_text):
    project = read_text("Tâche;Durée;Antériorités;Charge (jours)\nA;2;;40\nB;3;A;30\n")
    assert [(a.normal_time, a.normal_cost) for a in project.activities] == [(2, None), (3, None)]


@pytest.mark.parametrize(
    ("heading", "times", "duration", "doubt"),
    [
        ("Time (months)", ("3m", "2 M"), (5, "months"), False),
        ("Time", ("3m", "2 wks"), (3.5, "months"), True),
        ("Time (hours)", ("15m", "15m"), (0.5, "hours"), False),
        ("Time", ("15m", "45m"), (0.125, "days"), False),
        ("Time", ("15m", "3h 45m"), (0.5, "days"), False),
    ],
)
def test_m_is_months_or_minutes_by_what_stands_around(read_text, heading, times, duration, doubt):
    project = read_text("Task,{},After\nA,{},\nB,{},A\n".format(heading, *times))
    assert (normal(project).duration, project.settings.time_unit) == duration
    assert ('"m" is read as months' in said(project.notes, "warning")) == doubt


@pytest.mark.parametrize("ids", [("2224-301", "2224-302", "2224-501"), ("1-1", "1-2", "2-1")])
def test_codes_with_a_dash_are_no_arrows(read_text, ids):
    rows = (f"{id_},2027-03-{day:02},2\n" for id_, day in zip(ids, (1, 3, 8), strict=True))
    project = read_text(f"Activity ID,Start,Days\n{''.join(rows)}")
    assert normal(project).duration == 7 and not any(a.events for a in project.activities)


@pytest.mark.parametrize(
    "text",
    [
        "Task,Days,After\nBIL-101,4,\nBIL-102,6,101\nBIL-103,1,101\n",
        "Title,Label,Days,Blocked by\nDig,site,4,\nPour,site,6,Dig\nFence,site,1,Dig\n",
        "ID,Weeks,After\nA,4,\nB,5.6,A\nC,0.4 (2 days),B\n",
        "The plan.\nA Dig — 4 days — none\nB Pour — 6 days — after A\n"
        "C Fence — 1 day — after A\nD Sign — 1 day — after A and C\n",
        "ID,What,Days,After\nA,Dig,4,\nB,Pour it, cure it, strike,6,A\nC,Fence,1,\nD,Sign,1,\n",
    ],
)
def test_tables_as_people_type_them(read_text, text):
    assert normal(read_text(text)).duration == 10


def test_a_flag_for_milestones_in_one_word(read_text):
    text = (
        "Task,Start,End,IsMilestone\nDig,2027-03-01,2027-03-02,\nDug,2027-03-02,2027-03-02,TRUE\n"
    )
    assert [each.normal_time for each in read_text(text).activities] == [2, 0]


def test_the_cost_of_each_week_worked_needs_no_warning(read_text):
    text = "ID,After,Weeks,Cost,Cost per week\nA,,4,100,25\nB,A,8,80,10\nC,A,5,60,12\n"
    assert not said(read_text(text).notes, "warning")


def test_letters_by_which_headings_refer_to_each_other(read_text):
    project = read_text(
        "ID,After,Duration (a),Crash time (b),Saved (c)=(a)-(b),Cost (d),Extra cost (h)\n"
        "A,,6,4,2,100,30\nB,A,8,5,3,200,90\n"
    )
    assert (project.settings.time_unit, shortest(project)) == ("days", (9, 120))


def test_a_running_order_by_the_clock(read_text):
    project = read_text("ID,Start,End,After\nA,22:00,23:30,\nB,23:30,00:15,A\nC,01:00,03:00,B\n")
    assert (project.settings.time_unit, normal(project).duration) == ("hours", 4.25)
    assert "with no date" in said(project.notes, "warning")


def test_a_low_and_a_high_estimate(read_text):
    project = read_text("ID,After,Low estimate (days),High estimate (days)\nA,,5,7\nB,A,2,3\n")
    assert normal(project).duration == 8.5 and "its middle" in said(project.notes, "warning")


def test_plus_signs_between_predecessors(read_text):
    project = read_text("ID,Days,After\n1,2,\n2,3,\n3,4,\n4,1,1+2\n5,1,1+3+4\n")
    assert normal(project).duration == 5


def test_links_under_a_heading_that_sounds_like_an_id(read_text):
    project = read_text('No,Days,Task no.\n1,2,\n2,3,1\n3,4,1\n4,1,"2, 3"\n5,1,4\n')
    assert normal(project).duration == 8


def test_remarks_under_the_heading_constraint(read_text):
    project = read_text("ID,Days,After,Constraint\nA,2,,Council permit\nB,3,A,One crane only\n")
    assert not any(each.constraints for each in project.activities)


def test_a_section_called_milestones_is_no_scale(read_text):
    project = read_text("ID,Name,Days,Cost\nMilestones,,,\nA,Go,0,\nB,Dig,3,700\nC,Pour,2,300\n")
    assert normal(project).total_cost == 1000


def test_spaced_text_whose_last_columns_are_left_to_fill_in(read_text):
    text = "Activity Predecessor Duration ES EF Float\na - 10\nb a 12\nc a,b 14\nd c 3\n"
    assert normal(read_text(text)).duration == 39


@pytest.mark.parametrize("cell", ["4 days (max. -2 d)", "2 / 4 / 6 → 4"])
def test_a_time_with_its_history(read_text, cell):
    assert normal(read_text(f"ID,After,Duration\nA,,3\nB,A,{cell}\n")).duration == 7


def test_remarks_under_a_table_need_no_warning(read_text):
    text = "ID,After,Days\nA,,3\nB,A,4\nC,B,1\n\nAll prices are without tax.\n"
    assert not said(read_text(text).notes, "warning")


def test_a_summary_as_long_as_one_of_its_parts(read_text):
    rows = [("Design", 1, 5, ""), ("Ask", 1, 2, ""), ("Draw", 3, 5, "2")]
    rows += [("Build", 8, 12, ""), ("Core", 8, 12, "3"), ("Links", 9, 10, "5SS+1")]
    rows += [("Deploy", 15, 19, ""), ("Test", 15, 17, "5;6"), ("Go", 18, 19, "8")]
    lines = (
        f"{n},{name},{end - start + 1},2027-03-{start:02},2027-03-{end:02},{after}"
        for n, (name, start, end, after) in enumerate(rows, 1)
    )
    project = read_text("\n".join(["ID,Name,Days,Start,Finish,Predecessors", *lines]))
    assert {each.parent for each in project.activities} == {None, "1", "4", "7"}


def test_ids_that_begin_like_a_type_of_link(read_text):
    rows = "".join(f"DD-0{n},2,{f'DD-0{n - 1}' * (n > 1)}\n" for n in range(1, 7))
    assert normal(read_text(f"Spec no.,Days,To follow\n{rows}")).duration == 12


@pytest.mark.parametrize("titles", ["No,Unit of work", "Step,Scope"])
def test_names_under_any_heading(read_text, titles):
    project = read_text(f"{titles},Days,After\n1,Dig out,2,\n2,Pour slab,3,1\n3,Build,4,2\n")
    assert [(each.id, each.name) for each in project.activities][1] == ("2", "Pour slab")


def test_symbols_between_dollars_are_no_currency(read_text):
    assert normal(read_text("ID,After,Duration ($D$),$ES$\nA,,4,0\nB,A,3,4\n")).duration == 7


def test_order_numbers_are_no_links(read_text):
    project = read_text("Task,Days,PO number\nDig,4,PO-001\nPour,3,PO-002\n")
    assert not any(each.predecessors for each in project.activities)


def test_a_duration_comes_before_an_estimate_in_hours(read_text):
    titles = "ID,After,Duration (days),Original estimate (h),Remaining (h)"
    project = read_text(f"{titles}\nA,,8,32,32\nB,A,6,72,72\n")
    assert (project.settings.time_unit, normal(project).duration) == ("days", 14)


def test_sums_under_the_times_are_no_work(read_text):
    text = "No,Item,Weeks,After\n1,Lease,2,\n2,Fit out,9,1\n3,Open,1,2\n\n,Loan,$900\n,Seats,90\n"
    assert len(read_text(text).activities) == 3
