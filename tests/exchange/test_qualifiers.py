"""One word in a heading, or one more column, that changes what a table means."""

from datetime import date

import pytest

import xl_tpfgp
from tests.support import (
    HEADER,
    SMALL,
    bare_workbook,
    by_id,
    errors_of,
    normal,
    said,
)
from xl_tpfgp.exchange.spelling.links import links_text


def chain(headings, *cells):
    rows = zip(("A,8,", "B,6,A", "C,4,B"), cells, strict=True)
    return "\n".join([f"ID,Duration,Predecessors,{headings}", *map(",".join, rows)])


def links_of(project):
    return [links_text(each.predecessors) for each in project.activities[1:]]


@pytest.mark.parametrize(
    ("heading", "cells", "links"),
    [
        ("Lag after", ("3", "0", ""), ["A FS+3", "B"]),
        ("Lag to next (weeks)", ("", "1", ""), ["A", "B FS+5"]),
        ("Wait after (calendar days)", ("7", "", ""), ["A FS+7 edays", "B"]),
        ("Lag (calendar days)", ("", "7", ""), ["A FS+7 edays", "B"]),
        ("Lag (%)", ("", "50", "-25"), ["A FS+50%", "B FS-25%"]),
        ("Lag (%)", ("", "0.5", "-0.25"), ["A FS+50%", "B FS-25%"]),
        ("Min lag,Max lag", (",", "1,4", ","), ["A FS+1", "B"]),
        ("Lag,Lag unit", (",", "3,weeks", "2,days"), ["A FS+15", "B FS+2"]),
        ("Lag,Lead or lag", (",", "3,Lead", "2,Lag"), ["A FS-3", "B FS+2"]),
        ("Starts with", ("", "", "A"), ["A", "B, A SS"]),
    ],
)
def test_lags_and_links(read_text, heading, cells, links):
    assert links_of(read_text(chain(heading, *cells))) == links


@pytest.mark.parametrize("heading", ["Is predecessor of", "Prerequisite for", "Vorgänger von"])
def test_a_predecessor_of_lists_successors(read_text, heading):
    assert links_of(read_text(f"ID,Days,{heading}\nA,8,B\nB,6,C\nC,4,\n")) == ["A", "B"]


@pytest.mark.parametrize(
    ("heading", "first_offer", "duration"),
    [("Curing time", "Wait after", 20), ("Overlap with predecessor (days)", "Lead", 16)],
)
def test_the_first_answer_offered_has_the_right_sign_and_place(
    text_file, read_text, heading, first_offer, duration
):
    text = chain(heading, "", "2", "")
    assert f'add --column "{heading}={first_offer}"' in errors_of(text_file(text))["plan.csv!D1"]
    assert normal(read_text(text, columns={heading: first_offer})).duration == duration


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Crash time (%),Crash cost (%)", "75,150"),
        ("Crash time as % of normal,Crash cost as % of normal", "75%,150%"),
        ("Crash factor,Crash cost multiplier", "0.75,1.5"),
        ("Crash %,Crash cost %", "25,50"),
        ("Crash time,Crash cost", "6,+500"),
        ("Crash time,Crash cost,Unit of cost", "6,1.5,k$"),
        ("Crash time,Crash labour cost,Crash material cost", "6,900,600"),
        ("Crash time,Extra labour cost to crash,Extra plant cost to crash", "6,200,300"),
    ],
)
def test_crash_data_as_shares_and_parts(read_text, headings, cells):
    text = f"ID,Duration,Normal cost,{headings}\nA,8,1000,{cells}\nB,8,1000,{cells}\n"
    work = read_text(text).activities[0]
    assert (work.crash_time, work.crash_cost) == (6, 1500)


def test_a_no_overrules_the_crash_data(read_text):
    text = chain("Can crash?,Crash time,Slope", "No,5,10", "Yes,4,20", "No,,")
    project = read_text(text)
    assert [each.crash_time for each in project.activities] == [8, 4, 4]
    assert 'marks work as fixed: "A".' in said(project.notes, "warning")


def test_work_that_is_not_included(read_text):
    project = read_text(chain("Include?", "Y", "Y", "N"))
    assert normal(project).duration == 14


def test_a_date_before_which_work_cannot_start(read_text):
    text = chain("Start,Not before", "2027-03-01,", ",2027-03-15", ",")
    project = read_text(text)
    assert by_id(project)["B"].constraints[0].date == date(2027, 3, 15)
    assert normal(project).duration == 20


