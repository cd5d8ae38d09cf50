"""Links that only the words beside a table give, as paths: A-C-F, or "B then D then F"."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.spelling.ids import Ids
from xl_tpfgp.exchange.tables.finding.sentences import Sentence
from xl_tpfgp.exchange.tables.rows.pairs import link_up
from xl_tpfgp.exchange.vocabulary import concepts_among
from xl_tpfgp.project.problems import warning
from xl_tpfgp.project.wording import listing

_STEP = r" ?(?:-+>?|[–—→⇒>]) ?|,? (?:and )?(?:then|followed by) "
_PATH = re.compile(rf"\b\w+(?:(?:{_STEP})\w+)+\b|\b[A-Z]{{2,12}}\b")
_FORK = re.compile(r"\b(\w+) ?(?:->|→) ?[{(](\w+(?:, ?\w+)+)[})](?! ?[-→])")
_ITS_TIME = re.compile(r"(?<=\w) ?\(\d[^()]{0,12}\)")
_PATH_MARK = re.compile(rf"\b[A-Z](?:{_STEP})[A-Z]\b")
_IN_A_LIST = re.compile(r"(?<=\b[A-Z])(?:, ?|,? \w{1,3} )(?=[A-Z]\b)")


def link_along_paths(draft: Draft, sentences: Sequence[Sentence]) -> None:
    """Only where the table has no links, and the paths reach every activity."""
    work = draft.activities
    if any(each.predecessors or each.events for each in work):
        return
    ids = {each.id for each in work}
    found = ((s.where, _steps(text)) for s in sentences for text in _paths_in(s.text))
    paths = [(where, steps) for where, steps in found if len(steps) > 1 and ids.issuperset(steps)]
    if {id_ for _, steps in paths for id_ in steps} != ids:
        names = Ids(ids, {each.id: each.name for each in work})
        named = ((each.where, _named_steps(each.text, names)) for each in sentences)
        paths = [(where, steps) for where, steps in named if len(steps) > 1]
    if not paths or {id_ for _, steps in paths for id_ in steps} != ids:
        return
    link_up(draft, (pair for _, steps in paths for pair in pairwise(steps)))
    listed = listing(list(dict.fromkeys("-".join(steps) for _, steps in paths)), 6)
    message = f"The table has no links, so they are taken from these paths: {listed}."
    draft.problems.append(warning(paths[0][0], f"{message} Check that there are no others."))


def _named_steps(sentence: str, ids: Ids) -> list[str]:
    """Between arrows. Steps that have no row may stand before and after, but not among them."""
    steps = re.split(
        r" ?(?:-+>|[→⇒]) ?", _ITS_TIME.sub("", sentence).rpartition(":")[2].strip("* .")
    )
    found = [ids.find(step) or ids.named_in_part(step) for step in steps]
    runs = [list(run) for known, run in groupby(found, bool) if known]
    return [id_ for id_ in runs[0] if id_] if len(runs) == 1 else []


def _paths_in(sentence: str) -> list[str]:
    """A mere list, "A, B and C", is a path only in a sentence about one."""
    text = _FORK.sub(_each_branch, _ITS_TIME.sub("", sentence))
    if "path" in concepts_among(text) and not _PATH_MARK.search(text):
        text = _IN_A_LIST.sub("-", text)
    return _PATH.findall(text)


def _each_branch(fork: re.Match[str]) -> str:
    return ", ".join(f"{fork[1]}-{each.strip()}" for each in fork[2].split(","))


def _steps(text: str) -> list[str]:
    steps = list(text) if text.isalpha() else re.split(_STEP, text)
    return [step for step in steps if step.lower() not in ("start", "end", "finish")]
