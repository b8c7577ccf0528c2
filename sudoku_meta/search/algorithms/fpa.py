"""The flower pollination algorithm (Yang, as Abdel-Raouf and Hezam give it)."""

from ...compiled.kernel import kernel
from ..memory import append, draw_candidate, is_filling
from ..pollination import pollinate, settle_flower
from ..state import ABSORB, PROPOSE, Run


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
    else:
        pollinate(run)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    if is_filling(run):
        append(run, score)
    else:
        settle_flower(run, score)
