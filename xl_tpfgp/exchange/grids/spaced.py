"""A table with only spaces between its cells, as it is copied from a PDF or typed in a file."""

import re
from collections import Counter
from functools import lru_cache
from itertools import groupby, pairwise, takewhile

from xl_tpfgp.exchange.cells import says_nothing
from xl_tpfgp.exchange.tables.headings import heading_of, read_heading, roles_in

Rows = list[list[str]]

_AMOUNT = re.compile(r"[$€£₹]?\d[\d.,]*|[-–—]")
_RULE = re.compile(r"[-=_+ ]*")
_LONGEST, _LONGEST_LINE = 5_000_000, 500  # characters


def parted_by_spaces(text: str) -> Rows | None:
    lines = ["" if _RULE.fullmatch(line) else line.rstrip() for line in text.splitlines()]
    firsts = [line.split()[0] for line in lines[:50] if line]
    if (
        len(text) > _LONGEST
        or sum(bool(re.search("[,;|]", w) and w[0] != "(") for w in firsts) > len(firsts) / 2
    ):
        return None
    if listed := _parted_by_dashes(lines):
        return listed
    rows = [re.split(" {2,}", line.strip()) if line else [] for line in lines]
    widths = set(map(len, rows)) - {0}
    if len(widths) == 1 and widths != {1}:
        return rows
    if whole := _links_running_on(lines) or _printed_frame(lines):
        return whole
    apart, count = _table_by_table(lines)
    return apart if count > 1 else _lined_up(lines) or apart or _word_by_word(lines)


def _parted_by_dashes(lines: list[str]) -> Rows | None:
    """A list such as "B Pour — 10 days — after A", with any sentences around it."""
    rows = [re.split(r"(?<=\S) [—–] (?=\S)", line.strip()) if line else [] for line in lines]
    widths = Counter(len(row) for row in rows if row)
    width, count = max(widths.items(), key=lambda each: each[1], default=(0, 0))
    is_a_list = width > 2 and count > max(3, 0.7 * widths.total())
    return rows if is_a_list and not any("  " in cell for row in rows for cell in row) else None


def _links_running_on(lines: list[str]) -> Rows | None:
    """An ID, a time, and then as many IDs as the activity has links."""
    rows = [line.split() for line in lines if line]
    ids, widths = {row[0] for row in rows}, set(map(len, rows))
    if len(rows) < 3 or len(ids) < len(rows) or len(widths) < 2 or min(widths) != 2:
        return None
    if not all(_is_amount(row[1]) and ids.issuperset(row[2:]) for row in rows):
        return None
    return [[*row[:2], ", ".join(row[2:])] if row else [] for row in map(str.split, lines)]


def _printed_frame(lines: list[str]) -> Rows | None:
    """As R and pandas print one: each cell ends under the end of its heading, after a row label."""
    header, *body = [line for line in lines if line] or [""]
    ends = [word.end() for word in re.finditer(r"\S+", header)]
    if len(ends) < 2 or len(body) < 2 or not header.startswith(" "):
        return None
    if not all(len(line) <= ends[-1] and line.split()[0].isdecimal() for line in body):
        return None
    if any(line[end : end + 1].strip() for line in body for end in ends):
        return None
    spans = list(pairwise([max(len(line.split()[0]) for line in body), *ends]))
    return [[line[a:b].strip() for a, b in spans] if line else [] for line in lines]


def _table_by_table(lines: list[str]) -> tuple[Rows, int]:
    """Each under a header of its own and with its own columns, as in the text of an exercise.
    With how many there are; no rows where there is none."""
    rows, count = list[list[str]](), 0
    for is_wide, run in groupby(lines, lambda line: "  " in line.strip()):
        block = list(run)
        cells = [re.split(" {2,}", line.strip()) for line in block]
        if is_wide and len(block) > 2:
            table = cells if len(set(map(len, cells))) == 1 else _lined_up(block)
            if not table or len(roles_in(table[0], {})) < 2:
                return [], 0
            rows, count = rows + table, count + 1
        else:
            rows += [[line] * bool(line) for line in block]
    return rows if count else [], count


def _lined_up(lines: list[str]) -> Rows | None:
    """Columns between gutters that run through every line. Only so can a cell be blank."""
    wide = [line for line in lines if "  " in line.strip()]
    if len(wide) < 3 or (width := max(map(len, wide))) > _LONGEST_LINE:
        return None
    starts = _column_starts(wide, width)
    amounts = [sum(map(_is_amount, line.split())) for line in wide]
    most = max(2, *amounts)
    data = [line for line, count in zip(wide, amounts, strict=True) if 2 * count > most]
    if len(data) > 2 and (top := wide.index(data[0])):
        # Headings may stand closer than their figures do, and a title runs across them.
        closer = _column_starts(data, width)
        if len(closer) > len(starts) and _has_words_at(wide[top - 1], closer[1:]):
            starts = closer
            wide = [*data, *(line for line in wide if _parts_at(line, closer[1:]))]
    spans, parted = list(pairwise([*starts, None])), set(wide)
    rows = [[line[a:b].strip() for a, b in spans] if line in parted else [line] for line in lines]
    return rows if len(starts) > 2 else None


