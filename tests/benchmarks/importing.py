"""Times the reading of large files, at two sizes. Run by hand: python -m tests.benchmarks.importing"""

import random
import statistics
import tempfile
import time
from pathlib import Path

import openpyxl
from PySide6.QtWidgets import QApplication

from engine.exchange.files import load, sheets_in
from engine.exchange.reading import dates, numbers
from gui.document import Document
from gui.importing.dialog import ImportDialog
from gui.main_window import MainWindow
from tests.support import SPANISH, example

RUNS = 3


def orders(path, count):
    chance = random.Random(0)
    rows = [["Pedidos del día"], [], ["N° pedido", "Fecha", "Cliente", "Peso (kg)", "Guía", "Liberado", "Hora límite"]]
    for number in range(count):
        weight = f"{chance.uniform(1, 9000):,.2f}".translate({44: ".", 46: ","})
        day, customer = f"{chance.randint(1, 28)}/03/2027", f"Cliente {chance.randint(1, 45):02}"
        rows.append([f"P{number:06}", day, customer, weight, f"G{number}", "SI", f"{chance.randint(8, 18)}:30"])
    if path.suffix == ".csv":
        path.write_text("\n".join(map(";".join, rows)), encoding="cp1252")
        return
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


def grid(path, size, separator, decimal):
    chance, names = random.Random(0), [f"Lugar {number}" for number in range(size)]
    lines = ([name, *(f"{chance.uniform(0, 900):.2f}".replace(".", decimal) for _ in names)] for name in names)
    path.write_text("\n".join(map(separator.join, [["km", *names], *lines])))


def seconds(work):
    times = []
    for _ in range(RUNS):
        numbers.amount.cache_clear()
        dates.readings.cache_clear()
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return f"{statistics.median(times):.2f} s"


def through_the_window(window, path):
    """From the file to the grid on screen, with the dialog accepted at once."""
    window.show_document(document := Document(example("deliveries"), SPANISH, "benchmark"))
    dialog = ImportDialog(window, SPANISH, path.stem, sheets_in(path), document.project)
    dialog.grab()
    document.apply(dialog.result_project, "import")
    window.workspace.open_page("orders").grab()


def scroll(window):
    view = window.workspace.pages["orders"].editors["orders"].grid
    bar = view.verticalScrollBar()
    for step in range(100):
        bar.setValue(step * bar.maximum() // 100)
        view.viewport().repaint()


def main(folder):
    application, window = QApplication([]), MainWindow(SPANISH)
    window.show()
    application.processEvents()
    for count in (10_000, 20_000):
        for name in ("pedidos.csv", "pedidos.xlsx"):
            orders(path := folder / name, count)
            reading, whole = seconds(lambda p=path: load(p)), seconds(lambda p=path: through_the_window(window, p))
            application.processEvents()
            print(count, name, "read", reading, "window", whole, "100 frames", seconds(lambda: scroll(window)))
    for size in (1000, 1414):
        for separator, decimal in (",.", ";,"):
            grid(folder / "distancias.csv", size, separator, decimal)
            print(size, "squared", decimal, seconds(lambda: load(folder / "distancias.csv")))
    window.show_document(None)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
