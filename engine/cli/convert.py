"""`rumbo convert`."""

from pathlib import Path

from engine.cli.output import tell
from engine.exchange.files import load, store
from engine.exchange.reading.choices import Choices
from engine.exchange.sheets import Loaded, UnreadableCells
from engine.project.fields import EVERY_PLAN
from engine.project.project import Project
from engine.project.validation import validate
from engine.text.messages import Problem, Refusal
from engine.text.voice import Voice


def convert(source: Path, target: Path, choices: Choices, voice: Voice) -> int:
    """Bad cells are carried over as they are, with a warning, so that they can be mended in the window."""
    loaded = Loaded(Project())
    try:
        loaded = load(source, choices)
        store(loaded.project, target, voice)
    except Refusal as refusal:
        tell(refusal.problems, refusal.loaded if isinstance(refusal, UnreadableCells) else loaded, voice)
        return 2
    found = [Problem(p.message, p.cell, blocking=False) for p in validate(loaded.project, EVERY_PLAN, records=True)]
    tell([*loaded.warnings, *found], loaded, voice)
    return 0
