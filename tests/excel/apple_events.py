"""Stand-ins for appscript and osax: references into the emulated Excel, in its Mac terms."""

import struct
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from importlib import import_module
from types import SimpleNamespace
from unittest.mock import MagicMock

from pyopenvba.exceptions import VBARuntimeError

from tests.excel.com import PROCESS, RUNNING, Dispatch, from_vba, to_vba
from xl_tpfgp.excel.systems.tamed import xlwings

_DICTIONARY = import_module(f"{xlwings.__name__}.mac_dict")
_TERMS = {
    entry[0]
    for kind in (_DICTIONARY.properties, _DICTIONARY.elements, _DICTIONARY.commands)
    for entry in kind
} | {"get", "set"}
# The others are the same words as in VBA.
_IN_VBA = {
    "cells": "Range",
    "named_items": "Names",
    "references": "RefersTo",
    "reference_range": "RefersToRange",
    "first_row_index": "Row",
    "first_column_index": "Column",
    "get_address": "Address",
    "activate_object": "Activate",
    "string_value": "Value",
    "font_object": "Font",
}
_COMMANDS = {"get_address", "activate_object", "calculate", "clear_contents", "select"}
_COMMANDS |= {"show_all_data"}
_ERRORS = {2007: "#DIV/0!", 2042: "#NV", 2023: "#BEZUG!"}  # as a German Excel shows them


@dataclass(frozen=True)
class Keyword:
    name: str


class _Keywords:
    def __getattr__(self, name):
        return Keyword(name)


class CommandError(Exception):
    pass


k = _Keywords()
_CALCULATION = {k.calculation_automatic: -4105, k.calculation_manual: -4135}


class Reference:
    """As in appscript, nothing is looked up until a command is sent."""

    def __init__(self, path=()):
        self._path = path

    def __getattr__(self, term):
        if term not in _TERMS:
            raise AttributeError(f"Unknown property, element or command: {term!r}")
        if term in _COMMANDS:
            return lambda **_: from_vba(Reference((*self._path, (term,)))._found())
        return Reference((*self._path, (term,)))

    def __getitem__(self, key):
        return Reference((*self._path[:-1], (self._path[-1][0], key)))

    def get(self):
        terms = [step[0] if len(step) == 1 else None for step in self._path]
        if terms[-2:] in (["named_items", "name"], ["worksheets", "name"]):
            return [each.Name for each in Dispatch(self._parent._found())] or k.missing_value
        found = from_vba(self._found(), float if "value" in self._path[-1][0] else int)
        if terms[-1] == "calculation":
            return {number: word for word, number in _CALCULATION.items()}[found]
        if terms[-1] == "visible":
            return k.sheet_visible if found == -1 else k.sheet_hidden
        return _cells(found, terms[-1]) if terms[-1] in ("value", "string_value") else found

    def set(self, value):
        value = _CALCULATION[value] if isinstance(value, Keyword) else value
        RUNNING.excel.put(self._parent._found(), _in_vba(self._path[-1][0]), to_vba(value))

    def exists(self):
        try:
            return bool(self._found())
        except CommandError:
            return False

    def count(self, each):
        return int(getattr(self, f"{each.name}s")._found().vba_get("Count"))

    def properties(self):
        return {k.references: self.references.get()}

    def open_workbook(self, workbook_file_name, **_):
        RUNNING.excel.vba.open_workbook(workbook_file_name)

    @property
    def AS_appdata(self):  # noqa: N802 (appscript's name)
        data = MagicMock()
        data.target().addressdesc.coerce().data = struct.pack("i", PROCESS)
        return data

    @property
    def _parent(self):
        return Reference(self._path[:-1])

    def _found(self):
        excel, found = RUNNING.excel, RUNNING.excel.application
        excel.calls["Apple event"] += 1
        try:
            for term, *key in self._path:
                if key and term == "rows":
                    row = key[0]
                elif key and term == "columns":  # only ever one of a row
                    found = found.vba_get("Cells", [row, *key])
                else:
                    found = found.vba_get(_in_vba(term), key)
        except VBARuntimeError as fault:
            raise CommandError(str(fault)) from None
        return found


def _in_vba(term):
    return _IN_VBA.get(term) or term.title().replace("_", "")


def _cells(found, term):
    """One row comes as a flat list. Among several values, those of errors are left out."""

    def cell(value):
        if type(value) is int:
            return _ERRORS[value & 0xFFFF] if term == "string_value" else k.missing_value
        if value is None or term == "string_value":
            return "" if value is None else str(value)
        if isinstance(value, datetime):
            return value.replace(tzinfo=None)
        return float(value) if isinstance(value, Decimal) else value

    if not isinstance(found, tuple):
        return cell(found)
    rows = [[each for each in map(cell, row) if each != k.missing_value] for row in found]
    return rows if len(rows) > 1 else rows[0]


def connect(back_end):
    """It lists the running programs with lsappinfo."""
    answers = {"visibleprocesslist": b"ASN:0x0-0x1-Microsoft_Excel:", "info": b'"pid"=%d' % PROCESS}
    back_end.subprocess = SimpleNamespace(check_output=lambda command: answers[command[1]])


def _display_alert(_title, message, buttons, as_, timeout=60):
    if 0 < timeout < RUNNING.excel.seconds_to_answer:
        raise CommandError("Apple event timed out.")
    answer = RUNNING.excel.dialog(message, asking="Yes" in buttons)
    return {k.button_returned: {"ok": "OK"}.get(answer, answer.title())}


def _app(name=None, *, pid=None, terms=None):
    return MagicMock(name=name) if name == "System Events" else Reference()


MODULES = {
    "aem": MagicMock(),
    "psutil": MagicMock(),
    "appscript": MagicMock(k=k, app=_app),
    "appscript.reference": SimpleNamespace(CommandError=CommandError, Reference=Reference),
    "osax": SimpleNamespace(OSAX=lambda pid: MagicMock(display_alert=_display_alert)),
}
