"""What goes to a person's screen: findings with their carets, messages and progress.

Whatever comes from an input goes through `harmless` first. Whatever is written to the terminal is
written inside `progress.hidden()`, so that it does not mix with the line of progress.
"""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from denbun.codec import Finding
from denbun.codec.core import UNSAFE, Language, Wording, display_width, translate

_SAY = Wording("command")
# A long line is shown only this far on either side of a finding.
_CONTEXT_CHARACTERS = 60
# A command that ends sooner than this shows no progress.
_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


def harmless(text: str) -> str:
    """One line with its control characters spelt out, so that input cannot drive the terminal."""
    spelt_out = UNSAFE.sub(lambda match: ascii(match[0]).strip("'"), text)
    return spelt_out.replace("\n", "\\n").replace("\t", " ")


def harmless_json(text: str) -> str:
    """One line of JSON, with the characters that `harmless` spells out as JSON's escapes."""
    return UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def show(name: str, finding: Finding, language: Language) -> str:
    """A finding in the file `name` as text: its place and message, and the line that it is in."""
    finding = finding.translated(language)
    clause = f" [{finding.clause}]" if finding.clause else ""
    lines = [harmless(f"{name}:{finding}{clause}")]
    if finding.source_line:
        lines += _excerpt(finding)
    return "\n".join(lines) + "\n"


def _excerpt(finding: Finding) -> list[str]:
    """Two lines: the input around the finding, and carets under the part that is at fault."""
    line = finding.source_line
    mark_start = finding.column - 1
    mark_stop = mark_start + min(finding.length, _CONTEXT_CHARACTERS)
    start = max(0, mark_start - _CONTEXT_CHARACTERS)
    stop = mark_stop + _CONTEXT_CHARACTERS

    before = harmless(line[start:mark_start])
    marked = harmless(line[mark_start:mark_stop])
    after = harmless(line[mark_stop:stop])
    if start > 0:
        before = "…" + before
    if stop < len(line):
        after += "…"

    # A kanji takes two columns, so the carets are placed by width and not by length.
    carets = " " * display_width(before) + "^" * max(1, display_width(marked))
    number = str(finding.line)
    margin = " " * len(number)
    return [f"  {number} | {before}{marked}{after}", f"  {margin} | {carets}"]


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
        """Counts one more telegram."""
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
        """Nothing is drawn while the block writes, or waits for a pager to take its output.

        Pass `erase=False` if the block writes to a file or a pipe, which leaves the line alone.
        """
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
                    seconds = int(time.monotonic() - start)
                    self._draw(translate(self._line(seconds), language))
                finally:
                    self._screen.release()

    def _line(self, seconds: int) -> str:
        if not self._count:
            return _SAY("working", seconds=seconds)
        telegrams = _SAY("telegram" if self._count == 1 else "telegrams", count=self._count)
        return _SAY("counting", telegrams=telegrams, seconds=seconds)

    def _draw(self, line: str) -> None:
        """Overwrites the line that was drawn before. An empty line erases it."""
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
    """Writes one line to standard error."""
    write_to_stderr(harmless(message) + "\n")


def write_to_stderr(text: str) -> None:
    with progress.hidden():
        sys.stderr.write(text)
        sys.stderr.flush()
