"""Gathers the lines of one place, or of the list by kind, into a block."""

from typing import NamedTuple

from .grammar import Line
from .lines import Passage
from .model import COLUMNS, ByKind, Entry, Extra, Forecast, Outlook, Place
from .regular import is_regular
from .spacing import BREAK, irregularities, lay_out
from .writer import Style, regular_text

_OF_A_PLACE = ("kinds", "remarks", "forecast", "amounts", "additions")
# No place has as many lines. The search for those that are out of order stops here.
_MOST_LINES = 40


class ReadBlock(NamedTuple):
    """In `passages`, those that stay as text have lost their `line`."""

    block: Place | ByKind
    passages: list[Passage]


def head_of(group: list[Passage]) -> Passage:
    return next(passage for passage in group if passage.text)


def read_block(group: list[Passage], style: Style) -> ReadBlock | None:
    """None if not even its first line would be written again."""
    if is_regular(group, style):
        head, *lines = [passage.line for passage in group if passage.line]
        return ReadBlock(_place(head, lines), group)
    if whole := _exact(group, style):
        return whole
    known = [index for index, passage in enumerate(group) if passage.line]
    kept: list[int] = []
    for index in known[:_MOST_LINES]:
        if _exact(_only(group[: index + 1], [*kept, index]), style):
            kept.append(index)
        elif not kept:
            return None
    return _exact(_only(group, kept), style)


def _only(group: list[Passage], kept: list[int]) -> list[Passage]:
    return [passage if index in kept else passage.as_text() for index, passage in enumerate(group)]


def _exact(group: list[Passage], style: Style) -> ReadBlock | None:
    """The block, if it gives these rows again."""
    group = _attached(group)
    head, *lines = [passage.line for passage in group if passage.line]
    block = _list(lines) if head.role == "stars" else _place(head, lines)
    regular = regular_text(block, style)
    columns = max(COLUMNS, *(len(row) for p in group if p.line for row in p.rows))
    found, extras = _parted(group, columns)
    if (spacing := irregularities(regular, found)) is None:
        return None
    if spacing or extras or columns != COLUMNS:
        block = block.model_copy(update={"spacing": spacing, "extras": extras, "columns": columns})
    rows = [row for passage in group for row in passage.rows]
    return ReadBlock(block, group) if lay_out(regular, block) == rows else None


def _attached(group: list[Passage]) -> list[Passage]:
    """Turns into text the lines that may belong to a line that is not understood.

    An amount must never pass to the wrong forecast, nor a forecast to the wrong place.
    """
    head = head_of(group)
    roles = ("listing",) if head.line and head.line.role == "stars" else _OF_A_PLACE
    in_place, in_forecast, after_full_row = True, False, False
    attached = []
    for passage in group:
        role = passage.line.role if passage.line else None
        if passage is head or (in_place and role in roles and (in_forecast or role != "amounts")):
            in_forecast = role in ("forecast", "amounts")
        else:
            passage, text = passage.as_text(), passage.text
            is_rest = after_full_row and "［" not in text and "」" not in text
            if text and not text.startswith("　") and not is_rest and roles is _OF_A_PLACE:
                in_place = False
            if text.startswith("　") and not (text.startswith("　　") and role != "forecast"):
                in_forecast = False
        after_full_row = len(passage.rows[-1]) >= COLUMNS
        attached.append(passage)
    return attached


def _parted(group: list[Passage], columns: int) -> tuple[str, tuple[Extra, ...]]:
    """The known lines without their regular breaks, and the others with their places."""
    lines: list[str] = []
    others: list[tuple[int, str]] = []
    count = 0
    for passage in group:
        if passage.line is None:
            others += [(count, row) for row in passage.rows]
            continue
        while others and others[-1] == (count, ""):
            lines.append(others.pop()[1])
        *wrapped, last = passage.rows
        lines.append("".join(row + BREAK * (len(row) != columns) for row in wrapped) + last)
        count += 1 + lines[-1].count(BREAK)
    extras = (Extra(text=text, after=None if after == count else after) for after, text in others)
    return "\n".join(lines), tuple(extras)


def _list(lines: list[Line]) -> ByKind:
    return ByKind(kinds=tuple(line.listing for line in lines if line.listing))


def _place(head: Line, lines: list[Line]) -> Place:
    kinds: list[Entry] = list(head.kinds)
    attention: list[str] = []
    outlooks: list[Outlook] = []
    forecasts: list[Forecast] = []
    additions: list[str] = []
    for line in lines:
        if line.forecast:
            forecasts.append(line.forecast)
        elif line.amounts:
            amounts = forecasts[-1].amounts + line.amounts
            forecasts[-1] = forecasts[-1].model_copy(update={"amounts": amounts})
        else:
            kinds += line.kinds
            attention += line.attention
            outlooks += line.outlooks
            additions += line.additions
    return Place(
        name=head.name,
        kinds=tuple(kinds),
        attention=tuple(attention),
        outlooks=tuple(outlooks),
        forecasts=tuple(forecasts),
        additions=tuple(additions),
    )
