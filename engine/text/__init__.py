"""Messages as data, and how they are put into words."""
