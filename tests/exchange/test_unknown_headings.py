"""One heading that no vocabulary has: the same plan, a question that gives it, or a warning."""

import re

import pytest

import xl_tpfgp
from tests.exchange.offer_samples import (
    BASE,
    EXTRA,
    LEFT,
    OFFER,
    RATES,
    SAVED,
    TIMES,
    gaps,
    offer,
    sheet,
    times,
)
from tests.support import errors_of, normal, said
from xl_tpfgp import InputError, ReadOptions


@pytest.fixture
def with_our_guesses(text_file):
    """As a click on Read again does, which takes the first choice of each question."""

    def read(text):
        path = text_file(text)
        try:
            return xl_tpfgp.read(path)
        except InputError as stop:
            flags = (re.search(r'add --column "(.*?)=(.*?)"', p.message) for p in stop.problems)
            answers = dict(flag.groups() for flag in flags if flag)
        return xl_tpfgp.read(path, options=ReadOptions(columns=answers))

    return read


@pytest.mark.parametrize(
    ("titles", "columns"),
    [
        ("Days on nights,Extra cost", (gaps(LEFT), gaps(EXTRA))),
        ("Floor (days),Extra cost", (LEFT, gaps(EXTRA))),
        ("Wait (days),Days saved,Extra cost", (("", "", "", "", "", ""), SAVED, EXTRA)),
        ("Labor,Material,Days saved,Extra cost", (BASE, BASE, SAVED, EXTRA)),
    ],
    ids=["beside a few times", "beside shorter times", "alone", "among costs"],
)
def test_the_time(with_our_guesses, titles, columns):
    assert offer(with_our_guesses(sheet(titles, *columns, time="Quux"))) == OFFER


def test_a_time_that_fits_the_dates_is_read(read_text):
    project = read_text(
        "ID,After,Quux,Start,Finish\nA,,1w,2027-03-01,2027-03-05\n"
        "B,A,2w,2027-03-08,2027-03-19\nC,B,3w,2027-03-22,2027-04-09\n"
    )
    assert [each.normal_time for each in project.activities] == [1, 2, 3]
    assert '"Quux" was taken for Normal time' in said(project.notes)


def test_a_start_right_before_the_finish(with_our_guesses):
    text = "ID,After,Quux,Finish\nA,,2027-03-01,2027-03-05\nB,A,2027-03-08,2027-03-09\n"
    assert normal(with_our_guesses(text)).duration == 7


def test_milestones_are_no_gaps_in_the_times(read_text):
    text = "ID,After,Duration,Quux\nA,,0,1\nB,A,6,3\nC,B,0,1\nD,C,8,4\nE,D,4,2\nF,E,0,1\n"
    assert normal(read_text(text)).duration == 18


def test_work_that_has_begun_dates_the_project(read_text):
    project = read_text("ID,After,Days,Actual start\nA,,5,2027-03-01\nB,A,2,\n")
    assert str(project.settings.start_date)[:10] == "2027-03-01"


def test_a_price_that_is_as_small_as_the_times(with_our_guesses):
    text = sheet("Days saved,Quux", SAVED, gaps(times(EXTRA, 0.001)))
    assert offer(with_our_guesses(text)) == pytest.approx((37, 27, 4.3))


WORKED = "ES,EF", (0, 6, 6, 15, 23, 33), (6, 15, 11, 23, 33, 37)


@pytest.mark.parametrize(
    ("titles", "columns"),
    [("Quux,Extra cost", (SAVED, EXTRA)), ("Days saved,Quux", (SAVED, EXTRA))],
)
def test_crash_data_after_a_worked_schedule_are_no_floats(with_our_guesses, titles, columns):
    assert offer(with_our_guesses(sheet(f"{WORKED[0]},{titles}", *WORKED[1:], *columns))) == OFFER


def test_a_saving_is_no_part_of_a_price_that_is_far_larger(with_our_guesses):
    labour, plant = (gaps(times(EXTRA, share)) for share in (60, 40))
    text = sheet(
        "Quux,Labour,Plant,Acceleration cost", gaps(SAVED), labour, plant, gaps(times(EXTRA, 100))
    )
    assert offer(with_our_guesses(text)) == (37, 27, 430_000)


def test_a_pair_that_only_its_shape_speaks_for_gets_a_warning(read_text):
    project = read_text(sheet("Quux,Xyzzy", gaps(SAVED), gaps(EXTRA)))
    assert '"Quux" may be a shorter time, or time saved, beside "Xyzzy"' in said(project.notes)


def listed(titles):
    rows = zip("ABCDEF", SAVED, EXTRA, strict=True)
    lines = (
        f"{id_},Nights,{cut},{0.75 * extra},{0.25 * extra},,,{extra}\n"
        for id_, cut, extra in rows
        if cut
    )
    return sheet("Owner", ["PM"] * 6, below=f"\n\n{titles}\n{''.join(lines)}")


