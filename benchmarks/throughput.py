"""Evaluations a second beside NiaPy, on one core, and how cost and memory scale."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from niapy.algorithms.basic import FlowerPollinationAlgorithm, HarmonySearch
from niapy.problems import Problem, Rastrigin, Sphere
from niapy.task import Task

from sudoku_meta import read_puzzles, solve
from sudoku_meta.continuous.catalogue import FUNCTIONS
from sudoku_meta.continuous.problems import make_problem, new_search

from .common import COMMAND, Figures, on_cores, peak_megabytes, table

BUDGET, RUNS = 20_000, 8
FPA = {"gamma": 0.01}  # NiaPy fixes the scale of its Lévy steps at this.
HMCR, PAR, BW = 0.95, 0.3, 0.01


class Equation1(Problem):
    """The 45-sum penalty on geem-hard, as one matrix product."""

    def __init__(self) -> None:
        puzzle = next(read_puzzles("geem-hard"))
        clues = np.array(list(puzzle.cells))
        units = np.array([np.isin(np.arange(81), unit) for unit in puzzle.geometry.units], float)
        self.free, self.wanted = units[:, clues == 0], 45 - units @ clues
        super().__init__(self.free.shape[1], 1, 9)

    def _evaluate(self, x: np.ndarray) -> float:
        return np.abs(self.free @ np.rint(x) - self.wanted).sum()


def niapy_hs(hms: int, bw: float, seed: int) -> Any:
    # NiaPy draws once a note: below r_pa it is random, and below r_accept it is adjusted.
    return HarmonySearch(hms, r_pa=1 - HMCR, r_accept=1 - HMCR + HMCR * PAR, b_range=bw, seed=seed)


def niapy_fpa(seed: int) -> Any:
    return FlowerPollinationAlgorithm(50, p=0.2, seed=seed)  # Its p is the chance of a local step.


def _theirs(algorithm: Any, problem: Problem) -> tuple[int, float]:
    task = Task(problem, max_evals=BUDGET)
    best = algorithm.run(task)[1]
    return task.evals, best


def _ours(
    algorithm: str, function: str, seed: int, dim: int = 30, budget: int = BUDGET
) -> tuple[int, float]:
    settings = {"hms": 5, "hmcr": HMCR, "par": PAR, "bw": BW} if algorithm == "hs" else FPA
    search = new_search(make_problem(FUNCTIONS[function], dim), algorithm, settings, budget, seed)
    search.finish()
    return search.evaluations, search.best_score


def _ours_on_sudoku(seed: int) -> tuple[int, float]:
    result = solve("geem-hard", "hs", model="paper", seed=seed, max_evals=BUDGET)
    return result.evaluations, result.penalty or 0


def _rate_and_mean(run: Callable[[int], tuple[int, float]]) -> tuple[float, float]:
    started = time.perf_counter()
    counts, values = zip(*map(run, range(RUNS)), strict=True)
    return sum(counts) / (time.perf_counter() - started), statistics.mean(values)


def _beside_niapy() -> Figures:
    cases = [
        ("`hs`, equation 1", _ours_on_sudoku, lambda s: _theirs(niapy_hs(50, 1, s), Equation1()))
    ]
    for name, problem in (("sphere", Sphere(30, -100, 100)), ("rastrigin", Rastrigin(30))):
        for algorithm, theirs in (("hs", lambda s: niapy_hs(5, BW, s)), ("fpa", niapy_fpa)):
            cases.append(
                (
                    f"`{algorithm}`, {name}",
                    lambda s, a=algorithm, n=name: _ours(a, n, s),
                    lambda s, make=theirs, p=problem: _theirs(make(s), p),
                )
            )
    rows = []
    for label, ours, theirs in cases:
        ours(RUNS)  # Loads the compiled code.
        (rate, mean), (peer_rate, peer_mean) = _rate_and_mean(ours), _rate_and_mean(theirs)
        figures = f"{rate:,.0f}", f"{peer_rate:,.0f}", f"{rate / peer_rate:.0f}×"
        rows.append((label, *figures, f"{mean:.4g}", f"{peer_mean:.4g}"))
    yield "niapy", table(("case", "evaluations/s", "NiaPy", "ratio", "mean best", "NiaPy's"), rows)
    yield "headline-niapy", rows[0][3]


def _scaling() -> Figures:
    rows = []
    for dim, budget in (
        (30, 20_000),
        (300, 20_000),
        (3000, 2000),
        (30, 200_000),
        (30, 1_000_000),
    ):
        rates = [
            _rate_and_mean(lambda s, a=a, d=dim, b=budget: _ours(a, "sphere", s, d, b))[0]
            for a in ("hs", "fpa")
        ]
        options = ["-a", "hs", "--runs", 1, "--dim", dim, "--max-evals", budget]
        memory = peak_megabytes([*COMMAND, "bench", "-f", "sphere", *options])
        rows.append((dim, f"{budget:,}", *(f"{1e9 / r / dim:.1f}" for r in rates), f"{memory:.0f}"))
    columns = ("dimension", "budget", "`hs`, ns a variable", "`fpa`", "peak MB of `bench`")
    yield "scaling", table(columns, rows)


def measure(_: Path) -> Figures:
    with on_cores(1):
        yield from _beside_niapy()
        yield from _scaling()
