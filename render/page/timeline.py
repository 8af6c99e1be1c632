"""Time lines: what each office had in force and what it expects, as bars in an SVG strip."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from denbun.codec.warning.state import AreaFilter, DistrictChange, KindReport, WarningReport

from ..status import NOTHING, RANKS, TONES, Words, names_of_kind
from .words import grouped, word

# The strip, in the units of its viewBox in templates/page/parts.html.j2.
_WIDTH = 1000
_HEIGHT = 24
# A bar of no duration must still be seen.
_SHORTEST_BAR = 6
# A label that is nearer to an end of the strip would be cut.
_LABEL_MARGIN = 40
# A graver bar is also thicker, for those who cannot tell the colours apart.
_THICKNESS = {"emergency": 20, "urgent": 17, "warning": 14, "unknown": 14, "advisory": 8}

_MOST_TICKS = 6
_MONTH_HOURS = 720
_TICK_HOURS = (1, 3, 6, 12, 24, 48, 120, 240, _MONTH_HOURS)
_LOOK_BACK = timedelta(hours=72)


class Levels(NamedTuple):
    """The gravest level of each hazard in any area of an office, from a time on."""

    time: datetime
    by_hazard: dict[Words, str]


class Bar(NamedTuple):
    start: datetime
    end: datetime
    level: str


class ExpectedPeriod(NamedTuple):
    """When a report expects a hazard to be at the level of its warning."""

    bar: Bar
    has_begun: bool
    continues: bool


class Scale(NamedTuple):
    """The times at the two ends of a strip."""

    start: datetime
    end: datetime

    def x(self, time: datetime) -> float:
        fraction = (time - self.start) / (self.end - self.start)
        return round(_WIDTH * min(max(fraction, 0), 1), 1)

    def ticks(self) -> Iterator[tuple[float, Words]]:
        """The positions and labels of a few round times."""
        least_hours = (self.end - self.start) / timedelta(hours=_MOST_TICKS)
        whole_days = 24 * round(least_hours / 24)
        step = next((hours for hours in _TICK_HOURS if hours >= least_hours), whole_days)
        midnight_key = "tick-day" if step <= _MONTH_HOURS else "tick-month"
        time = self.start.replace(hour=0, minute=0)
        while time < self.end:
            if _LABEL_MARGIN < self.x(time) < _WIDTH - _LABEL_MARGIN:
                yield self.x(time), word("tick-hour" if time.hour else midnight_key, t=time)
            time += timedelta(hours=step)

    def paths(self, bars: Iterable[Bar]) -> dict[str, str]:
        """One SVG path for each tone, the mildest first so that the gravest is drawn on top."""
        paths: dict[str, str] = defaultdict(str)
        for bar in bars:
            if bar.end < self.start:
                continue
            tone = TONES[bar.level]
            left = min(self.x(bar.start), _WIDTH - _SHORTEST_BAR)
            width = max(self.x(bar.end) - left, _SHORTEST_BAR)
            height = _THICKNESS[tone]
            top = (_HEIGHT - height) / 2
            paths[tone] += f"M{left:g} {top:g}h{width:.1f}v{height}h-{width:.1f}z"
        return {tone: paths[tone] for tone in reversed(_THICKNESS) if tone in paths}


class Track(NamedTuple):
    """One strip. `held` is what was in force and `expected` what is forecast, as paths by tone."""

    label: Words
    held: dict[str, str]
    expected: dict[str, str]
    note: Words = NOTHING
    # The office to which the label links.
    office: str | None = None


class Timeline(NamedTuple):
    scale: Scale
    tracks: list[Track]


def histories(steps: Iterable[DistrictChange]) -> dict[str, list[Levels]]:
    """By office. A district that another office takes over leaves the history of the first."""
    found: dict[str, list[Levels]] = defaultdict(list)
    # By office and then by district, the kinds in force.
    in_force: dict[str, dict[str, set[KindReport]]] = defaultdict(dict)
    office_by_district: dict[str, str] = {}
    for time, together in groupby(steps, lambda step: step.source.time):
        changed_offices = []
        for step in together:
            former_office = office_by_district.get(step.district, step.office)
            office_by_district[step.district] = step.office
            in_force[former_office].pop(step.district, None)
            in_force[step.office][step.district] = {held.kind for held in step.held}
            changed_offices += [former_office, step.office]
        for office in dict.fromkeys(changed_offices):
            kinds = set().union(*in_force[office].values())
            found[office].append(Levels(time, _gravest_levels(kinds)))
    return found


def _gravest_levels(kinds: set[KindReport]) -> dict[Words, str]:
    by_name = sorted(map(names_of_kind, kinds))
    # A hazard's graver level comes later, and so replaces its milder one.
    mildest_first = sorted(by_name, key=lambda kind: -RANKS[kind.level])
    return {kind.hazard: kind.level for kind in mildest_first}


def bars(history: list[Levels], at: datetime, hazard: Words | None = None) -> list[Bar]:
    """The runs of one hazard's level until `at`, or else those of the gravest level of all."""

    def level_of(levels: Levels) -> str | None:
        if hazard:
            return levels.by_hazard.get(hazard)
        return min(levels.by_hazard.values(), key=RANKS.__getitem__, default=None)

    changes = [next(run) for _, run in groupby(history, level_of)]
    ends = [change.time for change in changes[1:]] + [at]
    found = []
    for change, end in zip(changes, ends, strict=False):
        level = level_of(change)
        if level:
            found.append(Bar(change.time, end, level))
    return found


