"""Tells binary data from text, which would otherwise be cut into hundreds of broken frames."""

import re

from ..core import rules
from ..core.findings import Remark

# Data is judged by this much of its start.
SAMPLE_BYTES = 2048
_FORMATS = {
    "PDF": rb"%PDF-",
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "GIF": rb"GIF8[79]a",
    "BUFR": rb"BUFR[\0-\x08]",
    "GRIB": rb"GRIB(?:[\0-\x08]|..[\0-\x08])",
}
# The first bytes of PDF and JPEG, whose marks hold no control character.
_PRINTABLE_STARTS = (b"%", b"\xff")
_TEXT_BYTES = b"\x01\x03\t\r\n" + bytes(range(0x20, 0x100))
# Control characters, but for those of envelopes and ISO-2022, and for NULs that pad a message.
_FOREIGN_CONTROL = re.compile(rb"[\x02\x04-\x08\x10-\x19\x1c-\x1f]|(?<=[^\0\x03\r\n=N])\0")
# A damaged text has a control character or two. Random bytes have one in thirteen.
_FEWEST_CONTROLS = 3
_MOST_BYTES_PER_CONTROL = 100


def binary(data: bytes) -> Remark | None:
    """What to say of data that starts so, or None if it is text."""
    sample = data[:SAMPLE_BYTES]
    has_controls = bool(sample.translate(None, _TEXT_BYTES))
    if not has_controls and not sample.startswith(_PRINTABLE_STARTS):
        return None
    if name := format_of(sample):
        return rules.BINARY("named", name=name)
    threshold = max(_FEWEST_CONTROLS, len(sample.strip(b"\0")) // _MOST_BYTES_PER_CONTROL)
    return rules.BINARY() if len(_FOREIGN_CONTROL.findall(sample)) >= threshold else None


def format_of(data: bytes) -> str | None:
    """The name of the well-known binary format with whose mark `data` starts."""
    for name, mark in _FORMATS.items():
        if re.match(mark, data, re.DOTALL):
            return name
    return None
