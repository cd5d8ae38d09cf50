"""Offers and links that are put in words, in stages, or in a list with no known heading."""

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
    WHOLE,
    gaps,
    offer,
    sheet,
)
from tests.support import errors_of, normal, said


def offers(words, none="No"):
    rows = zip(SAVED, LEFT, EXTRA, RATES, strict=True)
    cells = [words.format(cut=c, left=t, extra=e, rate=r) for c, t, e, r in rows]
    return gaps([f'"{cell}"' for cell in cells], none)


@pytest.mark.parametrize(
    "words",
    [
        "Yes - {cut} days less for £{extra:,}",
        "${extra} saves {cut} days",
        "-{cut} d / {extra} EUR",
        "down to {left} days for an extra ${extra}",
        "can do it in {left} days, +${extra:,}",
        "{cut} days sooner at ${rate} per day",
        "reduce to {left} days at ${rate}/day",
        "Can be cut by up to {cut} days at £{rate} per day",
        "£{rate}/day, max {cut} days",
        "{cut} days less at £{rate} each",
        "down to {left} days for ${extra} more",
    ],
)
@pytest.mark.parametrize("title", ["Can it be speeded up?", "Offer"])
def test_a_time_and_its_price_in_one_cell(read_text, title, words):
    project = read_text(sheet(f"Cost,{title}", BASE, offers(words)))
    assert offer(project) == OFFER
    assert f'"{title}" is read as' in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Offer", "{cut} days lost, ${extra}"),
        ("Offer", "crane for {cut} days at ${rate}/day"),
        ("Offer", "{cut} days less for £{extra} (rejected)"),
        ("Early finish bonus", "£{extra} if {cut} days earlier"),
        ("Payment terms", "£{extra} less if paid in {cut} days"),
    ],
)
def test_a_cell_that_may_mean_something_else_is_no_offer(read_text, title, words):
    assert offer(read_text(sheet(f"Cost,{title}", BASE, offers(words, "")))) == (37, 37, 0)


def test_an_offer_keeps_the_scale_of_its_price(read_text):
    cells = (
        "2 days less for $450k",
        "1 day less for $1.2M",
        "",
        "3 days less for Rs 2 lakh",
        "",
        "",
    )
    assert offer(read_text(sheet("Offer", cells))) == (37, 31, 1_850_000)


def test_a_cell_with_more_figures_is_refused(text_file):
    cells = offers("{cut} days less for £{extra}, or 1 for £100")
    assert "is not a duration" in errors_of(text_file(sheet("Days saved", cells)))["plan.csv!D2"]


FIRST, SECOND = (1, 1, 0, 2, 1, 0), (1, 0, 0, 1, 3, 0)
PRICES = gaps((100, 200, 0, 300, 400, 0)), (150, "", "", 350, 450, "")


@pytest.mark.parametrize(
    ("titles", "first", "second"),
    [
        ("Days saved,$/day,Further days saved,$/day", FIRST, SECOND),
        ("Step 1 days cut,Cost per day,Step 2 days cut,Cost per day", FIRST, SECOND),
        (
            "First crash time,Cost per day,Second crash time,Cost per day",
            gaps([time - cut for time, cut in zip(TIMES, FIRST, strict=True)]),
            (4, "", "", 5, 6, ""),
        ),
    ],
)
def test_stages_at_rising_rates_are_crash_steps(read_text, titles, first, second):
    project = read_text(sheet(titles, first, PRICES[0], second, PRICES[1]))
    assert offer(project) == (37, 27, 250 + 200 + 950 + 1750)
    assert xl_tpfgp.solve(project).curve[-2].crash_cost == 100


@pytest.mark.parametrize(
    "titles",
    [
        "Days saved by overtime,$/day,Days saved by second shift,$/day",
        "Crash days (first),Cost per day,Crash days (next),Cost per day",
    ],
    ids=["alternatives", "times that remain"],
)
def test_stages_that_may_mean_something_else_are_asked_about(text_file, titles):
    text = sheet(titles, FIRST, PRICES[0], SECOND, PRICES[1])
    assert "--column" in str(errors_of(text_file(text)))


UNLINKED = "Task,Days\nDig,3\nPour,4\nFrame,5\nWire,2\n\n\n"


def test_a_list_of_pairs_gives_the_links(read_text):
    pairs = "This must finish,before this can start\nDig,Pour\nPour,Frame\n\nPour,Wire\n"
    project = read_text(UNLINKED + pairs)
    assert normal(project).duration == 12
    assert [link.predecessor for link in project.activities[3].predecessors] == ["Pour"]
    assert "3 links are taken from this list" in said(project.notes, "warning")


@pytest.mark.parametrize(
    "pairs",
    [
        "One,Two\nDig,Pour,2\nPour,Frame,0\nPour,Wire,1\n",
        "One,Two\nDig,Frames\nDig,Pour\nPour,Frame\nPour,Wire\n",
        "One,Two\nDig,Pour\nPour,Frame\nPour,Wire\nFrame,Wire,if dry\n",
        "One,Two\nPour,Dig\nFrame,Pour\nWire,Pour\n",
        "Can run,in parallel\nDig,Pour\nPour,Frame\nPour,Wire\n",
    ],
    ids=["with figures", "with a slip", "with a remark", "backward", "in parallel"],
)
def test_pairs_that_may_say_more_are_not_taken(read_text, pairs):
    assert "No activity waits for another" in said(read_text(UNLINKED + pairs).notes)


