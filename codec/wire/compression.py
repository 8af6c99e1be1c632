"""Unpacks gzip and zip a chunk at a time, so that no small input can fill the memory."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from ..core import rules
from ..core.findings import Remark
from .limits import (
    CHUNK_BYTES,
    DOCUMENT_BYTES,
    MESSAGE_MEMBERS,
    TELEGRAM_BYTES,
    ZIP_DIRECTORY_BYTES,
    ZIP_RATIO,
)

GZIP_MARK = b"\x1f\x8b"
ZIP_MARK = b"PK\x03\x04"
_EMPTY_ZIP_MARK = b"PK\x05\x06"

_GZIP_WINDOW = 16 + zlib.MAX_WBITS  # Adding 16 makes zlib expect the header of gzip.
# zipfile unpacks its other methods, bzip2 and LZMA, without any bound on one step.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ENCRYPTED = 0x01
_NAME_IN_UTF8 = 0x800
# All that zipfile raises on damaged data. A wrong offset is a ValueError or an OSError from seek.
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    OSError,
    OverflowError,
    ValueError,
)


class PackingError(Exception):
    """The input cannot be unpacked, or is too long to go on with."""

    def __init__(self, remark: Remark) -> None:
        self.remark = remark


class ZipMember(NamedTuple):
    """A file in a zip archive. Its chunks raise PackingError if it cannot be unpacked."""

    name: str
    chunks: Iterator[bytes]


def gunzip(chunks: Iterable[bytes], padding: bytes = b"\0") -> Iterator[bytes]:
    """Unlike gzip.GzipFile, this neither seeks nor waits for more input than it needs.

    The bytes of `padding` may follow each member. An empty chunk is passed on as it is.
    """
    member = None
    for chunk in chunks:
        if not chunk:
            yield chunk
        may_hold_more = False
        while chunk or may_hold_more:
            if member is None:
                chunk = chunk.lstrip(padding)
                if not chunk:
                    break
                member = zlib.decompressobj(_GZIP_WINDOW)
            try:
                data = member.decompress(chunk, CHUNK_BYTES)
            except zlib.error as error:
                raise PackingError(rules.PACKING("damaged", why=str(error))) from None
            if data:
                yield data
            if member.eof:
                chunk, may_hold_more = member.unused_data, False
                member = None
            else:
                chunk, may_hold_more = member.unconsumed_tail, len(data) == CHUNK_BYTES
    if member is not None:
        raise PackingError(rules.PACKING("cut"))


def is_zip(start: bytes) -> bool:
    return start.startswith((ZIP_MARK, _EMPTY_ZIP_MARK))


def zip_members(file: BinaryIO) -> Iterator[ZipMember]:
    """The files of a seekable archive, in order of their names. Raises PackingError.

    Read each member before asking for the next. zipfile gives no more of a member than its
    stated size, so a zip or a member that would unpack beyond `ZIP_RATIO` is refused unread.
    """
    try:
        archive = zipfile.ZipFile(_BoundedReads(file))
    except _ZIP_ERRORS as error:
        raise PackingError(rules.PACKING("zip-damaged", why=str(error))) from None
    with archive:
        entries = archive.infolist()
        size = sum(e.file_size for e in entries if not _is_bomb(e.file_size, e.compress_size))
        zip_bytes = file.seek(0, io.SEEK_END)
        if _is_bomb(size, zip_bytes):
            raise PackingError(rules.LONG_TELEGRAM("zip-total", size=size, ratio=ZIP_RATIO))
        inner_gzip = _InnerGzip(zip_bytes)
        # With the lowest character for the slash, the order is that of a walk through folders.
        for entry in sorted(entries, key=lambda entry: _name(entry).replace("/", "\0")):
            name = _name(entry)
            if not name.endswith("/"):
                yield ZipMember(name, _member_chunks(archive, entry, inner_gzip))


def unpack_body(data: bytes, most_bytes: int) -> list[bytes]:
    """The files in the compressed body of a message. Raises PackingError.

    `most_bytes` limits them all together, whatever sizes the data states.
    """
    files: Iterable[Iterator[bytes]]
    if data.startswith(ZIP_MARK):
        files = (member.chunks for member in zip_members(io.BytesIO(data)))
    else:
        # zlib copies the input that it has not used at each step, so that is kept short.
        # The end of the message's envelope may follow the body.
        files = [gunzip(in_chunks(data), padding=b"\0\r\n\x03")]
    bodies: list[bytes] = []
    size = 0
    for chunks in files:
        if len(bodies) == MESSAGE_MEMBERS:
            raise PackingError(rules.LONG_TELEGRAM("members", most=MESSAGE_MEMBERS))
        body = bytearray()
        for chunk in chunks:
            size += len(chunk)
            if size > most_bytes:
                raise PackingError(rules.LONG_TELEGRAM("unpacked", most=most_bytes))
            body += chunk
        bodies.append(bytes(body))
    if not size:
        raise PackingError(rules.PACKING("empty"))
    return bodies


def in_chunks(data: bytes) -> Iterator[bytes]:
    for start in range(0, len(data), CHUNK_BYTES):
        yield data[start : start + CHUNK_BYTES]


def _is_bomb(unpacked_bytes: int, packed_bytes: int) -> bool:
    return unpacked_bytes > max(DOCUMENT_BYTES, ZIP_RATIO * packed_bytes)


def _name(entry: zipfile.ZipInfo) -> str:
    """zipfile takes a name without the flag for cp437, but macOS means UTF-8 and Windows cp932."""
    name = entry.filename
    if not (name.isascii() or entry.flag_bits & _NAME_IN_UTF8):
        for encoding in ("utf-8", "cp932"):
            with suppress(UnicodeError):
                name = entry.orig_filename.encode("cp437").decode(encoding)
                break
    return name.replace("\\", "/").removeprefix("./")


class _InnerGzip:
    """Limits what the gzip files of one zip unpack to, which no stated size tells.

    Each may unpack to 1 MiB, or to `ZIP_RATIO` times its packed size if that is more. All of them
    together may unpack to as much as the zip itself may.
    """

    def __init__(self, zip_bytes: int) -> None:
        self._bytes_left = max(DOCUMENT_BYTES, ZIP_RATIO * zip_bytes)

    def is_too_long(self, chunks: Iterator[bytes], packed_bytes: int) -> bool:
        most = min(self._bytes_left, max(TELEGRAM_BYTES, ZIP_RATIO * packed_bytes))
        size = 0
        with suppress(PackingError):  # Damage is reported when the file is read.
            for chunk in gunzip(chunks):
                size += len(chunk)
                if size > most:
                    break
        self._bytes_left -= size
        return size > most


def _member_chunks(
    archive: zipfile.ZipFile, entry: zipfile.ZipInfo, inner_gzip: _InnerGzip
) -> Iterator[bytes]:
    if entry.flag_bits & _ENCRYPTED or entry.compress_type not in _BOUNDED_METHODS:
        raise PackingError(rules.PACKING("zip-method", name=_name(entry)))
    if _is_bomb(entry.file_size, entry.compress_size):
        raise PackingError(rules.LONG_TELEGRAM("zip-file", size=entry.file_size, ratio=ZIP_RATIO))
    # zipfile tests the checksum at the end of a member. It is therefore read through first, so
    # that no telegram with a changed digit is given out before the error.
    is_gzip = False
    for number, chunk in enumerate(_unzipped(archive, entry)):
        if number == 0:
            is_gzip = chunk.startswith(GZIP_MARK)
    if is_gzip and inner_gzip.is_too_long(_unzipped(archive, entry), entry.compress_size):
        raise PackingError(rules.LONG_TELEGRAM("zip-gzip"))
    yield from _unzipped(archive, entry)


def _unzipped(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    try:
        with archive.open(entry) as member:
            while chunk := member.read(CHUNK_BYTES):
                yield chunk
    except _ZIP_ERRORS as error:
        raise PackingError(rules.PACKING("zip-damaged", why=str(error))) from None


class _BoundedReads:
    """A file that refuses a long read, as zipfile takes an archive's whole directory in one."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def read(self, size: int = -1, /) -> bytes:
        if size > ZIP_DIRECTORY_BYTES:
            raise PackingError(rules.LONG_TELEGRAM("zip-directory", most=ZIP_DIRECTORY_BYTES))
        return self._file.read(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        return self._file.seek(offset, whence)

    def tell(self) -> int:
        return self._file.tell()

    def seekable(self) -> bool:
        return True
