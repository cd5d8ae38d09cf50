"""Offers to save time in a table of their own: on the right activity, or named as unread."""

import pytest
from openpyxl import Workbook

import xl_tpfgp
from tests.support import errors_of, said

PLAN = "No,Task,Duration (days),After,Cost|1,Dig,10,,8000|2,Pour,15,1,22000|3,Frame,20,2,50000"
PLAN += "|4,Roof,12,3,9000|5,Clad,14,3,7000|6,Paint,8,5,3000"
TITLES = "Task,Days saved,Extra cost"
CUTS = {"Pour": (3, 2700), "Frame": (5, 6500)}


@pytest.fixture
def saved(tmp_path):
    def save(**sheets):
        book = Workbook()
        book.remove(book.active)
        for name, text in ({"Plan": PLAN} | sheets).items():
            sheet = book.create_sheet(name.replace("_", " "))
            for row in text.split("|"):
                sheet.append([int(c) if c.isdecimal() else c or None for c in row.split(",")])
        book.save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"

    return save


def cuts(project):
    shorter = (each for each in project.activities if each.crash_time)
    return {a.name: (a.normal_time - a.crash_time, a.crash_cost - a.normal_cost) for a in shorter}


@pytest.mark.parametrize(
    "offers",
    [
        "No,Task,Days saved,Extra cost|1,Pour,3,2700|2,Frame,5,6500",
        "No,Applies to,Measure,Days saved,Extra cost|1,2,More forms,3,2700|2,3,New crane,5,6500",
        "No,What we would do,Days gained,Price|2,More forms,3,2700|3,New crane,5,6500",
        "Trade,Days earlier,Quote|Pour,3,2700|Frame,5,6500",
        "Task,Revised duration,Revised price|Pour,12,24700|Frame,15,56500",
        f"{TITLES}|Pour,3,2700|Frame,5,6500|,8,9200",
    ],
)
def test_an_offer_finds_its_activity(saved, offers):
    assert cuts(xl_tpfgp.read(saved(Offers=offers))) == CUTS


def test_the_numbers_of_the_offers_are_not_those_of_the_work(saved):
    offers = "No,Measure,Days saved,Extra cost|1,More forms,3,2700|2,New crane,5,6500"
    project = xl_tpfgp.read(saved(Offers=offers))
    assert not cuts(project) and "This table is not read" in said(project.notes, "warning")


def test_a_sheet_for_each_trade(saved):
    path = saved(Concrete=f"{TITLES}|Dig,1,500|Pour,3,2700", Steel=f"{TITLES}|Frame,5,6500")
    assert cuts(xl_tpfgp.read(path)) == CUTS | {"Dig": (1, 500)}


def test_superseded_offers_give_way_and_are_named(saved):
    old, new = f"{TITLES}|Pour,1,10|Frame,2,20", f"{TITLES}|Pour,3,2700|Frame,5,6500"
    project = xl_tpfgp.read(saved(Offers_superseded=old, Offers=new))
    assert cuts(project) == CUTS and "This table is not read" in said(project.notes, "warning")


def test_a_saving_keeps_its_own_price(saved):
    variations = "Task,Extra cost|Pour,99|Frame,88"
    path = saved(Variations=variations, Offers=f"{TITLES}|Pour,3,2700|Frame,5,6500")
    assert cuts(xl_tpfgp.read(path)) == CUTS


def test_a_further_offer_needs_no_name(saved):
    project = xl_tpfgp.read(saved(Offers=f"{TITLES}|Pour,3,2700|Frame,5,6500|,2,1000"))
    ways = [(each.duration, each.cost) for each in project.activities[2].options]
    assert ways == [(20, 50_000), (18, 51_000), (15, 56_500)]


def test_a_cost_just_above_the_normal_one_is_a_question(saved):
    errors = errors_of(saved(Offers="Task,Days saved,Cost|Pour,3,24700|Frame,5,56500"))
    assert "could be the whole cost" in errors["Offers!C1"]


def test_a_withdrawn_offer_is_named(saved):
    offers = f"{TITLES},Status|Pour,3,2700,Open|Frame,5,6500,Withdrawn"
    assert "marks work as dropped" in said(xl_tpfgp.read(saved(Offers=offers)).notes, "warning")


def test_a_note_gives_the_unit_of_the_savings(saved):
    offers = "Task,Time saved,Extra cost|Pour,1,2700|Frame,2,6500||All savings are in weeks"
    assert cuts(xl_tpfgp.read(saved(Offers=offers))) == {"Pour": (5, 2700), "Frame": (10, 6500)}


def test_offers_beside_the_plan_are_not_those_of_their_own_row(read_text):
    project = read_text(
        "Task,Days,After,,Offer for,Days earlier,Lump sum\nDig,6,,,Build,3,900\n"
        "Pour,4,Dig,,Dig,1,200\nBuild,9,Pour,,,,\nRoof,2,Build,,,,\n"
    )
    assert [each.crash_time for each in project.activities] == [5, None, 6, None]


def test_a_sentence_on_a_sheet_of_notes_gives_the_overhead(saved):
    notes = "The core team costs $2100 per week for as long as the work runs."
    path = saved(Offers=f"{TITLES}|Pour,3,2700|Frame,5,6500", Notes=notes)
    assert xl_tpfgp.read(path).settings.indirect_cost_rate == 420
