"""A unit or a scale said once beside the table: "All costs in $ thousands", "Time unit: weeks"."""

import re
from collections.abc import Iterator, Sequence

from xl_tpfgp.exchange.cells import Grid, at, is_empty, is_figure, text_of
from xl_tpfgp.exchange.spelling.durations import names_minutes
from xl_tpfgp.exchange.spelling.numbers import SCALES, figure_in
from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.report import HOW_TO_OVERRULE, in_another_unit
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.finding.sentences import Clause, Sentence
from xl_tpfgp.exchange.tables.headings import Heading, read_heading
from xl_tpfgp.exchange.tables.roles import PRICES, TIMES, title_of
from xl_tpfgp.project.problems import Problem, note, warning
from xl_tpfgp.project.settings import TimeUnit
from xl_tpfgp.project.wording import quoted

_NEAR, _WIDEST = 6, 40
_A_SUM = re.compile(r"[2-9]|\d\d[,. ]000|\b(is|of|at|are) \W?1[,. ]?000|^\W?1[,. ]?000$|1['’]000")
_BETWEEN = re.compile(r"[();（）；]|\.(?!\d)|, | and |(?i:notes?):")
_SHORTENED = re.compile(r"\b([^\W\d]{2,4})\.")
_MONEY = {"cost", "currency", "amounts", "unit"}
_NOT_OF_THE_TABLE = {"rate", "indirect", "penalty", "bonus", "budget"}


def apply_captions(columns: Columns, part: Table, sheet: Grid) -> Iterator[Problem]:
    """To the columns that come from this part of the table."""
    own = [each for each in columns.all if each.likely_role and each.title in part.header.titles]
    costs, time = [each for each in own if "cost" in each.likely_role], columns.first(*TIMES)
    time = time if time in own else None
    for place, text, said in _phrases(columns, part, sheet):
        plain = len(said.strange) < 2 and not said.concepts & _NOT_OF_THE_TABLE
        bare = [each for each in costs if each.has_no_scale]
        agree = all(each in bare or each.heading.scale == said.scale for each in costs)
        # "TI" is also a link type, and "Mill" a name.
        of_money = said.concepts & _MONEY or (said.language == "english" and not said.strange)
        if said.scale > 1 and bare and agree and of_money:
            for column in bare if plain else ():
                column.heading = column.heading._replace(scale=said.scale)
            done = f"multiplies all costs by {said.scale:,.0f}" if plain else "is not applied"
            yield warning(place, f"{quoted(text)} {done}. A scale in a heading overrules it.")
        if (price := columns.first(*PRICES)) and _says_otherwise(said, price) and "=" not in text:
            read = f"{price.called} is read as {title_of(price.role)}"
            way_out = f"If that is wrong, say so {HOW_TO_OVERRULE}."
            yield warning(place, f"{quoted(text)} is not applied: {read}. {way_out}")
        cut = next((each for each in own if each.role == "max_reduction"), None)
        if cut and plain and said.unit and "cut" in said.concepts and not cut.heading.unit:
            cut.heading = cut.heading._replace(unit=said.unit)
            yield note(place, f"{cut.called} is read as {said.unit}, as this says.")
            continue
        about_times = said.concepts & {"time", "amounts", "unit"}
        about_all = not said.concepts & {"project", "total", "deadline"}
        if not (plain and about_times and about_all and time):
            continue
        if unit := columns.time_unit:
            if said.unit not in (None, unit) and not time.stated:
                message = f"{quoted(text)} is not applied, as {time.called} is in {unit}."
                yield warning(place, f"{message} If that is wrong, put the unit in the heading.")
        elif said.unit and not time.mostly(lambda cell: cell[-1].isalpha(), 1):
            time.heading = time.heading._replace(unit=said.unit)
            yield note(place, f"Times are read as {said.unit}, as this says.")
        elif "odd_unit" in said.concepts - time.heading.concepts:
            yield in_another_unit(place, quoted(text))


