"""Dates as cells or as text, with the day or the month first."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from xl_tpfgp.exchange.cells import Cell, CellError, folded, refuse_if_broken, says_nothing, text_of
from xl_tpfgp.exchange.options import DateOrder, how_to_state
from xl_tpfgp.exchange.spelling.numbers import FIRST_TYPED_YEAR

_MONTH_STEMS = (
    "jan ene gen oca янв", "feb fev sub фев", "mar mrz maer mrt мар", "apr avr abr nis апр",
    "may mai mag mei маи мая", "jun juin giu haz июн", "jul juil lug tem июл",
    "aug aou ago agu авг", "sep set eyl сен", "oct okt out ott eki окт", "nov kas ноя",
    "dec dez dic des ara дек",
)  # fmt: skip
_WEEKDAY_STEMS = (
    "mo lu seg", "tu die mar ter", "we mi mer qua", "th don je ju qui",
    "fr ve vi sex", "sa", "su so dim dom",
)  # fmt: skip
_GERMAN_SHORT_DAYS = {"di": 1, "do": 3}
_CLOCK = re.compile(
    r"(?:t|\b)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([ap])\.? ?m\b\.?)?(?:z|[+-]\d\d:?\d\d)?"
)
_NO_PART_OF_IT = re.compile(r"(?<=\d)(st|nd|rd|th|er|г)\b|\b(de|del|of|feira|г|года)\b")
_SERIALS = range(10_959, 73_051)  # 1930 to 2099
_NOT_A_DATE = "is not a date. Enter one such as 2027-03-15."


class Dates:
    def __init__(self, order: DateOrder | None = None) -> None:
        self.order = order

    def date(self, cell: Cell) -> date | None:
        """A plain date where no time of day is given."""
        if says_nothing(cell) or text_of(cell) == "FALSE":  # of an IF with no other branch
            return None
        refuse_if_broken(cell)
        if isinstance(cell, datetime):
            if cell.year < FIRST_TYPED_YEAR:
                raise CellError(_NOT_A_DATE)
            return date_or_moment(cell)
        readings = _readings(text_of(cell))
        if not readings:
            raise CellError(_NOT_A_DATE)
        if len(set(readings.values())) == 1:
            return date_or_moment(readings.popitem()[1])
        if self.order:
            return date_or_moment(readings[self.order])
        way_out = how_to_state("date-order", "dmy or --date-order mdy")
        raise CellError(
            f"could be {readings['dmy']:%d %B} or {readings['mdy']:%d %B}. Write it as "
            f"year-month-day, or state the order {way_out}."
        )


def date_or_moment(moment: datetime) -> date:
    rounded = min(moment, datetime(9999, 1, 1, tzinfo=moment.tzinfo)) + timedelta(seconds=0.5)
    rounded = rounded.replace(microsecond=0, tzinfo=None)
    return rounded.date() if rounded.time() == time.min else rounded


def date_order(cells: Iterable[Cell]) -> DateOrder | None:
    """The order that these cells prove, if they agree on one."""
    texts = {text_of(cell) for cell in cells if isinstance(cell, str)}
    proven = {next(iter(found)) for text in texts if len(found := _readings(text)) == 1}
    if len(proven) == 1:
        return proven.pop()
    return None


def month_named(word: str) -> int | None:
    at = _position(word, _MONTH_STEMS)
    return None if at is None else at + 1


def weekday_named(word: str) -> int | None:
    return _GERMAN_SHORT_DAYS.get(word, _position(word, _WEEKDAY_STEMS))


def _position(word: str, stems: Iterable[str]) -> int | None:
    return next((at for at, each in enumerate(stems) if word.startswith(tuple(each.split()))), None)


def _readings(text: str) -> dict[DateOrder, datetime]:
    """What the text means in each order in which it is a date."""
    text = re.sub(r"( a|\*)$", "", folded(text[:80]).lstrip("'"))  # P6 marks actual and held dates
    if re.fullmatch(r"\d{5}([.,]\d+)?", text, re.ASCII) and int(text[:5]) in _SERIALS:
        moment = datetime(1899, 12, 30) + timedelta(float(text.replace(",", ".")))
        return {"dmy": moment, "mdy": moment}
    clock = timedelta()
    if match := _CLOCK.search(text):
        hour = int(match[1]) % 12 + 12 * (match[4] == "p") if match[4] else int(match[1])
        clock = timedelta(hours=hour, minutes=int(match[2]), seconds=int(match[3] or 0))
        text = text[: match.start()] + text[match.end() :]
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text.strip())
    digits = re.findall(r"[0-9]+", text)
    words = re.findall(r"[a-zа-я]+", _NO_PART_OF_IT.sub("", text))

    readings: dict[DateOrder, datetime] = {}
    for order, (year, month, day) in _arrangements(digits, words, text).items():
        with suppress(ValueError, OverflowError):
            year += 0 if year > 99 else 2000 if year < 70 else 1900
            if FIRST_TYPED_YEAR <= year < 9000:
                readings[order] = datetime(year, month, day) + clock
    if len(digits) == 3 and words:
        weekday = weekday_named(words[0])
        return {o: day for o, day in readings.items() if day.weekday() == weekday} or readings
    return readings


def _arrangements(
    digits: list[str], words: list[str], text: str
) -> dict[DateOrder, tuple[int, int, int]]:
    numbers = [int(each) for each in digits]
    if len(numbers) == 2 and words and (month := month_named(words[-1])):
        day, year = numbers[::-1] if len(digits[0]) == 4 else numbers
        return {"dmy": (year, month, day), "mdy": (year, month, day)}
    if len(numbers) != 3 or len(words) > 1:
        return {}
    first, second, third = numbers
    if len(digits[0]) == 4:
        return {"dmy": (first, second, third), "mdy": (first, second, third)}
    if len(digits[2]) not in (2, 4):
        return {}
    if re.search(r"\d\. ?\d+\. ?\d", text):  # with dots, the day comes first everywhere
        return {"dmy": (third, second, first)}
    return {"dmy": (third, second, first), "mdy": (third, first, second)}
