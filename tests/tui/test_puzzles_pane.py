from pathlib import Path

from textual.events import Paste

from sudoku_meta import count_solutions, read_puzzles
from sudoku_meta.tui.widgets.editor import Editor, Keypad

from piloting import fill, open_file, piloted, screen_text, until, until_shown
from support import EASY, HARD, HARD_SOLVED


def typed(app):
    return str(app.puzzles.sheet.puzzle)


@piloted()
async def test_browse_and_send_to_solve(app, pilot):
    await pilot.press("2", "c", *"expert", "enter")
    await until_shown(pilot, "expert-2")
    await pilot.press("down")
    await until_shown(pilot, "expert. One solution")
    await pilot.press("s")
    assert app.pane is app.solve
    assert "solve expert-2" in app.solve.command


@piloted()
async def test_type_with_keys_and_mouse_undo_and_save(app, pilot):
    await pilot.press("2", "n", "enter")
    await until(pilot, lambda: typed(app) == "." * 81)
    await pilot.press("n")
    await fill(pilot, size=4)
    await pilot.press("1", "1")
    await until_shown(pilot, "clues clash")
    assert "!1" in screen_text(app)
    await pilot.press("u", "7")
    await until_shown(pilot, "More than one solution")
    await pilot.click(Editor, offset=(28, 14))
    await pilot.click(Keypad, offset=(9, 0))
    await until(pilot, lambda: typed(app) == "1" + "." * 14 + "3")
    await pilot.press("w")
    await fill(pilot, file="mine.txt")
    await until_shown(pilot, "Saved")
    assert list(map(str, read_puzzles("mine.txt"))) == [typed(app)]
    await pilot.press("q")
    assert app.return_code == 0


@piloted()
async def test_try_check_reveal_and_save_the_solution(app, pilot):
    await pilot.press("2")
    await until_shown(pilot, "One solution")
    await pilot.press("t", "9", "right", "8", "v")
    assert typed(app) == HARD
    assert app.puzzles.editor.picture.wrong == {1}
    await pilot.press("r", "v")
    assert app.puzzles.sheet.grid[1] == 2
    await until_shown(pilot, "No mistakes")
    Path("taken.txt").write_text("mine")
    await pilot.press("w")
    await fill(pilot, file="taken.txt", what="its solution")
    await until_shown(pilot, "exists")
    assert Path("taken.txt").read_text() == "mine"
    await pilot.press("y")
    await until_shown(pilot, "Saved")
    assert str(next(read_puzzles("taken.txt"))) == HARD_SOLVED


@piloted()
async def test_unsaved_typing_is_not_lost_silently(app, pilot):
    await pilot.press("2", "enter", "right", "2")
    mine = typed(app)
    await pilot.press("escape", "down")
    for attempt in (lambda: pilot.press("enter"), lambda: pilot.press("1", "q")):
        await attempt()
        await until_shown(pilot, "is not saved")
        await pilot.press("escape")
    app.post_message(Paste(EASY))
    await until_shown(pilot, "is not saved")
    assert typed(app) == mine != HARD
    await pilot.press("y")
    await until(pilot, lambda: typed(app) == EASY)


@piloted()
async def test_bad_pastes_files_and_names(app, pilot):
    app.post_message(Paste("[bold]x[/ " + HARD[1:]))
    await until_shown(pilot, "found 80 cells")
    Path("[red].txt").write_text(f"[bold]x[/ {EASY}\n")
    await open_file(pilot, "[red].txt")
    await until(pilot, lambda: typed(app) == EASY)
    await pilot.press("s")
    await until_shown(pilot, "[bold]x[/")
    await pilot.press("2")
    await open_file(pilot, "[/gone].txt")
    assert "no file '[/gone].txt'" in screen_text(app)


@piloted()
async def test_a_file_of_100_000(app, pilot):
    Path("many.txt").write_text(f"{EASY}\n" * 99_999 + HARD)
    await pilot.press("2")
    await open_file(pilot, "many.txt")
    await until(pilot, lambda: typed(app) == EASY)
    await pilot.press("end")
    await until_shown(pilot, "many.txt#100000")
    assert typed(app) == HARD


@piloted()
async def test_generate(app, pilot):
    await pilot.press("2", "g")
    await fill(pilot, size=6, difficulty="medium", seed=3)
    await until_shown(pilot, "generated, seed 3")
    await until_shown(pilot, "medium. One solution")
    await pilot.press("3")
    await until(pilot, lambda: str(app.compare.puzzle) == typed(app))
    assert (len(typed(app)), count_solutions(typed(app))) == (36, 1)
