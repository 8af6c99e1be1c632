"""Time lines: what each office had in force, as bars on a scale of 1000."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import groupby, pairwise
from typing import NamedTuple

from denbun.codec.warning.state import KindReport, Step

from ..status import NOTHING, RANKS, TONES, Name, kind_of
from .words import word

_MOST_TICKS = 6
_TICK_HOURS = (1, 3, 6, 12, 24, 48, 120, 240, 720)
# A graver bar is also thicker, for those who cannot tell the colours apart.
_THICKNESS = {"emergency": 20, "urgent": 17, "warning": 14, "unknown": 14, "advisory": 8}


class State(NamedTuple):
    """The gravest level of each hazard in any area of an office, from a time on."""

    time: datetime
    levels: dict[Name, str]


class Bar(NamedTuple):
    start: datetime
    end: datetime
    level: str


class Scale(NamedTuple):
    start: datetime
    end: datetime

    def x(self, time: datetime) -> float:
        return round(1000 * min(max((time - self.start) / (self.end - self.start), 0), 1), 1)

    def ticks(self) -> Iterator[tuple[float, Name]]:
        hours = (self.end - self.start) / timedelta(hours=_MOST_TICKS)
        step = next((n for n in _TICK_HOURS if n >= hours), 24 * round(hours / 24))
        key = "tick-day" if step <= 720 else "tick-month"
        time = self.start.replace(hour=0, minute=0)
        while time < self.end:
            # A label at the very edge would be cut.
            if 40 < self.x(time) < 960:
                yield self.x(time), word("tick-hour" if time.hour else key, t=time)
            time += timedelta(hours=step)

    def paths(self, bars: Iterable[Bar]) -> dict[str, str]:
        """One SVG path for each tone, on a strip 24 high."""
        paths: dict[str, str] = defaultdict(str)
        for start, end, level in bars:
            if end >= self.start:
                tone, left = TONES[level], min(self.x(start), 994)
                width, height = max(self.x(end) - left, 6), _THICKNESS[tone]
                paths[tone] += f"M{left:g} {12 - height / 2:g}h{width:.1f}v{height}h-{width:.1f}z"
        return {tone: paths[tone] for tone in reversed(_THICKNESS) if tone in paths}


class Track(NamedTuple):
    label: Name
    held: dict[str, str]
    expected: dict[str, str]
    note: Name = NOTHING
    office: str | None = None


class Timeline(NamedTuple):
    scale: Scale
    tracks: list[Track]


def histories(steps: Iterable[Step]) -> dict[str, list[State]]:
    """By office. A district that another office takes over leaves the history of the first."""
    found: dict[str, list[State]] = defaultdict(list)
    by_office: dict[str, dict[str, set[KindReport]]] = defaultdict(dict)
    keepers: dict[str, str] = {}
    for time, together in groupby(steps, lambda step: step.source.time):
        touched = []
        for step in together:
            key = step.district
            former, keepers[key] = keepers.get(key, step.office), step.office
            by_office[former].pop(key, None)
            by_office[step.office][key] = {held.kind for held in step.held}
            touched += [former, step.office]
        for office in dict.fromkeys(touched):
            kinds = sorted(map(kind_of, set().union(*by_office[office].values())))
            mildest_first = sorted(kinds, key=lambda kind: -RANKS[kind.level])
            found[office].append(State(time, {kind.hazard: kind.level for kind in mildest_first}))
    return found


def bars(history: list[State], at: datetime, hazard: Name | None = None) -> list[Bar]:
    """The runs of one hazard's level, or else of the gravest level of all."""

    def level(state: State) -> str | None:
        if hazard:
            return state.levels.get(hazard)
        return min(state.levels.values(), key=RANKS.__getitem__, default=None)

    changes = [(next(states).time, held) for held, states in groupby(history, level)]
    runs = pairwise([*changes, (at, None)])
    return [Bar(start, end, held) for (start, held), (end, _) in runs if held]
