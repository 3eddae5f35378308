"""What goes into the packaged program, beyond what PyInstaller finds by itself, and what stays out."""

import os
import re
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Optional imports of our libraries that Rumbo never reaches.
UNUSED_MODULES = (
    *("matplotlib", "pandas", "PIL", "tkinter", "IPython", "highspy", "highsbox", "gurobipy", "lxml", "yaml"),
    *("pytest", "hypothesis", "mypy", "pygments", "setuptools", "pkg_resources", "pip"),
    *("pyqtgraph.flowchart", "pyqtgraph.opengl", "scipy.signal"),
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "UiTools", "DBus")),
)
_UNUSED_FILES = re.compile(
    r"opengl32sw|Qt6(Qml|Quick|Pdf|VirtualKeyboard|Network)|qtvirtualkeyboard|qpdf|qvnc|libqgtk3"
    r"|plugins/(tls|networkinformation|generic|egldeviceintegrations)/|translations/(?!qtbase_es)[^/]*\.qm$"
)
# AVX2 is about three times as fast, and older laptops need the other. The debug build stays out.
SOLVER_BUILDS = ("cbc_dist", "cbc_dist_avx2")


def is_used(name: str) -> bool:
    return not _UNUSED_FILES.search(name.replace("\\", "/"))


def own_files() -> Iterator[tuple[str, str]]:
    """Each file with the folder that it goes to."""
    for path in (path for folder in ("resources", "data") for path in (ROOT / folder).rglob("*")):
        if path.is_file() and path.suffix not in (".py", ".pyc"):
            yield str(path), str(path.parent.relative_to(ROOT))


def solver_folder() -> Path:
    found = find_spec("cbcbox")
    assert found and found.origin, "cbcbox is not installed"
    return Path(found.origin).parent


def solver_libraries() -> Iterator[tuple[str, str]]:
    """Each file with its own path in the package. Linux has every library under several names, and one is enough."""
    patterns = ("bin/*.dll",) if os.name == "nt" else ("lib/libCbc.so", "lib/*.so.[0-9]")
    for build in SOLVER_BUILDS:
        files = [path for pattern in patterns for path in (solver_folder() / build).glob(pattern)]
        assert files, f"cbcbox has no {build}"
        for path in (path for path in files if "CommonTest" not in path.name):
            yield str(path), str(path.relative_to(solver_folder().parent))
