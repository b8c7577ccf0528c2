"""Whole screens. After a deliberate change: pytest tests/tui --snapshot-update, then look."""

import pytest

from sudoku_meta.formats.reader import Source

from piloting import LARGE, SMALL, new_app, until, until_shown
from support import CLASHING, IMPOSSIBLE

STEPS = 60


async def step(pilot):
    await pilot.press("right")
    for _ in range(STEPS - 1):
        pilot.app.pane.playback.step()
    await until(pilot, lambda: len(pilot.app.pane.playback.frames) == STEPS)


async def solve(pilot):
    await step(pilot)


async def puzzles(pilot):
    await pilot.press("2")
    await until_shown(pilot, "One solution")
    await pilot.press("t", "right", "3")


async def compare(pilot):
    await pilot.press("3")
    await step(pilot)


async def batch(pilot):
    # Rows that were not searched, because only they take the same time on every run.
    pilot.app.batch.sources = [Source("bad.txt", text=f"{CLASHING}\n123\n{IMPOSSIBLE}\n")]
    await pilot.press("4", "space")
    await until_shown(pilot, "Done.")


async def benchmarks(pilot):
    await pilot.press("5")
    await step(pilot)
    await until_shown(pilot, "Ranks are by mean")


def compare_snapshot(snap_compare, scene, size, keys=()):
    async def prepare(pilot):
        await pilot.pause()
        await pilot.press(*keys)
        await scene(pilot)
        await until_shown(pilot, "sudoku-meta \n")
        await pilot.pause(0.5)

    return snap_compare(new_app(), terminal_size=size, run_before=prepare)


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["80x24", "160x50"])
@pytest.mark.parametrize("scene", [solve, puzzles, compare, batch, benchmarks])
def test_screen(snap_compare, scene, size):
    assert compare_snapshot(snap_compare, scene, size)


def test_light_theme(snap_compare):
    assert compare_snapshot(snap_compare, solve, SMALL, keys="d")


def test_no_colour(snap_compare, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    assert compare_snapshot(snap_compare, solve, SMALL)
