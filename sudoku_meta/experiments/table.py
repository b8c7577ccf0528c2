"""A table of results, apart from how it is drawn."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """Text, ready to be drawn in a terminal or written as Markdown or LaTeX."""

    title: str
    columns: tuple[str, ...]
    rows: list[tuple[str, ...]]
    notes: tuple[str, ...] = ()
