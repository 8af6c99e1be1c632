"""Judges one run of the receiver: whether it passed, and if not, how it failed.

A receiver accepts a telegram by exiting with 0, and refuses it with another status. A crash or a
hang is a failure whatever the telegram. docs/receiver.md has the same rules for users.
"""

import json
import re
import signal
from typing import Literal, NamedTuple

from pydantic import JsonValue

from .cases import Case
from .compare import Comparison, Mismatch, field_name
from .receiver import Outcome

# A symptom is what exactly went wrong. A cause is the heading under which the report lists it.
Cause = Literal["refused", "accepted", "wrong", "crash", "hang"]
Symptom = Literal[
    "refused",
    "accepted",
    "not-json",
    "no-fields",
    "differs",
    "signal",
    "exception",
    "not-started",
    "timeout",
    "flood",
]

# The report follows this order.
CAUSES: dict[Symptom, Cause] = {
    "refused": "refused",
    "accepted": "accepted",
    "not-json": "wrong",
    "no-fields": "wrong",
    "differs": "wrong",
    "signal": "crash",
    "exception": "crash",
    "not-started": "crash",
    "timeout": "hang",
    "flood": "hang",
}

# How Python, Java, Go, Rust, .NET and Node.js die of an error. Their exit codes look like refusals.
_UNCAUGHT = re.compile(
    r"^(?:Traceback \(most recent call last\):|Exception in thread \"|panic: "
    r"|thread '.*panicked at|Unhandled [Ee]xception[.:]|Node\.js v\d)",
    re.MULTILINE,
)
# Python and Node.js end their output with their mark or the error. The others start with both.
_ERROR_COMES_LAST = ("Traceback", "Node")
# What differs between two complaints about the same thing: quotations, addresses, figures, and
# names in half-width kana.
_PARTICULARS = re.compile(r"""'[^']*'|"[^"]*"|「[^」]*」|0x[0-9a-f]+|[\d\sｦ-ﾟ-]+""")
_SIGNAL_NAMES = {int(number): number.name for number in signal.Signals}
# A shell exits with this plus the signal's number if a signal ended its command.
_SHELL_SIGNAL_BASE = 128
# A shell exits with these if its command is not executable, or is not found.
_SHELL_CANNOT_RUN = (126, 127)
# Our own limits on how much of the receiver's output is looked at, and how much is quoted.
_EXAMINED_BYTES = 64 * 1024
_QUOTED_LINES = 3
_QUOTED_CHARACTERS = 200
_QUOTED_MISMATCHES = 3


class Failure(NamedTuple):
    """How a case failed. Those of one kind with the same `symptom` and `trait` count as one bug."""

    symptom: Symptom
    # What tells this bug from others with the same symptom: the name of the signal, the rule that
    # went unnoticed, the field that is wrong, or the gist of the receiver's complaint.
    trait: str = ""
    # The receiver's exit status.
    status: int = 0
    # A few lines of the receiver's output. They may hold any character.
    said: tuple[str, ...] = ()
    mismatches: tuple[Mismatch, ...] = ()

    @property
    def cause(self) -> Cause:
        return CAUSES[self.symptom]

    def is_like(self, other: "Failure") -> bool:
        return (self.symptom, self.trait) == (other.symptom, other.trait)


class Verdict(NamedTuple):
    """The result of one case. It passed if there is no `failure`."""

    case: Case
    failure: Failure | None
    seconds: float
    # The names of the printed fields that denbun's JSON does not have.
    unknown_fields: frozenset[str] = frozenset()


def judge(case: Case, outcome: Outcome, *, compare: bool) -> Verdict:
    """Judges how the run ended and, with `compare`, the values printed for a valid telegram."""
    failure = _wrong_ending(case, outcome)
    if failure or not compare or case.expected is None:
        return Verdict(case, failure, outcome.seconds)

    printed = _json_object(outcome.stdout)
    if printed is None:
        said = _lines(outcome.stdout[:_EXAMINED_BYTES])[:_QUOTED_LINES]
        return Verdict(case, Failure("not-json", said=said), outcome.seconds)

    comparison = Comparison(printed, case.expected)
    if comparison.mismatches:
        mismatches = tuple(comparison.mismatches[:_QUOTED_MISMATCHES])
        failure = Failure("differs", trait=field_name(mismatches[0].path), mismatches=mismatches)
    elif not comparison.compared_count:
        failure = Failure("no-fields")
    return Verdict(case, failure, outcome.seconds, frozenset(comparison.unknown_fields))


def _json_object(output: bytes) -> dict[str, JsonValue] | None:
    """The one JSON object that was printed, or None. No output at all counts as an empty one."""
    try:
        printed = json.loads(output.decode("utf-8-sig").strip() or "{}")
    except (ValueError, RecursionError):
        return None
    return printed if isinstance(printed, dict) else None


def _wrong_ending(case: Case, outcome: Outcome) -> Failure | None:
    """The failure that shows in how the program ended, without a look at the values."""
    if outcome.overrun:
        return Failure(outcome.overrun)
    if outcome.status == 0:
        return Failure("accepted", trait=case.rule or "") if case.must_refuse else None

    lines = _lines(outcome.stderr[-_EXAMINED_BYTES:])
    crash = _crash(outcome.status, lines)
    if crash:
        return crash
    if case.expected is None:
        return None  # It is right to refuse a faulty telegram.
    return Failure("refused", _gist(lines[-1:]), outcome.status, said=lines[-_QUOTED_LINES:])


def _crash(status: int, error_lines: tuple[str, ...]) -> Failure | None:
    """The failure if a status other than 0 comes from a crash, and None if it is a refusal."""
    said = error_lines[-_QUOTED_LINES:]
    signal_name = _signal_name(status)
    if signal_name:
        return Failure("signal", signal_name, status, said)
    if status in _SHELL_CANNOT_RUN:
        return Failure("not-started", status=status, said=said)

    error_text = "\n".join(error_lines)
    mark = _UNCAUGHT.search(error_text)
    if not mark:
        return None
    if not mark[0].startswith(_ERROR_COMES_LAST):
        lines_from_mark = error_text[mark.start() :].split("\n")
        said = tuple(lines_from_mark[:_QUOTED_LINES])
    return Failure("exception", _gist(said), status, said)


def _signal_name(status: int) -> str | None:
    """The signal that ended the program, or the command of its shell script, if one did."""
    if status < 0:
        return _SIGNAL_NAMES.get(-status, str(-status))
    return _SIGNAL_NAMES.get(status - _SHELL_SIGNAL_BASE)


def _lines(output: bytes) -> tuple[str, ...]:
    """The lines that are not blank, each cut to a length that can be quoted."""
    lines = output.decode(errors="backslashreplace").split("\n")
    return tuple(line.rstrip()[:_QUOTED_CHARACTERS] for line in lines if line.strip())


def _gist(lines: tuple[str, ...]) -> str:
    """A complaint without its particulars, so that it reads the same for each telegram."""
    return _PARTICULARS.sub("", "".join(lines))
