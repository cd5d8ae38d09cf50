"""Workbooks made from a template, with its clutter: grids, spare rows, other sheets."""

from datetime import date, datetime, timedelta

import openpyxl
import pytest

import xl_tpfgp
from tests.support import by_id, normal, said

MONDAY = datetime(2027, 3, 1)
PLAN = [["ID", "Task", "After", "Days"], [1, "Dig", None, 3], [2, "Pour", 1, 4], [3, "Roof", 2, 5]]


def day(number):
    return MONDAY + timedelta(number)


@pytest.fixture
def read(tmp_path):
    def read_sheets(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "plan.xlsx")
        return xl_tpfgp.read(tmp_path / "plan.xlsx")

    return read_sheets


def times(project):
    return [each.normal_time for each in project.activities]


@pytest.mark.parametrize(
    "scale", [list("MTWTFSS" * 2), list(range(1, 15)), list(map(day, range(14)))]
)
def test_figures_in_a_bar_grid_are_no_columns(read, scale):
    project = read(
        Plan=[
            ["No.", "Task", "Start", "Finish", *scale],
            [1, "Dig", day(0), day(2), 2, 2, 2],
            [2, "Pour", day(3), day(4), None, None, None, 1, 1],
            [3, "Roof", day(3), day(7), None, None, None, 1, 2, None, None, 2],
        ]
    )
    assert times(project) == [3, 2, 3] and not any(a.predecessors for a in project.activities)
    assert len(project.columns) == 4 and "up to column R is not read" in said(project.notes)


@pytest.mark.parametrize(
    ("scale", "unit"), [(list("MTWTFSS" * 2), "days"), ([f"W{n}" for n in range(1, 15)], "weeks")]
)
def test_marks_alone_give_the_bars(read, scale, unit):
    bars = {"Dig": "xxx", "Pour": "  xxx  x", "Roof": "       xxxx"}
    rows = (
        [n, name, *(mark.strip() for mark in bar)] for n, (name, bar) in enumerate(bars.items(), 1)
    )
    project = read(Plan=[["No.", "Task", *scale], *rows])
    assert project.settings.time_unit == unit and "from the marks" in said(project.notes, "warning")
    assert (times(project), normal(project).duration) == (
        ([3, 4, 4], 9) if unit == "days" else ([3, 6, 4], 11)
    )


@pytest.mark.parametrize(
    "spare", [[4, None, None, 0], [None, None, None, 0], [4, None, None, 1, datetime(1900, 1, 1)]]
)
def test_rows_that_are_not_filled_in(read, spare):
    starts = ["Start", day(0), day(3), day(9)]
    rows = [[*row, start] for row, start in zip(PLAN, starts, strict=True)]
    project = read(Plan=[*rows, spare])
    assert times(project) == [3, 4, 5] and project.settings.start_date == MONDAY.date()


def test_a_nameless_milestone_that_work_waits_for_stays(read):
    assert len(read(Plan=[*PLAN, [4, None, None, 0], [5, "Paint", 4, 1]]).activities) == 5


def dated(first, ends, header="Days"):
    """The three tasks one after the other, each between these days."""
    rows = (
        [*row, first + timedelta(a), first + timedelta(b)]
        for row, (a, b) in zip(PLAN[1:], ends, strict=True)
    )
    return [[*PLAN[0][:3], header, "Start", "Finish"], *rows]


@pytest.mark.parametrize(
    ("first", "ends", "week"),
    [
        (day(4), [(0, 3), (4, 7), (8, 13)], "Monday to Saturday"),
        (day(3), [(0, 4), (5, 10), (11, 17)], "Sunday to Thursday"),
        (day(3), [(0, 4), (5, 8), (11, 15)], ""),
    ],
)
def test_the_working_week_that_the_dates_show(read, first, ends, week):
    project = read(Plan=dated(first, ends))
    assert normal(project).finish_date == (first + timedelta(ends[-1][1])).date()
    assert (f"runs from {week}" in said(project.notes)) == bool(week)


@pytest.mark.parametrize("apart", [False, True])
def test_a_shutdown_runs_day_and_night(read, apart):
    def cells(hour):
        moment = MONDAY + timedelta(hours=hour)
        return [moment.date(), f"{moment:%H:%M}"] if apart else [moment]

    ends = ["Start date", "Start time", "End date", "End time"] if apart else ["Start", "Finish"]
    rows = [
        [*row[:3], b - a, *cells(a), *cells(b)]
        for row, (a, b) in zip(PLAN[1:], [(6, 18), (18, 28), (28, 34)], strict=True)
    ]
    project = read(Plan=[[*PLAN[0][:3], "Duration (hrs)", *ends], *rows])
    assert f"{normal(project).finish_date:%d %b}" == "02 Mar" and normal(project).duration == 28


