"""A day of multi-stop deliveries."""
