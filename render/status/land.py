"""Puts the state of the land warnings into words. What is in force is decided in the codec."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from denbun.codec.warning import hazards, places, terms
from denbun.codec.warning.state import AreaFilter, Gap, InForce, KindReport, WarnedPlace

from .lines import OLD_AFTER, LowerLevelWords, StatusLine
from .words import Name, Words, joined, joined_remarks, note, office_name, phrase, scope_names


class KindNames(NamedTuple):
    """What a kind of warning is called."""

    # JMA's own name, with its alert level: レベル４大雨危険警報.
    warning: Words
    # The same without any level: 大雨.
    hazard: Words
    level: str


@lru_cache(maxsize=1024)
def names_of_kind(kind: KindReport) -> KindNames:
    """A kind that is known only by its code is called by that."""
    hazard = kind.hazard
    if hazard.level == "unknown" and hazard.title.isdigit():
        by_code = phrase("unknown-kind", code=hazard.title)
        return KindNames(warning=by_code, hazard=by_code, level=hazard.level)
    return KindNames(
        warning=Name(kind.name, kind.english),
        hazard=Name(hazard.kanji, hazard.english),
        level=hazard.level,
    )


def place_name(place: WarnedPlace) -> Name:
    return Name(place.name, place.english or place.name)


def prefecture_name(prefecture: places.Prefecture | None) -> Name | None:
    return Name(prefecture.name, prefecture.english) if prefecture else None


def _place_names(listed: Iterable[WarnedPlace]) -> tuple[Name, ...]:
    return tuple(map(place_name, listed))


def includes_all_of(only: AreaFilter | None, prefecture: places.Prefecture | None) -> bool:
    """Whether a whole prefecture was asked for, as it is when no place was named."""
    # A place that lies in no district is included only if its whole prefecture is.
    return only is None or only.touches(WarnedPlace("", "area", district="", prefecture=prefecture))


def land_line(row: InForce, at: datetime, only: AreaFilter | None) -> StatusLine:
    """The line for one hazard in one place, in a status for the time `at`."""
    names = names_of_kind(row.kind)
    lower = tuple(
        LowerLevelWords(low.kind.title, low.kind.alert_level, _place_names(low.municipalities))
        for low in row.lower
    )
    # A report says only in which forecast district a river flows.
    is_river = row.place.type == "river"
    return StatusLine(
        kind="warning",
        office=office_name(row.office),
        area=place_name(row.place),
        warning=names.warning,
        level=names.level,
        since=row.since,
        source=row.source,
        old=at - row.confirmed > OLD_AFTER,
        remark=_remark(row, is_narrowed=only is not None),
        hazard=names.hazard,
        prefecture=prefecture_name(row.place.prefecture),
        code=row.place.code,
        or_earlier=row.or_earlier,
        from_headline=row.from_headline,
        alert_level=row.kind.alert_level,
        municipalities=_place_names(row.municipalities),
        lower=lower,
        may_be_elsewhere=is_river and not includes_all_of(only, row.place.prefecture),
    )


def _remark(row: InForce, *, is_narrowed: bool) -> Words:
    """What the warning is for, such as landslides, and which municipalities have which level."""
    if row.from_headline:
        return phrase("from-headline")
    qualifiers = [terms.QUALIFIERS[word] for word in row.kind.qualifiers]
    remarks = [joined(Name(term.kanji, term.english) for term in qualifiers)]
    if row.municipalities:
        # "Only" would be untrue if other towns have a lower level, or were not asked about.
        key = "in-places" if row.lower or is_narrowed else "only"
        remarks.append(phrase(key, places=joined(_place_names(row.municipalities))))
    for low in row.lower:
        towns = joined(_place_names(low.municipalities))
        remarks.append(phrase("lower", warning=names_of_kind(low.kind).warning, places=towns))
    if row.may_be_urgent:
        remarks.append(phrase("may-be-urgent"))
    return joined_remarks(remarks)


def gap_note(gap: Gap) -> Words:
    """The sentence for something that an office's reports leave open."""
    groups = scope_names(gap.groups)
    office = office_name(gap.office)
    if gap.hazard:
        level = hazards.alert_level(gap.hazard, has_levels=True)
        warning = names_of_kind(KindReport(gap.hazard, alert_level=level)).warning
        return note(gap.reason, office=office, origin=gap.origin, warning=warning)
    return note(gap.reason, office=office, origin=gap.origin, groups=groups)
