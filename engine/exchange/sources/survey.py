"""What calamine does not tell about a workbook: its password, its size before loading, and the cells with no value.

calamine reads an error cell, or a formula that was never worked out, as blank.
"""

import io
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree
from xml.parsers import expat

from engine.exchange.sources.limits import MOST_UNPACKED_BYTES, check_size
from engine.exchange.sources.number_formats import units_by_style
from engine.text.messages import Message, Refusal

Place = tuple[int, int]
OLE_MARK = b"\xd0\xcf\x11\xe0"
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
NO_VALUE = Message("file.formula_without_value")


@dataclass
class Survey:
    rows: int = 0
    columns: int = 0
    faults: dict[Place, Message] = field(default_factory=dict)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    units: dict[Place, str] = field(default_factory=dict)

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)


def survey(path: Path, raw: bytes) -> dict[str, Survey]:
    """By the sheet's name."""
    surveys: dict[str, Survey] = defaultdict(Survey)
    locked = Refusal(Message("file.password", path=str(path)))
    if raw.startswith(OLE_MARK):
        if "EncryptedPackage".encode("utf-16-le") in raw or not _survey_xls(raw, surveys):
            raise locked
        return surveys
    with zipfile.ZipFile(io.BytesIO(raw)) as package:
        names = package.namelist()
        if sum(part.file_size for part in package.infolist()) > MOST_UNPACKED_BYTES:
            raise Refusal(Message("file.too_large", path=str(path), most=MOST_UNPACKED_BYTES // 10**6))
        if "META-INF/manifest.xml" in names and b"encryption-data" in package.read("META-INF/manifest.xml"):
            raise locked
        if "content.xml" in names:
            _OpenDocument(path, surveys).parser.ParseFile(package.open("content.xml"))
        elif "xl/workbook.bin" in names:
            _survey_xlsb(raw, surveys)
        else:
            units = units_by_style(package)
            for name, part in _worksheet_parts(package).items():
                _Worksheet(path, surveys[name], units).parser.ParseFile(package.open(part))
    return surveys


def _error(text: str) -> Message:
    return Message("file.error_cell", text=text)


def _local(name: str) -> str:
    return name.rpartition(":")[2].rpartition("}")[2]


def _worksheet_parts(package: zipfile.ZipFile) -> dict[str, str]:
    parts = {name.lower().replace("\\", "/"): name for name in package.namelist()}
    book = PurePosixPath(next(name for name in parts if name.rpartition("/")[2] == "workbook.xml"))
    links = ElementTree.fromstring(package.read(parts[str(book.parent / "_rels" / "workbook.xml.rels")]))
    targets = {link.get("Id"): str(book.parent / link.get("Target", "").lower()).lstrip("/") for link in links}
    sheets = (
        {_local(key): value for key, value in node.items()}
        for node in ElementTree.fromstring(package.read(parts[str(book)])).iter()
        if _local(node.tag) == "sheet"
    )
    return {sheet["name"]: parts[targets[sheet["id"]]] for sheet in sheets if sheet.get("id")}


class _Worksheet:
    """Follows the XML of an xlsx sheet."""

    def __init__(self, path: Path, found: Survey, units: dict[str, str]) -> None:
        self._path, self._found, self._units = path, found, units
        self._row = self._column = -1
        self._type = self._style = ""
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name, found = name if ":" not in name else _local(name), self._found
        if name == "c":
            self._type, self.parser.CharacterDataHandler = attributes.get("t", ""), None
            self._style = attributes.get("s", "")
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _column_number(letters) if letters else self._column + 1
        elif name in ("v", "is"):
            if self._row >= found.rows or self._column >= found.columns:
                found.reach(self._row, self._column)
                check_size(self._path, found.rows, found.rows * found.columns)
            if self._style in self._units and self._type in ("", "n"):
                found.units[self._row, self._column] = self._units[self._style]
            if self._type == "e" or (self._row, self._column) in found.faults:
                self.parser.CharacterDataHandler = self._text
                if self._type == "str":  # a formula whose result is the empty text
                    found.faults.pop((self._row, self._column))
        elif name == "f" and self._type != "outside":
            found.reach(self._row, self._column)
            found.faults[self._row, self._column] = NO_VALUE
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif name == "extLst":  # its drop-down lists have formulas too
            self._type = "outside"

    def _text(self, text: str) -> None:
        if text.strip():
            self._found.faults.pop((self._row, self._column), None)
            if self._type == "e":
                self._found.faults[self._row, self._column] = _error(text)
            self.parser.CharacterDataHandler = None


@cache
def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


class _OpenDocument:
    """Follows the XML of an ods file, in which one element may stand for many rows or cells."""

    def __init__(self, path: Path, surveys: dict[str, Survey]) -> None:
        self._path, self._surveys, self._found = path, surveys, Survey()
        self._rows, self._next_column = range(0), 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table:table":
            self._found, self._rows = self._surveys[attributes["table:name"]], range(0)
        elif name == "table:table-row":
            self._rows = range(self._rows.stop, self._rows.stop + int(attributes.get("table:number-rows-repeated", 1)))
            self._next_column = 0
        elif name in ("table:table-cell", "table:covered-table-cell"):
            first = self._next_column
            self._next_column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes or "table:formula" in attributes:
                self._cell(range(first, self._next_column), attributes)

    def _cell(self, columns: range, attributes: dict[str, str]) -> None:
        found, top = self._found, self._rows[0]
        found.reach(self._rows[-1], columns[-1])
        check_size(self._path, found.rows, found.rows * found.columns)
        if (height := int(attributes.get("table:number-rows-spanned", 1))) > 1:
            found.merged.append(((top, columns[0]), (top + height - 1, columns[0])))
        if attributes.get("calcext:value-type") == "error":
            found.faults |= {(row, column): _error("#ERROR") for row in self._rows for column in columns}


def _survey_xls(raw: bytes, surveys: dict[str, Survey]) -> bool:
    """False when it has a password."""
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), ragged_rows=True, on_demand=True)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            return False
        raise
    for sheet in book.sheets():
        found = surveys[sheet.name] = Survey(sheet.nrows, sheet.ncols)
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    found.faults[row, column] = _error(ERRORS.get(sheet.cell_value(row, column), "#ERROR"))
    return True


def _survey_xlsb(raw: bytes, surveys: dict[str, Survey]) -> None:
    import pyxlsb

    codes = {hex(code): text for code, text in ERRORS.items()}
    with pyxlsb.open_workbook(io.BytesIO(raw)) as book:
        for name in book.sheets:
            with book.get_sheet(name) as sheet:
                for cell in (cell for row in sheet.rows(sparse=True) for cell in row if cell.v is not None):
                    surveys[name].reach(cell.r, cell.c)
                    if cell.v in codes:
                        surveys[name].faults[cell.r, cell.c] = _error(codes[cell.v])
