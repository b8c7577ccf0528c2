"""TS-FPA (Hezam, algorithm 3): tabu search walks the best flower, then pollination diversifies."""

from ...compiled.kernel import helper, kernel
from ..memory import append, draw_candidate, enter_phase, is_filling
from ..pollination import pollinate, settle_flower
from ..state import ABSORB, PROPOSE, Phase, Run
from ..tabu_moves import consider_neighbour, propose_neighbour


@helper
def _find_leader(run: Run) -> None:
    """A walk may end uphill, behind another flower."""
    for member in range(run.state.size):
        if run.scores[member] < run.scores[run.state.leader]:
            run.state.leader = member


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
        return
    state = run.state
    if state.phase == Phase.POLLINATE.value:
        if state.phase_steps >= run.settings.fpa_phase:
            enter_phase(run, Phase.TABU)
    elif state.phase_steps >= run.settings.tabu_phase:
        _find_leader(run)
        enter_phase(run, Phase.POLLINATE)

    if state.phase == Phase.POLLINATE.value:
        pollinate(run)
    else:
        propose_neighbour(run, state.leader)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    state = run.state
    if is_filling(run):
        append(run, score)
    elif state.phase == Phase.POLLINATE.value:
        settle_flower(run, score)
        state.phase_steps += 1
    elif consider_neighbour(run, state.leader, score):
        state.phase_steps += 1
