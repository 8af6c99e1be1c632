"""A telegram in a message and out of it, in either protocol."""

import re
from typing import Literal, NamedTuple

from denbun.codec import frame
from denbun.codec.wire import canonical_name

from .bch import Bch, read_bch, write_bch
from .messages import Message

Protocol = Literal["wmo", "jma"]

SOH, STX, ETX = b"\x01", b"\x02", b"\x03"
_GTS_START = re.compile(rb"\A\x01\s*(?:(?:[0-9]{3}|[0-9]{5}) *\r*\n)?")
_AFTER_HEADING = re.compile(rb"\A([^\n]*)\n+\x02\n?")
_BINARY = re.compile(rb"[\x00-\x08]|\x1f\x8b")
_LINE_END = re.compile(rb"\r{1,2}\n")


class Contents(NamedTuple):
    """`text` has LF line ends. `fault` is what was wrong with the envelope."""

    text: bytes
    fault: str | None = None
    bch: Bch | None = None


def wrap_wmo(text: str, encoding: str, sequence: int) -> Message:
    """Raises ValueError if the encoding lacks a character, as `wrap_jma` does."""
    return Message("AN", frame(text, "gts", encoding=encoding, sequence=sequence))


def wrap_jma(
    text: str,
    encoding: str,
    sequence: int,
    *,
    is_observation: bool = False,
    is_checkpoint: bool = False,
    is_resent: bool = False,
) -> Message:
    data = frame(text, encoding=encoding)
    has_kanji = len(data) > len(text)
    bch = write_bch(
        sequence, has_kanji=has_kanji, is_observation=is_observation, is_resent=is_resent
    )
    heading, _, body = data.partition(b"\n")
    parts = [bch, heading, STX, body + ETX]
    return Message("aN" if is_checkpoint else "AN", b"\n".join(parts))


def unwrap(message: Message, protocol: Protocol) -> Contents:
    """A fault in the envelope does not cost the text."""
    data, fault = message.data, None
    bch = read_bch(data) if protocol == "jma" else None
    if bch:
        data = _LINE_END.sub(b"\n", data[bch.length :]).lstrip(b"\n")
        data = _AFTER_HEADING.sub(rb"\1\n", data)
        fault = None if bch.is_intact else "the checksum of the BCH is wrong"
    elif protocol == "jma":
        fault = "the message does not start with a BCH"
    elif not data.startswith(SOH):
        fault = "the message does not start with SOH"
    if not data.endswith(ETX) and not (bch and message.type.upper() != "AN"):
        fault = fault or "the message does not end with ETX"
    text = _LINE_END.sub(b"\n", _GTS_START.sub(b"", data).removesuffix(ETX)).strip(b"\n")
    return Contents(text + b"\n", fault, bch)


def is_binary(message: Message, contents: Contents) -> bool:
    """The type alone does not tell: text with kanji may well come as BI."""
    return message.type.upper() != "AN" and bool(_BINARY.search(contents.text))


def text_of(data: bytes, encoding: str | None) -> str:
    """With LF line ends, and U+FFFD for what is not in the encoding.

    By default that is UTF-8 or Shift_JIS. No kana heading in the one is valid in the other.
    """
    names = [canonical_name(encoding)] if encoding else ["utf-8-sig", "cp932"]
    texts = [data.decode(name, "replace") for name in names]
    return re.sub("\r+\n", "\n", min(texts, key=lambda text: text.count("\ufffd")))
