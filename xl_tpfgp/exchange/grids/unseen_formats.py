"""Number formats with a unit or a scale, in the workbooks whose cells come without formats."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from xl_tpfgp.exchange.spelling.number_formats import as_shown
from xl_tpfgp.project.problems import Problem, warning
from xl_tpfgp.project.wording import quoted

_XLS_RECORD = re.compile(rb"\x1e\x04.\x00..(.)\x00([\x00\x01])", re.DOTALL)  # length, is UTF-16
_XLSB_RECORD = re.compile(rb"\x2c[\x00-\x7f]..(.)\x00\x00\x00", re.DOTALL)
_ODS_STYLE = re.compile(rb"<number:number [^<>]*><number:text>([^<]{1,30})<")
_XML_2003_STYLE = re.compile(rb'<NumberFormat ss:Format="([^"]{1,120})"')
_STYLE_PARTS = ("xl/styles.bin", "styles.xml", "content.xml")
_SEARCHED_BYTES, _MOST_FORMATS = 2**20, 1_000  # formats stand before the cells


def unseen_formats(data: bytes, source: str) -> Iterator[Problem]:
    shown = (as_shown(5.0, code) for code in islice(_codes(data), _MOST_FORMATS))
    if example := next((each for each in shown if isinstance(each, str) and each[-1] != "%"), ""):
        message = (
            f"This workbook has a number format that shows figures such as {quoted(example)}, "
            "but only the bare figures are read. If the plan uses it, save the workbook as .xlsx."
        )
        yield warning(source, message)


def _codes(data: bytes) -> Iterator[str]:
    if data.startswith(b"PK"):
        for part in _style_parts(data):
            yield from (_text_after(e, e[1][0], wide=True) for e in _XLSB_RECORD.finditer(part))
            yield from (f'0"{_unescaped(words)}"' for words in _ODS_STYLE.findall(part))
        return
    top = data[:_SEARCHED_BYTES]
    codes = (_text_after(e, e[1][0], wide=e[2] == b"\x01") for e in _XLS_RECORD.finditer(top))
    yield from (code for code in codes if ":" not in code)  # times of day are seen
    yield from (code for code in map(_unescaped, _XML_2003_STYLE.findall(top)) if ":" not in code)


def _style_parts(data: bytes) -> Iterator[bytes]:
    package = zipfile.ZipFile(io.BytesIO(data))
    for name in _STYLE_PARTS:
        with (
            suppress(KeyError, zipfile.BadZipFile, zlib.error, EOFError),
            package.open(name) as part,
        ):
            yield part.read(_SEARCHED_BYTES)


def _text_after(record: re.Match[bytes], length: int, *, wide: bool) -> str:
    text = record.string[record.end() : record.end() + length * (1 + wide)]
    return text.decode("utf-16-le" if wide else "latin-1", "replace")


def _unescaped(xml: bytes) -> str:
    return html.unescape(xml.decode(errors="replace"))
