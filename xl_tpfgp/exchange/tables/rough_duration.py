"""How long a plan takes, before it is checked and can be scheduled."""

from collections.abc import Sequence

from xl_tpfgp.project.activity import Activity
from xl_tpfgp.project.graph import Role, Vertex, graph_of, in_order


def rough_duration(work: Sequence[Activity]) -> float:
    """By its links alone: with no calendar, progress or constraint."""
    times = {
        Vertex(each.id, Role.WORK): each.normal_time
        or max((option.duration for option in each.options), default=0.0)
        for each in work
    }
    graph, finishes = graph_of(work), dict[Vertex, float]()
    for vertex in in_order(graph):
        time, start = times.get(vertex, 0.0), 0.0
        for tail, link in graph[vertex]:
            kind, lag = (link.kind, link.lag) if link else ("FS", 0.0)
            ready = finishes[tail] - times.get(tail, 0.0) * (kind[0] == "S") + lag
            start = max(start, ready - time * (kind[1] == "F"))
        finishes[vertex] = start + time
    return max(finishes.values(), default=0.0)
