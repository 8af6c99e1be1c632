"""Puts a telegram into the data of a message, and takes it out again.

In the WMO protocol, and in a WMO file of format 00, the data is the GTS form:

    SOH, a line end, the sequence number, a line end, the telegram, ETX

In JMA's procedure, and in its batch files, the data is:

    the BCH, LF, the heading, LF, any lines of addresses, STX, LF, the rest of the telegram, ETX

There the STX may be absent. XML, which may be compressed, follows a heading whose length the BCH
states. docs/receiver.md has the sources.
"""

import codecs
import re
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import NamedTuple

from ..core import rules
from ..core.findings import Remark
from .bch import Bch, read_bch, write_bch
from .compression import PackingError, unpack_body
from .envelopes import ETX, SOH, STX, SequenceDigits, frame
from .messages import PrefixedMessage, Protocol

# SOH, and perhaps a line with a sequence number such as 001 or 00001.
_GTS_START = re.compile(rb"\x01\s*(?:(?P<sequence>[0-9]{3}|[0-9]{5}) *\r*\n)?")
# The first bytes of gzip or zip.
_COMPRESSED_START = re.compile(rb"\x1f\x8b|PK\x03\x04")
# The BCH has one byte for the length of a heading. The mark of the compression follows that.
_COMPRESSED_WITHIN = 255 + 4
# Addresses are a few short lines of text. An STX that stands further down is damage.
_BEFORE_TEXT = re.compile(
    rb"(?P<heading>[^\0-\x08\n]*+)(?P<addresses>[^\0-\x08]{0,1024}+)\x02(?:\r{0,2}\n)?"
)
_NEVER_IN_TEXT = re.compile(rb"[\0-\x08]")
_AROUND_HEADING = b"\x02\r\n "
_REMEMBERED_MESSAGES = 10_000


class Part(NamedTuple):
    """A telegram or a document, with its heading. Text has LF line ends, with one at the end."""

    data: bytes
    is_binary: bool = False


@dataclass
class Contents:
    """What a message holds: one part, several from a zip, or none if it cannot be unpacked."""

    parts: list[Part] = field(default_factory=list)
    # What was wrong with the envelope or the compression.
    fault: Remark | None = None
    bch: Bch | None = None
    # The sequence number of the GTS form, with its leading zeros.
    sequence: str | None = None
    addresses: bytes = b""
    # How many lines of the message were taken out above the telegram's body.
    lines_removed: int = 0


def wrap_wmo(
    text: str, encoding: str, sequence: int, sequence_digits: SequenceDigits = 3
) -> PrefixedMessage:
    """Raises ValueError if the encoding lacks a character, as `wrap_jma` does."""
    data = frame(text, "gts", encoding=encoding, sequence=sequence, sequence_digits=sequence_digits)
    return PrefixedMessage("AN", data)


def wrap_jma(
    text: str,
    encoding: str,
    sequence: int,
    *,
    is_observation: bool = False,
    is_checkpoint: bool = False,
    is_resent: bool = False,
) -> PrefixedMessage:
    data = frame(text, encoding=encoding)
    has_kanji = len(data) > len(text)
    bch = write_bch(
        sequence, has_kanji=has_kanji, is_observation=is_observation, is_resent=is_resent
    )
    heading, _, body = data.partition(b"\n")
    lines = [bch, heading, STX, body + ETX]
    return PrefixedMessage("aN" if is_checkpoint else "AN", b"\n".join(lines))


def unwrap(message: PrefixedMessage, protocol: Protocol | None, most_bytes: int) -> Contents:
    """The contents of a message. A fault in the envelope does not cost the text.

    Without a `protocol` the data tells which it is. A compressed body may unpack to `most_bytes`.
    """
    contents = Contents()
    data = _after_start(message, protocol, contents)
    bch = contents.bch
    compressed_at = _compressed_at(data, bch)
    if compressed_at is not None:
        _take_compressed(data[:compressed_at], data[compressed_at:], most_bytes, contents)
        return contents

    is_said_binary = message.has_binary_type or bool(bch and bch.is_binary)
    if bch:
        # Only JMA's text on a socket is known to end with ETX.
        needs_etx = message.type.upper() == "AN" and not (is_said_binary or bch.is_xml)
    else:
        needs_etx = message.type != "01"
    if data.rstrip(b"\0\r\n").endswith(ETX):
        data = data.rstrip(b"\0\r\n").removesuffix(ETX)
    elif needs_etx:
        contents.fault = contents.fault or rules.UNCLOSED("no-etx")

    if bch and bch.is_xml and bch.heading_length:
        heading, body = data[: bch.heading_length], data[bch.heading_length :]
        text = _under_heading(heading, body.lstrip(_AROUND_HEADING))
    else:
        text = data.lstrip(b"\r\n")
        contents.lines_removed += data.count(b"\n", 0, len(data) - len(text))
        if bch:
            text = _without_addresses(text, contents)
    contents.parts.append(_part(text, may_be_binary=is_said_binary))
    return contents


