"""Holds a telegram until it is needed: as it is in a short input, and compressed in a long one.

A telegram takes about 50 kB as an object, and a kilobyte or two when it is compressed.
"""

import pickle
import zlib
from typing import Generic, TypeVar

T = TypeVar("T")

# So many telegrams take about 25 MB as objects, which is not worth the time of compressing them.
MOST_UNCOMPRESSED = 500
_FASTEST_LEVEL = 1


class Stored(Generic[T]):
    __slots__ = ("_held",)

    def __init__(self, value: T, *, compress: bool) -> None:
        self._held: T | bytes = value
        if compress:
            self._held = zlib.compress(pickle.dumps(value), _FASTEST_LEVEL)

    def open(self) -> T:
        if not isinstance(self._held, bytes):
            return self._held
        value: T = pickle.loads(zlib.decompress(self._held))
        return value
