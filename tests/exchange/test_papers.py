"""Crash data as papers and theses print them: under symbols, in two tables, or as options."""

import pytest

from tests.support import errors_of, said

# Normal time, crash time, normal cost, crash cost and slope.
FIGURES = [
    (6, 4, 1000, 1400, 200),
    (8, 5, 1500, 1950, 150),
    (5, 4, 800, 1100, 300),
    (4, 4, 60, 60, 0),
]
KEYS = ["A\t", "B\tA", "C\tA", "D\tB"]


def table(titles, order=range(5), header="ID\tAfter"):
    rows = (
        "\t".join([key, *(str(row[each]) for each in order)])
        for key, row in zip(KEYS, FIGURES, strict=True)
    )
    return "\n".join([f"{header}\t{titles.replace('|', chr(9))}", *rows]) + "\n"


def crash_data(project):
    def dear(work):
        saved = work.normal_time - work.crash_time
        return work.crash_cost or work.normal_cost + saved * work.crash_cost_per_period

    return [(a.normal_time, a.crash_time, a.normal_cost, dear(a)) for a in project.activities]


MEANT = [row[:4] for row in FIGURES]


@pytest.mark.parametrize(
    ("titles", "order"),
    [
        ("Dij|dij|CDij|Cdij", range(4)),
        ("Dij|dij|CDij|kij", (0, 1, 2, 4)),
        ("$D_{ij}$|$d_{ij}$|$C_{D_{ij}}$|$C_{d_{ij}}$", range(4)),
        ("tᵢⁿ|tᵢᶜ|cᵢⁿ|cᵢᶜ", range(4)),
        ("DNi-j|CNi-j|DCi-j|CCi-j", (0, 2, 1, 3)),
        ("Тн|Ту|Сн|Су", range(4)),
        ("Least cost|Least cost duration|Least time cost|Least time duration", (2, 0, 3, 1)),
        ("Lower bound|Upper bound|Normal cost|Marginal cost", (1, 0, 2, 4)),
        ("Normal time|Crash time|Normal costᵇ|Crash costᵇ", range(4)),
        ("Normal Süre (NS)|Sıkışık Süre (SS)|Normal Maliyet|Sıkışık Maliyet", range(4)),
    ],
)
def test_symbols_and_terms(read_text, titles, order):
    assert crash_data(read_text(table(titles, order))) == MEANT


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4), (4, 3, 1, 2, 0), (2, 0, 4, 1, 3)])
def test_a_slope_tells_five_columns_whose_headings_say_nothing(read_text, order):
    project = read_text(table("Qxa|Qxb|Qxc|Qxd|Qxe", order))
    assert crash_data(project) == MEANT and "only then does" in said(project.notes, "warning")


def test_without_a_slope_that_works_out_they_are_a_question(text_file):
    text = table("Qxa|Qxb|Qxc|Qxd|Qxe").replace("\t150\n", "\t170\n")
    assert "Say what it holds" in "".join(errors_of(text_file(text)).values())


def test_a_row_that_numbers_the_columns_and_gives_their_formulas(read_text):
    titles = (
        "Normal time|Crash time|Normal cost|Crash cost|Slope\n(1)|(2)|(3)|(4)|(5)|(6)|(7)=(6)/(3)"
    )
    assert crash_data(read_text(table(titles))) == MEANT


def test_rupees_with_their_closing_dash(read_text):
    text = "ID,Normal Time,Normal Cost,Crash Time,Crash Cost\nA,6,Rs. 800/-,4,Rs. 950/-\n"
    assert crash_data(read_text(text)) == [(6, 4, 800, 950)]


def test_a_note_right_under_the_arrows(read_text):
    text = "i\tj\tDuration\n1\t2\t6\n2\t3\t4\nAll figures are from the tender\n"
    assert len(read_text(text).activities) == 2


@pytest.mark.parametrize(
    "text",
    [
        table("Duration|Cost", (0, 2))
        + "\nTable 2. Crash conditions\n"
        + table("Duration|Cost", (1, 3)),
        table("Normal|Crash", (0, 1))
        + "\nTable 2. Activity costs ($)\n"
        + table("Normal|Crash", (2, 3)),
    ],
)
def test_a_second_table_whose_title_says_what_it_holds(read_text, text):
    project = read_text(text)
    assert crash_data(project) == MEANT and "suggests" in said(project.notes, "warning")


def test_a_title_about_crashing_does_not_turn_the_first_table(read_text):
    project = read_text("Crashing exercise\n" + table("Duration|Cost", (0, 2)))
    assert [each.normal_time for each in project.activities] == [6, 8, 5, 4]


def test_what_an_unsolved_model_has_spent_is_no_crash_cost(read_text):
    text = "ID,Normal time,Crash time,Normal cost,Crash cost/day,Crash cost\nA,6,4,800,75,0\n"
    assert crash_data(read_text(text)) == [(6, 4, 800, 950)]


@pytest.mark.parametrize(
    "text",
    [
        "ID|Modes (time, cost)\nA|(6, 100), (4, 140)\nB|(8, 150), (7, 165), (5, 195)",
        "ID|Modes (cost, time)\nA|(100, 6)|(140, 4)\nB|(150, 8)|(165, 7)|(195, 5)",
        "ID|Durations|Costs\nA|{6, 4}|{100, 140}\nB|{8, 7, 5}|{150, 165, 195}",
        "ID|Crew|Duration|Cost\nA|x|6|100\n|y|4|140\nB|x|8|150\n|y|7|165\n|z|5|195",
        "ID|Mode 1 (T)|Mode 1 (C)|Mode 2 (T)|Mode 2 (C)|Mode 3 (T)|Mode 3 (C)\n"
        "A|6|100|4|140||\nB|8|150|7|165|5|195",
    ],
)
def test_options(read_text, text):
    work = read_text(text.replace("|", "\t") + "\n").activities
    ways = [[(each.duration, each.cost) for each in activity.options] for activity in work]
    assert ways == [[(6, 100), (4, 140)], [(8, 150), (7, 165), (5, 195)]]