@pytest.mark.parametrize(
    ("headings", "cells", "doubt"),
    [
        ("Lag", ("3", "", ""), 'A lag with no link is not counted: "A"'),
        ("Wait after", ("", "", "3"), 'No link without a lag follows "C"'),
        ("Max lag", ("", "4", ""), "no greatest"),
        ("Start delay", ("5", "", ""), "starts as soon as its links allow"),
        ("Release date", ("0", "20", "20"), "starts as soon as its links allow"),
        ("% of predecessor complete", ("", "50%", ""), "has to finish first"),
        ("Contingency", ("1", "2", "0"), "is not added to the times"),
        ("Repeats", ("1", "12", "1"), "each time counts once"),
        ("Revised duration", ("9", "6", "5"), '"Duration" is planned on'),
        ("Days per week", ("7", "7", "5"), '"Days per week" is not read'),
        ("Calendar", ("7 day", "5 day", "5 day"), "is taken for your own notes"),
        ("Status", ("Done", "Cancelled", ""), 'dropped, but it is planned: "B"'),
        ("Status,Crash time,Slope", ("Done,5,9", "Done,,", ",3,9"), 'it can be cut: "A".'),
        ("Cost,Currency", ("5,EUR", "5,USD", "9,EUR"), "are in $ and €"),
        ("Cost,Cost basis", ("5,per day", "5,lump sum", "9,per day"), "each cost counts once"),
        ("Cost (x 500)", ("1", "2", "3"), 'without the "500"'),
        ("Cost (% of budget)", ("20", "30", "50"), "read as plain amounts"),
        ("Cost of delay", ("20", "30", "50"), "belong under Settings"),
        ("Cost", ("€5", "$5", "€9"), "are in $ and €"),
        ("Crash time,Crash cost per half day", ("6,9", "5,9", "3,9"), 'without the "half"'),
        ("Crash time,Crash cost per shift", ("6,9", "5,9", "3,9"), "one whole period"),
    ],
)
def test_what_cannot_be_used_is_never_dropped_in_silence(read_text, headings, cells, doubt):
    assert doubt in said(read_text(chain(headings, *cells)).notes, "warning")


def test_work_that_only_runs_beside_other_work(read_text):
    project = read_text("ID,Days,After,Concurrent with\nA,8,,\nB,6,A,\nC,9,,B\n")
    assert "starts with the project" in said(project.notes, "warning")


def test_work_in_hours_is_effort(read_text):
    assert "one person" in said(read_text("ID,Work (hours),After\nA,8,\nB,6,A\n").notes, "warning")


def test_weeks_beside_days_are_no_copy_of_them(text_file):
    text = "ID,After,Weeks,Days\nA,,1,4\nB,A,2,0\nC,B,0,3\n"
    assert "could both be the normal time" in errors_of(text_file(text))["plan.csv!D1"]


@pytest.mark.parametrize(("heading", "cell"), [("Wait after", 5), ("Include", "No")])
def test_beside_our_own_columns_they_stay_notes(tmp_path, heading, cell):
    rows = [[*HEADER, heading], *([*row, cell] for row in SMALL[1:])]
    assert normal(xl_tpfgp.read(bare_workbook(tmp_path / "plan.xlsx", rows))).duration == 10


@pytest.mark.parametrize(
    ("heading", "unit", "doubt"),
    [
        ("days of 10 hours", "days", 'without the "10"'),
        ("days; 6-day week", "days", 'without the "6"'),
        ("weeks of 5 days", "weeks", 'without the "5"'),
        ("2-week sprints", "weeks", 'without the "2"'),
        ("man-days", "days", "one person"),
        ("days incl. weekends", "days", ""),
    ],
)
def test_a_unit_that_only_describes_another(read_text, heading, unit, doubt):
    project = read_text(f'ID,After,"Duration ({heading})"\nA,,3\nB,A,4\n')
    warnings = said(project.notes, "warning")
    assert project.settings.time_unit == unit and (doubt in warnings if doubt else not warnings)


def test_a_column_that_says_which_times_are_calendar_days(read_text):
    project = read_text("ID,Time,Duration type,After\nA,7,Calendar days,\nB,6,Working days,A\n")
    assert [each.elapsed for each in project.activities] == [True, False]


