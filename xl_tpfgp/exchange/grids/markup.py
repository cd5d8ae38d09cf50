"""The tables of a web page, or of Excel 2003's XML. Web systems export both under the name .xls."""

import re
from html.parser import HTMLParser

from xl_tpfgp.exchange.cells import Grid
from xl_tpfgp.exchange.looks import TALLEST_CELL, Looks, under_merged
from xl_tpfgp.project import limits
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS
from xl_tpfgp.project.problems import file_error

_START = re.compile(
    r"<(?:!doctype html|html|table|meta|head|body|div)\b|schemas-microsoft-com:office:spread",
    re.IGNORECASE,
)
_MATH_MARK = re.compile(r"\\[()]")
_UNSEEN = {"script", "style", "sup", "comment", "documentproperties", "worksheetoptions", "xml"}


def is_markup_table(text: str) -> bool:
    first = re.match(r"\s*(?:<[?!][^>]*>\s*)*<(\w*)", text)
    return bool(first and first[1] != "Project" and _START.search(text, 0, 3000))


def markup_grid(text: str, source: str) -> Grid:
    """One table under the other, with the text between them, as a spreadsheet would show them."""
    parser = _Tables(source)
    try:
        parser.feed(text[: text.rfind(">") + 1])
    except AssertionError:  # how the parser refuses a broken declaration
        raise file_error(source, "the web page is damaged. Copy its table into Excel.") from None
    parser.end_row()
    if not parser.cells:
        raise file_error(
            source, "the web page has no table. Copy the plan into Excel, and save it."
        )
    return Grid(source, parser.rows, looks=Looks(merged=under_merged(parser.merges)))


class _Tables(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.cells = 0
        self.merges: list[tuple[int, int, int]] = []
        self._source = source
        self._row: list[str] = []
        self._text: list[str] = []
        self._span: tuple[int, int] | None = None  # of the open cell: columns and rows
        self._covered: dict[int, int] = {}  # by column, the row at which a tall cell has ended
        self._unseen = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name.removeprefix("ss:"): value or "" for name, value in attrs}

        def number(name: str, most: int) -> int:
            return min(int(given[name][:6]), most) if given.get(name, "").isdecimal() else 0

        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag in ("td", "th", "cell"):
            self._end_cell()
            self._row += [""] * (number("index", MAX_TABLE_COLUMNS) - 1 - len(self._row))
            while self._covered.get(len(self._row), 0) > len(self.rows):
                self._row.append("")
            wide = (
                number("colspan", MAX_TABLE_COLUMNS) or number("mergeacross", MAX_TABLE_COLUMNS) + 1
            )
            self._span = (
                wide,
                number("rowspan", TALLEST_CELL) or number("mergedown", TALLEST_CELL) + 1,
            )
        elif tag in ("tr", "row", "table"):
            self.end_row()
        elif tag in ("br", "p", "div", "li"):
            self._text.append("\n")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif tag in ("td", "th", "cell"):
            self._end_cell()
        elif tag in ("tr", "row", "table") or (self._span is None and tag in ("p", "caption")):
            self.end_row()
            if tag == "table":
                self.rows.append([])
                self._covered.clear()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(re.sub(r"[ \t\r\n]+", " ", data))

    def end_row(self) -> None:
        self._end_cell()
        if self._row:
            self.rows.append(self._row)
        self._row = []

    def _end_cell(self) -> None:
        text, self._text = _MATH_MARK.sub("", "".join(self._text)).strip(" \n"), []
        if self._span is None:
            if text and not self._row:
                self.rows.append([text[:500]])
            return
        (wide, tall), self._span = self._span, None
        if len(self._row) < MAX_TABLE_COLUMNS:
            if tall > 1:
                left, bottom = len(self._row), len(self.rows) + tall
                self._covered |= dict.fromkeys(range(left, left + wide), bottom)
                self.merges.append((len(self.rows) + 1, left + 1, bottom))
            self._row += [text, *[""] * (wide - 1)]
        self.cells += wide
        if self.cells > limits.MAX_TABLE_CELLS:
            message = (
                f"the table has over {limits.MAX_TABLE_CELLS:,} cells. Remove columns or rows."
            )
            raise file_error(self._source, message)
