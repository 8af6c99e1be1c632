"""Gathers the lines of one place, or of the list by kind, into a block.

A block must give its rows again exactly. A line that would not be written again where it stands is
therefore kept as text, among the block's `extras`.
"""

from typing import NamedTuple

from .grammar import Line
from .lines import Passage
from .model import COLUMNS, ByKind, Entry, Extra, Forecast, Outlook, Place
from .regular import is_regular
from .spacing import BREAK, irregularities, lay_out
from .writer import Style, regular_text

# The roles of the lines that can follow the first line of a place.
_ROLES_IN_A_PLACE = ("kinds", "remarks", "forecast", "amounts", "additions")
# Trying each line of a faulty block takes quadratic time, so it stops after this many. No real
# place has as many lines.
_MOST_LINES = 40


class ReadBlock(NamedTuple):
    """In `passages`, those that stay as text have lost their `line`."""

    block: Place | ByKind
    passages: list[Passage]


def head_of(group: list[Passage]) -> Passage:
    """The first line of a block, which may have empty rows above it."""
    return next(passage for passage in group if passage.text)


def is_list_by_kind(group: list[Passage]) -> bool:
    return head_of(group).role == "stars"


def read_block(group: list[Passage], style: Style) -> ReadBlock | None:
    """The block with as many of its lines as can be kept. None if not even the first can."""
    if is_regular(group, style):
        return ReadBlock(_block(group), group)
    whole = _if_written_again(group, style)
    if whole:
        return whole

    # Some line is out of order or oddly spelt. Add one at a time, and keep those that do no harm.
    known = [index for index, passage in enumerate(group) if passage.line]
    kept: list[int] = []
    for index in known[:_MOST_LINES]:
        trial = _with_only(group[: index + 1], [*kept, index])
        if _if_written_again(trial, style):
            kept.append(index)
        elif not kept:
            return None
    return _if_written_again(_with_only(group, kept), style)


def _with_only(group: list[Passage], kept: list[int]) -> list[Passage]:
    """The passages, with all but those at the given indices turned into text."""
    return [passage if index in kept else passage.as_text() for index, passage in enumerate(group)]


def _if_written_again(group: list[Passage], style: Style) -> ReadBlock | None:
    """The block with its irregular spacing, if writing it gives these very rows."""
    group = _without_strays(group)
    block = _block(group)
    rows: list[str] = []
    columns = COLUMNS
    for passage in group:
        rows += passage.rows
        if passage.line:
            columns = max(columns, *map(len, passage.rows))

    regular = regular_text(block, style)
    found, extras = _known_text_and_extras(group, columns)
    spacing = irregularities(regular, found)
    if spacing is None:
        return None
    if spacing or extras or columns != COLUMNS:
        block = block.model_copy(update={"spacing": spacing, "extras": extras, "columns": columns})
    return ReadBlock(block, group) if lay_out(regular, block) == rows else None


def _without_strays(group: list[Passage]) -> list[Passage]:
    """Turns into text the lines that may belong to a line that is not understood.

    An amount must never pass to the wrong forecast, nor a forecast to the wrong place.
    """
    head = head_of(group)
    is_list = is_list_by_kind(group)
    roles = ("listing",) if is_list else _ROLES_IN_A_PLACE
    in_place = True
    in_forecast = False
    after_full_row = False
    result = []
    for passage in group:
        role = passage.role
        belongs = in_place and role in roles and (in_forecast or role != "amounts")
        if passage is head or belongs:
            in_forecast = role in ("forecast", "amounts")
            result.append(passage)
        else:
            if not is_list and _may_start_a_place(passage.text, after_full_row):
                in_place = False
            if _may_start_a_forecast(passage):
                in_forecast = False
            result.append(passage.as_text())
        after_full_row = len(passage.rows[-1]) >= COLUMNS
    return result


def _may_start_a_place(text: str, after_full_row: bool) -> bool:
    """A place starts at the margin, but so does the rest of a line that was wrapped."""
    if not text or text.startswith("　"):
        return False
    return not after_full_row or "［" in text or "」" in text


def _may_start_a_forecast(passage: Passage) -> bool:
    """A forecast is indented by one blank, and its amounts by more."""
    if passage.text.startswith("　　"):
        return passage.role == "forecast"
    return passage.text.startswith("　")


def _known_text_and_extras(group: list[Passage], columns: int) -> tuple[str, tuple[Extra, ...]]:
    """The known lines without their regular breaks, and the other rows with their places."""
    lines: list[str] = []
    # Each row of text, after the number of known lines above it.
    unknown: list[tuple[int, str]] = []
    line_count = 0
    for passage in group:
        if passage.line is None:
            unknown += [(line_count, row) for row in passage.rows]
            continue
        # Empty rows just above a known line are part of its spacing.
        while unknown and unknown[-1] == (line_count, ""):
            unknown.pop()
            lines.append("")
        line = ""
        for row in passage.rows[:-1]:
            line += row if len(row) == columns else row + BREAK
        line += passage.rows[-1]
        lines.append(line)
        # When it is written, a line with an irregular break counts as two.
        line_count += 1 + line.count(BREAK)

    extras = []
    for lines_above, row in unknown:
        extras.append(Extra(text=row, after=None if lines_above == line_count else lines_above))
    return "\n".join(lines), tuple(extras)


def _block(group: list[Passage]) -> Place | ByKind:
    """The values of the known lines, without their spacing."""
    head, *lines = [passage.line for passage in group if passage.line]
    if head.role == "stars":
        return ByKind(kinds=tuple(line.listing for line in lines if line.listing))
    return _place(head, lines)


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