def test_a_list_of_offers_is_found_by_its_shape(read_text, text_file):
    text = listed("Ref,Measure,Quux,Labour,Plant,Who,When,Amount")
    assert '"Quux" may be a shorter time' in str(problems(text_file(text)))
    answers = {"Quux": "Greatest reduction", "Amount": "Extra cost"}
    assert offer(read_text(text, columns=answers)) == OFFER


def problems(path):
    try:
        return xl_tpfgp.read(path).notes
    except InputError as stop:
        return stop.problems


def test_a_list_that_does_not_speak_of_speed_only_gets_a_warning(read_text):
    text = listed("Ref,Machine,Quux,Labour,Plant,Who,When,Amount").replace("Nights", "Crane")
    assert "If it holds offers to speed up" in said(read_text(text).notes, "warning")


@pytest.mark.parametrize(("short", "price"), [("Quux", "Amount"), ("Days saved", "Extra cost")])
def test_the_columns_of_a_list_can_be_ignored(read_text, short, price):
    text = listed(f"Ref,Measure,{short},Labour,Plant,Who,When,{price}")
    answers = dict.fromkeys((short, price, "Labour", "Plant"), "ignore")
    assert offer(read_text(text, columns=answers)) == (37, 37, 0)


def test_a_list_of_payments_changes_nothing(read_text):
    rows = (f"{id_},{days},{cost}\n" for id_, days, cost in zip("ABCDEF", TIMES, BASE, strict=True))
    project = read_text(
        sheet("Owner", ["PM"] * 6, below=f"\n\nRef,Days used,Paid\n{''.join(rows)}")
    )
    assert offer(project) == (37, 37, 0)
    assert "shorter time" not in said(project.notes)


@pytest.mark.parametrize(
    "text",
    [
        "No,Days,Quux,Pred 2\n1,3,,\n2,4,1,\n3,2,1,\n4,5,2,3\n5,1,4,\n",
        "Task,Days,Quux\nDig,3,\nPour,4,1\nOrder,2,1\nFrame,5,2\nRoof,1,4\n",
        "ID,Days,Quux\nSS-1,3,\nSS-2,4,SS-1\nSS-3,2,SS-1\nSS-4,5,SS-2\nSS-5,1,SS-4\n",
        "Item,Days,Quux\n1,3,Start\n2,4,Item 1\n3,2,Item 1\n4,5,Items 2 & 3\n5,1,Item 4\n"
        "6,0,Item 5\n",
    ],
    ids=["beside more", "row numbers", "IDs like link types", "in words"],
)
def test_the_links(with_our_guesses, text):
    assert normal(with_our_guesses(text)).duration == 13


def test_a_second_column_of_numbers_may_be_links_or_lags(text_file):
    text = "No,Days,Pred 1,Quux\n1,3,,\n2,4,1,\n3,9,1,\n4,5,2,3\n5,1,4,2\n"
    message = errors_of(text_file(text))["plan.csv!D1"]
    assert '"Quux=Predecessors"' in message
    assert '"Quux=Lag"' in message


def test_letters_that_run_together_are_links_without_a_header(read_text):
    assert normal(read_text("A - 4\nB - 3\nC AB 2\nD AB 5\nE C 6\nF DE 1\n")).duration == 13


def test_a_list_of_offers_beside_the_plan_is_not_read_row_by_row(read_text):
    text = (
        "No,Task,Days,After,,No,Task,Quux,Xyzzy\n1,Set up,3,,,2,Blast,4,148000\n"
        "2,Blast,14,1,,4,Frame,3,135000\n3,Found,10,2\n4,Frame,9,3\n"
    )
    assert "may be a shorter time" in said(read_text(text).notes)
    project = read_text(text, columns={"Quux": "Greatest reduction", "Xyzzy": "Extra cost"})
    assert [each.crash_time for each in project.activities] == [None, 10, None, 6]


def test_a_normal_cost_with_one_strange_word_wins_over_a_mere_currency(read_text):
    project = read_text(sheet("Standard TAT (USD),USD", BASE, times(BASE, 2)))
    assert normal(project).total_cost == sum(BASE)


@pytest.mark.parametrize("cells", [(7, 12, 6, 9, 11, 5), (40, 95, 60, 80, 35, 120)])
def test_a_count_is_too_small_to_be_the_normal_cost(read_text, cells):
    titles = "Days saved,Extra cost,Cost per day saved,Quux"
    project = read_text(sheet(titles, SAVED, times(EXTRA, 100), times(RATES, 100), cells))
    assert (offer(project), normal(project).total_cost) == ((37, 27, 430_000), 0)


def test_a_spare_sum_does_not_hide_a_second_level(read_text):
    titles = "Days saved with overtime,Extra cost,Days saved with nights,Extra cost,Cost,Quux"
    first = gaps((1, 1, 0, 1, 2, 0)), gaps((200, 300, 0, 400, 700, 0))
    second = gaps((2, 2, 0, 3, 4, 0)), gaps((700, 900, 0, 1500, 1800, 0))
    assert offer(read_text(sheet(titles, *first, *second, BASE, BASE))) == (37, 26, 4900)
