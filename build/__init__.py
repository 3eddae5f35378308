"""Setting up and packaging."""
