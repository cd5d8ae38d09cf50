"""What cell styles say about values: their formats, and which are indented, struck or wrapped."""

import re
from html import unescape

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format

from xl_tpfgp.workbook.xlsx.package import TAG, Package, attribute, with_attribute

GENERAL, DATE, DATE_AND_TIME = 0, 14, 22
_LOCAL_DATES = {*range(27, 37), *range(50, 59)}  # built in for East Asian languages
_CELL_STYLES = re.compile(rf"(<{TAG}cellXfs\b[^>]*>)(.*?)(</{TAG}cellXfs>)", re.DOTALL)
_STYLE = re.compile(rf"(<{TAG}xf\b[^>]*/>|<{TAG}xf\b[^>]*>(?=(.*?</{TAG}xf>)))", re.DOTALL)
_FONTS = re.compile(rf"<{TAG}fonts\b.*?</{TAG}fonts>", re.DOTALL)
_FONT = re.compile(rf"<{TAG}font\s*/>|<{TAG}font\b.*?</{TAG}font>", re.DOTALL)
_STRIKE = re.compile(rf'<{TAG}strike(?: val="(?:1|true)")?\s*/?>')


class Styles:
    def __init__(self, package: Package, part: str | None) -> None:
        self._package, self._part = package, part or ""
        xml = package.text(part) if part else ""
        listed = _CELL_STYLES.search(xml)
        self._styles: list[tuple[str, str]] = _STYLE.findall(listed[2]) if listed else []
        self._original_count = len(self._styles)
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        codes |= dict.fromkeys(map(str, _LOCAL_DATES), "yyyy-mm-dd")
        for tag in re.findall(rf"<{TAG}numFmt\s[^>]*>", xml[: listed.start() if listed else 0]):
            code = re.search(r'formatCode="([^"]*)', tag)
            codes[attribute(tag, "numFmtId") or ""] = unescape(code[1]) if code else ""
        self.formats = formats = [
            codes.get(attribute(tag, "numFmtId") or "0", "") for tag, _ in self._styles
        ]
        self.dates = {index for index, code in enumerate(formats) if is_date_format(code)}
        self.spans = {index for index in self.dates if is_timedelta_format(formats[index])}
        indents = (attribute(rest, "indent") or "" for _, rest in self._styles)
        self.indents = {
            index: int(depth) for index, depth in enumerate(indents) if depth.isdecimal()
        }
        fonts = _FONT.findall(found[0]) if (found := _FONTS.search(xml)) else []
        struck = {str(index) for index, font in enumerate(fonts) if _STRIKE.search(font)}
        used = (attribute(tag, "fontId") for tag, _ in self._styles)
        self.struck = {index for index, font in enumerate(used) if font in struck}
        wrapping = (attribute(rest, "wrapText") for _, rest in self._styles)
        self.wraps = {index for index, wrap in enumerate(wrapping) if wrap in ("1", "true")}
        self._variants: dict[tuple[int, int], int] = {}

    def variant(self, style: int, number_format: int) -> int:
        """The same style with a built-in number format."""
        if style >= len(self._styles):
            return style
        if (style, number_format) not in self._variants:
            tag, rest = self._styles[style]
            tag = with_attribute(
                with_attribute(tag, "numFmtId", number_format), "applyNumberFormat", 1
            )
            if (tag, rest) not in self._styles:
                self._styles.append((tag, rest))
            self._variants[style, number_format] = self._styles.index((tag, rest))
        return self._variants[style, number_format]

    def save(self) -> None:
        if added := "".join(tag + rest for tag, rest in self._styles[self._original_count :]):
            count = len(self._styles)
            xml = _CELL_STYLES.sub(
                lambda match: (
                    with_attribute(match[1], "count", count) + match[2] + added + match[3]
                ),
                self._package.text(self._part),
            )
            self._package.replace(self._part, xml)
            self._original_count = count
