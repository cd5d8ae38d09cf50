"""An .xlsx or .xlsm file as a Book."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime, time
from functools import cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from xl_tpfgp.exchange.cells import Cell, Grid, Row
from xl_tpfgp.project.limits import MAX_TABLE_COLUMNS
from xl_tpfgp.project.problems import file_error
from xl_tpfgp.workbook.book import (
    LAST_ROW,
    RESULT_PREFIX,
    Area,
    Formula,
    Rows,
    SheetCells,
    Value,
    area_of,
    rows_in,
)
from xl_tpfgp.workbook.xlsx.chart_caches import charts_on, refreshed
from xl_tpfgp.workbook.xlsx.flattened_charts import restore_charts
from xl_tpfgp.workbook.xlsx.hiding import with_columns_shown, with_rows_shown
from xl_tpfgp.workbook.xlsx.package import TAG, TYPES, Package, with_attribute
from xl_tpfgp.workbook.xlsx.sheet_looks import looks_of
from xl_tpfgp.workbook.xlsx.sheet_reader import SheetReader
from xl_tpfgp.workbook.xlsx.sheet_writer import Edit, patched
from xl_tpfgp.workbook.xlsx.styles import Styles

_SCRIPT_WRITERS = "124519"  # the calcId of XlsxWriter and openpyxl, which calculate nothing
_AFTER_CALCULATION = "oleSize|customWorkbookViews|pivotCaches|webPublishing|fileRecoveryPr|extLst"


class FileBook:
    def __init__(self, data: bytes, source: str) -> None:
        self._package = package = Package(data, source)
        self._part = dict(package.related("").values()).get("officeDocument", "")
        if not self._part.endswith("workbook.xml"):
            message = "this is not an .xlsx or .xlsm workbook. Save it from Excel as .xlsx."
            raise file_error(source, message)
        root, related = package.tree(self._part), package.related(self._part)
        self._by_kind = dict(related.values())
        self._tabs = [sheet.get("name", "") for sheet in root.iterfind("{*}sheets/{*}sheet")]
        self._sheets, self._hidden = {}, set()
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            kind, part = related.get(key, ("", ""))
            if kind == "worksheet":
                self._sheets[sheet.get("name", "")] = part
            if sheet.get("state", "visible") != "visible":
                self._hidden.add(sheet.get("name"))
        self._names = self._named_areas(root)

        self._epoch = MAC_EPOCH if _is_set(root, "workbookPr", "date1904") else WINDOWS_EPOCH
        self._styles = Styles(package, self._by_kind.get("styles"))
        by_script = root.find(f"{{*}}calcPr[@calcId='{_SCRIPT_WRITERS}']") is not None
        zeros_are_unsaved = by_script and _is_set(root, "calcPr", "fullCalcOnLoad")
        strings = self._by_kind.get("sharedStrings")
        self._reader = SheetReader(package, strings, self._styles, self._epoch, zeros_are_unsaved)
        self._read: dict[str, tuple[SheetCells, set[tuple[int, int]]]] = {}
        self._edits: dict[str, list[Edit]] = defaultdict(list)
        self._applied: dict[str, int] = defaultdict(int)
        self._rows_shown: dict[str, dict[int, bool]] = defaultdict(dict)
        self._columns_shown: dict[str, dict[int, bool]] = defaultdict(dict)
        self._xml = package.text(self._part)
        self._active: str | None = None

    @property
    def names(self) -> Mapping[str, Area | None]:
        return self._names

    @property
    def sheets(self) -> list[str]:
        """Visible ones first."""
        return sorted(self._sheets, key=lambda sheet: sheet in self._hidden)

    @property
    def suffix(self) -> str:
        """The file ending under which Excel will open it."""
        types = self._package.text(TYPES)
        kind = "t" if "template.main" in types or "template.macroEnabled" in types else "s"
        return f".xl{kind}{'m' if 'macroEnabled.main' in types else 'x'}"

    def grid(self, sheet: str, last_row: int | None = None) -> Grid:
        """Somebody's own sheet, as it is shown."""
        cells = self._reader.read(self._sheets[sheet], last_row, shown=True)[0]
        rows = rows_in(cells, Area(sheet, 1, 1, LAST_ROW, MAX_TABLE_COLUMNS))
        xml = self._package.read(self._sheets[sheet]).decode(errors="replace")
        part = dict(self._package.related(self._sheets[sheet]).values()).get("comments", "")
        notes = self._package.tree(part).iterfind(".//{*}comment") if part in self._package else ()
        return Grid(sheet, rows, looks=looks_of(xml, self._styles.struck, notes))

    def has_formula(self, area: Area) -> bool:
        self._cells(area.sheet)
        return (area.top, area.left) in self._read[area.sheet][1]

    def read(self, area: Area) -> list[Row]:
        return rows_in(self._cells(area.sheet), area)

    def write(self, area: Area, rows: Rows) -> None:
        self._edits[area.sheet].append((area, rows))

    def define(self, name: str, area: Area) -> None:
        old, self._names[name.lower()] = self._names[name.lower()], area

        def redefined(match: re.Match[str]) -> str:
            is_it = self._on_a_sheet(area_of(unescape(match[2]))) == old
            return match[1] + escape(area.reference, False) if is_it else match[0]

        pattern = rf'(<{TAG}definedName\b[^>]*\bname="{name}"[^>]*>)([^<]*)'
        self._xml = re.sub(pattern, redefined, self._xml, flags=re.IGNORECASE)

    def show(self, sheet: str, visible: bool) -> None:
        def with_state(tag: re.Match[str]) -> str:
            name = re.search(r'\sname="([^"]*)', tag[0])
            if not name or unescape(name[1]) != sheet:
                return tag[0]
            return with_attribute(tag[0], "state", None if visible else "hidden")

        self._xml = re.sub(rf"<{TAG}sheet\s[^>]*>", with_state, self._xml)

    def show_rows(self, area: Area, visible: bool) -> None:
        self._rows_shown[area.sheet] |= dict.fromkeys(range(area.top, area.bottom + 1), visible)

    def show_columns(self, area: Area, visible: bool) -> None:
        self._columns_shown[area.sheet] |= dict.fromkeys(range(area.left, area.right + 1), visible)

    def go_to(self, area: Area) -> None:
        self._active = area.sheet
        self.show(area.sheet, True)

    def to_bytes(self) -> bytes:
        package = self._package
        self._refresh_charts()
        for sheet in dict.fromkeys([*self._edits, *self._rows_shown, *self._columns_shown]):
            try:
                package.replace(self._sheets[sheet], self._edited(sheet))
            except (ValueError, IndexError):
                raise package.damaged() from None
        for sheet in self._rows_shown:
            restore_charts(package, self._sheets[sheet], self._names)
        self._styles.save()
        # Excel rebuilds this list of formula cells, and calls a file damaged if it is out of date.
        if chain := self._by_kind.get("calcChain"):
            package.remove(chain, self._part)
        package.replace(self._part, _recalculating(self._with_active_sheet(self._xml)))
        return package.to_bytes()

    def _cells(self, sheet: str) -> SheetCells:
        if sheet not in self._read:
            self._read[sheet] = self._reader.read(self._sheets[sheet])
        cells = self._read[sheet][0]
        for edit in self._edits.get(sheet, [])[self._applied[sheet] :]:
            _apply(cells, *edit)
            self._applied[sheet] += 1
        return cells

    def _edited(self, sheet: str) -> str:
        xml = self._package.text(self._sheets[sheet])
        if edits := self._edits.get(sheet):
            xml = patched(xml, edits, self._styles, self._epoch)
        xml = with_rows_shown(xml, self._rows_shown.get(sheet, {}))
        return with_columns_shown(xml, self._columns_shown.get(sheet, {}))

    def _refresh_charts(self) -> None:
        """Those on the result sheets, as far as they draw what was just written there."""
        prefix = RESULT_PREFIX.lower()
        sheets = {a.sheet for name, a in self._names.items() if a and name.startswith(prefix)}

        @cache
        def written(area: Area) -> list[Cell] | None:
            edits = self._edits.get(area.sheet, []) if area.sheet in sheets else []
            if not any(area.overlaps(edited) for edited, _ in edits):
                return None
            cells, columns = self._cells(area.sheet), range(area.left, area.right + 1)
            rows = range(area.top, min(area.bottom, max(cells, default=0)) + 1)
            return [cells[row].get(at) if row in cells else None for row in rows for at in columns]

        for sheet in sheets if not sheets.isdisjoint(self._edits) else ():
            for part in charts_on(self._package, self._sheets[sheet]):
                chart = self._package.text(part)
                self._package.replace(part, refreshed(chart, written, self._epoch))

    def _named_areas(self, root: Element) -> dict[str, Area | None]:
        """A name for the whole workbook wins over one for a sheet, and that over a table's."""
        defined = root.findall("{*}definedNames/{*}definedName")
        texts = {
            each.get("name", "").lower(): each.text or ""
            for each in sorted(defined, key=lambda each: each.get("localSheetId") is None)
        }
        tables = self._tables()
        return tables | {
            name: self._on_a_sheet(area_of(text))
            or tables.get(re.sub(r"\[(#all)?\]$", "", text.lower()))
            for name, text in texts.items()
        }

    def _tables(self) -> dict[str, Area | None]:
        tables = {}
        for sheet, part in self._sheets.items() if "xl/tables/table1.xml" in self._package else ():
            for kind, path in self._package.related(part).values():
                if kind == "table":
                    table, prefix = self._package.tree(path), Area(sheet, 1, 1, 1, 1).reference[:-4]
                    tables[table.get("displayName", "").lower()] = area_of(
                        prefix + table.get("ref", "")
                    )
        return tables

    def _on_a_sheet(self, area: Area | None) -> Area | None:
        return area if area and area.sheet in self._sheets else None

    def _with_active_sheet(self, xml: str) -> str:
        """Only one tab may be selected, or whatever is typed goes to several sheets."""
        if self._active is None:
            return xml
        for sheet, part in self._sheets.items():
            if sheet == self._active or re.search(
                rb'tabSelected="[1t]', self._package.read(part, 4096)
            ):
                selected = 1 if sheet == self._active else None
                self._package.replace(
                    part, _with(self._package.text(part), "sheetView", tabSelected=selected)
                )
        return _with(xml, "workbookView", activeTab=self._tabs.index(self._active), firstSheet=None)


