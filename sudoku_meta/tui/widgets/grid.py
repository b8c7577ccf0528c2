"""The grid, as large as its room allows. Every mark on a cell also shows without colour."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual.geometry import Size
from textual.widget import Widget

from ...display.grid import MARGIN, SCALES, Inks, Layout
from ...sudoku import verifier
from ...sudoku.puzzle import SYMBOLS, Puzzle

_CELL_INKS = ("clue", "found", "changed", "clash", "bar", "cursor")
_LINE_INKS = ("heavy", "thin", "faint", "off")
_BARS = "▁▂▃▄▅▆▇"


@dataclass(frozen=True)
class Picture:
    puzzle: Puzzle
    grid: bytes = b""  # The clues alone, if empty.
    previous: bytes = b""  # Cells that differ from this have just changed.
    agreement: Sequence[float] = ()
    wrong: frozenset[int] = frozenset()
    cursor: int | None = None


class GridView(Widget):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"grid--{part}" for part in (*_CELL_INKS, *_LINE_INKS)}

    def __init__(self, puzzle: Puzzle, *, sums: bool = False, id: str | None = None) -> None:
        super().__init__(id=id)
        self.picture = Picture(puzzle)
        self.wants_sums = self.shows_sums = sums
        self.grid_layout: Layout | None = None
        self.needed = Size(0, 0)  # The terminal that it would take, when it does not fit.

    def show(self, picture: Picture) -> None:
        self.picture = picture
        self.refresh()

    def fit(self, width: int, height: int, side_by_side: int = 1) -> None:
        """Take the largest scale at which this many grids fit the room."""
        layouts = [Layout(self.picture.puzzle.geometry, scale) for scale in SCALES]
        choices = [(each, self.wants_sums) for each in layouts] + [(layouts[-1], False)]
        for layout, sums in choices:
            across, down = layout.width + MARGIN * sums, layout.height + sums
            if across * side_by_side <= width and down <= height:
                self.grid_layout, self.shows_sums = layout, sums
                self.styles.width, self.styles.height = across, down
                break
        else:
            short = Size(max(0, across * side_by_side - width), max(0, down - height))
            self.grid_layout, self.needed = None, self.app.size + short
            self.styles.width, self.styles.height = max(1, min(width // side_by_side, 30)), 5
        self.refresh()

    def ink(self, part: str) -> Style:
        return self.get_component_rich_style(f"grid--{part}")

    def legend(self) -> Text:
        return Text.assemble(
            *(("5", self.ink("clue")), " clue ", ("5", self.ink("found")), " found "),
            *(("5", self.ink("changed")), " new ", ("!5", self.ink("clash")), " clash "),
            *(("▃", self.ink("bar")), " agreed"),
        )

    def render(self) -> Text:
        picture, layout = self.picture, self.grid_layout
        puzzle = picture.puzzle
        if layout is None or layout.geometry != puzzle.geometry:
            return Text(
                f"A {puzzle.size}×{puzzle.size} grid needs a terminal of at least "
                f"{self.needed.width}×{self.needed.height} here. All else works at this size."
            )
        grid = picture.grid or puzzle.cells
        clashing = verifier.clashing_cells(puzzle.geometry, grid)
        inks = {part: self.ink(part) for part in (*_CELL_INKS, *_LINE_INKS)}
        width, height, _ = layout.scale

        def draw_cell(cell: int, line: int) -> Text:
            digit, mark, style = grid[cell], " ", inks["found"]
            is_new = bool(picture.previous) and picture.previous[cell] != digit
            if puzzle.cells[cell]:
                style = inks["clue"]
            elif is_new:
                style = inks["changed"]
            if cell in clashing or cell in picture.wrong:
                mark = "!" if cell in clashing else "×"
                style += Style(color=inks["clash"].color)
            if cell == picture.cursor:
                style += Style(bgcolor=inks["cursor"].bgcolor, reverse=self.app.no_color)
            ground = Style(color=style.color, bgcolor=style.bgcolor, reverse=style.reverse)
            faint = ground + Style(color=inks["bar" if digit else "faint"].color)
            share = picture.agreement[cell] if picture.agreement else 1.0
            if line != height // 2:
                bar = "━" * round(share * (width - 2)) if share < 1 and line == height - 1 else ""
                return Text(f" {bar}".ljust(width), faint)
            symbol = SYMBOLS[digit] if digit else " " if layout.scale.ruled else "·"
            bar = _BARS[int(share * len(_BARS))] if share < 1 and height == 1 else " "
            text = Text(mark.rjust(width // 2), ground).append(symbol, style if digit else faint)
            if width > 2:
                return text.append(bar.ljust(width // 2), faint)
            text.stylize(Style(dim=share <= 0.5), 1)  # No room for a bar.
            return text

        has_sums = self.shows_sums and 0 not in grid
        errors = verifier.unit_errors(puzzle.geometry, grid) if has_sums else ()
        lines = Inks(*(inks[part] for part in _LINE_INKS))
        return Text("\n", no_wrap=True).join(layout.draw(draw_cell, lines, errors))
