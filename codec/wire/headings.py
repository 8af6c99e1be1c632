"""Recognises headings in lines whose encoding is not yet known."""

import re
from functools import cache
from typing import NamedTuple

from ..kana import LETTER, narrow
from ..kinds import KINDS
from .charsets import EIGHT_BIT, candidates, decode_line

OTHER = "other"
_LONGEST = 160  # bytes; a longer line is no heading

# The first word must be followed by an office or a time, or a title could pass for a heading.
_KNOWN = re.compile(
    " *(?:"
    + "|".join(f"({word})" for word in KINDS.values())
    + rf") +(?:RJTD|{LETTER}+(?: |$)|(?:\S+ +)?[0-9]{{6}})"
)
_FOREIGN = re.compile(
    r"[A-Z]{4}[0-9]{2} +[A-Z]{4} +[0-9]{6}( +\S{3,4})? *$"
    r"|[ｦ-ﾟ][ｦ-ﾟ-]+[0-9]{0,2} [ｦ-ﾟ]{1,20}( [0-9]{6})?( ﾃｲｾｲ)? *$"
    r"|[^ ]{4,12} (RJTD|ｷｼﾖｳ) [0-9]{6} *$"
)
_KIND_NAMES = list(KINDS)
_ASCII_WORD = re.compile("|".join(filter(str.isascii, KINDS.values())).encode()).search


class Heading(NamedTuple):
    kind: str
    encoding: str | None


def heading_of(line: bytes, encoding: str | None) -> Heading | None:
    """The kind that this line opens, or OTHER for the heading of a kind that is not ours."""
    if len(line := line.strip()) > _LONGEST:
        return None
    names = (encoding,) if encoding else candidates(line)
    foreign = None
    for name in names:
        text = decode_line(line, name)
        # An ASCII heading says nothing about the encoding of what follows.
        settled = None if text.isascii() and not encoding else name
        if match := _KNOWN.match(narrow(text)):
            return Heading(_KIND_NAMES[(match.lastindex or 1) - 1], settled)
        if _FOREIGN.match(text):
            foreign = foreign or Heading(OTHER, settled)
    return foreign


@cache
def _embedded() -> re.Pattern[bytes]:
    words = b"|".join(word.encode(name) for name in EIGHT_BIT for word in KINDS.values())
    return re.compile(b"(?:\xef\xbb\xbf)?(?:" + words + rb") [^ ]+(?: [0-9]{6})?(?: [^ ]+)?\s*$")


def embedded_heading(line: bytes) -> int:
    """Where a heading starts inside a line, as after a cut or a file without a final LF; or 0."""
    if b" " not in line or (line.isascii() and not _ASCII_WORD(line)):
        return 0
    match = _embedded().search(line, max(0, len(line) - _LONGEST))
    return match.start() if match else 0
