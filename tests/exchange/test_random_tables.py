"""Whatever the layout, the result is the project that was written, or a question."""

import os
import re

from tests.exchange.random_tables import Work, case
from xl_tpfgp import Project, ReadOptions
from xl_tpfgp.exchange.formats import read_text
from xl_tpfgp.project.estimates import estimates_of
from xl_tpfgp.project.problems import has_errors

ROUNDS = 6 * int(os.environ.get("XL_TPFGP_FUZZ_ROUNDS", "25"))
RARE = (
    1007,
    2269,
    6140,
    6184,
    8908,
    10180,
    12567,
    14088,
    14621,
    15131,
    15957,
)  # seeds whose tables fit a wrong reading by chance, or have hardly a known heading
MEANINGS = {
    "links": "Predecessors",
    "crash": "Crash time",
    "cut": "Greatest reduction",
    "cost": "Normal cost",
    "whole": "Crash cost",
    "extra": "Extra cost",
    "rate": "Crash cost per period",
}


def as_written(draft):
    estimates = estimates_of(Project(tuple(draft.activities)))
    found = []
    for each in draft.activities:
        estimate = estimates[each.id]
        rate = round(estimate.steps[0].cost_per_period, 6) if estimate.steps else 0
        after = tuple(link.predecessor for link in each.predecessors)
        cost = round(estimate.normal_cost, 6)
        found.append(Work(each.id, after, estimate.time, estimate.max_cut, cost, rate))
    return sorted(found)


def answers(draft):
    """What somebody who knows the table says of the columns under strange headings."""
    strange = ((each.key, re.search(r"Qzx(\w+)w", each.reading.heading)) for each in draft.reviews)
    return {key: MEANINGS[match[1]] for key, match in strange if match}


def test_the_same_project_or_a_question_whose_answer_gives_it():
    asked = 0
    for seed in (*range(ROUNDS), *RARE):
        project, text, unit = case(seed)
        draft = read_text(text, "plan.csv", ReadOptions(), {})
        if has_errors(draft.problems):
            assert "--column" in str(draft.problems) and answers(draft), (seed, text)
            draft = read_text(text, "plan.csv", ReadOptions(columns=answers(draft)), {})
            asked += 1
        assert not has_errors(draft.problems), (seed, text)
        assert (as_written(draft), draft.settings["time_unit"]) == (project, unit), (seed, text)
    assert 0 < asked < ROUNDS / 4
