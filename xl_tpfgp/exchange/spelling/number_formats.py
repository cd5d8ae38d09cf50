"""What an Excel number format says of a value: `0 "wks"`, `0%`, `h:mm`, `0,` for thousands."""

import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell
from xl_tpfgp.exchange.spelling.durations import names_minutes, per_period, time_unit_named
from xl_tpfgp.exchange.spelling.links import exact_text
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, own_scale
from xl_tpfgp.project.wording import singular

_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|[#0?][#0?.,]*)|(.)', re.IGNORECASE)
_CLOCK = re.compile(r"(\[\$[^\]]*\])?\[?hh?\]?:mm(:ss)?(;@)?", re.IGNORECASE)
_A_CURRENCY = re.compile(rf"[$€£¥₹]|\b(?![km]\W){CURRENCY}(?![^\W\d])", re.IGNORECASE)
_DIVIDED = {1: "thousand", 2: "million", 3: "billion"}  # by the commas after the digits
_DAY_ZERO = datetime(1899, 12, 30)


class _Wording(NamedTuple):
    before: str
    divisor: float
    after: str


def is_a_clock(code: str) -> bool:
    return bool(_CLOCK.fullmatch(code))


def as_shown(cell: Cell, code: str) -> Cell:
    """As text with all its digits, if the format gives it a unit or a scale."""
    if isinstance(cell, datetime) and cell.year < 1901 and is_a_clock(code):
        cell = (cell - _DAY_ZERO) / timedelta(days=1)
    if not isinstance(cell, float):
        return cell
    if is_a_clock(code):
        return clock_text(cell) if 0 <= cell < 400 else cell
    if (wording := _wording(code)) is None:
        return cell
    figure = exact_text(float(f"{cell / wording.divisor:.14g}"))
    return f"{wording.before} {figure} {wording.after}".strip().replace(" %", "%")


def clock_text(days: float) -> str:
    hours, minutes = divmod(round(days * 24 * 60), 60)
    return f"{hours}:{minutes:02}"


@lru_cache(maxsize=512)
def _wording(code: str) -> _Wording | None:
    before, digits, after = _parts(code)
    after, period = per_period(after) or (after, None)
    rate = f"/{singular(period)}" if period else ""
    after = _A_CURRENCY.sub("", after).strip(" ()")
    commas = len(digits) - len(digits.rstrip(","))
    if after == "%":  # in quotation marks, the sign does not multiply
        return _Wording("", 1.0 if re.search(r'["\\] ?%', code) else 0.01, "%")
    if commas in _DIVIDED:
        return _Wording("", 1000.0**commas, _DIVIDED[commas] + rate)
    if after != "m" and (_is_a_unit(after) or own_scale(f"1 {after}")):
        return _Wording("", 1.0, after + rate)
    if after == "m" and _A_CURRENCY.search(code):  # else as likely metres or months
        return _Wording("", 1.0, f"million{rate}")
    if rate or (len(before) > 1 and time_unit_named(before)):
        return _Wording(before * (not rate), 1.0, rate)
    return None


def _parts(code: str) -> tuple[str, str, str]:
    """Of the section for positive numbers: the words before the digits, those, and those after."""
    before, digits, after = "", "", ""
    for quoted, escaped, number, plain in _TOKEN.findall(code):
        if plain == ";":
            break
        if number:
            digits, after = number, ""
        elif digits:
            after += quoted + escaped + plain
        else:
            before += quoted + escaped + plain
    return (before.strip(), digits, after.strip()) if digits else ("", "", "")


def _is_a_unit(words: str) -> bool:
    """A mere t is more often tonnes than Tage."""
    last = re.sub(r"\(s\)?$", "", words).rpartition(" ")[2]
    return bool(last not in ("", "t") and (time_unit_named(last) or names_minutes(last)))
