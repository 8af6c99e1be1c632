"""Telegrams to objects and back. Nothing here opens a file, prints or reads the clock."""

from importlib import import_module
from typing import TYPE_CHECKING

from .core.findings import DecodeError, Finding
from .core.model import Telegram
from .reading import Archive, Record, decode, encode, read, validate
from .wire import frame

if TYPE_CHECKING:
    from .conversion import convert
    from .marine_text import MarineText
    from .reading.state import in_force
    from .record_rain import RecordRain
    from .tide import TideReport
    from .warning import WarningBulletin, compose
    from .wwjp60 import Wwjp60

__all__ = [
    "Archive",
    "DecodeError",
    "Finding",
    "MarineText",
    "Record",
    "RecordRain",
    "Telegram",
    "TideReport",
    "WarningBulletin",
    "Wwjp60",
    "compose",
    "convert",
    "decode",
    "encode",
    "frame",
    "in_force",
    "read",
    "validate",
]

# Imported on first use, so that a program pays only for the kinds that it meets.
_LAZY = {
    "MarineText": "marine_text",
    "RecordRain": "record_rain",
    "TideReport": "tide",
    "WarningBulletin": "warning",
    "Wwjp60": "wwjp60",
    "compose": "warning",
    "convert": "conversion",
    "in_force": "reading.state",
}


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)
