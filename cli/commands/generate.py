"""denbun generate: checks that its options go together, and writes what they ask for.

The telegrams come from the package `denbun.generate`, which is loaded only when this command runs.
They have five sources, of which the options choose one: a story (the default), a scenario, the
corner cases, a planted fault, or the best track. `suite` writes a folder instead.
"""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import NamedTuple

import click

from denbun.codec import encode
from denbun.codec.core import Language, Wording, reason, translate
from denbun.codec.reading import KINDS
from denbun.codec.wire import Framing, SequenceDigits

from .. import options
from ..best_track_input import best_track_telegrams
from ..group import language_of
from ..kit_folder import earlier_kit, write_kit
from ..option_types import iso_time
from ..run import USAGE, Run, running
from ..terminal import progress, say

_SAY = Wording("generate/kit")
# How many telegrams each kind's story has in the kit, unless --count says otherwise.
_KIT_STORY_LENGTH = 10


class _Wanted(NamedTuple):
    """The options that say which telegrams to make. `kind` may also be "feed" or "suite"."""

    kind: str
    seed: int
    how_many: int | None
    start: datetime | None
    corners: bool
    fault: str | None
    best_track: str | None
    storm: str | None
    scenario: str | None
    offices: tuple[str, ...]
    stations: tuple[str, ...]


@click.command()
@click.argument("kind", type=click.Choice([*KINDS, "feed", "suite"]))
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("--count", type=click.IntRange(0, 10**9), metavar="N")
@click.option("--start", metavar="TIME", type=iso_time)
@click.option("--corners", is_flag=True)
@click.option("--fault", metavar="RULE")
@click.option("--best-track", metavar="FILE")
@click.option("--storm", metavar="YYNN")
@click.option("--scenario", type=click.Choice(["typhoon", "winter-storm", "rainy-season"]))
@click.option("--office", metavar="NAME", multiple=True)
@click.option("--station", metavar="NAME", multiple=True)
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
    wire = options.wire_form(encoding, framing, sequence_digits)
    if kind == "feed" and not scenario:
        scenario = "typhoon"
    wanted = _Wanted(
        kind, seed, count, start, corners, fault, best_track, storm, scenario, office, station
    )
    _refuse_conflicts(wanted)
    language = language_of(click.get_current_context())
    try:
        if kind == "suite":
            _write_suite(wanted, wire, output, language)
            return
        inputs = [best_track] if best_track else []
        with running(inputs, output, lang=language) as run:
            for text in _texts(run, wanted):
                progress.tick()
                run.write_telegram(text, wire, name="<generated>", line=1)
    except ValueError as error:
        raise click.UsageError(reason(error)) from None


def _refuse_conflicts(wanted: _Wanted) -> None:
    """Raises UsageError for options that do not go together."""
    # The sources other than a story or a scenario.
    other_sources = [
        wanted.kind == "suite",
        wanted.corners,
        wanted.fault is not None,
        wanted.best_track is not None,
    ]
    if other_sources.count(True) > 1 or (any(other_sources) and wanted.scenario):
        raise click.UsageError(USAGE("one-source"))
    if any(other_sources) and (wanted.offices or wanted.stations):
        raise click.UsageError(USAGE("office-misplaced"))
    if (wanted.best_track and wanted.kind != "wwjp60") or (wanted.storm and not wanted.best_track):
        raise click.UsageError(USAGE("best-track-misplaced"))
    if wanted.start and (wanted.corners or wanted.best_track):
        raise click.UsageError(USAGE("start-misplaced"))


def _texts(run: Run, wanted: _Wanted) -> Iterator[str]:
    """The text of each telegram, from the source that the options choose."""
    from denbun import generate as make

    if wanted.best_track:
        return best_track_telegrams(run, wanted.storm, wanted.how_many)

    # A scenario and the corners have an end, so without --count they are written whole.
    if wanted.scenario:
        only_kind = None if wanted.kind == "feed" else wanted.kind
        feed = make.feed(
            wanted.scenario,
            seed=wanted.seed,
            start=wanted.start,
            office=wanted.offices,
            station=wanted.stations,
            kind=only_kind,
        )
        return map(encode, islice(feed, wanted.how_many))
    if wanted.corners:
        return map(encode, islice(make.corners(wanted.kind), wanted.how_many))

    # Faults and stories are endless, so without --count there is one telegram.
    count = 1 if wanted.how_many is None else wanted.how_many
    if wanted.fault is not None:
        faults = make.faults(
            wanted.kind, wanted.fault, seed=wanted.seed, count=count, start=wanted.start
        )
        return (fault.text for fault in faults)
    story = make.generate(
        wanted.kind,
        seed=wanted.seed,
        count=count,
        start=wanted.start,
        office=wanted.offices,
        station=wanted.stations,
    )
    return map(encode, story)


def _write_suite(
    wanted: _Wanted, wire: options.WireForm, folder: str | None, language: Language
) -> None:
    """Makes the conformance kit, and writes it into the folder."""
    from denbun.generate import suite

    if not folder:
        raise click.UsageError(USAGE("suite-folder"))
    earlier_kit(folder)  # This refuses a folder that has another use, before the work is done.
    with progress.shown(language):
        files = suite(
            seed=wanted.seed,
            count=_KIT_STORY_LENGTH if wanted.how_many is None else wanted.how_many,
            start=wanted.start,
            encoding=wire.encoding,
            framing=wire.framing,
            sequence_digits=wire.sequence_digits,
        )
        write_kit(folder, files)
    case_count = len(files) - 1  # One file is the manifest.
    say(translate(_SAY("written", count=case_count, folder=folder), language))
