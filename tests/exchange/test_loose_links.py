"""Links as people write them for other people: read with a warning, or refused, but never lost."""

import pytest

import xl_tpfgp
from tests.support import bare_workbook, by_id, errors_of, normal, said
from xl_tpfgp.exchange.spelling.links import links_text

LETTERS = "ID,Name,Time,Predecessors\nA,Dig,1,\nB,Pour slab,1,\nC,Cure,1,\nD,Frame,1,\n"
LETTERS += 'E,Roof,1,"A, B"\nZ,Last,1,"{}"\n'
NUMBERS = 'No,Name,Time,Predecessors\n1,Dig,1,\n2,Pour,1,\n3,Cure,1,"1, 2"\n9,Last,1,"{}"\n'


def last_links(project):
    return links_text(project.activities[-1].predecessors)


@pytest.mark.parametrize(
    ("table", "cell", "links"),
    [
        (LETTERS, "A, B, and C", "A, B, C"),
        (LETTERS, "Task B", "B"),
        (LETTERS, "BAE", "B, A, E"),
        (LETTERS, "BAA", "B SS"),
        (LETTERS, "A和C", "A, C"),
        (NUMBERS, "#2", "2"),
        (NUMBERS, "-1", ""),
        (NUMBERS, "Activity 2; Activity 3", "2, 3"),
        (NUMBERS, "2 FS + 3 SS", "2, 3 SS"),
    ],
)
def test_plain_enough_to_need_no_warning(read_text, table, cell, links):
    project = read_text(table.format(cell))
    assert last_links(project) == links and "seem to be meant" not in said(project.notes)


@pytest.mark.parametrize(
    ("table", "cell", "links"),
    [
        (LETTERS, "A-C", "A, B, C"),
        (LETTERS, "B to D", "B, C, D"),
        (LETTERS, "all of the above", "A, B, C, D, E"),
        (LETTERS, "B (once inspected)", "B"),
        (LETTERS, "None (start)", ""),
        (LETTERS, "B, SS + 2", "B SS+2"),
        (LETTERS, "SS(B)+2", "B SS+2"),
        (LETTERS, "B (SS, 2)", "B SS+2"),
        (LETTERS, "SS to A, FF to C", "A SS, C FF"),
        (LETTERS, "B with 3 days lag", "B FS+3"),
        (LETTERS, "C and D complete", "C, D"),
        (LETTERS, "slab", "B"),
        (LETTERS, "Previous", "E"),
        (LETTERS, "None — can begin at once", ""),
        (LETTERS, "B - needs the permit", "B"),
        (NUMBERS.replace("No", "Phase"), "Phases 1, 3", "1, 3"),
        (LETTERS, "in parallel with Cure", "C SS"),
        (LETTERS, "B (in parallel with C)", "B"),
        (LETTERS, "Dig complete + slab", "A, B"),
        (LETTERS, "B - Pour slab", "B"),
        (NUMBERS, "1-3", "1, 2, 3"),
        (NUMBERS, "T2", "2"),
    ],
)
def test_a_loose_link_is_read_with_a_warning(read_text, table, cell, links):
    project = read_text(table.format(cell))
    assert last_links(project) == links and "seem to be meant" in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("table", "cell"),
    [
        *((LETTERS, cell) for cell in ("B (50%)", "B (start)", "B (2 days)", "A or B", "with B")),
        *((LETTERS, cell) for cell in ("B + curing", "B SS soon", "B (half done)", "A - Roof x")),
        (NUMBERS, "Week 2"),
    ],
)
def test_what_may_mean_something_else_is_refused(text_file, table, cell):
    assert any(place.endswith(("D7", "D5")) for place in errors_of(text_file(table.format(cell))))


def test_a_dash_only_parts_two_ids_where_no_list_has_commas(read_text):
    assert last_links(read_text("ID,Time,After\nA,1,\nB,1,\nC,1,\nZ,1,A-C\n")) == "A, C"


@pytest.mark.parametrize(
    "label", ["★{}", "{} (draft)", "{} Strip out", "Paint ({})", "Activity {}"]
)
def test_a_link_may_give_only_the_code_in_a_label(read_text, label):
    first, second = label.format("A"), label.format("B")
    project = read_text(f"Activity,Time,Predecessors\n{first},2,\n{second},3,A\n")
    assert last_links(project) == first


def test_ids_under_a_heading_that_the_links_repeat(read_text):
    project = read_text("Week,Focus,Duration,Dependency\n1,Set up,5,\n2,Build,5,Week 1\n")
    assert last_links(project) == "1"


