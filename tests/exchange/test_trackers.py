"""Cost reports and progress sheets, whose columns look like input and are not."""

import pytest

import xl_tpfgp
from tests.exchange.offer_samples import BASE, TIMES, gaps, sheet, times
from tests.support import errors_of, normal, said

SPENT = times(BASE, 1.1)


def outcome(project):
    plan = normal(project)
    return plan.duration, plan.total_cost, xl_tpfgp.solve(project).curve[0].duration


@pytest.mark.parametrize(
    "titles",
    [
        "Value,Paid",
        "Quoted ex GST,Invoiced",
        "BAC,EAC",
        "Contract price,Spent so far",
        "Sözleşme Bedeli (TL),Hakediş (TL)",
        "Valor orçado,Medido",
        "予算（円）,実績費用（円）",
    ],
)
def test_the_budget_is_the_normal_cost(read_text, titles):
    assert outcome(read_text(sheet(titles, BASE, SPENT))) == (37, sum(BASE), 37)


def test_a_cost_that_a_few_rows_have_gives_way_to_that_of_all(read_text):
    text = sheet("Tender $,Cost", BASE, ("", 900, "", "", 400, ""))
    assert outcome(read_text(text)) == (37, sum(BASE), 37)


def test_sums_that_could_each_be_the_cost_get_a_warning(read_text):
    project = read_text(sheet("Quux,Xyzzy", BASE, SPENT))
    assert '"Quux" is not read, and the work has no normal cost' in said(project.notes)


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Saving vs budget", (300, -700, 0, -150, 90, 0)),
        ("Saving / (overspend)", (3, -5, 1, -4, 0, 0)),
        ("Rollback time (min)", (60, 70, 30, 80, 45, 20)),
        ("Supplier lead time (wks)", ("", 6, "", 4, "", "")),
        ("Of which curing (days)", ("", 3, "", 2, "", "")),
        ("Peso", (0.2, 0.16, 0.18, 0.13, 0.27, 0.07)),
        ("Took (days)", (7, 9, 6, 9, 11, 5)),
        ("Previous", (8100, 6300, 2000, 900, 0, 0)),
    ],
)
def test_a_record_changes_nothing(read_text, title, cells):
    assert outcome(read_text(sheet(f"Budget,{title}", BASE, cells))) == (37, sum(BASE), 37)


def test_the_time_allowed_wins_over_a_time_that_only_some_rows_have(read_text):
    text = sheet("Days taken", (7, 9, 6, "", "", ""), time="Days allowed")
    assert normal(read_text(text)).duration == 37


def test_a_minimum_beside_a_longer_time_is_still_one(read_text):
    text = sheet("Duration (min),Slope", gaps(times(TIMES, 0.5)), gaps(BASE))
    assert outcome(read_text(text))[2] == 20.5


def test_a_dash_for_what_remains_gets_a_warning(read_text):
    project = read_text(sheet("Remaining duration", ("/", 4, 5, 8, 10, 4)))
    assert 'all of it does: "A". Enter 0 if it is done' in said(project.notes)


def test_dates_under_unknown_headings_are_asked_about(text_file, read_text):
    header = "Trade,On site,Off site,Goes after\n"
    text = (
        f"{header}Excavate,2027-03-01,2027-03-04,\nFootings,2027-03-05,2027-03-17,Excavate\n"
        f"Outside total,,,\n\n{header}Plumbing,2027-03-18,2027-03-19,Footings\n"
    )
    assert list(errors_of(text_file(text))) == ["plan.csv!B1", "plan.csv!C1"]
    project = read_text(text, columns={"On site": "Start", "Off site": "Finish"})
    assert [each.normal_time for each in project.activities] == [4, 9, 2]


def test_codes_do_not_displace_a_cost_that_a_few_rows_have(read_text):
    text = sheet("Cost,Account", ("", 900, "", "", 400, ""), range(5010, 5070, 10))
    assert outcome(read_text(text)) == (37, 1300, 37)


def test_the_number_of_an_order_is_no_id(read_text):
    project = read_text(
        "name,trade,area,owner,vendor,days,po_number\nPanel,E,N,Kim,V,3,PO-1\nDrive,E,N,Kim,W,4,\n"
    )
    assert [each.id for each in project.activities] == ["Panel", "Drive"]


def test_a_contract_period_is_the_deadline_once_a_rule_gives_crash_data(text_file):
    path = text_file(sheet("Budget", BASE, below="\nContract period,33 days\n"))
    rule = {"AssumedCut": "20%", "AssumedPremium": "10%"}
    assert xl_tpfgp.read(path).settings.deadline is None
    assert xl_tpfgp.read(path, overrides=rule).settings.deadline == 33


def test_timed_rows_with_no_dates_head_the_dated_ones(read_text):
    project = read_text(
        "Task,Days,Start,Finish\nStructure,12,-,-\nFrame,5,2027-03-01,2027-03-05\n"
        "Paint,5,2027-03-08,2027-03-12\nPiping,8,-,-\nSpools,5,2027-03-08,2027-03-12\n"
        "Test,3,2027-03-15,2027-03-17\n"
    )
    assert [a.id for a in project.activities if not a.parent] == ["Structure", "Piping"]
    assert "By the lack of dates, 2 rows are summaries" in said(project.notes, "warning")


def test_a_budget_wins_over_what_is_spent_so_far(read_text):
    text = sheet("Approved budget,Expenditure", BASE, (9100, 7300, 2000, 0, 0, 0))
    assert outcome(read_text(text)) == (37, sum(BASE), 37)


def test_a_lag_among_the_columns_of_progress_is_asked_about(text_file, read_text):
    text = sheet("Owner,% complete,Lag days", ["PM"] * 6, ["0%"] * 6, (0, 2, 0, 1, 0, 0))
    assert "how far the work is behind" in errors_of(text_file(text))["plan.csv!F1"]
    assert normal(read_text(text, columns={"Lag days": "Lag"})).duration == 40


def test_undated_work_that_spans_nothing_is_no_summary(read_text):
    project = read_text(
        "Task,Days,Start,Finish\nOrder glass,20,-,-\nFrame,5,2027-03-01,2027-03-05\n"
        "Paint,5,2027-03-08,2027-03-12\nOrder pumps,30,-,-\nSpools,5,2027-03-08,2027-03-12\n"
        "Test,3,2027-03-15,2027-03-17\n"
    )
    assert not any(each.parent for each in project.activities)


def test_unknown_sums_before_a_bare_cost_get_a_warning(read_text):
    project = read_text(sheet("Quux,Expenditure", BASE, SPENT))
    assert '"Quux" is not read, and "Expenditure" is the normal cost' in said(project.notes)


@pytest.mark.parametrize(("title", "factor"), [("Worst case", 2), ("Best case", 0.5)])
def test_an_unknown_third_estimate_gets_a_warning(read_text, title, factor):
    columns = times(TIMES, factor), times(TIMES, 1 / factor)
    project = read_text(sheet(f"{title},Quux", *columns, time="Most likely"))
    assert "the third of three estimates" in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("title", "is_doubted"),
    [("$/ha", True), ("Cost (£/t)", True), ("Cost ($/activity)", False), ("Cost/Budget", False)],
)
def test_a_price_for_each_unit_is_no_cost_without_a_warning(read_text, title, is_doubted):
    assert (title in said(read_text(sheet(title, BASE)).notes, "warning")) == is_doubted
