"""Calculators that need no solver."""
