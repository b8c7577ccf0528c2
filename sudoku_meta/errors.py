"""The errors that users are meant to see, and helpers that word them."""

import difflib
from collections.abc import Iterable


class SudokuMetaError(ValueError):
    """Bad input or usage. The message names the cause and the place."""


class Unsolvable(SudokuMetaError):
    """There is nothing to compare on a puzzle that has no solution."""


def unknown_name(kind: str, name: str, known: Iterable[str]) -> SudokuMetaError:
    """An error for a name that is not on offer, with the nearest one that is."""
    names = list(known)
    close = difflib.get_close_matches(str(name).lower(), names, n=1)
    hint = f"Did you mean '{close[0]}'? " if close else ""
    shown = ", ".join(names[:24]) + (", …" if len(names) > 24 else "")
    return SudokuMetaError(f"There is no {kind} '{name}'. {hint}Choose from: {shown}.")


def missing_extra(feature: str, extra: str) -> SudokuMetaError:
    return SudokuMetaError(
        f"{feature} needs the '{extra}' extra. In a checkout of sudoku-meta, with the same "
        f'Python environment, run: pip install ".[{extra}]"'
    )


def require_whole(name: str, value: object, least: int = 1, most: int = 2**62) -> int:
    """`value` as an int, or an error that states the range."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise SudokuMetaError(f"{name} must be a whole number, not {value!r}.")
    number: int = value.__index__()
    if number < least:
        raise SudokuMetaError(f"{name} must be at least {least:,}, not {number:,}.")
    if number > most:
        raise SudokuMetaError(f"{name} must be at most {most:,}, not {number:,}.")
    return number


def require_seconds(limit: float | None) -> float:
    """A time limit in seconds; infinite for none."""
    if limit is None:
        return float("inf")
    if not limit > 0:
        raise SudokuMetaError(f"The time limit must be more than 0 seconds, not {limit}.")
    return float(limit)
