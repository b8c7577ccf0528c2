"""Global-best HS: memory consideration always takes the best harmony's note."""

from ...compiled.kernel import kernel
from ..harmony import play
from ..memory import draw_candidate, is_filling
from ..state import PROPOSE, Phase, Run
from . import hs


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
        return
    run.state.phase = Phase.HARMONY.value
    for variable in range(run.state.dim):
        play(run, variable, run.state.leader)


absorb = hs.absorb
