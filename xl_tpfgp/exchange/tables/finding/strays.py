"""Rows under a table that are not read, and might be more of its work."""

from collections.abc import Iterator, Sequence

from xl_tpfgp.exchange.cells import SHORT_CODE, Grid, Row, is_empty, is_figure, text_of
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.project.problems import Problem, warning

_LOOKED_AT = 200  # rows


def rows_left_below(
    parts: Sequence[Table], sheets: Sequence[Grid], told: Sequence[Problem]
) -> Iterator[Problem]:
    """Unless each is a mere remark, or has been `told` of, as a setting is."""
    places = {each.where for each in told}
    for part in (each for each in parts if each.strays):
        end = len(part.grid.rows)
        own = (each for each in sheets if each.sheet == part.grid.sheet)
        if any(
            _may_be_work(row) and places.isdisjoint(sheet.where(number, c) for c in range(len(row)))
            for sheet in own
            for number, row in enumerate(sheet.rows[end : end + _LOOKED_AT], end)
        ):
            yield warning(
                part.strays, "Skipped as notes under the table: this row and those below it."
            )


def _may_be_work(row: Row) -> bool:
    texts = [text_of(cell) for cell in row if not is_empty(cell)]
    is_a_name = len(texts) == 1 and texts[0].count(" ") < 3 and not texts[0].endswith((":", "."))
    return bool(texts) and bool(
        any(map(is_figure, row)) or is_a_name or SHORT_CODE.fullmatch(texts[0])
    )