def _after_start(message: PrefixedMessage, protocol: Protocol | None, contents: Contents) -> bytes:
    """The data after the BCH or the sequence number, either of which goes into `contents`."""
    data = message.data
    if message.type == "01":
        return data
    contents.bch = None if protocol == "wmo" else read_bch(data)
    start = 0
    if contents.bch:
        start = contents.bch.length
        if not contents.bch.is_intact:
            contents.fault = rules.PACKING("checksum")
    elif protocol == "jma":
        contents.fault = rules.PACKING("no-bch")
    elif not data.startswith(SOH):
        contents.fault = rules.PACKING("no-soh")
    if gts_start := _GTS_START.match(data, start):
        start = gts_start.end()
        if gts_start["sequence"]:
            contents.sequence = gts_start["sequence"].decode()
    contents.lines_removed = data.count(b"\n", 0, start)
    return data[start:]


def _compressed_at(data: bytes, bch: Bch | None) -> int | None:
    """Where a compressed body starts. Its own mark is believed, whatever the BCH says."""
    if bch and _COMPRESSED_START.match(data, bch.heading_length):
        return bch.heading_length
    if mark := _COMPRESSED_START.search(data, 0, _COMPRESSED_WITHIN):
        before = data[: mark.start()]
        starts_a_line = not before or before.endswith((b"\n", STX))
        if starts_a_line and not _NEVER_IN_TEXT.search(before.replace(STX, b"")):
            return mark.start()
    return bch.heading_length if bch and bch.is_compressed else None


def _take_compressed(heading: bytes, body: bytes, most_bytes: int, contents: Contents) -> None:
    try:
        files = unpack_body(body, most_bytes)
    except PackingError as error:
        contents.fault = error.remark
        return
    for file in files:
        contents.parts.append(_part(_under_heading(heading, file), may_be_binary=True))


def _under_heading(heading: bytes, body: bytes) -> bytes:
    """The body below the first line of `heading`, unless it brings that line itself."""
    first_line = heading.strip(_AROUND_HEADING).partition(b"\n")[0].rstrip()
    body = body.removeprefix(codecs.BOM_UTF8)
    return body if body.startswith(first_line) else first_line + b"\n" + body


def _without_addresses(text: bytes, contents: Contents) -> bytes:
    """The text without its STX, and without what stands between the heading and that."""
    match = _BEFORE_TEXT.match(text)
    if not match:
        return text
    contents.addresses = match["addresses"].strip()
    contents.lines_removed += max(0, match[0].count(b"\n") - 1)
    return match["heading"] + b"\n" + text[match.end() :]


def _part(data: bytes, *, may_be_binary: bool) -> Part:
    # The type alone does not tell, as text with kanji may well come as BI.
    if may_be_binary and _NEVER_IN_TEXT.search(data):
        return Part(data, is_binary=True)
    text = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    return Part(text.strip(b"\n") + b"\n")


class RecentMessages:
    """Tells a message that was sent again only because its acknowledgement was lost."""

    def __init__(self) -> None:
        # A dict keeps the order, so that the oldest can be forgotten.
        self._digests: dict[bytes, None] = {}

    def is_repeat(self, contents: Contents) -> bool:
        """Whether this is marked as resent and has come before. It is remembered either way."""
        if not contents.bch:
            return False
        hasher = blake2b(contents.bch.sequence, digest_size=16)
        for part in contents.parts:
            hasher.update(part.data)
        digest = hasher.digest()
        if contents.bch.is_resent and digest in self._digests:
            return True
        self._digests.pop(digest, None)
        self._digests[digest] = None
        if len(self._digests) > _REMEMBERED_MESSAGES:
            del self._digests[next(iter(self._digests))]
        return False
