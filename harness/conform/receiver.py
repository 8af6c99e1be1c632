"""Runs the user's program on one input, within limits, and leaves nothing of it behind.

The result is an `Outcome`, which says only what happened. verdict.py judges it.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO, Literal, NamedTuple, Self

from .orphans import OrphanReaper

# The JSON of the kit's largest telegram, indented and with every default, has about 40 KiB.
OUTPUT_MIB = 8
_OUTPUT_BYTES = OUTPUT_MIB * 1024 * 1024
# How often the time and the output of a running program are checked.
_POLL_SECONDS = 0.01
# {} stands for the input's path if it is a whole argument or an option's value, as in --in={}.
# Braces inside a longer argument, such as a script, are left alone.
_PLACEHOLDER = re.compile(r"([\w.-]+=)?\{\}")

# Why a program was stopped: it took too long, or it wrote too much.
Overrun = Literal["timeout", "flood"]


class CannotRun(Exception):
    """The program does not start, or the run is over."""


class Outcome(NamedTuple):
    """What one run of the program did."""

    # The exit status, or minus the number of the signal that ended it.
    status: int
    stdout: bytes
    # The input's temporary path is replaced by {} here, so that like messages read alike.
    stderr: bytes
    seconds: float
    overrun: Overrun | None = None


class Receiver:
    """The user's program, as a context in which several threads may `run` it at once.

    Leaving the context ends whatever is still running.
    """

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.command = command
        self.timeout = timeout
        self._takes_path = any(_PLACEHOLDER.fullmatch(word) for word in command)
        self._running_count = 0
        self._is_over = False
        # This guards the two values above, and is notified whenever a run ends.
        self._change = threading.Condition()

    def __enter__(self) -> Self:
        self._reaper = OrphanReaper()
        return self

    def __exit__(self, *_: object) -> None:
        with self._change:
            self._is_over = True
            self._change.wait_for(lambda: not self._running_count)
            self._reaper.close()

    def shell_line(self, path: str) -> str:
        """A shell command that runs the program on the file at `path`, as `run` would."""
        line = shlex.join(self._arguments(path))
        return line if self._takes_path else f"{line} < {shlex.quote(path)}"

    def run(self, data: bytes) -> Outcome:
        """Runs the program on these bytes. Raises CannotRun."""
        with self._change:
            if self._is_over:
                raise CannotRun("the run was stopped")
            self._running_count += 1
        try:
            with TemporaryDirectory(prefix="denbun-", ignore_cleanup_errors=True) as folder:
                path = Path(folder, "telegram.txt")
                path.write_bytes(data)
                return self._run_on(str(path))
        finally:
            with self._change:
                self._running_count -= 1
                # An orphan cannot be told from a running receiver, so wait until there is none.
                if not self._running_count:
                    self._reaper.kill_orphans()
                self._change.notify_all()

    def _arguments(self, path: str) -> list[str]:
        return [
            word.replace("{}", path) if _PLACEHOLDER.fullmatch(word) else word
            for word in self.command
        ]

    def _run_on(self, path: str) -> Outcome:
        # Files, unlike pipes, block nobody: not if the input is never read, and not if a child
        # of the program keeps the output open.
        with (
            open(os.devnull if self._takes_path else path, "rb") as stdin,
            TemporaryFile() as stdout,
            TemporaryFile() as stderr,
        ):
            start = time.monotonic()
            try:
                process = subprocess.Popen(
                    self._arguments(path),
                    stdin=stdin,
                    stdout=stdout,
                    stderr=stderr,
                    start_new_session=True,  # It leads a group, which can be killed as one.
                )
            except OSError as error:
                raise CannotRun(f"cannot run {self.command[0]}: {error.strerror}") from None
            try:
                overrun = self._watch(process, start + self.timeout, [stdout, stderr])
            finally:
                _kill_group(process)
            complaints = _contents(stderr).replace(os.fsencode(path), b"{}")
            seconds = time.monotonic() - start
            return Outcome(process.returncode, _contents(stdout), complaints, seconds, overrun)

    def _watch(
        self, process: subprocess.Popen[bytes], deadline: float, outputs: list[IO[bytes]]
    ) -> Overrun | None:
        """Waits until the program ends or passes a limit. Returns the limit, if any."""
        while not self._is_over:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_POLL_SECONDS)
            if any(os.fstat(file.fileno()).st_size > _OUTPUT_BYTES for file in outputs):
                return "flood"
            if process.returncode is not None:
                return None
            if time.monotonic() > deadline:
                return "timeout"
        raise CannotRun("the run was stopped")


def _kill_group(process: subprocess.Popen[bytes]) -> None:
    """Kills the process and, except on Windows, all that it started in its group."""
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _contents(file: IO[bytes]) -> bytes:
    file.seek(0)
    return file.read(_OUTPUT_BYTES)
