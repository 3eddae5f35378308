"""The command line's grammar."""

import argparse
import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NoReturn

from engine import __version__
from engine.exchange.reading.choices import Choices
from engine.plans.running import DEFAULT_SECONDS
from engine.text.messages import Message, Refusal
from engine.text.region import LANGUAGES
from engine.text.voice import Voice

COMMANDS = ("plan", "convert", "self-test")
# The flags that settle what a file leaves open, and the answer that each of their values stands for.
ANSWERS = {
    "decimal": {"point": ".", "comma": ","},
    "dates": {"dmy": "dmy", "mdy": "mdy"},
    "times": {"clock": "clock", "count": "count"},
}


class _Parser(argparse.ArgumentParser):
    """argparse speaks only English, so its help and its errors are replaced by ours."""

    def error(self, message: str) -> NoReturn:
        raise Refusal(Message("cli.bad_arguments", detail=message.rpartition(": ")[2]))


def language_of(argv: Sequence[str]) -> str | None:
    """Read first and alone, so that a mistake in the other arguments is told in that language."""
    words = [word for argument in argv for word in argument.split("=", 1)]
    asked = [value for flag, value in pairwise(words) if flag == "--lang" and value in LANGUAGES]
    return asked[-1] if asked else None


def parse_arguments(argv: Sequence[str], voice: Voice) -> argparse.Namespace:
    if {"-h", "--help", "--version"} & set(argv):
        print(f"rumbo {__version__}" if "--version" in argv else voice("cli.help"))
        raise SystemExit(0)
    parser = _Parser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", choices=LANGUAGES)
    command = next(iter(parser.parse_known_args(argv)[1]), None)
    if command in COMMANDS:
        parser.add_argument("command")
        for question, answers in ANSWERS.items():
            parser.add_argument(f"--{question}", choices=answers)
    else:
        parser.set_defaults(command="window")
        parser.add_argument("project", nargs="?", type=Path)
    if command == "plan":
        parser.add_argument("kind", metavar="KIND")
        parser.add_argument("input", metavar="INPUT", type=Path)
        parser.add_argument("--json", action="store_true")
        parser.add_argument("--analyse", action="store_true")
        parser.add_argument("--xlsx", type=Path)
        parser.add_argument("--pdf", type=Path)
        parser.add_argument("--time-limit", type=_seconds, default=DEFAULT_SECONDS)
        parser.add_argument("--seed", type=_seed, default=0)
        parser.add_argument("--scenario")
        parser.add_argument("--set", action="append", default=[])
    elif command == "convert":
        parser.add_argument("input", metavar="INPUT", type=Path)
        parser.add_argument("output", metavar="OUTPUT", type=Path)
    elif command == "self-test":
        parser.add_argument("folder", nargs="?", type=Path)
    return parser.parse_args(argv)


def choices_of(arguments: argparse.Namespace) -> Choices:
    return Choices(
        answers={key: answers[said] for key, answers in ANSWERS.items() if (said := getattr(arguments, key))}
    )


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def _seed(text: str) -> int:
    return int(text) % 2_000_000_000
