"""The first screen: the worst danger and where it is, what else is in force, and what was."""

from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from denbun.codec.warning.state import DistrictChange

from ..forms import MARINE
from ..status import (
    NOTHING,
    RANKS,
    TONES,
    Status,
    StatusLine,
    Words,
    joined,
    names_of_kind,
    place_name,
    prefecture_name,
)
from .regions import where
from .situation import Situation
from .words import first_few, grouped, level_name, word

# As much as a first screen holds. Kinds with an alert level, of which there are four, all show.
_MOST_WORST = 2
_MOST_SYSTEMS = 3
_MOST_PLACES = 5
# A page that is narrowed to so few places gives each its own rows.
_FEW_PLACES = 3


class Danger(NamedTuple):
    """One entry of the summary."""

    what: Words
    where: Words
    detail: Words
    # The line that gives the entry its colour, its link and its age.
    line: StatusLine
    # The kinds of land warning that it sums up, one by one, so that each can be kept on one line.
    kinds: Sequence[Words] = ()

    @property
    def is_list(self) -> bool:
        return len(self.kinds) > 1


class Peak(NamedTuple):
    """The worst moment of the input on land or at sea, if it was graver than the present."""

    tone: str
    what: Words
    where: Words
    detail: Words
    time: datetime
    kinds: Sequence[Words] = ()


class PageSummary(NamedTuple):
    worst: list[Danger]
    others: list[Danger]
    earlier: list[Peak]


def summary(situation: Situation) -> PageSummary:
    not_on_land = [line for line in situation.status.lines if line.kind != "warning"]
    # Rank 0 is the gravest, so the gravest lines come first.
    lines = sorted(situation.warnings + not_on_land, key=lambda line: (line.rank, line.old))
    worst_groups = _worst_groups(lines)
    told: set[int] = set()
    for group in worst_groups:
        told.update(map(id, group))
    rest = [line for line in lines if id(line) not in told]
    peaks = [_peak_on_land(situation), _peak_at_sea(situation.status)]
    return PageSummary(
        worst=[_worst(group, situation) for group in worst_groups],
        others=_others(rest, situation),
        earlier=[peak for peak in peaks if peak],
    )


def _worst_groups(lines: list[StatusLine]) -> list[list[StatusLine]]:
    """The lines of the highest level, in one group for each entry at the top of the page."""
    # An observation of hours ago is no present danger, but a warning stands until it is lifted.
    present = [line for line in lines if not line.old or line.kind in ("warning", *MARINE)]
    gravest = [line for line in present if line.level == present[0].level]
    with_alert = _by_kind([line for line in gravest if line.alert_level])
    plain = _by_kind([line for line in gravest if not line.alert_level])

    is_on_land = all(line.kind == "warning" for line in gravest)
    if is_on_land and len(with_alert) + len(plain) > _MOST_WORST:
        # Many kinds are told together, as JMA's 大雨、暴風、波浪警報 does.
        together: list[StatusLine] = []
        for group in plain:
            together += group
        plain = list(grouped(together, lambda line: line.old).values())
    return sorted(with_alert + plain[:_MOST_WORST], key=lambda group: group[0].old)


def _by_kind(lines: list[StatusLine]) -> list[list[StatusLine]]:
    """The most widespread kind comes first, but what is old comes last."""

    def kind(line: StatusLine) -> object:
        # Two storms with the same class of warning are two dangers.
        return id(line) if line.kind in MARINE else (line.warning, line.old)

    groups = grouped(lines, kind).values()
    return sorted(groups, key=lambda group: (group[0].old, not group[0].code, -len(group)))


def _worst(lines: list[StatusLine], situation: Situation) -> Danger:
    newest = _newest(lines)
    if newest.kind != "warning":
        return _observed_or_marine(lines)
    hazards = list(dict.fromkeys(line.hazard for line in lines))
    what = newest.warning
    if len(hazards) > 1:
        what = word("kinds", level=word(newest.level), hazards=joined(hazards))
    places = _worst_hit_places(lines, situation)
    if all(line.may_be_elsewhere for line in lines):
        places = word("may-be-elsewhere", rivers=places)
    return Danger(what, _prefectures(lines), places, newest, hazards)


def _worst_hit_places(lines: list[StatusLine], situation: Situation) -> Words:
    """The places of the lines, starting with those that have the most and gravest in force."""
    prefectures = {line.prefecture for line in lines}
    if prefectures == {None}:
        return NOTHING
    if len(prefectures) == 1 and any(line.from_headline for line in lines):
        return word("somewhere")

    by_place = grouped(situation.warnings, lambda line: (line.area, line.code))

    def gravity(line: StatusLine) -> list[int]:
        # Rank 0 is the gravest.
        ranks = [other.rank for other in by_place[line.area, line.code]]
        return [*sorted(ranks), len(RANKS)]

    ordered = sorted(lines, key=gravity)
    if len(prefectures) == 1:
        names = [line.area for line in ordered if line.area != line.prefecture]
        return first_few(names, _MOST_PLACES)
    # The name of an area, such as 北部, says nothing without its prefecture. That of a town does.
    towns = [line for line in ordered if _is_town_or_river(line, situation)]
    if not towns:
        return NOTHING
    named = first_few((line.area for line in towns), _MOST_PLACES)
    return named if len(towns) == len(ordered) else word("among-others", names=named)


