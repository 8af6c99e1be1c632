"""The first screen: the worst danger and where it is, what else is in force, and what was."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from datetime import datetime
from itertools import groupby
from typing import NamedTuple, TypeVar

from denbun.codec.warning.state import Step

from ..forms import MARINE
from ..status import (
    NOTHING,
    RANKS,
    TONES,
    Line,
    Name,
    Status,
    joined,
    kind_of,
    place_name,
    prefecture_name,
)
from .regions import where
from .words import some, word

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
# As much as a first screen holds.
_MOST_WORST, _MOST_SYSTEMS = 2, 3


class Danger(NamedTuple):
    """`line` is the newest of those that it sums up."""

    what: Name
    where: Name
    detail: Name
    line: Line


class Peak(NamedTuple):
    """The worst moment of the input on land or at sea, if it was graver than the present."""

    tone: str
    what: Name
    where: Name
    detail: Name
    time: datetime


class Summary(NamedTuple):
    worst: list[Danger]
    others: list[Danger]
    earlier: list[Peak]


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def summary(status: Status) -> Summary:
    # An observation of hours ago is no present danger, but a warning stands until it is lifted.
    present = [x for x in status.lines if not x.old or x.kind in ("warning", *MARINE)]
    level = next((line.level for line in present), None)
    top = [line for line in present if line.level == level]
    kinds = grouped(top, lambda line: (line.warning, line.kind in MARINE and id(line), line.old))
    groups = sorted(kinds.values(), key=lambda lines: (lines[0].old, -len(lines)))
    if len(groups) > _MOST_WORST and all(line.kind == "warning" for line in top):
        top = [line for lines in groups for line in lines]
        groups = list(grouped(top, lambda line: line.old).values())
    told = {id(line) for lines in groups[:_MOST_WORST] for line in lines}
    rest = [line for line in status.lines if id(line) not in told]
    return Summary([*map(_worst, groups[:_MOST_WORST])], _others(rest), [*_peaks(status)])


def _worst(lines: list[Line]) -> Danger:
    """Lines of one level. In a single prefecture, their areas are named too."""
    line, prefectures = _newest(lines), {line.prefecture for line in lines}
    if line.kind != "warning":
        return _danger(lines)
    what, detail, hazards = line.warning, NOTHING, list(dict.fromkeys(x.hazard for x in lines))
    if len(hazards) > 1:
        what = word("kinds", level=word(line.level), hazards=joined(hazards))
    if len(prefectures) == 1 and line.prefecture:
        areas = some((name for x in lines for name in x.municipalities or [x.area]), 5)
        detail = NOTHING if areas.ja == line.prefecture.ja else areas
        detail = word("somewhere") if any(x.from_headline for x in lines) else detail
    return Danger(what, _where(lines), detail, line)


def _others(lines: list[Line]) -> list[Danger]:
    """A row for each of the strongest systems, one for each level, and one for the rest at sea."""
    at_sea = [line for line in lines if line.kind in MARINE]
    systems = [line for line in at_sea if "latitude_deg" in line.figures][:_MOST_SYSTEMS]
    levels = grouped((x for x in lines if x.kind not in MARINE), lambda x: (x.level, x.kind))
    groups = sorted([*([line] for line in systems), *levels.values()], key=lambda own: own[0].rank)
    dangers = [*map(_danger, groups)]
    if waters := [line for line in at_sea if line not in systems]:
        kinds = joined(dict.fromkeys(line.warning for line in waters))
        dangers.append(Danger(word("marine-count", count=len(waters)), NOTHING, kinds, waters[0]))
    return dangers


def _danger(lines: list[Line]) -> Danger:
    line = _newest(lines)
    if line.kind == "warning":
        hazards = joined(dict.fromkeys(x.hazard for x in lines))
        return Danger(word(line.level), _where(lines), hazards, line)
    lines = [x for x in lines if not x.old] or lines
    most = max(lines, key=lambda x: x.figures.get("amount_mm", x.figures.get("anomaly_cm", 0)))
    is_named = len(lines) == 1 and not line.prefecture
    detail = most.remark if is_named else word("at-place", place=most.area, what=most.remark)
    return Danger(most.warning, _where(lines), detail, most)


def _newest(lines: list[Line]) -> Line:
    return max(lines, key=lambda line: line.source.time)


def _where(lines: list[Line]) -> Name:
    return where(line.prefecture or line.area for line in lines)


def _peaks(status: Status) -> Iterator[Peak]:
    def is_past(level: str, kinds: Iterable[str]) -> bool:
        present = (line.rank for line in status.lines if line.kind in kinds)
        return RANKS[level] < min(present, default=len(RANKS))

    if steps := _worst_moment(status.steps):
        held = [(kind_of(one.kind), one.place) for step in steps for one in step.held]
        level = min((kind.level for kind, _ in held), key=RANKS.__getitem__)
        gravest = [(kind, place) for kind, place in held if kind.level == level]
        places = where(prefecture_name(p.prefecture) or place_name(p) for _, p in gravest)
        hazards = joined(dict.fromkeys(kind.hazard for kind, _ in gravest))
        if is_past(level, ["warning"]):
            time = max(step.source.time for step in steps)
            yield Peak(TONES[level], word(level), places, hazards, time)
    if (line := status.sea.peak()) and is_past(line.level, MARINE):
        yield Peak(line.tone, line.warning, line.area, line.remark, line.source.time)


def _worst_moment(steps: list[Step]) -> list[Step]:
    """What stood when the gravest level was most widespread, counting each district's kinds."""
    standing: dict[str, tuple[Step, list[int]]] = {}
    worst: tuple[int, int] = (len(RANKS), 0)
    found: list[Step] = []
    for _, together in groupby(steps, lambda step: step.source.time):
        for step in together:
            kinds = {held.kind.hazard for held in step.held}
            standing[step.district] = step, [RANKS[kind.level] for kind in kinds]
        ranks = [rank for _, own in standing.values() for rank in own]
        if ranks and (now := (min(ranks), -ranks.count(min(ranks)))) < worst:
            worst, found = now, [step for step, _ in standing.values()]
    return found