def test_the_headings_that_the_warning_names_do_give_the_links(read_text):
    pairs = "Dig,Pour\nPour,Frame\nPour,Wire\nFrame,Wire,if dry\n"
    assert 'head it "Predecessor", "Successor"' in said(
        read_text(f"{UNLINKED}One,Two\n{pairs}").notes
    )
    assert normal(read_text(f"{UNLINKED}Predecessor,Successor\n{pairs}")).duration == 14


def test_links_to_the_numbers_of_numbered_names(read_text):
    text = "Task,Time,Sequence\n1. Clear,4d,start\n2. Grade,6d,after 1\n3. Pave,8d,after 2\n"
    assert normal(read_text(text)).duration == 18


def test_a_title_that_is_a_known_word_is_no_part_of_a_repeated_header(read_text):
    header = "No,Task,Working days,After\n"
    project = read_text(f"{header}1,Strip,5,\n2,Tile,4,1\n\n,COMPLETION\n{header}3,Test,2,2\n")
    assert normal(project).duration == 11


@pytest.mark.parametrize(
    ("caption", "scale"), [("kwoty w tys. zł netto", 1e3), ("Extra cost of it (Rs. in lakhs)", 1e5)]
)
def test_a_stop_after_a_shortened_word_does_not_end_a_caption(read_text, caption, scale):
    project = read_text(sheet("Cost", BASE, above=f"{caption}\n\n"))
    assert normal(project).total_cost == sum(BASE) * scale


@pytest.mark.parametrize(
    ("below", "settings"),
    [
        ("Total,,\nIndirect cost per day,900\n", (900, None, None)),
        ("\nDelay damages $250 per day beyond the 30 working days\n", (None, 250, 30)),
        ("\n1、现场管理费每天800元。\n", (800, None, None)),
    ],
    ids=["right under a total", "beyond the", "numbered"],
)
def test_settings_under_the_table(read_text, below, settings):
    text = sheet("Days saved,Extra cost", SAVED, EXTRA, below=below)
    found = read_text(text).settings
    assert (
        found.indirect_cost_rate or None,
        found.penalty_rate or None,
        found.deadline,
    ) == settings


@pytest.mark.parametrize(
    ("words", "deadline"),
    [
        ("b) Crash the project to 30 days.", 30),
        ("Crash the project from 37 days to 30 days.", 30),
        ("Part (b): finish in 30 days at least cost", 30),
        ("Network wants delivery in 30 days", 30),
        ("Crash the project by 30 days.", None),
        ("The project can be crashed to 30 days.", None),
        ("It is not worth crashing the project to 30 days.", None),
    ],
)
def test_a_project_to_be_crashed_to_a_length_has_that_deadline(read_text, words, deadline):
    above, below = "Name: Kim Lee\n\n", f"\n{words}\n"
    text = sheet("Days saved,Extra cost", SAVED, EXTRA, above=above, below=below)
    assert read_text(text).settings.deadline == deadline


def test_results_under_a_table_with_worded_ids_are_no_work(read_text):
    project = read_text(
        "Activity,Normal time,Crash time,Normal cost,Crash cost,Pred 1\nTask 1,3,2,310,370,\n"
        "Task 2,5,4,405,445,Task 1\n\nProject goal,7\nNormal project time,8\n"
        "Minimum project time,6\n"
    )
    assert [each.id for each in project.activities] == ["Task 1", "Task 2"]


def test_a_column_of_offers_can_be_ignored_by_its_own_heading(read_text):
    text = sheet("Offer", offers("{cut} days less for £{extra}"))
    assert offer(read_text(text, columns={"Offer": "ignore"})) == (37, 37, 0)


@pytest.mark.parametrize(
    ("titles", "columns"),
    [
        ("Max days recoverable,Cost to recover (all days)", (SAVED, EXTRA)),
        ("Cost,New duration,New cost", (BASE, LEFT, WHOLE)),
        ("Cost,Extended shift days,Extended shift amount", (BASE, LEFT, WHOLE)),
        ("Cost,24 hr working days,24 hr working amount", (BASE, LEFT, WHOLE)),
    ],
)
def test_a_unit_or_a_shift_in_the_heading_of_an_offer(read_text, titles, columns):
    assert offer(read_text(sheet(titles, *columns))) == OFFER


@pytest.mark.parametrize(
    ("title", "is_doubted"), [("Crash cost (days)", True), ("Cost to crash 1 day", False)]
)
def test_a_rate_that_only_a_unit_hints_at_gets_a_warning(read_text, title, is_doubted):
    project = read_text(sheet(f"Days saved,{title}", SAVED, RATES))
    assert offer(project) == OFFER
    assert ("not of the whole cut" in said(project.notes)) == is_doubted
