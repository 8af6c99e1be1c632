"""One run of a command: its inputs, its output, and the exit status that they earn.

A command does its work inside `with running(...) as run:`. It takes telegrams from `run`, writes
through it and reports findings to it. When the block ends, the process exits with the worst status
that was recorded, so one bad input does not stop the rest.
"""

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
from .terminal import progress, say, show, write_to_stderr
from .zips import files_in

T = TypeVar("T")
SAY = Wording("command")
USAGE = Wording("command/usage")

# Some input has errors.
EXIT_ERRORS = 1
# The command was used wrongly, or a file cannot be read or written.
EXIT_WRONG_USE = 2

_STDIN_NAME = "<stdin>"
_BYTE_ORDER_MARKS = (
    codecs.BOM_UTF32_LE,
    codecs.BOM_UTF32_BE,
    codecs.BOM_UTF8,
    codecs.BOM_UTF16_LE,
    codecs.BOM_UTF16_BE,
)
# These findings say what a legacy telegram made of JMA XML would leave out or put differently.
_ON_THE_LEGACY_FORM = (rules.XML_LEFT_OUT.name, rules.XML_RESTATED.name)


def exit_status_for(signal_number: int) -> int:
    """The status with which, by the shells' convention, a process ends after a signal."""
    return 128 + signal_number


def counted(noun: str, count: int) -> str:
    """A message such as "1 telegram" or "2 telegrams". The catalogue has a key for each form."""
    return SAY(noun if count == 1 else f"{noun}s", count=count)


def empty_record() -> Record:
    """The record that stands for an input with nothing in it."""
    return Record(None, [nothing_to_read()], 1)


class Run:
    """The state of a command while it runs. `running` makes one.

    The methods that read give each item with the name of its file, as findings show it.
    """

    def __init__(
        self, files: Sequence[str], input_encoding: str | None, month: str | None, lang: Language
    ) -> None:
        self.files = files
        self.input_encoding = input_encoding
        self.lang = lang
        # One calendar serves all the files, so the month carries over from one to the next.
        self.calendar = Calendar(month)
        self.out: BinaryIO = sys.stdout.buffer
        self.status = 0
        self._telegrams_written = 0

    def fail(self, status: int) -> None:
        """Records an exit status, unless a worse one is recorded already. The run goes on."""
        self.status = max(self.status, status)

    def say(self, message: str) -> None:
        """Writes a message to standard error, in the user's language."""
        say(translate(message, self.lang))

    def read_inputs(
        self, reader: Callable[[BinaryIO], Iterable[T]], if_empty: Callable[[], T]
    ) -> Iterator[tuple[str, T]]:
        """Calls `reader` on each input file, those in folders and zips too, and gives its items.

        For a file in which `reader` finds nothing, the one item is what `if_empty` returns.
        """
        for path in self.files:
            names = list(walk(path))
            if not names:
                self.say(SAY("empty-folder", path=path))
                self.fail(EXIT_WRONG_USE)
            for name in names:
                yield from self._read_file(name, reader, if_empty)

    def _read_file(
        self, path: str, reader: Callable[[BinaryIO], Iterable[T]], if_empty: Callable[[], T]
    ) -> Iterator[tuple[str, T]]:
        name = _STDIN_NAME if path == STDIN else path
        holds_a_file = False
        try:
            with nullcontext(sys.stdin.buffer) if path == STDIN else open(path, "rb") as opened:
                for inner_name, stream in files_in(name, opened):
                    holds_a_file = True
                    yield from self._read_stream(inner_name, stream, reader, if_empty)
        except OSError as error:
            self.say(SAY("unreadable", path=name, why=error.strerror or str(error)))
            self.fail(EXIT_WRONG_USE)
            return
        if not holds_a_file:
            self.say(SAY("empty-zip", path=name))
            self.fail(EXIT_WRONG_USE)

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
        """Every record of the inputs. The caller must report their findings.

        A warning in JMA XML is made into a legacy bulletin of the given `series`. Without `legacy`
        it is only read as a report.
        """

        def reader(stream: BinaryIO) -> Iterator[Record]:
            return read_on(stream, self.input_encoding, self.calendar, series, legacy=legacy)

        # A saved feed holds XML of all of JMA's types. The types that denbun does not read are
        # therefore passed over in a folder or a zip, and refused only in a file that was named.
        named = {_STDIN_NAME, *self.files}
        passed_over = 0
        for name, record in self.read_inputs(reader, empty_record):
            if name not in named and record.is_other_xml:
                passed_over += 1
            else:
                yield name, record
        if passed_over:
            key = "passed-over" if passed_over > 1 else "passed-over-one"
            self.say(SAY(key, count=passed_over))

    def records_to_show(self) -> Iterator[tuple[str, Record]]:
        """Every record, for a command that writes no legacy text. This reports the findings."""
        for name, record in self.records(legacy=False):
            record.findings = [
                finding for finding in record.findings if finding.rule not in _ON_THE_LEGACY_FORM
            ]
            self.report(name, record.findings)
            yield name, record

    def telegrams(self) -> Iterator[tuple[str, Record, Telegram]]:
        """The telegrams that have no errors. This reports the findings of all the records."""
        for name, record in self.records():
            self.report(name, record.findings)
            if record.telegram is not None:
                yield name, record, record.telegram

    def report(self, name: str, findings: Iterable[Finding], line: int | None = None) -> None:
        """Shows findings on standard error. An error among them fails the run.

        Findings that were made on an object know no place in the file. Give `line` for those.
        """
        for finding in findings:
            if finding.severity == "error":
                self.fail(EXIT_ERRORS)
            placed = finding if line is None else finding._replace(line=line)
            write_to_stderr(show(name, placed, self.lang))

    def write(self, data: str | bytes) -> None:
        """Writes to the output at once. Text is written as UTF-8."""
        with progress.hidden(erase=self.out.isatty()):
            self.out.write(data.encode() if isinstance(data, str) else data)
            self.out.flush()

    def write_telegram(self, text: str, wire: WireForm, name: str, line: int) -> None:
        """Writes a telegram framed and encoded, with the next sequence number.

        If the encoding lacks one of its characters, that is reported at `name` and `line`.
        """
        try:
            data = wire.frame(text, sequence=self._telegrams_written + 1)
        except ValueError as error:
            self.report(name, [Remark(rules.UNENCODABLE, reason(error)).at(line)])
            return
        # An encoding such as UTF-16 starts every text with a mark, which a file has only once.
        mark = "".encode(wire.encoding)
        if self._telegrams_written and mark in _BYTE_ORDER_MARKS:
            data = data.removeprefix(mark)
        self._telegrams_written += 1
        self.write(data)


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
        with (
            progress.shown(run.lang),
            open_output(output, has_failed=lambda: bool(run.status)) as out,
        ):
            run.out = out
            yield run
    except BrokenPipeError:
        # The reader of the pipe, such as `head`, has had enough. Standard output is pointed at
        # nothing, or Python would complain when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(int(run.status))