def _column_starts(lines: list[str], width: int) -> list[int]:
    inked = "".join(" x"[any(line[at : at + 1].strip() for line in lines)] for at in range(width))
    return [0, *(gutter.end() for gutter in re.finditer(r"(?<=x) {2,}(?=x)", inked))]


def _parts_at(line: str, starts: list[int]) -> bool:
    return not any(line[start - 1 : start].strip() for start in starts)


def _has_words_at(line: str, starts: list[int]) -> bool:
    return _parts_at(line, starts) and all(line[start : start + 1].strip() for start in starts)


def _word_by_word(lines: list[str]) -> Rows | None:
    split = [re.sub(r"(?<=[$€£₹]) ", "", line).split() for line in lines]
    data = {n: words for n, words in enumerate(split) if any(map(_is_amount, words[1:]))}
    cells = _alike(data) or _named_and_linked(data) if len(data) > 2 else None
    if not cells:
        return split if len(set(map(len, split)) - {0}) == 1 and data else None
    table = [cells.get(number) or [line] * bool(line) for number, line in enumerate(lines)]
    first = min(cells)
    above = max((number for number in range(first) if split[number]), default=None)
    if above is not None and (titles := _of_filled(split[above], len(cells[first]))):
        table[above] = titles
    return table


def _alike(data: dict[int, list[str]]) -> dict[int, list[str]] | None:
    """Every cell is one word, once the gaps in lists of links are closed."""
    cells = {n: " ".join(words).replace(", ", ",").split() for n, words in data.items()}
    width, count = Counter(map(len, cells.values())).most_common(1)[0]
    rows = {number: row for number, row in cells.items() if len(row) == width}
    between = (number for number in data if min(rows) < number < max(rows))
    named = any(len(cell) > 4 and cell.isalpha() for row in rows.values() for cell in row[1:])
    only_prose_left = all(len(row[0]) > 3 for n, row in cells.items() if n not in rows)
    return (
        rows
        if count > 2 and set(between) <= rows.keys() and only_prose_left and not named
        else None
    )


def _named_and_linked(data: dict[int, list[str]]) -> dict[int, list[str]] | None:
    """A letter, any name, the predecessors and then as many figures as every other row has."""
    data = {n: words for n, words in data.items() if re.fullmatch(r"[A-Z]\w?", words[0])}
    ids = {words[0] for words in data.values()}
    if len(data) < 3 or len(ids) < len(data):
        return None
    count = min(map(_figures, data.values()))
    rows = {n: row for n, words in data.items() if count and (row := _cells(words, count, ids))}
    if len(rows) < len(data) or sum(bool(row[2]) for row in rows.values()) < 2:
        return None
    named = any(row[1] for row in rows.values())
    return {number: row if named else [row[0], *row[2:]] for number, row in rows.items()}


def _is_amount(word: str) -> bool:
    return word[-1].isdigit() and bool(_AMOUNT.fullmatch(word))


def _figures(words: list[str]) -> int:
    return sum(1 for _ in takewhile(_AMOUNT.fullmatch, reversed(words[1:])))


def _cells(words: list[str], count: int, ids: set[str]) -> list[str] | None:
    middle, links = words[1:-count], list[str]()
    while middle and (says_nothing(middle[-1]) or set(middle[-1].split(",")) <= {*ids, ""}):
        links.insert(0, middle.pop())
    if middle and _AMOUNT.fullmatch(middle[-1]):  # a row with more figures than the others
        return None
    return [words[0], " ".join(middle), " ".join(links), *words[-count:]]


def _of_filled(words: list[str], count: int) -> list[str] | None:
    """The titles, without any at the end for what a student is to work out: ES, EF, Float."""
    blank = sum(
        1 for _ in takewhile(lambda word: "other" in read_heading(word).concepts, words[::-1])
    )
    return _titles(tuple(words), count) or (
        _titles(tuple(words[:-blank]), count) if blank else None
    )


@lru_cache(maxsize=1024)
def _titles(words: tuple[str, ...], count: int) -> list[str] | None:
    """The first way to part these words into so many headings, each of another role."""
    if not 0 < count <= len(words) <= 6 * count <= 90:
        return None if words or count else []
    for end in range(1, min(len(words), 6) + 1):
        title, rest = " ".join(words[:end]), words[end:]
        heading = heading_of(title)
        goes_on = rest and (rest[0][0] in "([/" or rest[0].lower() in ("per", "of", "in", "to"))
        if (
            heading
            and heading.rank
            and not goes_on
            and not title.lower().endswith(("normal", "crash"))
        ):
            later = _titles(rest, count - 1)
            if later is not None and heading.role not in (read_heading(t).role for t in later):
                return [title, *later]
    return None
