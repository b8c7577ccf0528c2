"""Text and files to puzzles and back. docs/formats.md lists the formats and the limits."""
