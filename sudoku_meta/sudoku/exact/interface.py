"""The signature that both exact solvers have."""

from typing import NamedTuple

from numba import types

from ...compiled.kernel import BYTE_ROWS, BYTES, FLOATS, INTS, Array


class Limits(NamedTuple):
    """When to give up on one puzzle."""

    solutions: int
    guesses: int
    seconds: float
    stop: Array


class Findings(NamedTuple):
    """One entry a puzzle."""

    counts: Array
    decided: Array  # False where time or guesses ran out, so that the count is only a floor.
    solutions: Array  # The first one found.
    guesses: Array
    seconds: Array


LIMITS = types.NamedTuple([types.int64, types.int64, types.float64, BYTES], Limits)
FINDINGS = types.NamedTuple([INTS, types.boolean[::1], BYTE_ROWS, INTS, FLOATS], Findings)
# Puzzles, the solver's own record as bytes, limits, findings.
SOLVER = types.none(BYTE_ROWS, BYTES, LIMITS, FINDINGS)
