"""The supply plan's page."""
