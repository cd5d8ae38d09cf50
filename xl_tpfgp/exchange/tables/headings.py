"""What a column's heading says: its role, its unit and its scale."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from xl_tpfgp.exchange import vocabulary
from xl_tpfgp.exchange.cells import folded, words_of
from xl_tpfgp.exchange.spelling.numbers import CURRENCY, SCALES
from xl_tpfgp.exchange.tables.heading_rules import LINK_KINDS, QUALIFIERS, Meaning, meaning_of
from xl_tpfgp.exchange.tables.heading_scales import whole_scale, without_scale
from xl_tpfgp.exchange.tables.roles import KEYS, OURS, PRICES, SHORT_TIMES, TITLES
from xl_tpfgp.exchange.vocabulary import Word, key_of, tokens_of
from xl_tpfgp.project.settings import TimeUnit

_OURS = {key_of(title.replace("%", "percent")): role for role, title in TITLES.items()}
_NUMBERED = re.compile(r"(duration|cost|resources|d|c|t) (\d\d?)")
_OF_AN_OPTION = re.compile(r"(?:option|alternative|alt|mode|method) (\d\d?) ([dtc])$")
_MONEY_LETTERS = {"k": "thousands", "m": "millions", "mm": "millions", "cr": "crores"}
_ASIDE = re.compile(r"[(\[{]([^)\]}]*)[)\]}]?")
_LONE_LETTERS = re.compile(
    r"(?:[/(\[,]|\bper|(?<=\w{3})_) ?(?:in )?([^\W\d]{1,2})\.?(?= ?[()\[\],]|$)"
)
_PERT_MEAN = re.compile(r"\(? ?\w+ ?\+ ?4 ?[*x×.]? ?\w+ ?\+ ?\w+ ?\)? ?/ ?6")
_TO_THE_MINUS_ONE = re.compile(r"[·•∙⋅]([^\W\d]+)\^?[-−]1")  # as journals write a rate
# 6x10 is six days of ten hours.
_LONGER_HOURS = re.compile(r"24/7|24[ -]?h\w* work\w*|\b[4-7] ?x ?1[02]s?\b")
_SUMS = {"cost", "currency", "indirect", "penalty", "bonus"}
_SYMBOLS = {"t": "time", "d": "time", "c": "cost", "с": "cost"}
_SYMBOL_WITH_INDEX = re.compile(r"\b([tdc])(min|max|norm|normal|crash)\b")
UNITS = frozenset(unit.value for unit in TimeUnit)


class Heading(NamedTuple):
    """Of two columns in one role the higher `rank` is read; at 0 it needs other evidence.

    `rivals` are other roles that the words allow, and `kind` the type of its links. `strange` and
    `strange_aside` hold the words that are not known, outside brackets and within them. A heading
    with no role may still have `concepts`. `figure` is the 2 of "2-week sprints".
    """

    role: str = ""
    rank: int = 2
    unit: TimeUnit | None = None
    scale: float = 1.0
    language: str = "english"
    misspelt: bool = False
    percent: bool = False
    rivals: tuple[str, ...] = ()
    kind: str = ""
    concepts: frozenset[str] = frozenset()
    strange: tuple[str, ...] = ()
    strange_aside: tuple[str, ...] = ()
    figure: str = ""


def heading_of(title: str) -> Heading | None:
    """Only where every word is known, and they name a role."""
    heading = read_heading(title)
    return heading if heading.role and not heading.strange else None


@lru_cache(maxsize=4096)
def read_heading(title: str) -> Heading:
    if not 0 < len(title) <= 160:
        return Heading(strange=(title,) if title else ())
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID\b)|(?<=\w{4})[ᵃᵇᶜᵈᵉ]$", " ", title)
    text = re.sub(r"\$(\w{1,4})\$", r"\1", text)  # a symbol, as TeX sets one
    text = _without_formula(folded(re.sub("10([³⁶])", r"10^\1", text)))
    text = _TO_THE_MINUS_ONE.sub(r"/\1", text)
    text = _LONGER_HOURS.sub("overtime", re.sub(r"\b5 ?x ?8s?\b", "normal", text))
    text = text.replace("%", " percent ").replace("#", " no ").replace("°", "")
    if ours := _our_own(key_of(text)) if not re.search(r"[$€£/]", text) else None:
        return ours._replace(percent="percent" in text)
    text, scale = without_scale(text)
    main, asides = _ASIDE.sub(" ", text), " ".join(_ASIDE.findall(text))
    named = _named(key_of(main)) or _named(key_of(text))
    if key_of(main) == "to" and (whole := read_heading(asides)).role == "optimistic_time":
        return whole  # PERT's symbol, and no end of an arrow
    language, (words, aside) = vocabulary.understood(_tokens(main), _tokens(asides))
    letters = vocabulary.language("english").letters | language.letters
    lone = {each: letters[each] for each in _LONE_LETTERS.findall(text) if each in letters}
    if {"cost", "currency"} & {concept for word in (*words, *aside) for concept in word.concepts}:
        aside = [
            Word(w.text, (_MONEY_LETTERS[w.text],))
            if w.text in _MONEY_LETTERS and "per" not in asides and "/" not in asides
            else w
            for w in aside
        ]
    words, aside = (
        [Word(w.text, (lone[w.text],)) if w.text in lone else w for w in each]
        for each in (words, aside)
    )
    words, aside = _with_symbols(words, words), _with_symbols(aside, words)
    own, beside = _concepts(words), _concepts(aside, before=words)
    if not own - {"currency", *UNITS} or (own < {"normal", "crash"} and beside == {"cost"}):
        words = [*words, *aside]
        own |= beside
    is_formula = {"normal", "crash"} <= beside and bool(own & {"cut", "crash", "slope", "rate"})
    concepts = own | (beside & QUALIFIERS if not is_formula else beside & {"rate", *UNITS})
    if own & {"time", "cost"} and not own & {"lag", "lead", "link", "before", "next"}:
        concepts -= beside & set(LINK_KINDS)  # the initials of the heading
    if "event" in concepts and len(ends := {w.text for w in (*words, *aside)} & {"i", "j"}) == 1:
        concepts = {"event", "from" if "i" in ends else "to"}
    meaning = named or _numbered(meaning_of(concepts), words)
    said = [concept for word in (*words, *aside) for concept in word.concepts]
    units = [] if "cnt" in text else _units([*words, *aside])
    strange = [] if named else _strange(words)
    return Heading(
        meaning.role,
        min(meaning.rank, 1) if strange else meaning.rank,
        units[-1] if units else None,
        whole_scale(scale, [*words, *aside]),
        language.name,
        any(word.misspelt for word in words) and not named,
        "percent" in said,
        meaning.rivals,
        next((kind for kind in LINK_KINDS if kind in concepts), ""),
        frozenset(concepts | beside & {"calendar", "working", "effort", "odd_unit", *SCALES}),
        tuple(strange),
        tuple(word.text for word in aside if not word.concepts and word.text.isalpha()),
        _count_in([*words, *aside]),
    )


def _units(words: list[Word]) -> list[TimeUnit]:
    """Not those that only say how long another is, as in "days of 10 hours" or "6-day week"."""
    units = [(n, TimeUnit(c)) for n, word in enumerate(words) for c in word.concepts if c in UNITS]
    counted = {n for n, _ in units if n and words[n - 1].text.isdecimal()}
    alone = [unit for n, unit in units if not {n, n - 1} & counted]
    is_of_the_means = any("means" in word.concepts for word in words)  # "with 2 hours' overtime"
    return alone if alone or is_of_the_means else [unit for _, unit in units]


def _count_in(words: list[Word]) -> str:
    """A number before a unit, or after the x of a scale."""
    for one, other in pairwise(words):
        if one.text == "x" and other.text.isdecimal():
            return other.text
        is_a_number = (one.text.isdecimal() and one.text != "1") or "partly" in one.concepts
        if is_a_number and not UNITS.isdisjoint(other.concepts):
            return one.text
    return ""


def _without_formula(text: str) -> str:
    """ "Te = (a + 4m + b) / 6 (days)" says no more than "expected time (days)"."""
    name, equals, formula = text.partition("=")
    if (
        equals
        and name.strip()
        and not formula.strip().isdecimal()
        and name.count("(") == name.count(")")
    ):
        unit = re.search(r"\([^()+*/=-]*[^\W\d]{3}[^()+*=-]*\)$", formula)
        text = f"{name} {unit[0] if unit else ''}"
    else:
        formula = text
    if _PERT_MEAN.search(formula):
        text = f"expected time {_PERT_MEAN.sub('', text)}"
    return _SYMBOL_WITH_INDEX.sub(r"\1 \2", re.sub(r"\bnot (?!before|earlier)(in )?\w+", "", text))


def _with_symbols(words: list[Word], main: list[Word]) -> list[Word]:
    """The t of "t min" is a time, and the C of "Normal C" a cost."""
    known = {concept for word in main for concept in word.concepts}
    if not known or not known <= {"min", "max", "normal", "crash", "difference"}:
        return words
    return [
        Word(w.text, (_SYMBOLS[w.text],))
        if w.text in _SYMBOLS and not (words is not main and w.concepts)
        else w
        for w in words
    ]


def _our_own(key: str) -> Heading | None:
    if key in _OURS:
        plain = frozenset(key.split()) & {"normal", "crash", "extra", "time", "cost", "penalty"}
        return Heading(_OURS[key], OURS, concepts=plain)
    if numbered := _NUMBERED.fullmatch(_OF_AN_OPTION.sub(r"\2 \1", key)):
        kind = {"d": "duration", "t": "duration", "c": "cost"}.get(numbered[1], numbered[1])
        return Heading(f"{kind}_{int(numbered[2])}", OURS if len(numbered[1]) > 1 else 1)
    return None


def _named(key: str) -> Meaning | None:
    """A whole heading that is listed, such as NT or a field of P6."""
    if key in _OURS and _OURS[key] not in _READ_BY_WORDS:
        return Meaning(_OURS[key], OURS - 1)
    if priced := re.fullmatch(r"(overlap cost|late penalty)( per \w+)?", key):
        return Meaning("late_penalty" if "late" in priced[1] else "overlap_cost_per_period")
    english = vocabulary.language("english")
    known = all(word.concepts for word in english.words(key.split()))
    for name in ("english",) if known else vocabulary.LANGUAGES:
        if found := vocabulary.language(name).headings.get(key):
            return Meaning(found[0], 1 if found[1] else 2)
    return None


_READ_BY_WORDS = {"normal_time", "normal_cost", "likely_time", *SHORT_TIMES, *PRICES}


def _numbered(meaning: Meaning, words: list[Word]) -> Meaning:
    """ "Option 2 duration" is that of an option, and "Task 2" is no heading at all."""
    numbers = [word.text for word in words if word.text.isdecimal() and len(word.text) < 3]
    is_of_the_means = any("means" in word.concepts for word in words)
    if is_of_the_means or (_count_in(words) and _strange(words)):  # "Days on 24 hr cover"
        return meaning
    if numbers and meaning.role in ("normal_time", "normal_cost"):
        kind = "duration" if meaning.role == "normal_time" else "cost"
        only_a_unit = all(set(word.concepts) <= UNITS for word in words)  # "3 days", "Week 3"
        is_amount = only_a_unit or (words[0].text.isdecimal() and len(words) < 3)
        return Meaning("" if is_amount else f"{kind}_{int(numbers[0])}")
    return Meaning("") if numbers and meaning.role in KEYS else meaning


def _tokens(text: str) -> list[str]:
    signs = r"[$€£¥₹₽₩₺₫₱₦฿]|\bl\.e\b"
    tokens = tokens_of(re.sub(signs, " dollars ", text.replace("r$", " reais ")))
    return ["dollars" if len(t) > 1 and re.fullmatch(CURRENCY, t) else t for t in tokens]


def _concepts(words: list[Word], before: list[Word] | None = None) -> set[str]:
    """ "Per" and a slash make a rate only between money and time, unlike in "Lead/Lag"."""
    concepts = {concept for word in words for concept in word.concepts}
    money = _SUMS & {c for word in before or () for c in word.concepts}
    for position, word in enumerate(words):
        money |= _SUMS & set(word.concepts)
        later = {concept for each in words[position + 1 :] for concept in each.concepts}
        divides = "per" in word.concepts or (word.text == "/" and money)
        if divides and later & {"time", "period", "unit", "odd_unit", *UNITS}:
            concepts.add("rate")
        elif (
            "per" in word.concepts
            and "cost" in money
            and position + 1 < len(words)
            and later <= {"other", "crew", "wage"}
        ):
            concepts.add("unit")  # per hectare, or per worker
    return concepts - {"filler", "per"}


def _strange(words: list[Word]) -> list[str]:
    """Those too that only name a means of going faster. Chinese has no spaces, so characters
    that stand together count as one word."""
    found: list[str] = []
    for unspaced, run in groupby(words, lambda w: not w.concepts and w.text > "\u3040"):
        texts = [w.text for w in run if w.concepts == ("means",) or _is_unknown(w)]
        found += ["".join(texts)] if unspaced and texts else texts
    return found


def _is_unknown(word: Word) -> bool:
    """As against a symbol, such as the Tn in "Normal time Tn"."""
    text = "" if word.concepts else word.text
    return text.isalpha() and (len(text) > 2 or text > "\u1100") and text != "option"


def heading_as_named(title: str, named: Mapping[str, str]) -> Heading:
    """`named` holds the user's answers, by the words of each title."""
    return read_heading(named.get(words_of(title), title) if named else title)


def roles_in(titles: Sequence[str], named: Mapping[str, str]) -> set[str]:
    headings = (heading_as_named(title, named) for title in titles if title)
    return {each.role for each in headings if each.role and len(each.strange) < 2}


def measures_of(heading: Heading) -> tuple[str, str]:
    """Its unit and its scale, each as it would end a heading made from this one."""
    unit = f" ({heading.unit})" if heading.unit else ""
    return unit, f" ({heading.scale:.0f})" if heading.scale != 1 else ""


def option_titles(number: int, time: str, cost: str) -> tuple[str, str]:
    """In the unit and the scale of the two titles that they are made from."""
    unit, scale = measures_of(read_heading(time))[0], measures_of(read_heading(cost))[1]
    return f"Duration {number}{unit}", f"Cost {number}{scale}"
