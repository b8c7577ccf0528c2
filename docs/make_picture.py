"""Draws docs/app.svg, the README's picture, from the real app: make picture."""

import asyncio
import re
from pathlib import Path

from sudoku_meta import read_puzzles
from sudoku_meta.tui.app import SudokuApp

EVALUATIONS = 170
CELL_WIDTH = 12.2  # In Rich's SVG.


async def picture() -> str:
    app = SudokuApp(next(read_puzzles("geem-hard")), seed=1)
    async with app.run_test(size=(100, 25)) as pilot:
        await pilot.press("right")
        for _ in range(EVALUATIONS - 1):
            app.solve.playback.step()
        while len(app.solve.playback.frames) < EVALUATIONS and app.solve.state != "done":
            await pilot.pause(0.05)
        await pilot.pause(1)
        return app.export_screenshot()


def one_by_one(run: re.Match[str]) -> str:
    """Few monospaced fonts have braille, so the plot's dots each get a place of their own."""
    before, x, after, dots = run.groups()
    return "".join(
        f'{before}x="{float(x) + CELL_WIDTH * index:.1f}"{after}>{dot}</text>'
        for index, dot in enumerate(dots)
    )


# Without the web font, which a page that embeds the picture would not load anyway.
svg = re.sub(r"@font-face \{.*?\}", "", asyncio.run(picture()), flags=re.DOTALL)
svg = re.sub(r'(<text [^>]*?)x="([\d.]+)"( y="[\d.]+")[^>]*>([⠀-⣿]+)</text>', one_by_one, svg)
Path(__file__).with_name("app.svg").write_text(svg.replace("<svg ", '<svg xml:space="preserve" '))
