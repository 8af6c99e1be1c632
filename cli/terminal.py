"""What goes to a person's screen: findings with their carets, messages and progress."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from denbun.codec import Finding
from denbun.codec.core import UNSAFE, Language, Wording, display_width, translate

_CONTEXT = 60  # characters on either side of a caret
_SAY = Wording("command")
_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


def harmless(text: str) -> str:
    """One line with its control characters spelt out, so that input cannot drive the terminal."""
    return (
        UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)
        .replace("\n", "\\n")
        .replace("\t", " ")
    )


def harmless_json(text: str) -> str:
    """One line of JSON with the same characters as escapes."""
    return UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def show(name: str, finding: Finding, language: Language) -> str:
    finding = finding.translated(language)
    clause = f" [{finding.clause}]" if finding.clause else ""
    lines = [harmless(f"{name}:{finding}{clause}")]
    if line := finding.source_line:
        at = finding.column - 1
        start, stop = max(0, at - _CONTEXT), at + min(finding.length, _CONTEXT)
        before = "…" * bool(start) + harmless(line[start:at])
        marked = harmless(line[at:stop])
        after = harmless(line[stop : stop + _CONTEXT]) + "…" * (len(line) > stop + _CONTEXT)
        number = str(finding.line)
        carets = " " * display_width(before) + "^" * max(1, display_width(marked))
        lines += [f"  {number} | {before}{marked}{after}", f"  {' ' * len(number)} | {carets}"]
    return "\n".join(lines) + "\n"


class _Progress:
    """A line on a terminal that counts telegrams and seconds, once the work has taken a second.

    A thread draws it, so it also moves during steps that have no telegram to count.
    """

    def __init__(self) -> None:
        self._count = 0
        self._drawn_columns = 0
        # Held by whoever writes to the terminal.
        self._screen = threading.RLock()

    def tick(self) -> None:
        self._count += 1

    def restart_count(self) -> None:
        self._count = 0

    @contextmanager
    def shown(self, language: Language = "en") -> Iterator[None]:
        """Shows the line while the block runs, if standard error is a terminal."""
        if not sys.stderr.isatty():
            yield
            return
        self.restart_count()
        done = threading.Event()
        clock = threading.Thread(target=self._keep_drawing, args=(done, language), daemon=True)
        clock.start()
        try:
            yield
        finally:
            done.set()
            clock.join()
            self._erase()

    @contextmanager
    def hidden(self, *, erase: bool = True) -> Iterator[None]:
        """Nothing is drawn while the block writes, or waits for a pager to take its output."""
        with self._screen:
            if erase:
                self._erase()
            yield

    def _keep_drawing(self, done: threading.Event, language: Language) -> None:
        start = time.monotonic()
        done.wait(_QUIET_SECONDS)
        while not done.wait(_REDRAW_SECONDS):
            if self._screen.acquire(blocking=False):
                try:
                    self._draw(translate(self._line(int(time.monotonic() - start)), language))
                finally:
                    self._screen.release()

    def _line(self, seconds: int) -> str:
        if not self._count:
            return _SAY("working", seconds=seconds)
        telegrams = _SAY("telegram" if self._count == 1 else "telegrams", count=self._count)
        return _SAY("counting", telegrams=telegrams, seconds=seconds)

    def _draw(self, line: str) -> None:
        columns = display_width(line)
        padding = " " * (self._drawn_columns - columns)
        self._drawn_columns = columns
        with suppress(OSError):  # The terminal may have been closed.
            sys.stderr.write(f"\r{line}{padding}" if line else f"\r{padding}\r")
            sys.stderr.flush()

    def _erase(self) -> None:
        if self._drawn_columns:
            self._draw("")


progress = _Progress()


def say(message: str) -> None:
    warn(harmless(message) + "\n")


def warn(text: str) -> None:
    with progress.hidden():
        sys.stderr.write(text)
        sys.stderr.flush()
