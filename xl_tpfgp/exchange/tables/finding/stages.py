"""Several crash times for each activity, each with its whole cost."""

from dataclasses import replace
from itertools import pairwise

from xl_tpfgp.exchange.cells import Row, at
from xl_tpfgp.exchange.spelling.numbers import figure_in
from xl_tpfgp.exchange.tables.finding.extents import Table
from xl_tpfgp.exchange.tables.headings import option_titles, read_heading
from xl_tpfgp.exchange.tables.roles import OURS
from xl_tpfgp.project.problems import warning


def with_stages_as_options(table: Table) -> Table:
    header = table.header
    times, costs = (header.columns(f"normal_{noun}", f"crash_{noun}") for noun in ("time", "cost"))
    normal = [len(header.columns(role)) for role in ("normal_time", "normal_cost")]
    if normal != [1, 1] or len(times) != len(costs) or len(times) < 3:
        return table
    ways = [_ways(row, times, costs) for row in table.body]
    steps = [(a, b) for each in ways for a, b in pairwise(each)]
    if not all(b[0] <= a[0] and b[1] >= a[1] for a, b in steps) or not any(
        len(set(each)) == len(times) for each in ways
    ):
        return table
    titles = list(header.titles)
    for number, (time, cost) in enumerate(zip(times, costs, strict=True), 1):
        titles[time], titles[cost] = option_titles(number, titles[time], titles[cost])
    message = "Each crash time is read as an option at its cost, with no time between them."
    told = warning(table.grid.where(header.row, times[1]), message)
    return replace(table, header=header._replace(titles=titles), problems=[*table.problems, told])


def with_normal_as_an_option(table: Table) -> Table:
    """Beside columns headed "Option 1", "Option 2"."""
    header = table.header
    normal, offered = (
        header.columns("normal_time", "normal_cost"),
        header.columns("duration_1", "cost_1"),
    )
    if (
        len(normal) != 2
        or len(offered) != 2
        or read_heading(header.titles[offered[0]]).rank == OURS
    ):
        return table
    if not any(
        _ways(row, [normal[0], offered[0]], [normal[1], offered[1]])[1:] for row in table.body
    ):
        return table
    number = 1 + sum(read_heading(title).role.startswith("duration_") for title in header.titles)
    titles, (time, cost) = list(header.titles), normal
    titles[time], titles[cost] = option_titles(number, titles[time], titles[cost])
    return replace(table, header=header._replace(titles=titles)) if number > 2 else table


def _ways(row: Row, times: list[int], costs: list[int]) -> list[tuple[float, float]]:
    pairs = (
        (figure_in(at(row, a)), figure_in(at(row, b))) for a, b in zip(times, costs, strict=True)
    )
    return [(time, cost) for time, cost in pairs if time is not None and cost is not None]