@pytest.mark.parametrize("label", ["{} ({}-{})", "{}: {}→{}"])
def test_an_arrow_after_the_letter(read_text, label):
    rows = [label.format(*each) for each in ("A12", "B13", "C24", "D34")]
    project = read_text("Activity,Time\n" + "".join(f"{row},2\n" for row in rows))
    assert (by_id(project)["2-4"].name, by_id(project)["2-4"].events) == ("C", ("2", "4"))


def test_a_remark_that_may_change_a_link_is_named_as_the_fault(text_file):
    (message,) = errors_of(text_file(LETTERS.format("B (in parallel)"))).values()
    assert "remark" in message and "B SS+2" in message


def test_a_range_of_ids_that_have_dashes_of_their_own(read_text):
    project = read_text("ID,Time,After\nF-1,1,\nF-2,1,\nF-3,1,\nF-4,1,F-1..F-3\n")
    assert last_links(project) == "F-1, F-2, F-3"


@pytest.mark.parametrize("word", ["ed", "en"])
def test_and_in_other_languages(read_text, word):
    assert last_links(read_text(f"ID,Time,After\nA,1,\nE,1,\nF,1,A {word} E\n")) == "A, E"


@pytest.mark.parametrize("ids", ["123", "XYZ"])
def test_links_name_wbs_codes_also_beside_ids(read_text, ids):
    project = read_text("ID,WBS,Time,After\n{},1,,\n{},1.1,2,\n{},1.2,3,1.1FS+1d\n".format(*ids))
    assert [each.id for each in project.activities] == list(ids)
    assert last_links(project) == f"{ids[1]} FS+1"


def test_successors_add_the_links_that_the_predecessors_lack(read_text):
    text = "ID,Time,Predecessors,Successors\nA,4,,B\nB,3,A SS+1,C\nC,2,,Z\n"
    project = read_text(text)
    assert normal(project).duration == 6
    assert "predecessors lack: B → C." in said(project.notes, "warning")
    assert 'no activity has the ID "Z"' in said(project.notes, "warning")
    assert normal(read_text(text, columns={"Successors": "ignore"})).duration == 4


def test_successors_that_run_against_the_predecessors_are_a_question(text_file):
    text = "ID,Time,Predecessors,Successors\nA,4,,\nB,3,A,A\nC,2,B,\n"
    assert '"Successors=ignore"' in errors_of(text_file(text))["plan.csv!D1"]


def numbered(form, cell):
    rows = "".join(f"{form.format(n)},5,\n" for n in (1, 2, 3, 4))
    return f'ID,Normal time,Predecessors\n{rows}{form.format(5)},1,"{cell}"\n'


@pytest.mark.parametrize(
    ("form", "cells", "numbers"),
    [
        ("Phase {}", ["Phase 1-3", "Phases 1–3", "Phase 1 to 3", "1-3"], "123"),
        ("Phase {}", ["Phase 1, 3", "Phase 1+3", "Phases 1 and 3", "P1, P3", "1, 3"], "13"),
        ("T{}", ["T1-3", "T1-T3 (FS)", "T1-2, 3"], "123"),
        ("1.{}", ["1.1-1.3", "1.1–3"], "123"),
        ("1.{}", ["1.1-1.4"], "1234"),
        ("{}", ["Tasks 2-4", "#2-#4"], "234"),
    ],
)
def test_a_run_of_numbers_is_no_lag(read_text, form, cells, numbers):
    for cell in cells:
        project = read_text(numbered(form, cell))
        assert last_links(project) == ", ".join(map(form.format, numbers)), cell
        assert "seem to be meant" in said(project.notes, "warning")


@pytest.mark.parametrize(
    ("form", "cell", "link"),
    [("T{}", "T1+2", "T1 FS+2"), ("T{}", "T3-1", "T3 FS-1"), ("1.{}", "1.1+2", "1.1 FS+2")],
)
def test_a_number_that_begins_no_run_is_a_lag(read_text, form, cell, link):
    assert last_links(read_text(numbered(form, cell))) == link


@pytest.mark.parametrize(
    ("form", "cell", "links"), [("T{}", "T1-3", "T1 FS-3"), ("1.{}", "1.1-1.3", "1.1, 1.2, 1.3")]
)
def test_in_our_own_table_only_a_whole_number_stays_a_lead(tmp_path, form, cell, links):
    rows = [line.split(",") for line in numbered(form, cell).replace('"', "").splitlines()]
    project = xl_tpfgp.read(bare_workbook(tmp_path / "plan.xlsx", rows))
    assert last_links(project) == links
    assert f'"{cell}" as "{links}"' in said(project.notes, "warning")


