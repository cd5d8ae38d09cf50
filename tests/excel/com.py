"""Stand-ins for pywin32: COM objects over the emulated Excel, and the few Windows calls."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from types import MethodType, SimpleNamespace
from unittest.mock import MagicMock

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject

RUNNING = SimpleNamespace(excel=None)
PROCESS = 77

_DAY_ZERO = datetime(1899, 12, 30)
_METHODS = {"Activate", "Calculate", "Cells", "ClearContents", "Range", "Select", "ShowAllData"}
_FIRST_ERROR = -2146828288  # COM adds Excel's error number to this
_RANGE_INTERFACE = "{00020846-0000-0000-C000-000000000046}"
_YES_NO, _ANSWERS = 4, {"ok": 1, "yes": 6, "no": 7}


class ComError(Exception):
    hresult = -2147352567


class Dispatch:
    """Each use is one call to another process, which is what takes the time in real Excel."""

    def __init__(self, native):
        vars(self)["native"] = native

    @property
    def _oleobj_(self):
        interface = _RANGE_INTERFACE if self.native.vba_type_name == "Range" else ""
        described = SimpleNamespace(GetTypeAttr=lambda: SimpleNamespace(iid=interface))
        return SimpleNamespace(GetTypeInfo=lambda: described)

    def __getattr__(self, name):
        excel = RUNNING.excel
        if name == "Hwnd":
            return excel.window
        if name == "Open":
            return MethodType(lambda _, path, *rest: Dispatch(excel.vba.open_workbook(path)), self)
        if name in _METHODS:
            return MethodType(lambda _, *arguments: self._get(name, *arguments), self)
        return self._get(name)

    def __setattr__(self, name, value):
        RUNNING.excel.put(self.native, name, to_vba(value))

    def __call__(self, *keys):
        return self._get("Item", *keys)

    def __iter__(self):
        return (self(number + 1) for number in range(self.Count))

    def __bool__(self):
        return True

    def __eq__(self, other):
        return self.native is other.native

    def _get(self, name, *arguments):
        try:
            found = RUNNING.excel.get(self.native, name, *map(to_vba, arguments))
        except VBARuntimeError as fault:
            raise ComError(ComError.hresult, str(fault), None, None) from None
        return from_vba(found, float if name in ("Value", "Value2") else int)


def from_vba(value, number=float):
    if isinstance(value, VBAObject):
        return Dispatch(value)
    if isinstance(value, vba.VBAArray):
        (_, rows), (_, columns) = value.bounds
        return tuple(
            tuple(from_vba(value.get([r + 1, c + 1])) for c in range(columns)) for r in range(rows)
        )
    if isinstance(value, vba.VBADate):
        return (_DAY_ZERO + timedelta(seconds=round(value.serial * 86_400))).replace(tzinfo=UTC)
    if isinstance(value, vba.VBAErrorValue):
        return _FIRST_ERROR + value.number
    if isinstance(value, bool | str | Decimal):
        return value
    return None if value in (vba.EMPTY, vba.NULL, None) else number(value)


def to_vba(value):
    if isinstance(value, Dispatch) or hasattr(type(value), "__getattr__"):  # or xlwings' wrapper
        return getattr(value, "_inner", value).native
    if isinstance(value, list) and isinstance(value[0], list):
        array = vba.VBAArray([(1, len(value)), (1, len(value[0]))])
        array.items = [to_vba(row[column]) for column in range(len(value[0])) for row in value]
        return array
    if isinstance(value, list):
        array = vba.VBAArray([(0, len(value) - 1)])
        array.items = list(map(to_vba, value))
        return array
    if isinstance(value, datetime):
        return vba.VBADate((value.replace(tzinfo=None) - _DAY_ZERO) / timedelta(1))
    return value


def connect(back_end):
    """The window's handle leads to Excel through ctypes, which is beneath the stand-ins."""
    back_end._PyCom_PyObjectFromIUnknown = lambda *_: Dispatch(RUNNING.excel.application)


def _message_box(owner, text, _title, style):
    assert owner == RUNNING.excel.window, "the dialog would stand behind another window"
    return _ANSWERS[RUNNING.excel.dialog(text, asking=style & 0xF == _YES_NO)]


def _modules():
    names = (
        "pythoncom pywintypes win32api win32clipboard win32con win32event win32gui win32process "
        "win32timezone win32com win32com.client win32com.server win32com.server.dispatcher "
        "win32com.server.policy win32com.server.util win32com.shell win32com.shell.shell"
    )
    modules = {name: MagicMock(name=name) for name in names.split()}
    for name, module in modules.items():
        if parent := name.rpartition(".")[0]:
            setattr(modules[parent], name.rpartition(".")[2], module)
    unused = type("Unused", (), {})
    settings = {
        "pythoncom": {"__file__": "pythoncom.dll", "ole_error": ComError},
        "pywintypes": {"com_error": ComError, "error": OSError, "TimeType": datetime, "IID": str},
        "win32api": {
            "MessageBox": _message_box,
            "GetAsyncKeyState": lambda key: -0x8000 * (key == 0x1B and RUNNING.excel.escape),
        },
        "win32clipboard": {"GetClipboardData": lambda _: RUNNING.excel.clipboard},
        "win32con": {
            "MB_OK": 0,
            "MB_YESNO": _YES_NO,
            "MB_ICONWARNING": 0x30,
            "MB_ICONINFORMATION": 0x40,
        },
        "win32gui": {
            "GetForegroundWindow": lambda: RUNNING.excel.in_front and RUNNING.excel.window
        },
        "win32process": {"GetWindowThreadProcessId": lambda window: (1, window and PROCESS)},
        "win32timezone": {"TimeZoneInfo": SimpleNamespace(utc=lambda: UTC)},
        "win32com.client": {
            "CDispatch": Dispatch,
            "DispatchBaseClass": unused,
            "Dispatch": lambda known: known,
        },
        "win32com.server.util": {"unwrap": None},  # nothing that we pass is a wrapped object
        "win32com.shell.shell": {"SHGetFolderPath": lambda *_: str(RUNNING.excel.documents)},
    }
    for name, members in settings.items():
        vars(modules[name]).update(members)
    return modules


MODULES = _modules()
