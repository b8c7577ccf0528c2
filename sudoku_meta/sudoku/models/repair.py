"""Mends a candidate's clashes. It never looks for a forced cell: the search does the work.

Where two notes clash, the one visited first stays. With `mended_first`, a note that the last
decoding had to change comes before one that it kept, so a dead cell displaces its rival.
"""

from ...compiled.intrinsics import copy_items, signed, view
from ...compiled.kernel import Array, Record, helper, kernel
from ...compiled.stream import random_bit, shuffle_range
from ...search.state import OBJECTIVE, Context
from ..board import BOARD
from ..singles import fitting_digits, lay_clues, put
from .common import DEAD_MARK, LOAD, MENDED_MARK, digit_of, finish, keep_as_start

FRESH_FIRST, DEAD, MENDED, KEPT, FRESH_LAST = range(5)


@kernel(LOAD)
def load(data: Array, clues: Array) -> int:
    board = view(data, BOARD)
    lay_clues(board, clues)
    return keep_as_start(board)


@helper
def _rank(board: Record, note: float, is_fresh: int) -> int:
    if is_fresh and board.fresh_first:
        return FRESH_FIRST
    if not board.mended_first:
        return KEPT
    mark = digit_of(note) + 1 - note
    return FRESH_LAST if is_fresh else DEAD if mark == DEAD_MARK else MENDED if mark else KEPT


@helper
def _keep_what_fits(board: Record, notes: Array, fresh: Array) -> None:
    """Visit the notes rank by rank, and within a rank in the order of `order`."""
    for rank in range(FRESH_LAST + 1):
        board.rank_sizes[rank] = 0
    for index in range(board.free_count):
        variable = board.order[index]
        rank = _rank(board, notes[variable], fresh[variable])
        board.ranks[rank, board.rank_sizes[rank]] = variable
        board.rank_sizes[rank] += 1
    for rank in range(FRESH_LAST + 1):
        for index in range(board.rank_sizes[rank]):
            variable = board.ranks[rank, index]
            cell, digit = signed(board.free[variable]), digit_of(notes[variable])
            if fitting_digits(board, cell) >> digit & 1:
                put(board, cell, digit)
                notes[variable] = digit + 1


@helper
def _fill_the_rest(board: Record, notes: Array, stream: Record) -> int:
    """Returns the number of dead cells. They stay empty for now, so that they block nothing."""
    dead = 0
    for index in range(board.free_count):
        variable = board.order[index]
        cell = signed(board.free[variable])
        if board.grid[cell]:
            continue
        fitting = fitting_digits(board, cell)
        if fitting:
            put(board, cell, random_bit(stream, fitting))
            notes[variable] = board.grid[cell] - MENDED_MARK
        else:
            board.order[dead] = variable
            dead += 1
    return dead


@kernel(OBJECTIVE)
def score(notes: Array, context: Context) -> float:
    board = view(context.data, BOARD)
    copy_items(board.grid, board.start_grid, board.cell_count)
    copy_items(board.used, board.start_used, board.unit_count)
    shuffle_range(context.stream, board.order, board.free_count)
    _keep_what_fits(board, notes, context.fresh)
    return finish(board, notes, _fill_the_rest(board, notes, context.stream), context.stream)
