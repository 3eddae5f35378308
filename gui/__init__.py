"""The window and the printed pages."""
