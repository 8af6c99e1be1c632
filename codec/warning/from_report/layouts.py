"""The body of each series, from the places of a report."""

from collections import defaultdict

from ...core import rules
from ...core.findings import Remark
from ...core.messages import Wording
from ..areas import fold
from ..details.model import ByKind, Details, Entry, Extra, Outlook, Place
from ..details.spacing import wrap
from ..state import KindReport, PlaceReport, WarningReport
from ..state.report import Expected, reaches
from ..succession import in_order
from .merging import merged, with_lines

SAY = Wording("warning/xml")


def entries(item: PlaceReport) -> list[Entry]:
    return [kind.entry for kind in item.kinds if (kind.listed or kind.hazard).is_known]


def by_area(report: WarningReport, losses: list[Remark]) -> Details:
    """Each area with what it and its municipalities say. Adds to `losses`."""
    areas = {area.place.key: area for area in report.areas}
    said: dict[str, list[tuple[str, KindReport]]] = defaultdict(list)
    for item in (*report.areas, *report.municipalities):
        area = areas.get((item.place.area or item.place).key)
        for kind in item.kinds:
            if not kind.in_force:
                continue
            if area and reaches(area.kinds, kind.listed or kind.hazard):
                said[area.place.key].append((item.place.name, kind))
            elif area or kind.details.expected:
                key = "beyond-area" if area else "no-area"
                message = SAY(key, name=item.place.name, kind=kind.title)
                losses.append(Remark(rules.DROPPED, message, item.path))
    return Details(places=tuple(_place(area, said[key], report) for key, area in areas.items()))


def _place(area: PlaceReport, said: list[tuple[str, KindReport]], report: WarningReport) -> Place:
    """`said` has each kind in force with the name of its place, the area's own first."""
    kinds = [kind for _, kind in said]
    attention = list(dict.fromkeys(word for kind in kinds for word in kind.attention))
    # The area's own outlook is the earliest of those of its municipalities.
    outlooks: dict[str, Outlook] = {}
    expected: dict[str, list[Expected]] = defaultdict(list)
    towns_by_sentence: dict[str, list[str]] = defaultdict(list)
    for name, kind in said:
        for outlook in kind.details.outlooks:
            outlooks.setdefault(outlook.kind, outlook)
        expected[(kind.listed or kind.hazard).value] += kind.details.expected
        for sentence in kind.details.criteria:
            towns_by_sentence[sentence].append(name)
    own_outlooks = [outlook for kind in area.kinds for outlook in kind.details.outlooks]

    forecasts = []
    for entry in with_lines(entries(area), report.headline):
        forecasts += merged(expected[entry.kind], report.issued)
    rows = []
    for sentence, towns in towns_by_sentence.items():
        rows += wrap(f"　{'、'.join(towns)}　{sentence}").split("\n")
    return Place(
        name=area.place.name,
        kinds=in_order([_as_in_series_1(entry, kinds) for entry in entries(area)]),
        attention=tuple([word for word in attention if word.endswith("warning")] or attention),
        outlooks=tuple(dict.fromkeys([*own_outlooks, *outlooks.values()])),
        forecasts=tuple(forecasts),
        additions=tuple(dict.fromkeys(word for kind in kinds for word in kind.details.additions)),
        extras=tuple(Extra(text=row) for row in rows),
    )


def _as_in_series_1(entry: Entry, kinds: list[KindReport]) -> Entry:
    """特記事項 says what heavy rain is for, but only the kind can say 氾濫発生."""
    same = (kind for kind in kinds if kind.hazard.family == entry.hazard.family)
    is_flooding = entry.in_force and any("flooding" in kind.qualifiers for kind in same)
    return entry.model_copy(update={"qualifiers": ("flooding",) if is_flooding else ()})


def by_municipality(report: WarningReport, *, emergency_column: bool) -> Details:
    places = tuple(
        Place(name=town.place.name, kinds=_without_status(town, in_force=True))
        for town in report.municipalities
    )
    return Details(layout="municipalities", emergency_column=emergency_column, places=places)


def by_title(report: WarningReport, names: dict[str, str]) -> Details:
    """With nothing in force, the titles are those of what is cancelled."""
    in_force = any(kind.in_force for area in report.areas for kind in area.kinds)
    folded = fold({area.place.key: _without_status(area, in_force) for area in report.areas})
    places = tuple(Place(name=names.get(code, ""), kinds=own) for code, own in folded.items())
    by_kind = ByKind(kinds=report.by_kind) if in_force and report.by_kind else None
    return Details(layout="titles", places=places, by_kind=by_kind)


def _without_status(item: PlaceReport, in_force: bool) -> tuple[Entry, ...]:
    own = (entry for entry in entries(item) if entry.in_force == in_force)
    update = {"status": None if in_force else "cancelled"}
    return tuple(e.model_copy(update=update) for e in sorted(own, key=lambda e: e.hazard.code))
