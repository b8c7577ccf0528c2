"""The control: independent candidates, which show what a model achieves with no search."""

from ...compiled.kernel import kernel
from ..memory import draw_candidate, store
from ..state import ABSORB, PROPOSE, Phase, Run


@kernel(PROPOSE)
def propose(run: Run) -> None:
    run.state.phase = Phase.RANDOM.value
    draw_candidate(run)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    # Kept only so that the latest candidate can be watched; nothing reads it.
    store(run, 0, score)
    run.state.filled = 1
