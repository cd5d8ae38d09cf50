"""Cells that hold one of a few words."""

import re
from collections.abc import Mapping
from typing import TypeVar

from xl_tpfgp.exchange.cells import (
    Cell,
    CellError,
    refuse_if_broken,
    says_nothing,
    text_of,
    words_of,
)
from xl_tpfgp.exchange.vocabulary import cell_says
from xl_tpfgp.project.activity import ConstraintKind
from xl_tpfgp.project.wording import listing

Choice = TypeVar("Choice")

TOTAL = r"(sub ?|grand |zwischen|gesamt)?(totals?|totale?s|totaux|sum|summe|soma|suma)|gesamt\w*"
_ONLY_TOTAL = re.compile(
    rf"(project )?({TOTAL})( (project|direct|normal|costs?|general|duration|time|days|weeks))*"
)


def spellings(choices: Mapping[Choice, str]) -> dict[str, Choice]:
    """From {choice: "one spelling, another"} to what `choice` takes."""
    return {_key(word): each for each, words in choices.items() for word in words.split(",")}


def choice(cell: Cell, known: Mapping[str, Choice], offered: list[str]) -> Choice | None:
    refuse_if_broken(cell)
    if (key := _key(text_of(cell))) in known:
        return known[key]
    if says_nothing(cell):
        return None
    raise CellError(f"is not known. Choose {listing(offered, most=10, last='or')}.")


def yes_or_no(cell: Cell) -> bool | None:
    return choice(cell, _YES_NO, ["yes", "no"])


def is_yes(cell: Cell) -> bool:
    return _YES_NO.get(_key(text_of(cell)), False)


def is_no(cell: Cell) -> bool:
    return _YES_NO.get(_key(text_of(cell))) is False


def is_yes_or_no(text: str) -> bool:
    return _key(text) in _YES_NO


def is_total(label: str) -> bool:
    """Such as "Total" or "Total project cost", in any language."""
    return bool(_ONLY_TOTAL.fullmatch(words_of(label))) or (
        (len(label) > 3 or not label.isascii()) and cell_says("total", label)
    )


def constraint_kind(cell: Cell) -> ConstraintKind | None:
    return choice(cell, _CONSTRAINTS, list(ConstraintKind))


def is_as_late_as_possible(cell: Cell) -> bool:
    return _key(text_of(cell)) in _AS_LATE_AS_POSSIBLE


def milestone_kind(cell: Cell) -> str | None:
    return choice(cell, {"start": "start", "finish": "finish"}, ["start", "finish"])


def is_manual(cell: Cell) -> bool:
    return cell is not None and bool(re.search(r"\bmanu[ae]l", words_of(text_of(cell))))


def _key(text: str) -> str:
    return words_of(text).replace(" ", "")


_YES_NO = spellings(
    {
        True: "yes, y, true, 1, x, on, ja, j, wahr, oui, vrai, si, sim, verdadero, verdadeiro, "
        "да, evet, ya, 是",
        False: "no, n, false, 0, off, nein, falsch, non, faux, nao, falso, нет, hayir, tidak, 否",
    }
)
_Kind = ConstraintKind
P6_CONSTRAINTS = {
    "CS_MSO": _Kind.START_ON,
    "CS_MSOA": _Kind.START_NOT_BEFORE,
    "CS_MSOB": _Kind.START_BY,
    "CS_MEO": _Kind.FINISH_ON,
    "CS_MEOA": _Kind.FINISH_NOT_BEFORE,
    "CS_MEOB": _Kind.FINISH_BY,
    "CS_MANDSTART": _Kind.MUST_START_ON,
    "CS_MANDFIN": _Kind.MUST_FINISH_ON,
}
_AS_LATE_AS_POSSIBLE = spellings(
    {
        None: "as late as possible, alap, cs alap, so spat wie moglich, le plus tard possible, "
        "lo mas tarde posible, o mais tarde possivel"
    }
)
_CONSTRAINTS: dict[str, ConstraintKind | None] = _AS_LATE_AS_POSSIBLE | spellings(
    {
        None: "as soon as possible, asap, so fruh wie moglich, des que possible, "
        "lo antes posible, o mais breve possivel",
        _Kind.START_NOT_BEFORE: "start no earlier than, snet, start on or after, anfang nicht "
        "fruher als, debut au plus tot le, no comenzar antes del, nao iniciar antes de",
        _Kind.START_BY: "start no later than, snlt, start on or before, anfang nicht spater als, "
        "debut au plus tard le, no comenzar despues del, nao iniciar depois de",
        _Kind.START_ON: "start on",
        _Kind.MUST_START_ON: "must start on, mso, mandatory start, muss anfangen am, "
        "doit commencer le, debe comenzar el, deve iniciar em",
        _Kind.FINISH_NOT_BEFORE: "finish no earlier than, fnet, finish on or after, ende nicht "
        "fruher als, fin au plus tot le, no finalizar antes del, nao terminar antes de",
        _Kind.FINISH_BY: "finish no later than, fnlt, finish on or before, ende nicht spater als, "
        "fin au plus tard le, no finalizar despues del, nao terminar depois de",
        _Kind.FINISH_ON: "finish on",
        _Kind.MUST_FINISH_ON: "must finish on, mfo, mandatory finish, muss enden am, "
        "doit finir le, debe finalizar el, deve terminar em",
    }
)
_CONSTRAINTS |= {_key(code): kind for code, kind in P6_CONSTRAINTS.items()}
