"""The CEC 2005 functions (Suganthan et al., 2005) as compiled objectives."""

import math

import numpy as np

from ..compiled.intrinsics import view
from ..compiled.kernel import Array, Record, helper, kernel, record_dtype
from ..compiled.stream import normal_pair
from ..search.state import OBJECTIVE, Context
from .formulas import apply_formula

PARTS, MAX_DIM, MAX_ROTATED_DIM = 10, 100, 50
PART = record_dtype(
    [
        ("formula", np.int64),
        ("shift", np.float64, (MAX_DIM,)),
        ("scale", np.float64),  # λ
        ("rotated", np.bool_),
        ("matrix", np.float64, (MAX_ROTATED_DIM, MAX_ROTATED_DIM)),
        ("centre", np.float64),  # Where the formula has its optimum in each variable.
        ("rounded", np.bool_),
        ("noise", np.float64),
        ("spread", np.float64),  # σ
        ("height", np.float64),  # C / |f_max|
        ("weight", np.float64),
    ]
)
COMPOSITION = record_dtype(
    [
        ("bias", np.float64),
        ("noise", np.float64),
        ("count", np.int64),
        ("rounded", np.bool_),
        ("point", np.float64, (MAX_DIM,)),
        ("z", np.float64, (MAX_DIM,)),
        ("parts", np.uint8, (PARTS, PART.itemsize)),
    ]
)
LINEAR = record_dtype(
    [
        ("bias", np.float64),
        ("a", np.float64, (MAX_DIM, MAX_DIM)),
        ("b", np.float64, (MAX_DIM, MAX_DIM)),
        ("wanted", np.float64, (MAX_DIM,)),
        ("sines", np.float64, (MAX_DIM,)),
        ("cosines", np.float64, (MAX_DIM,)),
    ]
)


@helper
def to_halves(value: float, centre: float) -> float:
    """The non-continuous functions round to halves, except near the optimum."""
    if abs(value - centre) < 0.5:
        return value
    return math.copysign(math.floor(abs(2.0 * value) + 0.5), value) / 2.0


@helper
def _with_noise(value: float, noise: float, stream: Record) -> float:
    return value * (1.0 + noise * abs(normal_pair(stream)[0])) if noise else value


@helper
def _value_of(part: Record, x: Array, z: Array, stream: Record) -> float:
    dim = len(x)
    for j in range(dim):
        z[j] = part.centre
    for i in range(dim):
        moved = (x[i] - part.shift[i]) / part.scale
        if part.rotated:
            for j in range(dim):
                z[j] += moved * part.matrix[i, j]
        else:
            z[i] += moved
    if part.rounded:
        for j in range(dim):
            z[j] = to_halves(z[j], 0.0)
    return _with_noise(apply_formula(part.formula, z), part.noise, stream)


@helper
def _weigh_parts(whole: Record, x: Array) -> None:
    """Nearer optima weigh more, and the nearest damps the others."""
    heaviest = total = 0.0
    for index in range(whole.count):
        part, distance = view(whole.parts[index], PART), 0.0
        for i in range(len(x)):
            distance += (x[i] - part.shift[i]) ** 2
        part.weight = math.exp(-distance / (2.0 * len(x) * part.spread**2))
        heaviest = max(heaviest, part.weight)
    for index in range(whole.count):
        part = view(whole.parts[index], PART)
        if part.weight != heaviest:
            part.weight *= 1.0 - heaviest**10
        total += part.weight
    for index in range(whole.count):
        part = view(whole.parts[index], PART)
        part.weight = part.weight / total if total else 1.0 / whole.count


@kernel(OBJECTIVE)
def composition(x: Array, context: Context) -> float:
    """All but F5 and F12; F1 to F14 are compositions of one part."""
    whole = view(context.data, COMPOSITION)
    point, z = whole.point[: len(x)], whole.z[: len(x)]
    optimum = view(whole.parts[0], PART).shift
    for i in range(len(x)):
        point[i] = to_halves(x[i], optimum[i]) if whole.rounded else x[i]
    if whole.count > 1:
        _weigh_parts(whole, point)
    total = 0.0
    for index in range(whole.count):
        part = view(whole.parts[index], PART)
        value = _value_of(part, point, z, context.stream)
        total += part.weight * (part.height * value + 100.0 * index)
    return _with_noise(total, whole.noise, context.stream) + whole.bias


@kernel(OBJECTIVE)
def schwefel_2_6(x: Array, context: Context) -> float:
    system, worst = view(context.data, LINEAR), 0.0
    for i in range(len(x)):
        row = 0.0
        for j in range(len(x)):
            row += system.a[i, j] * x[j]
        worst = max(worst, abs(row - system.wanted[i]))
    return worst + system.bias


@kernel(OBJECTIVE)
def schwefel_2_13(x: Array, context: Context) -> float:
    system, total = view(context.data, LINEAR), 0.0
    for j in range(len(x)):
        system.sines[j], system.cosines[j] = math.sin(x[j]), math.cos(x[j])
    for i in range(len(x)):
        row = 0.0
        for j in range(len(x)):
            row += system.a[i, j] * system.sines[j] + system.b[i, j] * system.cosines[j]
        total += (system.wanted[i] - row) ** 2
    return total + system.bias
