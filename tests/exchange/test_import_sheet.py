"""Asking on the Import sheet, and reading again with the answers."""

from dataclasses import replace
from functools import partial

import pytest

import xl_tpfgp
from tests.support import TEMPLATE, edited, named, normal
from xl_tpfgp import InputError
from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.formats import read_text
from xl_tpfgp.project.activity import Need
from xl_tpfgp.project.project import Project
from xl_tpfgp.project.resources import Resource
from xl_tpfgp.workbook.importing.keeping import with_typed_entries
from xl_tpfgp.workbook.importing.landing import land_plan, plan_again, read_import, show_questions
from xl_tpfgp.workbook.named_tables import read_rows
from xl_tpfgp.workbook.report.layout import IMPORT_LOG
from xl_tpfgp.workbook.sources import read_plan
from xl_tpfgp.workbook.xlsx.file_book import FileBook

TEXT = 'Job,After,Time,Quux,Cost,Slope\n=A,,12,3,1,0.1\nB,=A,10,2,2,0.25\nC,"=A, B",8,0,3,0\n'


def opened(path):
    return FileBook(path.read_bytes(), path.name)


def saved(book, path):
    path.write_bytes(book.to_bytes())
    return path


def asked(tmp_path, from_file):
    source = tmp_path / "plan.csv"
    source.write_text(TEXT)
    file = partial(read_plan, TEXT.encode(), source.name)
    book = opened(TEMPLATE)
    reading = read_import(book, file if from_file else partial(read_text, TEXT, "Clipboard"))
    assert reading.draft.asks
    show_questions(book, reading, str(source) if from_file else None)
    return saved(book, tmp_path / "asked.xlsx")


def read_again(path):
    book = opened(path)
    land_plan(book, read_import(book, plan_again(book)))
    return saved(book, path.with_name("landed.xlsx"))


@pytest.mark.parametrize("from_file", [True, False])
def test_the_guess_that_is_left_standing_is_the_answer(tmp_path, from_file):
    path = asked(tmp_path, from_file)
    column, meaning, first_values, _, _, doubt = named(path, "ImportReview")[4]
    assert (column, meaning, first_values) == ("Quux", "Greatest reduction", "3 | 2 | 0")
    assert doubt.startswith("Choose")
    corner = xl_tpfgp.solve(xl_tpfgp.read(read_again(path))).curve[0]
    assert (corner.duration, corner.crash_cost) == (25, pytest.approx(0.8))


def test_meanings_units_and_scales_can_be_corrected_and_stay_so(tmp_path):
    changes = {"Import!D6": "weeks", "Import!B7": "ignore", "Import!E8": "thousands"}
    path = edited(asked(tmp_path, False), tmp_path / "answered.xlsx", changes)
    for _ in range(2):
        project = xl_tpfgp.read(path := read_again(path))
        assert (project.settings.time_unit, normal(project).total_cost) == ("weeks", 6000)
        assert all(each.crash_time is None for each in project.activities)


def test_links_to_things_outside_are_left_out_with_one_choice(tmp_path):
    text = "Job,After,Days\nDig,Permit granted,2\nPour,Dig and dry weather,3\n"
    book = opened(TEMPLATE)
    land_plan(book, read_import(book, partial(read_text, text, "Clipboard")))
    path, answer = saved(book, tmp_path / "landed.xlsx"), "Predecessors in this table"
    assert answer in named(path, "ImportReview")[2][-1]
    path = edited(path, tmp_path / "answered.xlsx", {"Import!B5": answer})
    for _ in range(2):
        path = read_again(path)
        assert normal(xl_tpfgp.read(path)).duration == 5


def test_with_nothing_imported_there_is_nothing_to_read_again():
    with pytest.raises(InputError, match="no import to read again"):
        plan_again(opened(TEMPLATE))


def imported(text, path, onto):
    book = opened(onto)
    land_plan(book, read_import(book, partial(read_text, text, "Clipboard")))
    return saved(book, path)


PRICED = """UID,ID,Name,Days,Crash time,Crash cost,Due,Late penalty
7,1,Dig,5,3,80,9,2
8,2,Pour,6,4,90,,
"""


@pytest.mark.parametrize(
    ("text", "crash_times"),
    [
        ("UID,ID,Name,Days\n9,1,Survey,2\n7,2,Dig,5\n8,3,Pour,7\n", [None, 3, 4]),
        ("ID,Name,Days,Crash time,Crash cost\n1,Dig,5,,\n2,Pour,6,5,10\n", [3, 5]),
        ("UID,ID,Name,Days\n7,1,Write,5\n8,2,Print,6\n", [None, None]),
    ],
)
def test_importing_the_same_plan_again_keeps_what_it_lacks(tmp_path, text, crash_times):
    first = imported(PRICED, tmp_path / "first.xlsx", TEMPLATE)
    second = imported(text, tmp_path / "second.xlsx", first)
    activities = xl_tpfgp.read(second).activities
    assert [each.crash_time for each in activities] == crash_times
    assert (9 in [each.due for each in activities]) == any(crash_times)
    log = str(read_rows(opened(second), IMPORT_LOG))
    assert ("Kept the workbook's crash data" in log) == any(crash_times)


def test_a_column_that_is_now_ignored_leaves_nothing_behind(tmp_path):
    text = "ID,Name,Days,Cost ($000)\n1,Dig,5,8\n2,Pour,6,9\n"
    first = imported(text, tmp_path / "first.xlsx", TEMPLATE)
    path = edited(first, tmp_path / "answered.xlsx", {"Import!B7": "ignore"})
    assert [each.normal_cost for each in xl_tpfgp.read(read_again(path)).activities] == [None] * 2


def test_needs_are_kept_with_their_resources():
    dig = xl_tpfgp.Activity("1", 5, name="Dig")
    old = Project((replace(dig, resources=(Need("Crane"),)),), resources=(Resource("Crane", 1),))
    kept, _ = with_typed_entries(Project((dig,)), old, Draft("plan.xer"))
    assert kept == old


def test_a_crane_that_was_typed_beside_the_files_own_crews_is_kept():
    def plan(*needs):
        rows = zip("12", needs, strict=True)
        return tuple(
            xl_tpfgp.Activity(i, 5, name=i, resources=tuple(map(Need, n))) for i, n in rows
        )

    old = Project(plan(["Fitters", "Crane"], ["Fitters"]), resources=(Resource("Crane", 1),))
    new = Project(plan(["Joiners"], ["Fitters"]))
    project, [warning] = with_typed_entries(new, old, Draft("plan.xml"))
    assert project.activities == plan(["Joiners", "Crane"], ["Fitters"])
    assert project.resources == old.resources and "resource needs for 1 activity" in warning.message
