"""From starting a process to a painted start page: python -m tests.benchmarks.launch"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 9
# The real entry point, ended as soon as the window has painted and is idle.
PROGRAM = """
import os, time, main
from PySide6.QtCore import QTimer
from gui.main_window import MainWindow
MainWindow.paintEvent = lambda *_: QTimer.singleShot(0, lambda: (print(time.time(), flush=True), os._exit(0)))
main.main([])
"""


def main():
    times = []
    with tempfile.TemporaryDirectory() as home:
        # With a cache of bytecode, as any installation has after its first run.
        variables = {**os.environ, "RUMBO_HOME": home, "PYTHONPYCACHEPREFIX": home, "PYTHONDONTWRITEBYTECODE": ""}
        variables.setdefault("QT_QPA_PLATFORM", "xcb" if variables.get("DISPLAY") else "offscreen")
        for _ in range(RUNS + 1):
            started = time.time()
            done = subprocess.run(
                [sys.executable, "-c", PROGRAM],
                cwd=Path(__file__).parents[2],
                env=variables,
                capture_output=True,
                check=True,
            )
            times.append(float(done.stdout) - started)
    print(f"Launch: {statistics.median(times[1:]):.2f} s, the median of {RUNS}, on {variables['QT_QPA_PLATFORM']}")


if __name__ == "__main__":
    main()
