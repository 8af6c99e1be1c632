"""Finds the input files, and writes output that is whole or absent."""

import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import BinaryIO

import click

from denbun.codec.core import Wording

_USAGE = Wording("command/usage")
STDIN = "-"
# What Windows and macOS add to folders and zips unasked.
_ADDED_BY_THE_SYSTEM = ("desktop.ini", "thumbs.db", "__macosx")
# The name of an unfinished file repeats this much of the real name, so that it is never too long.
_NAME_CHARACTERS = 40


def is_hidden(name: str) -> bool:
    """Whether a file or folder is passed over. In a zip, a path may hold . and .. too."""
    if name in (".", ".."):
        return False
    return name.startswith(".") or name.lower() in _ADDED_BY_THE_SYSTEM


def walk(path: str) -> Iterator[str]:
    """The path of a file, or of each file under a folder that is not hidden, in sorted order."""
    if path == STDIN or not os.path.isdir(path):
        yield path
        return
    try:
        entries = sorted(os.scandir(path), key=lambda entry: entry.name)
    except OSError:
        yield path  # The caller will fail to open it, and say why.
        return
    for entry in entries:
        if is_hidden(entry.name):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from walk(entry.path)
        elif entry.is_file() or not os.path.exists(entry.path):
            # A broken link is given too, so that it is reported as unreadable.
            yield entry.path


def refuse_to_overwrite(output: str, inputs: Sequence[str]) -> None:
    """Raises UsageError if the output file is one of the inputs, under whatever name."""
    if not os.path.isfile(output):
        return
    target = os.stat(output)
    for path in inputs:
        if any(_is_same_file(name, target) for name in walk(path)):
            raise click.UsageError(_USAGE("output-is-input", output=output))


def _is_same_file(name: str, target: os.stat_result) -> bool:
    try:
        found = os.fstat(sys.stdin.fileno()) if name == STDIN else os.stat(name)
    except (OSError, ValueError):
        return False
    return os.path.samestat(target, found)


@contextmanager
def open_output(path: str | None, has_failed: Callable[[], bool]) -> Iterator[BinaryIO]:
    """Opens standard output, a device or a file for writing.

    A file is written under a hidden name, and takes the place of the old one when the block ends.
    The old one stays if the block raises, or if nothing was written and `has_failed()` is true.
    """
    if path is None or path == "-":
        yield sys.stdout.buffer
        return
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            yield device
        return
    target = os.path.realpath(path)
    folder, name = os.path.split(target)
    unfinished = os.path.join(folder, f".{name[:_NAME_CHARACTERS]}.{os.urandom(4).hex()}.part")
    try:
        with open(unfinished, "xb") as file:
            yield file
            is_empty = not file.tell()
        if os.path.exists(target):
            os.chmod(unfinished, stat.S_IMODE(os.stat(target).st_mode))
        if not (is_empty and has_failed()):
            os.replace(unfinished, target)
    except OSError as error:
        why = error.strerror or str(error)
        raise OSError(_USAGE("cannot-write", path=path, why=why)) from None
    finally:
        with suppress(OSError):
            os.remove(unfinished)
