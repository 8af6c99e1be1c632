"""Turns the text of an option into its value, or refuses it with what was expected.

Each function here serves as the `type` of a click option.
"""

import re
from contextlib import suppress
from datetime import datetime

import click

from denbun.codec.core import JST, MONTH_PATTERN, Wording
from denbun.codec.wire import canonical_name

_USAGE = Wording("command/usage")
LOOPBACK = "127.0.0.1"
HIGHEST_PORT = 65535
# Our own limit on seconds and speeds. It is beyond any real use, and keeps out infinity.
_LARGEST_NUMBER = 10**9
# Our own limits. They keep clear of the ends of `datetime`, where a change of zone overflows.
_YEARS = range(1900, 9999)
# PORT, NAME:PORT or [IPV6]:PORT.
_HOST_AND_PORT = re.compile(
    r"(?:(?:\[(?P<ipv6>[0-9A-Za-z:.%]+)\]|(?P<name>[\w.-]+)):)?(?P<port>[0-9]{1,5})"
)
# SOH, a letter and a line end: what an envelope is made of.
_ENVELOPE_SAMPLE = "\x01A\r\n"


def positive(text: str) -> float:
    """A number above zero. Unlike click's FloatRange, this refuses nan."""
    with suppress(ValueError):
        number = float(text)
        if 0 < number <= _LARGEST_NUMBER:
            return number
    raise click.BadParameter(_USAGE("positive", text=text, most=_LARGEST_NUMBER))


def positive_or_zero(text: str) -> float:
    return 0 if text == "0" else positive(text)


def month(text: str) -> str:
    if not re.fullmatch(MONTH_PATTERN, text):
        raise click.BadParameter(_USAGE("month", text=text))
    return text


def iso_time(text: str) -> datetime:
    """A time in ISO 8601. If it names no zone, it is given none."""
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    raise click.BadParameter(_USAGE("time", text=text))


def time_in_jst(text: str) -> datetime:
    """A time in ISO 8601, converted to JST. If it names no zone, it is JST already."""
    with suppress(ValueError):
        time = datetime.fromisoformat(text)
        if time.year in _YEARS:
            return time.astimezone(JST) if time.tzinfo else time.replace(tzinfo=JST)
    raise click.BadParameter(_USAGE("time-in-jst", text=text))


def text_encoding(name: str) -> str:
    """The name of any text encoding that Python knows."""
    try:
        canonical_name(name)
    except (LookupError, ValueError):
        raise click.BadParameter(_USAGE("encoding", name=name)) from None
    return name


def socket_encoding(name: str) -> str:
    """The name of an encoding that leaves ASCII as it is, as the envelope on a socket needs."""
    with suppress(LookupError, ValueError):
        if _ENVELOPE_SAMPLE.encode("ascii").decode(canonical_name(name)) == _ENVELOPE_SAMPLE:
            return name
    raise click.BadParameter(_USAGE("socket-encoding", name=name))


def host_name(text: str) -> str:
    """A host's name or address.

    An empty one, as an unset shell variable gives, is refused: a socket would take it to mean
    every interface.
    """
    with suppress(UnicodeError):
        if text.encode("idna"):
            return text
    raise click.BadParameter(_USAGE("host", text=text))


def address_to_call(text: str) -> tuple[str, int]:
    """HOST:PORT, as the host and the port."""
    return _host_and_port(text, "HOST:PORT", default_host=None, lowest_port=1)


def address_to_listen_on(text: str) -> tuple[str, int]:
    """[HOST:]PORT, as the host and the port. Port 0 asks the system for a free one."""
    return _host_and_port(text, "[HOST:]PORT", default_host=LOOPBACK, lowest_port=0)


def _host_and_port(
    text: str, form: str, *, default_host: str | None, lowest_port: int
) -> tuple[str, int]:
    match = _HOST_AND_PORT.fullmatch(text)
    if match:
        host = match["ipv6"] or match["name"] or default_host
        port = int(match["port"])
        if host and lowest_port <= port <= HIGHEST_PORT:
            return host_name(host), port
    raise click.BadParameter(_USAGE("address", text=text, form=form))
