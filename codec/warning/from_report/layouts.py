"""The body of each series, from the places of a report.

Series 1 is by area, 11 and 13 by municipality, and 21 by title. JMA's technical notices leave the
body out, so the rules here come from JMA's pairs of XML and text, which docs/jma-xml.md lists.
"""

from collections import defaultdict
from typing import NamedTuple

from ...core import rules
from ...core.findings import Remark
from ...core.messages import Wording
from ..details.model import ByKind, Details, Entry, Extra, Forecast, Outlook, Place
from ..details.spacing import wrap
from ..state import KindReport, PlaceReport, WarningReport
from ..state.report import Expected, reaches
from ..succession import in_order
from ..tables.areas import fold
from .merging import merged, with_lines

SAY = Wording("warning/xml")


class _LocalKind(NamedTuple):
    """A kind in force in an area, or in one of its municipalities."""

    place_name: str
    kind: KindReport


def entries(item: PlaceReport) -> list[Entry]:
    """The kinds of a place that a body can name."""
    return [kind.entry for kind in item.kinds if kind.as_listed.is_known]


def is_unknown_in_force(kind: KindReport) -> bool:
    """Whether this is in force, and only a title line can name it."""
    return kind.in_force and not kind.as_listed.is_known


def by_area(report: WarningReport, losses: list[Remark]) -> Details:
    """Each area with what it and its municipalities say. Adds to `losses`."""
    areas = {area.place.key: area for area in report.areas}
    kinds_by_area: dict[str, list[_LocalKind]] = defaultdict(list)
    for item in (*report.areas, *report.municipalities):
        area = areas.get((item.place.area or item.place).key)
        for kind in item.kinds:
            if not kind.in_force:
                continue
            if area and (area is item or reaches(area.kinds, kind.as_listed)):
                kinds_by_area[area.place.key].append(_LocalKind(item.place.name, kind))
            elif area or kind.details.expected:
                key = "beyond-area" if area else "no-area"
                message = SAY(key, name=item.place.name, kind=kind.title)
                losses.append(Remark(rules.DROPPED, message, item.path))
    places = []
    for key, area in areas.items():
        # A block without kinds says that nothing is in force, so such an area gets no block.
        if entries(area) or not any(map(is_unknown_in_force, area.kinds)):
            places.append(_place(area, kinds_by_area[key], report))
    return Details(scope=report.scope, places=tuple(places))


def _place(area: PlaceReport, local_kinds: list[_LocalKind], report: WarningReport) -> Place:
    """The block of one area. `local_kinds` has the area's own kinds first."""
    kinds = [local.kind for local in local_kinds]
    attention: list[str] = []
    additions: list[str] = []
    for kind in kinds:
        attention += kind.attention
        additions += kind.details.additions
    # The words for a warning (警戒) leave no room for those for an advisory (注意).
    attention = [word for word in attention if word.endswith("warning")] or attention
    own = entries(area)
    return Place(
        name=area.place.name,
        kinds=in_order([_as_in_series_1(entry, kinds) for entry in own]),
        attention=tuple(dict.fromkeys(attention)),
        outlooks=_outlooks(area, kinds),
        forecasts=_forecasts(own, kinds, report),
        additions=tuple(dict.fromkeys(additions)),
        extras=_criteria(local_kinds),
    )


def _as_in_series_1(entry: Entry, kinds: list[KindReport]) -> Entry:
    """The entry without qualifiers, which 特記事項 gives. Only 氾濫発生 stays with its kind."""
    flooding = [kind.hazard.family for kind in kinds if "flooding" in kind.qualifiers]
    qualifiers = ("flooding",) if entry.in_force and entry.hazard.family in flooding else ()
    if qualifiers == entry.qualifiers:
        return entry
    return entry.model_copy(update={"qualifiers": qualifiers})


def _outlooks(area: PlaceReport, kinds: list[KindReport]) -> tuple[Outlook, ...]:
    """The area's own, which are the earliest, and one for each kind that only a town foresees."""
    own: list[Outlook] = []
    for kind in area.kinds:
        own += kind.details.outlooks
    first_by_kind: dict[str, Outlook] = {}
    for kind in kinds:
        for outlook in kind.details.outlooks:
            first_by_kind.setdefault(outlook.kind, outlook)
    return tuple(dict.fromkeys([*own, *first_by_kind.values()]))


def _forecasts(
    own: list[Entry], kinds: list[KindReport], report: WarningReport
) -> tuple[Forecast, ...]:
    expected: dict[str, list[Expected]] = defaultdict(list)
    for kind in kinds:
        expected[kind.as_listed.code] += kind.details.expected
    forecasts = []
    for entry in with_lines(own, report.headline):
        forecasts += merged(expected[entry.hazard.code], report.issued)
    return tuple(forecasts)


def _criteria(local_kinds: list[_LocalKind]) -> tuple[Extra, ...]:
    """JMA's sentences on when a level will be reached, as free text after the towns' names."""
    towns_by_sentence: dict[str, list[str]] = defaultdict(list)
    for local in local_kinds:
        for sentence in local.kind.details.criteria:
            towns_by_sentence[sentence].append(local.place_name)
    rows = []
    for sentence, towns in towns_by_sentence.items():
        rows += wrap(f"　{'、'.join(towns)}　{sentence}").split("\n")
    return tuple(Extra(text=row) for row in rows)


def by_municipality(report: WarningReport, *, emergency_column: bool) -> Details:
    """Each municipality with its kinds in force."""
    places = tuple(
        Place(name=town.place.name, kinds=_without_status(town, in_force=True))
        for town in report.municipalities
    )
    return Details(
        layout="municipalities",
        emergency_column=emergency_column,
        scope=report.scope,
        places=places,
    )


def by_title(report: WarningReport, names: dict[str, str]) -> Details:
    """The titles and the list by kind. With nothing in force, the titles say what is cancelled."""
    in_force = any(_has_any_in_force(area) for area in report.areas)
    folded = fold({area.place.key: _without_status(area, in_force) for area in report.areas})
    places = tuple(Place(name=names.get(code, ""), kinds=own) for code, own in folded.items())
    by_kind = ByKind(kinds=report.by_kind) if in_force and report.by_kind else None
    return Details(layout="titles", scope=report.scope, places=places, by_kind=by_kind)


def _has_any_in_force(area: PlaceReport) -> bool:
    return any(kind.in_force for kind in area.kinds)


def _without_status(item: PlaceReport, in_force: bool) -> tuple[Entry, ...]:
    """The kinds in force, or those lifted, by code. These layouts have no status but 解除."""
    own = [entry for entry in entries(item) if entry.in_force == in_force]
    own.sort(key=lambda entry: entry.hazard.code)
    status = None if in_force else "cancelled"
    return tuple(entry.model_copy(update={"status": status}) for entry in own)
