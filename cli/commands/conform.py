"""denbun conform: its options, its signals, its progress bars and the files that it saves.

The running, judging and shrinking of the cases are in harness/conform/.
"""

import errno
import os
import shutil
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TypeVar

import click

from denbun.codec.core import Language, reason, translate
from denbun.codec.wire import Framing, SequenceDigits, whole_text

from .. import options
from ..files import open_output
from ..option_types import positive, positive_or_zero
from ..run import EXIT_ERRORS, EXIT_WRONG_USE, SAY, USAGE, Run, exit_status_for, running
from ..terminal import harmless, progress

T = TypeVar("T")
# Windows lacks the last two.
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")


@click.command(context_settings={"allow_interspersed_args": False, "show_default": True})
@click.argument("command", nargs=-1, required=True, metavar="-- COMMAND...")
@click.option("--compare", is_flag=True)
@click.option("--kind", "kinds", type=options.KIND, multiple=True)
@click.option("--seed", type=int, default=0)
@click.option("--count", type=click.IntRange(0, 10_000), default=10, metavar="N")
@options.writing
@click.option("--timeout", type=positive, default=10, metavar="SECONDS")
@click.option("--jobs", type=click.IntRange(1, 256), metavar="N")
@click.option("--shrink-time", type=positive_or_zero, default=60, metavar="SECONDS")
@click.option("--save", metavar="DIR", default="denbun-failures")
@click.option("--junit", metavar="FILE")
@click.option("--known-failures", metavar="FILE")
@options.language
def conform(
    command: tuple[str, ...],
    compare: bool,
    kinds: tuple[str, ...],
    seed: int,
    count: int,
    encoding: str,
    framing: Framing,
    sequence_digits: SequenceDigits,
    timeout: float,
    jobs: int | None,
    shrink_time: float,
    save: str,
    junit: str | None,
    known_failures: str | None,
    lang: Language | None,
) -> None:
    """Run your receiver on valid and faulty telegrams, and say where it is wrong."""
    from denbun.harness import conform as harness  # Other commands need not load it.

    wire = options.wire_form(encoding, framing, sequence_digits)
    _refuse_missing_program(command[0])
    known = harness.KnownFailures(_text_of(known_failures) if known_failures else "")
    with running(lang=lang) as run, _exiting_on_signals():
        # The JUnit file is opened first, so that a wrong path is found before the long run.
        junit_output = open_output(junit, has_failed=lambda: True) if junit else nullcontext()
        with junit_output as junit_file:
            cases = harness.kit(seed, count, kinds)
            try:
                for case in cases:
                    wire.frame(case.text)  # Raises ValueError if the encoding lacks a character.
                with harness.Receiver(command, timeout) as receiver:
                    trial = harness.Trial(receiver, wire.frame, compare, jobs or _cores())
                    verdicts = _collect_with_bar(trial.verdicts(cases), len(cases), "cases")
                    bugs = trial.bugs(verdict for verdict in verdicts if verdict.case not in known)
                    bugs = _collect_with_bar(
                        trial.shrunk(bugs, shrink_time), len(bugs), "shrinking"
                    )
            except (ValueError, harness.CannotRun) as error:
                raise click.UsageError(harmless(translate(reason(error), run.lang))) from None
            report = harness.TrialReport(
                trial=trial,
                verdicts=verdicts,
                bugs=bugs,
                known=known,
                strays=known.strays(cases, kinds),
                folder=save,
                language=run.lang,
                harmless=harmless,
                known_path=known_failures,
            )
            if junit_file:
                junit_file.write(harness.junit_xml(report))
        if bugs:
            run.fail(EXIT_ERRORS)
        _save(run, report.files(), never_overwrite=known_failures)
        if junit != "-":  # Otherwise the XML has standard output to itself.
            run.write(report.text().encode(errors="backslashreplace"))


def _refuse_missing_program(program: str) -> None:
    if not os.path.exists(program) and not shutil.which(program):
        why = os.strerror(errno.ENOENT)
        raise click.UsageError(USAGE("cannot-run", program=harmless(program), why=why))


def _text_of(path: str) -> str:
    """The text of a file in any common encoding, without a byte order mark."""
    try:
        with open(path, "rb") as file:
            return whole_text(file).removeprefix("\ufeff")
    except (OSError, ValueError) as error:
        why = getattr(error, "strerror", None) or reason(error)
        raise OSError(USAGE("cannot-read", path=path, why=why)) from None


def _cores() -> int:
    """How many cores this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def _exiting_on_signals() -> Iterator[None]:
    """Turns the signals that stop a program into SystemExit while the block runs.

    The receivers are in sessions of their own, so no signal from the terminal reaches them. The
    exception lets `Receiver` end them. Later signals are ignored, so as not to cut that short.
    """
    earlier_handlers = {}
    for name in _STOP_SIGNALS:
        number = getattr(signal, name, None)
        # A signal that is ignored, as SIGHUP is under nohup, stays ignored.
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:
            earlier_handlers[number] = signal.getsignal(number)

    def stop(received: int, _frame: object) -> None:
        for number in earlier_handlers:
            signal.signal(number, signal.SIG_IGN)
        sys.exit(exit_status_for(received))

    for number in earlier_handlers:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number, handler in earlier_handlers.items():
            signal.signal(number, handler)


def _collect_with_bar(items: Iterable[T], length: int, label: str) -> list[T]:
    """Takes all the items, and meanwhile shows a progress bar if there is a terminal."""
    is_hidden = not (length and sys.stderr.isatty())
    with (
        progress.hidden(),
        click.progressbar(
            items, length, f"{label:9}", hidden=is_hidden, show_pos=True, file=sys.stderr
        ) as bar,
    ):
        return list(bar)


def _save(run: Run, files: Iterable[tuple[str, bytes]], never_overwrite: str | None) -> None:
    """Writes the files. A failure is said and not raised, so that the report is still shown.

    The user's file of known failures may lie in the same folder, which is why one path is spared.
    """
    for path, data in files:
        if never_overwrite and os.path.realpath(path) == os.path.realpath(never_overwrite):
            continue
        try:
            os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
            with open(path, "wb") as file:
                file.write(data)
        except OSError as error:
            run.say(SAY("unwritable", path=path, why=error.strerror or str(error)))
            run.fail(EXIT_WRONG_USE)
            return
