from pathlib import Path

from sudoku_meta import compare
from sudoku_meta.tui.widgets.landscape import Landscape

from piloting import (
    FULL_SPEED,
    LARGE,
    busy_workers,
    fill,
    open_file,
    piloted,
    screen_text,
    until,
    until_shown,
)
from support import EASY, FIENDISH, objects


@piloted(size=LARGE)
async def test_a_race_then_many_runs_and_an_export(app, pilot):
    await pilot.press("3", "plus", "space")
    await until(pilot, lambda: app.compare.state == "done")
    racing = [pair for pair in app.compare.playback.frames if not any(f.result for f in pair)]
    assert racing
    assert all(left.evaluations == right.evaluations for left, right in racing)
    await pilot.press("t")
    await until_shown(pilot, "fpchs 237")
    assert compare("geem-hard", ["hs", "fpchs"], seed=7).verdict[0][:40] in screen_text(app)
    await pilot.press("x")
    await fill(pilot, file="runs.jsonl")
    await until_shown(pilot, "Wrote")
    assert len(objects(Path("runs.jsonl").read_text())) == 140


@piloted()
async def test_many_runs_can_be_stopped(app, pilot):
    await pilot.press("3", "e")
    await fill(pilot, runs=1_000_000)
    await pilot.press("t")
    assert busy_workers(app)
    await pilot.press("r")
    await until(pilot, lambda: not busy_workers(app))


@piloted()
async def test_a_batch_sorted_exported_and_opened_in_solve(app, pilot):
    Path("in.txt").write_text(f"{EASY} first\nnonsense\n{FIENDISH} [bold]x[/\n")
    await pilot.press("4")
    await open_file(pilot, "in.txt")
    await pilot.press("space")
    await until_shown(pilot, "Done. 3 puzzles: 2 solved, 1 unreadable")
    await pilot.press("s", "s", "s", "x")
    await fill(pilot, file="in.txt")
    assert "never overwritten" in screen_text(app)
    await fill(pilot, file="out.jsonl")
    await until_shown(pilot, "Wrote 3 rows")
    rows = objects(Path("out.jsonl").read_text())
    assert [row["status"] for row in rows] == ["solved", "unreadable", "solved"]
    await pilot.press("enter")
    await until(pilot, lambda: app.pane is app.solve)
    await pilot.press(*FULL_SPEED, "space")
    await until_shown(pilot, "Solved, and verified")
    assert f"evaluations {rows[2]['evaluations']:,} " in screen_text(app)


@piloted()
async def test_a_batch_can_be_stopped(app, pilot):
    Path("in.txt").write_text(f"{FIENDISH}\n" * 5000)
    await pilot.press("4", "m", "home", "down", "enter")
    await open_file(pilot, "in.txt")
    await pilot.press("space", "space")
    await until(pilot, lambda: not busy_workers(app))
    assert "Stopped" in screen_text(app)


@piloted(size=LARGE)
async def test_benchmarks_show_the_population_and_a_table(app, pilot):
    await pilot.press("5", "f", "space", "enter", "e")
    await fill(pilot, max_evals=10)
    assert "cannot fill" in screen_text(app)
    await fill(pilot, runs=3, max_evals=2000)
    await pilot.press(*FULL_SPEED, "space")
    await until_shown(pilot, "Mean rank")
    await until(pilot, lambda: app.benchmarks.state == "done")
    assert "error on sphere" in screen_text(app)
    for points in app.query_one(Landscape).populations:
        assert abs(points - 0.5).max() < 0.05
    assert screen_text(app).count("▲") > 1
