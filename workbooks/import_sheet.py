"""The sheet that settles doubts about an import, and says how the last one was read."""

from workbooks.canvas import BOXED, HINT, KINDS, RULED, TYPED, Canvas, header_style
from workbooks.input_cells import Setting, input_cell, input_table
from xl_tpfgp.exchange.spelling.numbers import SCALES
from xl_tpfgp.exchange.tables.columns.stated import IGNORE, scale_name
from xl_tpfgp.exchange.tables.roles import TITLES, title_of
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.workbook.colors import AMBER, RED
from xl_tpfgp.workbook.importing.review import ASKED, DOUBTED, REVIEW
from xl_tpfgp.workbook.importing.source import CELLS, SOURCE
from xl_tpfgp.workbook.report.layout import IMPORT_LOG

IMPORT_OPTIONS = [
    Setting("ImportProject", "Project", "text", "Which project of an XER file that holds several."),
    Setting(
        "ImportSheet",
        "Sheet",
        "text",
        "Which sheet, or the first cell of a table, as in Plan!A12.",
    ),
    Setting(
        "ImportEncoding",
        "Encoding",
        "text",
        "If names come out garbled: cp1251 (Cyrillic), gbk (Chinese), …",
    ),
    Setting(
        "DecimalMark",
        "Decimal mark",
        "decimal",
        "Says what 1,250 or 1.250 means, where it is text.",
    ),
    Setting(
        "DateOrder",
        "Date order",
        "order",
        "For 03/04/2027 as text: dmy is 3 April, mdy is March 4.",
    ),
]


_USUAL_MEANINGS = (
    "id", "name", "predecessors", "normal_time", "crash_time", "max_reduction", "normal_cost",
    "crash_cost", "extra_cost", "crash_cost_per_period", "known_predecessors", "successors",
    "link_type", "lag",
)  # fmt: skip
_MEANINGS = list(dict.fromkeys([IGNORE, *map(title_of, (*_USUAL_MEANINGS, *TITLES))]))
_LIST_COLUMN, _SOURCE_COLUMN = 7, 9


def importing(canvas: Canvas) -> None:
    canvas.title(
        "Import",
        "How the last paste or import was read. Correct what is wrong, and click Read again.",
    )
    for column, spec in enumerate(REVIEW.columns):
        kind = IMPORT_LOG.columns[column].kind if column < len(IMPORT_LOG.columns) else "text"
        canvas.sheet.set_column(column, column, spec.width, canvas.style(KINDS[kind]))
    row = _review(canvas, 2)
    canvas.heading(row, "Where a file leaves doubt")
    for setting in IMPORT_OPTIONS:
        row += 1
        canvas.put(row, 0, setting.label, RULED)
        input_cell(canvas, row, 1, setting)
        canvas.put(row, 2, setting.hint, RULED, HINT)
    canvas.heading(
        row + 1, "Columns to read differently on the Activities sheet, and in every import"
    )
    hints = {
        "text": "A heading in your table, or a column letter.",
        "heading": "One of our headings, or ignore.",
    }
    input_table(canvas, "ImportColumns", row + 2, 5, hints, grows=False)
    canvas.heading(row + 9, "What the last import found")
    canvas.result_table(IMPORT_LOG, row + 10, set_widths=False)
    _source(canvas, row + 9)
    canvas.sheet.freeze_panes(2, 0)
    canvas.sheet.print_area(0, 0, row + 40, len(REVIEW.columns) - 1)


def _review(canvas: Canvas, top: int) -> int:
    """Gives the row under it."""
    sheet, height = canvas.sheet, REVIEW.room
    canvas.define(REVIEW.name, top, 0, 1 + height, len(REVIEW.columns))
    first, last = top + 1, top + height
    sheet.set_row(top, 20)
    for column, spec in enumerate(REVIEW.columns):
        canvas.put(top, column, spec.title, header_style(spec.kind))
        for row in range(first, last + 1):
            canvas.put(row, column, None, KINDS[spec.kind], RULED)
    # A list of over 255 characters has to stand in cells.
    sheet.write_column(last + 1, _LIST_COLUMN, _MEANINGS)
    sheet.set_column(_LIST_COLUMN, _LIST_COLUMN, None, None, {"hidden": True})
    meanings = canvas.area(last + 1, _LIST_COLUMN, len(_MEANINGS))
    lists = {
        1: (f"={meanings.address}", "What the column holds."),
        3: ([unit.value for unit in TimeUnit], "Of its times, or the period of its prices."),
        4: ([scale_name(size) for size in SCALES.values()], "What its costs are counted in."),
    }
    for column, (source, hint) in lists.items():
        rule = {
            "validate": "list",
            "source": source,
            "input_message": hint,
            "show_error": column > 1,
        }
        sheet.data_validation(first, column, last, column, rule)
        for row in range(first, last + 1):
            canvas.put(row, column, None, KINDS["text"], TYPED, BOXED)
    for row in range(first + 1, last + 1):
        sheet.set_row(row, None, None, {"hidden": True})
    for mark, colour in ((ASKED, RED), (DOUBTED, AMBER)):
        marked = f'LEFT($F{first + 1},{len(mark) + 1})="{mark}:"'
        for column in (0, 5):
            canvas.when(first, column, last, column, marked, {"font_color": colour, "bold": True})
    return last + 1


def _source(canvas: Canvas, top: int) -> None:
    """Beside the log, where no row is ever hidden."""
    canvas.heading(top, "The file or the paste, for Read again", _SOURCE_COLUMN)
    canvas.define(SOURCE, top + 1, _SOURCE_COLUMN, 1, 6)
    canvas.define(CELLS, top + 2, _SOURCE_COLUMN)
