"""The planners, all of the shape described in `shape`."""
