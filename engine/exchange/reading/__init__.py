"""Understands grids of cells as an office keeps them. docs/importing.md has the rules."""