def _is_town_or_river(line: StatusLine, situation: Situation) -> bool:
    place = situation.place_of(line)
    return place is not None and place.type != "area"


def _others(lines: list[StatusLine], situation: Situation) -> list[Danger]:
    """A row for each of the strongest systems, one for each level, and one for the rest at sea."""
    at_sea = [line for line in lines if line.kind in MARINE]
    systems = [line for line in at_sea if "latitude_deg" in line.figures][:_MOST_SYSTEMS]
    waters = [line for line in at_sea if line not in systems]
    on_land = [line for line in lines if line.kind == "warning"]
    observed = [line for line in lines if line.kind not in ("warning", *MARINE)]

    dangers = [_observed_or_marine([line]) for line in systems]
    dangers += _levels_on_land(on_land, is_narrowed=bool(situation.only))
    for group in grouped(observed, lambda line: (line.level, line.kind)).values():
        dangers.append(_observed_or_marine(group))
    # Rank 0 is the gravest, so the gravest dangers come first.
    dangers.sort(key=lambda danger: danger.line.rank)
    if waters:
        titles_by_class = {line.level: line.warning for line in waters}
        kinds = joined(titles_by_class.values())
        dangers.append(Danger(word("marine-count", count=len(waters)), NOTHING, kinds, waters[0]))
    return dangers


def _levels_on_land(lines: list[StatusLine], *, is_narrowed: bool) -> list[Danger]:
    is_by_place = is_narrowed and len({line.area for line in lines}) <= _FEW_PLACES
    groups = grouped(lines, lambda line: (line.level, line.area if is_by_place else None))
    dangers = []
    for group in groups.values():
        if is_narrowed:
            places = first_few((line.area for line in group), _MOST_PLACES)
        else:
            places = _prefectures(group)
        if any(line.alert_level for line in group):
            kinds = list(dict.fromkeys(line.warning for line in group))
        else:
            kinds = list(dict.fromkeys(line.hazard for line in group))
        dangers.append(Danger(level_name(group), places, joined(kinds), _newest(group), kinds))
    return dangers


def _observed_or_marine(lines: list[StatusLine]) -> Danger:
    """One marine warning, or observations of one kind, of which the greatest is quoted."""
    recent = [line for line in lines if not line.old] or lines
    greatest = max(recent, key=_observed_amount)
    detail = greatest.remark
    if len(recent) > 1 or _newest(lines).prefecture:
        detail = word("at-place", place=greatest.area, what=greatest.remark)
    return Danger(greatest.warning, _prefectures(recent), detail, greatest)


def _observed_amount(line: StatusLine) -> float:
    return line.figures.get("amount_mm", line.figures.get("anomaly_cm", 0))


def _newest(lines: list[StatusLine]) -> StatusLine:
    return max(lines, key=lambda line: line.source.time)


def _prefectures(lines: list[StatusLine]) -> Words:
    return where(line.prefecture or line.area for line in lines)


def _is_graver(level: str, present: list[StatusLine]) -> bool:
    # Rank 0 is the gravest.
    return all(RANKS[level] < line.rank for line in present)


def _peak_at_sea(status: Status) -> Peak | None:
    peak = status.sea.peak()
    if peak and _is_graver(peak.level, [line for line in status.lines if line.kind in MARINE]):
        return Peak(peak.tone, peak.warning, peak.area, peak.remark, peak.source.time)
    return None


def _peak_on_land(situation: Situation) -> Peak | None:
    steps = _worst_moment(situation.status.steps)
    in_force = []
    for step in steps:
        in_force += step.held
    if not in_force:
        return None
    level = min((held.kind.hazard.level for held in in_force), key=RANKS.__getitem__)
    if not _is_graver(level, situation.warnings):
        return None

    gravest = [held for held in in_force if held.kind.hazard.level == level]
    if situation.only:
        places = first_few((place_name(held.place) for held in gravest), _MOST_PLACES)
    else:
        places = where(prefecture_name(h.place.prefecture) or place_name(h.place) for h in gravest)
    if any(held.kind.alert_level for held in gravest):
        kinds = list(dict.fromkeys(names_of_kind(held.kind).warning for held in gravest))
    else:
        kinds = list(dict.fromkeys(names_of_kind(held.kind).hazard for held in gravest))
    time = max(step.source.time for step in steps)
    return Peak(TONES[level], word(level), places, joined(kinds), time, kinds)


def _worst_moment(steps: list[DistrictChange]) -> list[DistrictChange]:
    """Each district's last step at the time when the gravest level was most widespread."""
    last_steps: dict[str, DistrictChange] = {}
    ranks_by_district: dict[str, list[int]] = {}
    # The gravest rank, and minus the number of districts' kinds at it. The least is the worst.
    worst_score = (len(RANKS), 0)
    worst_steps: list[DistrictChange] = []
    for _, together in groupby(steps, lambda step: step.source.time):
        for step in together:
            last_steps[step.district] = step
            hazards = {held.kind.hazard for held in step.held}
            ranks_by_district[step.district] = [RANKS[hazard.level] for hazard in hazards]
        ranks = []
        for district_ranks in ranks_by_district.values():
            ranks += district_ranks
        if not ranks:
            continue
        score = (min(ranks), -ranks.count(min(ranks)))
        if score < worst_score:
            worst_score, worst_steps = score, list(last_steps.values())
    return worst_steps
