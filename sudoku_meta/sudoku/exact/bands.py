"""Deduction on eight 9×9 puzzles at once, one to a lane, without a branch.

A word holds where one digit can still go in one band: bit 9·row + column, for three rows. A table
has 27 such words (3·digit + band), and then per band the cells with one candidate and with two.
"""

from ...compiled.kernel import Array, helper
from ...compiled.lanes import Lanes, load, store, without, zero_lanes, zeros

SINGLES, PAIRS, TABLE_ROWS = 27, 30, 33
BAND = 0o777_777_777
_ROW_STARTS = 0o001_001_001
_ROW_ENDS = 0o400_400_400
_TRIAD_STARTS = 0o111_111_111


@helper
def _rotate_rows(word: Lanes) -> Lanes:
    return (word >> 9 | word << 18) & BAND


@helper
def _rotate_boxes(word: Lanes) -> Lanes:
    return word >> 3 & 0o077_077_077 | word << 6 & 0o700_700_700


@helper
def _rotate_in_triads(word: Lanes) -> Lanes:
    return word >> 1 & 0o333_333_333 | word << 2 & 0o444_444_444


@helper
def _lock_rows(word: Lanes) -> Lanes:
    """Locked candidates between rows and boxes.

    The digit takes one triad in each row and each box, so a triad stays only if the other two rows
    can be matched with the other two boxes.
    """
    triads = (word | word >> 1 | word >> 2) & _TRIAD_STARTS
    beside = _rotate_boxes(triads)
    matched = triads & _rotate_rows(beside) | beside & _rotate_rows(triads)
    kept = _rotate_boxes(_rotate_rows(matched))
    return word & ((kept << 3) - kept)


@helper
def _columns_of(word: Lanes) -> Lanes:
    return (word | word >> 9 | word >> 18) & 0o777


@helper
def _lock_columns(top: Lanes, middle: Lanes, bottom: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The same between columns and boxes: in each stack, bands must be matched with columns."""
    a, b, c = _columns_of(top), _columns_of(middle), _columns_of(bottom)
    own, below = a | b << 9 | c << 18, b | c << 9 | a << 18
    matched = own & _rotate_in_triads(below) | below & _rotate_in_triads(own)
    kept = _rotate_in_triads(matched)
    return (
        top & (kept >> 9 & 0o777) * _ROW_STARTS,
        middle & (kept >> 18) * _ROW_STARTS,
        bottom & (kept & 0o777) * _ROW_STARTS,
    )


@helper
def _occupied_rows(word: Lanes) -> Lanes:
    """The first bit of each row that has any."""
    return (((word & 0o377_377_377) + 0o377_377_377 | word) & _ROW_ENDS) >> 8


@helper
def _settle_singles(word: Lanes, singles: Lanes) -> Lanes:
    """A cell that has only this digit clears its row. Of two in a row one goes, and so dies."""
    own = word & singles
    starts = _occupied_rows(own)
    return without(word, (starts << 9) - starts) | without(own, own - starts)


@helper
def _alone_in_row(word: Lanes) -> Lanes:
    """Hidden singles. After locking, those of boxes and columns are alone in their rows too."""
    crowded = _occupied_rows(word & word - _ROW_STARTS)
    return without(word, (crowded << 9) - crowded)


@helper
def deduce(table: Array, claims: Array) -> tuple[int, int]:
    """One round on all lanes. Returns the lanes that are contradictory, and those that stalled."""
    taken_0 = taken_1 = taken_2 = zeros()
    for row in range(0, 27, 3):
        top = _settle_singles(without(load(table, row), taken_0), load(table, SINGLES))
        middle = _settle_singles(without(load(table, row + 1), taken_1), load(table, SINGLES + 1))
        bottom = _settle_singles(without(load(table, row + 2), taken_2), load(table, SINGLES + 2))
        top, middle, bottom = _lock_columns(_lock_rows(top), _lock_rows(middle), _lock_rows(bottom))
        taken_0 |= _claim(table, claims, row, top)
        taken_1 |= _claim(table, claims, row + 1, middle)
        taken_2 |= _claim(table, claims, row + 2, bottom)

    failed, moved = 0, zeros()
    for band in range(3):
        taken = once = twice = thrice = zeros()
        # Backwards, because the loop above applied each digit's claims only to the later digits.
        for row in range(24 + band, -1, -3):
            word = without(load(table, row), taken)
            store(table, row, word)
            taken |= load(claims, row)
            thrice |= twice & word
            twice |= once & word
            once |= word
        # A digit that lost a band lost its whole stack matching, so one band shows it.
        if band == 0:
            for row in range(0, 27, 3):
                failed |= zero_lanes(load(table, row))
        failed |= ~zero_lanes(once ^ BAND)
        singles = without(once, twice)
        moved |= singles ^ load(table, SINGLES + band)
        store(table, SINGLES + band, singles)
        store(table, PAIRS + band, without(twice, thrice))
    return failed, zero_lanes(moved)


@helper
def _claim(table: Array, claims: Array, row: int, word: Lanes) -> Lanes:
    claimed = _alone_in_row(word)
    store(table, row, word)
    store(claims, row, claimed)
    return claimed
