"""Field declarations, the project, its validation and its saved format."""
