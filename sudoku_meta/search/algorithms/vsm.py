"""The vibrant search mechanism (Shambour): HS whose random notes come from one division.

A division is the same share of the range in every variable. A detection samples each division and
chooses the one with the lowest mean; its candidates count, and may enter a full memory.
"""

import numpy as np

from ...compiled.intrinsics import view
from ...compiled.kernel import Record, helper, kernel, record_dtype
from ...compiled.stream import below, uniform
from ..catalogue import MAX_DIVISIONS
from ..harmony import play_within
from ..memory import invent, is_filling, note_at, replace_worst
from ..state import ABSORB, PROPOSE, Phase, Run

DIVIDED = record_dtype(
    [
        ("count", np.int64),
        ("rate", np.float64),
        ("chosen", np.int64),
        ("to_sample", np.int64),  # Candidates left in the detection under way.
        ("totals", np.float64, (MAX_DIVISIONS,)),
    ]
)


@helper
def _begin_detection(run: Run, divided: Record) -> None:
    divided.to_sample = divided.count * run.settings.samples
    for division in range(divided.count):
        divided.totals[division] = 0.0


@helper
def _draw_in(run: Run, division: int, count: int) -> None:
    for variable in range(run.state.dim):
        invent(run, variable, note_at(run, variable, (division + uniform(run.stream)) / count))


@kernel(PROPOSE)
def propose(run: Run) -> None:
    divided = view(run.private, DIVIDED)
    if divided.count == 0:
        divided.count = 1 + below(run.stream, run.settings.divisions)
        divided.rate = run.settings.dr * below(run.stream, 5) / 4.0
        _begin_detection(run, divided)
    elif run.state.phase == Phase.HARMONY.value and uniform(run.stream) < divided.rate:
        _begin_detection(run, divided)

    if divided.to_sample > 0:
        run.state.phase = Phase.DETECT.value
        _draw_in(run, divided.to_sample % divided.count, divided.count)
    elif is_filling(run):
        run.state.phase = Phase.FILL.value
        _draw_in(run, divided.chosen, divided.count)
    else:
        run.state.phase = Phase.HARMONY.value
        width = 1.0 / divided.count
        for variable in range(run.state.dim):
            member = below(run.stream, run.state.size)
            play_within(run, variable, member, divided.chosen * width, width)


@kernel(ABSORB)
def absorb(run: Run, score: float) -> None:
    divided = view(run.private, DIVIDED)
    if divided.to_sample > 0:
        divided.totals[divided.to_sample % divided.count] += score
        divided.to_sample -= 1
        if divided.to_sample == 0:
            for division in range(divided.count):
                if divided.totals[division] < divided.totals[divided.chosen]:
                    divided.chosen = division
        if is_filling(run):
            return
    replace_worst(run, score)
