"""Importing files into a project: the dialog, its preview, and what it remembers."""
