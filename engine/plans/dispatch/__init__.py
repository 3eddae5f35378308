"""A day of loading at a plant."""
