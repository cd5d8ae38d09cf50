"""Numbers, money and shares, with either decimal mark."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime

from openpyxl.utils.datetime import to_excel

from xl_tpfgp.exchange.cells import (
    Cell,
    CellError,
    is_figure,
    refuse_if_broken,
    says_nothing,
    text_of,
)
from xl_tpfgp.exchange.options import DecimalMark, how_to_state
from xl_tpfgp.exchange.vocabulary import concepts_in

NUMBER = r"(?:\d+(?:[.,' ’]\d+)*\.?|[.,]\d+)(?:[eE][+-]?\d+)?"

SCALES = {
    "ones": 1.0,
    "hundreds": 1e2,
    "thousands": 1e3,
    "ten_thousands": 1e4,
    "lakhs": 1e5,
    "millions": 1e6,
    "crores": 1e7,
    "hundred_millions": 1e8,
    "billions": 1e9,
}
_SCALE_LETTERS = {"k": {"thousands"}, "m": {"millions"}}
_CODES = (
    "usd|eur|euros?|gbp|chf|cad|aud|nzd|jpy|cny|rmb|inr|brl|mxn|zar|sek|nok|dkk|pln|czk|huf|aed"
    "|sar|qar|egp|sgd|hkd|twd|krw|myr|idr|thb|php|try|rub|cop|clp|ars|pen|ngn|kr|z[łl]|rs|rp|rm|fr|r|s/"
    "|tl|vnd|đ|pkr|lkr|bdt|kes|kwd|uah|bs|f?cfa|xof|xaf|dzd|tnd|jod|jd|omr|bhd|iqd|ghs|tzs|ugx|etb"
    "|npr|byn|ils|ron|bgn|kzt|uzs|mmk|kč|l\\.e"
)
CURRENCY = rf"(?:[a-z]{{0,2}}[$€£¥₹₽₩₪₺₫₱₦฿¤]|(?:{_CODES})\.?)"
_MONEY = re.compile(
    rf"([+-])? ?{CURRENCY}? ?([+-])? ?({NUMBER}|-)(?:[.,/]-)? ?(k(?![a-z]))? ?{CURRENCY}?(-)?",
    re.IGNORECASE,
)
_MONEY_UNITS = re.compile(r"(?<![^\W\d])(?:u\. ?m|m\. ?n)\b\.?", re.IGNORECASE)
_THOUSAND_ROUBLES = re.compile(r"(?<![^\W\d])т\. ?р(?:уб)?\b\.?", re.IGNORECASE)
_NO_CENTS = re.compile(r"(?<=\d)[.,]--?$")
_WORDED = re.compile(r"(.{0,30}\d) ?([^\W\d]\D{0,20})")
_ONE_FIGURE = re.compile(rf"(\D*?)({NUMBER})\D*")
_PLAIN = re.compile(r"-?\d+(\.\d{1,2})?", re.ASCII)
_SPELT_OUT = re.compile(r"\d{1,15}[.,]00?|\d([.,]\d+)?[eE]\+0\d")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"\d*|[1-9]\d{0,2}([.,' ’])(?:\d{2,3}\1)*\d{3}")
_OTHER: dict[str, DecimalMark] = {".": ",", ",": "."}
_HOW_TO_STATE = f"state the decimal mark {how_to_state('decimal', 'point or --decimal comma')}."
MOST_TIMES_OVER = 10  # a larger multiple of a cost is in per cent
FIRST_DATE_SERIAL = 36_526  # 1 January 2000
FIRST_TYPED_YEAR = 1930  # Excel makes no earlier date out of what is typed


class Numbers:
    """Reads the numbers of one table, in which 1,250 or 1.250 can mean two things.

    `decimal` is the mark that was stated or that other cells prove. Without it, such a number is
    read only if the table's `usual` mark agrees with its kind: money is grouped, time is not.
    """

    def __init__(self, decimal: DecimalMark | None = None, usual: DecimalMark = ".") -> None:
        self.decimal, self.usual = decimal, usual
        self.assumption = ""
        self.mil_is_a_thousand = False  # as in Spanish and Portuguese

    def number(self, cell: Cell, *, money: bool = False) -> float | None:
        if isinstance(cell, str):
            if _PLAIN.fullmatch(cell):
                return _finite(float(cell))
            if not says_nothing(cell):
                refuse_if_broken(cell)
                text = _NO_CENTS.sub("", spelt_out_money(plain_text(cell)))
                return self._from_text(" ".join(text.split()), money)
        if says_nothing(cell):
            return None
        refuse_if_broken(cell)
        if isinstance(cell, datetime):
            if 1900 <= cell.year < FIRST_TYPED_YEAR:  # a number in a cell formatted as a date
                return float(to_excel(cell))
            raise CellError("is a date or a time. Format the cell as General and type the number.")
        if isinstance(cell, bool) or not isinstance(cell, int | float):
            raise CellError("is not a number. Enter one.")
        return _finite(float(cell))

    def share(self, cell: Cell) -> float | None:
        if isinstance(cell, str) and (text := plain_text(cell)).endswith("%"):
            return self._from_text(text[:-1].strip(), money=False) / 100
        return self.number(cell)

    def digits(self, text: str, *, money: bool = False) -> float:
        """The value of a match of NUMBER."""
        mantissa, _, exponent = text.lower().removesuffix(".").partition("e")
        decimal = _proven_mark(mantissa)
        either = None if exponent else _EITHER.fullmatch(mantissa)
        if either:
            decimal = self.decimal or self._likely_mark(mantissa, either[1], money)
        elif exponent:
            decimal = "," if "," in mantissa else "."
        whole, _, fraction = mantissa.partition(decimal or ".")
        if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdecimal()):
            raise CellError("is not one number. Enter it with digits and one decimal mark.")
        value = _finite(float(f"{re.sub(r'[^0-9]', '', whole)}.{fraction}0e{exponent or 0}"))
        if either and not self.decimal and not self.assumption:
            self.assumption = (
                f"Read {text} as {value:g}, and others like it. If not, {_HOW_TO_STATE}"
            )
        return value

    def _from_text(self, text: str, money: bool) -> float:
        bracketed = text.startswith("(") and text.endswith(")")
        match = _MONEY.fullmatch(text[1:-1].strip() if bracketed else text)
        if not match and money and (worded := _WORDED.fullmatch(text)):
            word = worded[2].lower()
            said = {"m": {"millions"}}.get(word) or concepts_in(word)
            if word == "m" and text[:2].lower() == "rp":
                said = {"billions"}
            elif word.split()[0] == "mil" and self.mil_is_a_thousand:
                said = {"thousands"}
            if said and said <= {"currency", *SCALES}:
                scale = next((SCALES[each] for each in said if each in SCALES), 1.0)
                return self._from_text(worded[1], money=scale == 1) * scale
        if not match:
            raise CellError("is not a number. Enter one, or clear the cell.")
        if match[3] == "-":  # the accounting format's zero
            return 0.0
        value = self.digits(match[3], money=money) * (1000 if match[4] else 1)
        return -value if bracketed or "-" in (match[1], match[2], match[5]) else value

    def _likely_mark(self, text: str, mark: str, money: bool) -> DecimalMark:
        if (mark == self.usual) == money:
            grouped, fraction = text.replace(mark, ""), f"{float(text.replace(',', '.')):g}"
            way_out = f"Type it without a thousands mark, or {_HOW_TO_STATE}"
            raise CellError(f"could be {grouped} or {fraction}. {way_out}")
        return self.usual


def spelt_out_money(text: str) -> str:
    """Without the abbreviations whose letters would pass for a scale, or hide one."""
    text = _MONEY_UNITS.sub(" $ ", text)
    return _THOUSAND_ROUBLES.sub(" тыс руб ", text)


def plain_text(cell: Cell) -> str:
    text = text_of(cell).removeprefix("'")
    if text.isascii():
        return text
    # Folding would turn 1½ into 11⁄2 and 2² into 22.
    text = "".join(c if c.isnumeric() and not c.isdecimal() else _narrow(c) for c in text)
    return re.sub("[−–—]", "-", text)


def as_whole_number(text: str) -> str:
    """12 for the 12.0, 1.2E+01 or １２ of some exports. Any other text, such as 007, stays."""
    if not text[:1].isdecimal() or (text.isascii() and text.isdecimal()):
        return text
    plain = plain_text(text)
    if plain.isdecimal():
        return plain
    value = float(plain.replace(",", ".")) if _SPELT_OUT.fullmatch(plain) else math.nan
    return f"{value:.0f}" if value.is_integer() else text


def decimal_mark(cells: Iterable[Cell]) -> DecimalMark | None:
    """The mark that these cells prove, if they agree on one."""
    texts = {cell for cell in cells if isinstance(cell, str) and not cell.isdigit()}
    found = (digits for text in texts for digits in re.findall(NUMBER, plain_text(text)))
    marks = {_proven_mark(digits.removesuffix(".")) for digits in found} - {None}
    return marks.pop() if len(marks) == 1 else None


def mark_by_round_sums(cells: Iterable[Cell]) -> DecimalMark | None:
    """Nobody gives several sums to three decimals and ends them in zeros, as in 4.500."""
    found = (re.search(NUMBER, cell) for cell in cells if isinstance(cell, str))
    sums = [either for each in found if each and (either := _EITHER.fullmatch(each[0]))]
    marks = {each[1] for each in sums}
    round_ = sum(each[0].endswith("0") for each in sums)
    return _OTHER[marks.pop()] if len(marks) == 1 and round_ >= max(2, len(sums) / 2) else None


def own_scale(cell: Cell) -> float | None:
    """As 80k and 7 lakh have, to which the scale of a heading then adds nothing."""
    word = re.search(r"\d ?([^\W\d]+)", cell) if isinstance(cell, str) else None
    said = word and (_SCALE_LETTERS.get(word[1].lower()) or concepts_in(word[1]))
    return next((SCALES[each] for each in said or () if each in SCALES), None)


def figure_in(cell: Cell, decimal: DecimalMark | None = None) -> float | None:
    """The one number in a cell, whatever stands around it. For evidence, and never for a value."""
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, int | float) and is_figure(cell) else None
    match = _ONE_FIGURE.fullmatch(plain_text(cell)) if is_figure(cell) else None
    if match is None:
        return None
    either = _EITHER.fullmatch(match[2])
    try:
        value = Numbers(decimal or (_OTHER[either[1]] if either else None)).digits(match[2])
    except CellError:
        return None
    return -value if "-" in match[1] else value


def _narrow(letter: str) -> str:
    return str(int(letter)) if letter.isdecimal() else unicodedata.normalize("NFKC", letter)


def _proven_mark(digits: str) -> DecimalMark | None:
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return None
    grouping = _OTHER[marks[-1]]
    return grouping if marks.count(marks[-1]) > 1 else _OTHER[grouping]


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise CellError("is not a finite number. Enter one.")
    return value
