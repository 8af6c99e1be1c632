"""Both ends of a socket. Only `calling`, `sender` and `listener` do I/O."""

from .calling import Address, Switchboard, call, serve
from .envelopes import Protocol, text_of
from .listener import Limits, Listener, Office
from .pace import Pace
from .sender import GaveUp, Manners, Outgoing, Sender

__all__ = [
    "Address",
    "GaveUp",
    "Limits",
    "Listener",
    "Manners",
    "Office",
    "Outgoing",
    "Pace",
    "Protocol",
    "Sender",
    "Switchboard",
    "call",
    "serve",
    "text_of",
]
