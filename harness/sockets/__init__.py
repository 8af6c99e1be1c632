"""Both ends of a socket. The bytes that pass between them are made and read by codec.wire."""

from .connections import Address, Answerer, call, serve
from .listener import Limits, Listener
from .pace import Pace
from .sender import GaveUp, Outgoing, Sender, SendOptions

__all__ = [
    "Address",
    "Answerer",
    "GaveUp",
    "Limits",
    "Listener",
    "Outgoing",
    "Pace",
    "SendOptions",
    "Sender",
    "call",
    "serve",
]
