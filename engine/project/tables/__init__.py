"""The declaration of every table and field."""
