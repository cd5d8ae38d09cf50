"""A link as a phrase: "starts 2 days after Dig starts", "once Dig is done", "после п. 3"."""

import re

from xl_tpfgp.exchange.vocabulary import concepts_in

_PHRASE = re.compile(
    r"(?:(?:can |may )?(?:starts?|begins?|(?P<finishes>finish(?:es)?|ends?)(?= \d)) )?"
    r"(?:(?P<lag>\d+(?:\.\d+)? ?(?:working )?(?:d|days?|w|wks?|weeks?|h|hrs?|hours?|months?)) )?"
    r"(?P<lead>(?:only )?(?:after|following|when|once|(?-i:po)) )?(?:the )?"
    r"(?:(?P<start_of>start of )|(?:end|finish|completion) of )?"
    r"(?P<rows>.+?)"
    r"(?:(?P<starts> (?:has |have )?(?:starts?|started|begins?|begun))"
    r"| (?:is |are |has |have |must be )?(?:completed?|done|finished|finishes|ends|ended)"
    r"|の後|完成后)?",
    re.IGNORECASE,
)
_ITS_ABBREVIATION = re.compile(r"^(?:п|poz|pos|nr|no|n|item|ref)\.? (?=\d)", re.IGNORECASE)
_A_WORD = re.compile(r"(?!prior|prec|prev)[^\W\d]{2,}( [^\W\d]+)?", re.IGNORECASE)  # not "prior to"
_LONGEST_LEAD, _LONGEST = 2, 300  # words, and characters


def without_wording(entry: str) -> tuple[str, str]:
    """What it names, and the type and lag that its words give, as in " SS+2 days"."""
    found = _PHRASE.fullmatch(entry) if len(entry) < _LONGEST else None
    if found is None or ((found["lag"] or found["starts"]) and not found["lead"]):
        return entry, ""
    kind = "FS"[bool(found["start_of"] or found["starts"])] + "SF"[bool(found["finishes"])]
    lag = f"+{found['lag']}" if found["lag"] else ""
    ending = f" {kind}{lag}" if lag or kind != "FS" else ""
    return _ITS_ABBREVIATION.sub("", _after_its_lead(found["rows"])), ending


def _after_its_lead(text: str) -> str:
    """In any language."""
    words = text.split(" ", _LONGEST_LEAD)
    for count in reversed(range(1, len(words))):
        lead = " ".join(words[:count])
        if _A_WORD.fullmatch(lead) and concepts_in(lead) == {"before"}:
            return " ".join(words[count:])
    return text


def says_when_it_all_begins(text: str) -> bool:
    """Words such as "on arrival" or "day one", where the first activity's predecessor belongs."""
    return bool(re.search(r"[^\W\d]{3}", text)) and not (re.search(r"\d", text) or _is_a_code(text))


def _is_a_code(text: str) -> bool:
    return text.isupper() and len(text) < 6
