"""The classic functions as one objective; its data is the number of the formula."""

import numpy as np

from ..compiled.kernel import Array, kernel
from ..compiled.stream import new_stream
from ..search.state import OBJECTIVE, Context
from .formulas import Formula, apply_formula


@kernel(OBJECTIVE)
def classic(x: Array, context: Context) -> float:
    return apply_formula(context.data[0], x)


def classic_data(formula: Formula) -> Array:
    return np.array([formula], np.uint8)


def classic_value(formula: Formula, x: Array) -> float:
    return classic(x, Context(new_stream(0), np.zeros(0, np.uint8), classic_data(formula)))
