"""Opens the files of a zip archive, which the commands read as they read a folder."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO

from denbun.codec.core import rules
from denbun.codec.wire import PackingError, chunks_of, is_zip, zip_members

from .files import is_hidden

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

# A zip lists its files at its end, so one from a pipe is first copied to a temporary file.
PIPED_ZIP_BYTES = 256 * 1024 * 1024
# A zip is known by its first four bytes.
_MARK_BYTES = 4


def files_in(name: str, stream: BinaryIO) -> Iterator[tuple[str, BinaryIO]]:
    """The stream itself or, if it is a zip, each file in it, with the name for its findings.

    Reading a file that cannot be unpacked raises PackingError. A zip that cannot be opened at all
    is given as one such file.
    """
    if not is_zip(_first_bytes(stream)):
        yield name, stream
        return
    try:
        with _seekable(stream) as archive:
            for member in zip_members(archive):
                if not any(map(is_hidden, member.name.split("/"))):
                    yield f"{name}/{member.name}", io.BufferedReader(_Chunks(member.chunks))
    except PackingError as error:
        yield name, io.BufferedReader(_Unreadable(error))


def _first_bytes(stream: BinaryIO) -> bytes:
    """The start of the stream, which is left to be read."""
    if stream.seekable():
        position = stream.tell()
        start = stream.read(_MARK_BYTES)
        stream.seek(position)
        return start
    # On a terminal, looking ahead would use up the Ctrl-D that ends the input.
    if isinstance(stream, io.BufferedReader) and not stream.isatty():
        return stream.peek(_MARK_BYTES)
    return b""


@contextmanager
def _seekable(stream: BinaryIO) -> Iterator[BinaryIO]:
    """The stream itself if it can seek, and otherwise a temporary copy of it."""
    if stream.seekable():
        yield stream
        return
    from tempfile import TemporaryFile  # Most runs need none, and it is slow to load.

    with TemporaryFile() as copy:
        for chunk in chunks_of(stream):
            copy.write(chunk)
            if copy.tell() > PIPED_ZIP_BYTES:
                raise PackingError(rules.LONG_TELEGRAM("zip-piped", most=PIPED_ZIP_BYTES))
        yield copy


class _Chunks(io.RawIOBase):
    """A stream over chunks, none of which is empty."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        view = memoryview(buffer)
        data = self._rest or next(self._chunks, b"")
        size = min(len(data), len(view))
        view[:size] = data[:size]
        self._rest = data[size:]
        return size


class _Unreadable(io.RawIOBase):
    """A stream that raises an error when it is read, to be reported like that of a damaged gzip."""

    def __init__(self, error: PackingError) -> None:
        self._error = error

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        raise self._error
