"""What a table has worked out for itself is compared with what was read."""

import pytest

from tests.support import said

HEADER = "ID,Days,After,{},{}\n"
EARLY = "A,3,,0,3\nB,4,A,3,7\nC,2,A,3,5\nD,5,{},7,12\n"
FROM_DAY_ONE = "A,3,,1,3\nB,4,A,4,7\nC,2,A,4,5\nD,5,{},8,12\n"
PLAN = "ID,Days,After\nA,3,\nB,4,A\nC,2,A\nD,5,B\n\n"
CRASHABLE = "ID,Days,After,Crash time,Slope\nA,3,,2,5\nB,4,A,3,5\nC,2,A,1,5\nD,5,B,3,5\n\n"
PRICED = "ID,Days,After,Cost ($000)\nA,3,,10\nB,4,A,20\nC,2,A,{}\nD,5,B,40\nTotal,,,100\n"


def comparisons(project, severity):
    return [each.message for each in project.notes if each.severity == severity and _is_one(each)]


def _is_one(problem):
    return problem.message.startswith(("Our normal plan", "This total"))


@pytest.mark.parametrize("titles", [("ES", "EF"), ("FAZ", "FEZ"), ("Start day", "End day")])
@pytest.mark.parametrize("rows", [EARLY, FROM_DAY_ONE], ids=["from 0", "from 1"])
def test_a_lost_link_shows_against_the_tables_own_finishes(read_text, titles, rows):
    whole, broken = (read_text(HEADER.format(*titles) + rows.format(link)) for link in "BC")
    assert comparisons(whole, "note") == [f'Our normal plan takes 12 days, as "{titles[1]}" says.']
    assert not comparisons(whole, "warning")
    assert comparisons(broken, "warning") == [
        f'Our normal plan takes 10 days, but 12 by "{titles[1]}". They part at "D", which ends at '
        "10 here and at 12 there. Check its links."
    ]


def test_the_finishes_of_a_shortened_plan_are_not_compared(read_text):
    rows = "".join(
        f"{id_},4,{before},3,9,{start},{end}\n"
        for id_, before, start, end in zip(
            "ABCDEF", ["", *"ABCDE"], (0, 3, 7, 11, 15, 19), (3, 7, 11, 15, 19, 23), strict=True
        )
    )
    project = read_text(f"ID,Days,After,Crash time,Slope,ES,EF\n{rows}")
    assert not comparisons(project, "warning")


@pytest.mark.parametrize(
    "line",
    [
        "Project duration,{}",
        "Project duration:,{},days",
        "Critical path (days),{}",
        "Expected completion,{}",
        "Duración del proyecto,{}",
    ],
)
def test_a_duration_under_the_table_is_compared(read_text, line):
    assert comparisons(read_text(PLAN + line.format(12)), "note")
    (message,) = comparisons(read_text(PLAN + line.format(15)), "warning")
    assert "takes 12 days, but 15 by" in message


@pytest.mark.parametrize(
    "text",
    [
        PLAN + "Total duration,14",
        PLAN + "Project variance,2",
        PLAN + "Crashed project duration,9",
        CRASHABLE + "Project duration,9",
    ],
    ids=["the sum of the times", "no duration", "named as shortened", "may be shortened"],
)
def test_a_figure_that_need_not_agree_gets_no_warning(read_text, text):
    assert not comparisons(read_text(text), "warning")


def test_a_duration_in_another_unit_is_converted(read_text):
    assert comparisons(read_text(PLAN + "Project duration,2.4 weeks"), "note")


def test_a_total_that_the_rows_do_not_come_to_is_named(read_text):
    assert not comparisons(read_text(PRICED.format(30)), "warning")
    project = read_text(PRICED.format(3))
    assert "is 100,000, but the normal costs that were read come to 73,000" in said(project.notes)


def test_subtotals_that_add_up_agree(read_text):
    text = (
        "ID,Days,After,Cost\nA,3,,10\nB,4,A,20\nSubtotal,,,30\nC,2,A,5\nD,5,B,40\nSubtotal,,,45\n"
    )
    assert not comparisons(read_text(text), "warning")


def test_a_contingency_above_the_total_is_allowed_for(read_text):
    text = "ID,Days,After,Cost\nA,3,,100\nB,4,A,200\nContingency,,,30\nTotal,,,330\n"
    assert not comparisons(read_text(text), "warning")


def test_a_lost_link_shows_off_the_critical_path_too(read_text):
    text = HEADER.format("ES", "EF") + EARLY.format("B").replace("C,2,A", "C,2,")
    (message,) = comparisons(read_text(text), "warning")
    assert 'They part at "C", which ends at 2 here and at 5 there' in message


def test_and_in_a_plain_chain(read_text):
    text = "ID,Days,After\nA,3,\nB,4,A\nC,2,\n\nProject duration,9"
    assert "takes 7 days, but 9 by" in comparisons(read_text(text), "warning")[0]


def test_a_duration_may_be_rounded_in_its_own_unit(read_text):
    assert comparisons(read_text(PLAN + "Project duration,3 weeks"), "note")
