"""Plain text, line by line: tells puzzles, grid rows, titles, comments and damage apart."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ..sudoku.puzzle import Puzzle
from . import limits
from .decoding import check_line_length, to_plain
from .entries import Damaged, Entry, Origin, Single, printable
from .grids import read_run
from .one_line import read_one_line, read_usual_line
from .rows import BLANK_LINE, COMMENT, RULER, Row, characters_of, is_row
from .solo import GAME_ID, read_game_id
from .table import Table, table_from_header

# Rows wait until their run ends. A multiple of every size, and of 9 rows plus a separator.
MOST_WAITING_ROWS = 36_000

_COMMENT = re.compile(r"\s*(?:#(?!\d+[\s:,]+\S{36})|//|%|;+\s*[A-Za-z]{2}|```|sep=.$)")
_TRAILING_COMMENT = re.compile(r"\s+(?:#|//).*")
_SDK_HEADER = re.compile(r"#[ABCDHLNSU](?:\s|[A-Z0-9h])")
_SECTION = re.compile(r"\[([A-Za-z ]{2,})\]")
_EMPTY_FIELDS = re.compile(r"""[\s,;"'|\[\]{}]*""")
_RULER = re.compile(r"""[\s\-=+*|!:.'~_/\\,;"]*""")
_SURELY_RULER = re.compile(r"[=+~/\\]|^[\s|]*[.:*'].*---|:-|-:")
_NUMBERED_TITLE = re.compile(
    r"(?:[1-9]\d{0,2}[.):]?|\d\d?[ x,]\d\d?|0|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})\s{0,3}"
)
_STATISTIC = re.compile(r"[A-Za-z][A-Za-z /]+:.{0,30}|.*solution.*|.* puzzles? (solv|generat)ed.*")


@dataclass
class _Note:
    """A line of words: a title, or in the middle of a list a damaged line."""

    line: int
    text: str
    is_stray: bool


