"""What a sheet shows and its values do not."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from itertools import islice

from xl_tpfgp.project.limits import MAX_TABLE_CELLS

Position = tuple[int, int]
"""A row and a column, from 1."""
TALLEST_CELL = 1000


@dataclass(frozen=True, slots=True)
class Looks:
    """`hidden` are rows. `merged` gives, for a cell that one above it covers, that one's row.
    `comments` are the notes that are attached to cells."""

    hidden: Set[int] = frozenset()
    struck: Set[Position] = frozenset()
    merged: Mapping[Position, int] = field(default_factory=dict)
    comments: Mapping[Position, str] = field(default_factory=dict)


def under_merged(merges: Iterable[tuple[int, int, int]]) -> dict[Position, int]:
    """Of the top row, the left column and the bottom row of each."""
    covered = (
        ((row, column), top)
        for top, column, bottom in merges
        for row in range(top + 1, min(bottom, top + TALLEST_CELL) + 1)
    )
    return dict(islice(covered, MAX_TABLE_CELLS))
