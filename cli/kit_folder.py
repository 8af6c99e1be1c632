"""Writes the conformance kit into a folder, where it is complete or absent.

The files are first written to a hidden folder inside it, which takes all the space that is needed.
Then they are moved into place, and a failure on the way moves everything back. The earlier
manifest leaves first and the new one comes last, so even a killed process leaves no manifest beside
files that are not its own.
"""

import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import click

from denbun.codec.core import Wording

_SAY = Wording("generate/kit")
_MANIFEST = "manifest.json"
_TOP_LEVEL = (_MANIFEST, "valid", "faulty")
# Whatever a manifest lists, no other path is removed as part of an earlier kit.
_KIT_FILE = re.compile(r"(valid|faulty)/[\w-]+/[\w-]+\.txt")


def earlier_kit(folder: str) -> list[str]:
    """The files of the kit in `folder`, if any. Refuses a folder that has another use."""
    if not os.path.exists(folder):
        return []
    with _errors_naming(folder, folder):
        names = [name for name in os.listdir(folder) if not name.startswith(".")]
        manifest = Path(folder, _MANIFEST).read_bytes() if _MANIFEST in names else None
    if any(name not in _TOP_LEVEL for name in names):
        raise click.UsageError(_SAY("other-files", folder=folder))
    if manifest is None:
        return []
    try:
        listed = [case["file"] for case in json.loads(manifest)["cases"]]
        return [_MANIFEST, *(name for name in listed if _KIT_FILE.fullmatch(name))]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise click.UsageError(_SAY("other-manifest", folder=folder)) from None


def write_kit(folder: str, files: Mapping[str, bytes]) -> None:
    """Replaces an earlier kit, and leaves every other file. An OSError changes nothing."""
    root = Path(folder)
    hidden = root / f".kit.{os.urandom(4).hex()}.part"
    new = hidden / "new"
    old = hidden / "old"
    # The manifest is the last to arrive and the first to leave. The dict drops repeated names.
    arriving = sorted(files, key=lambda name: name == _MANIFEST)
    leaving = dict.fromkeys([_MANIFEST, *earlier_kit(folder), *arriving])
    with ExitStack() as undo:
        with _errors_naming(folder, root):
            _make_folder(new, undo)
        undo.callback(shutil.rmtree, new, ignore_errors=True)
        for name in arriving:
            with _errors_naming(folder, root / name):
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                (new / name).write_bytes(files[name])
        for name in leaving:
            with _errors_naming(folder, root / name):
                if (root / name).is_file():
                    _move(root / name, old / name, undo)
        for name in arriving:
            with _errors_naming(folder, root / name):
                _move(new / name, root / name, undo)
        undo.pop_all()  # All went well, so nothing is undone.
    shutil.rmtree(hidden, ignore_errors=True)


@contextmanager
def _errors_naming(folder: str, path: Path | str) -> Iterator[None]:
    """Rewords an OSError in the block, so that it names the path and the kit's folder."""
    try:
        yield
    except OSError as error:
        why = error.strerror or str(error)
        raise OSError(_SAY("unwritten", path=str(path), why=why, folder=folder)) from None


# Each step records how to undo it before it acts, as an interrupt can come between the two.


def _make_folder(path: Path, undo: ExitStack) -> None:
    for folder in [*reversed(path.parents), path]:
        if not folder.is_dir():
            undo.callback(_remove_if_empty, folder)
            folder.mkdir()


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _move(source: Path, target: Path, undo: ExitStack) -> None:
    _make_folder(target.parent, undo)
    undo.callback(_move_back, source, target)
    os.replace(source, target)


def _move_back(source: Path, target: Path) -> None:
    if os.path.lexists(target) and not os.path.lexists(source):
        os.replace(target, source)
