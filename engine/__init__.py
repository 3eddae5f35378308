"""Everything Rumbo does without a screen. Nothing here imports Qt."""

__version__ = "0.3.0"
