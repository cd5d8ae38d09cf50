"""What a workbook says by its formats: units, scales, merged cells, hidden and struck rows."""

import io
import struct
import subprocess
import zipfile
from datetime import time, timedelta

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

import xl_tpfgp
from tests.support import by_id, errors_of, libreoffice, normal, said
from xl_tpfgp.exchange.grids.unseen_formats import unseen_formats
from xl_tpfgp.exchange.spelling.number_formats import as_shown

HEADER = ["ID", "After", "Normal time", "Crash time", "Normal cost", "Crash cost"]
ROWS = [["A", None, 4, 3, 1500, 2250], ["B", "A", 6, 4, 2000, 3000], ["C", "A", 7.5, 6, 125, 425]]


@pytest.fixture
def sheet():
    book = openpyxl.Workbook()
    for row in (HEADER, *ROWS):
        book.active.append(row)
    return book.active


@pytest.fixture
def saved(sheet, tmp_path):
    def save(**formats):
        for columns, code in formats.items():
            for cell in (cell for column in columns for cell in sheet[column][1:4]):
                cell.number_format = code
        sheet.parent.save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"

    return save


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ('0 "wks"', "2500 wks"),
        (r"General\ \d", "2500 d"),
        ('[=1]0" day";0" days"', "2500 day"),
        ('0" working days"', "2500 working days"),
        ('"Week "0', "Week 2500"),
        ('"$"#,##0.00" million"', "2500 million"),
        ('[$€-407] #,##0"k"', "2500 k"),
        ('"$"0.0"m"', "2500 million"),
        ("#,##0,_);(#,##0,)", "2.5 thousand"),
        ('$0.0,,"M"', "0.0025 million"),
        ('"$"#,##0" per week"', "2500 /week"),
        ("0.0%", "250000%"),
        ('0"%"', "2500%"),
        ('0" k€/day"', "2500 k/day"),
        *((code, 2500) for code in ("General", "#,##0.00", '0" m"', '0" Kč"', '0" m²/h2"', "@")),
        *((code, 2500) for code in ('_($* #,##0_);_($* (#,##0);_($* "-"_)', "0.0E+00", "# ?/?")),
        *((code, 2500) for code in ('"S/" #,##0', r"#,##0\ [$zł-415]", '0" t"', "[h]:mm", "")),
    ],
)
def test_only_units_and_scales_are_taken_from_a_format(code, shown):
    assert as_shown(2500.0, code) == shown


def test_times_in_the_unit_that_their_format_shows(saved):
    project = xl_tpfgp.read(saved(CD='0.0 "weeks"'))
    assert project.settings.time_unit == "weeks" and normal(project).duration == 11.5


def test_one_row_in_another_unit(sheet, saved):
    saved(CD='0 "days"')
    sheet["C3"].number_format = sheet["D3"].number_format = '0 "wks"'
    assert normal(xl_tpfgp.read(saved())).duration == 34


@pytest.mark.parametrize(
    ("heading", "code", "scale"),
    [
        ("", '"$"0"k"', 1000),
        (" ($000)", '"$"0"k"', 1000),
        ("", "#,##0,", 1),
        (" ($000)", "#,##0,", 1),
        (" ($m)", "0.000,,", 1),
    ],
)
def test_a_scale_counts_once(sheet, saved, heading, code, scale):
    sheet["E1"], sheet["F1"] = f"Normal cost{heading}", f"Crash cost{heading}"
    work = xl_tpfgp.read(saved(EF=code)).activities
    costs = [cost for each in work for cost in (each.normal_cost, each.crash_cost)]
    assert costs == pytest.approx([cost * scale for row in ROWS for cost in row[4:]])


def test_a_price_that_its_format_makes_a_rate(saved):
    first = xl_tpfgp.read(saved(F='"$"#,##0"/day"')).activities[0]
    assert (first.crash_cost, first.crash_cost_per_period) == (None, 2250)


def test_a_reduction_that_its_format_makes_a_share(sheet, saved):
    sheet["D1"] = "Can be shortened by"
    sheet["D2"] = sheet["D3"] = sheet["D4"] = 0.25
    work = xl_tpfgp.read(saved(D="0%")).activities
    assert [each.crash_time for each in work] == [3, 4.5, 5.625]


