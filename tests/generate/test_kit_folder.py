"""A kit is complete or absent, and costs no other file."""

import errno
import json
import os
import pty
import sys
import threading
from pathlib import Path

import click
import pytest

from denbun.cli.commands.generate import generate
from denbun.cli.kit_folder import write_kit


def kit(*names, text=b"new"):
    manifest = json.dumps({"cases": [{"file": name} for name in names]}).encode()
    return dict.fromkeys(names, text) | {"manifest.json": manifest}


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in folder.rglob("*")
    }


def files(folder):
    return {name: data for name, data in contents(folder).items() if data is not None}


EARLIER = kit("valid/tide/story-001.txt", "valid/tide/story-002.txt", text=b"old")
LATER = kit("valid/tide/story-001.txt", "faulty/tide/tide--time.txt")
USERS = {".notes": b"mine", "valid/tide/mine.txt": b"mine"}


def fill(folder, some_files):
    for name, data in some_files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def test_a_kit_replaces_the_earlier_one_and_nothing_else(tmp_path):
    fill(tmp_path, EARLIER | USERS)
    write_kit(str(tmp_path), LATER)
    assert files(tmp_path) == LATER | USERS


@pytest.mark.parametrize("there", [{}, EARLIER | USERS])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize(("owner", "step"), [(Path, "write_bytes"), (os, "mkdir"), (os, "replace")])
def test_a_failure_at_any_step_changes_nothing(tmp_path, monkeypatch, there, fault, owner, step):
    folder = tmp_path / "deep" / "kit"
    fill(folder, there)
    before, real = contents(tmp_path), getattr(owner, step)
    calls, failing_call = 0, 0

    def failing(*arguments):
        nonlocal calls
        real(*arguments) if isinstance(fault, KeyboardInterrupt) or calls != failing_call else None
        calls += 1
        if calls == failing_call + 1:
            raise fault

    monkeypatch.setattr(owner, step, failing)
    while True:
        try:
            write_kit(str(folder), LATER)
            break
        except type(fault):
            assert contents(tmp_path) == before
            calls, failing_call = 0, failing_call + 1
    assert failing_call >= len(LATER)
    assert files(folder) == LATER | (USERS if there else {})


def test_the_message_names_the_file_and_the_cause(shell, tmp_path):
    fill(tmp_path / "kit", EARLIER)
    # The telegrams fit within this limit on a file's size, and the manifest does not.
    result = shell("ulimit -f 40; denbun generate suite --count 1 -o kit")
    assert result.returncode == 2
    assert b"cannot write kit/manifest.json: File too large; no kit was written" in result.stderr
    assert files(tmp_path / "kit") == EARLIER


@pytest.mark.parametrize("manifest", [b'{"name": "my app"}', b"[", b'{"cases": [1]}'])
def test_a_manifest_of_something_else_is_not_overwritten(tmp_path, manifest):
    fill(tmp_path, {"manifest.json": manifest})
    with pytest.raises(click.UsageError, match="is not a kit's"):
        write_kit(str(tmp_path), LATER)
    assert files(tmp_path) == {"manifest.json": manifest}


def test_a_manifest_cannot_have_a_file_outside_the_kit_removed(tmp_path):
    fill(tmp_path, {"mine.txt": b"mine", "kit/manifest.json": kit("../mine.txt")["manifest.json"]})
    write_kit(str(tmp_path / "kit"), LATER)
    assert (tmp_path / "mine.txt").read_bytes() == b"mine"


def test_a_terminal_shows_that_a_kit_is_being_prepared(tmp_path, monkeypatch):
    screen, terminal = pty.openpty()
    shown = []

    def slow_suite(**_):
        reader = threading.Thread(target=lambda: shown.append(os.read(screen, 100)), daemon=True)
        reader.start()
        reader.join(30)
        return LATER

    monkeypatch.setattr("denbun.generate.suite", slow_suite)
    with open(terminal, "w", encoding="utf-8") as stderr:
        monkeypatch.setattr(sys, "stderr", stderr)
        generate(["suite", "-o", str(tmp_path)], standalone_mode=False)
    os.close(screen)
    assert shown[0].decode().startswith("\rworking… 1 s")
