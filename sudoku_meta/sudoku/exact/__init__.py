"""Exact solvers: they count solutions, and never stand in for a search."""
