"""Chaotic maps on (0, 1), and how they fill the memory and drive HMCR, PAR and BW."""

import math

import numpy as np

from ..compiled.intrinsics import view
from ..compiled.kernel import Record, helper, record_dtype
from ..compiled.stream import uniform
from .catalogue import MAPS
from .memory import invent, note_at
from .state import Run

ORBITS = record_dtype([(name, np.float64) for name in ("notes", "hmcr", "par", "bw")])
LOGISTIC, TENT, SINE, CIRCLE, GAUSS = range(len(MAPS))
_COLLAPSED = 1e-9


@helper
def apply_map(kind: int, y: float) -> float:
    if kind == LOGISTIC:
        return 4.0 * y * (1.0 - y)  # Abdel-Raouf, equation 6.
    if kind == TENT:
        return y / 0.7 if y < 0.7 else (1.0 - y) / 0.3
    if kind == SINE:
        return math.sin(math.pi * y)
    if kind == CIRCLE:
        return (y + 0.2 - math.sin(2.0 * math.pi * y) / (4.0 * math.pi)) % 1.0
    return 1.0 / y % 1.0


@helper
def iterate(kind: int, y: float, stream: Record) -> float:
    """The next point of an orbit. One that is new, or collapsed in floating point, is seeded."""
    following = apply_map(kind, y) if y > 0.0 else 0.0
    while not _COLLAPSED < following < 1.0 - _COLLAPSED or abs(following - y) < _COLLAPSED:
        following = uniform(stream)
    return following


@helper
def draw_chaotically(run: Run) -> None:
    orbits = view(run.private, ORBITS)
    for variable in range(run.state.dim):
        orbits.notes = iterate(run.settings.map, orbits.notes, run.stream)
        invent(run, variable, note_at(run, variable, orbits.notes))


@helper
def drive_rates(run: Run) -> None:
    """Swing each rate around its setting: raw orbits linger near 0, where HMCR would be useless."""
    orbits, settings, state = view(run.private, ORBITS), run.settings, run.state
    orbits.hmcr = iterate(settings.map, orbits.hmcr, run.stream)
    orbits.par = iterate(settings.map, orbits.par, run.stream)
    orbits.bw = iterate(settings.map, orbits.bw, run.stream)
    least, span = 1.0 - settings.swing, 2.0 * settings.swing
    state.hmcr = max(0.0, 1.0 - (1.0 - settings.hmcr) * (least + span * orbits.hmcr))
    state.par = min(1.0, settings.par * (least + span * orbits.par))
    state.bw = settings.bw * (least + span * orbits.bw)
