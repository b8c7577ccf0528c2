"""A function of two variables as a height map, with each algorithm's population on it."""

from collections.abc import Sequence

import numpy as np
from rich.segment import Segment
from rich.style import Style
from textual.color import Gradient
from textual.strip import Strip
from textual.widget import Widget

from ...compiled.kernel import Array
from ...continuous.problems import BenchmarkFunction

RESOLUTION, SHADES = 96, 24
MARKERS = "●▲■◆★"
_MARKER_INKS = ("#ffffff", "#ffd166", "#7bf1a8", "#ff8fa3", "#cdb4ff")
_GRADIENT = Gradient.from_colors("#080c24", "#1d3a6e", "#1f6f78", "#6b7d3a")
_SHADES = [_GRADIENT.get_rich_color(level / (SHADES - 1)) for level in range(SHADES)]


def survey(function: BenchmarkFunction) -> Array:
    """Shades by rank, so that any function shows its shape. The top row has the highest y."""
    low, high = function.bounds[0]
    steps = low + (np.arange(RESOLUTION) + 0.5) * (high - low) / RESOLUTION
    heights = np.array([[function((x, y)) for x in steps] for y in steps[::-1]])
    return np.searchsorted(np.sort(heights, axis=None), heights) * SHADES // heights.size


class Landscape(Widget):
    shades: Array | None = None
    populations: Sequence[Array] = ()  # Points scaled to the unit square.

    def show(self, shades: Array | None, populations: Sequence[Array]) -> None:
        self.shades, self.populations = shades, populations
        self.refresh()

    def render_line(self, y: int) -> Strip:
        width, height = self.size
        if self.shades is None:
            return Strip.blank(width, self.rich_style)
        columns = (2 * np.arange(width) + 1) * RESOLUTION // (2 * width)
        upper, lower = (
            self.shades[(2 * y + half) * RESOLUTION // (2 * height), columns] for half in (0, 1)
        )
        segments = [
            Segment("▀", Style.from_color(_SHADES[above], _SHADES[below]))
            for above, below in zip(upper, lower, strict=True)
        ]
        for index, points in enumerate(self.populations):
            places = np.minimum((points * (width, -height) + (0, height)), (width - 1, height - 1))
            for x in {int(x) for x, row in places.tolist() if int(row) == y}:
                ink = Style(color=_MARKER_INKS[index % len(MARKERS)], bgcolor=_SHADES[upper[x]])
                segments[x] = Segment(MARKERS[index % len(MARKERS)], ink)
        return Strip(segments, width)
