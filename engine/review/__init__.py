"""Looks back at plans, whichever of the five: scenarios, savings and follow-up."""
