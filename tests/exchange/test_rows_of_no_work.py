"""Sections, totals and headers among the rows of work."""

import pytest

import xl_tpfgp
from tests.support import errors_of, normal, said


@pytest.mark.parametrize(
    "text",
    [
        "ID,Name,Time,After\nP1,Phase 1: Site,,\nA,Dig,2,\nB,Pour,3,A\n",
        "ID,Name,Time,After\n1,Groundworks,,\n2,Dig,2,\n3,Structure,,\n4,Pour,3,2\n",
        "ID,Name,Time,After\nD,Site,,\nD1,Dig,2,\nE,Pour,3,D\n",
        "ID,Name,Time,After\n1.0,Site,5,\n1.1,Dig,2,\n1.2,Pour,3,1.1\n",
        "ID,Name,Time,After\nS-1,Site,5,\nS-1-1,Dig,2,\nS-1-2,Pour,3,S-1-1\n",
        "ID,Name,Kind,Time,After\n1,Site,Phase,5,\n2,Dig,Task,2,\n3,Pour,Task,3,2\n",
        "ID,Time,After\nA,2,\nB,3,A\nTotal for the site,5,\n",
    ],
)
def test_sections_and_totals_are_no_work(read_text, text):
    project = read_text(text)
    summaries = {each.parent for each in project.activities}
    assert [a.normal_time for a in project.activities if a.id not in summaries] == [2, 3]


def test_one_row_that_only_lacks_its_time_is_still_a_fault(text_file):
    faults = errors_of(text_file("ID,Name,Time,After\n1,Order doors,,\n2,Dig,2,\n3,Pour,3,2\n"))
    assert "has no normal time" in " ".join(faults.values())


def test_a_row_of_work_is_never_taken_for_the_header(read_text):
    rows = zip("ABCDIJK", "-ABCDIJ", strict=True)
    project = read_text("".join(f"{id_}\t{after}\t2\t3\t4\n" for id_, after in rows))
    assert normal(project).duration == 21


def test_the_last_rows_alone_are_not_passed_off_as_the_plan(text_file):
    rows = "".join(f"{id_},,2,30\n" for id_ in "ABCDEF")
    faults = errors_of(text_file(f"{rows}ID,After,Days,Cost\nG,,2,30\n"))
    assert "only the end of the table" in " ".join(faults.values())


def test_a_first_row_with_no_figure_is_no_header(text_file):
    text = "Activity,Predecessor,Duration\nA,Start,to be confirmed\nB,A,2\nC,A,1\n"
    assert list(errors_of(text_file(text))) == ["plan.csv!C2"]


def test_phases_that_the_links_name_by_their_number(read_text):
    text = "|Phase|Title|Weeks|Depends on|\n|0|Set up|1||\n|1|Build|2|Phase 0|\n|2|Ship|1|Phase 1|"
    assert normal(read_text(text)).duration == 4


CHAIN = "ID\tName\tPredecessors\tDuration\n{}\tDig\t\t2\n{}\tPour\ta\t3\n{}\tBuild\tb\t4\n"


@pytest.mark.parametrize("label", ["Project", "Whole project", "Proyecto"])
def test_a_last_row_for_the_whole_project_is_no_work(read_text, label):
    project = read_text(CHAIN.format(*"abc") + f"{label}\t\t\t9\n")
    assert [each.id for each in project.activities] == ["a", "b", "c"]


@pytest.mark.parametrize("label", ["Project management", "Project plan", "End to end"])
def test_a_last_row_that_may_be_a_total_is_kept_and_pointed_out(read_text, label):
    project = read_text(CHAIN.format(*"abc") + f"{label}\t\t\t9\n")
    assert len(project.activities) == 4 and "If it is a total" in said(project.notes)


@pytest.mark.parametrize("mark", [")", "."])
def test_links_leave_out_the_mark_after_an_id(read_text, mark):
    assert normal(read_text(CHAIN.format(*(letter + mark for letter in "abc")))).duration == 9


@pytest.mark.parametrize("time", ["TBD", "a few days", "3 days or so + window"])
@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("gap", ["", "\n"])
def test_work_whose_time_is_words_is_no_header_and_hides_no_rows(text_file, gap, row, time):
    names = ["Name the site", "Final task", "Start of work", "Cost the job"]
    lines = [
        f"{gap * (n > 0)}W{n}\tTask\t{name}\t{time if n == row else 2}\t{'W0 FS' if n else ''}\n"
        for n, name in enumerate(names)
    ]
    text = f"ID\tLevel\tName\tDuration\tPredecessors\n{''.join(lines)}W9\tTask\tClear\t1\tW0\n"
    assert list(errors_of(text_file(text))) == [f"plan.csv!D{row * (1 + len(gap)) + 2}"]


