"""Which warehouses to open, and who is served from where."""