def test_a_greatest_reduction_that_contradicts_the_crash_time(text_file):
    text = chain("Crash time,Slope,Max crash days", "4,9,2", "3,9,1", "2,9,1")
    assert "does not fit" in errors_of(text_file(text))["plan.csv!F1"]


def test_two_estimates_with_none_between_them(text_file):
    text = "ID,After,Best case,Worst case\nA,,4,8\nB,A,5,9\n"
    assert '--column "Worst case=Normal time"' in errors_of(text_file(text))["plan.csv!D1"]


def test_the_first_constraint_starts_the_project(read_text):
    project = read_text(
        chain("constraint_type,constraint_date", "CS_MSO,2027-03-01", "CS_MSOA,2027-03-15", ",")
    )
    assert project.settings.start_date == date(2027, 3, 1) and normal(project).duration == 20


def test_a_range_whose_ends_are_the_same(read_text):
    assert normal(read_text("ID,Days,After\nA,1-1,\nB,14-18,A\nC,2-4,A\n")).duration == 17


@pytest.mark.parametrize("prices", ["100;150", "100 / 150", '"100, 150"'])
def test_several_prices_in_one_cell_are_steps(read_text, prices):
    text = f"ID,Days,After,Crash time,Crash cost per day\nA,5,,3,{prices}\nB,7,A,6,200\n"
    work = read_text(text).activities
    assert [len(each.crash_steps) for each in work] == [2, 1] and work[0].normal_cost is None


def test_two_arrows_between_the_same_events(read_text):
    project = read_text("Activity,From,To,Days\nA,1,2,5\nB,2,3,7\nC,2,3,9\n")
    assert list(by_id(project)) == ["A", "B", "C"] and normal(project).duration == 14


def test_two_stages_of_crashing_are_options(read_text):
    project = read_text(
        "ID,After,Time (wks),Normal cost,Crash time 1,Crash cost 1,Crash time 2,Crash cost 2\n"
        "A,,5,1000,4,1100,3,1400\nB,A,6,2000,5,2300,,\n"
    )
    options = [[(o.duration, o.cost) for o in each.options] for each in project.activities]
    assert options == [[(5, 1000), (4, 1100), (3, 1400)], [(6, 2000), (5, 2300)]]
    assert project.settings.time_unit == "weeks"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Anordnungsbeziehung,Zeitabstand", ("AF,2", "EF,1")),
        ("AOB,Zeitabstand", ("Anfangsfolge,2", "Endfolge,1")),
        ("搭接关系,时距", ("开始-开始,2", "完成-完成,1")),
        ("Tipo,Desfase", ("Inicio-Inicio,2", "Fin-Fin,1")),
        ("搭接关系", ("STS=2", "FTF=1")),
        ("Logic", ("SS+2", "FF+1")),
        ("SS lag,FF lag", ("2,", ",1")),
    ],
)
def test_link_types_in_other_words(read_text, headings, cells):
    text = chain(headings, "," * headings.count(","), *cells)
    assert links_of(read_text(text)) == ["A SS+2", "B FF+1"]


def test_a_list_of_links_beside_the_table(read_text):
    text = chain(",Predecessor,Successor,Type,Lag", ",B,C,SS,1", ",A,B,FS,7", ",,,,")
    assert links_of(read_text(text)) == ["A FS+7", "B SS+1"]


@pytest.mark.parametrize("mark", ['""""', "〃", "ditto"])
def test_a_ditto_repeats_the_link_above(read_text, mark):
    assert links_of(read_text(f"ID,Days,After\nA,8,\nB,6,A\nC,4,{mark}\n")) == ["A", "A"]


def test_a_flag_that_denies_is_not_read_the_wrong_way_round(read_text):
    project = read_text(chain("Non-crashable,Crash time,Slope", "Yes,5,10", "No,4,20", "No,3,9"))
    assert [each.crash_time for each in project.activities] == [5, 4, 3]
    assert 'fixed, but it can be cut: "A".' in said(project.notes, "warning")


def test_one_bare_time_among_weeks(read_text):
    project = read_text("ID,Time,After\nA,2 wks,\nB,3,A\nC,4 wks,B\n")
    assert "B3: This time has no unit" in said(project.notes, "warning")


