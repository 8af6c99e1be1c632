"""The places at which a careless receiver does not expect a message to be cut."""

import re
from itertools import pairwise

from .bch import BCH_BYTES
from .messages import HEAD_BYTES

_BODY = HEAD_BYTES + BCH_BYTES
# In the length, before and in the type, after the head, and in and after what may be a BCH.
_FIXED = (4, HEAD_BYTES - 2, HEAD_BYTES - 1, HEAD_BYTES, HEAD_BYTES + BCH_BYTES // 2, _BODY)
# In a line end, after one, and after the first byte of a character in Shift_JIS or UTF-8.
_MARKS = [re.compile(mark) for mark in (rb"\r", rb"\n", rb"[\x81-\x9f\xe0-\xfc]")]


def pieces(message: bytes) -> list[bytes]:
    found = (mark.search(message, _BODY) for mark in _MARKS)
    places = {0, *_FIXED, *(match.end() for match in found if match), len(message) - 1}
    edges = sorted(place for place in places if place < len(message))
    return [message[start:stop] for start, stop in pairwise([*edges, len(message)])]
