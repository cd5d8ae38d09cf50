"""What is written around a table in sentences, as an exercise gives its overhead and its unit."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import Grid, Row, folded, is_figure, text_of
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, SCALES
from xl_tpfgp.exchange.tables.headings import UNITS
from xl_tpfgp.project.settings import TimeUnit

_NEAR, _FAR, _LONGEST = 15, 200, 3_000
_ARROW = re.compile("→|->|⇒")
_PATH = re.compile(r"[A-Z]\d?( ?(-|–|→|->) ?[A-Z]\d?){2,}")
_BETWEEN = re.compile(r"(?<!\b\w)(?<!\b\w\w)\.(?: (?![a-zа-я\d])|$)|(?<=\d)\. |[!?;。；！？]")
_BETWEEN_CLAUSES = re.compile(r", |，| (?:and|but|und|et|y|e|и|dan|ve|và) |[()（）](?=\w{4,} \w)")
_NUMBER = re.compile(r"(?<![\d.,])(?<![A-Za-z]-)\d+(?:[.,' ]\d{2,3}(?!\d))*(?:[.,]\d+)?")
_LETTERS = {"d": "day", "w": "week", "h": "hour"}
_SCALE_LETTERS = {"k": 1e3, "m": 1e6}
_SEVERAL_WORDS = re.compile(r"( \S+){4}|\d ?/ ?[^\W\d]")
_ITS_NUMBER = re.compile(r"^\W*(?:q\.? ?)?\d{1,2}(?:[.):] |、)")  # of the question
_A_KIND_OF_WEEK = re.compile(r"\b[567][- ]day week")
_ONE_PERIOD = re.compile(r"\b(?:1|one) (?=([^\W\d]+))")


class Sentence(NamedTuple):
    where: str
    text: str


class Amount(NamedTuple):
    """A figure in a clause. `after` is the time unit that follows it directly, if one does.
    It `is_a_rate` before "per day", and `is_a_limit` in "beyond 25 days" or "after day 25"."""

    digits: str
    scale: float
    after: TimeUnit | None
    is_a_rate: bool
    is_a_limit: bool


class Clause(NamedTuple):
    """`units` holds the time units that it names, but not as in "week 3". One that `goes_on` is not
    the first of its sentence."""

    where: str
    text: str
    concepts: frozenset[str]
    amounts: list[Amount]
    units: frozenset[TimeUnit]
    goes_on: bool = False


def sentences_around(
    grid: Grid, table_rows: Container[int], top: int, end: int, last: int
) -> list[Sentence]:
    """Above the row `top`, and from `end` on to below the `last` table that is read. A list of
    links with arrows may run far, and paths may stand beside the rows. A
    line that begins in lower case goes on."""
    near = [*range(max(top - _NEAR, 0), top), *range(max(end - _NEAR, top), last + _NEAR)]
    far = enumerate(grid.rows[last + _NEAR : last + _FAR], last + _NEAR)
    near += [number for number, row in far if any(_ARROW.search(str(cell)) for cell in row[:3])]
    texts: list[Sentence] = []
    for number in (n for n in near if n < len(grid.rows) and n not in table_rows):
        for column, text in _prose_in(grid.rows[number], grid.separator):
            is_an_item = text[1:2] == ")"  # "b) Crash the project"
            if texts and text[0].islower() and not (is_an_item or texts[-1].text.endswith(".")):
                texts[-1] = texts[-1]._replace(text=f"{texts[-1].text} {text}")
            else:
                texts.append(Sentence(grid.where(number, column), text))
    for number in (
        n for n in range(top, min(end + 1, top + _NEAR, len(grid.rows))) if n in table_rows
    ):
        cells = enumerate(map(text_of, grid.rows[number][:40]))
        texts += [
            Sentence(grid.where(number, c), text) for c, text in cells if _PATH.fullmatch(text)
        ]
    parts = ((where, part) for where, text in texts for part in _BETWEEN.split(text[:_LONGEST]))
    return [Sentence(where, part.strip()) for where, part in parts if part.strip()]


def _prose_in(row: Row, separator: str) -> list[tuple[int, str]]:
    """With the column that each text begins in. A CSV's reader has parted it at its commas."""
    cells = [(column, text) for column, cell in enumerate(row[:40]) if (text := text_of(cell))]
    words = [(column, text) for column, text in cells if _is_worded(text)]
    if separator in (",", ";") and cells and cells[0][1].count(" ") > 2:
        return [(cells[0][0], text_of(separator.join(map(str, row))).strip(" ,;"))]
    return words if len(cells) == 1 else [each for each in words if _SEVERAL_WORDS.search(each[1])]


