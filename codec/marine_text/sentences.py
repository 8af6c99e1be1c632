"""Cuts the katakana text into sentences, and finds where a part of a sentence stands.

Each sentence ends in ｣. It may run over several lines, and a line may hold several sentences.
Blanks and line breaks carry no meaning, so grammar.py is given each sentence without them.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..core.findings import Path
from ..core.kana import narrow
from ..core.source import Source, Span
from . import rules
from .grammar import Meaning, meaning_of
from .sic import FOREIGN_PADDING, SIC
from .writer import END

# A position, or its latitude alone where a line break parts it from its longitude.
_POSITION = re.compile("ﾎ[0-9][0-9,.]*(?:[ﾄｾ][0-9,.]*[0-9])?")


class Sentence(NamedTuple):
    """A sentence without its ｣. `text` has no blanks and line breaks, and `raw` keeps them.

    `lines` tells where each line of `raw` stands. `meaning` is None if the sentence is unknown.
    """

    text: str
    raw: str
    lines: list[Span]
    meaning: Meaning | None
    # Whether the writer marked it as meant, though it looks damaged.
    has_sic: bool = False

    @property
    def span(self) -> Span:
        """Where a finding on the whole sentence points: its first line."""
        return self.lines[0]

    def span_of(self, at: int, length: int) -> Span:
        """Where the characters from `text[at]` stand, as far as they are on one line."""
        spans = []
        for start, line in zip(self.lines, self.raw.split("\n"), strict=True):
            for offset, character in enumerate(line):
                if not character.isspace():
                    visible = min(length, len(line) - offset)
                    spans.append(Span(start.row, start.column + offset, visible))
        return spans[at]


def sentences_of(source: Source) -> list[Sentence]:
    """The sentences below the heading. Text after the last ｣ is reported as unfinished."""
    sentences = []
    # The pieces of the sentence that has not yet ended, one for each line, and their places.
    pieces: list[str] = []
    spans: list[Span] = []
    for row in source.filled_rows(1):
        line = source.coded(row)
        if " " in line:
            source.words(row)  # This is called only for its note on extra blanks.
        column = 0
        parts = line.split(END)
        for number, part in enumerate(parts, 1):
            if piece := part.strip():
                pieces.append(piece)
                spans.append(Span(row, column + part.index(piece), len(piece)))
            is_closed = number < len(parts)
            if is_closed and pieces:
                sentences.append(_sentence(pieces, spans))
                pieces, spans = [], []
            column += len(part) + len(END)
    if pieces:
        source.report(rules.UNFINISHED(found="".join(pieces)), *spans[0])
    return sentences


def _sentence(pieces: list[str], spans: list[Span]) -> Sentence:
    raw = "\n".join(pieces)
    has_sic = raw.endswith(SIC) and raw != SIC
    if has_sic:
        raw = raw.removesuffix(SIC).rstrip()
        spans = spans[: raw.count("\n") + 1]
    text = "".join(raw.split())
    # Under the writer's mark, foreign padding can only come from one of the object's extras.
    # That must be read back as an extra, even if the grammar knows it.
    is_extra = has_sic and FOREIGN_PADDING.search(text)
    return Sentence(text, raw, spans, None if is_extra else meaning_of(text), has_sic)


def trace(spans: dict[Path, Span], lines: list[str], path: Path) -> Span | None:
    """Where the part of the object at `path` stands in the text.

    `spans` has the start of each part's sentence. Positions are sought within that sentence.
    """
    if path in spans:
        return spans[path]
    last = path[-1]
    if last in ("position", "motion"):
        owner, positions_before = path[:-1], 0
    elif len(path) > 1 and path[-2] in ("points", "polygon") and isinstance(last, int):
        owner, positions_before = path[:-2], last
    else:
        return None
    if owner not in spans:
        return None
    position = next(islice(_positions(lines, spans[owner]), positions_before, None), None)
    if position and last == "motion":
        # The motion is what follows the position.
        return Span(position.row, position.column + position.length)
    return position


def _positions(lines: list[str], start: Span) -> Iterator[Span]:
    """The positions from `start` to the end of its sentence."""
    for row in range(start.row, len(lines)):
        line = narrow(lines[row])
        column = start.column if row == start.row else 0
        end = line.find(END, column)
        ends_here = end >= 0
        for match in _POSITION.finditer(line, column, end if ends_here else len(line)):
            yield Span(row, match.start(), len(match[0]))
        if ends_here:
            return
