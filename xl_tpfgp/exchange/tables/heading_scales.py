"""The scale that a heading gives its costs: $000, 10^6, k€, or miles de millones."""

import math
import re
from itertools import dropwhile, takewhile

from xl_tpfgp.exchange.spelling.numbers import SCALES, spelt_out_money
from xl_tpfgp.exchange.vocabulary import Word

_ZEROS = re.compile(
    r"(?<![\d.,:])(?:1[,. ]?|['’,])?(0{2,}|0(?=[,. ]000))((?:[,. ]000)*)'?s?(?![\d%])"
)
_POWER = re.compile(r"(?:10 ?(?:\^|\*\*) ?|\b1e\+?0?)(\d)\b")
_SIGN = r"(?:usd|eur|gbp|chf|sek|nok|dkk|pln|kr\b|dh\b|f cfa|fcfa|[$€£])"
_SIGNED_SCALES = {
    "thousands": re.compile(rf"\b[kt] ?{_SIGN}|{_SIGN} ?k\b|(?<=[(\[])(in )?k(?=[)\]])|\b[ie]n k$"),
    "lakhs": re.compile(r"(?:\brs\.?|\binr|₹) ?(?:in )?l\b"),
    "billions": re.compile(r"\brp\.? ?m\b"),  # miliar
    "millions": re.compile(
        rf"\bm(?:m|ill\.?)? ?{_SIGN}|(?:{_SIGN}|\brs\.?) ?m(?:m|ill)?\b|(?<=[(\[])mill\b"
    ),
}
_SIZES = SCALES | {"tens": 10.0}


def without_scale(text: str) -> tuple[str, float]:
    text = spelt_out_money(text)
    if power := _POWER.search(text):
        return _POWER.sub(" ", text), 10.0 ** int(power[1])
    text = re.sub(r"\b(10+) ?k\b", r"\g<1>000", text)
    if zeros := _ZEROS.search(text):
        return _ZEROS.sub(" ", text), 10.0 ** min(12, (zeros[1] + zeros[2]).count("0"))
    for scale, pattern in _SIGNED_SCALES.items():
        if pattern.search(text):
            return pattern.sub(" $ ", text), SCALES[scale]
    return text, 1.0


def whole_scale(in_figures: float, words: list[Word]) -> float:
    """Words that stand together multiply. One that only repeats the figures does not."""
    sizes = [_size(word) for word in words if word.concepts != ("filler",)]
    run = takewhile(bool, dropwhile(lambda size: not size, sizes))
    in_words = math.prod(set(run))
    return in_figures if in_words == in_figures else in_figures * in_words


def _size(word: Word) -> float:
    return next((_SIZES[each] for each in word.concepts if each in _SIZES), 0.0)
