"""Paste plan and Import plan, through the ribbon."""

from datetime import datetime

import pytest

from tests.excel.emulator import on_both_systems
from tests.excel.ribbon_samples import PLAN, decision
from tests.support import DAYA, SMALL, TEMPLATE, edited, sample


@pytest.mark.parametrize(
    ("button", "place"), [("Suggest goals", "Membership"), ("Paste plan", "Activities")]
)
def test_nothing_typed_is_replaced_without_a_yes(excel, button, place):
    excel.clipboard = PLAN
    excel.open(DAYA)
    before, excel.answers = excel.cells(place).value, ["no"]
    (question,) = excel.click(button)
    assert question.startswith("Replace") and excel.cells(place).value == before


def test_pasted_text_stays_text_and_a_fault_lands_to_be_mended(excel):
    excel.clipboard = PLAN + "1-2\tsoon\t007\t\n"
    excel.open(TEMPLATE)
    (message,) = excel.click("Paste plan")
    assert message.startswith('Activities!D7: Normal time "soon"')
    assert excel.cells("Activities!A5:D7").value == [
        ["=1+1", None, None, 10],
        ["007", None, "=1+1", 3],
        ["1-2", None, "007", "soon"],
    ]
    excel.cells("Activities!D7").value = 1
    assert excel.click("Solve") == [] and "14 days, for 1,240" in decision(excel)


def test_a_table_selected_in_any_workbook_becomes_a_new_one(excel):
    excel.cells("Sheet1!C3").value = SMALL
    assert "not a TPFGP workbook" in excel.click("Solve")[0]
    excel.select("Sheet1!C3:H6")
    assert "takes 10 days" in excel.click("Paste plan")[0]
    assert excel.book.name == "Crash plan.xlsx"


@on_both_systems
def test_a_selection_keeps_the_units_that_its_formats_show(excel):
    excel.cells("Sheet1!C3").value = SMALL
    excel.native("Sheet1!E4:F6").vba_set("NumberFormat", '0 "days"')
    excel.native("Sheet1!E5:F5").vba_set("NumberFormat", '0 "wks"')
    excel.select("Sheet1!C3:H6")
    assert "takes 34 days" in excel.click("Paste plan")[0]


@on_both_systems
def test_a_selection_keeps_its_outline_and_its_merged_hidden_and_struck_cells(excel):
    excel.cells("Sheet1!C3").value = [
        ["ID", "Name", "After", "Days"],
        ["S", "Site", None, 10],
        ["A", "Dig", None, 4],
        ["B", "Drain", "A", 2],
        ["C", "Pour", None, 6],
        ["D", "Fence", None, 1],
    ]
    excel.native("Sheet1!D5:D7").vba_set("IndentLevel", 1)
    excel.native("Sheet1!E6:E7").vba_get("Merge")
    excel.native("Sheet1!F6").vba_get("Font").vba_set("Strikethrough", True)
    excel.native("Sheet1!C8").vba_get("EntireRow").vba_set("Hidden", True)
    excel.select("Sheet1!C3:F8")
    for button in ("Paste plan", "Read again"):
        excel.answers = ["yes"]
        assert "takes 10 days" in excel.click(button)[-1]
        assert excel.cells("Activities!C8").value == "A"
        log = str(excel.cells("Out_ImportLog").value)
        assert "1 row is a summary" in log
        assert 'hidden is read like the rest: "Fence"' in log
        assert 'struck through is read like the rest: "Drain"' in log


def test_an_import_brings_its_dates_keeps_the_settings_and_obeys_the_import_sheet(excel, tmp_path):
    excel.open(
        edited(
            TEMPLATE,
            tmp_path / "mine.xlsx",
            {"StartDate": datetime(2030, 1, 1), "HoursPerDay": 10, "IndirectCostRate": 7},
        )
    )
    excel.chosen_file = str(sample("plans/ozbuild_multi.xer"))
    assert "15 projects" in excel.click("Import plan")[0]
    excel.cells("ImportProject").value = "OZB-14"
    assert "takes 33.5 days (to 29 Jan 2025)" in excel.click("Import plan")[0]
    assert excel.cells("IndirectCostRate").value == 7
    assert "They agree" in str(excel.cells("Out_ImportLog").value)
