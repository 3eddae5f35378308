"""Weeks of purchases, production, transfers and stock."""
