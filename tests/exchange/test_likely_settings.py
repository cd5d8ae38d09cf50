"""Overheads, penalties and deadlines under labels that are not known."""

import pytest

from tests.exchange.offer_samples import (
    BASE,
    EXTRA,
    LEFT,
    offer,
    sheet,
)
from tests.support import said


def settings_of(read_text, lines):
    project = read_text(sheet("Crash time,Extra cost", LEFT, EXTRA, below=f"\n{lines}\n"))
    found = project.settings
    assert len(project.activities) == 6
    return (found.indirect_cost_rate, found.penalty_rate or 0, found.deadline), project


@pytest.mark.parametrize(
    ("lines", "wanted"),
    [
        ("Dock hire per day,500", (500, 0, None)),
        ("Rent while shut,500,per working day", (500, 0, None)),
        ("Site team / wk,2500", (500, 0, None)),
        ("The estate charges us £500 for every day on the lawn", (500, 0, None)),
        ("Supervision and vehicle: KES 500 per day", (500, 0, None)),
        ("Boiler hire if late per day,800", (0, 800, None)),
        ("Charge per day beyond day 30,800", (0, 800, 30)),
        ("Outage window (days),30", (0, 0, 30)),
        ("Required by,Day 30", (0, 0, 30)),
        ("Damages per day,800\nTime for Completion,30,days", (0, 800, 30)),
        ("They charge $800 per day after day 30.", (0, 800, 30)),
        ("The client wants it in 30 days.", (0, 0, 30)),
    ],
)
def test_settings_under_any_name(read_text, lines, wanted):
    found, project = settings_of(read_text, lines)
    assert found == wanted and "was taken for" in said(project.notes, "warning")


@pytest.mark.parametrize(
    "lines",
    [
        "Fitter per hour,60",
        "Wage per day,300",
        "Visitors per day,30",
        "Concrete output per day,120",
        "Extension of time (days),10",
        "Crane per day,500\nCabins per day,200",
        "Blockade (days),30",
    ],
)
def test_figures_that_may_be_something_else_are_only_pointed_out(read_text, lines):
    found, project = settings_of(read_text, lines)
    assert found == (0, 0, None) and " not used" in said(project.notes, "warning")


@pytest.mark.parametrize(
    "lines", ["Valid for 30 days.", "Normal duration (days),37", "Defects period,12,months"]
)
def test_other_lengths_of_time_are_no_deadline(read_text, lines):
    found, project = settings_of(read_text, f"Damages per day,800\n{lines}")
    assert found == (0, 800, None) and "Deadline" not in said(project.notes)


@pytest.mark.parametrize(
    "lines",
    [
        "Overhead per week,2500,Report of month 4",
        "Prelims run at £2500 a week (5 day week)",
        "Mill downtime per day,500",
        "Owner's team per day,300\nInsurance per day,200\nTotal per day,500",
    ],
)
def test_words_that_do_not_change_an_overhead(read_text, lines):
    assert settings_of(read_text, lines)[0] == (500, 0, None)


def test_a_scale_in_the_title_above_a_block_of_settings(read_text):
    above = "All amounts in thousands\n\n" + "".join(f"Item {n},{n}\n" for n in range(7)) + "\n"
    assert (
        offer(read_text(sheet("Crash time,Extra cost", LEFT, EXTRA, above=above)))[2] == 4_300_000
    )


def test_a_deadline_counts_beside_a_penalty_though_nothing_can_be_cut(read_text):
    lines = "\nDamages per day,800\nContract period (days),30\n"
    assert read_text(sheet("Cost", BASE, below=lines)).settings.deadline == 30


def test_a_deadline_far_too_soon_is_only_pointed_out(read_text):
    found, project = settings_of(read_text, "Target (days),4")
    assert found == (0, 0, None) and "is not used" in said(project.notes, "warning")


def test_a_deadline_is_judged_against_work_that_overlaps(read_text):
    rows = "A,,20,15,50\nB,A SS+2,20,15,90\nC,B SS+2,20,15,70\n"
    text = f"ID,After,Days,Crash time,Extra cost\n{rows}\nDays available,21\n"
    assert read_text(text).settings.deadline == 21
