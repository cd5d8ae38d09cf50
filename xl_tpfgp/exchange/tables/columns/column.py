"""A table's columns while their roles are weighed, and once they are settled."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from xl_tpfgp.exchange.cells import Cell, CellError, Grid, filled_count, says_nothing, text_of
from xl_tpfgp.exchange.spelling.dates import Dates
from xl_tpfgp.exchange.spelling.numbers import decimal_mark, figure_in, own_scale
from xl_tpfgp.exchange.tables.finding.header_rows import Header
from xl_tpfgp.exchange.tables.headings import Heading
from xl_tpfgp.exchange.tables.roles import DATES, OURS, SHORT_TIMES, STATED, title_of
from xl_tpfgp.project.problems import Problem
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_TAKEN = "was taken for"
_BARE = re.compile(r"\d+([.,]\d+)?")
Figures = Sequence[float | None]


@dataclass(eq=False)
class Column:
    """`sample` holds its cells in the rows that `sampling` picks.

    `doubt` warns of how it is read; `question` stops the import, and offers the roles in `choices`.
    An unread column is `explained` where there is a reason to pass it over. With `only_known`,
    links to anything but a row are left out. Its `addends` are other parts of the same cost. One
    that `is_settled` has its role from its figures, which need not be tested again, and one that
    `is_built_up` follows from the columns before it. `totals` are its cells in rows of sums.
    `told` is what the user has said of it, which its `heading` includes.
    """

    index: int
    title: str
    letter: str
    heading: Heading
    sample: list[Cell]
    filled: bool
    totals: Sequence[Cell] = ()
    told: Heading = field(default_factory=Heading)
    role: str = ""
    explained: bool = False
    doubt: str = ""
    question: str = ""
    choices: tuple[str, ...] = ()
    is_settled: bool = False
    is_built_up: bool = False
    may_save_time: bool = False
    zero_is_blank: bool = False
    only_known: bool = False
    addends: list["Column"] = field(default_factory=list)

    @property
    def called(self) -> str:
        return quoted(self.title) if self.title else f"column {self.letter}"

    @property
    def stated(self) -> bool:
        return self.heading.rank == STATED

    @property
    def is_ignored(self) -> bool:
        return self.stated and not self.heading.role

    @property
    def has_no_scale(self) -> bool:
        """Neither its heading nor the user has named one, if only "ones"."""
        return self.heading.scale == 1 and "ones" not in self.told.concepts

    @property
    def likely_role(self) -> str:
        """Or our best guess, while it is asked about."""
        return self.choices[0] if self.question else self.role

    @cached_property
    def texts(self) -> list[str]:
        return [text_of(cell) for cell in self.sample if not says_nothing(cell)]

    @cached_property
    def figures(self) -> Figures:
        """As written, whatever their unit or currency. Costs are in the scale of the heading."""
        mark, scale = decimal_mark(self.sample), self.heading.scale
        figures = [figure_in(cell, mark) for cell in self.sample]
        if "cost" not in self.heading.role:
            return figures
        scales = ((own_scale(cell) or scale) / scale for cell in self.sample)
        return [each and each * times for each, times in zip(figures, scales, strict=True)]

    @property
    def nonzero_rows(self) -> list[int]:
        """In a column of times, the rows of work."""
        return [number for number, each in enumerate(self.figures) if each]

    @property
    def negatives(self) -> int:
        return sum((each or 0) < 0 for each in self.figures)

    @cached_property
    def is_numeric(self) -> bool:
        count = sum(each is not None for each in self.figures)
        return count > 0 and count >= 0.6 * len(self.texts)

    @cached_property
    def is_dated(self) -> bool:
        """Bare numbers are dates that have lost their format only under a heading about dates."""
        about_dates = self.heading.concepts & {"date", "start", "finish"} or (
            self.heading.role in DATES and self.heading.rank >= OURS
        )
        return self.mostly(is_date, 0.5) and bool(about_dates or not self.mostly(_BARE.fullmatch))

    @property
    def is_bare(self) -> bool:
        """No unit follows its figures."""
        return self.mostly(lambda text: text[-1].isdigit(), 1)

    @property
    def holds_percentages(self) -> bool:
        return self.mostly(lambda text: text.endswith("%"))

    @property
    def is_full(self) -> bool:
        """Most rows have a figure other than 0, though titles and milestones have none."""
        return sum(map(bool, self.figures)) > 0.55 * len(self.figures)

    @property
    def is_summed(self) -> bool:
        """In a row of totals, as nobody does with rates."""
        figures = [each for each in self.figures if each]
        totals = [figure_in(cell) or 0.0 for cell in self.totals]
        sums = (*totals, *(2 * each for each in totals if each in figures))
        return len(figures) > 2 and any(
            math.isclose(sum(figures), each, rel_tol=1e-4) for each in sums
        )

    @property
    def counts_the_rows(self) -> bool:
        figures = list(filter(None, self.figures))
        return len(figures) > 3 and figures == list(range(1, len(figures) + 1))

    @property
    def is_a_flag(self) -> bool:
        """Ones and zeros, under a few letters that could mean anything."""
        return len(self.title) < 6 and len(self.texts) > 3 and set(self.texts) == {"0", "1"}

    def mostly(self, test: Callable[[str], object], share: float = 0.8) -> bool:
        texts = self.texts[:60]
        return bool(texts) and sum(bool(test(text)) for text in texts) >= share * len(texts)

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.question or self.may_save_time)

    @property
    def is_a_guess(self) -> bool:
        return self.doubt.startswith(_TAKEN)

    def guess(self, role: str) -> None:
        self.take_for(role, f"{_TAKEN} {title_of(role)}")

    def take_for(self, role: str, doubt: str = "") -> None:
        self.role, self.doubt, self.question, self.choices = role, doubt, "", ()

    def settle(self, role: str, doubt: str) -> None:
        self.heading = self.heading._replace(role=role, rank=2, rivals=(), figure="")
        self.take_for(role, doubt)
        self.is_settled = True

    def reread(self, role: str, why: str) -> None:
        if self.role != role:
            self.take_for(role, f"is read as {title_of(role)}, since {why}")

    def pass_over(self) -> None:
        self.take_for("")
        self.explained = True

    def ask(self, question: str, *choices: str) -> None:
        """The first choice is the likeliest; "" is to ignore the column."""
        if not self.stated and not self.question:
            self.question, self.choices = question, choices


@dataclass
class Columns:
    """`own`: the table is a workbook's range under our headings, where any other column is the
    user's notes. `template`: and it came with all our columns."""

    grid: Grid
    header: Header
    all: list[Column]
    own: bool = False
    template: bool = False
    problems: list[Problem] = field(default_factory=list)
    measures: list[tuple[Column, Column]] = field(default_factory=list)
    """Further shorter times, each with its price, in the roles of the first two."""
    index: dict[str, int] = field(default_factory=dict)
    """The first column of each role, once they are settled."""

    def read_as(self, *roles: str) -> list[Column]:
        return [column for column in self.all if column.role in roles]

    def ranked(self, *roles: str) -> list[Column]:
        return sorted(self.read_as(*roles), key=precedence)

    def first(self, *roles: str) -> Column | None:
        return next((column for role in roles for column in self.read_as(role)), None)

    def asks_for(self, *roles: str) -> bool:
        """Whether one of them is the likeliest answer to a question."""
        return any(column.choices[0] in roles for column in self.all if column.choices)

    @property
    def has_crash_data(self) -> bool:
        """Or a column that is asked about, or doubted, as it may hold some."""
        is_read = self.first(*SHORT_TIMES, "duration_2", "option", "crash_steps")
        is_doubted = any(each.may_save_time for each in self.all)
        return bool(is_read) or is_doubted or self.asks_for(*SHORT_TIMES)

    @property
    def record_progress(self) -> bool:
        return bool(self.first("complete")) or any("actual" in c.heading.concepts for c in self.all)

    @property
    def free(self) -> list[Column]:
        """Those that hold something, and are neither read nor accounted for."""
        return [c for c in self.all if c.filled and not (c.role or c.explained or c.stated)]

    @property
    def leftmost(self) -> Column | None:
        return next((each for each in self.all if each.filled), None)

    @property
    def spare_figures(self) -> list[Column]:
        """The free ones that hold amounts, and are not known to be of no concern."""
        numeric = (each for each in self.free if each.is_numeric and not each.is_dated)
        return [each for each in numeric if "other" not in each.heading.concepts]

    def heading(self, role: str) -> Heading:
        return self.all[self.index[role]].heading if role in self.index else Heading(role)

    def title(self, role: str) -> str:
        return self.all[self.index[role]].title if role in self.index else ""

    def where(self, column: Column) -> str:
        return self.grid.where(max(self.header.row, 0), column.index)

    @property
    def telling(self) -> list[str]:
        """The roles whose cells make a row an activity, as mere tags do not."""
        return [role for role in self.index if role not in ("uid", "group", "calendar", "unit")]

    @property
    def time_unit(self) -> TimeUnit | None:
        """That of a bare number in any column whose own heading names none."""
        others = () if self.own else ("optimistic_time", *SHORT_TIMES, "crash_steps")
        roles = ("normal_time", "likely_time", "duration_1", *others)
        return next(filter(None, (self.heading(role).unit for role in roles)), None)


def is_date(text: str) -> bool:
    if re.fullmatch(r"[\d.,]+", text) and text.count(".") < 2:  # a date that has lost its format
        return bool(re.fullmatch(r"[345]\d{4}([.,]\d+)?|20\d{6}", text))
    try:
        return Dates("dmy").date(text) is not None
    except CellError:
        return False


def precedence(column: Column) -> tuple[bool, bool, int, bool]:
    """Among those with one role, the lowest first."""
    sparse = 2 * filled_count(column.sample) < len(column.sample)
    return not column.stated, not column.is_numeric, -min(column.heading.rank, 3), sparse
