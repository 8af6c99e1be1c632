"""The map: each prefecture in the colour of its highest level, striped if only part has that."""

import json
from datetime import datetime
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from denbun.codec.warning import areas, places
from denbun.codec.warning.state import DistrictChange, WarnedPlace

from ..status import TONES, StatusLine, Words, joined, prefecture_name
from .situation import Situation
from .words import grouped, word

# The gravest is drawn last, so that its border lies over those of its neighbours.
_DRAWING_ORDER = ["silent", "clear", *dict.fromkeys(reversed(TONES.values()))]


class MapShape(NamedTuple):
    """One prefecture. It has a label and an office to link to if any bulletin speaks of it."""

    outline: str
    # A level's colour; "clear" if nothing is in force; "silent" if the input cannot tell.
    tone: str
    label: Words | None = None
    office: str | None = None
    is_partial: bool = False


def prefectures(situation: Situation) -> list[MapShape]:
    """All 47 in the order of drawing, or none if a map would say nothing."""
    at = situation.status.at
    lines = grouped(situation.warnings, lambda line: line.prefecture and line.prefecture.ja)
    steps = grouped(situation.status.steps, lambda step: step.prefecture and step.prefecture.name)
    shapes = []
    for name, outline in _outlines().items():
        if at and name in lines:
            shapes.append(_warned(outline, lines[name], situation, _smallest_areas(name, at)))
        elif at and name in steps:
            shapes.append(_calm(outline, steps[name], situation, _smallest_areas(name, at)))
        else:
            shapes.append(MapShape(outline, "silent"))
    spoken_of = [shape for shape in shapes if shape.label]
    # On the page for a town, a map of Japan would only colour the rest of its prefecture.
    if not spoken_of or (situation.only and len(spoken_of) == 1):
        return []
    return sorted(shapes, key=lambda shape: _DRAWING_ORDER.index(shape.tone))


def _warned(
    outline: str, lines: list[StatusLine], situation: Situation, parts: list[str]
) -> MapShape:
    """`lines` has the gravest first, and `parts` the codes of the prefecture's smallest areas."""
    first = lines[0]
    gravest = [line for line in lines if line.level == first.level]
    covered = _covered_areas(gravest, situation)
    is_whole = all(any(areas.contains(code, part) for code in covered) for part in parts)
    kinds = joined(dict.fromkeys(line.warning for line in gravest))
    label = word("map-label" if is_whole else "map-label-part", where=first.prefecture, what=kinds)
    return MapShape(outline, first.tone, label, first.office.ja, is_partial=not is_whole)


def _covered_areas(lines: list[StatusLine], situation: Situation) -> set[str]:
    """The codes of the areas that the lines cover from end to end."""
    covered: set[str] = set()
    towns_by_area: dict[WarnedPlace, set[str]] = {}
    for line in lines:
        place = situation.place_of(line)
        # An emergency that only the headline tells of is in some part that it does not name.
        if line.from_headline or not line.code:
            continue
        if place is None or place.type == "area":
            covered.add(line.code)
        elif place.type == "municipality" and place.area:
            towns_by_area.setdefault(place.area, set()).add(line.code)
    for area, towns in towns_by_area.items():
        if area.code and has_every_town(area, towns):
            covered.add(area.code)
    return covered


def has_every_town(area: WarnedPlace, town_codes: set[str]) -> bool:
    """XML lists the municipalities of each area. For a legacy text they come from the table."""
    expected = set(area.municipalities)
    if not expected:
        expected = {town.code for town in places.municipalities() if town.area.code == area.code}
    return bool(expected) and expected <= town_codes


def _calm(
    outline: str, steps: list[DistrictChange], situation: Situation, parts: list[str]
) -> MapShape:
    """A prefecture is clear only if the input tells of every district and every kind in it."""
    last = steps[-1]
    heard = {step.district for step in steps}
    is_known = all(areas.district(part) in heard for part in parts)
    if any(step.office in situation.incomplete_offices for step in steps):
        is_known = False
    if not situation.includes_all_of(last.prefecture):
        is_known = False
    what = word("clear" if is_known else "none-known")
    label = word("map-label", where=prefecture_name(last.prefecture), what=what)
    return MapShape(outline, "clear" if is_known else "silent", label, last.office)


def _smallest_areas(prefecture: str, at: datetime) -> list[str]:
    """The codes of the areas into which a prefecture is divided at a time."""
    codes = _area_codes().get(prefecture, [])
    return areas.leaves([code for code in codes if areas.area_at(code, at)])


@cache
def _area_codes() -> dict[str | None, list[str]]:
    """By prefecture, the codes of all areas that it has ever had."""

    def prefecture_of(code: str) -> str | None:
        prefecture = places.prefecture_of(code)
        return prefecture.name if prefecture else None

    return grouped(areas.history(), prefecture_of)


@cache
def _outlines() -> dict[str, str]:
    """SVG paths by the prefecture's name. scripts/prefecture_outlines.py makes the file."""
    text = files(__package__).joinpath("prefectures.json").read_text("utf-8")
    outlines: dict[str, str] = json.loads(text)["outlines"]
    return outlines
