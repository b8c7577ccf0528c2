"""Tabu search from one random start."""

from ...compiled.kernel import kernel
from ..memory import append, draw_candidate, is_filling
from ..state import ABSORB, PROPOSE, Run
from ..tabu_moves import consider_neighbour, propose_neighbour


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
    else:
        propose_neighbour(run, 0)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    if is_filling(run):
        append(run, score)
    else:
        consider_neighbour(run, 0, score)
