"""Whole tables: finding the header, telling work from the rest, and saying what was guessed."""

from datetime import date, datetime

import openpyxl
import pytest
from openpyxl.styles import Alignment

import xl_tpfgp
from tests.support import by_id, errors_of, normal, said
from xl_tpfgp import Link, ReadOptions


def crash_data(project):
    result = xl_tpfgp.solve(project)
    return (
        result.normal.duration,
        result.normal.total_cost,
        result.curve[0].duration,
        result.curve[0].crash_cost,
    )


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "ID,Pred,Time,Crash time,Cost,Crash cost\nA,,4,2,1000,1300\nB,A,6,,2000,\n",
        "Cost|Extra cost|Max reduction|Duration|After|Task\n1000|300|50%|4||A\n2000|||6|a|B\n",
        "sep=;\nNr;Vorgänger;Dauer;Mindestdauer;Kosten;Mehrkosten pro Woche\n"
        "1;;4;2;1.000;150\n2;1;6;-;2.000;-\n",
        "Tâche\tAntécédents\tDurée\tDurée minimale\tCoût\tCoût accéléré\n"
        "A\t\t4 j\t16 h\t1 000 €\t1 300 €\nB\tA\t1,2 s\t\t2 000 €\t\n",
        "Title\n\n,,Time,,Cost ($000),\nActivity,Predecessor,Normal,Crash,Normal,Crash\n"
        'A,-,4,2,1,1.3\n\nB, "A" ,6,6,2,2\nTotal,,,,3,\n',
        "Activity,Normal time,Crash time,Normal cost,Crash cost\n1-2,4,2,1000,1300\n"
        '"(2,3)",6,6,2000,0\n',
        "i,j,Time,Crash time,Cost,Slope\n1,2,4,2,1000,150\n2,3,6,,2000,\n,,,,3000,\n",
        "ID,Successors,Time,Crash time,Cost,Crash cost\nA,B,4,2,1000,1300\n"
        "ID,Successors,Time,Crash time,Cost,Crash cost\nB,,6,,2000,\nSource: our estimate\n",
        "Activity,Normal time,Crash time,Normal cost,Crash cost\n2-Jan,4,2,1000,1300\n"
        "3-Feb,6,,2000,\n",
        "ID,Pred,Time,Crash time,Cost,Crash cost\n,,(days),days,$000,[k€]\n"
        "A,,4,2,1,1.3\nB,A,6,,2,\n",
        "ID,Pred,Time,Crash time,Cost,Crash cost\nUnit,,d,d,EUR,EUR/day\n"
        "A,,4,2,1000,150\nB,A,6,,2000,\n",
        "|ID|Pred|Time|Crash time|Cost|Crash cost|\n|---|---|--:|--:|--:|--:|\n"
        "|A||4|2|1000|1300|\n|B|A|6||2000||\n",
    ],
)
def test_one_project_in_many_layouts(read_text, text):
    assert crash_data(read_text(text)) == (10, 3000, 8, 300)


@pytest.mark.parametrize("heading", ["ID", "Activity"])
@pytest.mark.parametrize(
    ("one", "two", "link"),
    [("1.0", "2.0", "1"), ("1", "2", "1.0"), ("1E+00", "2E+00", "1FS+0"), ("１", "２", "1")],
)
def test_whole_numbers_as_ids_however_an_export_writes_them(read_text, heading, one, two, link):
    project = read_text(f"{heading},After,Days\n{one},,4\n{two},{link},6\n")
    assert list(by_id(project)) == ["1", "2"] and normal(project).duration == 10


def test_a_first_activity_whose_words_are_headings_is_no_header(read_text):
    project = read_text("ID,Name,Duration,After\nA,Time,4d,\nB,Work,6d,A\n")
    assert list(by_id(project)) == ["A", "B"] and normal(project).duration == 10


def test_a_bare_time_beside_one_with_a_unit_is_in_days(read_text):
    assert normal(read_text("ID,After,Duration\nA,,2 wks\nB,A,3\n")).duration == 13


def test_outline_codes_are_no_numbers(read_text):
    project = read_text("ID,After,Days\n1.0,,1\n1.1,,2\n1.10,1.0,4\n")
    assert list(by_id(project)) == ["1.0", "1.1", "1.10"] and normal(project).duration == 5


def test_a_first_activity_with_a_unit_for_its_time_is_a_fault(text_file):
    assert "plan.csv!B2" in errors_of(text_file("ID,Time\nD,d\nE,2\n"))


def test_a_copy_from_ms_project_with_no_header_and_no_ids(read_text):
    project = read_text(
        "Auto Scheduled\tShell\t7 days\tMon 3/1/27\tTue 3/9/27\t\t\n"
        "Auto Scheduled\t   Dig\t2 days\tMon 3/1/27\tTue 3/2/27\t\tCrew\n"
        "\t\t\t\t\t\t\n"
        "Auto Scheduled\t   Pour\t1 wk\tWed 3/3/27\tTue 3/9/27\t2\t\n"
        "Manually Scheduled\tRoof\t1 day\tMon 3/15/27\tMon 3/15/27\t4FS+1 day\t\n"
    )
    assert (normal(project).duration, normal(project).finish_date) == (11, date(2027, 3, 15))
    assert by_id(project)["4"].parent == "1"
    assert "column C as Normal time" in said(project.notes, "warning") and "They agree" in said(
        project.notes
    )