@pytest.mark.parametrize("phases", ["1,,2,", "Phase 1,Phase 1,Phase 2,Phase 2", "1. Base,,2. Top,"])
def test_a_link_to_a_phase_is_one_to_all_its_rows(read_text, phases):
    text = "ID,Phase,Days,After\n1,{},2,\n2,{},3,\n3,{},4,\n4,{},1,Phase 1\n"
    assert last_links(read_text(text.format(*phases.split(",")))) == "1, 2"


def test_links_name_a_column_of_phases_also_with_a_word_after_them(read_text):
    project = read_text(
        "Phase,Activity,Days,After\nBase,Dig and pour,2,\nTop,Frame and roof,3,Base complete\n"
    )
    assert normal(project).duration == 5


@pytest.mark.parametrize(
    ("cell", "links"),
    [
        ("Budget approved", ""),
        ("X9, B SS+1", "B SS+1"),
        ("B (half done, if dry), permit", "B"),
        ("once Pour slab and D are signed off by a judge", "B, D"),
    ],
)
def test_one_answer_leaves_out_what_is_no_link(text_file, read_text, cell, links):
    text, answer = LETTERS.format(cell), "Predecessors in this table"
    with pytest.raises(xl_tpfgp.InputError) as caught:
        xl_tpfgp.read(text_file(text))
    assert f'--column "Predecessors={answer}"' in said(caught.value.problems)
    project = read_text(text, columns={"Predecessors": answer})
    assert last_links(project) == links and "Nothing outside the table" in said(
        project.notes, "warning"
    )


@pytest.mark.parametrize("cell", ["1.x", "Phase 1", "1"])
@pytest.mark.parametrize("parts", [("1.1", "1.2"), ("1a", "1b")])
def test_a_link_to_a_number_that_only_has_parts(read_text, cell, parts):
    project = read_text("ID,Days,After\n{},2,\n{},3,\n2.1,1,{}\n".format(*parts, cell))
    assert last_links(project) == ", ".join(parts)


def in_sentences(first, last, heading="Sequence"):
    rows = [f"Dig,4,{first}", "Pour,3,after Dig", "Build,9,once Pour is done", f'Roof,2,"{last}"']
    return f"Task,Days,{heading},Cost\n" + "".join(f"{row},100\n" for row in rows)


@pytest.mark.parametrize(
    ("cell", "links"),
    [
        ("Starts when Build done", "Build"),
        ("end of Build", "Build"),
        ("Dig and Build are finished", "Dig, Build"),
        ("after Dig and after Build", "Dig, Build"),
        ("7 days after Build ends", "Build FS+7"),
        ("starts 1 wk after Build starts", "Build SS+5"),
        ("2 days after start of Build", "Build SS+2"),
        ("finishes 3 days after Build finishes", "Build FF+3"),
        ("после Build", "Build"),
    ],
)
@pytest.mark.parametrize("heading", ["Sequence", "When", "Starts"])
def test_links_in_sentences(read_text, heading, cell, links):
    assert last_links(read_text(in_sentences("", cell, heading))) == links


def test_a_lag_before_several_rows_is_not_guessed(text_file):
    path = text_file(in_sentences("", "2 days after Dig and Build", "Predecessors"))
    assert "plan.csv!C5" in errors_of(path)


def test_the_and_between_numbers_is_no_unit(read_text):
    text = "No,Days,After\n1,2,\n2,3,after 1\n3,4,after 1\n4,1,after 2 and after 3\n"
    assert last_links(read_text(text)) == "2, 3"


def test_what_the_first_activity_waits_for_is_the_start(read_text, text_file):
    project = read_text(in_sentences("on order", "after Build"))
    assert not project.activities[0].predecessors
    assert "read as the start of the project" in said(project.notes, "warning")
    for first, last, cell in (("X1", "after Build", "C2"), ("", "on order", "C5")):
        assert f"plan.csv!{cell}" in errors_of(text_file(in_sentences(first, last, "Predecessors")))


@pytest.mark.parametrize(
    "cell", ["prior to Build", "after Dig (and Build)", "after Build (allow a week to dry)"]
)
def test_words_that_turn_a_link_or_add_to_it_are_refused(text_file, cell):
    assert "plan.csv!C5" in errors_of(text_file(in_sentences("", cell, "Predecessors")))


@pytest.mark.parametrize("links", ["1+2+3", "1 + 2 + 3", "1 - 2 - 3", "1، 2، 3"])
def test_repeated_signs_and_arabic_commas_part_a_list(read_text, links):
    project = read_text(f'ID,Days,After\n1,3,\n2,4,\n3,2,"1, 2"\n4,5,{links}\n')
    assert [link.predecessor for link in project.activities[3].predecessors] == ["1", "2", "3"]
