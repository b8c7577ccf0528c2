"""The algorithms and the engine that runs them. Knows nothing of Sudoku."""
