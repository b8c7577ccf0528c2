"""Grids and tables as Rich objects, for the command line and the app alike."""