def test_an_overhead_with_a_scale_and_a_period_in_its_format(sheet, saved):
    sheet["A6"], sheet["B6"] = "Overhead", 0.5
    sheet["B6"].number_format = '"$"0.0"k/week"'
    assert xl_tpfgp.read(saved(CD='0 "weeks"')).settings.indirect_cost_rate == 500


def test_links_under_a_merged_cell(sheet, saved):
    sheet.merge_cells("B3:B4")
    assert normal(xl_tpfgp.read(saved())).duration == 11.5


def test_a_merged_time_is_not_shared_out(sheet, saved):
    sheet.merge_cells("C3:C4")
    assert list(errors_of(saved())) == ["Sheet!C4"]


def test_a_tall_cell_of_a_web_page(text_file):
    page = "<table><tr><th>ID<th>After<th>Days<tr><td>A<td><td>2<tr><td>B<td rowspan=2>A<td>3"
    project = xl_tpfgp.read(text_file(f"{page}<tr><td>C<td>5</table>", "plan.html"))
    assert normal(project).duration == 7


def converted(path, kind):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [libreoffice(), profile, "--headless", "--convert-to", kind, path.name]
    subprocess.run(command, cwd=path.parent, check=True, capture_output=True)
    return path.with_suffix(f".{kind}")


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_unit_in_a_format_that_is_not_seen_gets_a_warning(saved, kind):
    usual = xl_tpfgp.read(converted(saved(CD="0.0", EF='"$"#,##0.00'), kind))
    assert not said(usual.notes, "warning")
    unseen = xl_tpfgp.read(converted(saved(CD='0" wks"'), kind))
    assert 'such as "5 wks"' in said(unseen.notes, "warning")


def test_a_format_among_the_styles_of_excel_2003():
    style = b'<Style ss:ID="s1"><NumberFormat ss:Format="0\\ &quot;wks&quot;"/></Style>'
    assert "5 wks" in said(unseen_formats(style, "plan.xml"))


def test_a_format_among_the_records_of_a_binary_workbook():
    code, package = '0" wks"', io.BytesIO()
    record = struct.pack("<BBHI", 44, 6 + 2 * len(code), 164, len(code)) + code.encode("utf-16-le")
    with zipfile.ZipFile(package, "w") as parts:
        parts.writestr("xl/styles.bin", record)
    assert "5 wks" in said(unseen_formats(package.getvalue(), "plan.xlsb"))


def test_a_comment_that_bears_on_the_plan(sheet, saved):
    sheet["C2"].comment = Comment("From the tender", "")
    sheet["B3"].comment = Comment("Wait 7 days after A for curing", "")
    warnings = said(xl_tpfgp.read(saved()).notes, "warning")
    assert "!B3: Remarks" in warnings and "for curing" in warnings and "tender" not in warnings


def test_hours_and_merged_cells_in_the_old_format_too(sheet, saved):
    sheet.delete_cols(4, 3)
    sheet["C2"], sheet["C3"], sheet["C4"] = time(1, 30), time(2), timedelta(hours=26, minutes=15)
    sheet.merge_cells("B3:B4")
    path = saved(C="[h]:mm")
    for project in map(xl_tpfgp.read, (path, converted(path, "xls"))):
        assert project.settings.time_unit == "hours" and normal(project).duration == 27.75


def test_hidden_and_struck_work_is_read_and_named(sheet, saved):
    sheet.row_dimensions[3].hidden = True
    sheet["A4"].font = Font(strike=True)
    sheet["A2"].font = Font(strike=False, bold=True)
    project = xl_tpfgp.read(saved())
    assert list(by_id(project)) == ["A", "B", "C"]
    warnings = said(project.notes, "warning")
    assert 'hidden is read like the rest: "B".' in warnings
    assert 'struck through is read like the rest: "C".' in warnings


def test_a_closed_group_needs_no_warning(sheet, saved):
    sheet.row_dimensions.group(2, 4, hidden=True)
    assert not said(xl_tpfgp.read(saved()).notes, "warning")
