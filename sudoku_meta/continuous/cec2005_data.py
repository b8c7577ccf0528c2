"""Fills the CEC 2005 records. Shifts, matrices, σ and λ are the official ones, from optproblems."""

import functools
from typing import Any

import numpy as np

from ..compiled.kernel import Array, Kernel, Record, bytes_of, new_record
from . import cec2005
from .classic import classic_value
from .formulas import Formula as F

_SINGLES = {
    **dict(enumerate((F.sphere, F.schwefel_1_2, F.elliptic, F.schwefel_1_2), 1)),
    **dict(enumerate((F.rosenbrock, F.griewank, F.ackley, F.rastrigin, F.rastrigin), 6)),
    11: F.weierstrass,
    13: F.griewank_of_rosenbrock,
    14: F.schaffer,
}
_PAIRS = (
    (F.rastrigin, F.weierstrass, F.griewank, F.ackley, F.sphere),
    (F.ackley, F.rastrigin, F.sphere, F.weierstrass, F.griewank),
    (F.schaffer, F.rastrigin, F.griewank_of_rosenbrock, F.weierstrass, F.griewank),
)
_FOURTH = (
    *(F.weierstrass, F.schaffer, F.griewank_of_rosenbrock, F.ackley, F.rastrigin),
    *(F.griewank, F.schaffer, F.rastrigin, F.elliptic, F.sphere),
)
_HEIGHT = 2000.0


def _part(whole: Record, index: int, formula: F, shift: Any, matrix: Array | None) -> Record:
    part = whole["parts"][index].view(cec2005.PART)[0]
    part["formula"], part["shift"] = formula, np.resize(shift, cec2005.MAX_DIM)
    part["scale"] = part["weight"] = part["height"] = 1.0
    if matrix is not None:
        part["rotated"] = True
        part["matrix"][: len(matrix), : len(matrix)] = matrix
    whole["count"] += 1
    return part


def _compose(whole: Record, number: int, source: Any, dim: int, noise: bool) -> None:
    hybrid = source.hybrid_composition_function
    formulas = _FOURTH if number >= 24 else [f for f in _PAIRS[number // 3 - 5] for _ in range(2)]
    for index, formula in enumerate(formulas):
        matrix = hybrid.matrices[index]
        part = _part(whole, index, formula, hybrid.offsets[index], None if number == 15 else matrix)
        part["scale"], part["spread"] = hybrid.lambdas[index], hybrid.sigmas[index]
        part["rounded"] = number >= 24 and index in (6, 7)
        part["noise"] = 0.1 * (noise and number >= 24 and index == 9)
        corner = np.full(dim, 5.0 / part["scale"]) @ matrix
        if part["rounded"]:
            corner = np.array([cec2005.to_halves(value, 0.0) for value in corner])
        part["height"] = _HEIGHT / abs(classic_value(formula, corner))


def _linear(number: int, source: Any, dim: int) -> tuple[Kernel, Record]:
    system = new_record(cec2005.LINEAR)
    if number == 5:
        system["a"][:dim, :dim], system["wanted"][:dim] = source.A, source.B
        return cec2005.schwefel_2_6, system
    system["a"], system["b"] = source.a, source.b
    a, b, alpha = system["a"][:dim, :dim], system["b"][:dim, :dim], np.array(source.alpha)
    system["wanted"][:dim] = a @ np.sin(alpha) + b @ np.cos(alpha)
    return cec2005.schwefel_2_13, system


@functools.cache
def build(number: int, dim: int, bias: float, noise: bool) -> tuple[Kernel, Array]:
    """The objective and its data, which each run must copy because it is also scratch space."""
    import optproblems.cec2005  # 4 MB of literals, which only these functions need.

    source = getattr(optproblems.cec2005, f"F{number}")(dim)
    if number in (5, 12):
        objective, record = _linear(number, source, dim)
    else:
        objective, record = cec2005.composition, new_record(cec2005.COMPOSITION)
        record["noise"] = {4: 0.4, 17: 0.2}.get(number, 0.0) * noise
        record["rounded"] = number == 23
        if number in _SINGLES:
            matrix = getattr(source, "matrices", {}).get(dim)
            part = _part(record, 0, _SINGLES[number], source.offsets, matrix)
            part["centre"] = number in (6, 13)
        else:
            _compose(record, number, source, dim, noise)
    record["bias"] = bias
    return objective, bytes_of(record)
