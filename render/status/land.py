"""Puts the state of warnings into words. What is in force is decided in the codec."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from denbun.codec.warning import hazards, places, terms
from denbun.codec.warning.state import AreaFilter, Gap, InForce, KindReport, WarnedPlace

from .lines import NOTE, OLD, Line, LowerLevel, Name, both, joined, office_name


class Kind(NamedTuple):
    """`warning` is JMA's own name, with its alert level."""

    warning: Name
    hazard: Name
    level: str


@lru_cache(maxsize=1024)
def kind_of(kind: KindReport) -> Kind:
    hazard = kind.hazard
    if hazard.level == "unknown" and hazard.title.isdigit():
        name = both("unknown-kind", code=hazard.title)
        return Kind(name, name, hazard.level)
    return Kind(Name(kind.name, kind.english), hazard_name(hazard), hazard.level)


def hazard_name(hazard: hazards.Hazard) -> Name:
    return Name(hazard.kanji, hazard.english)


def place_name(place: WarnedPlace) -> Name:
    return Name(place.name, place.english or place.name)


def prefecture_name(prefecture: places.Prefecture | None) -> Name | None:
    return Name(prefecture.name, prefecture.english) if prefecture else None


def _names(listed: Iterable[WarnedPlace]) -> tuple[Name, ...]:
    return tuple(map(place_name, listed))


def includes_all_of(only: AreaFilter | None, prefecture: places.Prefecture | None) -> bool:
    """Whether a whole prefecture was asked for, as it is when no place was named."""
    # A place that lies in no district is included only if its whole prefecture is.
    return only is None or only.touches(WarnedPlace("", "area", district="", prefecture=prefecture))


def line_of(row: InForce, at: datetime, only: AreaFilter | None) -> Line:
    kind = kind_of(row.kind)
    is_river = row.place.type == "river"
    lower = tuple(
        LowerLevel(low.kind.title, low.kind.alert_level, _names(low.municipalities))
        for low in row.lower
    )
    return Line(
        kind="warning",
        office=office_name(row.office),
        area=place_name(row.place),
        warning=kind.warning,
        level=kind.level,
        since=row.since,
        source=row.source,
        old=at - row.confirmed > OLD,
        remark=_remark(row, is_narrowed=only is not None),
        hazard=kind.hazard,
        prefecture=prefecture_name(row.place.prefecture),
        code=row.place.code,
        or_earlier=row.or_earlier,
        from_headline=row.from_headline,
        alert_level=row.kind.alert_level,
        municipalities=_names(row.municipalities),
        lower=lower,
        may_be_elsewhere=is_river and not includes_all_of(only, row.place.prefecture),
    )


def _remark(row: InForce, is_narrowed: bool) -> Name:
    if row.from_headline:
        return both("from-headline")
    qualifiers = (terms.QUALIFIERS[word] for word in row.kind.qualifiers)
    parts = [joined(Name(term.kanji, term.english) for term in qualifiers)]
    if row.municipalities:
        key = "in-places" if row.lower or is_narrowed else "only"
        parts.append(both(key, places=joined(_names(row.municipalities))))
    for low in row.lower:
        towns = joined(_names(low.municipalities))
        parts.append(both("lower", warning=kind_of(low.kind).warning, places=towns))
    if row.may_be_urgent:
        parts.append(both("may-be-urgent"))
    said = [part for part in parts if part.ja]
    return Name("／".join(part.ja for part in said), "; ".join(part.en for part in said))


def note_of(gap: Gap) -> Name:
    scopes = (terms.SCOPES[group] for group in gap.groups)
    groups = joined(Name(scope.kanji, scope.english) for scope in scopes)
    return both(gap.reason, NOTE, office=office_name(gap.office), origin=gap.origin, groups=groups)
