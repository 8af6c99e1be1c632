"""Both ends of a socket. The bytes that pass between them are made and read by codec.wire.

`denbun send` uses sender.py, which has one link.py for each connection, with pace.py for `--speed`
and cuts.py for `--cut`. `denbun listen` uses listener.py, with sequence.py to notice lost messages.
Both open their sockets through connections.py.
"""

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
