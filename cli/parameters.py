"""The values that the options of conform, send and listen take."""

import re
from contextlib import suppress
from typing import get_args

import click

from denbun.codec.core import MONTH_PATTERN
from denbun.codec.wire import Protocol, SequenceDigits, canonical_name

LOOPBACK = "127.0.0.1"
_MOST = 10**9
_HOST_AND_PORT = re.compile(
    r"(?:(?:\[(?P<ipv6>[0-9A-Za-z:.%]+)\]|(?P<name>[\w.-]+)):)?(?P<port>[0-9]{1,5})"
).fullmatch


def positive(text: str) -> float:
    """Unlike click's FloatRange, this refuses nan."""
    with suppress(ValueError):
        if 0 < (number := float(text)) <= _MOST:
            return number
    raise click.BadParameter(f"found {text!r}; expected a positive number, up to {_MOST}")


def positive_or_zero(text: str) -> float:
    return 0 if text == "0" else positive(text)


def host_and_port(text: str, host: str | None = None) -> tuple[str, int]:
    """Without a default for `host`, this is an address to call, and needs both parts."""
    match = _HOST_AND_PORT(text)
    name = match and (match["ipv6"] or match["name"] or host)
    lowest_port = 0 if host else 1  # Port 0 asks the system for a free one.
    if not match or not name or not lowest_port <= int(match["port"]) <= 65535:
        form = "[HOST:]PORT" if host else "HOST:PORT"
        raise click.BadParameter(
            f"found {text!r}; expected {form}, such as {LOOPBACK}:5000 or [::1]:5000"
        )
    return host_name(name), int(match["port"])


def own_port(text: str) -> tuple[str, int]:
    return host_and_port(text, LOOPBACK)


def host_name(text: str) -> str:
    """To a socket an empty name means every interface, as an unset shell variable would."""
    with suppress(UnicodeError):
        if text.encode("idna"):
            return text
    raise click.BadParameter(f"found {text!r}; expected a host's name or address")


def line_encoding(name: str) -> str:
    """The marks of an envelope are ASCII, so the text between them must keep to it too."""
    with suppress(LookupError, ValueError):
        if b"\x01A\r\n".decode(canonical_name(name)) == "\x01A\r\n":
            return name
    raise click.BadParameter(f"found {name!r}; expected an encoding such as cp932, utf-8 or euc-jp")


def month(text: str) -> str:
    if not re.fullmatch(MONTH_PATTERN, text):
        raise click.BadParameter(f"found {text!r}; expected YYYY-MM")
    return text


protocol = click.option(
    "--protocol",
    type=click.Choice(get_args(Protocol)),
    default="wmo",
    show_default=True,
    help="jma adds the BCH, checkpoints and health checks.",
)

sequence_digits = click.option(
    "--sequence-digits",
    type=click.Choice(get_args(SequenceDigits)),
    default=3,
    show_default=True,
    help="Of the sequence number in each frame that is written.",
)
