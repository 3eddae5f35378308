"""The routes plan's page."""
