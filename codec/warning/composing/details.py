"""The details of a composed bulletin: every smallest area, with its statuses worked out."""

from collections.abc import Mapping
from typing import NamedTuple

from ...core.messages import Wording
from ..areas import AreaRow, contains
from ..details.model import Details, Entry, Place
from ..details.terms import ELEMENTS
from ..hazards import BY_VALUE
from ..succession import in_order, statuses_after

_UNMET = Wording("warning/request")


class Change(NamedTuple):
    """The kinds in force in one area."""

    area: AreaRow
    before: set[str]
    now: tuple[str, ...]


def detailed(given: Details, changes: list[Change], served: Mapping[str, AreaRow]) -> Details:
    """A place of the request speaks for those of its parts that have no place of their own."""
    if given.layout != "areas" or given.by_kind or given.scope:
        raise ValueError(_UNMET("layout"))
    codes = {row.name: code for code, row in served.items()} | {code: code for code in served}
    by_code: dict[str, Place] = {}
    for place in given.places:
        if (code := codes.get(place.name or "")) is None or code in by_code:
            key = "place-twice" if code else "place"
            raise ValueError(_UNMET(key, name=place.name, known=[r.name for r in served.values()]))
        by_code[code] = place
    places = []
    # By the code of a place of the request: what it would say of each of its parts.
    parts: dict[str, list[Place]] = {code: [] for code in by_code}
    for change in changes:
        around = sorted(code for code in by_code if contains(code, change.area.code))
        for code in around:
            parts[code].append(_place(by_code[code], change))
        # The smallest area has the greatest code.
        places.append(parts[around[-1]][-1] if around else _place(Place(), change))
    for code, place in by_code.items():
        _refuse_the_idle(place, parts[code])
    return given.model_copy(update={"places": tuple(places)})


def _place(given: Place, change: Change) -> Place:
    qualifiers = {entry.kind: entry.qualifiers for entry in given.kinds}
    kinds = [
        Entry(kind=kind, status=status, qualifiers=qualifiers.get(kind, ()))
        for kind, status in statuses_after(change.before, change.now).items()
    ]
    hazards = [BY_VALUE[kind] for kind in change.now]
    kanji, families = {hazard.kanji for hazard in hazards}, {hazard.family for hazard in hazards}
    warned = {hazard.kanji for hazard in hazards if hazard.level != "advisory"}
    return Place(
        name=change.area.name,
        kinds=in_order(kinds),
        attention=tuple(word for word in given.attention if _fits(word, kanji, warned)),
        outlooks=tuple(o for o in given.outlooks if o.hazard.family in families),
        forecasts=tuple(f for f in given.forecasts if any(map(f.is_for, hazards))),
        additions=given.additions if hazards else (),
        extras=given.extras,
    )


def _fits(attention: str, in_force: set[str], warned: set[str]) -> bool:
    element, level = attention.split("-")
    return not (warned if level == "warning" else in_force).isdisjoint(ELEMENTS[element].more)


def _refuse_the_idle(given: Place, made: list[Place]) -> None:
    """Nothing of a request is dropped unsaid: each item must hold for some part of its place."""
    in_force: set[str] = set()
    for place in made:
        in_force.update(entry.kind for entry in place.kinds if entry.in_force)
    idle = [
        *(e.hazard.title for e in given.kinds if e.in_force and e.kind not in in_force),
        *(word for word in given.attention if not any(word in p.attention for p in made)),
        *(o.hazard.title for o in given.outlooks if not any(o in p.outlooks for p in made)),
        *(f.element for f in given.forecasts if not any(f in p.forecasts for p in made)),
        *(word for word in given.additions if not in_force),
    ]
    if idle:
        raise ValueError(_UNMET("idle", name=given.name, idle=idle))
