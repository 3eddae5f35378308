"""Run before pytest, which would only show Qt's import error: names the system libraries that are missing."""

import os
import sys

from engine.text.messages import Refusal
from engine.text.voice import Voice
from gui.system_libraries import require_libraries

if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    try:
        require_libraries()
    except Refusal as refusal:
        sys.exit(Voice.of_system().say(refusal.problems[0].message))
