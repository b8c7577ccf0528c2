"""The classic test functions, from which those of CEC 2005 are built too."""

import math
from enum import IntEnum, auto

from ..compiled.kernel import Array, helper


class Formula(IntEnum):
    sphere = auto()
    schwefel_2_22 = auto()
    step = auto()
    rosenbrock = auto()
    schwefel_1_2 = auto()
    schwefel_2_26 = auto()
    schwefel = auto()
    rastrigin = auto()
    ackley = auto()
    griewank = auto()
    six_hump_camel = auto()
    elliptic = auto()
    weierstrass = auto()
    griewank_of_rosenbrock = auto()
    schaffer = auto()


@helper
def _sphere(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        total += x[i] * x[i]
    return total


@helper
def _schwefel_2_22(x: Array) -> float:
    total, product = 0.0, 1.0
    for i in range(len(x)):
        total += abs(x[i])
        product *= abs(x[i])
    return total + product


@helper
def _step(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        total += float(math.floor(x[i] + 0.5)) ** 2
    return total


@helper
def _valley(x: float, y: float) -> float:
    return 100.0 * (y - x * x) ** 2 + (x - 1.0) ** 2


@helper
def _rosenbrock(x: Array) -> float:
    total = 0.0
    for i in range(len(x) - 1):
        total += _valley(x[i], x[i + 1])
    return total


@helper
def _schwefel_1_2(x: Array) -> float:
    total = partial = 0.0
    for i in range(len(x)):
        partial += x[i]
        total += partial * partial
    return total


@helper
def _schwefel_2_26(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        total -= x[i] * math.sin(math.sqrt(abs(x[i])))
    return total


@helper
def _rastrigin(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        total += x[i] * x[i] - 10.0 * math.cos(math.tau * x[i]) + 10.0
    return total


@helper
def _ackley(x: Array) -> float:
    ripples = 0.0
    for i in range(len(x)):
        ripples += math.cos(math.tau * x[i])
    funnel = 20.0 * math.exp(-0.2 * math.sqrt(_sphere(x) / len(x)))
    return (20.0 - funnel) + (math.e - math.exp(ripples / len(x)))


@helper
def _griewank(x: Array) -> float:
    product = 1.0
    for i in range(len(x)):
        product *= math.cos(x[i] / math.sqrt(i + 1.0))
    return _sphere(x) / 4000.0 - product + 1.0


@helper
def _six_hump_camel(x: float, y: float) -> float:
    return 4.0 * x**2 - 2.1 * x**4 + x**6 / 3.0 + x * y - 4.0 * y**2 + 4.0 * y**4


@helper
def _elliptic(x: Array) -> float:
    total, weight, growth = 0.0, 1.0, 1e6 ** (1.0 / max(1, len(x) - 1))
    for i in range(len(x)):
        total += weight * x[i] * x[i]
        weight *= growth
    return total


@helper
def _weierstrass(x: Array) -> float:
    """Each term triples the angle, which cubing e^(iθ) does ten times faster than a cosine."""
    total = 0.0
    for i in range(len(x)):
        angle, weight = math.tau * (x[i] + 0.5), 1.0
        cosine, sine = math.cos(angle), math.sin(angle)
        for _ in range(21):
            total += weight * (cosine + 1.0)  # Every cosine is −1 at the optimum.
            cosine, sine = (
                cosine * (cosine * cosine - 3.0 * sine * sine),
                sine * (3.0 * cosine * cosine - sine * sine),
            )
            weight *= 0.5
    return total


@helper
def _griewank_of_rosenbrock(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        depth = _valley(x[i - 1], x[i])
        total += depth * depth / 4000.0 - math.cos(depth) + 1.0
    return total


@helper
def _schaffer(x: Array) -> float:
    total = 0.0
    for i in range(len(x)):
        square = x[i - 1] ** 2 + x[i] ** 2
        total += 0.5 + (math.sin(math.sqrt(square)) ** 2 - 0.5) / (1.0 + 0.001 * square) ** 2
    return total


@helper
def apply_formula(formula: int, x: Array) -> float:
    if formula == Formula.sphere.value:
        return _sphere(x)
    if formula == Formula.schwefel_2_22.value:
        return _schwefel_2_22(x)
    if formula == Formula.step.value:
        return _step(x)
    if formula == Formula.rosenbrock.value:
        return _rosenbrock(x)
    if formula == Formula.schwefel_1_2.value:
        return _schwefel_1_2(x)
    if formula == Formula.schwefel_2_26.value:
        return _schwefel_2_26(x)
    if formula == Formula.schwefel.value:
        return 418.9829 * len(x) + _schwefel_2_26(x)
    if formula == Formula.rastrigin.value:
        return _rastrigin(x)
    if formula == Formula.ackley.value:
        return _ackley(x)
    if formula == Formula.griewank.value:
        return _griewank(x)
    if formula == Formula.six_hump_camel.value:
        return _six_hump_camel(x[0], x[1])
    if formula == Formula.elliptic.value:
        return _elliptic(x)
    if formula == Formula.weierstrass.value:
        return _weierstrass(x)
    if formula == Formula.griewank_of_rosenbrock.value:
        return _griewank_of_rosenbrock(x)
    return _schaffer(x)
