"""Figures: for each problem, convergence bands, box plots and the share solved."""

import importlib.util
import io
import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import missing_extra
from .trials import SOLVED_ERROR, Series, errors_of

ENDINGS = (".png", ".svg", ".pdf")


def require_matplotlib() -> None:
    if importlib.util.find_spec("matplotlib") is None:
        raise missing_extra("A figure", "plot")


def _convergence(axes: Any, group: Sequence[Series], on_sudoku: bool) -> None:
    for each in group:
        low, median, high = np.quantile(errors_of(each), [0.25, 0.5, 0.75], axis=0)
        (line,) = axes.plot(each.marks, median, label=each.label)
        axes.fill_between(each.marks, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
    axes.set(xlabel="evaluations", ylabel="best score" if on_sudoku else "error")
    axes.set(xscale="log") if on_sudoku else axes.set(yscale="log")
    axes.set_title(f"{group[0].problem}: median and quartiles", parse_math=False)
    axes.legend(fontsize="small")


def _boxes(axes: Any, group: Sequence[Series], on_sudoku: bool) -> None:
    if on_sudoku:
        samples = [[trial.evaluations for trial in each.trials if trial.solved] for each in group]
        labels = [f"{each.label} ({len(s)})" for each, s in zip(group, samples, strict=True)]
    else:
        samples = [errors_of(each)[:, -1].tolist() for each in group]
        labels = [each.label for each in group]
    axes.boxplot(samples, tick_labels=labels, orientation="horizontal")
    axes.invert_yaxis()
    axes.set_title("evaluations of the solved runs" if on_sudoku else "final error")
    if any(samples):
        axes.set(xscale="log")


def _share_solved(axes: Any, group: Sequence[Series], on_sudoku: bool) -> None:
    # Where no run comes near the optimum, the median final error is a target that tells more.
    finals = np.concatenate([errors_of(each)[:, -1] for each in group])
    target = SOLVED_ERROR if finals.min() <= SOLVED_ERROR else float(np.median(finals))
    for each in group:
        if on_sudoku:
            counts = sorted(trial.evaluations for trial in each.trials if trial.solved)
            x = np.array([1, *counts, each.marks[-1]])
            shares = np.searchsorted(counts, x, side="right") / len(each.trials)
        else:
            x, shares = each.marks, (errors_of(each) <= target).mean(axis=0)
        axes.step(x, shares, where="post")
    axes.set(xlabel="evaluations", xscale="log" if on_sudoku else "linear", ylim=(-0.03, 1.03))
    axes.set_title("share solved" if on_sudoku else f"share solved to error {target:.2g}")


def draw(series: Sequence[Series], on_sudoku: bool, kind: str) -> bytes:
    from matplotlib.figure import Figure

    groups = [list(group) for _, group in itertools.groupby(series, lambda each: each.problem)]
    figure = Figure(figsize=(14, 3.8 * len(groups)), layout="constrained")
    for row, group in zip(figure.subplots(len(groups), 3, squeeze=False), groups, strict=True):
        for axes, panel in zip(row, (_convergence, _boxes, _share_solved), strict=True):
            panel(axes, group, on_sudoku)
            if axes.get_xscale() == "linear":
                axes.locator_params(axis="x", nbins=5)
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=110)
    return picture.getvalue()
