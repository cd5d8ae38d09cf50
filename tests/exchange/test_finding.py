"""Tables among other things, in several parts, or as copied from a page."""

import json

import openpyxl
import pytest

import xl_tpfgp
from tests.exchange.test_tables import workbook
from tests.support import by_id, errors_of, normal, said, sample

NETWORK = "ID,After,Days\nA,,4\nB,A,6\nC,A,3\n"
PRICES = "ID,Crash time,Slope\nB,5,{}\nA,2,100\nC,3,0\n"


def shortest(project):
    corner = xl_tpfgp.solve(project).curve[0]
    return normal(project).duration, corner.duration, corner.crash_cost


def test_the_sample_tables(run):
    folder = sample("faults/tables")
    cases = json.loads((folder / "cases.json").read_text("utf-8"))
    assert len(cases) == 45
    for case in cases:
        result = run("solve", folder / case["file"], "--json", *case.get("args", [])).json
        for path, wanted in case["want"].items():
            found = result
            for step in path.split("."):
                found = {row["id"]: row for row in found} if isinstance(found, list) else found
                found = found[step]
            assert found == pytest.approx(wanted), (case["file"], path)


@pytest.mark.parametrize(
    "text",
    [
        f"{PRICES.format(50)}\nThe network\n{NETWORK}",
        "ID,Days,Crash time,Slope,,From,To\nA,4,2,100,,A,B\nB,6,5,50,,A,C\nC,3,3,0\n",
        "ID,Days,Crash time,Slope\nA,4,2,100\nB,6,5,50\nC,3,3,0\n\nPredecessor,Successor\nA,B\nA,C",
        "ID,After,Days,Min days,Slope,ID,After,Days,Min days,Slope\n"
        "A,,4,2,100,C,A,3,3,0\nB,A,6,5,50",
        "ID,Days,Min days,Slope,A,B,C\nA,4,2,100,,,\nB,6,5,50,x,,\nC,3,3,0,x,,\n",
        "ID,Days,Min days,Slope,After\nA,4,2,100\nC,3,3,0,A\nX,0,0,0\nB,6,5,50,A,X\n",
        "ID,After,Days,Cost to crash 1st day,2nd day\nA,,4,80,120\nB,A,6,50,\nC,A,3,,\n",
        "ID,After,Days,Min days,Slope\nA,,4,2,100\n\nPhase 2\n\nB,A,6,5,50\nC,A,3,3,0\n\n"
        "ID,ES,EF\nA,0,4\nB,4,10\n\nPath,Length\nA-B,10\n",
        "Activity Description Predecessors Normal time Crash time Crash cost per day\n"
        "A Clear the plot — 4 2 $100\nB Pour slab A 6 5 $50\nC Lay drains A 3 3 -\n",
        "| **ID** | After | Days | Min days | Slope |\n|:--|---|--:|--:|--:|\n"
        "| A | – | 4 | 2 | **100** |\n| B | A | 6 | 5 | 50 |\n| C | after A | 3 | 3 | 0 |\n",
        "ID    After   Days   Min days   Slope\nA             4      2          100\n"
        "B     A       6      5          50\nC     A       3      3          0\n",
        "ID,After,Direct costs,,,\n,,Normal,,Crash,\n,,Time,Cost,Time,Cost\n"
        "A,,4,10,2,210\nB,A,6,10,5,60\nC,A,3,10,3,10\n",
        "ID,Days,Min days,Slope\nA,4,2,100\nB,6,5,50\nC,3,3,0\n\n"
        ",A,B,C\nA,0,1,1\nB,0,0,0\nC,0,0,0\n",
        "Task,A,B,C\nDays,4,6,3\nMin days,2,5,3\nSlope,100,50,0\n\nFrom,To\nA,B\nA,C\n",
        "ID,After,Days,Min days,Slope\nA,,4,2,100\nB,A,6,5,50\nC,A,3,3,0\n,,,,150\n"
        "Constraints\nB after A,4,>=,4\n",
        "ID,After,Time,,Slope,,Project length,Cost\n,,Normal,Crash,,,10,0\nA,,4,2,100,,9,50\n"
        "B,A,6,5,50,,8,150\nC,A,3,3,0,,7,250\n,,,,,,6,900\n",
    ],
    ids=range(16),
)
def test_one_plan_however_it_is_laid_out(read_text, text):
    assert shortest(read_text(text)) == (10, 7, 250)


def test_a_fault_in_a_joined_table_names_its_own_cell(text_file):
    assert list(errors_of(text_file(f"{NETWORK}\n{PRICES.format('dear')}"))) == ["plan.csv!C7"]


def test_another_exercise_with_the_same_ids_is_not_joined_but_can_be_chosen(read_text):
    text = f"{NETWORK}\nID,After,Days,Cost\nA,,9,5\nB,,8,5\nC,B,7,5\n"
    project = read_text(text)
    assert normal(project).duration == 15 and '"plan.csv!A1"' in said(project.notes, "warning")
    first = normal(read_text(text, sheet="plan.csv!A1"))
    assert (first.duration, first.total_cost) == (10, 0)


def test_settings_around_a_table_are_used_unless_they_are_set(text_file):
    around = "Overhead per week,500\nDeadline: 8 days\nBudget,9000\n\n"
    path = text_file(f"{NETWORK}\n{PRICES.format(50)}\nA penalty of $30 per day\n")
    assert xl_tpfgp.read(path, overrides={"Deadline": 9}).settings.penalty_rate == 30
    path = text_file(f"{around}{NETWORK}\n{PRICES.format(50)}")
    project = xl_tpfgp.read(path)
    assert (project.settings.indirect_cost_rate, project.settings.deadline) == (100, 8)
    assert project.settings.budget is None and '"Budget" is not used' in said(project.notes)
    assert xl_tpfgp.read(path, overrides={"Deadline": 9}).settings.deadline == 9


