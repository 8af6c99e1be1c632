"""Recognises headings in lines whose encoding is not yet known."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

from ..core.codec import Outline
from ..core.kana import LETTER, narrow
from .charsets import EIGHT_BIT, candidates, decode_line

# The kind of a heading that is none of ours.
OTHER = "other"
# A line of more bytes than this is no heading.
_LONGEST = 160
# The headings of other kinds: WMO's TTAAii CCCC YYGGgg, a domestic one in kana, and any word
# before JMA's own call name and a time.
_FOREIGN = re.compile(
    r"[A-Z]{4}[0-9]{2} +[A-Z]{4} +[0-9]{6}( +\S{3,4})? *$"
    r"|[ｦ-ﾟ][ｦ-ﾟ-]+[0-9]{0,2} [ｦ-ﾟ]{1,20}( [0-9]{6})?( ﾃｲｾｲ)? *$"
    r"|[^ ]{4,12} (RJTD|ｷｼﾖｳ) [0-9]{6} *$"
)

# Decoding a line is dear, and its first bytes rule out most lines. After any blanks, a heading
# starts with katakana or a Latin letter of either width. These are the bytes that can begin one.
_FIRST_LETTER = {
    "utf-8": re.compile(
        rb"(?:\s|\xe3\x80\x80|\xc2\xa0)*+"
        rb"(?:[A-Za-z]|\xe3\x82[\x99-\xbf]|\xe3\x83|\xef\xbc[\xa1-\xba]|\xef[\xbd\xbe])"
    ),
    "cp932": re.compile(rb"(?:\s|\x81\x40)*+(?:[A-Za-z\xa6-\xdf\x83]|\x82[\x60-\x9a])"),
    "euc_jp": re.compile(rb"(?:\s|\xa1\xa1)*+(?:[A-Za-z\x8e\xa5]|\xa3[\xc1-\xfa])"),
}
_ANY_FIRST_LETTER = re.compile(b"|".join(start.pattern for start in _FIRST_LETTER.values()))
_TIME_DIGITS = 6


class HeadingPattern(NamedTuple):
    """How a kind is recognised."""

    # The pattern of the first word, which starts with katakana or a Latin letter. It is matched as
    # bytes too, so no quantifier may follow a kana.
    word: str
    # A word in every telegram of a kind that is often copied without its heading.
    if_absent: str | None = None
    # Letters that stand among its figures. A line of only these is passed without a look.
    figures: str = ""


class Opening(NamedTuple):
    """A heading that was found, and the encoding that it settles, if any."""

    kind: str
    encoding: str | None


class Headings:
    """All that the wire is told of the kinds. An outline is asked for only when it is needed."""

    def __init__(
        self, kinds: Mapping[str, HeadingPattern], outline: Callable[[str], Outline]
    ) -> None:
        self.kinds = kinds
        self.outline = outline
        letters = "".join(heading.figures for heading in kinds.values())
        self.figures = f"0123456789 \r\n{letters}".encode()
        self._words = [heading.word for heading in kinds.values()]
        # The first word must be followed by an office or a time, or a title could pass for one.
        groups = "|".join(f"({word})" for word in self._words)
        self._known = re.compile(rf" *(?:{groups}) +(?:RJTD|{LETTER}+(?: |$)|(?:\S+ +)?[0-9]{{6}})")
        self._ascii_word = re.compile("|".join(filter(str.isascii, self._words)).encode())

    def opening(self, line: bytes, encoding: str | None) -> Opening | None:
        """The kind that this line opens, and the encoding in which it does."""
        line = line.strip()
        if len(line) > _LONGEST:
            return None
        # The last form of _FOREIGN may start with anything, but ends with a time.
        ends_with_time = line[-_TIME_DIGITS:].isdigit()
        is_eight_bit = not line.isascii() and (not encoding or encoding in EIGHT_BIT)
        if is_eight_bit and not ends_with_time and not _ANY_FIRST_LETTER.match(line):
            return None
        foreign = None
        for name in (encoding,) if encoding else candidates(line):
            first_letter = _FIRST_LETTER.get(name)
            if first_letter and not first_letter.match(line) and not ends_with_time:
                continue
            text = decode_line(line, name)
            # An ASCII heading says nothing about the encoding of what follows.
            settled = None if text.isascii() and not encoding else name
            if match := self._known.match(narrow(text)):
                # The pattern has a group for each kind, in their order.
                kind = list(self.kinds)[(match.lastindex or 1) - 1]
                return Opening(kind, settled)
            if _FOREIGN.match(text):
                foreign = foreign or Opening(OTHER, settled)
        return foreign

    def kind_like(self, half_width: str) -> str | None:
        """The kind whose body this text resembles."""
        for kind in self.kinds:
            if self.outline(kind).signature.search(half_width):
                return kind
        return None

    @cached_property
    def _embedded(self) -> re.Pattern[bytes]:
        """One of our headings at the end of a line, in any 8-bit encoding."""
        words = b"|".join("|".join(self._words).encode(name) for name in EIGHT_BIT)
        return re.compile(
            b"(?:\xef\xbb\xbf)?(?:" + words + rb") [^ ]+(?: [0-9]{6})?(?: [^ ]+)?\s*$"
        )

    def start_within(self, line: bytes) -> int:
        """Where a heading starts inside a line, as after a cut or a lost final LF; or 0."""
        if b" " not in line or (line.isascii() and not self._ascii_word.search(line)):
            return 0
        match = self._embedded.search(line, max(0, len(line) - _LONGEST))
        return match.start() if match else 0
