"""Tables with bars between their cells, as Markdown has them and as text files draw them."""

import html
import re

_DRAWN_BAR = re.compile("[│┃║]")
_HEADER_RULE = re.compile(r"^\|(?: ?:?-{2,}:? ?\|)+", re.MULTILINE)
_OPEN_ROW = re.compile(r"^(?=[^|\s][^|\n]*\|[^|\n]*\|)", re.MULTILINE)
_COMMENT = re.compile(r"^<!--.*-->[ \r]*$", re.MULTILINE)
_WIKI_LINK = re.compile(r"\[\[[^\]|\n]{1,200}\|([^\]|\n]{1,200})\]\]")
_BAR_IN_A_CELL = "\uf8ff"  # for private use
_RULE = re.compile(r"[%#>/*]* ?[-–:=+ ─━═┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╞╡╪]*")
_MATH = r"(?<!\\)\$(?=[\w\\{-]|\(\d+ ?\+)([^$]{1,80}?)(?<![\s\\])\$(?!\d)"
_SYMBOL_IN_BRACKETS = re.compile(r" ?\((?:\$[A-Za-z\\][^$ ]{0,20}\$|`[A-Z]`)\)")
_SIGNS = {"emptyset": "∅", "varnothing": "∅", "to": "→", "rightarrow": "→", "times": "×"}
_SIGNS |= {"Delta": "Δ", "sigma": "sigma"}
_EMPHASIS = re.compile(r"\*\*|`|</?(?:br|b|i|strong|em|center|u) ?/?>|\\(?=\W)")
_ITALIC = re.compile(r"([*_]{1,2})(\w.*?)\1")
_LINK = re.compile(r"\[([^\]]+)\]\((?:https?:|#|\.)[^)]*\)")


def is_markdown(text: str) -> bool:
    return bool(_HEADER_RULE.search(text[:50_000]))


def with_plain_bars(text: str) -> str:
    """Markdown lets a row leave out its first bar, and has a bar in a cell as \\|."""
    text = _DRAWN_BAR.sub("|", text)
    if not is_markdown(text):
        return text
    text = _WIKI_LINK.sub(r"\1", _COMMENT.sub("", text)).replace("\\|", _BAR_IN_A_CELL)
    return _OPEN_ROW.sub("|", text)


def as_shown(row: list[str]) -> list[str]:
    """What a reader sees of the row: nothing of a ruled line, and no markup."""
    return [] if _RULE.fullmatch("".join(row).strip()) else list(map(_plain, row))


def _plain(cell: str) -> str:
    if "$" in cell or "`" in cell:  # the D of "Time ($D$)" is a symbol, and would pass for days
        cell = re.sub(_MATH, _math, _SYMBOL_IN_BRACKETS.sub("", cell))
    cell = cell.replace(_BAR_IN_A_CELL, "|")
    cell = cell.replace("&nbsp;**", "&nbsp;")  # or a bold row would be indented further
    cell = _EMPHASIS.sub(lambda mark: "" if mark[0] == "\\" else " ", _LINK.sub(r"\1", cell))
    cell = re.sub(r"</?su[bp]>", "", html.unescape(cell) if ";" in cell else cell).strip(" ")
    return italic[2] if (italic := _ITALIC.fullmatch(cell)) else cell


def _math(match: re.Match[str]) -> str:
    text = match[1]
    if text.count("(") != text.count(")"):  # two dollar signs, each in its brackets
        return match[0]
    text = re.sub(r"\\[dt]?frac\{(.*?)\}\{(.*?)\}", r"(\1)/\2", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _SIGNS.get(command[1], ""), text)
    return re.sub(r"_(?=\{?\w{3})", " ", text).translate(str.maketrans("", "", "{}_"))
