"""Encodings, told by content.

Half-width kana is valid in several encodings at once, so statistics cannot tell them apart.
A heading can: it reads as a known word in one encoding only.
"""

import codecs
import re
from collections.abc import Sequence
from functools import cache
from itertools import permutations

from ..core import rules
from .limits import TELEGRAM_BYTES

DAMAGE = "\ufffd"
ISO_2022 = "iso2022_jp_ext"  # the variant that has half-width kana
EIGHT_BIT = ("utf-8", "cp932", "euc_jp")
WIDE_ENCODINGS = ("utf-16", "utf-32")
# Characters that are common in bulletins, and rare in bytes that are read in a wrong encoding.
_EVERYDAY = re.compile("[ぁ-ゖァ-ヺ０-９年月日時分報気象台]")
# Each pair is one character of JIS X 0208, to which Windows gives another code point than others.
_TWINS = ("〜～", "−－", "‖∥", "—―", "¢￠", "£￡", "¬￢")
# What Python makes of the single bytes to which cp932 gives no character.
_UNASSIGNED = re.compile("[\x80\uf8f0-\uf8f3]")
# JIS text has half-width kana in three ways: after ESC ( I, between SO and SI, or as the bytes A1
# to DF. Python reads only the first.
_JIS_SWITCH = re.compile(
    rb"(?P<escape>\x1b[$(][@-J])|\x0e(?P<shifted>[ -_\r\n]*+)\x0f|(?P<eight_bit>[\xa1-\xdf]+)"
)
# ESC $ @ or ESC $ B before kanji, ESC ( I before kana, or kana between SO and SI.
_JIS_MARK = re.compile(rb"\x1b\$[@B]|\x1b\(I|\x0e[ -_\r\n]++\x0f")
_TO_KANA, _TO_ASCII = b"\x1b(I", b"\x1b(B"
_WITHOUT_HIGH_BIT = bytes(byte & 0x7F for byte in range(256))


def canonical_name(encoding: str) -> str:
    """Python's name for a text encoding. Raises LookupError for any other name."""
    "".encode(encoding)
    name = codecs.lookup(encoding).name
    return {"iso2022_jp": ISO_2022, "utf-8-sig": "utf-8"}.get(name, name)


def candidates(data: bytes) -> Sequence[str]:
    """The encodings that the bytes can be in, the likeliest first."""
    if not data.isascii():
        return EIGHT_BIT
    has_switches = b"\x1b$" in data or b"\x1b(" in data or b"\x0e" in data
    return (ISO_2022,) if has_switches else ("utf-8",)


def is_jis(data: bytes) -> bool:
    """Whether the text switches to kanji or kana as JIS does."""
    return (b"\x1b" in data or b"\x0e" in data) and bool(_JIS_MARK.search(data))


def text_of(data: bytes, encoding: str | None) -> str:
    """A whole text with LF line ends, and with DAMAGE for what is not in the encoding.

    By default that is JIS, UTF-8 or Shift_JIS. No kana heading in one is valid in another.
    """
    if encoding:
        names = [canonical_name(encoding)]
    elif len(data) <= TELEGRAM_BYTES and is_jis(data):  # JIS is slow, and only XML is longer.
        names = [ISO_2022]
    else:
        names = ["utf-8-sig", "cp932"]
    readings = [
        _decode_jis(data) if name == ISO_2022 else data.decode(name, "replace") for name in names
    ]
    best = min(readings, key=lambda text: text.count(DAMAGE))
    return re.sub("(?<!\r)\r++\n", "\n", best)


def _decode_jis(data: bytes) -> str:
    seven_bit = bytearray()
    in_force = _TO_ASCII
    position = 0
    for switch in _JIS_SWITCH.finditer(data):
        seven_bit += data[position : switch.start()]
        position = switch.end()
        if switch["escape"]:
            in_force = switch["escape"]
        else:
            kana = switch["eight_bit"] or switch["shifted"]
            # Python's set of kana has no blank.
            words = kana.translate(_WITHOUT_HIGH_BIT).replace(b" ", _TO_ASCII + b" " + _TO_KANA)
            seven_bit += _TO_KANA + words
        seven_bit += in_force
    seven_bit += data[position:]
    try:
        return seven_bit.decode(ISO_2022, "replace")
    except (UnicodeError, RuntimeError):  # The codec raises on some broken escapes.
        return data.decode("ascii", "replace").replace("\x1b", DAMAGE)


def guess(data: bytes) -> str:
    """The encoding of text without a kana heading."""
    names = candidates(data)
    if len(names) == 1 or DAMAGE not in data.decode("utf-8", "replace"):
        return names[0]

    def score(name: str) -> int:
        """A byte that does not fit outweighs a few characters that look right by chance."""
        text = _UNASSIGNED.sub(DAMAGE, data.decode(name, "replace"))
        return len(_EVERYDAY.findall(text)) - 4 * text.count(DAMAGE)

    return max(names, key=score)


def decode_line(line: bytes, encoding: str) -> str:
    """The text of a line, with DAMAGE wherever it is not in `encoding`."""
    if encoding == ISO_2022:
        return _decode_jis(line)
    if encoding != "utf-8":
        # Much UTF-8 is valid Shift_JIS too, and would pass as nonsense in free text.
        as_utf8 = line.decode(errors="replace")
        if DAMAGE not in as_utf8 and len(_EVERYDAY.findall(as_utf8)) > 2:
            return DAMAGE + as_utf8
    try:
        text = line.decode(encoding, "replace")
        return _UNASSIGNED.sub(DAMAGE, text) if encoding == "cp932" else text
    except (UnicodeError, RuntimeError):  # The other ISO-2022 codecs raise on broken escapes too.
        return DAMAGE


def encode_text(text: str, encoding: str) -> bytes:
    """Raises ValueError that names the first character which would not be read back."""
    if canonical_name(encoding) == ISO_2022:
        encoding = ISO_2022
    text = text if text.isascii() else text.translate(_own_twins(encoding))
    data = text.encode(encoding, "replace")
    if data.decode(encoding, "replace") != text:
        char = next((char for char in text if not _has(encoding, char)), text[0])
        raise ValueError(rules.UNENCODABLE(encoding=encoding, char=char, code=ord(char)).message)
    return data


def _has(encoding: str, char: str) -> bool:
    return char.encode(encoding, "replace").decode(encoding, "replace") == char


@cache
def _own_twins(encoding: str) -> dict[int, str]:
    """For each twin that the encoding lacks, the one that it has."""
    twins = {}
    for pair in _TWINS:
        for lacking, own in permutations(pair):
            if _has(encoding, own) and not _has(encoding, lacking):
                twins[ord(lacking)] = own
    return twins
