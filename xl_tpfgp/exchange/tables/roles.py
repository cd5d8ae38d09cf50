"""The roles that a column can have, with our own heading for each."""

TITLES = {
    "id": "ID",
    "name": "Name",
    "predecessors": "Predecessors",
    "normal_time": "Normal time",
    "crash_time": "Crash time",
    "normal_cost": "Normal cost",
    "crash_cost": "Crash cost",
    "crash_cost_per_period": "Crash cost per period",
    "from_event": "From",
    "to_event": "To",
    "parent": "Part of",
    "active": "Active",
    "constraint": "Constraint",
    "constraint_date": "Constraint date",
    "second_constraint": "Second constraint",
    "second_constraint_date": "Second constraint date",
    "complete": "% complete",
    "remaining_time": "Remaining time",
    "actual_start": "Actual start",
    "actual_finish": "Actual finish",
    "optimistic_time": "Optimistic time",
    "pessimistic_time": "Pessimistic time",
    "low_crash_cost": "Low crash cost",
    "high_crash_cost": "High crash cost",
    "calendar": "Calendar",
    "resume": "Resume",
    "delay": "Levelling delay",
    "pause": "Pause",
    "milestone": "Milestone",
    "as_late_as_possible": "As late as possible",
    "uid": "UID",
    "wbs": "WBS",
    "group": "Group",
    "crash_steps": "Crash steps",
    "overlap": "Overlap",
    "overlap_cost_per_period": "Overlap cost per period",
    "due": "Due",
    "late_penalty": "Late penalty",
    "resources": "Resources",
    # The rest are read, and land in the columns above.
    "max_reduction": "Greatest reduction",
    "extra_cost": "Extra cost",
    "running_cost": "Cost of each period",
    "crash_running_cost": "Cost of each period when crashed",
    "likely_time": "Most likely time",
    "unit": "Time unit",
    "successors": "Successors",
    "known_predecessors": "Predecessors in this table",
    "link_type": "Link type",
    "lag": "Lag",
    "lead": "Lead",
    "wait_after": "Wait after",
    "not_before": "Start no earlier than",
    "can_shorten": "Crashable or not",
    "arrow": "Arrow",
    "option": "Option",
    "summary": "Summary",
    "level": "Outline level",
    "start": "Start",
    "finish": "Finish",
    "mode": "Task mode",
    "kind": "Activity type",
}
"""Each role that a column can have, and our own heading for it. Options add duration_1, cost_1…"""
LABEL = "label"
"""A heading such as "Activity", which holds IDs in one table and names in the next."""
KEYS = ("id", LABEL, "name")
TIMES = ("normal_time", "likely_time", "duration_1", "remaining_time")
LINKS = ("predecessors", "successors", "from_event", "arrow")
SHORT_TIMES = ("crash_time", "max_reduction")
PRICES = ("crash_cost", "extra_cost", "crash_cost_per_period")
DATES = (
    "start", "finish", "actual_start", "actual_finish", "constraint_date",
    "second_constraint_date", "resume", "due", "not_before",
)  # fmt: skip
OURS, STATED = 8, 10
"""The ranks of one of our own headings, and of what the user has said."""


def title_of(role: str) -> str:
    return TITLES.get(role) or role.replace("_", " ").capitalize()
