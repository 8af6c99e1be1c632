"""One run of a command: its inputs, its output, and the exit code that they earn."""

import codecs
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import BinaryIO, TypeVar

from denbun.codec import Finding, Record, Telegram
from denbun.codec.core import Language, Remark, Wording, reason, rules, translate
from denbun.codec.reading import Calendar, nothing_to_read, read_on
from denbun.codec.wire import PackingError

from .files import STDIN, open_output, refuse_to_overwrite, walk
from .options import WireForm
from .terminal import progress, say, show, warn
from .zips import files_in

T = TypeVar("T")
SAY = Wording("command")
_MARKS = (
    codecs.BOM_UTF32_LE,
    codecs.BOM_UTF32_BE,
    codecs.BOM_UTF8,
    codecs.BOM_UTF16_LE,
    codecs.BOM_UTF16_BE,
)
_ON_THE_LEGACY_FORM = (rules.XML_LEFT_OUT.name, rules.XML_RESTATED.name)


def counted(noun: str, count: int) -> str:
    return SAY(noun if count == 1 else f"{noun}s", count=count)


def empty_record() -> Record:
    return Record(None, [nothing_to_read()], 1)


class Run:
    def __init__(
        self, files: Sequence[str], input_encoding: str | None, month: str | None, lang: Language
    ) -> None:
        self.lang = lang
        self.files, self.input_encoding, self.calendar = files, input_encoding, Calendar(month)
        self.out: BinaryIO = sys.stdout.buffer
        self.status = 0
        self.sent = 0

    def fail(self, status: int) -> None:
        self.status = max(self.status, status)

    def say(self, message: str) -> None:
        say(translate(message, self.lang))

    def each(
        self, reader: Callable[[BinaryIO], Iterable[T]], if_empty: Callable[[], T]
    ) -> Iterator[tuple[str, T]]:
        """All that `reader` finds in the inputs, with the name of its file."""
        for path in self.files:
            names = list(walk(path))
            if not names:
                self.say(SAY("empty-folder", path=path))
                self.fail(2)
            for name in names:
                yield from self._read_file(name, reader, if_empty)

    def _read_file(
        self, path: str, reader: Callable[[BinaryIO], Iterable[T]], if_empty: Callable[[], T]
    ) -> Iterator[tuple[str, T]]:
        name = "<stdin>" if path == STDIN else path
        holds_a_file = False
        try:
            with nullcontext(sys.stdin.buffer) if path == STDIN else open(path, "rb") as opened:
                for inner_name, stream in files_in(name, opened):
                    holds_a_file = True
                    yield from self._read_stream(inner_name, stream, reader, if_empty)
        except OSError as error:
            self.say(SAY("unreadable", path=name, why=error.strerror or str(error)))
            self.fail(2)
            return
        if not holds_a_file:
            self.say(SAY("empty-zip", path=name))
            self.fail(2)

    def _read_stream(
        self,
        name: str,
        stream: BinaryIO,
        reader: Callable[[BinaryIO], Iterable[T]],
        if_empty: Callable[[], T],
    ) -> Iterator[tuple[str, T]]:
        is_empty = True
        try:
            # The line of progress would overwrite what a person is typing.
            with progress.hidden() if stream.isatty() else nullcontext():
                for found in reader(stream):
                    is_empty = False
                    progress.tick()
                    yield name, found
        except PackingError as error:
            self.report(name, [error.remark.at()])
            return
        if is_empty:
            yield name, if_empty()

    def records(
        self, series: int | None = None, *, legacy: bool = True
    ) -> Iterator[tuple[str, Record]]:
        """Without `legacy`, a warning in XML is read as a report and not made into a bulletin."""

        def reader(stream: BinaryIO) -> Iterator[Record]:
            return read_on(stream, self.input_encoding, self.calendar, series, legacy=legacy)

        # A saved feed holds all of JMA's types, so only a file that was named is refused for that.
        named, passed_over = {"<stdin>", *self.files}, 0
        for name, record in self.each(reader, empty_record):
            if name not in named and record.is_other_xml:
                passed_over += 1
            else:
                yield name, record
        if passed_over:
            self.say(
                SAY("passed-over" if passed_over > 1 else "passed-over-one", count=passed_over)
            )

    def records_to_show(self) -> Iterator[tuple[str, Record]]:
        """For the commands that write no legacy text. The findings go to standard error."""
        for name, record in self.records(legacy=False):
            record.findings = [f for f in record.findings if f.rule not in _ON_THE_LEGACY_FORM]
            self.report(name, record.findings)
            yield name, record

    def telegrams(self) -> Iterator[tuple[str, Record, Telegram]]:
        """The sound telegrams. All findings go to standard error."""
        for name, record in self.records():
            self.report(name, record.findings)
            if record.telegram is not None:
                yield name, record, record.telegram

    def report(self, name: str, findings: Iterable[Finding], line: int | None = None) -> None:
        """`line` places findings that were made on an object, not on its text."""
        for finding in findings:
            self.fail(finding.severity == "error")
            warn(show(name, finding if line is None else finding._replace(line=line), self.lang))

    def write(self, data: str | bytes) -> None:
        with progress.hidden(erase=self.out.isatty()):
            self.out.write(data.encode() if isinstance(data, str) else data)
            self.out.flush()

    def send(self, text: str, wire: WireForm, name: str, line: int) -> None:
        """Write a telegram as it goes on the wire."""
        try:
            data = wire.frame(text, sequence=self.sent + 1)
        except ValueError as error:
            return self.report(name, [Remark(rules.UNENCODABLE, reason(error)).at(line)])
        mark = "".encode(wire.encoding)
        if self.sent and mark in _MARKS:
            data = data.removeprefix(mark)
        self.sent += 1
        return self.write(data)


@contextmanager
def running(
    files: Sequence[str] = (),
    output: str | None = None,
    input_encoding: str | None = None,
    month: str | None = None,
    lang: Language | None = None,
) -> Iterator[Run]:
    """Opens the output, and exits with the run's status at the end."""
    run = Run(files, input_encoding, month, lang or "en")
    if output:
        refuse_to_overwrite(output, files)
    try:
        with progress.shown(run.lang), open_output(output, lambda: bool(run.status)) as run.out:
            yield run
    except BrokenPipeError:
        # The reader has had enough. Python would complain as it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(int(run.status))
