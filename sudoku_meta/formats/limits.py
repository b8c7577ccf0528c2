"""What the reader refuses, far above any real file."""

LINE_CHARACTERS = 100_000
DOCUMENT_CHARACTERS = 256 * 2**20  # A JSON document or a saved game, which is read whole.
NESTING = 32
LINES_WITHOUT_PUZZLE = 200_000
DECOMPRESSED_BYTES = 64 * 2**30
# Puzzles compress about 4 to 1, one puzzle repeated 300 to 1, and a bomb 1,000 to 1.
COMPRESSION_RATIO = 600
RATIO_GRACE_BYTES = 8 * 2**20
NAME_CHARACTERS = 200
