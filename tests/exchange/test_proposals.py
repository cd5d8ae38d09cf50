"""Offers to speed up in a trade's own words, and trackers that only look like them."""

import random

import pytest

from tests.exchange.offer_samples import (
    BASE,
    EXTRA,
    LEFT,
    OFFER,
    RATES,
    SAVED,
    WHOLE,
    gaps,
    offer,
    sheet,
    times,
)
from tests.support import errors_of, normal, said
from xl_tpfgp import InputError


@pytest.mark.parametrize(
    ("titles", "columns"),
    [
        ("Days if we staff up,Cost as planned,Cost if we staff up", (LEFT, BASE, WHOLE)),
        ("Days on 24 hr cover,Base quote,Quote on 24 hr cover", (LEFT, BASE, WHOLE)),
        ("Days @ 6x10,Straight time cost,Cost w/ OT", (LEFT, BASE, WHOLE)),
        ("Could do in,Cost,Extra charge", (gaps(LEFT, "-"), BASE, gaps(EXTRA, "-"))),
        ("Days off with nights,Yard quote,Night surcharge", (gaps(SAVED), BASE, gaps(EXTRA))),
        ("Days we can buy,Budget,Contractor $ / day", (SAVED, BASE, gaps(RATES))),
        ("Optimised time (days),Budget,One-off cost", (LEFT, BASE, gaps(EXTRA))),
        ("Max days saved,Budget,Total acceleration cost", (SAVED, BASE, EXTRA)),
        ("Days saved,Budget,Expedite fee", (SAVED, BASE, EXTRA)),
        ("Offer,Budget,Price of offer", (gaps([f"{n} days sooner" for n in SAVED]), BASE, EXTRA)),
    ],
)
def test_a_time_and_a_price_that_go_together(read_text, titles, columns):
    project = read_text(sheet(titles, *columns))
    assert (offer(project), normal(project).total_cost) == (OFFER, sum(BASE))
    assert said(project.notes, "warning")


def test_small_amounts_beside_the_times_are_money(read_text):
    costs = times(BASE, 1e-3), times(WHOLE, 1e-3)
    project = read_text(sheet("Expedited days,Normal amount,Expedited amount", LEFT, *costs))
    assert offer(project) == pytest.approx((37, 27, 4.3))


def test_the_longer_of_two_unknown_times_is_the_normal_one(read_text):
    titles = "Duration double shift (days),Cost single shift,Cost double shift"
    text = sheet(titles, LEFT, BASE, WHOLE, time="Duration single shift (days)")
    assert offer(read_text(text)) == OFFER


def test_lead_times_are_the_times_where_there_are_no_others(read_text):
    text = sheet("Rush lead time (days),Rush surcharge", LEFT, EXTRA, time="Lead time (days)")
    assert offer(read_text(text)) == OFFER


def test_a_total_shows_that_prices_are_sums(read_text, text_file):
    prices = (700, 900, 0, 500, 400, 0)  # which do not grow with the cut
    text = sheet("Crash time,Normal cost,Acceleration cost", LEFT, BASE, prices)
    assert "is below the normal cost" in errors_of(text_file(text))["plan.csv!F1"]
    assert offer(read_text(f"{text}Total,,,,45000,2500\n")) == (37, 27, 2500)


def test_words_for_work_that_cannot_be_shortened(read_text, text_file):
    titles = "Days saved,Extra cost"
    project = read_text(sheet(titles, gaps(SAVED, "as is"), gaps(EXTRA, "not offered")))
    assert offer(project) == OFFER and '"as is" and "not offered"' in said(project.notes, "warning")
    unpriced = ("not offered", *EXTRA[1:])
    assert "is not a number" in errors_of(text_file(sheet(titles, SAVED, unpriced)))["plan.csv!E2"]


