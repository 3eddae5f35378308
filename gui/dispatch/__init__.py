"""The dispatch plan's page."""
