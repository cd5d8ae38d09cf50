"""One small offer to speed up, to write under any headings."""

import xl_tpfgp
from tests.support import normal

TIMES, BASE = (6, 9, 5, 8, 10, 4), (9000, 7000, 8000, 6000, 12000, 3000)
SAVED, EXTRA = (2, 1, 0, 3, 4, 0), (700, 300, 0, 1500, 1800, 0)
LEFT = tuple(time - cut for time, cut in zip(TIMES, SAVED, strict=True))
WHOLE = tuple(cost + extra for cost, extra in zip(BASE, EXTRA, strict=True))
RATES = (350, 300, 0, 500, 450, 0)
LINKS = ("", "A", "A", "B", "D", "C;E")
OFFER = (37, 27, 4300)  # the normal duration, the shortest, and what that costs more


def sheet(titles, *columns, above="", below="", time="Duration (days)"):
    rows = zip("ABCDEF", LINKS, TIMES, *columns, strict=True)
    lines = "".join(f"{','.join(map(str, row))}\n" for row in rows)
    return f"{above}ID,After,{time},{titles}\n{lines}{below}"


def gaps(figures, word=""):
    return [figure if cut else word for figure, cut in zip(figures, SAVED, strict=True)]


def times(figures, factor):
    return [round(figure * factor, 2) for figure in figures]


def offer(project):
    curve = xl_tpfgp.solve(project).curve
    return normal(project).duration, curve[0].duration, curve[0].crash_cost
