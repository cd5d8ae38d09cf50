"""The words of headings, one TOML file a language, and what a phrase is about.

In a file, `[words]` lists the words or phrases for each concept (or for several, parted by
spaces); a closing * matches any ending. `[letters]` are units that count only in brackets or after
a slash. `[cells]` are whole cells, and `[headings]` whole headings by role, where a ? marks a
second choice. Case and accents do not matter.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from xl_tpfgp.exchange.cells import folded

# Where two languages read a phrase equally well, the earlier one has it.
LANGUAGES = (
    "english", "spanish", "french", "german", "portuguese", "italian", "russian", "turkish",
    "indonesian", "vietnamese", "chinese", "japanese", "korean", "polish", "dutch", "arabic",
)  # fmt: skip
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"
_TOKEN = re.compile(
    rf"[{_UNSPACED}δ/]|[\u1100-\u115f][\u1160-\u11ff]+|\d+|[^\W\d_{_UNSPACED}δ\u1100-\u11ff]+"
)
_LONGEST_PHRASE, _SHORTEST_STEM = 7, 3
_OFTEN_MISSPELT = (
    "predecessor", "predecessors", "successor", "duration", "activity", "description", "normal",
    "optimistic", "pessimistic", "immediate", "maximum", "minimum", "expected",
)  # fmt: skip


class Word(NamedTuple):
    """`concepts` is empty for a word that is not known."""

    text: str
    concepts: tuple[str, ...] = ()
    misspelt: bool = False


class Language:
    def __init__(self, name: str) -> None:
        import tomllib  # a workbook with our own headings needs no vocabulary

        data = tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text("utf-8"))
        self.name, self.decimal = name, data["decimal"]
        self._phrases: dict[str, tuple[str, ...]] = {}
        self._stems: dict[str, tuple[str, ...]] = {}
        for concepts, entry in _entries(data["words"]):
            known = self._stems if entry.endswith("*") else self._phrases
            known[key_of(entry)] = tuple(concepts.split())
        self.letters = {key_of(entry): unit for unit, entry in _entries(data.get("letters", {}))}
        self.cells = {(kind, key_of(entry)) for kind, entry in _entries(data["cells"])}
        self.headings = {
            key_of(entry): (role, entry.startswith("?"))
            for role, entry in _entries(data.get("headings", {}))
        }

    def concepts(self, phrase: str) -> tuple[str, ...]:
        if found := self._phrases.get(phrase):
            return found
        shortest = phrase.rfind(" ") + 1 + _SHORTEST_STEM
        stems = (self._stems.get(phrase[:end]) for end in range(len(phrase), shortest - 1, -1))
        return next(filter(None, stems), ())

    def words(self, tokens: Sequence[str]) -> list[Word]:
        """The longest phrases first."""
        words, start = [], 0
        while start < len(tokens):
            for end in range(min(start + _LONGEST_PHRASE, len(tokens)), start, -1):
                if concepts := self._known(phrase := " ".join(tokens[start:end])):
                    break
            parts = self._parts(phrase) if end == start + 1 else []
            words += parts or [Word(phrase, concepts)]
            start = end
        return words

    def _known(self, phrase: str) -> tuple[str, ...]:
        return self.concepts(phrase) or language("english").concepts(phrase)

    def _parts(self, word: str) -> list[Word]:
        """Of a compound, such as Mindestdauer or crashcost."""
        english = language("english")._phrases
        if word in self._phrases or word in english or len(word) > 40:
            return []
        for cut in range(len(word) - 3, 2, -1):
            head, tail = word[:cut], word[cut:]
            first = self._phrases.get(head) or english.get(head)
            if first and first != ("millions",):  # as "mil" begins many a word
                rest = self._phrases.get(tail) or english.get(tail)
                if parts := [Word(tail, rest)] if rest else self._parts(tail):
                    return [Word(head, first), *parts]
        return []


@cache
def language(name: str) -> Language:
    return Language(name)


def tokens_of(text: str) -> list[str]:
    return _TOKEN.findall(folded(text))


def key_of(text: str) -> str:
    return " ".join(token for token in tokens_of(text) if token != "/")


def understood(*phrases: Sequence[str]) -> tuple[Language, list[list[Word]]]:
    """The words of these phrases, in the one language that knows most of them."""
    best: tuple[int, Language, list[list[Word]]] | None = None
    for each in map(language, LANGUAGES):
        read = [each.words(phrase) for phrase in phrases]
        unknown = sum(len(word.text) for words in read for word in words if _is_unknown(word))
        if best is None or unknown < best[0]:
            best = unknown, each, read
        if not unknown:
            break
    assert best is not None
    return best[1], [[_mended(word) for word in words] for words in best[2]]


@lru_cache(maxsize=1024)
def cell_says(kind: str, text: str) -> bool:
    """Whether the whole text is, in any language, one of the `[cells]` of this kind."""
    key = key_of(text) if len(text) < 30 else ""
    return bool(key) and any((kind, key) in language(name).cells for name in LANGUAGES)


def concepts_among(text: str) -> set[str]:
    """Of whichever of its words are known."""
    _, (words,) = understood(tokens_of(text))
    return {concept for word in words for concept in word.concepts}


def has_phrase(kind: str, text: str) -> bool:
    """Whether a word or two of the text are one of the `[cells]` of this kind."""
    tokens = tokens_of(text)
    return any(cell_says(kind, each) for each in (*tokens, *map(" ".join, pairwise(tokens))))


@lru_cache(maxsize=1024)
def concepts_in(text: str) -> frozenset[str]:
    """Of a word or two, such as the unit after a number. Empty unless all are known."""
    found, (words,) = understood(tokens := tokens_of(text[:40]))
    if not any(word.concepts for word in words) and len(tokens) == 1:
        units = (language(name).letters.get(tokens[0]) for name in LANGUAGES)
        return frozenset(
            filter(None, [found.letters.get(tokens[0]) or next(filter(None, units), "")])
        )
    if any(not word.concepts or word.misspelt for word in words):
        return frozenset()
    return frozenset(concept for word in words for concept in word.concepts) - {"filler"}


def _entries(table: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    return ((key, entry.strip()) for key, entries in table.items() for entry in entries.split(","))


def _is_unknown(word: Word) -> bool:
    return not word.concepts and word.text.isalpha()


def _mended(word: Word) -> Word:
    if word.concepts or len(word.text) < 5:
        return word
    alike = [each for each in _OFTEN_MISSPELT if each[0] == word.text[0]]
    close = get_close_matches(word.text, alike, 1, 0.82)
    return Word(word.text, language("english").concepts(close[0]), True) if close else word
