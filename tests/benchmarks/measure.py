"""Times the examples in the window. Run by hand, on Linux: python -m tests.benchmarks.measure [EXAMPLE]..."""

import json
import statistics
import subprocess
import sys
import time

from engine.project.starting import EXAMPLES
from tests.support import ROOT

RUNS, FRAMES = 3, 20
# An example that takes longer than this is run once.
SLOW_SECONDS = 6
# The time that a user takes to find the button.
LOOKING_MILLISECONDS = 2500


def window(example):
    """Prints the seconds from the button to the first plan on screen and to the last, a repaint, and the memory."""
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from engine.text.voice import Voice
    from gui.main_window import MainWindow
    from gui.warm_up import WarmUp

    application = QApplication([])
    application.setStyle("Fusion")
    shown, times = MainWindow(Voice.of_system()), {}
    shown.resize(1366, 720)
    shown.show()
    WarmUp(shown)
    shown.filing.open_example(example)
    QTest.qWait(LOOKING_MILLISECONDS)
    page, pressed = shown.workspace.acting_page(), time.time()
    page.solve()
    while page.session.solving:
        application.processEvents()
        time.sleep(0.005)
        if page.session.shown.exists:
            times.setdefault("first plan", time.time() - pressed)
    shown.repaint()
    times["final plan"] = time.time() - pressed
    page.session.close()
    started = time.time()
    for _ in range(FRAMES):
        shown.grab()
    times["repaint ms"] = (time.time() - started) * 1000 / FRAMES
    with open("/proc/self/status") as status:
        times["window MB"] = next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    shown.show_document(None)
    print(json.dumps(times))


def measure(example):
    command, rows = [sys.executable, "-m", "tests.benchmarks.measure", "--window", example], []
    while len(rows) < RUNS and not (rows and rows[0]["final plan"] > SLOW_SECONDS):
        rows.append(json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout))
    print(
        example, *(f"{key}={statistics.median(row[key] for row in rows):.2f}" for key in rows[0]), sep="  ", flush=True
    )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--window"]:
        window(sys.argv[2])
    else:
        for name in sys.argv[1:] or EXAMPLES:
            measure(name)
