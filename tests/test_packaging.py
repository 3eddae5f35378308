"""The parts of the packaging that can be checked without packaging."""

import struct

from PySide6.QtGui import QImage

from build import contents
from build.branding import ICON_SIZES, icon_file
from build.package import removal_script
from tests.support import ROOT


def test_the_uninstaller_names_each_file_and_removes_folders_last(tmp_path):
    (tmp_path / "lib" / "inner").mkdir(parents=True)
    for name in ("a.exe", "lib/inner/$b.dll"):
        (tmp_path / name).touch()
    assert removal_script(tmp_path).splitlines() == [
        r'Delete "$INSTDIR\lib\inner\$$b.dll"',
        r'RMDir "$INSTDIR\lib\inner"',
        r'RMDir "$INSTDIR\lib"',
        r'Delete "$INSTDIR\a.exe"',
    ]


def test_the_icon_holds_every_size(qapp):
    raw = icon_file()
    entries = [struct.unpack_from("<2I", raw, 14 + 16 * index) for index in range(raw[4])]
    assert [QImage.fromData(raw[start : start + size]).width() for size, start in entries] == list(ICON_SIZES)


def test_every_resource_and_both_builds_of_cbc_are_packed():
    files = [
        path
        for folder in ("resources", "data")
        for path in (ROOT / folder).rglob("*.*")
        if path.suffix not in (".py", ".pyc")
    ]
    assert {source for source, _ in contents.own_files()} == set(map(str, files))
    solvers = [target for _, target in contents.solver_libraries() if "libCbc" in target]
    assert any("avx2" in name for name in solvers) and not all("avx2" in name for name in solvers)
    assert not any("debug" in name for name in solvers)
