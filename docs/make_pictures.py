"""Takes the manual's picture of each plan's page, in both languages: python -m docs.make_pictures"""

import os
import tempfile

from PIL import Image
from PySide6.QtCore import QEventLoop, QSettings
from PySide6.QtWidgets import QApplication

import resources
from docs.make_field_reference import VOICES
from engine.project.starting import EXAMPLES
from engine.text.voice import Voice
from gui.main_window import MainWindow

SHOWN = ("tankers", "plant-18", "deliveries", "fertilizer", "timber")
WINDOW = (1280, 640)


def take(example: str, voice: Voice) -> None:
    kind, window = EXAMPLES[example], MainWindow(voice)
    window.resize(*WINDOW)
    window.show()
    window.filing.open_example(example)
    assert window.workspace and window.document
    page, session = window.workspace.open_page(kind), window.sessions[kind]
    session.solve()
    while session.busy:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    session.dismiss()
    for _ in range(5):  # layouts settle over several turns
        QApplication.processEvents()
    path = resources.FOLDER / "manual" / voice.language / f"{kind}.png"
    page.grab().save(str(path))
    with Image.open(path) as picture:  # a third of the size
        picture.convert("RGB").quantize(dither=Image.Dither.NONE).save(path, optimize=True)
    window.document.history.setClean()
    window.close()


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication()
    application.setStyle("Fusion")
    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        for name in SHOWN:
            for each in VOICES:
                take(name, each)
