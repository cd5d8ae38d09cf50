"""Words that are not read get a warning where they seem to change the plan, and only there."""

import pytest

from tests.support import said

TABLE = (
    "ID\tName\tAfter\tDays\tCrash time\tCrash cost per day\tNotes\n"
    "A\tDig\t\t4\t3\t50\t\nB\tPour\tA\t6\t4\t60\t\nC\tDrain\tA\t5\t4\t40\t{}\nD\tFill\tC+2\t1\t1\t\t{}\n"
)


@pytest.mark.parametrize(
    "remark",
    [
        "can start 2 days after A starts",
        "must follow B",
        "not in parallel with Pour",
        "cannot be crashed in winter",
        "only the first day can be saved at this price",
        "second day costs $900 extra",
    ],
)
def test_a_remark_that_may_change_its_row(read_text, remark):
    warnings = said(read_text(TABLE.format(remark, "")).notes, "warning")
    assert "!G4: Remarks are not read" in warnings and remark in warnings


@pytest.mark.parametrize(
    "remarks",
    [
        ("follows A", "after A and its inspection"),
        ("", "wait 2 days after C"),
        ("crash by a second shift", "cannot be crashed"),
        ("quote 4711 from the supplier", "see drawing B"),
    ],
)
def test_remarks_that_say_no_more_than_the_columns(read_text, remarks):
    assert not said(read_text(TABLE.format(*remarks)).notes, "warning")


@pytest.mark.parametrize(
    ("sentence", "bears"),
    [
        ("Drain cannot start until 7 days after Dig.", True),
        ("For $400 more, B can be shortened by 3 days.", True),
        ("As the table shows, B must wait for A.", False),
    ],
)
def test_a_sentence_above_the_table(read_text, sentence, bears):
    warnings = said(read_text(f"{sentence}\n\n{TABLE.format('', '')}").notes, "warning")
    assert ("Remarks are not read" in warnings) == bears


@pytest.mark.parametrize(
    ("name", "is_one"), [("Example: Dig", True), ("e.g. Dig", True), ("Sample the soil", False)]
)
def test_a_templates_example_row(read_text, name, is_one):
    project = read_text(TABLE.format("", "").replace("Dig", name))
    assert ("looks like an example" in said(project.notes, "warning")) == is_one