@pytest.mark.parametrize(
    ("titles", "columns"),
    [
        ("Labour,Plant,Total", (times(EXTRA, 0.25), times(EXTRA, 0.75), EXTRA)),
        ("Trade quote,Margin,Variation price", (times(EXTRA, 0.8), times(EXTRA, 0.2), EXTRA)),
        ("Net price,Price to client", (times(EXTRA, 0.8), EXTRA)),
        ("OT hours,Premium rate,OT cost", (times(EXTRA, 1 / 20), gaps([20] * 6), EXTRA)),
        (
            "Add labour,Less hire saved,Nett extra over",
            (times(EXTRA, 1.1), times(EXTRA, -0.1), EXTRA),
        ),
        (
            "Extra cost,Prelims saved ($),Net gain ($)",
            (EXTRA, times(SAVED, 900), (1100, 600, 0, 1200, 1800, 0)),
        ),
        ("Cost per day saved,Cost if all taken", (RATES, EXTRA)),
    ],
)
def test_a_price_among_its_working(read_text, titles, columns):
    project = read_text(sheet(f"Days saved,{titles}", SAVED, *columns))
    assert (offer(project), normal(project).total_cost) == (OFFER, 0)


def options_of(project, id_):
    work = next(each for each in project.activities if each.id == id_)
    assert "read as options" in said(project.notes, "warning")
    return [(option.duration, option.cost) for option in work.options]


def test_levels_of_overtime_side_by_side(read_text):
    titles = "Cost,Days with Saturdays,Extra cost,Days with nights,Extra cost"
    faster = (3, "", "", 4, 5, "")
    text = sheet(titles, BASE, gaps(LEFT), gaps(EXTRA), faster, (1900, "", "", 2600, 3100, ""))
    project = read_text(text)
    assert options_of(project, "A") == [(6, 9000), (4, 9700), (3, 10_900)]
    assert offer(project) == (37, 24, 7900)


def test_the_cuts_of_a_solved_model_are_no_level(read_text):
    titles = "Cost,Days with nights,Cost with nights,Days now,Cost now"
    now = (5, 9, 5, 7, 8, 4), (9350, 7000, 8000, 6500, 12_900, 3000)
    assert not any(a.options for a in read_text(sheet(titles, BASE, LEFT, WHOLE, *now)).activities)


@pytest.mark.parametrize(
    "text",
    [
        "ID,After,Days,Measure,Days saved,Extra cost\n"
        "A,,6,Saturdays,1,50\nB,A,8,Saturdays,1,90\n,,,Nights,3,400\nC,B,2,,,\n",
        "ID,After,Days\nA,,6\nB,A,8\nC,B,2\n\nID,Measure,Days saved,Extra cost\n"
        "A,Saturdays,1,50\nB,Saturdays,1,90\nB,Nights,3,400\n",
    ],
)
def test_several_measures_for_one_activity(read_text, text):
    project = read_text(text)
    assert options_of(project, "B") == [(8, 0), (7, 90), (5, 400)]
    assert offer(project) == (16, 12, 450)


def test_subtotals_under_any_name(read_text):
    project = read_text(
        "ID,Name,After,Days,Cost\n1,Dig,,4,100\n2,Pour,1,3,250\n,Carried to summary,,,350\n"
        "3,Build,2,9,700\n4,Roof,3,2,90\n,Carried to summary,,,790\n"
    )
    assert (len(project.activities), normal(project).total_cost) == (4, 1140)


@pytest.mark.parametrize(
    "titles", ["Standby days,Standby charge", "Rain days,Cost of rain", "Excess days,Extra cost"]
)
def test_time_lost_is_not_time_saved(read_text, titles):
    project = read_text(sheet(f"Normal cost,{titles}", BASE, gaps(SAVED), gaps(EXTRA)))
    assert not any(each.crash_time for each in project.activities)


def test_days_and_their_cost_count_only_where_something_speaks_of_speed(read_text, text_file):
    columns = "Normal cost,Days agreed,Extra cost", BASE, gaps(SAVED), gaps(EXTRA)
    assert "may be a shorter time" in errors_of(text_file(sheet(*columns)))["plan.csv!E1"]
    assert offer(read_text(sheet(*columns, above="Acceleration offer\n\n"))) == OFFER


