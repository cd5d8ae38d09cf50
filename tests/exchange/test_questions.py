"""A doubt about a column stops the import, and one answer settles it."""

import pytest

import xl_tpfgp
from tests.exchange.evidence_samples import outcome, table
from tests.support import errors_of, normal
from xl_tpfgp import InputError


@pytest.mark.parametrize(
    ("text", "heading", "answer"),
    [
        (table(time="Time", cut="Quux", rate="Slope"), "Quux", "Greatest reduction"),
        (table(time="Time", short="Quux", rate="Slope"), "Quux", "Crash time"),
        (table(time="Time", short="Crash time", cost="Cost", whole="Quux"), "Quux", "Crash cost"),
        (
            table(time="Time", short="Crash time", cost="Cost", extra="Crash cost"),
            "Crash cost",
            "Extra cost",
        ),
        (table(time="Time", short="Crash time", rate="Quux ($)"), "E", "Crash cost per period"),
    ],
    ids=range(5),
)
def test_a_doubt_is_a_question_whose_flag_answers_it(text_file, read_text, text, heading, answer):
    (message,) = errors_of(text_file(text)).values()
    assert f'--column "{heading}={answer}"' in message
    assert outcome(read_text(text, columns={heading: answer})) == (30, 25, 800)


def test_a_reduction_headed_as_a_crash_time_is_asked_about(text_file):
    text = "ID,After,Time,Crash time,Slope\nA,,12,2,5\nB,A,10,1,5\nC,B,9,3,5\nD,C,8,0,\n"
    assert "Greatest reduction" in errors_of(text_file(text))["plan.csv!D1"]


def test_every_column_is_accounted_for_also_when_the_import_stops(text_file, read_text):
    project = read_text("ID,Weeks,Cost ($000),Memo\nA,4,9,x\n")
    assert [(c.where, c.read_as, c.unit, c.sure) for c in project.columns] == [
        ("plan.csv!A1", "ID", None, True),
        ("plan.csv!B1", "Normal time", "weeks", True),
        ("plan.csv!C1", "Normal cost", "thousands", True),
        ("plan.csv!D1", None, None, True),
    ]
    with pytest.raises(InputError) as caught:
        xl_tpfgp.read(text_file(table(time="Time", cut="Quux", rate="Slope")))
    assert [c.heading for c in caught.value.columns if not c.sure] == ["Quux"]


@pytest.mark.parametrize("spare", ["Crew size", "Quux", "Total float", "Actual duration", "ES"])
def test_a_spare_column_is_no_question(read_text, spare):
    assert normal(read_text(table(time="Time", cut=spare))).duration == 30


def test_a_second_column_of_links_is_asked_about_unless_it_says_the_same(text_file, read_text):
    text = "ID,After,Quux,Days\nA,,,1\nB,A,,2\nC,B,{},3\nD,,,9\n"
    assert "names other activities" in errors_of(text_file(text.format("D")))["plan.csv!C1"]
    assert normal(read_text(text.format("B"))).duration == 9


@pytest.mark.parametrize("heading", ["Delay", "Quux"])
def test_figures_that_go_with_the_links_are_asked_about(text_file, heading):
    text = f"ID,Days,After,{heading}\nA,1,,\nB,2,A,4\nC,3,B,1\n"
    assert f'"{heading}=Lag"' in errors_of(text_file(text))["plan.csv!D1"]


def test_predecessors_that_all_point_down_are_asked_about(text_file):
    text = "ID,Precedence,Days\nA,B;C,1\nB,D,2\nC,D,3\nD,,4\n"
    assert '"Precedence=Successors"' in errors_of(text_file(text))["plan.csv!B1"]


def test_a_cost_that_may_include_the_crashing_is_asked_about(text_file):
    text = table(time="Time", short="Crash time", cost="Cost", rate="Slope", whole="Total cost")
    assert '"Cost=Normal cost"' in errors_of(text_file(text))["plan.csv!E1"]


def test_a_stated_column_keeps_its_unit_and_scale_unless_others_are_given(read_text):
    text = "ID,Quux (weeks),Quuz ($000)\nA,4,2\n"
    kept = read_text(text, columns={"B": "Normal time", "C": "Normal cost"})
    assert (kept.settings.time_unit, normal(kept).total_cost) == ("weeks", 2000)
    given = read_text(text, columns={"B": "Normal time (hours)", "C": "Normal cost (ones)"})
    assert (given.settings.time_unit, normal(given).total_cost) == ("hours", 2)


def test_a_few_crash_costs_below_the_normal_cost_make_one_question(text_file):
    rows = "".join(f"T{n},5,3,300,{200 if n < 2 else 450}\n" for n in range(7))
    (message,) = errors_of(text_file(f"ID,Time,Min time,Cost,Crash cost\n{rows}")).values()
    assert '"Crash cost=Crash cost per period"' in message


def test_a_log_under_the_heading_of_a_date_is_asked_about(text_file):
    text = "ID,Days,Actual completion\nA,1,2027-03-01\nB,2,under way\nC,3,not yet\n"
    (message,) = errors_of(text_file(text)).values()
    assert '"Actual completion=ignore"' in message


def test_the_only_cost_is_named_where_crash_times_have_no_price(run, text_file):
    ran = run("check", text_file(table(time="Time", short="Crash time", rate="Cost")))
    assert ran.status == 2 and '--column "Cost=Crash cost per period"' in ran.err


def test_links_in_a_strange_spelling_are_not_passed_over(text_file):
    text = "ID,Days,Link\n1,2,\n2,3,1x\n3,4,1x2x\n"
    assert "looks like links" in errors_of(text_file(text))["plan.csv!C1"]
