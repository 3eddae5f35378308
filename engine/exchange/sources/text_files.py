"""CSV and its relatives, in whichever encoding and with whichever separator."""

import codecs
import csv
import re
from collections import Counter
from contextlib import suppress
from pathlib import Path

from engine.exchange.delimited import split_rows
from engine.exchange.sheets import Origin, Sheet
from engine.exchange.sources.limits import check_size
from engine.project.schema import TABLES
from engine.text.messages import Message, Refusal

# In order of preference: a comma is more often a decimal mark than any of the others is part of a text.
SEPARATORS = "\t;|,"
SAMPLE_LINES = 60
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_ACCENT_IN_WORD = re.compile(r"[áéíóúñü](?![A-Z])|(?<![a-z])[ÁÉÍÓÚÑ]|[A-Z][ñ]|[°º³€]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text_file(path: Path, raw: bytes) -> Sheet:
    try:
        text = decoded(raw).lstrip("\ufeff").rstrip("\x1a\0")
        if "\0" in text:
            raise UnicodeError
    except UnicodeError as error:
        raise Refusal(Message("file.not_text", path=str(path))) from error
    if declared := re.match(r'"?sep=(.)"?[,;]*(?=[\r\n])', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    lines = max(text.count("\n"), text.count("\r"))
    check_size(path, lines, lines + text.count(separator))
    try:
        rows = split_rows(text, separator)
    except csv.Error as error:
        raise Refusal(Message("file.bad_quotes", path=str(path))) from error
    check_size(path, len(rows), len(rows) * max(map(len, rows), default=0))
    return Sheet(path.stem, rows, Origin.COMMAS if separator == "," else Origin.TEXT)


def decoded(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    even, odd = raw[:400:2].count(0), raw[1:400:2].count(0)
    if max(even, odd) > len(raw[:400]) // 4:
        return raw.decode("utf-16-be" if even > odd else "utf-16-le")
    with suppress(UnicodeError):
        return raw.decode("utf-8")
    mixed = raw.decode("utf-8", "surrogateescape")
    if re.search("[áéíóúñÁÉÍÓÚÑ\ufeff]", mixed):  # rows were added to a UTF-8 file by an older program
        return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), mixed)
    return raw.decode(
        max(CODE_PAGES, key=lambda page: len(_ACCENT_IN_WORD.findall(raw[:200_000].decode(page, "replace")))), "replace"
    )


def _separator(text: str) -> str:
    """The one that gives the most lines the same number of cells."""
    lines = [line for line in text[:400_000].splitlines() if line.strip()][:SAMPLE_LINES]
    if not lines or any(lines[0] in table.by_key for table in TABLES.values()):
        return ","  # a single column, whose lists may hold semicolons
    bare = re.sub(r'"[^"]*"', "", "\n".join(lines)).splitlines()

    def agreeing(separator: str) -> int:
        return max(Counter(line.count(separator) for line in bare if separator in line).values(), default=0)

    def first_line(separator: str) -> int:
        return next((number for number, line in enumerate(bare) if separator in line), len(bare))

    most = max(map(agreeing, SEPARATORS))
    # Rows that leave out their last blank cells disagree, so among the likely ones the heading's separator wins.
    likely = [s for s in SEPARATORS if most and sum(s in line for line in bare) >= 0.8 * most]
    return max(likely, key=lambda s: (sum(s in line for line in bare), -first_line(s)), default=",")