@pytest.mark.parametrize(
    ("text", "duration"),
    [
        ("1,2,7\n1,3,5\n2,4,3\n3,4,6\n\nPath,Length\n1-3-4,11\n", 11),
        ("start,0\nA,4,start\nB,5,start\nC,5,A,B\nD,1,C\n", 11),
        ("A,-,4,2,100,300\nB,A,6,5,200,250\nC,B,1,1,50,50\n", 11),
        ("Task,Start week,Weeks\nDig,1,4\nPour,3,2\nRoof,7,5\n", 11),
        ("Task,Start,End\nDig,1,4\nPour,3,4\nRoof,7,11\n", 11),
        ("Task,After,Duration\nStart,,-\nDig,Start,1:30\nPour,Dig,9:30\nFinish,Pour,\n", 11),
    ],
    ids=["arrows", "links that run on", "textbook order", "bar chart", "ends", "clock times"],
)
def test_tables_that_say_little(read_text, text, duration):
    assert normal(read_text(text)).duration == duration


def test_a_solvers_report_is_no_plan(tmp_path):
    report = [["Cell", "Name", "Original Value", "Final Value"], ["$B$2", "Total", 0, 5]]
    plan = [["A", "-", 4], ["B", "A", 6], ["C", "A", 3]]
    path = workbook(tmp_path / "model.xlsx", Report=[*report, ["$B$3", "Cut", 0, 1]], Model=plan)
    assert normal(xl_tpfgp.read(path)).duration == 10


def test_a_row_for_each_link_is_one_activity(read_text):
    project = read_text("ID,After,Days\nA,,1\nB,,2\nC,A,3\nC,B,3\nD,A,4\n,C,\n")
    assert list(by_id(project)) == ["A", "B", "C", "D"] and normal(project).duration == 9


def test_letters_that_look_alike_name_the_same_activity(read_text):
    assert normal(read_text("ID,After,Days\nА,,1\nБ,A,2\nİZ,Б,3\nГ,iz,4\n")).duration == 10


def test_rows_of_letters_in_a_table_of_links_are_no_headings(read_text):
    times = "".join(f"| {each} | 2 |\n" for each in "ABCDEK")
    links = "A|-|B, C\nB|A|D, E\nC|A|E\nD|B|K\nE|B, C|K\nK|D, E|-\n".replace("\n", "|\n|")
    text = f"| Activity | Days |\n{times}\n|Activity|Predecessors|Successors|\n|{links[:-1]}"
    assert normal(read_text(text)).duration == 8


SECTIONS = {
    "Civil": [["C1", 2, None], ["C2", 3, "C1"]],
    "Supply": [["P1", 4, None], ["P2", 5, "P1"]],
    "Erection": [["E1", 4, "C2, P2 SS+6"], ["E2", 5, "E1"]],
}


def test_sections_under_repeated_headers_are_one_plan(read_text):
    blocks = (
        f"{title}\n\nID;Days;After\n" + "".join(f"{a};{b};{c or ''}\n" for a, b, c in rows)
        for title, rows in SECTIONS.items()
    )
    project = read_text("\n".join(blocks))
    assert len(project.activities) == 6 and normal(project).duration == 19
    assert "read as one plan" in said(project.notes, "warning")


def test_a_title_between_two_sections_of_a_bar_chart(read_text):
    header = "Task,Start,End\n"
    project = read_text(
        f"Civil\n{header}Dig,2027-03-01,2027-03-02\nPour,2027-03-03,2027-03-05\n\n"
        f"Supply\n{header}Order,2027-03-01,2027-03-02\nDeliver,2027-03-03,2027-03-09\n"
    )
    assert [each.normal_time for each in project.activities] == [2, 3, 2, 5]


def sheet_for_each(path, sections):
    book = openpyxl.Workbook()
    for title, rows in sections.items():
        sheet = book.create_sheet(title)
        for row in (["ID", "Days", "After"], *rows):
            sheet.append(row)
    book.save(path)
    return path


def test_sheets_that_wait_for_each_other_are_one_plan(tmp_path):
    project = xl_tpfgp.read(sheet_for_each(tmp_path / "plan.xlsx", SECTIONS))
    assert len(project.activities) == 6 and normal(project).duration == 19
    assert not said(project.notes, "warning")
    faulty = SECTIONS | {"Supply": [["P1", 4, None], ["P2", "soon", "P1"]]}
    assert list(errors_of(sheet_for_each(tmp_path / "plan.xlsx", faulty))) == ["Supply!B3"]


def test_sheets_with_no_link_between_them_are_not(tmp_path):
    apart = {title: SECTIONS[title] for title in ("Civil", "Supply")}
    project = xl_tpfgp.read(sheet_for_each(tmp_path / "plan.xlsx", apart))
    assert len(project.activities) == 2 and "Supply!A1" in said(project.notes, "warning")


def test_long_sheets_whose_link_is_far_down(tmp_path):
    rows = [[f"A{n}", 1, f"A{n - 1}" if n else None] for n in range(900)]
    path = sheet_for_each(tmp_path / "plan.xlsx", {"First": rows[:500], "Second": rows[500:]})
    assert normal(xl_tpfgp.read(path)).duration == 900
