"""denbun conform."""

import errno
import os
import shutil
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TypeVar

import click

from denbun.codec.core import Language
from denbun.codec.wire import Framing, SequenceDigits, whole_text

from . import options
from .files import open_output
from .parameters import positive, positive_or_zero
from .run import Run, running
from .terminal import harmless, progress, say

T = TypeVar("T")


@click.command(context_settings={"allow_interspersed_args": False, "show_default": True})
@click.argument("command", nargs=-1, required=True, metavar="-- COMMAND...")
@click.option("--compare", is_flag=True, help="Check the fields of the JSON that it prints.")
@click.option("--kind", "kinds", type=options.KIND, multiple=True, help="Only this. Repeatable.")
@click.option("--seed", type=int, default=0, help="The same seed gives the same cases.")
@click.option(
    "--count",
    type=click.IntRange(0, 10_000),
    default=10,
    metavar="N",
    help="Telegrams in each kind's story, beside the corners and faults.",
)
@options.writing
@click.option("--timeout", type=positive, default=10, metavar="SECONDS", help="For each case.")
@click.option(
    "--jobs", type=click.IntRange(1, 256), metavar="N", help="Cases at once. Default: one a core."
)
@click.option(
    "--shrink-time",
    type=positive_or_zero,
    default=60,
    metavar="SECONDS",
    help="For shrinking all failures.",
)
@click.option("--save", metavar="DIR", default="denbun-failures", help="For the shrunk telegrams.")
@click.option("--junit", metavar="FILE", help="Also write JUnit XML.")
@click.option("--known-failures", metavar="FILE", help="Cases that may fail, one a line.")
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
    """Run your receiver on valid and faulty telegrams, and say where it is wrong.

    COMMAND is run once for each case, with no shell. It gets the telegram on standard input, or
    its path in place of an argument {}. It accepts by exiting with 0, and refuses with another
    status. denbun exits with 1 if any case fails.
    """
    from denbun.harness import conform as harness

    wire = options.wire_form(encoding, framing, sequence_digits)
    if not os.path.exists(command[0]) and not shutil.which(command[0]):
        why = os.strerror(errno.ENOENT)
        raise click.UsageError(harmless(f"cannot run {command[0]}: {why}"))
    known = harness.KnownFailures(_text_of(known_failures) if known_failures else "")
    with running(lang=lang) as run, _interruptible():
        with open_output(junit, lambda: True) if junit else nullcontext() as junit_file:
            cases = harness.kit(seed, count, kinds)
            try:
                for case in cases:
                    wire.frame(case.text)
                with harness.Receiver(command, timeout) as receiver:
                    trial = harness.Trial(receiver, wire.frame, compare, jobs or _cores())
                    verdicts = _with_bar(trial.verdicts(cases), len(cases), "cases")
                    bugs = trial.bugs(v for v in verdicts if v.case not in known)
                    bugs = _with_bar(trial.shrunk(bugs, shrink_time), len(bugs), "shrinking")
            except (ValueError, harness.CannotRun) as error:
                raise click.UsageError(harmless(str(error))) from None
            strays = known.strays(cases, kinds)
            report = harness.Report(trial, verdicts, bugs, known, strays, save, run.lang, harmless)
            if junit_file:
                junit_file.write(harness.junit(report))
        run.fail(bool(bugs))
        _save(run, report.files(), spare=known_failures)
        if junit != "-":
            run.write(report.text().encode(errors="backslashreplace"))


def _text_of(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return whole_text(file).removeprefix("\ufeff")
    except (OSError, ValueError) as error:
        raise OSError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def _interruptible() -> Iterator[None]:
    """The receivers are in sessions of their own, so no signal from the terminal reaches them.

    Each must therefore come here as an exception, and a second one must not cut the clearing short.
    """
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {n: signal.getsignal(n) for n in numbers if signal.getsignal(n) != signal.SIG_IGN}

    def stop(number: int, _: object) -> None:
        for each in before:
            signal.signal(each, signal.SIG_IGN)
        sys.exit(128 + number)

    for number in before:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _with_bar(items: Iterable[T], length: int, label: str) -> list[T]:
    is_hidden = not (length and sys.stderr.isatty())
    with (
        progress.hidden(),
        click.progressbar(
            items, length, f"{label:9}", hidden=is_hidden, show_pos=True, file=sys.stderr
        ) as bar,
    ):
        return list(bar)


def _save(run: Run, files: Iterable[tuple[str, bytes]], spare: str | None) -> None:
    """A folder that cannot be written does not cost the report."""
    for path, data in files:
        if spare and os.path.realpath(path) == os.path.realpath(spare):
            continue
        try:
            os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
            with open(path, "wb") as file:
                file.write(data)
        except OSError as error:
            say(f"denbun: cannot write {path}: {error.strerror or error}")
            return run.fail(2)
    return None