class TextReader:
    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.rows: list[Row] = []
        self.gap = 0
        self.title = ""
        self.notes: list[_Note] = []
        self.note_shapes: set[str] = set()
        self.titled: tuple[Puzzle, str] | None = None  # Held back: its title may head a list.
        self.in_list = False
        self.table: Table | None = None
        self.in_quotes = False
        self.section = ""
        self.usual_size = 0
        self.last_puzzle_line = 0

    def read(self, blocks: Iterable[tuple[int, str]]) -> Iterator[Entry]:
        try:
            for first, block in blocks:
                if cells := self._plain_cells(block):
                    yield from self._release(names_it=False)
                    yield self.origin.block(cells)
                    self._after_puzzle(9, first + len(cells) // 81)
                    continue
                for number, line in enumerate(block.split("\n")[:-1], first):
                    yield from self._read_line(line, number)
        except Damaged:
            yield from self._finish()
            raise
        yield from self._finish()

    def _plain_cells(self, block: str) -> bytes:
        """The cells of a block that is nothing but bare 9×9 lines: the fast path."""
        waiting = self.rows or self.notes or self.table or self.section or self.origin.box
        lines, extra = divmod(len(block), 82)
        if waiting or extra or not block.isascii() or block[81::82] != "\n" * lines:
            return b""
        if lines < 100:
            return b""
        import numpy as np  # Only here, so that listing the bundled puzzles does without it.

        symbols = np.frombuffer(block.encode(), np.uint8).reshape(lines, 82)[:, :81]
        cells = (symbols - ord("0")) * (symbols != ord("."))
        return cells.tobytes() if cells.max() <= 9 else b""

    def _read_line(self, raw: str, number: int) -> Iterator[Single]:
        pending = self.titled or self.title or self.notes or self.section or self.in_quotes
        is_usual = self.in_list and not pending and (self.table is None or self.table.is_usual)
        if is_usual and (puzzle := read_usual_line(raw, self.origin)):
            self._after_puzzle(9, number)
            yield puzzle
            return
        check_line_length(raw, number)
        if number - self.last_puzzle_line > limits.LINES_WITHOUT_PUZZLE:
            limit = f"{limits.LINES_WITHOUT_PUZZLE:,}"
            raise Damaged(f"gave up after {limit} lines without a puzzle, the limit", number)
        line = to_plain(raw)
        bare = line.strip()
        if self.table and self._continues_field(line):
            return
        section = _SECTION.fullmatch(bare)
        if section and (self.section or section[1].lower() == "puzzle"):
            yield from self._end_rows()
            self.section = section[1].lower()
        elif self.section not in ("", "puzzle"):
            return  # A saved game's progress and pencil marks.
        elif _EMPTY_FIELDS.fullmatch(line):
            yield from self._separator(line, number, BLANK_LINE, len(line) >= 3)
        elif _COMMENT.match(line) and not (self.table and re.search("[0-9.]{36}", line)):
            self._comment(bare)
        elif _RULER.fullmatch(line) and self._is_ruler(bare):
            yield from self._separator(line, number, RULER, not _SURELY_RULER.search(line))
        else:
            yield from self._content(line, number)

    def _continues_field(self, line: str) -> bool:
        """Whether this is the rest of a quoted CSV field. A line with a puzzle never is."""
        continues = self.in_quotes and not re.search("[0-9._*-]{16}", line)
        self.in_quotes = continues != (line.count('"') % 2 == 1)
        return continues

    @staticmethod
    def _is_ruler(bare: str) -> bool:
        cells = characters_of(bare)
        if _SURELY_RULER.search(bare) and re.search("---|===|~~~|\\+\\+", bare):
            return True
        return len(set(cells)) <= 1 and "." not in cells and len(cells) != 81

    def _separator(self, line: str, number: int, gap: int, may_be_row: bool) -> Iterator[Single]:
        if may_be_row and not self.table and not self.in_list and len(characters_of(line)) <= 25:
            yield from self._add_row(Row(number, line, optional=True))
        else:
            self.gap += gap

    def _comment(self, bare: str) -> None:
        self.gap += COMMENT
        if _SDK_HEADER.match(bare):
            self.title = bare[2:].strip() if bare[1] == "D" else self.title
        elif re.match(r"(#|//|%)\s*\w", bare):
            self.title = bare.lstrip("#/% ")

    def _content(self, line: str, number: int) -> Iterator[Single]:
        if table := table_from_header(line):
            yield from self._finish()
            self.table = table
            return
        waiting = self.rows or self.notes or self.titled
        # Entries are numbered as they are made, so what waits has to go first.
        probe = Origin("", self.origin.box) if waiting else self.origin
        found = self._whole_puzzle(line, number, probe)
        if found is not None and waiting:
            yield from self._release(names_it=bool(self.notes) or self.gap > 0)
            found = self._whole_puzzle(line, number, self.origin)
        if found is not None:
            yield from self._list_entry(found, number)
            return
        cells = _TRAILING_COMMENT.sub("", line)
        if is_row(cells) and not _NUMBERED_TITLE.fullmatch(line):
            yield from self._add_row(Row(number, cells))
        else:
            yield from self._note(line, number)

    def _whole_puzzle(self, line: str, number: int, origin: Origin) -> Single | None:
        try:
            if self.table and (self.table.delimiter in line or re.search("[0-9.]{16}", line)):
                return self.table.read_row(line, origin, self.usual_size)
            if puzzle := read_usual_line(line, origin):
                return puzzle
            if game := GAME_ID.search(line):
                return read_game_id(game[1], game[2], origin)
            return read_one_line(line, origin, self.usual_size)
        except Damaged as cause:
            return origin.unreadable(cause, number)

    def _list_entry(self, found: Single, number: int) -> Iterator[Single]:
        unnamed = found.name == f"{self.origin.stem}#{self.origin.count}"
        if isinstance(found, Puzzle) and self.title and unnamed:
            self.titled = found, printable(self.title)
        else:
            yield found
        self._after_puzzle(found.size if isinstance(found, Puzzle) else self.usual_size, number)

    def _after_puzzle(self, size: int, number: int) -> None:
        self.usual_size, self.last_puzzle_line = size, number
        self.in_list, self.gap, self.title = True, 0, ""

    def _note(self, line: str, number: int) -> Iterator[Single]:
        yield from self._end_rows()
        text = line.strip(' \t,;"')
        shape = re.sub(r"\d+", "0", text)
        follows_puzzle = self.in_list and self.gap == 0 and not self.titled
        is_stray = (
            (self.notes[-1].is_stray if self.notes else follows_puzzle)
            and shape not in self.note_shapes
            and not _STATISTIC.fullmatch(text)
        )
        if not is_stray and len(self.note_shapes) < 100:
            self.note_shapes.add(shape)
        self.notes.append(_Note(number, text, is_stray))
        if not is_stray and not (_STATISTIC.fullmatch(text) and text[-1] != ":" and self.in_list):
            self.title = self.title if text.isdigit() else text.rstrip(":")

    def _add_row(self, row: Row) -> Iterator[Single]:
        if not row.optional:
            self.notes.clear()  # Words above a grid are its title.
            self.in_list, self.last_puzzle_line = False, row.line
        yield from self._release_titled(names_it=True)
        row.gap, row.title = self.gap, self.title
        self.gap, self.title = 0, ""
        if len(self.rows) >= MOST_WAITING_ROWS:
            recent = range(len(self.rows) - 60, len(self.rows))
            end = max(recent, key=lambda index: self.rows[index].gap)
            end = end if self.rows[end].gap > row.gap else len(self.rows)
            yield from read_run(self.rows[:end], self.origin)
            del self.rows[:end]
        self.rows.append(row)

    def _end_rows(self) -> Iterator[Single]:
        rows, self.rows = self.rows, []
        is_count = len(rows) == 1 and re.fullmatch(r"[1-9]\d{0,7}", rows[0].text)
        if rows and not (is_count and self.origin.count == 0):
            yield from read_run(rows, self.origin)

    def _release_titled(self, names_it: bool) -> Iterator[Single]:
        if self.titled:
            (puzzle, title), self.titled = self.titled, None
            yield replace(puzzle, name=title) if names_it else puzzle

    def _release(self, names_it: bool) -> Iterator[Single]:
        yield from self._release_titled(names_it)
        yield from self._end_rows()
        notes, self.notes = self.notes, []
        for note in notes:
            if note.is_stray:
                cause = (
                    f"'{note.text[:40]}' is no puzzle (start the line with # if it is a comment)"
                )
                yield self.origin.unreadable(cause, note.line)

    def _finish(self) -> Iterator[Single]:
        yield from self._release(names_it=True)
