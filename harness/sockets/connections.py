"""Opens TCP connections, by calling or by waiting for a call."""

import socket
from typing import NamedTuple


class Address(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def call(address: Address, timeout: float) -> socket.socket:
    return socket.create_connection(address, timeout)


def serve(address: Address) -> tuple[socket.socket, Address]:
    """A listening socket and its address, which differs from `address` for port 0."""
    family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
    try:
        server = socket.create_server(address, family=family)
    except OSError as error:
        # Python adds the address in brackets, which our message has already.
        reason = str(error.strerror or error).partition(" (while")[0]
        raise OSError(f"cannot listen on {address}: {reason}") from None
    host, port, *_ = server.getsockname()  # IPv6 has two more parts.
    return server, Address(host, port)


class Answerer:
    """Takes the receiver's calls: the first whenever it comes, a later one within `timeout`."""

    def __init__(self, server: socket.socket, timeout: float) -> None:
        self._server = server
        self._timeout = timeout

    def answer(self) -> socket.socket:
        connection, _ = self._server.accept()
        self._server.settimeout(self._timeout)
        return connection
