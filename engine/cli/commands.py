"""Chooses and runs a command. Each is imported only when chosen, and the parts that need Qt are handed in."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from engine.cli.arguments import choices_of, language_of, parse_arguments
from engine.error_log import logged
from engine.text.messages import Refusal
from engine.text.voice import Voice

if TYPE_CHECKING:
    from engine.cli.plan import PdfWriter
    from engine.cli.self_test import WindowTour


def run(
    argv: Sequence[str],
    open_window: Callable[[Path | None, str | None], None],
    write_pdf: "PdfWriter",
    tour_window: "WindowTour",
) -> int:
    # The windowed program has no streams at all.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console's code page lacks some characters
    voice = Voice.of_system(language_of(argv))
    try:
        arguments = parse_arguments(argv, voice)
        if arguments.command == "plan":
            from engine.cli.plan import PlanCommand

            return PlanCommand(arguments, voice, write_pdf).run()
        if arguments.command == "convert":
            from engine.cli.convert import convert

            return convert(arguments.input, arguments.output, choices_of(arguments), voice)
        if arguments.command == "self-test":
            from engine.cli.self_test import SelfTest

            return SelfTest(voice, write_pdf, tour_window).run(arguments.folder)
        open_window(arguments.project, arguments.lang)
    except Refusal as refusal:
        print(*(voice.say(problem.message) for problem in refusal.problems), sep="\n", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        print(voice.say(logged(error)), file=sys.stderr)
        return 1
    return 0
