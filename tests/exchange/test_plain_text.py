"""Text that is no well-formed CSV: ragged rows, stray commas and markup."""

import pytest

import xl_tpfgp
from tests.support import errors_of, normal, said


def test_a_web_table_in_a_text_but_not_in_a_cell(read_text, text_file):
    rows = (("Task", "Weeks", "After"), ("A", 3, ""), ("B", 4, "A"))
    cells = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    text = f"# Refit\n\nOverheads are $90 a week.\n\n<table>{cells}</table>\n"
    project = xl_tpfgp.read(text_file(text, "plan.md"))
    assert (normal(project).duration, normal(project).total_cost) == (7, 630)
    assert normal(read_text(f'ID,Days,Notes\nZ,2,"See\n<table>{cells}</table>"\n')).duration == 2


def test_an_id_a_time_and_links_that_run_on(read_text):
    assert normal(read_text("1 4\n2 3 1\n3 6 1\n4 2\n5 1 2 3 4\n")).duration == 11


def test_a_name_that_repeats_the_number_is_not_the_time(read_text):
    assert normal(read_text("1,1,5,\n2,2,9,1\n3,3,7,1\n4,4,6,2;3\n")).duration == 20


def test_commas_in_a_last_column_of_notes_move_nothing(read_text, text_file):
    header = "Task,Days,Cost,After,Notes\nClear,2,5,,\nFence,1,5,,\n"
    assert normal(read_text(f"{header}Pour,3,5,Clear,Slab, kerbs, steps\n")).duration == 5
    for moved in (
        "Pour,3,5,Fence,Clear,Slab",
        "Pour,3,1,200,Clear,Slab",
        "Pour,3,5,Fence,Clear SS,x",
    ):
        assert "more cells" in errors_of(text_file(f"{header}{moved}\n"))["plan.csv!F4"]


def test_cells_that_run_on_lose_no_link_in_silence(read_text, text_file):
    text = "Task,Days,After,Notes\nClear,2,,\nExcavation works,9,,\nPour,3,Clear,{},slab\n"
    assert "more cells" in errors_of(text_file(text.format("Excavation")))["plan.csv!E4"]
    assert "taken for notes" in said(read_text(text.format("Digging")).notes, "warning")


@pytest.mark.parametrize("row", ["D,Roof,B,C,4", "D,Roof, B, C,4", "D,Roof (felt, tiles),B,C,4"])
def test_a_comma_that_can_only_belong_to_one_cell(read_text, row):
    project = read_text(f"ID,Name,After,Days\nA,Dig,,2\nB,Pour,A,3\nC,Wall,A,5\n{row}\n")
    assert normal(project).duration == 11


def test_one_that_could_belong_to_two_is_named(text_file):
    text = "ID,After,Successors,Days\nA,,B,2\nB,A,C,3\nC,B,D,E,5\nD,C,,1\nE,C,,1\n"
    assert "more cells" in errors_of(text_file(text))["plan.csv!E4"]


def test_bare_arrows_with_a_dummy_that_runs_back(read_text):
    arrows = [f"{n} {n + 1} 2" for n in range(1, 9)] + ["8 10 4", "10 9 0", "9 11 7"]
    assert normal(read_text("\n".join(arrows))).duration == 25


def test_bold_adds_no_indent(read_text):
    rows = ["**Shed**|9", "&nbsp;&nbsp;Dig|1", "&nbsp;&nbsp;**Base**|8", f"{'&nbsp;' * 4}Pour|8"]
    project = read_text("|Task|Days|\n|-|-|\n" + "".join(f"|{row}|\n" for row in rows))
    assert [each.parent for each in project.activities] == [None, "Shed", "Shed", "Base"]


@pytest.mark.parametrize(
    "text",
    [
        "ID,After,Days\\\nA,,3\\\nB,A,4\\\n",
        "ID,Nombre corto,Predecesoras,Dur (días)\nA,Obra,,3\nB,Techo,A,4\n",
        "ID,After,Time\nA,,3.25 d (3 d)\nB,A,3.75 d (4 d)\n",
        "ID,Tickets,D,After\nA,#12,3,\nB,#13,4,A\n",
        'ID,Days,After,Link type\nA,3,,\nB,5,A,"SS+2 (Start-to-Start, lag 2)"\n',
        "ID,After,Days,Difference in days\nA,,3,9\nB,A,4,20\n",
        "Task,Owner,Days,After\n,Site team,,\nClearing,x,3,\nPouring,x,4,Clearing",
        "<table><tr><th>ID<th>After<th>Days<tr><td>\\(1\\)<td><td>\\(7\\)</table>",
    ],
)
def test_small_oddities_of_written_tables(read_text, text):
    assert normal(read_text(text)).duration == 7


def test_unquoted_links_before_several_columns_of_words(read_text):
    text = "ID,Days,After,Phase,Owner\nA,2,,Site,PM\nB,5,,Site,PM\nC,1,A,Site,PM\nD,3,A,B,Site,PM\n"
    assert normal(read_text(text)).duration == 8


@pytest.mark.parametrize(
    "text",
    [
        "<b>The plan</b>\n\n| ID | Days | After |\n|---|---|---|\n| A | 4 | |\n| B | 6 | A |\n",
        "| ID | Days | After |\n|---|---|---|\n| A | $(2+16+6)/6 = 4$ | |\n| B | 6 | A |\n",
        "ID,Days,After,Dependency Type\nA,4,,\nB,10,A,SS (Start-to-Start)\n",
        "Plan:\n <table><tr><th>ID<th>Days<th>After<tr><td>A<td>4<td><tr><td>B<td>6<td>A</table>",
    ],
)
def test_tables_among_markup(text_file, text):
    assert normal(xl_tpfgp.read(text_file(text, "plan.md"))).duration == 10


def test_a_start_alone_in_a_bar_chart_is_a_milestone(read_text):
    project = read_text("Task,Start,End\nDig,2027-03-01,2027-03-02\nOpening,2027-03-03,\n")
    assert project.activities[1].normal_time == 0
    assert "has a start but no finish" in said(project.notes, "warning")


def test_a_total_in_minutes_gives_the_unit_away(read_text):
    project = read_text("ID,Dur,After\nA,30,\nB,45,A\n\nThe whole job takes 75 min.\n")
    assert "means the unit of" in said(project.notes, "warning")


def test_a_markdown_row_may_lack_its_first_bar_or_have_one_in_a_cell(read_text):
    project = read_text(
        "ID | Name | Days | After |\n|---|---|---|---|\n| A | Dig \\| fill | 3 | |\n"
        "<!-- | X | Scaffold | 9 | A | -->\n| [[Pouring\\|B]] | Pour | 4 | A |\n"
    )
    assert [(a.id, a.name, a.normal_time) for a in project.activities] == [
        ("A", "Dig | fill", 3),
        ("B", "Pour", 4),
    ]


def test_tabs_do_not_part_the_cells_of_a_markdown_table(read_text):
    text = "| ID\t| Days\t| After |\n|---|---|---|\n| A\t| 3 | |\n| B | 4\t| A |\n"
    assert normal(read_text(text)).duration == 7
