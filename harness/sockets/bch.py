"""The BCH (電文制御ヘッダー), with which JMA's messages start. docs/receiver.md has the sources."""

import struct
from typing import NamedTuple

BCH_BYTES = 20
# Version and length; sequence number; flags; attribute; class; resending, attribute and type;
# length of the heading; checksum. The sender's and the recipient's numbers are left at zero.
_LAYOUT = struct.Struct(">B3sBBBxBBH8x")
_VERSION = 3
_VERSION_WITHOUT_CHECKSUM = 1
_TEST, _RESENT = 0x10, 0x80
_ONE_BYTE, _SHIFT_JIS = 1, 2
_DOMESTIC, _OBSERVATION, _WARNING = 0x20, 1, 2
_GENERAL_WEATHER = 6


class Bch(NamedTuple):
    """What a reader needs of the header."""

    length: int
    sequence: bytes
    is_resent: bool
    is_intact: bool


def write_bch(sequence: int, *, has_kanji: bool, is_observation: bool, is_resent: bool) -> bytes:
    """The test bit is always set: nothing that denbun sends is a live telegram."""
    attribute = _SHIFT_JIS if has_kanji else _ONE_BYTE
    fields = (
        _VERSION << 4 | BCH_BYTES // 4,
        bytes.fromhex(f"{sequence % 100_000:06}"),
        _TEST,
        attribute << 4,
        _DOMESTIC | (_OBSERVATION if is_observation else _WARNING),
        _RESENT * is_resent | attribute << 4 | _GENERAL_WEATHER,
        0,  # only binary messages state the length of their heading
    )
    return _LAYOUT.pack(*fields, _checksum(_LAYOUT.pack(*fields, 0)))


def read_bch(data: bytes) -> Bch | None:
    """None if `data` does not start with one."""
    version, words = divmod(data[0] if data else 0, 16)
    if not BCH_BYTES <= words * 4 <= len(data):
        return None
    _, sequence, _, _, _, resending, _, stated = _LAYOUT.unpack_from(data)
    is_intact = version == _VERSION_WITHOUT_CHECKSUM or stated == _checksum(data)
    return Bch(words * 4, sequence, bool(resending & _RESENT), is_intact)


def _checksum(bch: bytes) -> int:
    """The ones' complement of the ones' complement sum of the nine other words."""
    total: int = sum(struct.unpack_from(">5H2x4H", bch))
    while total > 0xFFFF:
        total = (total >> 16) + (total & 0xFFFF)
    return total ^ 0xFFFF
