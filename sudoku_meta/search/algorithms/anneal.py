"""Annealing of one harmony: redraw a few notes, and sometimes accept a worse result."""

import math

from ...compiled.kernel import kernel
from ...compiled.stream import below, uniform
from ..memory import append, draw_candidate, invent, is_filling, other_note, recall, store
from ..state import ABSORB, PROPOSE, Phase, Run


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_candidate(run)
        return
    run.state.phase = Phase.ANNEAL.value
    recall(run, 0)
    dim = run.state.dim
    count = int(run.settings.redraw * dim + uniform(run.stream))
    for _ in range(min(dim, max(1, count))):
        variable = below(run.stream, dim)
        invent(run, variable, other_note(run, variable, run.memory[0, variable]))


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    if is_filling(run):
        append(run, score)
    elif score <= run.scores[0] or uniform(run.stream) < math.exp(
        (run.scores[0] - score) / run.settings.temperature
    ):
        store(run, 0, score)