def _says_otherwise(said: Heading, price: Column) -> bool:
    """As "Extra cost is per day" does, of a column that is read as a sum."""
    is_about_it = said.concepts & {"crash", "extra"} and not said.concepts & {"indirect", "penalty"}
    is_extra = said.role == "extra_cost" and "extra" in said.concepts and price.role == "crash_cost"
    is_a_rate = said.role == "crash_cost_per_period" and price.role == "extra_cost"
    is_plain = len(said.strange) < 2 and not price.stated
    return bool(is_about_it and is_plain and (is_extra or is_a_rate))


def units_said(clauses: Sequence[Clause], columns: Columns) -> Iterator[TimeUnit]:
    """Those that sentences name. "In 30 weeks" counts only if the work could take about so long."""
    time = columns.first(*TIMES)
    figures = [each for each in time.figures if each] if time else []
    for clause in clauses if figures else ():
        counted = {each.after for each in clause.amounts}
        if "rate" not in clause.concepts or clause.amounts:  # unlike "Weekly report"
            yield from clause.units - counted
        for amount in clause.amounts:
            length = figure_in(amount.digits) or 0.0
            if amount.after and max(figures) < length <= 1.5 * sum(figures):
                yield amount.after


def odd_units_said(sentences: Sequence[Sentence], columns: Columns) -> Iterator[Problem]:
    """As in "In all, 240 minutes", where the bare times could come to that."""
    time = columns.first(*TIMES)
    if not time or columns.time_unit or "odd_unit" in time.heading.concepts:
        return
    figures = [each for each in time.figures if each] if time.is_bare else []
    for where, text in sentences if figures else ():
        for amount, word in re.findall(r"(\d{1,6}) ?([^\W\d]+)", text):
            if names_minutes(word) and max(figures) < int(amount) <= sum(figures):
                yield in_another_unit(where, quoted(text))
                return


def _phrases(columns: Columns, part: Table, sheet: Grid) -> Iterator[tuple[str, str, Heading]]:
    """Of cells near the table's top or bottom that stand alone, or with one word beside them."""
    top, end = max(part.header.top, 0), len(part.grid.rows)
    left, last = (
        part.grid.left - sheet.left,
        max((c.index for c in columns.all if c.role), default=0),
    )
    own = range(left, left + min(last + 1, len(part.header.titles)))
    titles = range(_NEAR - 2) if top < 4 * _NEAR else ()  # above a block of settings
    near = {*titles, *range(top - _NEAR, top + _NEAR), *range(end - _NEAR, end + _NEAR)}
    for number in sorted(each for each in near if 0 <= each < len(sheet.rows)):
        row = sheet.rows[number][:_WIDEST]
        is_work = top <= number < end and any(map(is_figure, row[own.start : own.stop]))
        for column, cell in enumerate(row):
            if not isinstance(cell, str) or is_figure(cell) or (is_work and column in own):
                continue
            if column and not is_empty(row[column - 1]):
                continue
            beside = at(row, column + 1)
            if is_figure(beside) or not is_empty(at(row, column + 2)):
                continue
            text = f"{text_of(cell).rstrip(':')} {text_of(beside)}".strip()
            for phrase in map(str.strip, _BETWEEN.split(_SHORTENED.sub(_without_its_stop, text))):
                if (
                    len(phrase) > 3
                    and not _A_SUM.search(phrase)
                    and not _is_a_heading(columns, cell)
                ):
                    yield sheet.where(number, column), text, read_heading(phrase)


def _without_its_stop(word: re.Match[str]) -> str:
    """That of "Rs." or "тыс." ends no sentence."""
    is_of_money = read_heading(word[1]).concepts & {"currency", *SCALES}
    return f"{word[1]} " if is_of_money else word[0]


def _is_a_heading(columns: Columns, text: str) -> bool:
    return any(text_of(text) in column.title for column in columns.all if column.role)
