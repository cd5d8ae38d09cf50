"""Text to a grid, with any usual separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping

from xl_tpfgp.exchange.cells import Grid
from xl_tpfgp.exchange.grids.markdown import as_shown, is_markdown, with_plain_bars
from xl_tpfgp.exchange.grids.spaced import parted_by_spaces
from xl_tpfgp.exchange.grids.unquoted import rejoined
from xl_tpfgp.exchange.tables.finding.header_rows import headers_in
from xl_tpfgp.exchange.tables.headings import roles_in
from xl_tpfgp.project import limits
from xl_tpfgp.project.problems import file_error

_SEPARATORS = "\t;,|"


def grid_of(text: str, source: str, stated_columns: Mapping[str, str]) -> Grid:
    hint = re.match(r'"?sep=(.)"?[^\S\r\n]*(\r\n?|\n)', text, re.IGNORECASE)
    text = text[hint.end() :] if hint else text
    text = text.rstrip("\x1a\x00")
    text = text.replace("\t", " ") if is_markdown(text) else text
    text = text if "\t" in text else with_plain_bars(text)
    if text.count("\\\n") > text.count("\n") / 2:  # Markdown's hard line breaks
        text = text.replace("\\\n", "\n")
    head = text[:100_000]
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", head)) > 1 + len(head) / 100:
        message = (
            "this is no workbook, table or plan. Save it as .xlsx, CSV, MS Project XML or XER."
        )
        raise file_error(source, message)

    def known_in(rows: list[list[str]]) -> int:
        headers = headers_in(Grid(source, rows[:60]), stated_columns)
        return max((len(roles_in(header.titles, {})) for header in headers), default=0)

    def evidence(separator: str) -> tuple[int, int]:
        rows = _rows(text[:50_000], separator, source, strict=False)
        widths = Counter(len(row) for row in rows[:50] if len(row) > 1)
        parted = sum(widths.values()) > min(1, len(rows) - 1)  # not in the header alone
        return known_in(rows) * parted, max(widths.values(), default=0)

    present = [separator for separator in _SEPARATORS if separator in text[:50_000]]
    lines = [line for line in text[:50_000].splitlines()[:50] if line.strip()]
    tabbed = sum(line.strip().count("\t") > 1 for line in lines) > 0.8 * len(lines)
    separator = hint[1] if hint else "\t" if tabbed else max(present or ",", key=evidence)
    known = evidence(separator)[0]
    is_rare = 2 * sum(separator in line for line in lines) < len(lines)
    spaced = parted_by_spaces(text) if (not known or is_rare) and "\t" not in text else None
    if spaced and (not known or known_in(spaced) > known):
        return Grid(source, spaced, separator="\t")
    if text.count(separator) + text.count("\n") > limits.MAX_TABLE_CELLS:
        message = f"the table has over {limits.MAX_TABLE_CELLS:,} cells. Remove columns or rows."
        raise file_error(source, message)
    rows = _rows(text, separator, source, strict=True)
    if separator == "|":
        rows = list(map(as_shown, rows))
    elif separator != "\t":
        rows = rejoined(rows, separator)
    return Grid(source, rows, separator=separator)


def _rows(text: str, separator: str, source: str, strict: bool) -> list[list[str]]:
    # An unclosed quote would swallow the rows after it, but copies from a grid are not quoted.
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        lines = io.StringIO(_with_tight_quotes(text, separator), newline="")
        reader = csv.reader(lines, delimiter=separator, quoting=quoting, strict=True)
        rows: list[list[str]] = []
        try:
            rows.extend([_unwrapped(cell) for cell in row] for row in reader)
            return rows
        except csv.Error:
            if strict and (separator not in "\t|" or quoting == csv.QUOTE_NONE):
                message = 'a quotation mark (") is not closed, or a cell is far too long. Mend it.'
                raise file_error(Grid(source, []).where(len(rows), 0), message) from None
    return rows


def _with_tight_quotes(text: str, separator: str) -> str:
    """`a, "b, c" ,d` as typed by hand. Other spaces stay: they may show the outline."""
    if ' "' not in text and '" ' not in text:
        return text
    edge = re.escape(separator) + r"\r\n"
    return re.sub(rf'(?<![^{edge}]) *+("(?:[^"]++|"")*+") *+(?![^{edge}])', r"\1", text)


def _unwrapped(cell: str) -> str:
    """Some exports write ="007" to keep Excel from changing a value."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
