"""How a part of the world writes numbers and dates, and what this computer is set to."""

import locale
import os
import re
import sys
from dataclasses import dataclass

from babel import Locale, UnknownLocaleError
from babel.numbers import get_decimal_symbol, get_group_symbol

LANGUAGES = ("en", "es")
FALLBACK_REGION = {"en": "en_US", "es": "es_AR"}
LETTER_COUNTRIES = frozenset({"BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"})


@dataclass(frozen=True)
class Region:
    name: str
    decimal: str
    group: str
    date_order: str  # "dmy", "mdy" or "ymd"

    @staticmethod
    def named(name: str) -> "Region":
        known = Locale.parse(name)
        order = dict.fromkeys(re.findall("[dmy]", known.date_formats["short"].pattern.lower()))
        return Region(name, get_decimal_symbol(known), get_group_symbol(known), "".join(order))

    @property
    def uses_letter_paper(self) -> bool:
        return self.name.rpartition("_")[2] in LETTER_COUNTRIES


def system_language() -> str:
    if sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    else:
        name = _first_set("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    return "es" if name.lower().startswith("es") else "en"


def system_locale() -> Locale | None:
    """The computer's regional setting, if it names one."""
    if sys.platform == "win32":
        import ctypes

        buffer = ctypes.create_unicode_buffer(85)
        ctypes.windll.kernel32.GetUserDefaultLocaleName(buffer, len(buffer))
        name = buffer.value
    else:
        name = _first_set("LC_ALL", "LC_NUMERIC", "LANG")
    name = re.split("[.@]", name)[0].replace("-", "_")
    try:
        return Locale.parse(name) if "_" in name else None
    except (ValueError, UnknownLocaleError):
        return None


def system_region(language: str) -> Region:
    return Region.named(str(system_locale() or FALLBACK_REGION[language]))


def _first_set(*variables: str) -> str:
    return next((os.environ[v] for v in variables if os.environ.get(v)), "")
