"""Costs as estimators write them: local scales, parts, rates and the figures beside the table."""

import pytest

from tests.support import errors_of, normal, said

SPANISH = "Actividad;Duración;Costo normal{}\nA;4;{}\nB;6;{}\n"
PLAN = "ID,After,Days,Crash time,{}\nA,,6,4,{}\nB,A,8,5,{}\n"
PRICED = PLAN.format("Normal cost,Crash cost", "1000,1400", "2000,2900")


@pytest.mark.parametrize(
    ("measure", "cell", "cost"),
    [
        (" (u.m.)", "12", 12),
        (" (M.N.)", "12", 12),
        (" (miles de millones)", "12", 12e9),
        (" (cientos de miles)", "12", 12e5),
        (" en miles ($000)", "12", 12e3),
        (" (Rp M)", "12", 12e9),
        (" en K", "12", 12e3),
        ("", "$12 mil", 12e3),
        ("", "12 u.m.", 12),
        ("", "12 т.р.", 12e3),
        ("", "Fr. 1200.-", 1200),
    ],
)
def test_scales(read_text, measure, cell, cost):
    assert read_text(SPANISH.format(measure, cell, cell)).activities[0].normal_cost == cost


def test_in_english_a_mil_is_a_million(read_text):
    assert read_text("ID,Days,Cost\nA,4,$12 mil\n").activities[0].normal_cost == 12e6


@pytest.mark.parametrize(
    ("measure", "doubt"), [(" (M$)", "M for thousands"), (" en lucas", 'without the word "lucas"')]
)
def test_a_scale_that_is_in_doubt_is_named(read_text, measure, doubt):
    assert doubt in said(read_text(SPANISH.format(measure, 1, 2)).notes, "warning")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Fixed cost,Variable cost,Crash cost", "500,500,1400"),
        ("Labour cost,Material cost,Subcontract,Crash cost", "200,300,500,1400"),
        ("Labour,Materials,Crash cost", "400,600,1400"),
        ("Normal cost,Extra labour cost,Extra equipment cost", "1000,100,300"),
        ("Cost,Crash labour cost,Crash plant cost,Crash material cost", "1000,700,350,350"),
        ("Normal amount,Crash amount", "1000,1400"),
    ],
)
def test_costs_in_parts(read_text, headings, cells):
    work = read_text(PLAN.format(headings, cells, cells)).activities[0]
    assert (work.normal_cost, work.crash_cost) == (1000, 1400)


@pytest.mark.parametrize("headings", ["Normal rate,Crash rate", "Unit cost,Crash unit cost"])
def test_a_crash_rate_beside_a_normal_one_is_asked_about(text_file, headings):
    errors = errors_of(text_file(PLAN.format(headings, "200,300", "100,180")))
    assert "may be a rate for the work" in errors["plan.csv!F1"]


def test_a_period_in_the_column_beside_the_price(read_text):
    text = PLAN.format("Normal cost,Extra cost,Unit", "1000,200,$/day", "2000,300,$/day")
    assert read_text(text).activities[0].crash_cost_per_period == 200


def test_a_note_that_contradicts_the_reading_of_a_price(read_text):
    project = read_text(f"{PRICED}\nCrash cost is in addition to normal cost\n")
    assert "is not applied" in said(project.notes, "warning")


@pytest.mark.parametrize(
    "lines",
    [
        "Indirect cost,$/day,150\nDeadline,days,12",
        "Indirect cost/day,Deadline (days)\n150,12",
        "Frais de chantier (€/jour),150\nDélai imposé (jours),12",
    ],
)
def test_settings_in_other_layouts(read_text, lines):
    settings = read_text(f"{lines}\n\n{PRICED}").settings
    assert (settings.indirect_cost_rate, settings.deadline) == (150, 12)