def random_offer(draw):
    """In words that we do not know, beside a unit or a currency that we do."""
    count = draw.randint(6, 12)
    normal_times = [draw.randint(4, 30) for _ in range(count)]
    cuts = [draw.randint(1, time // 2) * (draw.random() < 0.7) for time in normal_times]
    costs = [draw.randint(50, 400) * 100 for _ in normal_times]
    rates = [draw.randint(2, 12) * 50 * bool(cut) for cut in cuts]
    short, price = draw.choice(["left", "saved"]), draw.choice(["whole", "extra", "rate"])
    titles = {"whole": "Zorbled cost", "extra": "Zorbled cost", "rate": "Zorbled cost per day"}
    blank = draw.choice([None, "", "-", "n/a"])
    lines = ["Acceleration", "", f"ID,After,Duration (days),Cost,Zorbled (days),{titles[price]}"]
    for n, (time, cut, cost, rate) in enumerate(zip(normal_times, cuts, costs, rates, strict=True)):
        shown = {"whole": cost + cut * rate, "extra": cut * rate, "rate": rate}[price]
        cells = [cut if short == "saved" else time - cut, shown]
        cells = [blank] * 2 if blank is not None and not cut else cells
        lines.append(",".join(map(str, [f"T{n}", f"T{n - 1}" * bool(n), time, cost, *cells])))
    extra = sum(cut * rate for cut, rate in zip(cuts, rates, strict=True))
    return "\n".join(lines), (sum(normal_times), sum(normal_times) - sum(cuts), extra), cuts


def test_a_random_offer_is_read_right_or_asked_about(read_text):
    asked = 0
    for seed in range(80):
        text, wanted, cuts = random_offer(random.Random(seed))
        try:
            project = read_text(text)
        except InputError as stop:
            assert "--column" in str(stop), text
            asked += 1
            continue
        assert offer(project) == pytest.approx(wanted) or sum(map(bool, cuts)) < 2, text
    assert asked < 40


@pytest.mark.parametrize("titles", ["Days saved,Extra cost", "Days we can buy,Price for nights"])
def test_offers_for_work_that_has_dates_and_no_times(read_text, titles):
    project = read_text(
        f"ID,After,Start,Finish,{titles}\nA,,2027-03-01,2027-03-05,1,300\n"
        "B,A,2027-03-08,2027-03-19,3,800\nC,B,2027-03-22,2027-03-24,,\n"
    )
    assert offer(project) == (18, 14, 1100)


@pytest.mark.parametrize(
    ("titles", "columns", "unread"),
    [
        ("Mobilisation,Extra cost per day", (gaps([2000] * 6), RATES), "Mobilisation"),
        ("Extra cost,Markup %", (EXTRA, gaps([10] * 6)), "Markup %"),
        ("Acceleration cost,Selling price", (EXTRA, times(EXTRA, 1.2)), "Selling price"),
    ],
)
def test_more_money_in_just_the_priced_rows_is_named(read_text, titles, columns, unread):
    project = read_text(sheet(f"Normal cost,Days saved,{titles}", BASE, SAVED, *columns))
    assert offer(project) == OFFER and f'"{unread}" is not read' in said(project.notes, "warning")


def test_a_price_is_without_its_tax(read_text):
    columns = SAVED, EXTRA, times(EXTRA, 0.2), times(EXTRA, 1.2)
    assert offer(read_text(sheet("Days saved,Price ex VAT,VAT,Price inc VAT", *columns))) == OFFER


@pytest.mark.parametrize("title", ["Extra cost per worker", "OT rate"])
def test_the_price_of_something_else_is_a_question(text_file, title):
    path = text_file(sheet(f"Days saved,{title}", SAVED, RATES))
    assert "--column" in errors_of(path)["plan.csv!E1"]


def test_a_bare_subtotal_is_no_measure(read_text):
    text = "ID,After,Days,Days saved,Extra cost\nA,,9,1,50\nB,A,8,2,90\n,,,3,140\nC,B,2,,\n"
    assert offer(read_text(text)) == (19, 16, 140)


def test_an_extra_cost_at_one_rate_is_no_saving(read_text):
    columns = SAVED, times(SAVED, 430), (90, 20, 0, 55, 300, 0)
    assert offer(read_text(sheet("Days saved,Extra cost,Risk allowance", *columns))) == OFFER
