"""What every plan's page has: running, headline figures, conflicts, sensitivity and output."""