def expected_periods(
    reports: list[WarningReport], only: AreaFilter | None
) -> dict[Words, set[ExpectedPeriod]]:
    """By hazard, for all places or for those of `only`."""
    periods: dict[Words, set[ExpectedPeriod]] = defaultdict(set)
    for report in reports:
        items = [*report.areas, *report.municipalities]
        if only:
            # An area's periods span all its towns, so the towns' own are used where they exist.
            items = [item for item in report.finest() if only.touches(item.place)]
        for item in items:
            for kind in item.kinds:
                periods[names_of_kind(kind).hazard].update(_periods_of(kind, report.issued))
    return periods


def _periods_of(kind: KindReport, issued: datetime) -> Iterator[ExpectedPeriod]:
    # A VPWW53 or VPWW54 gives periods for the level that it lists, not for that in its <Notice>.
    level = (kind.listed or kind.hazard).level
    for expected in kind.details.expected:
        period = expected.forecast.period
        if not period or not expected.at_level:
            continue
        span = period.span(issued)
        if span:
            start, end = span
            continues = period.continues or not period.end
            yield ExpectedPeriod(Bar(start, end, level), not period.start, continues)


def office_timeline(
    history: list[Levels],
    hazards: list[Words],
    periods: dict[Words, set[ExpectedPeriod]],
    at: datetime,
) -> Timeline | None:
    """A track for each of the `hazards` in force, and then for each that has been lifted."""
    if not history:
        return None
    # With nothing in force, the time line ends at the office's last bulletin.
    now = at if hazards else history[-1].time
    start = max(history[0].time, now - _LOOK_BACK)
    expected = {hazard: sorted(periods.get(hazard, ())) for hazard in hazards}
    end = now
    for own in expected.values():
        end = max([end, *(period.bar.end for period in own)])
    if start == end:
        return None

    scale = Scale(start, end)
    all_hazards = list(hazards)
    for levels in reversed(history):
        all_hazards += levels.by_hazard
    tracks = []
    for hazard in dict.fromkeys(all_hazards):
        held = scale.paths(bars(history, now, hazard))
        if held:
            own = expected.get(hazard, [])
            expected_bars = dict.fromkeys(period.bar for period in own)
            tracks.append(Track(hazard, held, scale.paths(expected_bars), _in_words(own)))
    return Timeline(scale, tracks) if tracks else None


def _in_words(periods: list[ExpectedPeriod]) -> Words:
    """For each level, from the earliest start to the latest end in any area."""
    by_level = grouped(periods, lambda period: period.bar.level)
    said: Words = NOTHING
    for level in sorted(by_level, key=RANKS.__getitem__):
        own = by_level[level]
        start = word("hour", t=min(period.bar.start for period in own))
        end = word("hour", t=max(period.bar.end for period in own))
        key = "expected-until" if any(period.has_begun for period in own) else "expected"
        span = word(key, level=word(level), start=start, end=end)
        if any(period.continues for period in own):
            span = word("and-after", period=span)
        said = span if said == NOTHING else word("and-then", first=said, second=span)
    return said
