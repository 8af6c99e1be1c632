"""Writes the envelopes of WMO-No. 386 around a telegram. lexer.py finds them again."""

from typing import Literal, get_args

from .charsets import WIDE_ENCODINGS, canonical_name, encode_text
from .messages import PrefixedMessage

Framing = Literal["plain", "gts", "wmo", "wmo-01", "zczc"]
# Attachment II-15 allows both, and strongly recommends five on a socket.
SequenceDigits = Literal[3, 5]

SOH, STX, ETX = b"\x01", b"\x02", b"\x03"
_LINE_END = b"\r\r\n"


def frame(
    text: str,
    framing: Framing = "plain",
    *,
    encoding: str = "utf-8",
    sequence: int = 1,
    sequence_digits: SequenceDigits = 3,
) -> bytes:
    """A telegram's bytes in its envelope. Raises ValueError for a character that is lacking.

    The sequence number is written with `sequence_digits`, 3 or 5, and wraps around to zero.
    """
    if sequence_digits not in get_args(SequenceDigits):
        raise ValueError(f"a sequence number has 3 or 5 digits, not {sequence_digits!r}")
    if framing == "plain":
        return encode_text(text, encoding)
    if canonical_name(encoding).startswith(WIDE_ENCODINGS) or encoding.endswith("sig"):
        raise ValueError(f"{framing} framing needs an encoding that keeps ASCII, not {encoding}")
    body = encode_text(text.replace("\n", "\r\r\n"), encoding)
    number = b"%0*d" % (sequence_digits, sequence % 10**sequence_digits)
    gts_form = SOH + _LINE_END + number + _LINE_END + body + ETX
    return {
        "gts": gts_form,
        "wmo": bytes(PrefixedMessage("00", gts_form)),
        "wmo-01": bytes(PrefixedMessage("01", _LINE_END + body)),
        "zczc": b"ZCZC " + number + _LINE_END + body + b"NNNN" + _LINE_END,
    }[framing]
