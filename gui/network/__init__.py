"""The network plan's page."""