@pytest.mark.parametrize(
    "line",
    [
        "Target reduction (days),5",
        "Deadline (calendar days),56",
        "Tower crane per day,500\nSite office per day,200",
        "Working days per month,26",
        "Indirect cost per day,900,1500,2100",
        "The penalty is 1‰ of the contract for each day.",
    ],
)
def test_figures_that_are_only_pointed_out(read_text, line):
    project = read_text(f"{line}\n\n{PRICED}")
    settings = project.settings
    assert not (settings.indirect_cost_rate or settings.deadline or settings.penalty_rate)
    assert " not used" in said(project.notes, "warning")


def test_a_month_of_calendar_days_has_thirty(read_text):
    text = "Overhead per month,4500\n\n" + PRICED.replace("Days", "Time (calendar days)")
    assert read_text(text).settings.indirect_cost_rate == 150


def test_a_list_beside_the_plan_gives_its_rows_no_costs(read_text):
    project = read_text(
        "ID,After,Days,,Overhead item,Cost\nA,,6,,Site office,600\nB,A,8,,Crane,900\nC,B,2,,,\n"
    )
    assert [each.normal_cost for each in project.activities] == [None] * 3


@pytest.mark.parametrize("place", [1, 5])
def test_a_total_under_any_name(read_text, place):
    rows = ["ID,After,Days,Cost", "A,,2,10", "B,A,3,20", "C,B,4,30", "D,C,1,45"]
    rows.insert(place, "Shed,,10,105")
    assert [each.id for each in read_text("\n".join(rows)).activities] == list("ABCD")


def test_crash_data_in_a_table_that_cannot_be_joined(read_text):
    project = read_text(
        "ID,After,Days\nA,,6\nB,A,8\n\nID,Measure,Days saved,Extra cost\n"
        "M1,Overtime,1,50\nM2,Overtime,1,90\nM3,Second crew,2,400\n"
    )
    assert "This table is not read" in said(project.notes, "warning")


def test_a_fixed_overhead_does_not_hide_the_rate(read_text):
    lines = "Fixed indirect cost,20000\nVariable indirect cost per day,150"
    assert read_text(f"{lines}\n\n{PRICED}").settings.indirect_cost_rate == 150


def test_a_table_of_overheads_on_the_side_is_pointed_out(read_text):
    text = f"{PRICED}\nProject duration,Direct costs,Indirect costs\n14,3000,900\n13,3200,850\n"
    assert '"Indirect costs" is not used' in said(read_text(text).notes, "warning")


def test_sections_whose_costs_are_those_of_their_rows(read_text):
    project = read_text(
        "ID,After,Days,Crash time,Normal cost,Crash cost\nI,,6,4,30,50\nA,,6,4,10,20\n"
        "B,,3,2,20,30\nII,,9,7,70,90\nC,A,4,3,30,40\nD,C,5,4,40,50\n"
    )
    assert (normal(project).total_cost, normal(project).duration) == (100, 15)


def test_hr_is_a_day_throughout_an_indonesian_table(read_text):
    work = read_text("Kode,Durasi (hr),Crash (hr),Cost slope (Rp/hr)\nA,6,4,200\n").activities[0]
    assert (work.crash_time, work.crash_cost_per_period) == (4, 200)


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ("Indirect costs,$/day\nSupervision,120\nOffice,50", '"Indirect costs" is not used'),
        ("Site overhead per day,120\nOffice overhead per day,50", 'and "Office overhead per day"'),
    ],
)
def test_an_overhead_in_parts_is_pointed_out(read_text, lines, named):
    assert named in said(read_text(f"{PRICED}\n{lines}\n").notes, "warning")


def test_the_only_other_sum_beside_crash_data_is_the_normal_cost(read_text):
    project = read_text(PLAN.format("Base estimate,Crash premium", "18000,4000", "9000,600"))
    assert normal(project).total_cost == 27_000
    assert '"Base estimate" was taken for Normal cost' in said(project.notes, "warning")


def test_several_rows_of_zeros_cannot_be_crashed(read_text):
    project = read_text(f"{PRICED}C,B,3,0,500,0\nD,C,3,0,700,0\n")
    assert [each.crash_time for each in project.activities] == [4, 5, None, None]
