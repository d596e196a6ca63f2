"""The XML that an Excel file needs around its cells: styles, the list of sheets, and links."""

from collections.abc import Iterable, Mapping
from html import escape

BOLD, LITERAL = 1, 2
"""The numbers of two styles. Their sum is the style that is both."""
_TEXT_STYLES = 4
_FIRST_OWN_FORMAT = 164
"""Lower numbers are Excel's built-in formats."""

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-"


class Formats:
    """The number formats that a workbook uses, each of which is a style."""

    def __init__(self) -> None:
        self.codes: dict[str, int] = {}

    def style_of(self, code: str) -> int:
        return self.codes.setdefault(code, _TEXT_STYLES + len(self.codes))


def sheet_path(number: int) -> str:
    return f"xl/worksheets/sheet{number}.xml"


def sheet_start(corner: str, widths: Iterable[int]) -> str:
    """Open a sheet whose first row stays in view. `corner` is its last cell."""
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, width in enumerate(widths, 1)
    )
    return (
        f'{_DECLARATION}<worksheet {_MAIN}><dimension ref="A1:{corner}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        '<selection pane="bottomLeft"/></sheetView></sheetViews>'
        f'<sheetFormatPr defaultRowHeight="15"/><cols>{columns}</cols><sheetData>'
    )


def sheet_end(corner: str) -> str:
    return f'</sheetData><autoFilter ref="A1:{corner}"/></worksheet>'


def other_parts(ranges: Mapping[str, tuple[str, int]], formats: Formats) -> dict[str, str]:
    """Give all but the sheets, by path. `ranges` has each sheet's last column and row."""
    parts = [("worksheet", sheet_path(number)) for number in range(1, len(ranges) + 1)]
    parts.append(("styles", "xl/styles.xml"))
    xml = {
        "[Content_Types].xml": _content_types([("sheet.main", "xl/workbook.xml"), *parts]),
        "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": _links(
            (kind, path.removeprefix("xl/")) for kind, path in parts
        ),
        "xl/workbook.xml": _workbook(ranges),
        "xl/styles.xml": _styles(formats),
    }
    return {path: _DECLARATION + each for path, each in xml.items()}


def _content_types(parts: Iterable[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Override PartName="/{path}" '
        f'ContentType="{_TYPE}officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, path in parts
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{listed}</Types>'
    )


def _links(parts: Iterable[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{path}"/>'
        for number, (kind, path) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _workbook(ranges: Mapping[str, tuple[str, int]]) -> str:
    sheets = "".join(
        f'<sheet name="{escape(title)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, title in enumerate(ranges, 1)
    )
    # Excel needs this name for each sheet, to sort by the buttons in its first row.
    filtered = "".join(
        f'<definedName name="_xlnm._FilterDatabase" localSheetId="{number}" hidden="1">'
        f"'{escape(title)}'!$A$1:${column}${row}</definedName>"
        for number, (title, (column, row)) in enumerate(ranges.items())
    )
    return (
        f'<workbook {_MAIN} xmlns:r="{_LINKS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets><definedNames>{filtered}</definedNames></workbook>"
    )


def _styles(formats: Formats) -> str:
    codes = dict(enumerate(formats.codes, _FIRST_OWN_FORMAT))
    own = "".join(f'<numFmt numFmtId="{n}" formatCode="{escape(c)}"/>' for n, c in codes.items())
    font = '<sz val="11"/><name val="Calibri"/><family val="2"/>'
    styles = [
        f'numFmtId="0" fontId="{style & BOLD}" applyFont="1" quotePrefix="{style // LITERAL}"'
        for style in range(_TEXT_STYLES)
    ]
    styles += [f'numFmtId="{number}" fontId="0" applyNumberFormat="1"' for number in codes]
    listed = "".join(f'<xf {style} fillId="0" borderId="0" xfId="0"/>' for style in styles)
    return (
        f"<styleSheet {_MAIN}>"
        + f'<numFmts count="{len(codes)}">{own}</numFmts>' * bool(codes)
        + f'<fonts count="2"><font>{font}</font><font><b/>{font}</font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'
        f'</cellStyleXfs><cellXfs count="{len(styles)}">{listed}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
        "</styleSheet>"
    )
