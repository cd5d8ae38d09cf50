"""What an exercise says in sentences beside its table: rates, the time unit, and the paths."""

from itertools import pairwise

import openpyxl
import pytest

import xl_tpfgp
from tests.support import normal, said

HEADER = "Activity\tPredecessors\tNormal time\tCrash time\tNormal cost\tCrash cost\n"
TABLE = HEADER + "A\t\t4\t3\t100\t150\nB\tA\t6\t4\t200\t260\nC\tA\t5\t4\t300\t340\n"


@pytest.mark.parametrize(
    ("sentence", "rate", "unit"),
    [
        ("Running the site has an indirect cost of $1,200 a week.", 1200, "weeks"),
        ("3) For each day that the job lasts, overheads come to 75.", 75, "days"),
        ("The job is late. Fixed costs are 2 thousand per month.", 2000, "months"),
        ("Los costos indirectos son de 1.500 € por semana.", 1500, "weeks"),
        ("Накладные расходы — 3 тыс. руб. в день.", 3000, "days"),
        ("该工程的间接费用为每周2万元。", 20000, "weeks"),
    ],
)
@pytest.mark.parametrize("layout", ["{0}\n\n{1}", "{1}{0}\n"])
def test_an_overhead_in_a_sentence(read_text, layout, sentence, rate, unit):
    project = read_text(layout.format(sentence, TABLE))
    assert (project.settings.indirect_cost_rate, project.settings.time_unit) == (rate, unit)
    assert (len(project.activities), project.activities[0].normal_cost) == (3, 100)


def test_each_clause_has_its_own_subject(read_text):
    words = "For every week saved, the bonus is $1,000, and the penalty is $800 per week."
    project = read_text(f"{TABLE}\n{words} The work must be completed in 9 weeks.\n")
    settings = project.settings
    assert (settings.bonus_rate, settings.penalty_rate, settings.deadline) == (1000, 800, 9)
    assert project.activities[0].normal_cost == 100


@pytest.mark.parametrize(
    "sentence",
    [
        "The overhead is 90 a day for the first 10 days of the job.",
        "The indirect costs of this job are about 10% per month.",
        "The total indirect cost of the job is known to be 4,000.",
    ],
)
def test_what_is_no_plain_rate_is_only_pointed_out(read_text, sentence):
    project = read_text(f"{sentence}\n\n{TABLE}")
    assert project.settings.indirect_cost_rate == 0 and "is not used" in said(project.notes)


@pytest.mark.parametrize(
    ("sentence", "unit"),
    [
        ("Estimates for the refit (hours)", "hours"),
        ("Can the job be brought down to 8 weeks at all?", "weeks"),
        ("The site is leased for 3 months from the start.", "days"),
        ("Homework for week 8", "days"),
        ("Monthly report on the refit", "days"),
    ],
)
def test_the_unit_that_the_words_give(read_text, sentence, unit):
    assert read_text(f"{sentence}\n\n{TABLE}").settings.time_unit == unit


@pytest.mark.parametrize(
    ("paths", "duration"),
    [
        ("A-B-D and A-C-D", 12),
        ("A→B→D, A→C→D", 12),
        ("ABD and ACD", 12),
        ("A(4) → B(6) → D(2), and A → C(5) → D", 12),
        ("A (4 days) then B then D, or else A then C followed by D", 12),
        ("two. Path 1 goes through A, B and D. The second path has A, C and D", 12),
        ("A → {B, C}, B → D and C → D", 12),
        ("A-B-D", 6),
        ("unknown. The jobs are A, B, C and D", 6),
    ],
)
def test_paths_give_the_links_if_they_reach_all_work(read_text, paths, duration):
    project = read_text(f"The paths are {paths}.\n\nJob\tTime\nA\t4\nB\t6\nC\t5\nD\t2\n")
    assert normal(project).duration == duration
    assert ("No activity waits" if duration == 6 else "these paths") in said(project.notes)


def test_a_scale_above_the_table_that_has_the_costs(tmp_path):
    book = openpyxl.Workbook()
    for row in (["ID", "After", "Days"], ["A", None, 2], ["B", "A", 3]):
        book.active.append(row)
    costs = book.create_sheet("Costs")
    for row in (["All costs in £000"], [], ["ID", "Normal cost"], ["A", 5], ["B", 7]):
        costs.append(row)
    book.save(tmp_path / "plan.xlsx")
    assert normal(xl_tpfgp.read(tmp_path / "plan.xlsx")).total_cost == 12_000


def test_a_long_list_of_links_under_the_table(read_text):
    ids = "ABCDEFGHIJKL"
    rows = "".join(f"{each}\t2\n" for each in ids)
    links = "".join(f"{a} → {b}\n\n" for a, b in pairwise(ids))
    assert normal(read_text(f"Activity\tDuration\n{rows}\nDependencies\n\n{links}")).duration == 24


@pytest.mark.parametrize(
    "words",
    [
        "Overheads come to $90 per time unit.\n\nIndirect costs\t3690",
        "Indirect cost =\t90\tL.E./day",
    ],
)
def test_a_rate_beside_its_sum_or_before_its_unit(read_text, words):
    assert read_text(f"{TABLE}\n{words}\n").settings.indirect_cost_rate == 90


def test_minutes_in_a_note_are_not_shown_as_days_in_silence(read_text):
    notes = said(read_text(f"All times in minutes.\n\n{TABLE}").notes, "warning")
    assert 'means the unit of "All times in minutes."' in notes