def test_columns_are_reported_and_can_be_overruled(read_text, text_file):
    text = "Job,Duration,Firm estimate,Memo\nA,4,9,x\n"
    assert '"Duration" as Normal time. Not read: "Firm estimate" and "Memo"' in said(
        read_text(text).notes
    )
    assert normal(read_text(text, columns={"firm estimate": "Normal time"})).duration == 9
    assert normal(read_text("A,4\nB,7\n", columns={"A": "ID", "B": "Duration"})).duration == 7
    assert "no column" in said_of(text_file(text), columns={"Nope": "Name"})


def said_of(path, **options):
    return " ".join(
        f"{where} {message}"
        for where, message in errors_of(path, options=ReadOptions(**options)).items()
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "Task,After,Days\nDig,,1\nPour,Dig,2\nDig,,3\n",
            ["plan.csv!A4", "used twice", "plan.csv!A2"],
        ),
        ("ID,After,Days\n1,,1\n2,,1\n3,1,2,2\n", ["plan.csv!D4", "quotation marks"]),
        ('ID,Days\nA,1\n"B,2\nC,3\n', ["plan.csv!A3", "not closed"]),
        ("ID;Days;Cost\nA;1;10,000\n", ["plan.csv!C2", "10000 or 10", "--decimal"]),
        ("ID,Time,Duration\nA,1,2\n", ["could both be the normal time"]),
        ("ID,Name,Days\nA,Dig,1\n,Pour,2\n", ["plan.csv!A3", "has no ID"]),
        ("ID,Duration 1,Cost 1\nA,3,\n", ["plan.csv!C2", "no Cost 1"]),
        ("ID,Days\nA,soon\n", ["plan.csv!B2", "not a duration"]),
        (
            "Task,After,Days\nDig,,1\nPour,Dig,2\nClean up,,soon\n",
            ["plan.csv!C4", "not a duration"],
        ),
        ("ID,Name,Cost\nA,Dig,1\n", ["no column holds durations"]),
        ("Dear Sir,\nplease find attached\n", ["no header row"]),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_cause(text_file, text, words):
    message = said_of(text_file(text))
    assert all(each in message for each in words), message


def test_a_stated_decimal_mark_settles_the_doubt(read_text):
    assert normal(read_text("ID;Days;Cost\nA;1;10,000\n", decimal=".")).total_cost == 10_000


def test_an_activity_that_only_sounds_like_a_total_is_kept(read_text):
    assert (
        len(
            read_text(
                "ID,Name,Days\n1,Total,1\n2,Total station survey,2\n,Phase 1 subtotal,3\n"
            ).activities
        )
        == 2
    )


def test_stray_spaces_make_no_summary(read_text):
    project = read_text("Task,After,Days\nDig,,5\n   Pour,Dig,2\n")
    assert normal(project).duration == 7 and "every row is read as work" in said(
        project.notes, "warning"
    )


def test_progress_and_constraints_in_a_table(read_text):
    project = read_text(
        "ID,Duration,Start,% Complete,Constraint Type,Constraint Date\n"
        "A,4,13/03/2027,50,As Soon As Possible,NA\n"
        "B,1,13/03/2027,,Start No Earlier Than,01/04/2027\n"
    )
    assert project.activities[0].complete == 0.5 and normal(project).finish_date == date(2027, 4, 1)


def test_a_p6_export_with_its_link_sheet(tmp_path):
    path = workbook(
        tmp_path / "p6.xlsx",
        TASK=[
            ["task_code", "wbs_id", "task_name", "target_drtn_hr_cnt", "pred_list"],
            ["Activity ID", "WBS Code", "Activity Name", "Original Duration(d)", "(*)Predecessors"],
            ["A1", "P.1", "Dig", "10", None],
            ["A2", "P.1", "Pour", "5", "A1"],
        ],
        TASKPRED=[
            ["pred_task_id", "task_id", "pred_type", "lag_hr_cnt"],
            ["Predecessor", "Successor", "Relationship Type", "Lag(h)"],
            ["A1", "A2", "SS", "16"],
        ],
    )
    assert by_id(xl_tpfgp.read(path))["A2"].predecessors == (Link("A1", "SS", 2),)


def test_the_sheet_with_the_plan_is_found_or_can_be_named(tmp_path):
    path = workbook(
        tmp_path / "two.xlsx",
        Rates=[["Name", "Days"], ["x", 1]],
        Plan=[[], [None, "ID", "After", "Days"], [None, "A", None, 4], [None, "B", "A", 2]],
    )
    assert normal(xl_tpfgp.read(path)).duration == 6
    assert normal(xl_tpfgp.read(path, options=ReadOptions(sheet="rates"))).duration == 1


def test_arrows_that_excel_made_dates_of_are_recovered_where_certain(tmp_path):
    rows = [["Activity", "Days"], [datetime(2026, 2, 1), 1], [datetime(2026, 3, 2), 2], ["3-14", 4]]
    project = xl_tpfgp.read(workbook(tmp_path / "arrows.xlsx", Plan=rows))
    assert list(by_id(project)) == ["1-2", "2-3", "3-14"] and "into dates" in said(
        project.notes, "warning"
    )
    assert "Plan!A5" in errors_of(
        workbook(tmp_path / "doubt.xlsx", Plan=[*rows, [datetime(2013, 4, 1), 1]])
    )


def test_indented_cells_show_the_outline(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Task Name", "Duration", "Cost"], ["Shell", "5d", 9], ["Dig", "5d", 9]):
        book.active.append(row)
    book.active["A3"].alignment = Alignment(indent=1)
    book.save(tmp_path / "smartsheet.xlsx")
    assert normal(xl_tpfgp.read(tmp_path / "smartsheet.xlsx")).total_cost == 9