def _is_worded(text: str) -> bool:
    return (len(text) > 5 and not is_figure(text)) or bool(_ARROW.search(text))


def clauses_of(sentences: Sequence[Sentence]) -> Iterator[Clause]:
    """A clause with no figure may go on in the next: "for each week late, the penalty is 800"."""
    for where, text in sentences:
        carried, goes_on = "", False
        for part in _BETWEEN_CLAUSES.split(text):
            clause = _clause(where, f"{carried} {part}".strip())._replace(goes_on=goes_on)
            carried = "" if clause.amounts else clause.text[-200:]
            if not carried:
                goes_on = True
                yield clause
        if carried:
            yield clause


def _clause(where: str, text: str) -> Clause:
    plain = _ONE_PERIOD.sub(_as_per, _ITS_NUMBER.sub("", folded(re.sub(r"\bHR\b", "", text))))
    plain = _A_KIND_OF_WEEK.sub("week", plain)
    plain = re.sub(r"/ ?([dwh])\b", lambda letter: f"/{_LETTERS[letter[1]]}", plain)
    plain, has_money = re.subn(rf"(?<![a-z]){CURRENCY}(?= ?\d)|[$€£¥₹₽]", " ", plain)
    letters = _SCALE_LETTERS if has_money else {"k": 1e3}
    figures, pieces = _NUMBER.findall(plain), _NUMBER.split(plain)
    tokens = [vocabulary.tokens_of(piece) for piece in pieces]
    _, phrases = vocabulary.understood(*tokens)
    amounts, units, concepts = [], set(), set[str]()
    for position, words in enumerate(phrases):
        said = [concept for word in words for concept in word.concepts]
        concepts |= {*said, *("per" for word in words if word.text == "/")}
        is_numbered = position < len(figures) and len(words) > bool(position)
        counted = words[:-1] if is_numbered and not {"per", "rate"} & set(said) else words
        units |= {TimeUnit(c) for word in counted for c in word.concepts if c in UNITS}
        if position:
            first = words[0].concepts if words else ()
            scale = next((SCALES[c] for c in first if c in SCALES), 1.0)
            scale = letters.get(words[0].text, scale) if words else scale
            named = next((w.concepts for w in words if w.concepts != ("working",)), ())
            unit = next((TimeUnit(c) for c in named if c in UNITS and "rate" not in named), None)
            is_a_rate = any(w.text == "/" or {"per", "rate"} & {*w.concepts} for w in words[:3])
            is_a_limit = _leads_to_a_limit(phrases[position - 1], has_a_unit=unit is not None)
            digits = _ungrouped(figures[position - 1])
            amounts.append(Amount(digits, scale, unit, is_a_rate, is_a_limit))
    return Clause(where, text, frozenset(concepts), amounts, frozenset(units))


def _leads_to_a_limit(before: list[vocabulary.Word], *, has_a_unit: bool) -> bool:
    if not has_a_unit and (not before or UNITS.isdisjoint(before[-1].concepts)):
        return False
    texts = [word.text for word in (before if has_a_unit else before[:-1])]
    return any(vocabulary.cell_says("beyond", " ".join(texts[-n:])) for n in (1, 2, 3, 4))


def _as_per(one: re.Match[str]) -> str:
    """As in "for 1 day", and not in "1 million"."""
    return "per " if vocabulary.concepts_in(one[1]).isdisjoint(SCALES) else one[0]


def _ungrouped(digits: str) -> str:
    """Nobody writes 60,000 for sixty, whatever the table's decimal mark."""
    is_round = re.fullmatch(r"[1-9]\d{0,2}[.,]\d\d0", digits)
    return re.sub("[.,]", "", digits) if is_round else digits