@pytest.mark.parametrize(
    "sheets",
    [
        {"Holidays": [["Date", "Name"], [day(2), "Fair"], [day(8), "Feast"]]},
        {
            "Setup": [
                ["Weekend", "Sat, Sun"],
                [],
                ["Public holidays"],
                ["Fair", day(2)],
                ["Feast", day(8)],
            ]
        },
    ],
)
def test_a_list_of_holidays(read, sheets):
    project = read(Plan=[["Project start", MONDAY], [], *PLAN], **sheets)
    assert normal(project).finish_date == date(2027, 3, 18) and "2 holidays" in said(project.notes)


def test_starts_on_weekends_show_that_every_day_counts(read):
    project = read(Plan=[["Task", "Start", "Days"], ["Dig", day(0), 5], ["Pour", day(5), 4]])
    assert normal(project).finish_date == day(8).date()


def test_the_days_that_fit_the_dates_and_not_the_hours(read):
    rows = dated(MONDAY, [(0, 2), (3, 8), (9, 15)])
    hours = ["Est. Hours", 18, 24, 30]
    project = read(Plan=[[row[0], each, *row[1:]] for row, each in zip(rows, hours, strict=True)])
    assert times(project) == [3, 4, 5]


def test_days_under_plan_and_under_actual(read):
    project = read(
        Plan=[
            [None, None, "PLAN", None, None, "ACTUAL"],
            ["No", "Task", *["Start", "Finish", "Days"] * 2],
            [1, "Dig", day(0), day(2), 3, day(0), day(3), 4],
            [2, "Pour", day(3), day(4), 2],
        ]
    )
    assert times(project) == [3, 2] and project.activities[0].actual_finish == day(3).date()


def test_a_time_unit_on_the_setup_sheet(read):
    plan = [[*PLAN[0][:3], "Duration"], *PLAN[1:]]
    assert read(Setup=[["Time scale", None, "Weeks"]], Plan=plan).settings.time_unit == "weeks"


def test_a_register_of_risks_is_not_joined_by_its_numbers(read):
    risks = [["ID", "Risk", "Cost"], [1, "Rain in March", 900], [2, "Steel comes late", 700]]
    budget = [["Task", "Planned cost"], ["Dig", 10], ["Pour", 20], ["Roof", 30]]
    assert normal(read(Plan=PLAN, Risks=risks, Budget=budget)).total_cost == 60


def test_the_filled_sheet_is_read_and_not_the_example(read):
    example = [PLAN[0], [1, "This", None, 1], [2, "That", 1, 1], [3, "Other", 2, 1]]
    assert times(read(**{"EXAMPLE schedule": example, "Schedule": PLAN})) == [3, 4, 5]


@pytest.mark.parametrize(
    "links",
    [
        [["Predecessor ID", "Successor ID", "Relationship", "Lag"], [1, 2, "Start-to-Start", 1]],
        [["Dep ID", "From Task", "To Task", "Type", "Lag"], ["D1", 1, 2, "SS", 1]],
    ],
)
def test_a_log_of_links(read, links):
    project = read(Tasks=[[*row[:2], row[3]] for row in PLAN], Links=links)
    (link,) = by_id(project)["2"].predecessors
    assert (link.predecessor, link.kind, link.lag) == ("1", "SS", 1)


def test_a_street_is_no_scale(read):
    costs = [[*row, cost] for row, cost in zip(PLAN, ["Cost", 10, 20, 30], strict=True)]
    assert normal(read(Plan=[["Contract:", "Mill Lane"], [], *costs])).total_cost == 60


@pytest.mark.parametrize(
    ("text", "duration"),
    [
        ("#,Task,Days,P1,P2\n1,Dig,3,0,0\n2,Order,9,0,0\n3,Pour,4,1,2\n4,Roof,5,3,0\n", 18),
        ("ID,Days,Dependency\n1,3,\n2,9,\n3,4,1_FS_0|2_SS_2\n", 9),
        ("Line,Task ID,Days,Unique predecessors\n1,A10,3,\n2,A20,4,A10\n", 7),
        (
            "Order,Op,Task name,Number,Days,After\n40,0010,Dig,2,3,\n40,0020,Pour,2,4,0010\n"
            "40,0030,Roof,2,5,0020\n",
            12,
        ),
        ("My plan\n\n\n\nTask,After,Days\nDig,,3\nPour,6,4\nRoof,7,5\n", 12),
        ("No.,Task,Days,Start\n1,Dig,3,2027-03-01\n2,Pour,4,2027-03-02\n1,Roof,5,2027-03-08\n", 10),
        ("No,Task,P/A,Days,After\n1,Dig,P,3,\n,,A,4,\n2,Pour,P,4,1\n,,A,6,\n", 7),
        ("i,j,D,EST,EFT\n1,2,3,0,3\n2,3,4,3,7\n2,4,5,3,8\n3,4,6,7,13\n", 13),
    ],
)
def test_the_links_and_times_of_other_templates(read_text, text, duration):
    assert normal(read_text(text)).duration == duration


