"""denbun generate."""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import BinaryIO

import click

from denbun.codec import Finding, encode
from denbun.codec.core import Message, Wording, rules
from denbun.codec.reading import KINDS
from denbun.codec.wire import Framing, SequenceDigits, readable_text

from . import options
from .kit_folder import earlier_kit, write_kit
from .run import Run, running
from .terminal import progress, say

_KIT = Wording("generate/kit")
_BEST_TRACK = Wording("best-track/findings")
# The whole best track gives some 18,000 warnings. This many of each cause are shown in full.
_SHOWN_IN_FULL = 3
_LINES_LISTED = 10
# The track of 1951 to 2019 has about 5 MB in 67,059 lines. A fix takes some 3 kB of memory however
# short its line is, so both are limited, to what fits in 500 MB.
_BEST_TRACK_BYTES = 8 * 1024 * 1024
_BEST_TRACK_LINES = 100_000
_FILLED_LINE = re.compile(r"[^\r\n]+")


def _time(context: click.Context, parameter: click.Parameter, text: str | None) -> datetime | None:
    try:
        return None if text is None else datetime.fromisoformat(text)
    except ValueError:
        raise click.BadParameter(
            f"found {text!r}; expected a time such as 1997-08-18T06:00"
        ) from None


@click.command()
@click.argument("kind", type=click.Choice([*KINDS, "feed", "suite"]))
@click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed gives the same bytes."
)
@click.option(
    "--count",
    type=click.IntRange(0, 10**9),
    metavar="N",
    help="How many. Default: 1, or a whole set.",
)
@click.option(
    "--start", metavar="TIME", callback=_time, help="ISO 8601; without a zone, in the kind's own."
)
@click.option("--corners", is_flag=True, help="Every code and every boundary.")
@click.option("--fault", metavar="RULE", help="Break this rule.")
@click.option("--best-track", metavar="FILE", help="Real storms, from the RSMC Tokyo best track.")
@click.option("--storm", metavar="YYNN", help="Only this storm of the best track.")
@click.option(
    "--scenario",
    type=click.Choice(["typhoon", "winter-storm", "rainy-season"]),
    help="One spell of bad weather, from start to end. Default for feed: typhoon.",
)
@click.option(
    "--office", metavar="NAME", multiple=True, help="Only this office or prefecture. Repeatable."
)
@click.option(
    "--station", metavar="NAME", multiple=True, help="Only this tide station. Repeatable."
)
@options.writing
@options.output
def generate(
    kind: str,
    seed: int,
    count: int | None,
    start: datetime | None,
    corners: bool,
    fault: str | None,
    best_track: str | None,
    storm: str | None,
    scenario: str | None,
    office: tuple[str, ...],
    station: tuple[str, ...],
    encoding: str,
    framing: Framing,
    sequence_digits: SequenceDigits,
    output: str | None,
) -> None:
    """Write test telegrams of one kind, a `feed` of all five, or a kit with `suite -o DIR`."""
    from denbun import generate as make

    wire = options.wire_form(encoding, framing, sequence_digits)
    scenario = scenario or ("typhoon" if kind == "feed" else None)
    others = sum([corners, fault is not None, best_track is not None, kind == "suite"])
    if others + bool(scenario) > 1:
        raise click.UsageError(
            "give only one of suite, --corners, --fault, --best-track, and feed or --scenario"
        )
    if others and (office or station):
        raise click.UsageError("--office and --station are for stories and scenarios")
    if (best_track and kind != "wwjp60") or (storm and not best_track):
        raise click.UsageError("--best-track is for wwjp60, and --storm is for --best-track")
    if start and (corners or best_track):
        raise click.UsageError("--corners and --best-track have times of their own, so no --start")
    try:
        if kind == "suite":
            if not output:
                raise click.UsageError("the suite needs a folder: -o DIR")
            earlier_kit(output)  # A folder that will be refused is refused before the work.
            how_many = 10 if count is None else count
            with progress.shown():
                kit = make.suite(
                    seed=seed,
                    count=how_many,
                    start=start,
                    encoding=encoding,
                    framing=framing,
                    sequence_digits=sequence_digits,
                )
                write_kit(output, kit)
            return say(_KIT("written", count=len(kit) - 1, folder=output))
        with running([best_track] if best_track else [], output) as run:
            if best_track:
                texts = _from_best_track(run, storm, count)
            elif scenario:
                only = None if kind == "feed" else kind
                story = make.feed(
                    scenario, seed=seed, start=start, office=office, station=station, kind=only
                )
                texts = map(encode, story)
            elif corners:
                texts = map(encode, make.corners(kind))
            elif fault is not None:
                texts = (
                    f.text for f in make.faults(kind, fault, seed=seed, count=None, start=start)
                )
            else:
                story = make.generate(
                    kind, seed=seed, count=None, start=start, office=office, station=station
                )
                texts = map(encode, story)
            is_endless = not (corners or best_track or scenario)
            if not best_track:
                texts = islice(texts, 1 if count is None and is_endless else count)
            for text in texts:
                progress.tick()
                run.send(text, wire, "<generated>", 1)
    except ValueError as error:
        raise click.UsageError(str(error)) from None


def _from_best_track(run: Run, storm: str | None, count: int | None) -> Iterator[str]:
    from denbun.generate import read_best_track

    written = 0
    for name, (text, damage) in run.each(_read_track, lambda: ("", None)):
        progress.restart_count()  # The file was counted, and is no telegram.
        if damage:
            run.report(name, [damage])
            if not text:
                continue
        records = read_best_track(text, storm)
        findings = _FirstFindings(run, name)
        for record in records:
            if written == count:
                break
            findings.report(record.findings)
            if record.telegram:
                written += 1
                yield encode(record.telegram)
        findings.count_the_rest()


def _read_track(stream: BinaryIO) -> list[tuple[str, Finding | None]]:
    """The file's text and any damage to its packing. Raises ValueError beyond the limits."""
    text, damage = readable_text(stream, _BEST_TRACK_BYTES)
    if sum(1 for _ in _FILLED_LINE.finditer(text)) > _BEST_TRACK_LINES:
        raise ValueError(rules.LONG_TELEGRAM("lines", most=_BEST_TRACK_LINES).message)
    return [(text, damage)]


class _FirstFindings:
    """Shows the first findings of each rule and cause, so that a flood cannot hide a rare one."""

    def __init__(self, run: Run, name: str) -> None:
        self.run, self.name = run, name
        self.by_cause: dict[tuple[str, str], list[Finding]] = {}

    def report(self, findings: list[Finding]) -> None:
        for finding in findings:
            cause = finding.message.key if isinstance(finding.message, Message) else ""
            alike = self.by_cause.setdefault((finding.rule, cause), [])
            alike.append(finding)
            if len(alike) <= _SHOWN_IN_FULL:
                self.run.report(self.name, [finding])

    def count_the_rest(self) -> None:
        for alike in self.by_cause.values():
            first, rest = alike[0], alike[_SHOWN_IN_FULL:]
            if not rest:
                continue
            lines = [str(line) for line in sorted({finding.line for finding in rest})]
            if len(lines) > _LINES_LISTED:
                lines[_LINES_LISTED:] = ["…"]
            what = {"severity": first.severity, "rule": first.rule, "like": first.line}
            self.run.say(_BEST_TRACK("more", name=self.name, count=len(rest), lines=lines, **what))
