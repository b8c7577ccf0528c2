"""Chaotic Harmony Search (Abdel-Raouf, section V)."""

from ...compiled.kernel import kernel
from ..chaos import draw_chaotically, drive_rates
from ..harmony import improvise
from ..memory import is_filling
from ..state import PROPOSE, Run
from . import hs


@kernel(PROPOSE)
def propose(run: Run) -> None:
    if is_filling(run):
        draw_chaotically(run)
    else:
        drive_rates(run)
        improvise(run)


absorb = hs.absorb
