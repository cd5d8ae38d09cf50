"""Durations and lags with units, as MS Project, P6 and Smartsheet write them."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, CellError, folded, refuse_if_broken, says_nothing
from xl_tpfgp.exchange.spelling.link_kinds import AND
from xl_tpfgp.exchange.spelling.numbers import NUMBER, Numbers, plain_text
from xl_tpfgp.exchange.vocabulary import concepts_in
from xl_tpfgp.project.settings import TimeUnit

_MINUTES, _YEARS = "minutes", "years"
_UNIT_WORDS = {
    _MINUTES: "m min mins minute minutes minuten minuto minutos minuti dk dakika menit phut мин "
    "минут минуты 分钟 分鐘",
    TimeUnit.HOURS: "h hr hrs hour hours std stunde stunden heure heures hora horas",
    TimeUnit.DAYS: "d dy dys day days wd workday workdays t tag tage tagen at j jr jrs jour jours "
    "dia dias",
    TimeUnit.WEEKS: "w wk wks week weeks wo woche wochen sm sem sems semaine semaines semana "
    "semanas",
    TimeUnit.MONTHS: "mo mos mon mons mth mths month months monat monate monaten mois mes meses",
    _YEARS: "y yr yrs year years jahr jahre an ans ano anos",
}
_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}
# Weeks and months in French and Spanish; seconds and milliseconds in Smartsheet.
_TWO_FACED = {"s": (TimeUnit.WEEKS, 1 / 3600), "ms": (TimeUnit.MONTHS, 1 / 3_600_000)}
ROMANCE_UNIT = re.compile(r"\d ?(j|jr|jours?|d[ií]as?|sem\w*|mois|mes(es)?)\b", re.IGNORECASE)
_ELAPSED_BEFORE = ("e", "f", "elapsed", "calendar", "fort", "kalender", "c")
_ELAPSED_AFTER = re.compile(r"(e|t|d|ecoulee?s?|trans\w*|decorrid\w+|corrid\w+|naturales)$")
_CLOCK_HOURS = {"hours": 1, "days": 24, "weeks": 168, "months": 720}
_PART = re.compile(rf" ?({NUMBER}) ?([^\W\d_]+(?:\.? [^\W\d_]+)?)\.?")
_PER_UNIT = re.compile(
    r"(.{0,40}?) ?(?:/|\b(?:per|a|pro|je|par|por) ) ?(?:work(?:ing)? )?([^\W\d]+)\.?", re.I
)
_NUMBERED_PERIOD = re.compile(r"([^\W\d]{1,12})\.? ?(\d{1,4})")
_AND_MORE = re.compile(rf"(?<=[^\W\d])\.?(?: \+| (?:{AND})) (?=\d)")
_ROUGHLY = re.compile(r"^(?:about|approx\w*\.?|around|ca\.|约|約|около) ?|(?<=\d)\+(?= ?[^\W\d])")
_NUMERALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_COUNTS = {"half": "1/2", "a": "1"} | {word: str(n) for n, word in enumerate(_NUMERALS, 1)}
_COUNTED_IN_WORDS = re.compile(rf"({'|'.join(_COUNTS)})(?: an?)?[ -](?=[a-z]{{3}})")
_CLOCK = re.compile(r"^(\d{1,4}):([0-5]\d)(?::00)?$")
_FRACTION = re.compile(r"(?:(\d{1,6}) )?([1-7])/([2348])\b|(\d{0,6}) ?([¼½¾])")


class Span(NamedTuple):
    """In the project's unit or, if `elapsed`, in days of 24 hours."""

    amount: float
    elapsed: bool = False


