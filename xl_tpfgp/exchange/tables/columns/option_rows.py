"""The column that names each row's way of working, in a table with several rows an activity."""

from itertools import pairwise

from xl_tpfgp.exchange.cells import is_empty
from xl_tpfgp.exchange.tables.columns.column import Columns


def find_option_column(columns: Columns) -> None:
    """The rows under an activity's first have no other ID, and trade time against cost."""
    key, time = columns.first("id", "name"), columns.first("normal_time")
    cost = columns.first("normal_cost")
    if not (key and time and cost) or columns.first("option", "crash_time", "max_reduction"):
        return
    rows = pairwise(zip(key.sample, time.figures, cost.figures, strict=True))
    trades = {
        number: (a[1] - b[1]) * (a[2] - b[2]) < 0
        for number, (a, b) in enumerate(rows, 1)
        if a[1] and a[2] and b[1] and b[2] and (is_empty(b[0]) or a[0] == b[0])
    }
    if sum(trades.values()) < max(2, 0.8 * len(trades)):
        return
    for column in (each for each in columns.all[: time.index] if each in columns.free):
        cells = column.sample
        if all(not is_empty(cells[n]) and cells[n] != cells[n - 1] for n in trades):
            column.guess("option")
            return
