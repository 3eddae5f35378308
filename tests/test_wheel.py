"""The wheel holds all that the program needs outside the checkout."""

import json
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT

CHECK = """
import json, sys
sys.path.insert(0, sys.argv[1])
from PySide6.QtWidgets import QApplication
import data, resources
from engine.text.voice import Voice
from gui.main_window import MainWindow
application = QApplication([])
window = MainWindow(Voice.of_system("es"))
window.filing.open_example("tankers")
print(json.dumps([str(data.FOLDER), str(resources.FOLDER), window.windowTitle(), window.windowIcon().isNull()]))
"""


def test_the_wheel_opens_an_example_with_its_icons_and_words(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert "rumbo = main:main" in next(site.glob("*.dist-info/entry_points.txt")).read_text()
    done = subprocess.run([sys.executable, "-c", CHECK, site], cwd=tmp_path, capture_output=True, text=True, check=True)
    examples, icons, title, no_icon = json.loads(done.stdout)
    assert (examples, icons, no_icon) == (str(site / "data"), str(site / "resources"), False)
    assert title.startswith("Cisternas de etanol")
