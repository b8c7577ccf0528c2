"""Sudoku itself: geometry, puzzles, the verifier, the models, exact solvers and the generator."""
