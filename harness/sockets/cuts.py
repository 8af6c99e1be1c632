"""Cuts a message at the places where a careless receiver does not expect a read to end."""

import re
from itertools import pairwise

from denbun.codec.wire import BCH_BYTES, PREFIX_BYTES

_TEXT_START = PREFIX_BYTES + BCH_BYTES
_FIXED_CUTS = (
    4,  # Within the length.
    PREFIX_BYTES - 2,  # Before the type.
    PREFIX_BYTES - 1,  # Within the type.
    PREFIX_BYTES,
    PREFIX_BYTES + BCH_BYTES // 2,  # Within what may be a BCH.
    _TEXT_START,
)
# The text is cut after the first of each of these.
_CUT_AFTER = (
    re.compile(rb"\r"),  # Within a line end.
    re.compile(rb"\n"),
    re.compile(rb"[\x81-\x9f\xe0-\xfc]"),  # The first byte of a kanji in Shift_JIS or UTF-8.
)


def pieces(message: bytes) -> list[bytes]:
    """The message in the pieces that `denbun send --cut` writes one by one."""
    before_etx = len(message) - 1
    cuts = {0, *_FIXED_CUTS, before_etx}
    for pattern in _CUT_AFTER:
        if match := pattern.search(message, _TEXT_START):
            cuts.add(match.end())
    starts = sorted(cut for cut in cuts if cut < len(message))
    return [message[start:stop] for start, stop in pairwise([*starts, len(message)])]
