"""Cells as any source hands them over, and grids of them that know their place."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache

from openpyxl.utils import get_column_letter

from xl_tpfgp.exchange.looks import Looks, Position
from xl_tpfgp.project.wording import quoted


@dataclass(frozen=True, slots=True)
class Broken:
    """A cell with no usable value, such as #REF!."""

    shown: str


class Indented(str):
    """Text whose cell is indented, which is how spreadsheets show an outline."""

    depth: int

    def __new__(cls, text: str, depth: int = 0) -> "Indented":
        indented = super().__new__(cls, text)
        indented.depth = depth
        return indented


UNSAVED_FORMULA = Broken("a formula with no saved value")
EXCEL_ERROR = re.compile(r"#(N/A|NV|REF!|DIV/0!|NAME\?|NULL!|NUM!|VALUE!|WERT!|SPILL!|CALC!)")
SHORT_CODE = re.compile(r"\S{1,3}|\S*\d\S*")

Cell = str | float | bool | datetime | Broken | None
Row = Sequence[Cell]

_NOTHING = {"", "-", "--", "---", "–", "—", "−", "n/a", "n.a.", "na", "nv", "none", "nil", "null"}
_NOTHING |= {"----", "-----", "_", "__", "___", "――", "——", "―", "‐", "‑", "－", "ー", "∅", "/"}
_FIGURE = re.compile(
    r"\s*(?:[^\w\s]{0,3}|(?:R[sp]\.?|RM|[A-Z]{1,2}\$|S/\.?|Fr\.|USD|EUR"
    r"|[A-Z]{1,3}(?= ?\d{1,3}(?:[, ]\d{3}\b|\.00\b))|[A-Z][a-z]{2}(?= \d+[/.]))) ?[-+]?"
    r"\d[\d\s.,:;/'’%?*()+–~-]*(?:[Ee]\+\d\d?)?(?:[^\W\d]{1,9}\.?[\d\s,.:/?-]*){0,2}\W{0,3}"
)
_MONTH_FIRST = re.compile(
    r" *(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(r?uary|ch|il|e|y|ust|t|[ot]?e?m?ber)?\.?"
    r" \d\d?(,? \d{4})? *"
)
_NO_FIGURE = re.compile(
    r"\d(st|nd|rd|th)([ _]\D*)?|\d[ªº]|\D*000\D*|[(\[x×]\D*1[,. ]?000\D*"
    r"|\d[\u3040-\u9fff]{6,}|\d ?x ?1\ds?|(24/7|24 ?hr|\d\d?%) [^\W\d]{3}\D*"
    r"|\d\d?(\.\d\d?)*[.:)] [^\W\d]\D+"
)
_TURKISH_I = str.maketrans("İı", "ii")
_STROKES = str.maketrans("đłø", "dlo")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad\x00"))


class CellError(ValueError):
    """The message goes on from the cell's name and value: 'is not a number. Enter one.'"""


@dataclass(frozen=True, slots=True)
class Grid:
    """`separator` is the one between cells, where they come from text. `place` gives the address
    of a cell by row and column, where cells have been moved about."""

    sheet: str
    rows: Sequence[Row]
    top: int = 1
    left: int = 1
    separator: str = ""
    place: Callable[[int, int], str] | None = None
    looks: Looks = field(default_factory=Looks)

    @property
    def prefix(self) -> str:
        return sheet_prefix(self.sheet)

    def letter(self, column: int) -> str:
        return get_column_letter(min(self.left + column, 16_384))

    def cell_at(self, position: Position) -> Cell:
        """By its place on the sheet."""
        row, column = position[0] - self.top, position[1] - self.left
        return at(self.rows[row], column) if 0 <= row < len(self.rows) and column >= 0 else None

    def where(self, row: int, column: int) -> str:
        if self.place:
            return self.place(row, column)
        return f"{self.prefix}{self.letter(column)}{self.top + row}"


@lru_cache
def sheet_prefix(sheet: str) -> str:
    if re.fullmatch(r"[\w.]+", sheet):
        return f"{sheet}!"
    return "'" + sheet.replace("'", "''") + "'!"


def at(row: Row, column: int | None) -> Cell:
    return row[column] if column is not None and column < len(row) else None


def text_of(cell: Cell) -> str:
    """A cell as its typist sees it, without stray spaces."""
    if isinstance(cell, str):
        if cell.isalnum() and cell.isascii():
            return cell
        if not (cell.isascii() and cell.isprintable()):
            cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
        return " ".join(cell.split())
    if cell is None:
        return ""
    if isinstance(cell, Broken):
        return cell.shown
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "minutes").removesuffix(" 00:00")
    return f"{cell:.15g}"


def shown(cell: Cell) -> str:
    """A cell as a message quotes it."""
    return f"({text_of(cell)})" if cell is UNSAVED_FORMULA else quoted(text_of(cell))


def is_empty(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not text_of(cell))


def is_blank_row(row: Row) -> bool:
    return all(map(is_empty, row))


def filled_count(row: Row) -> int:
    return sum(not is_empty(cell) for cell in row)


def says_nothing(cell: Cell) -> bool:
    """Empty, or a dash or a word that stands for empty."""
    return cell is None or (isinstance(cell, str) and text_of(cell).lower() in _NOTHING)


def is_a_dash(cell: Cell) -> bool:
    return text_of(cell) in ("-", "–", "—")


def is_figure(cell: Cell) -> bool:
    """A number or a date, also as text and with a currency or a unit."""
    if isinstance(cell, str):
        found = _FIGURE.fullmatch(cell[:60]) or _MONTH_FIRST.fullmatch(cell)
        return bool(found) and not _NO_FIGURE.fullmatch(cell[:60])
    return cell is not None and not isinstance(cell, Broken | bool)


def caseless(text: str) -> str:
    """Turkish has a dotted and a dotless i, in each case."""
    return text.lower() if text.isascii() else text.translate(_TURKISH_I).casefold()


def folded(text: str) -> str:
    """Lower case with no accents, for matching words in any language."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", caseless(text).translate(_STROKES))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words_of(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(text)))


def refuse_if_broken(cell: Cell) -> None:
    if cell is UNSAVED_FORMULA:
        raise CellError(
            "cannot be read. Open the workbook in Excel and save it, or type the value."
        )
    if isinstance(cell, Broken) or (isinstance(cell, str) and EXCEL_ERROR.fullmatch(cell.strip())):
        raise CellError("is an Excel error. Mend the formula, or type the value.")
