"""A figure beside a table, and the setting that its words name."""

import re
from typing import NamedTuple

from xl_tpfgp.exchange.cells import Cell, text_of
from xl_tpfgp.exchange.tables.headings import Heading

RATES = {"indirect": "indirect_cost_rate", "penalty": "penalty_rate", "bonus": "bonus_rate"}
TIME_UNIT = "time_unit"
UNNAMED, LENGTH, CUT = "running cost", "length of time", "time to be saved"  # no settings
EXTENSION = "extension of time"
OF_SHORTENING = {"crash", "to_crash", "cut", "slope", "extra", "activity", "min"}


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
