"""The BCH (電文制御ヘッダー), the 20 bytes with which each of JMA's messages starts.

JMA's specification was not found. docs/receiver.md names the source of each field.
"""

import struct
from typing import NamedTuple

BCH_BYTES = 20
_WORD_BYTES = 4
_LAYOUT = struct.Struct(">B3sBBBxBBH8x")
_VERSION = 3
_VERSION_WITHOUT_CHECKSUM = 1
_SEQUENCE_NUMBERS = 100_000
# Byte 4. Its XML field is 0 for no XML, 1 for plain XML, 2 for gzip and 3 for zip.
_TEST = 0x10
_XML_FIELD = 0x0C
_COMPRESSED = 0x08
# The attribute, which stands in the high half of bytes 5 and 8. Only byte 5 has 5 for binary.
_ONE_BYTE, _SHIFT_JIS, _BINARY = 1, 2, 5
# Byte 6.
_DOMESTIC, _OBSERVATION, _WARNING = 0x20, 1, 2
# Byte 8.
_RESENT = 0x80
_GENERAL_WEATHER = 6


class _Fields(NamedTuple):
    """The fields of `_LAYOUT`. It leaves the sender's and the recipient's numbers at zero."""

    version_and_words: int
    sequence: bytes
    flags: int
    attribute_and_agency: int
    classes: int
    resent_and_type: int
    heading_length: int
    checksum: int


class Bch(NamedTuple):
    """What a reader needs of the header."""

    length: int
    sequence: bytes
    heading_length: int
    is_binary: bool
    is_xml: bool
    is_compressed: bool
    is_resent: bool
    is_intact: bool


def write_bch(sequence: int, *, has_kanji: bool, is_observation: bool, is_resent: bool) -> bytes:
    """The test bit is always set: nothing that denbun sends is a live telegram."""
    attribute = _SHIFT_JIS if has_kanji else _ONE_BYTE
    fields = _Fields(
        version_and_words=_VERSION << 4 | BCH_BYTES // _WORD_BYTES,
        # Decimal digits read as hexadecimal ones are BCD.
        sequence=bytes.fromhex(f"{sequence % _SEQUENCE_NUMBERS:06}"),
        flags=_TEST,
        attribute_and_agency=attribute << 4,
        classes=_DOMESTIC | (_OBSERVATION if is_observation else _WARNING),
        resent_and_type=(_RESENT if is_resent else 0) | attribute << 4 | _GENERAL_WEATHER,
        heading_length=0,  # Only binary messages state it.
        checksum=0,
    )
    checksum = _checksum(_LAYOUT.pack(*fields))
    return _LAYOUT.pack(*fields._replace(checksum=checksum))


def read_bch(data: bytes) -> Bch | None:
    """The header at the start of `data`, or None if there is none."""
    if len(data) < BCH_BYTES:
        return None
    fields = _Fields(*_LAYOUT.unpack_from(data))
    version, words = divmod(fields.version_and_words, 16)
    length = words * _WORD_BYTES
    has_right_checksum = fields.checksum == _checksum(data)
    # Many letters would pass for the first byte, but text has no NUL and a BCH has unused bytes.
    is_text = not has_right_checksum and b"\0" not in data[:BCH_BYTES]
    if is_text or not BCH_BYTES <= length <= len(data):
        return None
    return Bch(
        length=length,
        sequence=fields.sequence,
        heading_length=fields.heading_length,
        is_binary=fields.attribute_and_agency >> 4 == _BINARY,
        is_xml=bool(fields.flags & _XML_FIELD),
        is_compressed=bool(fields.flags & _COMPRESSED),
        is_resent=bool(fields.resent_and_type & _RESENT),
        is_intact=has_right_checksum or version == _VERSION_WITHOUT_CHECKSUM,
    )


def _checksum(bch: bytes) -> int:
    """The ones' complement of the ones' complement sum of the nine other 16-bit words."""
    total: int = sum(struct.unpack_from(">5H2x4H", bch))
    while total > 0xFFFF:
        total = (total >> 16) + (total & 0xFFFF)
    return total ^ 0xFFFF
