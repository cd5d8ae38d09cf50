"""What a column says only far down a long table counts as much as it would at the top."""

import pytest

from tests.support import by_id, errors_of, normal, said
from xl_tpfgp import Link

ROWS = 700
pytestmark = pytest.mark.parametrize("row", [5, 600])


def chain(headings, cells, unlinked=None):
    lines = [f"ID,Duration,Predecessors,{headings}"]
    for n in range(1, ROWS + 1):
        lines.append(f"A{n},{2 + n % 3},{f'A{n - 1}' * (n not in (1, unlinked))},{cells(n)}")
    return "\n".join(lines)


def from_(row, cell, usual=""):
    return lambda n: cell if row <= n < row + 3 else usual


def test_a_link_that_only_a_successor_lists(read_text, row):
    project = read_text(chain("Successors", lambda n: f"A{n + 1}" * (n < ROWS), unlinked=row))
    assert normal(project).duration == sum(2 + n % 3 for n in range(1, ROWS + 1))
    assert f"lack: A{row - 1} → A{row}." in said(project.notes, "warning")


def test_link_types_under_a_vague_heading(read_text, row):
    project = read_text(chain("Type", from_(row, "SS")))
    assert by_id(project)[f"A{row}"].predecessors == (Link(f"A{row - 1}", "SS"),)


def test_links_under_the_end_of_a_merged_heading(read_text, row):
    text = chain(",", lambda n: f"A{n - 2},A{n - 3}" if n == row else ",")
    waits = by_id(read_text(text))[f"A{row}"].predecessors
    assert [link.predecessor for link in waits] == [f"A{row - back}" for back in (1, 2, 3)]


def test_a_slope_shows_what_its_neighbours_are(read_text, row):
    text = chain("Cost,Crash time,Crash cost,Slope", from_(row, "500,1,100,100", "500,,,"))
    work = by_id(read_text(text))[f"A{row}"]
    assert (work.crash_time, work.crash_cost) == (work.normal_time - 1, 600)


@pytest.mark.parametrize(
    ("heading", "cell", "usual", "question"),
    [
        ("Wait", "2", "", "looks like lags"),
        ("Wait", "2", "0", "looks like lags"),
        ("Quote", "$500", "", "looks like costs"),
        ("Gate", "A2", "", "names other activities"),
    ],
)
def test_a_sparse_column_is_asked_about(text_file, row, heading, cell, usual, question):
    assert question in errors_of(text_file(chain(heading, from_(row, cell, usual))))["plan.csv!D1"]


def test_a_copy_of_the_links_that_differs_once(text_file, row):
    text = chain("Gate", lambda n: f"A{n - 1}" * (n > 1), unlinked=row)
    assert "names other activities" in errors_of(text_file(text))["plan.csv!D1"]


def test_a_copy_of_the_times_that_differs_once(text_file, row):
    text = chain("Duration", lambda n: 2 + n % 3 + (n == row))
    assert "could both be the normal time" in errors_of(text_file(text))["plan.csv!D1"]
