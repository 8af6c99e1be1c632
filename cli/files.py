"""Finds the input files, and writes output that is whole or absent."""

import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import BinaryIO

import click

STDIN = "-"
# What Windows and macOS add to folders and zips unasked.
_ADDED_BY_THE_SYSTEM = ("desktop.ini", "thumbs.db", "__macosx")


def is_hidden(name: str) -> bool:
    """Whether a file or folder is passed over. In a zip, a path may hold . and .. too."""
    if name in (".", ".."):
        return False
    return name.startswith(".") or name.lower() in _ADDED_BY_THE_SYSTEM


def walk(path: str) -> Iterator[str]:
    """A file; or those in a folder and its subfolders in sorted order, hidden ones aside."""
    if path == STDIN or not os.path.isdir(path):
        yield path
        return
    try:
        entries = sorted(os.scandir(path), key=lambda entry: entry.name)
    except OSError:
        yield path  # opening it gives the message
        return
    for entry in entries:
        if is_hidden(entry.name):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from walk(entry.path)
        elif entry.is_file() or not os.path.exists(entry.path):
            yield entry.path


def refuse_to_overwrite(output: str, inputs: Sequence[str]) -> None:
    if not os.path.isfile(output):
        return
    target = os.stat(output)
    for name in (name for path in inputs for name in walk(path)):
        with suppress(OSError, ValueError):
            if os.path.samestat(
                target, os.fstat(sys.stdin.fileno()) if name == STDIN else os.stat(name)
            ):
                raise click.UsageError(f"-o {output} is also an input; name another file")


@contextmanager
def open_output(path: str | None, failed: Callable[[], bool]) -> Iterator[BinaryIO]:
    """A file replaces the old one only once it is whole, and not if a failure left it empty."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        return
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            yield device
        return
    target = os.path.realpath(path)
    folder, name = os.path.split(target)
    unfinished = os.path.join(folder, f".{name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with open(unfinished, "xb") as file:
            yield file
            is_empty = not file.tell()
        if os.path.exists(target):
            os.chmod(unfinished, stat.S_IMODE(os.stat(target).st_mode))
        if not (is_empty and failed()):
            os.replace(unfinished, target)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            os.remove(unfinished)
