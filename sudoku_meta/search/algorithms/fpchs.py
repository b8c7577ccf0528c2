"""FPCHS (Abdel-Raouf, figure 2): chaotic HS, then pollination of its memory, and round again."""

from ...compiled.kernel import helper, kernel
from ..chaos import draw_chaotically, drive_rates
from ..harmony import improvise
from ..memory import enter_phase, is_filling, replace_worst
from ..pollination import pollinate, settle_flower
from ..state import ABSORB, PROPOSE, Phase, Run


@helper
def _take_turns(run: Run) -> None:
    state = run.state
    if state.phase == Phase.POLLINATE.value:
        if state.phase_steps >= run.settings.fpa_phase:
            enter_phase(run, Phase.HARMONY)
    elif state.phase_steps >= run.settings.hs_phase:
        enter_phase(run, Phase.POLLINATE)
    state.phase_steps += 1


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_chaotically(run)
        return
    _take_turns(run)
    if run.state.phase == Phase.POLLINATE.value:
        pollinate(run)
    else:
        drive_rates(run)
        improvise(run)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    if run.state.phase == Phase.POLLINATE.value:
        settle_flower(run, score)
    else:
        replace_worst(run, score)
