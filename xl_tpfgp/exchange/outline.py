"""From outline levels or WBS codes to each activity's summary."""

import re
from collections.abc import Sequence
from dataclasses import replace

from xl_tpfgp.exchange.cells import Cell, Indented
from xl_tpfgp.project.activity import Activity

_BRANCH = re.compile(r"[\s│]*[├└↳⤷][─\s]*")

Parents = Sequence[int | None]
"""For each row, the position of the row that it is part of."""


def parents_by_level(levels: Sequence[float]) -> Parents:
    parents: list[int | None] = []
    open_rows: list[int] = []
    for position, level in enumerate(levels):
        while open_rows and levels[open_rows[-1]] >= level:
            open_rows.pop()
        parents.append(open_rows[-1] if open_rows else None)
        open_rows.append(position)
    return parents


def parents_by_code(codes: Sequence[str]) -> Parents:
    """1.2 is part of 1, or of 1.0. Codes that repeat are P6's, whose rows are all work."""
    positions = {code: position for position, code in enumerate(codes) if code}
    if len(positions) < sum(map(bool, codes)):
        return [None] * len(codes)
    positions = {code.removesuffix(".0"): at for code, at in positions.items()} | positions
    above = (code.removesuffix(".0").rpartition(".")[0] for code in codes)
    return [positions.get(code) if code else None for code in above]


def indent_of(cell: Cell) -> int:
    """By spaces or a drawn tree. One space is taken for a slip of the hand."""
    if not isinstance(cell, str) or not cell.strip():
        return 0
    spaces = len(cell) - len(cell.lstrip())
    if branch := _BRANCH.match(cell):
        spaces = max(branch.end(), 2)
    return (spaces if spaces > 1 else 0) + (2 * cell.depth if isinstance(cell, Indented) else 0)


def with_parents(activities: Sequence[Activity], parents: Parents) -> list[Activity]:
    return [
        activity if position is None else replace(activity, parent=activities[position].id)
        for activity, position in zip(activities, parents, strict=True)
    ]
