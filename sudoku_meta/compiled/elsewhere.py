"""Compiling in a child process, which fills the cache while this process stays responsive.

The compiler holds the GIL for seconds and cannot be interrupted; a child can simply be killed.
"""

import contextlib
import importlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator

from .cache import before_compiling, cache_folder
from .kernel import Kernel
from .stop import Stopped, check_this_thread

POLL_SECONDS = 0.02


class Compiler:
    def __init__(self) -> None:
        self._child: subprocess.Popen[str] | None = None
        self._asked: set[str] = set()
        self._done: set[str] = set()
        self._lock = threading.Lock()
        self._closed = False

    @property
    def is_busy(self) -> bool:
        return self._is_alive() and self._asked != self._done

    def _is_alive(self) -> bool:
        return self._child is not None and self._child.poll() is None

    @contextlib.contextmanager
    def serving(self) -> Iterator[None]:
        before_compiling.append(self._compile)
        try:
            yield
        finally:
            before_compiling.remove(self._compile)
            with self._lock:
                self._closed = True
            if self._child:
                self._child.kill()
                self._child.wait()

    def _compile(self, name: str) -> None:
        """Returns when the kernel is cached, or the child has died and the caller must compile."""
        with self._lock, contextlib.suppress(OSError):
            if name not in self._asked and not self._closed:
                self._asked.add(name)
                self._child = self._child or self._start()
                print(name, file=self._child.stdin, flush=True)
        while name not in self._done and self._is_alive():
            check_this_thread()
            time.sleep(POLL_SECONDS)
        if self._closed:
            raise Stopped

    def _start(self) -> subprocess.Popen[str]:
        shared = {
            "SUDOKU_META_CACHE": str(cache_folder().parent),
            "PYTHONPATH": os.pathsep.join(sys.path),
        }
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env=os.environ | shared,
        )

        def listen() -> None:
            for line in child.stdout or ():
                self._done.add(line.strip())

        threading.Thread(target=listen, daemon=True).start()
        return child


def _serve() -> None:
    for name in map(str.strip, sys.stdin):
        for value in vars(importlib.import_module(name.rpartition(".")[0])).values():
            if isinstance(value, Kernel) and value.name == name:
                value.load()
        print(name, flush=True)


if __name__ == "__main__":
    _serve()