def test_one_link_type_among_other_words(read_text):
    project = read_text(chain("Type", "", "SS", "tight") + "\nD,2,C,loose")
    assert "the type or the lag of no link" in said(project.notes, "warning")


def test_estimates_in_seconds(read_text):
    project = read_text(
        "Key,Original Estimate,Remaining time,Blocked by\nA,28800,28800,\nB,57600,57600,A\n"
    )
    assert [each.remaining_time for each in project.activities] == [1, 2]
    assert normal(project).duration == 3 and "as seconds" in said(project.notes, "warning")


@pytest.mark.parametrize(("heading", "effort"), [("Estimated time", "20:30"), ("Estimate (h)", 90)])
def test_an_estimate_of_effort_beside_the_dates(read_text, heading, effort):
    project = read_text(
        f"Name,Start Date,Due Date,Blocked by,{heading}\nDig,2027-03-01,2027-03-03,,{effort}\n"
        f"Pour,2027-03-04,2027-03-10,Dig,{effort}\n"
    )
    assert normal(project).duration == 8 and "for effort" in said(project.notes, "warning")


def test_types_that_only_the_successors_give(read_text):
    project = read_text(chain("Successor Details", "B: SS 3", "C: FS -1", ""))
    assert links_of(project) == ["A SS+3", "B FS-1"]


def test_a_link_that_only_relates(read_text):
    assert links_of(read_text(chain("Inward issue link (Relates)", "", "", "A"))) == ["A", "B"]


def test_links_beside_row_ids_are_row_numbers(read_text):
    text = "Row ID,Task Name,Duration,Predecessors\n2,Survey,9,\n1,Order,2,\n3,Dig,4,1\n"
    assert normal(read_text(text)).duration == 13


def test_crash_data_in_custom_fields(read_text):
    work = read_text(chain("Cost,Duration1,Cost1", "90,6,99", "50,5,70", "20,4,20")).activities[0]
    assert (work.crash_time, work.crash_cost) == (6, 99)


def test_a_code_and_a_name_with_an_equals_sign(read_text):
    assert normal(read_text("Activity,After,Days\nA = Dig,,3\nB = Pour,A,4\n")).duration == 7


def test_a_share_that_is_said_to_be_what_is_left(read_text):
    text = chain("Fast,Slope", "25%,9", "50%,9", "50%,9")
    assert read_text(text, columns={"Fast": "Crash time"}).activities[0].crash_time == 2


@pytest.mark.parametrize(
    ("cells", "link"), [("A SS+2,SS,2", ("SS", 2)), ("A SS,,3", ("SS", 3)), ("A+2,FF,0", ("FF", 2))]
)
def test_a_link_and_its_columns_complete_each_other(read_text, cells, link):
    (found,) = (
        read_text(f"ID,Days,After,Link type,Lag\nA,4,,,\nB,6,{cells}\n").activities[1].predecessors
    )
    assert (found.kind, found.lag) == link


@pytest.mark.parametrize("cells", ["A SS,FF,", "A+2,FS,5", "A SS+2,SS,-2"])
def test_a_link_that_its_columns_contradict(text_file, cells):
    path = text_file(f"ID,Days,After,Link type,Lag\nA,4,,,\nB,6,{cells}\n")
    assert "do not fit" in errors_of(path)["plan.csv!D3"]


def test_a_time_for_each_of_a_quantity_is_a_doubt(read_text):
    text = "ID,After,Qty,{}\nA,,12,2\nB,A,3,4\n"
    assert '"Days each" counts once' in said(read_text(text.format("Days each")).notes, "warning")
    assert not said(read_text(text.format("Days")).notes, "warning")


def test_reductions_written_as_changes(read_text):
    text = "ID,After,Days,Time change (days),Crash cost per day\nA,,6,-2,50\nB,A,9,-3,70\n"
    assert [each.crash_time for each in read_text(text).activities] == [4, 6]


def test_a_rate_as_journals_head_it(read_text):
    text = "工作,紧前工作,持续时间/d,可压缩时间/d,赶工费/(元·d-1)\nA,,6,2,50\nB,A,9,3,70\n"
    assert [each.crash_cost_per_period for each in read_text(text).activities] == [50, 70]


def test_the_time_that_leads_from_each_start_to_its_finish(read_text):
    text = "ID,Q,After,X,Y,Z\nA,7,,0,7,1\nB,3,,0,3,0\nC,2,A,7,9,3\nD,5,B,3,8,0\n"
    assert normal(read_text(text)).duration == 9


