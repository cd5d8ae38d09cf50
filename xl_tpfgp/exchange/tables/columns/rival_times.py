"""A guessed normal time, beside another column that has a better claim."""

from xl_tpfgp.exchange.tables.columns.column import Column, Columns
from xl_tpfgp.exchange.tables.columns.crashing.kinds import says_time
from xl_tpfgp.exchange.tables.columns.figures import holds


def question_the_guessed_time(columns: Columns) -> None:
    """Its unknown word may say that it is sped up, or that it is only a wait."""
    time = columns.first("normal_time")
    if not (time and time.is_a_guess and time.heading.strange) or columns.first("crash_time"):
        return
    others = (each for each in columns.all if each.role in ("", "remaining_time"))
    for other in (each for each in others if each.is_numeric and not each.explained):
        if _is_never_shorter(other, time):
            time.ask(f"is never above {other.called}", "crash_time", "normal_time")
            other.ask(f"is never below {time.called}", "normal_time", "")
            return
        if other.heading.unit and says_time(other) and len(time.texts) < 0.8 * len(other.texts):
            other.ask(f"is filled in more rows than {time.called}", "normal_time", "")
            return


def _is_never_shorter(other: Column, time: Column) -> bool:
    said = other.heading
    is_alike = said.unit == time.heading.unit and (said.unit or "time" in said.concepts)
    fits = holds(lambda t, s: t / 2 <= s <= t, other.figures, time.figures, share=1)
    is_input = not said.concepts & {"other", "calendar", "actual"}
    return bool(is_alike and is_input and fits) and other.figures != time.figures
