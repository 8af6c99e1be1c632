"""The details of a composed bulletin: every smallest area, with its statuses worked out."""

from collections.abc import Mapping
from typing import NamedTuple

from ...core.messages import Wording
from ..checks.details import is_called_for
from ..details.model import Details, Entry, Forecast, Outlook, Place
from ..succession import in_order, statuses_after
from ..tables.areas import AreaRow, contains
from ..tables.hazards import BY_VALUE

_UNMET = Wording("warning/request")


class AreaChange(NamedTuple):
    """The kinds that one smallest area had before, and those that it is to have."""

    area: AreaRow
    before: set[str]
    now: tuple[str, ...]


def detailed(given: Details, changes: list[AreaChange], served: Mapping[str, AreaRow]) -> Details:
    """The details of a request, with a place for every smallest area.

    A place of the request stands for those of its parts that have no place of their own.
    """
    if given.layout != "areas" or given.by_kind or given.scope:
        raise ValueError(_UNMET("layout"))
    by_code = _places_by_code(given, served)
    places = []
    # By the code of a place of the request: what it would say of each of its parts.
    parts: dict[str, list[Place]] = {code: [] for code in by_code}
    for change in changes:
        place = None
        # The smallest area has the greatest code, so its place is the one that is kept.
        for code in sorted(by_code):
            if contains(code, change.area.code):
                place = _place(by_code[code], change)
                parts[code].append(place)
        places.append(place or _place(Place(), change))
    for code, place in by_code.items():
        _refuse_unused(place, parts[code])
    return given.model_copy(update={"places": tuple(places)})


def _places_by_code(given: Details, served: Mapping[str, AreaRow]) -> dict[str, Place]:
    """The places of a request, each of which names one of the office's areas or gives its code."""
    codes = {row.name: code for code, row in served.items()} | {code: code for code in served}
    by_code = {}
    for place in given.places:
        code = codes.get(place.name or "")
        if code is None or code in by_code:
            known = [row.name for row in served.values()]
            key = "place-twice" if code else "place"
            raise ValueError(_UNMET(key, name=place.name, known=known))
        by_code[code] = place
    return by_code


def _place(given: Place, change: AreaChange) -> Place:
    """One area's kinds with their statuses, and as much of the given place as they call for."""
    qualifiers = {entry.kind: entry.qualifiers for entry in given.kinds}
    kinds = [
        Entry(kind=kind, status=status, qualifiers=qualifiers.get(kind, ()))
        for kind, status in statuses_after(change.before, change.now).items()
    ]
    hazards = [BY_VALUE[kind] for kind in change.now]
    families = {hazard.family for hazard in hazards}
    return Place(
        name=change.area.name,
        kinds=in_order(kinds),
        attention=tuple(word for word in given.attention if is_called_for(word, hazards)),
        outlooks=tuple(item for item in given.outlooks if item.hazard.family in families),
        forecasts=tuple(item for item in given.forecasts if any(map(item.is_for, hazards))),
        additions=given.additions if hazards else (),
        extras=given.extras,
    )


def _refuse_unused(given: Place, parts: list[Place]) -> None:
    """Raises ValueError for an item that holds for no part, and so would be dropped in silence."""
    in_force: set[str] = set()
    attention: list[str] = []
    outlooks: list[Outlook] = []
    forecasts: list[Forecast] = []
    for part in parts:
        in_force.update(entry.kind for entry in part.kinds if entry.in_force)
        attention += part.attention
        outlooks += part.outlooks
        forecasts += part.forecasts

    wanted = [entry for entry in given.kinds if entry.in_force]
    unused = [entry.hazard.title for entry in wanted if entry.kind not in in_force]
    unused += [word for word in given.attention if word not in attention]
    unused += [item.hazard.title for item in given.outlooks if item not in outlooks]
    unused += [item.element for item in given.forecasts if item not in forecasts]
    if not in_force:
        unused += given.additions
    if unused:
        raise ValueError(_UNMET("idle", name=given.name, idle=unused))