def test_a_daily_cost_in_other_words_is_pointed_out(read_text):
    project = read_text(
        "Each day that the plant stands still costs 8500.\n\nID,Days,After\nA,2,\nB,3,A\n"
    )
    assert project.settings.indirect_cost_rate == 0
    assert "--set IndirectCostRate" in said(project.notes, "warning")


def test_a_unit_above_the_table_against_a_letter_in_its_heading(read_text):
    text = "All times in weeks\n\n| ID | After | Time ({}) |\n| A | | 2 |\n| B | A | 3 |\n"
    assert read_text(text.format("`D`")).settings.time_unit == "weeks"
    assert "is not applied" in said(read_text(text.format("D")).notes, "warning")


PRICED = "ID,Days,After,Crash time,Crash cost per day ($000)\nA,7,,5,1\nB,6,A,4,2\n"


@pytest.mark.parametrize(("typed", "scaled"), [("5", True), ("5000", False), ("5k", False)])
def test_an_overhead_beside_costs_in_thousands(read_text, typed, scaled):
    project = read_text(f"Overhead per day,{typed}\n\n{PRICED}")
    assert project.settings.indirect_cost_rate == 5000
    assert ("is multiplied by 1,000" in said(project.notes, "warning")) == scaled


def test_one_activitys_date_is_not_the_projects_deadline(read_text):
    project = read_text(f"{PRICED}\nActivity B must be completed within 9 days.\n")
    assert project.settings.deadline is None and "is not used" in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("line", "doubt"),
    [
        ("Hours per day,10", "enter it as HoursPerDay"),
        ("Working days per week,6", "enter it on the Calendar sheet"),
        ("Overhead per calendar day,900", "charged for each working day"),
        ("Hours per day,8", ""),
    ],
)
def test_working_time_that_is_not_ours_is_pointed_out(read_text, line, doubt):
    warnings = said(read_text(f"{line}\n\n{PRICED}").notes, "warning")
    assert doubt in warnings if doubt else not warnings


@pytest.mark.parametrize(
    "words",
    [
        "The penalty is $500 a day beyond 9 days.",
        "Liquidated damages: 500 per day after day 9",
        "Penalización: 500 € por día de retraso a partir del día 9",
        "合同工期9天，每延误1天罚款500元",
    ],
)
def test_a_penalty_with_the_day_from_which_it_runs(read_text, words):
    project = read_text(f"{TABLE}\n{words}\n")
    assert (project.settings.penalty_rate, project.settings.deadline) == (500, 9)
    assert not said(project.notes, "warning")


@pytest.mark.parametrize(
    ("words", "left_out"),
    [
        ("Overheads are $5,000 fixed plus $90 per day.", "its fixed sum"),
        ("Overheads are $90 per day, capped at $700.", '"capped at $700"'),
        ("Overhead per day (UF)\t90", '"uf"'),
    ],
)
def test_what_a_rate_leaves_out_is_named(read_text, words, left_out):
    project = read_text(f"{TABLE}\n{words}\n")
    assert project.settings.indirect_cost_rate == 90
    assert f"= 90, without {left_out}" in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("rows", "rate"),
    [
        ("\nProject duration (days)\t10\t9\t7\nIndirect cost\t1000\t910\t730", 90),
        ("\nProject duration\tDirect cost\tIndirect cost\n10\t6\t900\n9\t7\t810\n8\t9\t720", 90),
        ("\nProject duration (weeks)\t2\t3\t4\nOverhead ($000)\t2\t4\t6", 2000),
        ("\nProject duration (days)\t10\t9\t8\nIndirect cost\t1000\t910\t730", 0),
        ("\nOverheads\t$/day\nStaff\t60\nCabins\t30\nTotal\t90", 90),
        ("\nOverheads\t$\nStaff\t60\nCabins\t30\nTotal\t90", 0),
        ("\nSite overhead a day\t60\nOffice overhead a day\t30\nTotal overhead a day\t90", 90),
        ("\nSite overhead a day\t60\nOffice overhead a day\t30", 0),
    ],
)
def test_an_overhead_by_duration_or_by_item(read_text, rows, rate):
    project = read_text(f"{TABLE}{rows}\n")
    assert project.settings.indirect_cost_rate == rate
    assert ("not used" in said(project.notes, "warning")) == (not rate)


def test_rows_of_the_whole_project_among_the_totals(read_text):
    project = read_text(
        "ID,Name,After,Days,Cost\nA,Dig,,4,10\nB,Pour,A,6,20\n"
        ",Critical path A-B,,10,\n,Overhead @ $90/day,,10,900\n"
    )
    assert len(project.activities) == 2 and project.settings.indirect_cost_rate == 90


def test_a_wish_to_shorten_the_project_is_pointed_out(read_text):
    project = read_text(f"{TABLE}\nThe client wants the project shortened by 2 weeks.\n")
    assert project.settings.deadline is None
    assert "as the Deadline that it leads to" in said(project.notes, "warning")


def test_two_units_in_the_words_are_a_doubt(read_text):
    words = "The network is drawn up in weeks. The bar chart is drawn in days."
    assert "name weeks" in said(read_text(f"{words}\n\n{TABLE}").notes, "warning")


def test_a_period_in_the_cell_after_the_rate(read_text):
    project = read_text(f"{TABLE}\nGeneral conditions\t90\t/day\nLiquidated damages\t400\t/day\n")
    assert (project.settings.indirect_cost_rate, project.settings.penalty_rate) == (90, 400)
