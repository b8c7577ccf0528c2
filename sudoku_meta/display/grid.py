"""Drawing a grid at one of several scales, with heavy lines around its boxes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rich.style import StyleType
from rich.text import Text

from ..sudoku.geometry import Geometry


class Scale(NamedTuple):
    width: int  # Of a cell.
    height: int
    ruled: bool  # Thin lines between the cells of a box.


# A terminal's characters are twice as high as wide, so these cells look square.
HUGE, RULED = Scale(7, 3, True), Scale(3, 1, True)
OPEN, COMPACT = Scale(3, 1, False), Scale(2, 1, False)
SCALES = (HUGE, RULED, OPEN, COMPACT)
MARGIN = 4  # Columns for a row's distance from 45.

# A line, then where it meets the left edge, a thin line, a heavy line and the right edge.
_TOP, _BOTTOM, _HEAVY, _THIN = "━┏┯┳┓", "━┗┷┻┛", "━┣┿╋┫", "─┠┼╂┨"


@dataclass(frozen=True)
class Inks:
    heavy: StyleType = ""
    thin: StyleType = "dim"
    balanced: StyleType = "dim"
    unbalanced: StyleType = "yellow"


class Layout:
    """Where the cells of a geometry fall at a scale."""

    def __init__(self, geometry: Geometry, scale: Scale) -> None:
        self.geometry, self.scale = geometry, scale
        # Compact cells carry their space on the left, so a box needs one more on its right.
        self.pad = int(scale == COMPACT)
        self.lefts = self._starts(geometry.box_columns, scale.width, self.pad)
        self.tops = self._starts(geometry.box_rows, scale.height, 0)
        self.width = self.lefts[-1] + scale.width + self.pad + 1
        self.height = self.tops[-1] + scale.height + 1

    def _starts(self, box: int, extent: int, pad: int) -> list[int]:
        return [
            1 + index * extent + (index if self.scale.ruled else index // box * (1 + pad))
            for index in range(self.geometry.size)
        ]

    def cell_at(self, x: int, y: int) -> int | None:
        rows = [r for r, top in enumerate(self.tops) if 0 <= y - top < self.scale.height]
        columns = [c for c, left in enumerate(self.lefts) if 0 <= x - left < self.scale.width]
        return rows[0] * self.geometry.size + columns[0] if rows and columns else None

    def _rule(self, pieces: str, inks: Inks, labels: Sequence[int] = ()) -> Text:
        line, left, thin, heavy, right = tuple(pieces)
        cells = [line * self.scale.width] * self.geometry.box_columns
        box = (thin if self.scale.ruled else "").join(cells) + line * self.pad
        text = Text(left, inks.heavy)
        for index in range(self.geometry.box_rows):
            label = f" {labels[index]:+} " if labels and labels[index] else ""
            start = (len(box) - len(label)) // 2 if len(label) <= len(box) else 0
            ink = inks.thin if pieces == _THIN else inks.heavy
            text.append(box[:start], ink).append(label[: len(box)], inks.unbalanced)
            text.append(box[start + len(label) :], ink)
            text.append(heavy if index < self.geometry.box_rows - 1 else right)
        return text

    def _cells(
        self, row: int, line: int, draw_cell: Callable[[int, int], Text], inks: Inks
    ) -> Text:
        size, text = self.geometry.size, Text()
        for column in range(size):
            if column % self.geometry.box_columns == 0:
                text.append(" " * self.pad * (column > 0) + "┃", inks.heavy)
            elif self.scale.ruled:
                text.append("│", inks.thin)
            text.append_text(draw_cell(row * size + column, line))
        return text.append(" " * self.pad + "┃", inks.heavy)

    def draw(
        self, draw_cell: Callable[[int, int], Text], inks: Inks, errors: Sequence[int] = ()
    ) -> list[Text]:
        """`draw_cell(cell, line)` gives one line of a cell. `errors` are the units' distances from
        45: a row's stands to its right, a column's below it, and a box's in the line above it.
        """
        geometry, size, lines = self.geometry, self.geometry.size, []
        for row in range(size):
            if row % geometry.box_rows == 0:
                of_boxes = errors[2 * size + row : 2 * size + row + geometry.box_rows]
                lines.append(self._rule(_HEAVY if row else _TOP, inks, of_boxes))
            elif self.scale.ruled:
                lines.append(self._rule(_THIN, inks))
            for line in range(self.scale.height):
                lines.append(self._cells(row, line, draw_cell, inks))
                if errors and line == self.scale.height // 2:
                    lines[-1].append_text(_distance(errors[row], MARGIN, inks))
        lines.append(self._rule(_BOTTOM, inks))
        if errors:
            below = Text()
            for left, error in zip(self.lefts, errors[size : 2 * size], strict=True):
                below.append(" " * (left - len(below)))
                below.append_text(_distance(error, self.scale.width, inks))
            lines.append(below)
        return lines


def _distance(error: int, width: int, inks: Inks) -> Text:
    label = f"{error:+}" if error else "0"
    if len(label) > width:
        label = label[0] * width  # Too far off for the room there is.
    return Text(label.rjust(2).center(width), inks.unbalanced if error else inks.balanced)
