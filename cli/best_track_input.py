"""Reads the file of `denbun generate --best-track`, and keeps its many findings short.

generate/best_track.py makes the telegrams. This module opens the file, within limits, and reports.
"""

import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from denbun.codec import Finding, encode
from denbun.codec.core import Message, Wording, rules
from denbun.codec.wire import readable_text

from .run import Run
from .terminal import progress

_SAY = Wording("best-track/findings")
# The whole best track gives some 18,000 warnings. This many of each cause are shown in full. The
# rest are counted, with the numbers of their first few lines.
_SHOWN_IN_FULL = 3
_LINES_LISTED = 10
# The track of 1951 to 2019 has about 5 MB in 67,059 lines. A fix takes some 3 kB of memory however
# short its line is, so both are limited, to what fits in 500 MB.
_MOST_BYTES = 8 * 1024 * 1024
_MOST_LINES = 100_000
_FILLED_LINE = re.compile(r"[^\r\n]+")


class _TrackFile(NamedTuple):
    """What could be read of a file, and the finding if its packing is damaged."""

    text: str = ""
    damage: Finding | None = None


def best_track_telegrams(run: Run, storm: str | None, count: int | None) -> Iterator[str]:
    """The texts of at most `count` telegrams made of the run's input. This reports the findings."""
    from denbun.generate import read_best_track  # Other commands need not load the generators.

    written = 0
    for name, track in run.read_inputs(_read_track, if_empty=_TrackFile):
        progress.restart_count()  # The file was counted, and is no telegram.
        if track.damage:
            run.report(name, [track.damage])
            if not track.text:
                continue
        findings = _FirstFindings(run, name)
        for record in read_best_track(track.text, storm):
            if written == count:
                break
            findings.report(record.findings)
            if record.telegram:
                written += 1
                yield encode(record.telegram)
        findings.count_the_rest()


def _read_track(stream: BinaryIO) -> list[_TrackFile]:
    """The whole file as one item. Raises ValueError beyond the limits."""
    text, damage = readable_text(stream, _MOST_BYTES)
    if sum(1 for _ in _FILLED_LINE.finditer(text)) > _MOST_LINES:
        raise ValueError(rules.LONG_TELEGRAM("lines", most=_MOST_LINES).message)
    return [_TrackFile(text, damage)]


class _FirstFindings:
    """Shows the first findings of each rule and cause, so that a flood cannot hide a rare one."""

    def __init__(self, run: Run, file_name: str) -> None:
        self._run = run
        self._file_name = file_name
        self._by_rule_and_cause: dict[tuple[str, str], list[Finding]] = {}

    def report(self, findings: list[Finding]) -> None:
        for finding in findings:
            # A rule has one message in the catalogue for each of its causes.
            cause = finding.message.key if isinstance(finding.message, Message) else ""
            alike = self._by_rule_and_cause.setdefault((finding.rule, cause), [])
            alike.append(finding)
            if len(alike) <= _SHOWN_IN_FULL:
                self._run.report(self._file_name, [finding])

    def count_the_rest(self) -> None:
        """Says in one line for each cause how many findings were not shown, and where they are."""
        for alike in self._by_rule_and_cause.values():
            first = alike[0]
            rest = alike[_SHOWN_IN_FULL:]
            if not rest:
                continue
            lines = [str(line) for line in sorted({finding.line for finding in rest})]
            if len(lines) > _LINES_LISTED:
                lines[_LINES_LISTED:] = ["…"]
            summary = _SAY(
                "more",
                name=self._file_name,
                count=len(rest),
                lines=lines,
                severity=first.severity,
                rule=first.rule,
                like=first.line,
            )
            self._run.say(summary)
