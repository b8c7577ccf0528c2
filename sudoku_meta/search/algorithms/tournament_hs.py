"""Tournament HS: each note comes from the winner of a tournament of its own."""

from ...compiled.kernel import helper, kernel
from ...compiled.stream import below
from ..harmony import play
from ..memory import draw_candidate, is_filling
from ..state import PROPOSE, Phase, Run
from . import hs


@helper
def _hold_tournament(run: Run) -> int:
    winner = below(run.stream, run.state.size)
    for _ in range(run.settings.tournament - 1):
        rival = below(run.stream, run.state.size)
        if run.scores[rival] < run.scores[winner]:
            winner = rival
    return winner


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
        return
    run.state.phase = Phase.HARMONY.value
    for variable in range(run.state.dim):
        play(run, variable, _hold_tournament(run))


absorb = hs.absorb
