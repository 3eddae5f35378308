"""The grids in which data is typed."""
