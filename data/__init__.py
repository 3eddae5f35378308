"""Example projects, one folder of CSV tables each."""

from pathlib import Path

FOLDER = Path(__file__).parent
