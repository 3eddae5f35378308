"""The icon and the version details that Windows shows for the programs."""

import struct

from PySide6.QtCore import QBuffer, QIODevice, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

import resources

ICON_SIZES = (16, 24, 32, 48, 64, 256)


def icon_file() -> bytes:
    """An .ico file is a directory of images, which may be PNGs. Qt's own writer takes only one size."""
    images = [_png(size) for size in ICON_SIZES]
    directory, offset = struct.pack("<3H", 0, 1, len(images)), 6 + 16 * len(images)
    for size, image in zip(ICON_SIZES, images, strict=True):
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    return directory + b"".join(images)


def version_file(version: str) -> str:
    """In the notation that PyInstaller reads."""
    numbers = (*map(int, version.split(".")), 0)
    names = {"ProductName": "Rumbo", "FileDescription": "Rumbo", "ProductVersion": version, "FileVersion": version}
    strings = ", ".join(f"StringStruct({key!r}, {value!r})" for key, value in names.items())
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
    )


def _png(size: int) -> bytes:
    image, buffer = QImage(size, size, QImage.Format.Format_ARGB32), QBuffer()
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer((resources.FOLDER / "icons" / "rumbo.svg").read_bytes()).render(painter)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
