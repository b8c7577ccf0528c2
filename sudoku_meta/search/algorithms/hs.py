"""Harmony Search (Geem)."""

from ...compiled.kernel import kernel
from ..harmony import improvise
from ..memory import draw_candidate, is_filling, replace_worst
from ..state import ABSORB, PROPOSE, Run


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
    else:
        improvise(run)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    replace_worst(run, score)
