"""An unpaced run in the app, drawn in full, beside the same run with no screen."""

import asyncio
import statistics
import time
from pathlib import Path

from sudoku_meta import read_puzzles, solve
from sudoku_meta.tui.app import SudokuApp
from sudoku_meta.tui.run_settings import RunSettings

from .common import Figures, table

BUDGET = 2_000_000


def _headless(name: str) -> float:
    started = time.perf_counter()
    result = solve(name, "fpchs", model="repair", seed=0, max_evals=BUDGET)
    return result.evaluations / (time.perf_counter() - started)


async def _in_the_app(name: str, size: tuple[int, int]) -> float:
    app = SudokuApp(next(read_puzzles(name)), seed=0)
    async with app.run_test(size=size) as pilot:
        app.solve.settings = RunSettings("fpchs", "repair", BUDGET)
        await pilot.press("plus", "plus", "plus")
        started = time.perf_counter()
        app.solve.action_play()
        while app.solve.state != "done":
            await asyncio.sleep(0.02)
        return app.solve.playback.frames[-1][0].evaluations / (time.perf_counter() - started)


def measure(corpus: Path) -> Figures:
    name = f"{corpus / '9x9' / 'hardest-11plus.txt'}#1"  # Too hard for repair: it uses the budget.
    _headless(name)
    rows = []
    for size in ((80, 24), (160, 50)):
        pairs = [(asyncio.run(_in_the_app(name, size)), _headless(name)) for _ in range(3)]
        watched, headless = map(statistics.median, zip(*pairs, strict=True))
        rows.append(
            (
                "{}×{}".format(*size),
                f"{watched:,.0f}",
                f"{headless:,.0f}",
                f"{watched / headless:.0%}",
            )
        )
    yield "app", table(("terminal", "evaluations/s", "headless", "kept"), rows)
