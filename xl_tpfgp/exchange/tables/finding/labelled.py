"""A figure beside a table, and the setting that its words name."""

import re
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, text_of
from xl_tpfgp.exchange.tables.heading_rules import SHORTENING
from xl_tpfgp.exchange.tables.headings import UNITS, Heading

RATES = {"indirect": "indirect_cost_rate", "penalty": "penalty_rate", "bonus": "bonus_rate"}
TIME_UNIT = "time_unit"
UNNAMED, LENGTH, CUT = "running cost", "length of time", "time to be saved"  # no settings
EXTENSION, RESULT = "extension of time", "duration with no unit"
OF_SHORTENING = SHORTENING | {"slope", "extra", "min"}
_OF_THE_WHOLE = (
    {"project", "time"},
    {"critical", "path"},
    {"expected", "finish"},
    {"total", "time"},
)
_AS_PLANNED = {"normal", "planned", "expected", "other", "working", "finish", "early", *UNITS}
_AS_PLANNED = _AS_PLANNED.union(*_OF_THE_WHOLE)


class Labelled(NamedTuple):
    """`heading` is that of the label and of any unit after the value. `left_out` names what the
    words say beyond the setting. One that `is_a_guess` has its field from its size."""

    where: str
    label: str
    heading: Heading
    value: Cell
    field: str
    in_one_cell: bool = False
    left_out: str = ""
    is_a_guess: bool = False

    @property
    def is_a_sum(self) -> bool:
        """And no amount for each period."""
        in_its_cell = re.search(r"\d( ?[^\W\d]+)? ?(/|per|a )", text_of(self.value))
        return self.field not in ("deadline", LENGTH) and not (
            "rate" in self.heading.concepts or in_its_cell
        )


def is_the_whole_duration(label: Heading) -> bool:
    """As "Project duration" and "Critical path" are, and "Crashed project duration" is not."""
    said = label.concepts
    is_plain = said <= _AS_PLANNED and not label.strange and ("other" in said) == ("path" in said)
    return is_plain and any(words <= said for words in _OF_THE_WHOLE)
