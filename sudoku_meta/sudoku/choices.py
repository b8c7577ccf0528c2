"""The names that users choose among: models, grades and symmetries. Imports no Numba."""

from collections.abc import Callable

from ..search.parameters import Parameter

EXACT = "exact"
EXACT_SUMMARY = "The exact solver: deduction and backtracking, no evaluations"
COMPARED_BY_DEFAULT = ("hs", "fpchs", "random")
AUTO_REPAIR_EVALUATIONS = 10_000

MODELS = {
    "paper": "The paper as written: raw digits scored by the 45-sum penalty. It rarely solves.",
    "repair": "Mends clashes but never looks for forced cells, so the search does the work.",
    "propagate": "Follows naked and hidden singles after each placement. For the hardest puzzles.",
    "auto": f"repair for {AUTO_REPAIR_EVALUATIONS:,} evaluations, then propagate.",
}

_WEIGHT = Parameter("clash_weight", "a dead cell's cost in units of the penalty", 9.0, 0.01, 1e9)
_FRESH_FIRST = Parameter("fresh_first", "1: place newly invented notes before the rest", 0)
_MENDED_FIRST = Parameter("mended_first", "1: notes that were just mended win clashes", 1)
_SHUFFLE = Parameter("shuffle", "1: walk the cells in random order, not from a random start", 0)
MODEL_PARAMETERS: dict[str, tuple[Parameter, ...]] = {
    "paper": (),
    "repair": (_WEIGHT, _FRESH_FIRST, _MENDED_FIRST),
    "propagate": (_WEIGHT, _FRESH_FIRST, _SHUFFLE),
}

GRADES = ("easy", "medium", "hard", "expert")

# Where a clue at (row, column) has its partner; `last` is the last row's number.
SYMMETRIES: dict[str, Callable[[int, int, int], tuple[int, int]]] = {
    "none": lambda row, column, last: (row, column),
    "half-turn": lambda row, column, last: (last - row, last - column),
    "quarter-turn": lambda row, column, last: (column, last - row),
    "mirror": lambda row, column, last: (row, last - column),
    "flip": lambda row, column, last: (last - row, column),
    "diagonal": lambda row, column, last: (column, row),
}
