# PyInstaller's recipe: a console program and a windowed one that share a folder. build/package.py runs it.

import os
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

ROOT = Path(SPECPATH).parent
sys.path.insert(0, str(ROOT))

from build import contents

WORK = Path(os.environ["RUMBO_BUILD_WORK"])
analysis = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[*contents.own_files(), *collect_data_files("holidays", includes=["locale/es/**", "locale/en*/**"])],
    # Holidays and planners are imported by name.
    hiddenimports=[module for package in ("holidays.countries", "engine.plans") for module in collect_submodules(package)],
    excludes=list(contents.UNUSED_MODULES),
)
analysis.binaries = [entry for entry in analysis.binaries if contents.is_used(entry[0])]
analysis.datas = [entry for entry in analysis.datas if contents.is_used(entry[0])]
# Added after the analysis, which would pool the libraries of CBC's two builds under their shared names.
analysis.datas += [(target, source, "DATA") for source, target in contents.solver_libraries()]

modules = PYZ(analysis.pure)
dress = {"icon": str(WORK / "rumbo.ico"), "version": str(WORK / "version.txt")} if os.name == "nt" else {}
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, **dress)
    for name, console in (("rumbo", True), ("rumbo-window", False))
]
COLLECT(*programs, analysis.binaries, analysis.datas, upx=False, name="rumbo")
