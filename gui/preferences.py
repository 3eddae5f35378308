"""What the program remembers between runs: language, number format, paper and recent projects."""

import os
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QLocale, QSettings

from engine.text.region import LANGUAGES, Region, system_language, system_locale, system_region
from engine.text.voice import Voice

MOST_RECENT = 8
# One region for each way of writing numbers and dates that a user may prefer to the system's.
REGIONS = ("es_AR", "es_MX", "en_US")


def recall(key: str) -> str:
    return str(_settings().value(key, "") or "")


def remember(key: str, value: str) -> None:
    _settings().setValue(key, value)


def preferred_voice() -> Voice:
    language = recall("language") if recall("language") in LANGUAGES else system_language()
    return voice_for(language)


def voice_for(language: str) -> Voice:
    if recall("region") in REGIONS:
        return Voice(language, Region.named(recall("region")))
    region, system = system_region(language), QLocale.system()
    # Windows lets users choose their own separators, and Excel follows them.
    if system_locale() and system.name() == region.name and system.decimalPoint() != system.groupSeparator():
        region = replace(region, decimal=system.decimalPoint(), group=system.groupSeparator())
    return Voice(language, region)


def recent_projects() -> list[Path]:
    return [Path(line) for line in recall("recent").splitlines()]


def note_recent(path: Path, *, present: bool = True) -> None:
    path = Path(os.path.abspath(path))
    paths = [path] * present + [other for other in recent_projects() if other != path]
    remember("recent", "\n".join(map(str, paths[:MOST_RECENT])))


def _settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Rumbo", "Rumbo")