def test_a_blank_row_after_every_row_ends_nothing(read_text):
    rows = ["Task,Days,After", "A,2,", "B,3,A", "C,1,B", "D,1,C", "Order the sign,9,", "Clear,1,"]
    project = read_text("\r\r\n".join(rows))
    assert len(project.activities) == 6 and not said(project.notes, "warning")


def test_a_repeated_header_with_symbols(read_text):
    header = "Job,After,a,m,b\n"
    assert normal(read_text(f"{header}A,,1,2,3\nB,A,2,3,4\n{header}C,B,1,1,1\n")).duration == 6


def test_the_code_zero_is_the_whole_project_and_its_row_is_not_counted(read_text):
    project = read_text(
        "WBS,Name,Days,Predecessors\n0,Shed,9,\n1,Base,5,\n1.1,Dig,2,\n1.2,Pour,3,2\n2,Roof,4,3\n"
    )
    plan = xl_tpfgp.solve(project).plan
    assert [(a.name, a.start) for a in plan.activities] == [("Dig", 0), ("Pour", 2), ("Roof", 5)]


def test_work_after_a_subtotal_is_no_footnote(read_text):
    project = read_text("Task,Days,After\nA,2,\nB,3,A\nSubtotal,5,\nOrder the sign,9,\n")
    assert (len(project.activities), normal(project).duration) == (3, 9)


@pytest.mark.parametrize("total", ["Total,5,Sequential", "Total (with options),5,"])
def test_a_total_with_a_remark(read_text, total):
    assert len(read_text(f"Task,Time,After\nDig,2,\nPour,3,Dig\n{total}\n").activities) == 2


def test_a_last_task_called_sum_that_waits_for_another_is_work(read_text):
    assert normal(read_text("Task,Time,After\nDig,2,\nPour,3,Dig\nSum,5,Pour\n")).duration == 10


def test_work_that_is_ongoing_or_done_holds_nothing_up(read_text, text_file):
    text = "ID,Time,After\nA,done,\nB,3,A\nC,Ongoing,\nD,2,{}\n"
    project = read_text(text.format("B"))
    assert normal(project).duration == 5
    assert said(project.notes, "warning").count("holds nothing up") == 2
    assert "is not a duration" in errors_of(text_file(text.format("C")))["plan.csv!B4"]


def summaries_of(project):
    return sorted({each.parent for each in project.activities} - {None})


@pytest.mark.parametrize(
    ("rows", "summaries"),
    [
        ("Phase 1,6,|Dig,2,|Pour,3,Dig|Roof - Phase II,4,|Beams,3,Pour|Tiles,1,Beams", 2),
        ("Base,5,|Dig,2,|Pour,3,Dig|Roof,4,|Beams,3,Pour|Tiles,1,Beams", 2),
        ("Phase 1: Base,7,|1.1 Dig,2,|1.2 Pour,3,1.1|2 Roof,4,1.2", 1),
        ("Base,5,|Dig,2,Base|Pour,2,Dig|Roof,1,|Beams,3,Roof|Tiles,1,Beams", 0),
        ("Phase 1,2,|Phase 2,3,Phase 1|Phase 3,4,Phase 2|Tidy,0,Phase 3", 0),
    ],
)
def test_phases_that_only_their_names_or_sums_give_away(read_text, rows, summaries):
    project = read_text("Task,Days,After\n" + rows.replace("|", "\n"))
    assert len(summaries_of(project)) == summaries and normal(project).duration == 9


def test_a_first_row_that_spans_all_the_others_is_the_project(read_text):
    project = read_text(
        "Task,Start,End\nShed,2027-03-01,2027-03-12\nDig,2027-03-01,2027-03-05\n"
        "Order,2027-03-02,2027-03-03\nPour,2027-03-04,2027-03-12\n"
    )
    assert summaries_of(project) == ["Shed"] and normal(project).duration == 10


def test_that_guess_is_a_warning_beside_summaries_that_are_marked(read_text):
    project = read_text(
        "Task,Start,End\nShed,2027-03-01,2027-03-12\nBase,2027-03-01,2027-03-05\n"
        "  Dig,2027-03-01,2027-03-02\n  Pour,2027-03-03,2027-03-05\nRoof,2027-03-08,2027-03-12\n"
    )
    assert summaries_of(project) == ["Base", "Shed"]
    assert '"Shed" spans all the rest' in said(project.notes, "warning")


def test_parts_that_name_their_own_phase_begin_with_it(read_text):
    project = read_text(
        "WBS,Days,Start,End,After\n1,3,2027-03-01,2027-03-03,\n1.1,1,2027-03-01,2027-03-01,1\n"
        "1.2,3,2027-03-01,2027-03-03,1\n2,2,2027-03-04,2027-03-05,1\n3,1,2027-03-08,2027-03-08,2\n"
    )
    assert summaries_of(project) == ["1"] and normal(project).duration == 6
    assert "own part is left out" in said(project.notes, "warning")
    assert "read as WBS codes" in said(project.notes, "warning")