def _is_set(root: Element, tag: str, name: str) -> bool:
    return any(each.get(name) in ("1", "true") for each in root.iterfind(f"{{*}}{tag}"))


def _with(xml: str, tag: str, **attributes: object) -> str:
    def changed(match: re.Match[str]) -> str:
        opening = match[0]
        for name, value in attributes.items():
            opening = with_attribute(opening, name, value)
        return opening

    return re.sub(rf"<{TAG}{tag}\b[^>]*>", changed, xml, count=1)


def _recalculating(xml: str) -> str:
    """The user's formulas may refer to results, so Excel must work them out on opening."""
    if not re.search(rf"<{TAG}calcPr\b", xml):
        pattern = rf"<({TAG})(?:{_AFTER_CALCULATION})\b|</({TAG})workbook>"
        xml = re.sub(pattern, lambda m: f"<{m[1] or m[2] or ''}calcPr/>{m[0]}", xml, count=1)
    return _with(xml, "calcPr", calcId=0, fullCalcOnLoad=1)


def _apply(cells: SheetCells, area: Area, rows: Rows) -> None:
    for number, row in cells.items():
        if area.top <= number <= area.bottom:
            cells[number] = {c: v for c, v in row.items() if not area.left <= c <= area.right}
    for number, values in enumerate(rows, area.top):
        filled = ((c, _as_read(v)) for c, v in enumerate(values, area.left) if v not in (None, ""))
        cells.setdefault(number, {}).update(filled)


def _as_read(value: Value) -> Cell:
    if isinstance(value, Formula):
        return value.shown
    if isinstance(value, date) and not isinstance(value, datetime):
        return datetime.combine(value, time.min)
    return value
