"""Which rows of a sheet's XML are hidden, and which cells are struck, merged or annotated."""

import re
from collections.abc import Container, Iterable
from xml.etree.ElementTree import Element

from openpyxl.utils import column_index_from_string

from xl_tpfgp.exchange.looks import Looks, Position, under_merged
from xl_tpfgp.workbook.xlsx.package import TAG, attribute

_ADDRESS = r"([A-Z]{1,3})(\d{1,7})"
_HIDDEN_ROW = re.compile(rf'<{TAG}row\s[^>]*\bhidden="[1t][^>]*>')
_FILLED_CELL = re.compile(rf'<{TAG}c r="{_ADDRESS}"[^>]*? s="(\d{{1,6}})"[^>]*(?<!/)>')
_MERGE = re.compile(rf'<{TAG}mergeCell ref="{_ADDRESS}:{_ADDRESS}"')


def looks_of(xml: str, struck_styles: Container[int], comments: Iterable[Element]) -> Looks:
    """The rows of a closed group are only folded away, and do not count as hidden."""
    hidden = _HIDDEN_ROW.findall(xml) if ' hidden="' in xml else ()
    rows = (tag for tag in hidden if not attribute(tag, "outlineLevel"))
    numbers = (attribute(tag, "r") or "" for tag in rows)
    cells = _FILLED_CELL.findall(xml) if struck_styles else ()
    ranges = _MERGE.findall(xml, max(xml.rfind("sheetData>"), 0))
    merges = ((*_position(a, top), int(bottom)) for a, top, _, bottom in ranges)
    return Looks(
        hidden={int(number) for number in numbers if number.isdecimal()},
        struck={_position(a, row) for a, row, style in cells if int(style) in struck_styles},
        merged=under_merged(merges),
        comments={
            _position(*found.groups()): "".join(each.itertext())
            for each in comments
            if (found := re.fullmatch(_ADDRESS, each.get("ref", "")))
        },
    )


def _position(letters: str, row: str) -> Position:
    return int(row), column_index_from_string(letters)
