"""How long commands take to start, beside the least that any cached Numba program takes."""

import os
import platform
import re
import statistics
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from .common import COMMAND, Figures, table, timed

BASELINE = "import numba\n\n@numba.njit(cache=True)\ndef f(x):\n    return x + 1\n\nf(1)\n"


def measure(_: Path) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "baseline.py")
        script.write_text(BASELINE)
        commands = {
            "a script that loads one cached Numba function": [sys.executable, script],
            "`solve geem-hard`": [*COMMAND, "solve", "geem-hard"],
            "`list`": [*COMMAND, "list"],
            "`--help`": [*COMMAND, "--help"],
        }
        environment = os.environ | {"SUDOKU_META_CACHE": folder}
        first = timed(commands["`solve geem-hard`"], env=environment)
        rounds = [[timed(each, env=environment) for each in commands.values()] for _ in range(12)]
    medians = [statistics.median(times) for times in zip(*rounds[1:], strict=True)]
    names = [*commands, "the first `solve`, which compiles"]
    rows = [
        (name, f"{seconds:.2f}", f"{seconds / medians[0]:.2f}×")
        for name, seconds in zip(names, [*medians, first], strict=True)
    ]
    yield "start", table(("command", "seconds", "ratio"), rows)
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}"
    yield "machine", f"{processor}, Python {platform.python_version()}, Numba {version('numba')}"
