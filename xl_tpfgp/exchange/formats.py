"""Tells a file's format by its content, and hands it to that format's reader."""

import re
from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from xl_tpfgp.exchange.draft import Draft
from xl_tpfgp.exchange.grids.delimited import grid_of
from xl_tpfgp.exchange.grids.other_workbooks import is_other_package, workbook_grids
from xl_tpfgp.exchange.grids.unseen_formats import unseen_formats
from xl_tpfgp.exchange.options import ReadOptions
from xl_tpfgp.exchange.tables.sheets import read_sheets
from xl_tpfgp.exchange.tables.table import read_table
from xl_tpfgp.exchange.text import decode
from xl_tpfgp.project.problems import file_error

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_bytes(data: bytes, source: str, options: ReadOptions, stated: Mapping[str, Any]) -> Draft:
    """Anything but an .xlsx package. The planning tools' readers load only when needed."""
    if not data.strip():
        raise file_error(source, "the file is empty. Choose another, or save it again.")
    if (data.startswith(b"PK") and is_other_package(data)) or _is_old_workbook(data, source):
        grids = workbook_grids(data, source)
        draft = read_sheets(source, list(grids), lambda sheet, _: grids[sheet], options, stated)
        draft.problems += unseen_formats(data, source)
        return draft
    if data.startswith(b"%PDF"):
        message = "this is a PDF. Copy its table, and click Paste plan or save it as a text file."
        raise file_error(source, message)
    if (
        PurePath(source).suffix.lower() not in (".csv", ".tsv", ".txt")
        or data[:4] == _COMPOUND_FILE
    ):
        data = _converted_if_binary(data, source)
    decoded = decode(data, source, options.encoding)
    draft = read_text(decoded.text, source, options, stated)
    names = (text for each in draft.activities for text in (each.name, each.id))
    draft.problems += [*decoded.remarks(source, names), *unseen_formats(data, source)]
    return draft


def read_text(text: str, source: str, options: ReadOptions, stated: Mapping[str, Any]) -> Draft:
    if is_xer(text):
        from xl_tpfgp.exchange.files.p6.reader import read_xer

        return read_xer(text, source, options.project, stated)
    if re.match(r"\s*<[?!\w]", text) and "APIBusinessObjects" in text[:2000]:
        from xl_tpfgp.exchange.files.p6.as_xml import read_p6_xml

        return read_p6_xml(text, source, options.project, stated)
    if re.match(r"\s*<([?!]|[\w:]+(?![\w:,;]))", text) and not _is_markdown(text):
        from xl_tpfgp.exchange.grids.markup import is_markup_table, markup_grid

        if is_markup_table(text):
            return read_table(markup_grid(text, source), options, stated)
        from xl_tpfgp.exchange.files.ms_project.reader import read_ms_project

        return read_ms_project(text, source, stated)
    if _has_a_web_table(text, source):
        from xl_tpfgp.exchange.grids.markup import markup_grid

        return read_table(markup_grid(re.sub(r"\n\r?\n", "</p>", text), source), options, stated)
    if PurePath(source).suffix.lower() in (".xlsx", ".xlsm"):
        message = "this is not a workbook, whatever its name says. Save it from Excel as .xlsx, "
        raise file_error(source, f"{message}or rename it .csv if it is text.")
    return read_table(grid_of(text, source, options.columns), options, stated)


def is_xer(text: str) -> bool:
    """Also with something else for its first line. Read as a table, its hours would be days."""
    return bool(re.search(r"\A\s*ERMHDR|(\A\s*|[\r\n])%T\t", text[:4000]))


def _has_a_web_table(text: str, source: str) -> bool:
    """And no table of its own, in whose cells the markup could stand."""
    is_delimited = PurePath(source).suffix.lower() in (".csv", ".tsv")
    if is_delimited or not (start := re.search(r"^ *(<div[^>]*>)?<table\b", text, re.MULTILINE)):
        return False
    return "\t" not in text[: start.start()] and not _is_markdown(text)


def _is_markdown(text: str) -> bool:
    """By the rule under a table's header. A plan's XML may have one in a note."""
    return not re.match(r"\s*<(\?xml|Project)", text) and bool(re.search(r"\| ?:?--", text))


def _is_old_workbook(data: bytes, source: str) -> bool:
    """An .mpp file is a compound file too, and may have a workbook embedded in it."""
    if not data.startswith(_COMPOUND_FILE) or "EncryptedPackage".encode("utf-16-le") in data:
        return False
    has_book = "Workbook".encode("utf-16-le") in data and b"MSProject" not in data
    return has_book or PurePath(source).suffix.lower().startswith(".xl")


def _converted_if_binary(data: bytes, source: str) -> bytes:
    from xl_tpfgp.exchange.files import mpxj

    suffix = PurePath(source).suffix.lower()
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            message = "the workbook is encrypted. In Excel, clear its password under File, Info, "
            raise file_error(source, f"{message}Protect Workbook, and save it.")
    elif suffix not in mpxj.SUFFIXES:
        return data
    return mpxj.converted(data, source)