def proposal(titles, *cells):
    return "ID,After,{}\nA,,{}\nB,A,{}\nC,A,{}\n".format(titles, *cells)


@pytest.mark.parametrize(
    "text",
    [
        proposal(
            "Original duration,Revised duration,Additional cost", "6,4,300", "9,8,500", "5,5,0"
        ),
        proposal(
            "Remaining duration,Achievable duration,Uplift cost", "6,4,300", "9,8,500", "5,5,0"
        ),
        proposal(
            "Days,Days recoverable,Cost to recover,,Prelims per day,90", "6,2,300", "9,1,500", "5,,"
        ),
        proposal(
            "Plazo contractual (días),Plazo acelerado (días),Costo adicional",
            "6,4,300",
            "9,8,500",
            "5,5,0",
        ),
        proposal("Days", 6, 9, 5)
        + "\nRef,Measure,Time saving,Cost\nA,Crew,2,300\nB,Nights,1,500\n",
    ],
)
def test_a_contractors_proposal_to_speed_up(read_text, text):
    work = read_text(text).activities[:2]
    assert [(a.normal_time, a.crash_time, a.crash_cost) for a in work] == [(6, 4, 300), (9, 8, 500)]


def test_a_strange_time_below_another_is_a_question(text_file):
    path = text_file(proposal("Weeks available,Weeks flat out", "6,4", "9,8", "5,5"))
    assert '"Weeks flat out=Crash time"' in errors_of(path)["plan.csv!D1"]


def test_named_options_beside_the_normal_way(read_text):
    text = (
        "ID,After,Normal,,Option 1 - Overtime,,Option 2 - Second shift,\n"
        ",,Days,Cost,Days,Cost,Days,Cost\nA,,9,100,7,130,6,190\nB,A,5,50,4,60,3,95\n"
    )
    curve = xl_tpfgp.solve(read_text(text)).curve
    assert (curve[0].duration, curve[0].crash_cost, curve[-1].duration) == (9, 135, 14)


def test_a_tickets_summary_is_its_name(read_text):
    assert read_text("Key,Summary,Days\nT-1,Dig the pit,2\n").activities[0].name == "Dig the pit"


def in_own_words(titles, *columns):
    rows = zip("ABCD", ("", "A", "A", "B"), (6, 9, 5, 8), *columns, strict=True)
    return f"ID,After,Duration (days),{titles}\n" + "".join(
        f"{','.join(map(str, row))}\n" for row in rows
    )


SAVED, LEFT, BASE = (2, 1, 0, 3), (4, 8, 5, 5), (9000, 7000, 8000, 6000)
EXTRA, WHOLE = (600, 500, 0, 900), (9600, 7500, 8000, 6900)


@pytest.mark.parametrize(
    "text",
    [
        in_own_words("Betterment (days),Order value (£),Uplift (£)", SAVED, BASE, EXTRA),
        in_own_words("Stretch duration (days),Bid amount,Cost to realise", LEFT, BASE, EXTRA),
        in_own_words("Best case (days),Budget,Top-up cost", LEFT, BASE, EXTRA),
        in_own_words("Catch-up duration,Normal cost,Catch-up cost", LEFT, BASE, WHOLE),
        in_own_words("Buy-back days,PO value,Cost per day", SAVED, BASE, (300, 500, 0, 300)),
    ],
)
def test_the_row_that_cannot_be_shortened_tells_the_columns(read_text, text):
    project = read_text(text)
    curve = xl_tpfgp.solve(project).curve
    assert (curve[0].duration, curve[0].crash_cost, normal(project).total_cost) == (
        17,
        2000,
        30_000,
    )
    assert said(project.notes, "warning")


def test_columns_that_change_in_different_rows_stay_a_question(text_file):
    path = text_file(
        in_own_words("Betterment (days),Sweetener (£),Normal cost", SAVED, (0, 500, 700, 900), BASE)
    )
    assert 'add --column "Betterment (days)=Greatest' in errors_of(path)["plan.csv!D1"]


def test_a_price_under_strange_words_may_be_for_each_day(text_file):
    path = text_file(
        in_own_words("Betterment (days),Normal cost,Sweetener (£)", SAVED, BASE, EXTRA)
    )
    assert "in all, or for each period" in errors_of(path)["plan.csv!F1"]
