"""Vehicle routing in whole numbers: PyVRP's local search, annealed, with set partitioning."""
