"""The rows of a table under its header, looked up by the role of each column."""

from dataclasses import dataclass, field

from xl_tpfgp.exchange.cells import Cell, Grid, Row, at, filled_count, is_empty
from xl_tpfgp.exchange.tables.columns.column import Columns
from xl_tpfgp.project.wording import listing, quoted


@dataclass(slots=True)
class Line:
    """`number` is its position in the grid."""

    number: int
    cells: Row
    id: str = ""
    name: str = ""
    events: tuple[str, str] | None = None

    def put(self, column: int, cell: Cell) -> None:
        width = max(len(self.cells), column + 1)
        self.cells = [cell if c == column else at(self.cells, c) for c in range(width)]


def labels_of(lines: list[Line]) -> str:
    """The first few, as a message lists them."""
    return listing([quoted(line.name or line.id) for line in lines], 4)


@dataclass(slots=True)
class Body:
    """`skipped` holds the numbers of the lines that turned out to be no activities, and `totals`
    the rows of sums."""

    grid: Grid
    columns: Columns
    lines: list[Line]
    skipped: set[int] = field(default_factory=set)
    totals: list[Line] = field(default_factory=list)

    def places(self) -> set[str]:
        """Of the headings, and of the cells that name the activities in the first rows."""
        header, keys = self.columns.header, self.columns.read_as("id", "name")
        rows = range(max(header.top, 0), header.row + 1)
        at_the_ends = (*self.lines[:400], *self.lines[400:][-50:])
        lines = [each for each in at_the_ends if self.filled(each) > 1]
        while self.has("normal_time") and lines and self._is_a_mere_figure(lines[-1]):
            lines.pop()
        return {
            self.grid.where(row, c.index) for row in rows for c in self.columns.all if c.role
        } | {self.grid.where(line.number, key.index) for line in lines for key in keys}

    def _is_a_mere_figure(self, line: Line) -> bool:
        """With its label, as a setting right under the table is."""
        return is_empty(self.cell(line, "normal_time")) and filled_count(line.cells) < 4

    def has(self, role: str) -> bool:
        return role in self.columns.index

    def cell(self, line: Line, role: str) -> Cell:
        return at(line.cells, self.columns.index.get(role))

    def cells(self, *roles: str) -> list[Cell]:
        columns = [self.columns.index[role] for role in roles if self.has(role)]
        return [at(line.cells, column) for column in columns for line in self.lines]

    def filled(self, line: Line) -> int:
        """How many of the columns that are read hold something in this line."""
        return sum(not is_empty(self.cell(line, role)) for role in self.columns.telling)

    def where(self, line: Line, role: str = "") -> str:
        return self.grid.where(line.number, self.columns.index.get(role, 0))
