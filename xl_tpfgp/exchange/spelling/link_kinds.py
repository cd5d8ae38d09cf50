"""The words in a list of links: the four types in each language, and those for no link at all."""

import re

from xl_tpfgp.exchange.cells import says_nothing, words_of
from xl_tpfgp.exchange.vocabulary import cell_says, concepts_in
from xl_tpfgp.project.activity import LinkKind

_CODES: dict[LinkKind, str] = {
    "FS": "fs ea nf fd fc fi ti он fts",
    "SS": "ss aa af sts dd cc ii нн",
    "FF": "ff ee ef ftf tt оо",
    "SF": "sf ae stf df cf it но",
}
KINDS = {code: kind for kind, codes in _CODES.items() for code in codes.split()}
KIND = "|".join(KINDS)
_ENDS = {"s": "s", "bd": "s", "f": "f", "kt": "f", "完成": "f"}  # where no vocabulary has them
TYPE_AFTER_AN_ID = re.compile(rf"(?:(?<=\d)|[ :(-]+)(?:{KIND})(?![a-z])", re.IGNORECASE)
_ENDING = re.compile(rf"{TYPE_AFTER_AN_ID.pattern}.*| ?\+.*", re.IGNORECASE)
COMMA = "[,;，、；،؛]"
AND = "and|und|et|en|y|e|ed|i|dan|ve|và|и"


def entries_of(text: str) -> list[str]:
    return re.split(rf" ?{COMMA} ?", text)


def without_ending(entry: str) -> str:
    """The A of "A SS+2", as evidence of what a link names."""
    return _ENDING.sub("", entry)


def names_no_link(text: str) -> bool:
    """A dash, 0, -1, or a word such as "none" or "start" in any language."""
    if not re.search(r"[^\W_0]", text):
        return "?" not in text and "…" not in text and "..." not in text
    worded = not re.search(r"\d", text) and any(cell_says(k, text) for k in ("nothing", "end"))
    return says_nothing(text) or worded or text == "-1"


def link_kind(text: str) -> LinkKind | None:
    """From SS, PR_SS or "Start to Start"."""
    words = [word for word in words_of(text).split() if word not in ("pr", "to", "a")]
    if len(words) == 3 and words[2] in KINDS and link_kind(" ".join(words[:2])):
        return KINDS[words[2]]  # of "Finish to start (FS)"
    if len(words) == 3 and words[0] in KINDS and KINDS[words[0]] == link_kind(" ".join(words[1:])):
        return KINDS[words[0]]
    code = "".join(words)
    by_words = "".join(map(_end_named, words)) if len(words) == 2 else ""
    if len(words) == 1 and len(code) > 4:  # such as Anfangsfolge
        by_words = "".join(concepts_in(code)).lower()
    return KINDS.get(by_words) or KINDS.get(code)


def _end_named(word: str) -> str:
    return _ENDS.get(word) or "".join(each[0] for each in concepts_in(word) & {"start", "finish"})


def kind_and_lag(text: str) -> tuple[str, str]:
    """Of "SS+2" or "STS=2"."""
    both = re.fullmatch(r"([^\W\d]{2,3}) ?(?:= ?|(?=[+-]))([+-]? ?\d.*)", text)
    return (both[1], both[2]) if both else (text, "")
