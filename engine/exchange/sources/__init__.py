"""Opens text files and workbooks as plain grids of cells."""
