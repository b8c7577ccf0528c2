"""A request to stop that Python and compiled code can both see."""

import threading
from collections.abc import Callable
from typing import TypeVar

import numpy as np

Result = TypeVar("Result")
_per_thread = threading.local()


class Stopped(Exception):
    """Raised in work that was told to stop, so that half a result is never used."""


class Stop:
    def __init__(self) -> None:
        self.flag = np.zeros(1, np.uint8)

    def set(self) -> None:
        self.flag[0] = 1

    def is_set(self) -> bool:
        return bool(self.flag[0])

    def check(self) -> None:
        if self.is_set():
            raise Stopped

    def run(self, work: Callable[["Stop"], Result]) -> Result:
        """Call `work` with this as the stop that `check_this_thread` looks at."""
        _per_thread.stop = self
        try:
            return work(self)
        finally:
            _per_thread.stop = None


def check_this_thread() -> None:
    """For code that waits on a caller's behalf but was not handed its stop."""
    if stop := getattr(_per_thread, "stop", None):
        stop.check()
