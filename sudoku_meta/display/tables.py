"""Result tables. Every cell is Text, so that no name is ever taken for markup."""

import re

import rich.table
from rich import box
from rich.console import Group, JustifyMethod
from rich.text import Text

from ..experiments.table import Table

_FIGURE = re.compile(r"[-+<\d∞–.,%/e*]*")


def draw_table(table: Table, spaced: bool = True) -> Group:
    drawn = rich.table.Table(
        box=box.SIMPLE_HEAD if spaced else None,
        show_edge=False,
        pad_edge=False,
        collapse_padding=spaced,
    )
    for index, heading in enumerate(table.columns):
        is_figures = all(_FIGURE.fullmatch(row[index]) for row in table.rows)
        justify: JustifyMethod = "right" if is_figures else "left"
        drawn.add_column(Text(heading), justify=justify, no_wrap=is_figures, overflow="fold")
    for row in table.rows:
        drawn.add_row(*map(Text, row))
    notes = [Text()] * (spaced and bool(table.notes)) + [Text(note) for note in table.notes]
    return Group(Text(table.title, "bold"), drawn, *notes)
