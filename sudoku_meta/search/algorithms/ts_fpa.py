"""TS-FPA (Hezam, algorithm 3): a tabu walk from the best flower, then pollination, in turns."""

from ...compiled.intrinsics import copy_items
from ...compiled.kernel import helper, kernel
from ..memory import append, challenge, draw_candidate, enter_phase, is_filling
from ..pollination import pollinate, settle_flower
from ..state import ABSORB, PROPOSE, Phase, Run
from ..tabu_moves import consider_neighbour, propose_neighbour


@helper
def _walker(run: Run) -> int:
    """The walk has a spare row to itself: it may end uphill, and the flower keeps only its best."""
    return len(run.scores) + 1


@helper
def _begin_walk(run: Run) -> None:
    enter_phase(run, Phase.TABU)
    copy_items(run.memory[_walker(run)], run.memory[run.state.leader], run.state.dim)


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
        return
    state = run.state
    if state.phase == Phase.TABU.value:
        if state.phase_steps >= run.settings.tabu_phase:
            enter_phase(run, Phase.POLLINATE)
    elif state.phase == Phase.FILL.value or state.phase_steps >= run.settings.fpa_phase:
        _begin_walk(run)

    if state.phase == Phase.TABU.value:
        propose_neighbour(run, _walker(run))
    else:
        pollinate(run)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    state = run.state
    if is_filling(run):
        append(run, score)
    elif state.phase == Phase.TABU.value:
        state.phase_steps += consider_neighbour(run, _walker(run), score)
        challenge(run, state.leader, score)
    else:
        settle_flower(run, score)
        state.phase_steps += 1
