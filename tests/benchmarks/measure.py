"""Times the examples and the window. Run by hand: python -m tests.benchmarks.measure [EXAMPLE]..."""

import json
import statistics
import subprocess
import sys
import time

import data
from engine.project.starting import EXAMPLES
from tests.support import ROOT

RUNS = 5
# An example that takes longer than this is run once.
SLOW_SECONDS = 8
# Runs a command and prints the largest peak memory, in KB, among it and its children.
PEAK = "import resource, subprocess as s, sys; s.run(sys.argv[1:], stdout=s.DEVNULL); "
PEAK += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"


def window(example, launched):
    """Prints the seconds to a painted start page, and from the button to the first plan and the final one."""
    from PySide6.QtWidgets import QApplication

    from engine.text.voice import Voice
    from gui.main_window import MainWindow

    application = QApplication([])
    shown = MainWindow(Voice.of_system())
    shown.show()
    shown.grab()
    times = {"launch": time.time() - launched}
    shown.filing.open_example(example)
    application.processEvents()
    page, pressed = shown.workspace.acting_page(), time.time()
    page.solve()
    while page.session.solving:
        application.processEvents()
        time.sleep(0.005)
        if page.session.shown.exists:
            times.setdefault("first plan", time.time() - pressed)
    shown.grab()
    times["final plan"] = time.time() - pressed
    if chart := getattr(getattr(page, "gantt", None), "trucks", None):
        started = time.time()
        for step in range(100):
            chart.scroller.setValue(step * chart.scroller.maximum() // 100)
            chart.canvas.viewport().repaint()
        times["scroll ms"] = (time.time() - started) * 10
    with open("/proc/self/status") as status:
        times["window MB"] = next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    shown.show_document(None)
    print(json.dumps(times))


def measure(example):
    def run(*command):
        return subprocess.run([sys.executable, *command], cwd=ROOT, capture_output=True, text=True, check=True).stdout

    command = ["main.py", "plan", EXAMPLES[example], str(data.FOLDER / example), "--json"]
    rows = []
    for _ in range(RUNS):
        row = json.loads(run("-m", "tests.benchmarks.measure", "--window", example, str(time.time())))
        started = time.time()
        result = json.loads(run(*command))
        rows.append(row | {"command": time.time() - started, "objective": result["objective"]})
        if rows[0]["command"] > SLOW_SECONDS:
            break
    figures = {key: statistics.median(row[key] for row in rows) for key in rows[0]}
    figures["solver MB"] = int(run("-c", PEAK, sys.executable, *command)) / 1024
    print(example, result["status"], *(f"{key}={value:.2f}" for key, value in figures.items()), sep="  ")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--window"]:
        window(sys.argv[2], float(sys.argv[3]))
    else:
        for name in sys.argv[1:] or EXAMPLES:
            measure(name)
