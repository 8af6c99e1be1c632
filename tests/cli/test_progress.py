"""The line of progress, which only a terminal gets."""

import io
import sys
import threading

from denbun.cli import terminal
from denbun.cli.terminal import progress


class Screen(io.StringIO):
    def __init__(self):
        super().__init__()
        self.was_written = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        size = super().write(text)
        self.was_written.set()
        return size


def test_it_is_drawn_with_no_telegram_to_count_and_erased_for_a_message(monkeypatch):
    screen = Screen()
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0)
    with progress.shown():
        assert screen.was_written.wait(60)
        with progress.hidden():
            terminal.say("news")
            assert screen.getvalue().startswith("\rworking… ")
            assert screen.getvalue().endswith(" \rnews\n")
            progress.tick()
            progress.tick()
            screen.was_written.clear()
        assert screen.was_written.wait(60)
    assert "news\n\r2 telegrams… " in screen.getvalue()
    assert screen.getvalue().endswith(" \r")


def test_nothing_draws_into_a_file(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    threads = threading.active_count()
    with progress.shown():
        progress.tick()
        assert threading.active_count() <= threads
    assert sys.stderr.getvalue() == ""
