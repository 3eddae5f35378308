"""The licences of the third-party software in the packaged program, gathered from the installed packages."""

import re
import sys
import sysconfig
import tomllib
from collections.abc import Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

from build.contents import ROOT, UNUSED_MODULES

INTRODUCTION = """Rumbo includes the software below, each under its own licence.
Rumbo incluye el software que sigue, cada uno con su propia licencia.

Qt, PySide6 and shiboken6 are used unchanged under the GNU LGPL version 3. Their libraries are separate files
in the folder _internal, which you may replace. Their source, and the notices of the code that they include,
are at https://code.qt.io and https://doc.qt.io/qt-6/licenses-used-in-qt.html. The texts of the LGPL and the
GPL stand below, under pyxlsb.

CBC and its COIN-OR libraries are used unchanged under the Eclipse Public License 2.0. Their source is at
https://github.com/coin-or. They come with OpenBLAS and the GCC runtime libraries, whose licences stand below,
under numpy.
"""
LICENCE_FILE = re.compile(r"(LICEN[CS]E|COPYING|NOTICE)[^/]*$", re.IGNORECASE)


def notices() -> str:
    parts = [INTRODUCTION, _section(f"Python {sys.version.split()[0]}", [_python_licence()])]
    for package in sorted([*_shipped(), distribution("pyinstaller")], key=lambda package: package.name.lower()):
        about = dict(package.metadata.json)
        name = str(about.get("license_expression") or about.get("license", "")).partition("\n")[0]
        files = [Path(str(file.locate())) for file in package.files or () if LICENCE_FILE.match(file.name)]
        kept = [file for file in files if file.is_file() and file.suffix not in (".py", ".pyc")]
        if not kept and not name:
            raise SystemExit(f"{package.name} names no licence")
        parts.append(_section(f"{package.name} {package.version}   {name}".strip(), kept))
    return "\n".join(parts)


def _shipped() -> Iterator[Distribution]:
    waiting = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    seen = set(UNUSED_MODULES)
    while waiting:
        requirement = waiting.pop()
        name = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if name in seen or "extra ==" in requirement:
            continue
        seen.add(name)
        try:
            yield (package := distribution(name))
        except PackageNotFoundError:  # needed only on another system
            continue
        waiting += package.requires or []


def _python_licence() -> Path:
    return next(
        path
        for folder in (sys.base_prefix, sysconfig.get_path("stdlib"))
        if (path := Path(folder, "LICENSE.txt")).exists()
    )


def _section(title: str, files: list[Path]) -> str:
    texts = dict.fromkeys(file.read_text(encoding="utf-8", errors="replace").strip() for file in files)
    return "\n\n".join(["=" * 100 + f"\n{title}\n" + "=" * 100, *texts]) + "\n"
