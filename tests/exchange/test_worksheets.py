"""Sheets that hold more than the plan: Solver models, workings, legends and a grid of days."""

from datetime import date, timedelta

import openpyxl
import pytest

import xl_tpfgp
from tests.support import errors_of, normal, said

_ = None
HEADER = ["Activity", "Predecessors", "Normal time", "Crash time", "Normal cost", "Crash cost"]
ROWS = [["A", _, 4, 3, 100, 150], ["B", "A", 6, 4, 200, 260], ["C", "A", 5, 4, 300, 340]]
ROWS += [["D", "B, C", 2, 2, 50, 50]]
FIGURES = [tuple(row[2:]) for row in ROWS]


@pytest.fixture
def read_sheet(tmp_path):
    def read(*rows):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / "sheet.xlsx")
        return xl_tpfgp.read(tmp_path / "sheet.xlsx")

    return read


def beside(left, right):
    return [[*ours, _, *theirs] for ours, theirs in zip(left, right, strict=True)]


def unlinked(rows):
    return [[row[0], *row[2:]] for row in rows]


LAYOUTS = {
    "decision variables across the columns below": [
        *(HEADER, *ROWS, []),
        *(["Variables"], ["Activity", "A", "B", "C", "D"], ["Days saved", 1, 0, 0, 0]),
    ],
    "the working below": [
        *(HEADER, *ROWS, []),
        ["Weeks", "Direct", "Indirect", "Total"],
        *([12 - n, 650 + 30 * n, 90 - n, 740] for n in range(4)),
    ],
    "links only among the constraints": [
        *(*unlinked([HEADER, *ROWS]), []),
        ["Activity", "Start", _, "Finish", "Predecessor"],
        *(["B", 4, ">=", 4, "A"], ["C", 4, ">=", 4, "A"]),
        *(["D", 10, ">=", 10, "B"], ["D", 10, ">=", 9, "C"]),
    ],
    "range names beside two rows of headings": beside(
        [["Activity", "After", "Time", _, "Cost", _], [_, _, *["Normal", "Crash"] * 2], *ROWS],
        [["Range Name", "Cells"], ["CrashCost", "F3:F6"], *[[]] * 4],
    ),
    "a row that numbers the columns": [HEADER, [1, 2, 3, 4, 5, 6], *ROWS],
    "a phrase under each heading": [
        ["Job", "After", "Time", _, "Cost", _],
        [_, _, "normal", "minimum", "at normal time", "at minimum time"],
        *ROWS,
    ],
    "each pace in a table of its own": [
        ["Normal programme", _, _, _, _, "Accelerated programme"],
        ["Task", "After", "Time", "Cost", _, "Task", "Time", "Cost"],
        *([a, after, time, cost, _, a, short, dear] for a, after, time, short, cost, dear in ROWS),
    ],
    "path lengths beside the table": beside(
        [HEADER, *ROWS], [["Path", "Length after crashing"], ["A-B-D", 11], ["A-C-D", 10], [], []]
    ),
    "inputs across the columns, above a model": [
        *([*column] for column in zip(HEADER, *ROWS, strict=True)),
        *([], ["Constraints"], ["B after A", 4, ">=", 4], ["C after A", 4, ">=", 4]),
    ],
    "a row for each pace": [
        ["Job", "After", "Pace", "Time", "Cost"],
        *(
            row
            for id_, after, time, short, cost, dear in ROWS
            for row in ([id_, after, "Normal", time, cost], [_, _, "Crash", short, dear])
        ),
    ],
    "a legend for the letters": [
        ["QA: normal time; QB: crash time"],
        *(["QC", "Normal cost"], ["QD", "Crash cost"], []),
        *(["Job", "Predecessors", "QA", "QB", "QC", "QD"], *ROWS),
    ],
    "the same headings twice": [
        ["Job", "After", "Days", "Cost", "Days", "Cost"],
        *([id_, after, time, cost, short, dear] for id_, after, time, short, cost, dear in ROWS),
    ],
    "an unknown word for cost": [[*HEADER[:4], "Normal outlay", "Crash outlay"], *ROWS],
    "hints under the headings": [HEADER, ["a letter", "comma separated", "whole number"], *ROWS],
    "the team right below": [HEADER, *ROWS, [], ["ID", "Name", "E-mail", "Role"], ["A", "Crew"]],
    "a sum marked with a sigma": [HEADER, *ROWS, ["Σ", _, _, _, 650, 800]],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_plan_is_found_among_the_rest(read_sheet, layout):
    project = read_sheet(*LAYOUTS[layout])
    read = [(a.normal_time, a.crash_time, a.normal_cost, a.crash_cost) for a in project.activities]
    assert (read, normal(project).duration) == (FIGURES, 12)


def test_methods_side_by_side_are_options(read_sheet):
    project = read_sheet(
        ["ID", "Predecessors", _, "Method 1", _, "Method 2", _],
        [_, "1st", "2nd", *["Days", "Cost"] * 2],
        [1, _, _, 5, 10, 3, 20],
        [2, _, _, 4, 10, _, _],
        [3, 1, 2, 2, 10, 1, 30],
    )
    assert [len(each.options) for each in project.activities] == [2, 1, 2]
    assert (normal(project).duration, len(project.activities[2].predecessors)) == (7, 2)


def test_week_numbers_above_a_grid_of_days(read_sheet):
    days = [date(2027, 3, 1) + timedelta(day) for day in range(10)]
    project = read_sheet(
        [_, _, _, "Week 1", _, _, _, _, "Week 2"],
        ["Task", "Predecessor", "Work days", *days],
        ["Dig", _, 3],
        ["Pour", "Dig", 2],
    )
    assert normal(project).duration == 5


@pytest.mark.parametrize(
    "header", [[["Job", "Start", "End", "Time"]], [["Job", "Node", _, "Time"], [_, "i", "j"]]]
)
def test_events_under_other_headings(read_sheet, header):
    arrows = [["A", 1, 2, 7], ["B", 1, 3, 5], ["C", 2, 4, 9], ["D", 3, 4, 6]]
    assert normal(read_sheet(*header, *arrows)).duration == 16


def test_a_section_may_share_its_numeral_with_an_activity(read_sheet):
    rows = [["I", "SITE WORKS"], ["H", "Dig", 2], ["I", "Pour", 3, "H"], ["J", "Cure", 1, "I"]]
    assert normal(read_sheet(["Code", "Name", "Days", "After"], *rows)).duration == 6


def test_a_link_type_in_a_legend_is_no_scale(read_sheet):
    project = read_sheet(["TI = término-início; II = início-início"], [], HEADER, *ROWS)
    assert normal(project).total_cost == 650


def test_a_time_out_of_all_proportion_is_pointed_out(read_sheet):
    project = read_sheet(HEADER, *ROWS, ["E", "D", 58_000, _, _, _])
    assert '"E" takes far longer' in said(project.notes, "warning")


def test_an_uplift_that_the_cell_shows_in_per_cent(read_sheet):
    header = ["Job", "Time", "Crash time", "Normal cost", "Extra cost to crash"]
    project = read_sheet(header, ["A", 4, 3, 1000, 0.1], ["B", 6, 4, 2000, 0.25])
    assert [each.crash_cost for each in project.activities] == [1100, 2500]


def test_prices_that_name_their_period_are_rates(read_sheet):
    header = ["Job", "Weeks", "Can be shortened by", "At a cost of"]
    project = read_sheet(header, ["A", 9, 2, "$50 per week"], ["B", 6, 1, "$70 per week"])
    assert [each.crash_cost_per_period for each in project.activities] == [50, 70]


def test_links_in_an_unknown_notation_are_asked_about(text_file, read_text):
    text = "No,Time,Qz\n1,2,-\n2,3,FS(1-2) = 0\n3,4,SS(2-3) = 1\n4,1,FS(3-4) = 2\n"
    assert "looks like links" in " ".join(errors_of(text_file(text)).values())
    assert normal(read_text(text, columns={"Qz": "Predecessors"})).duration == 10


def test_a_column_of_costs_for_each_duration(read_text):
    text = "Task,After,Weeks,,\n,,5,4,3\nA,,100,160,250\nB,A,,300,340\nC,A,,,90\n"
    project = read_text(text)
    assert [[(way.duration, way.cost) for way in each.options] for each in project.activities] == [
        [(5, 100), (4, 160), (3, 250)],
        [(4, 300), (3, 340)],
        [(3, 90)],
    ]
    assert project.settings.time_unit == "weeks"


def test_the_total_beside_the_parts_of_an_extra_cost(read_text):
    parts = ",".join(f"Extra cost to accelerate {part}" for part in ("labour", "plant", "total"))
    text = f"Task,Days,Crash time,{parts}\nA,5,3,10,25,35\nB,4,3,7,3,10\n"
    assert [each.crash_cost for each in read_text(text).activities] == [35, 10]


def test_a_sheet_of_results_does_not_hide_the_sheet_of_settings(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Inputs": [["Overhead per day", 340]],
        "Tasks": [["Task", "After", "Days", "Crash time"], ["A", "", 4, 4], ["B", "A", 5, 5]],
        "Result": [["Task", "Normal cost"], ["A", 10], ["B", 20]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "model.xlsx")
    assert xl_tpfgp.read(tmp_path / "model.xlsx").settings.indirect_cost_rate == 340


def test_two_rows_of_headings_beside_a_list_of_range_names(read_text):
    project = read_text(
        ",,Time,,Cost,,Start,,Range Name,Cells\n"
        "Activity,Predecessors,Normal,Crash,Normal,Crash,Time,,Cuts,H3:H5\n"
        "A,-,4,3,50,57,0,,Starts,G3:G5\nB,A,8,6,46,55,4\nC,B,9,7,28,34,12\n"
    )
    assert [(a.normal_time, a.crash_cost) for a in project.activities] == [
        (4, 57),
        (8, 55),
        (9, 34),
    ]


CRASHING = "Activity,After,Normal time,{}\nA,,4,{}\nB,A,6,{}\nC,A,5,{}\nD,B,3,{}\n"


def test_a_models_decision_is_no_crash_time(read_text):
    titles = "Minimum time,Cost per day saved,Crash time (decision),Extra $"
    project = read_text(CRASHING.format(titles, "3,50,1,50", "4,70,2,140", "4,60,0,0", "2,90,1,90"))
    assert [each.crash_time for each in project.activities] == [3, 4, 4, 2]
    assert not said(project.notes, "warning")


def test_a_crash_time_below_the_minimum_is_a_question(text_file):
    titles = "Minimum time,Crash cost per day,Crash time"
    path = text_file(CRASHING.format(titles, "3,50,1", "4,70,4", "4,60,5", "2,90,3"))
    assert "does not fit" in errors_of(path)["plan.csv!D1"]


def test_random_numbers_are_no_ids(read_text):
    project = read_text(CRASHING.format("Random #", 0.17, 0.34, 0.51, 0.68))
    assert [each.id for each in project.activities] == list("ABCD")


def test_nodes_that_are_drawn_in_cells_are_no_activities(read_text):
    project = read_text(CRASHING.format("Cost", 1, 1, 1, 1) + "\n0,A,4,→\n0,4,4,\n")
    assert len(project.activities) == 4


def test_paths_in_a_table_beside_the_rows(read_text):
    text = "Activity,Time,,Path\nA,4,,A - B - D\nB,6,,A - C - D\nC,5,,\nD,2,,\n"
    assert normal(read_text(text)).duration == 12


def test_the_week_in_a_penaltys_label_is_the_deadline(read_text):
    table = CRASHING.format("Crash time,Crash cost per week", "3,5", "4,7", "4,6", "2,9")
    settings = read_text(f"Penalty per week after week 11,2000\n\n{table}").settings
    assert (settings.penalty_rate, settings.deadline) == (2000, 11)


def test_symbols_of_a_worked_schedule_beside_three_estimates(read_text):
    rows = "A,,1,2,9,3,0,3,0,3\nB,A,2,3,10,4,3,7,3,7\nC,A,1,1,7,2,3,5,5,7\nD,B,1,3,5,3,7,10,7,10\n"
    project = read_text(f"Actividad,Predecesora,To,Tm,Tp,Te,IC,TC,IL,TL\n{rows}")
    assert (normal(project).duration, normal(project).total_cost) == (10, 0)
