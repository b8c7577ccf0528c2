"""The generator beside QQwing's, and our grades beside Sudoku Exchange's."""

import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from sudoku_meta.sudoku.choices import GRADES

from .common import COMMAND, Figures, json_rows, on_cores, table, timed

COUNT = 1000


def _speed() -> Figures:
    commands = {
        "`qqwing --generate`": ["qqwing", "--generate", COUNT, "--one-line"],
        "`generate --symmetry none`": [*COMMAND, "generate", "-n", COUNT, "--symmetry", "none"],
        "`generate`": [*COMMAND, "generate", "-n", COUNT],
    }
    timed([*COMMAND, "generate"])
    rows, times = [], []
    for name, command in commands.items():
        with tempfile.TemporaryFile() as puzzles:
            with on_cores(1):
                times.append(timed(command, stdout=puzzles))
            puzzles.seek(0)
            counting = ["qqwing", "--solve", "--count-solutions", "--one-line"]
            unique = subprocess.check_output(counting, stdin=puzzles).count(b"is unique")
        rows.append(
            (name, f"{times[-1]:.1f}", f"{times[0] / times[-1]:.1f}×", f"{unique:,}/{COUNT:,}")
        )
    yield "generator", table(("command", "seconds", "speed", "one solution, by QQwing"), rows)


def measure(corpus: Path) -> Figures:
    yield from _speed()
    rows = []
    for name in ("easy", "medium", "hard", "diabolical"):
        checked = json_rows("check", corpus / "9x9" / f"exchange-{name}.txt")
        counts = Counter(row["grade"] for row in checked)
        rows.append((name, *(counts[grade] for grade in GRADES)))
    yield "grades", table(("Sudoku Exchange", *GRADES), rows)
