"""The trip calendar's page."""
