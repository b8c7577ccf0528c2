"""Two decorators for compiled code: `kernel` for entry points, `helper` for what they call."""

import functools
import shutil
import threading
import warnings
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from numba import types
from numba.core.errors import NumbaError, NumbaExperimentalFeatureWarning, NumbaWarning
from numba.extending import register_jitable
from numpy.typing import NDArray

from .cache import before_compiling, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Record: TypeAlias = Any
Array: TypeAlias = NDArray[Any]

BYTES = types.uint8[::1]
BYTE_ROWS = types.uint8[:, ::1]
INTS = types.int64[::1]
FLOATS = types.float64[::1]
FLOAT_ROWS = types.float64[:, ::1]

# Compiled code never allocates, so it needs no reference counts. They would cost more than the
# arithmetic whenever a named tuple of arrays is passed on.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_loading = threading.RLock()

warnings.filterwarnings("ignore", category=NumbaExperimentalFeatureWarning)


def helper(function: Function) -> Function:
    """Let compiled code call `function`, inlined."""
    return register_jitable(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


class Kernel:
    """A function that is compiled, or loaded from the cache, when it is first needed."""

    def __init__(
        self, function: Callable[..., Any], signature: Any, cache: bool = True, **options: Any
    ) -> None:
        self.cache = cache
        self.function = function
        self.signature = signature
        self.options = {"nogil": True, **_OPTIONS, **options}
        self.name = f"{function.__module__}.{function.__name__}"
        self._dispatcher: Any = None

    def __call__(self, *arguments: Any) -> Any:
        return self.load()(*arguments)

    def load(self) -> Any:
        """The Numba dispatcher, which other kernels take as a function argument."""
        if self._dispatcher is None:
            folder = cache_folder() / self.name
            if self.cache and not any(folder.glob("*/*.nbc")):
                for listener in before_compiling:
                    listener(self.name)
            with _loading:
                if self._dispatcher is None:
                    self._dispatcher = self._load_or_rebuild()
        return self._dispatcher

    def _load_or_rebuild(self) -> Any:
        try:
            return self._build(self.cache)
        except NumbaError:
            raise
        except Exception:  # A damaged entry, or a full disk: neither should stop a solve.
            shutil.rmtree(cache_folder() / self.name, ignore_errors=True)
            return self._build(cache=False)

    def _build(self, cache: bool) -> Any:
        # Numba reads this setting while decorating; the host program's own value comes back.
        theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder() / self.name)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", NumbaWarning)
                return numba.njit(self.signature, cache=cache, **self.options)(self.function)
        finally:
            numba.config.CACHE_DIR = theirs


def kernel(signature: Any, **options: Any) -> Callable[[Callable[..., Any]], Kernel]:
    return functools.partial(Kernel, signature=signature, **options)


def record_dtype(fields: list[Any]) -> np.dtype[Any]:
    return np.dtype(fields, align=True)


def new_record(dtype: np.dtype[Any]) -> Record:
    """A zeroed record. Compiled code reads `record.field`, Python `record["field"]`."""
    return np.zeros(1, dtype)[0]


def bytes_of(record: Record) -> Array:
    """The memory of a record from `new_record`; `view` turns it back in compiled code."""
    return record.base.view(np.uint8)
