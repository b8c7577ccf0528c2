"""OpenSudoku's XML, read as a stream. Entities are refused, never expanded."""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from . import limits
from .decoding import redecode, to_plain
from .entries import Damaged, Origin, Single
from .one_line import puzzle_from_word
from .symbols import make_puzzle


def _game(attributes: dict[str, str], line: int, origin: Origin) -> Single:
    data, name = to_plain(attributes.get("data", "")).strip(), attributes.get("name", "")
    try:
        if data.startswith("version"):  # A game in progress: value|notes|editable for each cell.
            cells = re.findall(r"(\d+)\|[^|]*\|([01])\|", data)
            return make_puzzle(
                [v if editable == "0" else "0" for v, editable in cells], origin, name
            )
        return puzzle_from_word("".join(data.split()), origin, name)
    except Damaged as cause:
        return origin.unreadable(cause, line, name)


def read_xml(chunks: Iterable[str], origin: Origin) -> Iterator[Single]:
    parser = expat.ParserCreate()
    games: list[Single] = []
    depth = unparsed = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, unparsed
        depth, unparsed = depth + 1, 0
        if depth > limits.NESTING:
            cause = f"the XML is nested deeper than the limit of {limits.NESTING}"
            raise Damaged(cause, parser.CurrentLineNumber)
        if tag == "game":
            games.append(_game(attributes, parser.CurrentLineNumber, origin))

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*_: object) -> None:
        raise Damaged("XML entities are not allowed", parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        for index, chunk in enumerate(chunks):
            if unparsed > 20 * limits.LINE_CHARACTERS:
                raise Damaged("an XML element is too long", parser.CurrentLineNumber)
            unparsed += len(chunk)
            parser.Parse(redecode(chunk if index else chunk.lstrip()), False)
            yield from games
            games.clear()
        parser.Parse("", True)
    except expat.ExpatError as error:
        yield from games
        cause = f"the XML is damaged ({expat.ErrorString(error.code)})"
        raise Damaged(cause, error.lineno) from None
    except Damaged:
        yield from games
        raise
