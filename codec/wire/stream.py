"""Bytes → Stream: undoes gzip and UTF-16, and tells telegram text from JSON and XML."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple

from ..core import dateline, rules
from ..core.findings import Finding, Remark
from .binary import SAMPLE_BYTES, binary, format_of
from .charsets import WIDE_ENCODINGS, canonical_name, decode_line, guess
from .compression import GZIP_MARK, PackingError, gunzip, is_zip
from .limits import CHUNK_BYTES, DOCUMENT_BYTES
from .prefixed import PAUSE, SURE_PREFIX, starts_with_prefix

JSON, XML = "json", "xml"

# An object, or an array that is empty or starts with an object or array: {, [] or [{.
_JSON_START = re.compile(rb"\{|\[\s*[\[\]{]")
# <?xml, <!--, <Report xmlns=, or a bare tag that is followed by another or by nothing.
_XML_START = re.compile(rb"<(\?xml|!|[A-Za-z_][\w:.-]*(\s+[\w:]+=|/?>\s*(<|$)))")
_ARCHIVES = {
    "bzip2": re.compile(rb"BZh[1-9]1AY"),
    "xz": re.compile(rb"\xfd7zXZ"),
    "tar": re.compile(rb".{257}ustar(?:  )?\0", re.DOTALL),
}
# The form is told once this many bytes other than white space have come. Waiting for more would
# hold up a short telegram on a pipe.
_DECIDING_BYTES = 24
# A bulletin's title and date line are no longer than this, and hold no control character.
_TWO_LINES = re.compile(rb"[^\0-\x08\n]{1,1000}\n([^\0-\x08\n]{20,1000})\n")
# Line ends, ASCII and half-width kana, of which every telegram is full.
_COMMON_CHARACTER = re.compile("[\n\r -~\uff61-\uff9f]")


class Stream(NamedTuple):
    """Bytes in an encoding that keeps ASCII, and its name if that is settled."""

    chunks: Iterator[bytes]
    encoding: str | None
    # JSON or XML; None for telegram text.
    form: str | None = None
    # Set if the stream starts with binary data.
    binary: Remark | None = None


def chunks_of(stream: BinaryIO) -> Iterator[bytes]:
    # read1 returns what has arrived; read would wait for a full buffer.
    read = getattr(stream, "read1", stream.read)
    while chunk := read(CHUNK_BYTES):
        if not isinstance(chunk, bytes):
            raise TypeError("read() takes a binary stream; open the file with 'rb'")
        yield chunk
        if len(chunk) < CHUNK_BYTES:
            yield PAUSE


def unpack(chunks: Iterator[bytes], encoding: str | None) -> Stream:
    """Raises PackingError, as the stream's chunks may later."""
    encoding = encoding and canonical_name(encoding)
    head, chunks = _peek(chunks)
    if head.startswith(GZIP_MARK):
        head, chunks = _peek(gunzip(chunks))
    if is_zip(head):
        raise PackingError(rules.PACKING("zip"))
    if _starts_with_title_and_date(head, encoding):
        return Stream(chunks, encoding)
    for name, mark in _ARCHIVES.items():
        if mark.match(head):
            raise PackingError(rules.PACKING("archive", name=name))
    if starts_with_prefix(head):
        # A BCH or a binary message at the start says nothing about the other messages.
        return Stream(chunks, encoding)
    if wide := _wide_encoding(head, encoding):
        head, chunks = _peek(_as_utf8(chunks, wide))
        encoding = "utf-8"
    if remark := binary(head):
        return Stream(chunks, encoding, binary=remark)
    return Stream(chunks, encoding, _form(head))


def readable_text(stream: BinaryIO, most_bytes: int) -> tuple[str, Finding | None]:
    """A small file that is no telegram, compressed or in UTF-16 as it may be.

    If it cannot be unpacked to its end, this gives the whole lines before that, and the error.
    Raises ValueError if it is longer than `most_bytes`.
    """
    data = bytearray()
    damage = None
    try:
        for chunk in unpack(chunks_of(stream), None).chunks:
            data += chunk
            if len(data) > most_bytes:
                raise ValueError(rules.LONG_TELEGRAM("file", most=most_bytes).message)
    except PackingError as error:
        del data[data.rfind(b"\n") + 1 :]
        damage = error.remark.at(data.count(b"\n") + 1)
    return data.decode(errors="replace"), damage


def whole_text(stream: BinaryIO) -> str:
    """As `readable_text`, but any damage raises ValueError."""
    text, damage = readable_text(stream, DOCUMENT_BYTES)
    if damage:
        raise ValueError(damage.message)
    return text


def _starts_with_title_and_date(head: bytes, encoding: str | None) -> bool:
    """A title starts with a name, which is free text and may look like the mark of any format."""
    lines = _TWO_LINES.match(head)
    if not lines or lines[1].isascii():
        return False
    return dateline.is_dateline(decode_line(lines[1], encoding or guess(lines[1])))


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to tell the form, and all the chunks again."""
    taken = []
    size = size_without_blanks = 0
    for chunk in chunks:
        taken.append(chunk)
        size += len(chunk)
        size_without_blanks += len(chunk.strip())
        if size_without_blanks >= _DECIDING_BYTES or size > DOCUMENT_BYTES:
            break
    head = b"".join(taken)
    return head, chain([head], chunks)


def _form(head: bytes) -> str | None:
    start = head.lstrip(codecs.BOM_UTF8 + b" \t\r\n")
    if _JSON_START.match(start):
        return JSON
    return XML if _XML_START.match(start) else None


def _wide_encoding(head: bytes, named: str | None) -> str | None:
    """The form of UTF-16 or UTF-32 that the stream is in, if any."""
    if not named:
        return _detect_wide_encoding(head)
    if named == "utf-16":
        return _detect_wide_encoding(head) or "utf-16-le"
    return named if named.startswith(WIDE_ENCODINGS) else None


def _detect_wide_encoding(head: bytes) -> str | None:
    """By the byte-order mark or, for UTF-16 without one, by its blanks and line ends."""
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if head.startswith("\ufeff".encode(name)):
            return name
    sample = head[:SAMPLE_BYTES]
    if b"\0" not in head or format_of(head) or SURE_PREFIX.search(sample):
        return None

    def common_characters(name: str) -> int:
        return len(_COMMON_CHARACTER.findall(sample.decode(name, "replace")))

    best = max(("utf-16-le", "utf-16-be"), key=common_characters)
    # A stray NUL in 8-bit text makes one such character; true UTF-16 makes them throughout.
    return best if common_characters(best) >= max(4, len(sample) // 50) else None


def _as_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    # U+FFFD marks any damage, and the telegram that holds it is refused.
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for chunk in chunks:
        text = decoder.decode(chunk)
        if text or chunk == PAUSE:
            yield text.encode()
    yield decoder.decode(b"", final=True).encode()
