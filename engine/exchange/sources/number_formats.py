"""The units that an xlsx file's number formats show beside its figures."""

import re
import zipfile
from xml.etree import ElementTree

from engine.exchange.reading.units import known_unit

BUILT_IN = {"9": "0%", "10": "0.00%"}


def units_by_style(package: zipfile.ZipFile) -> dict[str, str]:
    """By the number that a cell gives as its style."""
    part = next((name for name in package.namelist() if name.lower().endswith("/styles.xml")), None)
    if part is None:
        return {}
    styles = ElementTree.fromstring(package.read(part))
    codes = BUILT_IN | {
        node.get("numFmtId", ""): node.get("formatCode", "") for node in styles.iterfind("{*}numFmts/*")
    }
    units = (_unit(codes.get(style.get("numFmtId", ""), "")) for style in styles.iterfind("{*}cellXfs/*"))
    return {str(number): unit for number, unit in enumerate(units) if unit}


def _unit(code: str) -> str:
    literal = r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]'
    positive = code.partition(";")[0]
    if "%" in re.sub(literal, "", positive):
        return "%"
    text = "".join("".join(parts) for parts in re.findall(literal, positive)).strip()
    return text if known_unit(text) else ""