@pytest.mark.parametrize(
    ("titles", "cells", "total"),
    [
        ("Labor,Materials,Other,Total", ("700,200,100,1000", "900,50,50,1000"), 4000),
        ("Bid amount", ("700", "900"), 3200),
        ("On CP", ("1", "0"), 0),
    ],
)
def test_the_costs_of_other_templates(read_text, titles, cells, total):
    rows = (f"{n},{n - 1 or ''},{n + 2},{cells[n % 2]}\n" for n in range(1, 5))
    assert normal(read_text(f"ID,After,Days,{titles}\n{''.join(rows)}")).total_cost == total


def with_bars(left, scale_rows):
    """Three tasks, of 2, 3 and 1 periods, one after the other. A remark stands after the grid."""
    width = len(scale_rows[-1])
    bars = [[1, "Dig", *"xx"], [2, "Pour", None, None, *"xxx"], [3, "Roof", *[None] * 5, "x"]]
    bars[0] += [*[None] * (width - 2), "See the survey"]
    header = [[*(left if n == 0 else (None, None)), *row] for n, row in enumerate(scale_rows)]
    header[0] += [*[None] * (width + 2 - len(header[0])), "Notes"]
    return [*header, *bars, [None, "Planned each period", *[5.5] * width]]


@pytest.mark.parametrize(
    ("scale", "unit"),
    [
        ([["Mes 1", None, None, None, "Mes 2"], [1, 2, 3, 4] * 2], "weeks"),
        ([["Weeks"], list(range(9, 19))], "weeks"),
        ([[2027], ["Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr"]], "months"),
        ([[f"第{n}周" for n in range(1, 8)]], "weeks"),
        ([["March"], list(range(1, 32))], "days"),
        ([[day(7 * n) for n in range(8)]], "weeks"),
    ],
)
def test_the_scales_of_bar_charts(read, scale, unit):
    project = read(Plan=with_bars(["No.", "Task"], scale))
    assert (times(project), normal(project).duration) == ([2, 3, 1], 6)
    assert project.settings.time_unit == unit


def test_numbered_activities_across_the_columns_are_no_bar_chart(read):
    rows = [["Activity", *range(1, 10)], ["Duration", *[2] * 9], ["Predecessor", None, 1, 2]]
    assert normal(read(Plan=[*rows, ["Remark"], ["Owner"]])).duration == 6


def test_sections_that_are_numbered_in_another_way(read):
    rows = [
        ["I", "Site", 5, day(0)],
        [1, "Dig", 2, day(0)],
        [2, "Drain", 3, day(2)],
        ["II", "Shell", 4, day(7)],
        [1, "Pour", 4, day(7)],
    ]
    project = read(Plan=[["No.", "Task", "Days", "Start"], *rows])
    assert [each.group for each in project.activities if each.parent] == ["Site", "Site", "Shell"]


def test_groups_that_each_repeat_the_header(read):
    header = ["Name", "Person", "Status", "Priority", "Timeline"]
    rows = [
        [name, "PM", "Open", "Low", "2027-03-01 - 2027-03-03"] for name in ("Dig", "Pour", "Roof")
    ]
    assert len(read(Plan=[header, *rows[:2], [], ["Shell"], header, rows[2]]).activities) == 3


def test_estimated_hours_beside_dates_that_they_do_not_fill(read):
    rows = dated(MONDAY, [(0, 2), (3, 8), (9, 15)], "Estimated Hours")
    for row, hours in zip(rows[1:], (18, 25, 38), strict=True):
        row[3] = hours
    assert times(read(Plan=rows)) == [3, 4, 5]


def test_rows_that_a_template_keeps_for_copying(read):
    assert times(read(Plan=[*PLAN, [4, "[ Level 2 Task ]", None, 1]])) == [3, 4, 5]


def test_the_amounts_of_a_bill_and_the_tax_under_them(read):
    bill = [["Vol", "Harga", "Jumlah"], [50, 84, 4200], [25, 126, 3150], [40, 320, 12800]]
    rows = [[*row, *figures] for row, figures in zip(PLAN, bill, strict=True)]
    assert normal(read(Plan=[*rows, [None, "PPN 11%", *[None] * 4, 2216]])).total_cost == 20150


def test_a_solver_report_is_no_plan(read):
    report = [
        ["Microsoft Excel 16.0 Sensitivity Report"],
        ["Name", "Cost"],
        ["Dig x", 7],
        ["Pour x", 9],
    ]
    assert normal(read(Report=report, Plan=PLAN)).total_cost == 0


def test_numbered_columns_of_links_are_no_bar_chart(read):
    header = [["ID", "Days", "Predecessors"], [None, None, *range(1, 9)]]
    assert normal(read(Plan=[*header, ["A", 3], ["B", 9], ["C", 4, "A", "B"]])).duration == 13
