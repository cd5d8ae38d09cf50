"""The sheets of an .xls, .xlsb or .ods workbook.

Calamine lays out a whole sheet in memory, and ends its process if it cannot. A small file can ask
for that with one far cell, so it runs in a process of its own.
"""

import io
import json
import subprocess
import sys
import zipfile
from datetime import datetime
from pathlib import Path

from xl_tpfgp.exchange.cells import Cell, Grid
from xl_tpfgp.exchange.looks import Looks, under_merged
from xl_tpfgp.exchange.spelling.number_formats import clock_text
from xl_tpfgp.project import limits
from xl_tpfgp.project.problems import file_error

_WORKER = Path(__file__).with_name("calamine_worker.py")
_MOST_SECONDS = 60
_PARTS = ("xl/workbook.bin", "content.xml")


def is_other_package(data: bytes) -> bool:
    try:
        return not set(_PARTS).isdisjoint(zipfile.ZipFile(io.BytesIO(data)).namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def workbook_grids(data: bytes, source: str) -> dict[str, Grid]:
    """By name, the visible sheets first."""
    packed = zipfile.ZipFile(io.BytesIO(data)).infolist() if is_other_package(data) else []
    if sum(entry.file_size for entry in packed) > limits.MAX_UNPACKED_BYTES:
        size = f"{limits.MAX_UNPACKED_BYTES // 2**20} MB"
        raise file_error(
            source, f"the workbook unpacks to over {size}. Copy the plan into a new one."
        )
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(_WORKER), str(limits.MAX_TABLE_CELLS)],
            input=data,
            capture_output=True,
            timeout=_MOST_SECONDS,
            check=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        sheets = json.loads(done.stdout)
    except (subprocess.SubprocessError, OSError, ValueError):
        message = (
            "the workbook is damaged, has a password, or is too large to read in the old .xls "
            "format, .xlsb or .ods. Open it, and save the plan as .xlsx with no password."
        )
        raise file_error(source, message) from None
    if sheets is None:
        message = f"the sheets span over {limits.MAX_TABLE_CELLS:,} cells. Remove columns or rows."
        raise file_error(source, message)
    return {
        name: Grid(
            name, [list(map(_cell, row)) for row in rows], looks=Looks(merged=under_merged(merges))
        )
        for name, rows, merges in sheets
    }


def _cell(value: str | float | bool | list[str] | None) -> Cell:
    if isinstance(value, list):
        kind, text = value
        return datetime.fromisoformat(text) if kind == "date" else clock_text(float(text))
    return value
