"""The rows by which a long table's columns are judged."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from xl_tpfgp.exchange.cells import Row, at, is_empty, text_of
from xl_tpfgp.exchange.spelling.choices import is_total

_TOP_ROWS, _ENOUGH = 200, 10


def sample_of(rows: Sequence[Row], width: int) -> list[Row]:
    """The first rows, and later ones that fill a column which says little at the top: the only
    lags or crash data may be far down."""
    work = (number for number, row in enumerate(rows) if not _is_aside(row))
    top = list(islice(work, _TOP_ROWS))
    if len(top) < _TOP_ROWS:
        return [rows[number] for number in top]
    chosen, later = set(top), range(top[-1] + 1, len(rows))
    first_with: dict[tuple[str, ...], int] = {}
    for column in range(width):
        texts = tuple(text_of(at(rows[number], column)) for number in top)
        usual, count = Counter(texts).most_common(1)[0]
        twin = first_with.setdefault(texts, column)
        if count > _TOP_ROWS - _ENOUGH:
            telling: Iterator[int] = (n for n in later if text_of(at(rows[n], column)) != usual)
        elif twin != column:
            telling = (n for n in later if at(rows[n], column) != at(rows[n], twin))
        else:
            continue
        chosen.update(islice((n for n in telling if not _is_aside(rows[n])), _ENOUGH))
    return [rows[number] for number in sorted(chosen)]


def is_a_total(row: Row) -> bool:
    first = next((cell for cell in row if not is_empty(cell)), None)
    return isinstance(first, str) and is_total(text_of(first))


def _is_aside(row: Row) -> bool:
    return is_a_total(row) or not any(text_of(cell).strip("-=_: ") for cell in row)
