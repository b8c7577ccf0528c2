"""Users' own objectives, plain Python or Numba, as problems for the engine."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted

from ..compiled.kernel import Array, Kernel, kernel
from ..errors import SudokuMetaError
from ..search.search import Problem
from ..search.state import OBJECTIVE, Context

UserFunction = Callable[[Array], Any]
_in_use: dict[bytes, UserFunction] = {}


def _call(data: Array, x: Array) -> float:
    value = _in_use[data.tobytes()](x.copy())
    try:
        return float(value.item() if isinstance(value, np.ndarray) else value)
    except (TypeError, ValueError):
        raise SudokuMetaError(f"The objective must return one number, not {value!r}.") from None


@kernel(OBJECTIVE, _nrt=True, nogil=False)
def _python_objective(x: Array, context: Context) -> float:
    data = context.data
    with numba.objmode(value="float64"):
        value = _call(data, x)
    return value  # noqa: RET504 (an objmode block cannot return)


@functools.lru_cache(maxsize=16)
def _numba_objective(function: UserFunction) -> Kernel:
    def objective(x: Array, context: Context) -> float:
        return function(x.copy())

    return Kernel(objective, OBJECTIVE, cache=False, _nrt=True)


def _read_bounds(bounds: Any) -> tuple[Array, Array]:
    expected = SudokuMetaError("bounds must hold one (low, high) pair for each variable.")
    try:
        pairs = np.column_stack([bounds.lb, bounds.ub]) if hasattr(bounds, "lb") else bounds
        table = np.array(list(pairs), np.float64)
    except (TypeError, ValueError):
        raise expected from None
    if table.ndim != 2 or table.shape[1] != 2:
        raise expected
    for index, (low, high) in enumerate(table.tolist()):
        if not np.isfinite(high - low):
            raise SudokuMetaError(f"bounds[{index}] is ({low}, {high}), but both must be finite.")
        if low > high:
            raise SudokuMetaError(
                f"bounds[{index}] is inverted: its low {low} is above its high {high}."
            )
    return table[:, 0].copy(), table[:, 1].copy()


@contextlib.contextmanager
def user_problem(function: UserFunction, bounds: Any) -> Iterator[Problem]:
    """The function gets its own copy of each point, so it may keep it or change it."""
    if not callable(function):
        raise SudokuMetaError(f"The objective must be a function, not {function!r}.")
    lower, upper = _read_bounds(bounds)
    handle = np.array([id(lower)], np.int64).view(np.uint8)
    _in_use[handle.tobytes()] = function
    try:
        objective = _numba_objective(function) if is_jitted(function) else _python_objective
        yield Problem(objective, handle, lower, upper)
    finally:
        del _in_use[handle.tobytes()]