class Durations:
    """`hours` gives the working hours in each unit. `romance`: French, Spanish or Portuguese.
    A mere m is minutes, as in MS Project, unless the project counts in months."""

    def __init__(
        self, numbers: Numbers, hours: Mapping[TimeUnit, float], unit: TimeUnit, romance: bool
    ) -> None:
        self.numbers, self.unit = numbers, unit
        self._hours, self._romance = {str(name): size for name, size in hours.items()}, romance

    def per(self, unit: TimeUnit | None) -> float:
        """How many of the project's units one of these is."""
        return self._hours[unit] / self._hours[self.unit] if unit else 1.0

    def span(self, cell: Cell, bare_unit: TimeUnit | None = None) -> Span | None:
        if isinstance(cell, str) and cell.isdecimal() and len(cell) < 10:
            return Span(float(cell) * self.per(bare_unit))
        if isinstance(cell, str) and not cell.isdigit() and not says_nothing(cell):
            refuse_if_broken(cell)
            text = _FRACTION.sub(_decimal, _in_digits(folded_units(cell))).rstrip("?* ")
            text = re.sub(r"^e([\d.,]+) ?", r"\1 e", text.removeprefix("~"))  # as Smartsheet writes
            text = _AND_MORE.sub(" ", _CLOCK.sub(r"\1h \2min", text))
            sign, text = (-1, text[1:]) if text.startswith("-") else (1, text.removeprefix("+"))
            if re.fullmatch(NUMBER, text := text.strip()):
                return Span(sign * self.numbers.digits(text) * self.per(bare_unit))
            amount, elapsed = self._with_units(text)
            return Span(sign * amount, elapsed)
        value = self.numbers.number(cell)
        return None if value is None else Span(value * self.per(bare_unit))

    def working(self, cell: Cell, bare_unit: TimeUnit | None = None) -> float | None:
        span = self.span(cell, bare_unit)
        if span and span.elapsed:
            raise CellError("is in elapsed days, which cannot be used here. Enter working time.")
        return span.amount if span else None

    def rate(self, cell: Cell, bare_unit: TimeUnit | None = None) -> float | None:
        """Money for each of the project's units, from 500 or "$2,500/week"."""
        if isinstance(cell, str) and (found := per_period(cell)) and found[0]:
            cell, bare_unit = found
        amount = self.numbers.number(cell, money=True)
        return None if amount is None else amount / self.per(bare_unit)

    def _with_units(self, text: str) -> Span:
        hours, kinds, position = 0.0, set[bool](), 0
        while match := _PART.match(text, position):
            size, elapsed = self._unit_hours(match[2], follows=position > 0)
            hours += self.numbers.digits(match[1]) * size
            kinds.add(elapsed)
            position = match.end()
        if not kinds or position < len(text):
            raise CellError("is not a duration. Enter a number, or one with a unit such as 2 wks.")
        return Span(hours / 24, True) if True in kinds else Span(hours / self._hours[self.unit])

    def _unit_hours(self, words: str, follows: bool) -> tuple[float, bool]:
        word = re.sub(r"[. ]|working|work |business|arbeits|ouvres?|uteis|habiles", "", words)
        if word in _TWO_FACED and (follows or not self._romance):
            if follows:
                return _TWO_FACED[word][1], False
            raise CellError(f'has the unit "{word}", which products differ on. Spell the unit out.')
        if word == "m" and self.unit == TimeUnit.MONTHS and not follows:
            word = "months"
        unit, elapsed = _unit_named(word)
        sizes: Mapping[str, float] = _CLOCK_HOURS if elapsed else self._hours
        if unit == _MINUTES:
            return 1 / 60, elapsed
        return (12 * sizes[TimeUnit.MONTHS] if unit == _YEARS else sizes[unit]), elapsed


def folded_units(cell: Cell) -> str:
    return "".join(c if c.isnumeric() else folded(c) for c in plain_text(cell))


def time_unit_named(word: str) -> TimeUnit | None:
    if unit := _UNITS.get(folded(word).rstrip(".")):
        return unit if isinstance(unit, TimeUnit) else None
    said = concepts_in(word) - {"working"} if word and word not in _TWO_FACED else set()
    return next((unit for unit in TimeUnit if said == {unit.value}), None)


def per_period(text: str) -> tuple[str, TimeUnit] | None:
    """What stands before "/week" or "per day", and that unit."""
    found = _PER_UNIT.fullmatch(text.strip())
    unit = found and time_unit_named(found[2])
    return (found[1], unit) if found and unit else None


def unit_or_its_kind(words: str) -> TimeUnit | None:
    """Also of "calendar days"."""
    kind, _, unit = words.partition(" ")
    return time_unit_named(unit if folded(kind) in ("calendar", "elapsed") else words)


def names_minutes(word: str) -> bool:
    """A mere m may be months."""
    return len(word) > 1 and _UNITS.get(folded(word).rstrip(".")) == _MINUTES


def numbered_period(text: str) -> tuple[str, TimeUnit] | None:
    """The number and the unit of "week 3" or "W3"."""
    found = _NUMBERED_PERIOD.fullmatch(text)
    unit = found and time_unit_named(found[1])
    return (found[2], unit) if found and unit else None


def _unit_named(word: str) -> tuple[str, bool]:
    known = _UNITS | {short: unit for short, (unit, _) in _TWO_FACED.items()}
    if word in known:
        return known[word], False
    stems = [word.removeprefix(prefix) for prefix in _ELAPSED_BEFORE]
    stems += [word[:end] for end in range(1, min(len(word), 9)) if _ELAPSED_AFTER.match(word, end)]
    for stem in stems:
        if stem in known:
            return known[stem], True
    if unit := time_unit_named(word):
        return unit, False
    raise CellError("has an unknown unit. Use minutes, hours, days, weeks or months.")


def _in_digits(text: str) -> str:
    """Of "half a day", "two weeks" and "about 3 days"."""
    text = _ROUGHLY.sub("", text)
    count = _COUNTED_IN_WORDS.match(text)
    return f"{_COUNTS[count[1]]} {text[count.end() :]}" if count else text


def _decimal(match: re.Match[str]) -> str:
    if match[5]:
        return f"{int(match[4] or 0) + '¼½¾'.index(match[5]) / 4 + 0.25:.4f}"
    if int(match[2]) >= int(match[3]):
        return match[0]
    return f"{int(match[1] or 0) + int(match[2]) / int(match[3]):.9f}"
