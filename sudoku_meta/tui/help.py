"""The help page. Its keys come from the bindings, so they cannot drift apart."""

from collections.abc import Iterable

from rich.console import Group
from rich.table import Table
from rich.text import Text

from ..sudoku.choices import MODELS

ABOUT = {
    "solve": "The grid is the best one in the search's memory. The numbers to its right, below it "
    "and in its heavy lines are each row's, column's and box's distance from 45; together they are "
    "the penalty. Clues are bold, new digits underlined, and ! marks a clash. A bar shows the "
    "share of the memory that agrees on a digit, and goes when all of it does; in a compact grid "
    "a digit is dim until most of it agrees.",
    "puzzles": "Pick a puzzle from the list, open a file, or paste one. In the grid, type digits "
    "straight through, with 0 or space for a blank, or click a cell and then a digit below. Esc "
    "leaves the grid.",
    "compare": "Both searches get the same seed and advance together, evaluation by evaluation. "
    "Many runs then show whether a difference is more than chance.",
    "batch": "Every puzzle in the files is solved on all cores. Enter opens a row in Solve, with "
    "the seed that repeats it.",
    "benchmarks": "The curve is each algorithm's best distance from the optimum. In two dimensions "
    "its population is drawn on the function's landscape.",
}


def _two_columns(rows: Iterable[tuple[str, str]]) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    for left, right in rows:
        table.add_row(Text(left), Text(right))
    return table


def help_page(pane: str, keys: Iterable[tuple[str, str]]) -> Group:
    return Group(
        Text(ABOUT[pane]),
        Text("\nModels: how a candidate becomes a scored grid (one evaluation)", "bold underline"),
        _two_columns(MODELS.items()),
        Text("\nKeys", "bold underline"),
        _two_columns(keys),
    )
