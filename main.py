"""Rumbo's entry point: the window, or the command line."""

import multiprocessing
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    # Imported here because the solver's child process imports this file too, and needs none of it.
    from engine.cli.commands import run
    from gui.entry import open_window, tour_window, write_pdf

    return run(sys.argv[1:] if argv is None else argv, open_window, write_pdf, tour_window)


if __name__ == "__main__":
    sys.exit(main())