def test_dots_for_more_rows_are_pointed_out(read_text):
    project = read_text("ID,Days,After\nA,2,\nB,3,A\n...,...,...\n")
    assert normal(project).duration == 5 and "more work" in said(project.notes, "warning")


def bar_chart(spans):
    """From days of March 2027, for the rows A, B, C and so on."""
    ends = (each.split("-") for each in spans.split())
    rows = (f"{chr(65 + n)},2027-03-{a:0>2},2027-03-{b:0>2}" for n, (a, b) in enumerate(ends))
    return "Task,Start,End\n" + "\n".join(rows)


def test_beside_plain_phases_one_with_a_pause_is_a_phase_too(read_text):
    text = bar_chart("1-5 1-2 3-5 8-12 8-10 11-12 15-26 15-16 24-26")
    assert summaries_of(read_text(text)) == ["A", "D", "G"]


@pytest.mark.parametrize("indent", ["├─ ", "↳", "&nbsp;&nbsp;"])
def test_an_outline_that_is_drawn(read_text, indent):
    text = "|ID|Task|Days|After|\n|1|Base|6||\n|2|{0}Dig|2||\n|3|{0}Pour|3|2|\n"
    assert normal(read_text(text.format(indent))).duration == 5


def test_namesakes_are_both_work_unless_a_link_names_them(read_text, text_file):
    text = "Task,Days,After\nDesign,2,\nReview,1,Design\nBuild,3,{}\nReview,2,Build\n"
    project = read_text(text.format("Design"))
    assert normal(project).duration == 7 and "Review (2)" in said(project.notes, "warning")
    assert "used twice" in " ".join(errors_of(text_file(text.format("Review"))).values())


@pytest.mark.parametrize("spans", ["1-1 1-1 1-1 1-1", "1-2 3-9 3-5 8-9 10-12"])
def test_bars_that_coincide_by_chance_are_all_work(read_text, spans):
    assert summaries_of(read_text(bar_chart(spans))) == []


@pytest.mark.parametrize(
    "text",
    [
        "Task,Start,Days\nPhase 1,2027-03-01,2\nPhase 2,2027-03-03,TBD\nPhase 3,2027-03-08,1\n",
        "Task,Start,End\nT1,1,2\nT1,3,TBD\nT2,4,6\nT3,4,7\nT4,5,7\nT5,6,9\n",
    ],
)
def test_a_bar_with_words_for_its_time_is_a_fault_and_no_heading(text_file, text):
    assert '"TBD"' in " ".join(errors_of(text_file(text)).values())


@pytest.mark.parametrize("column", ["Owner,Marco", "Area,Milestone 2"])
def test_a_milestone_named_beside_work_does_not_excuse_a_missing_time(text_file, column):
    text = "ID,Days,After,{}\nA,2,,\nB,,A,{}\nC,3,B,\n".format(*column.split(","))
    assert "has no normal time" in " ".join(errors_of(text_file(text)).values())


@pytest.mark.parametrize(("name", "count"), [("Subtotal phase 1", 3), ("Total station survey", 4)])
def test_a_subtotal_with_a_row_number(read_text, name, count):
    text = f"ID,Name,Days,After\n1,Dig,7,\n2,Pour,6,1\n3,{name},13,\n4,Frame,6,2\n"
    assert len(read_text(text).activities) == count


@pytest.mark.parametrize("headings", ["Task,", "Phase,Task", "Level 1,Level 2"])
def test_names_that_step_to_the_right(read_text, headings):
    rows = "Civil,,5,|,Dig,3,|,Order,5,|Steel,,9,|,Erect,4,Dig|,Bolt,2,Order".replace("|", "\n")
    project = read_text(f"{headings},Days,After\n{rows}")
    assert summaries_of(project) == ["Civil", "Steel"] and normal(project).duration == 7


@pytest.mark.parametrize(("days", "summaries"), [(5, ["1", "4"]), (30, []), (1, [])])
def test_rows_with_no_links_above_linked_work(read_text, days, summaries):
    rows = f"1,Civil,7,|2,Dig,3,|3,Pour,4,2|4,Steel,{days},|5,Erect,4,3|6,Bolt,2,5SS+3"
    assert summaries_of(read_text("ID,Task,Days,After\n" + rows.replace("|", "\n"))) == summaries


def test_a_second_row_with_what_actually_happened(read_text):
    project = read_text(
        "Task,Row,Start,End\nDig,Plan,2027-03-01,2027-03-05\n,Actual,2027-03-02,2027-03-09\n"
        "Pour,Plan,2027-03-08,2027-03-12\n,Actual,2027-03-10,2027-03-16\n"
    )
    assert len(project.activities) == 2 and '"Actual" are not' in said(project.notes, "warning")
