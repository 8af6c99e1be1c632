"""Lays out the surface chart in pixels.

templates/marine/chart.svg.j2 draws the layout, and the macros of labels.j2 beside it word the
labels. Lines and marks are laid out first, so that the labels can keep off them.
"""

from collections import defaultdict
from math import atan2, cos, degrees, dist, sin
from typing import NamedTuple

from denbun.codec.marine import TROPICAL, Disturbance, Front, Place, Position, gazetteer, sphere

from ..features import Feature, Point
from ..forms import Extent
from . import past
from .cones import Ring, swept, tangents
from .fronts import Symbol, smooth, symbols
from .labels import LabelPlacer, TextLine, width_of
from .projection import Projection, base_map, path
from .templating import Macros

# The title stands above the map. Under the map come the legend and then any notes.
_TITLE_HEIGHT = 52
_LEGEND_HEIGHT = 128
_NOTE_HEIGHT = 18
_SIDE_MARGIN = 14
# A fact in a note is cut after so many characters, so that it fits on one row.
_LONGEST_FACT = 60

# The arrow of a system's motion, measured from its centre as the template draws it.
_ARROW_START = 12
_ARROW_END = 44
# Its direction on the page is that to a point so far ahead.
_AHEAD_NM = 30
# The radius that labels keep clear around a centre, a forecast position and a small symbol.
_CENTRE_RADIUS = 6
_FORECAST_RADIUS = 2
_SYMBOL_RADIUS = 5
# The room between a point and its label.
_LEAST_GAP = 7
_WIDEST_GAP = 60

# The outlines from the bottom of the chart to its top, with what it costs a label to hide each.
_OUTLINE_COSTS = {
    "area": 0.3,
    "expected-gale-area": 0.5,
    "gale-area": 0.5,
    "storm-area": 5,
    "storm-warning-area": 1,
    "forecast-circle": 3,
    "track": 3,
}
_FRONT_COST = 6
_STORM_LINE_COST = 3
# The features that have labels, in the order in which they get their room.
_LABELLED = ("centre", "forecast", "area", "sea-area", "near-front", "warning", "no-warning")
# The anchor of a feature that has no position.
_OFF_THE_MAP = (-1, -1)


class Mark(NamedTuple):
    """A centre, a forecast position or an arrow. `angle` is in degrees clockwise from the right."""

    x: float
    y: float
    colour: str
    angle: float = 0


class Shape(NamedTuple):
    style: str
    path: str


class FrontLine(NamedTuple):
    type: str
    path: str
    symbols: list[Symbol]


class StormPaths(NamedTuple):
    """The lines that belong to one system. Any of them may be empty."""

    # The past track, its points, and those of them that are at 00 UTC.
    past: str
    fixes: list[Point]
    days: list[Point]
    # The lines that join the forecast circles.
    tangents: str
    # The storm warning area, as shapes that overlap and are wound the same way.
    envelope: str


class SurfaceChart:
    """The template reads the public attributes, and so may users' own templates."""

    def __init__(
        self,
        features: list[Feature],
        history: list[past.Marine],
        extent: Extent,
        width: int,
        macros: Macros,
    ) -> None:
        points: list[Point] = []
        for feature in features:
            points += feature.outline()
        frame = Projection(extent, points, width, _TITLE_HEIGHT)
        self._features = features
        self._frame = frame
        self._macros = macros
        self._placer = LabelPlacer(frame)

        self.width = width
        self.top = frame.top
        self.bottom = frame.bottom
        base = base_map(frame)
        self.land = base.land
        self.graticule = list(base.graticule)

        centres = self._named("centre")
        past_tracks = [_past_track(centre, history) for centre in centres]
        self.shapes = [self._shape(f) for f in self._named(*_OUTLINE_COSTS) if f.points]
        self.fronts = [self._front(front, centres) for front in self._named("front")]
        self.storms = list(map(self._storm_paths, centres, past_tracks))
        self.centres = self._marks(centres, _CENTRE_RADIUS)
        self.forecasts = self._marks(self._named("forecast"), _FORECAST_RADIUS)
        self.arrows = self._arrows(centres)

        # What the map has no room or no position for is listed under the legend.
        self.notes: list[str] = []
        for feature in self._named(*_LABELLED):
            if not self._place_label(feature):
                self.notes += self._note_rows(feature)
        for track in past_tracks:
            self._label_days(track)
        self._placer.label_graticule()
        self.labels = self._placer.labels
        self.height = self.bottom + _LEGEND_HEIGHT + _NOTE_HEIGHT * len(self.notes)

    def _named(self, *names: str) -> list[Feature]:
        """The features with these names, in the order of the names."""
        found = []
        for name in names:
            found += [feature for feature in self._features if feature.name == name]
        return found

    def _pixel(self, position: Position) -> Point:
        return self._frame((sphere.east(position), position.latitude_deg))

    def _pixel_towards(self, start: Position, bearing_deg: float, distance_nm: float) -> Point:
        north, east = sphere.offset(start, bearing_deg, distance_nm)
        return self._frame((east, north))

    def _outline(self, feature: Feature) -> list[Point]:
        return [self._frame(point) for point in feature.outline()]

    # Lines and marks

    def _shape(self, feature: Feature) -> Shape:
        if feature.shape == "polygon":
            pixels = self._frame.along(feature.outline())
            style = _colour(feature)
        else:
            pixels = self._outline(feature)
            style = feature.name
        self._placer.avoid(pixels, _OUTLINE_COSTS[feature.name])
        return Shape(style, path(pixels, closed=feature.shape != "line"))

    def _front(self, feature: Feature, centres: list[Feature]) -> FrontLine:
        """The line is turned to run the way that `symbols` needs it."""
        assert isinstance(feature.source, Front)
        front_type = feature.source.type
        points = feature.outline()
        lows = [centre.points[0] for centre in centres if centre.points]
        runs_towards_low = feature.points[-1] in lows and feature.points[0] not in lows
        if runs_towards_low:
            points.reverse()
        runs_westward = points[-1][0] < points[0][0]
        if front_type == "stationary" and runs_westward:
            points.reverse()

        curve = smooth([self._frame(point) for point in points])
        front_symbols = list(symbols(front_type, curve))
        self._placer.avoid(curve, _FRONT_COST)
        for symbol in front_symbols:
            self._placer.reserve((symbol.x, symbol.y), _SYMBOL_RADIUS)
        return FrontLine(front_type or "unknown", path(curve), front_symbols)

    def _storm_paths(self, centre: Feature, track: list[past.PastPosition]) -> StormPaths:
        # One pixel, or none for a low that is yet to form.
        present = [self._pixel(position) for position in centre.points]
        parts = [feature for feature in self._features if feature.source is centre.source]
        circles: list[Ring] = [present] if present else []
        circles += [self._outline(p) for p in parts if p.points and p.name == "forecast-circle"]
        sides = list(tangents(circles))
        envelope = self._storm_warning_area(parts)
        fixes = [self._pixel(fix.position) for fix in track]

        self._placer.avoid(fixes + present, _STORM_LINE_COST)
        for side in sides:
            self._placer.avoid(side, _STORM_LINE_COST)
        for ring in envelope:
            self._placer.avoid(ring + ring[:1], _STORM_LINE_COST)
        return StormPaths(
            past=path(fixes + present) if fixes else "",
            fixes=fixes,
            days=[self._pixel(fix.position) for fix in track if fix.starts_day],
            tangents="".join(map(path, sides)),
            envelope="".join(path(ring, closed=True) for ring in envelope),
        )

    def _storm_warning_area(self, parts: list[Feature]) -> list[Ring]:
        """The ground that storm winds may sweep, from the present through each forecast."""
        present: Ring | None = None
        forecasts: list[Ring | None] = []
        for part in parts:
            if part.name == "forecast":
                forecasts.append(None)
            elif part.points and part.name == "storm-warning-area":
                # It follows the forecast to which it belongs.
                forecasts[-1] = self._outline(part)
            elif part.points and part.name == "storm-area":
                present = self._outline(part)
        if forecasts and forecasts[0]:
            return swept([present, *forecasts])
        # A storm area that stands alone is drawn already, and warns of nothing to come.
        return swept(forecasts)

    def _on_the_map(self, features: list[Feature]) -> list[Feature]:
        return [f for f in features if f.points and self._frame.holds(self._anchor(f))]

    def _marks(self, features: list[Feature], radius: int) -> list[Mark]:
        marks = []
        for feature in self._on_the_map(features):
            x, y = self._anchor(feature)
            marks.append(Mark(x, y, _colour(feature)))
            self._placer.reserve((x, y), radius)
        return marks

    def _arrows(self, centres: list[Feature]) -> list[Mark]:
        arrows = []
        for centre in self._on_the_map(centres):
            angle = self._arrow_angle(centre)
            if angle is None:
                continue
            x, y = self._anchor(centre)
            arrows.append(Mark(x, y, _colour(centre), degrees(angle)))
            # Small squares that overlap keep the whole length of the arrow clear.
            for distance in range(_ARROW_START + 4, _ARROW_END, 8):
                self._placer.reserve(_moved((x, y), angle, distance), _SYMBOL_RADIUS)
        return arrows

    def _arrow_angle(self, feature: Feature) -> float | None:
        """In radians on the page, where north is seldom up. None if the feature has no arrow."""
        system = feature.source
        if feature.name != "centre" or not (isinstance(system, Disturbance) and system.position):
            return None
        has_circles = any(forecast.circle_radius_nm for forecast in system.forecasts)
        if system.type in TROPICAL and has_circles:
            # Its circles show the way, and an arrow would hide the first of them.
            return None
        motion = system.motion
        if not (motion and motion.bearing_deg) or "stationary" in (motion.pace or ""):
            return None
        x0, y0 = self._anchor(feature)
        x1, y1 = self._pixel_towards(system.position, motion.bearing_deg, _AHEAD_NM)
        return atan2(y1 - y0, x1 - x0)

    # Labels and notes

    def _anchor(self, feature: Feature) -> Point:
        """The pixel to which a feature's label belongs."""
        if feature.shape == "polygon":
            return self._middle_of_visible_part(feature)
        source = feature.source
        position = feature.points[0] if feature.points else None
        if isinstance(source, Place):
            position = gazetteer.centres().get(source.name)
        elif feature.name == "centre" and isinstance(source, Disturbance) and not position:
            # A low that is yet to form is labelled where it will.
            position = next((f.position for f in source.forecasts if f.position), None)
        return self._pixel(position) if position else _OFF_THE_MAP

    def _middle_of_visible_part(self, area: Feature) -> Point:
        visible = list(filter(self._frame.holds, self._frame.along(area.outline())))
        if not visible:
            return _OFF_THE_MAP
        return sum(x for x, _ in visible) / len(visible), sum(y for _, y in visible) / len(visible)

    def _label_gap(self, feature: Feature) -> float:
        """A centre's label stands outside its storm area, and a forecast's outside its circle."""
        if feature.name not in ("centre", "forecast"):
            return 0
        hours = feature.properties.get("forecast_hours")
        for disc in self._named("storm-area" if feature.name == "centre" else "forecast-circle"):
            is_same_time = disc.properties.get("forecast_hours") == hours
            if disc.points and disc.extent and disc.source is feature.source and is_same_time:
                north_edge = self._pixel_towards(disc.points[0], 0, min(disc.extent.radii_nm))
                radius = dist(self._anchor(feature), north_edge)
                return min(max(radius, _LEAST_GAP), _WIDEST_GAP)
        return _LEAST_GAP

    def _place_label(self, feature: Feature) -> bool:
        """False if the feature needs a note instead."""
        anchor = self._anchor(feature)
        if not self._frame.holds(anchor):
            return False
        colour = _colour(feature)
        angle = self._arrow_angle(feature)
        lines = self._text("label", feature)
        # The speed stands at the tip of the arrow. Without an arrow it is part of the label.
        motion = self._text("motion", feature, has_arrow=angle is not None)
        if angle is None:
            lines += motion
        if lines:
            gap = self._label_gap(feature)
            # Circles crowd one another, so only a leader tells to which a time belongs.
            needs_leader = feature.name == "forecast"
            if not self._placer.place(anchor, lines, colour, gap, needs_leader=needs_leader):
                return False
        if angle is None or not motion:
            return True
        arrow_head = _moved(anchor, angle, _ARROW_END - 4)
        return self._placer.place(arrow_head, motion, colour, gap=3)

    def _label_days(self, track: list[past.PastPosition]) -> None:
        """The dates along a past track. One that has no room beside its point is left out."""
        for fix in track:
            if not fix.starts_day:
                continue
            lines = self._text("past", Feature("past", {"day": fix.time.day}))
            if lines:
                # A past track is drawn in the blue of a high.
                self._placer.place(self._pixel(fix.position), lines, "high", gap=1, reach=0)

    def _note_rows(self, feature: Feature) -> list[str]:
        """Rows that fit the chart. They break between facts, so that no figure is cut."""
        room = self.width - 2 * _SIDE_MARGIN
        rows = [""]
        for line in self._text("note", feature):
            fact = line.text
            if len(fact) > _LONGEST_FACT:
                fact = fact[:_LONGEST_FACT] + "…"
            longer_row = f"{rows[-1]}　{fact}"
            if not rows[-1]:
                rows[-1] = fact
            elif width_of(TextLine(longer_row, "note")) > room:
                rows.append(fact)
            else:
                rows[-1] = longer_row
        return rows

    def _text(self, macro: str, feature: Feature, **flags: bool) -> list[TextLine]:
        """Calls a macro of labels.j2, which answers with lines of the form "style: text"."""
        # The macro may ask for any property, and gets None for one that the feature lacks.
        properties = defaultdict[str, object](lambda: None, flags)
        properties.update(feature.properties.items())
        system = feature.source
        if isinstance(system, Disturbance):
            properties["latin_name"] = system.latin_name
            properties["is_to_form"] = bool(system.forecasts) and not system.position
        lines = []
        for line in self._macros.call(macro, properties, feature.points).split("\n"):
            style, _, text = line.strip().partition(":")
            if text.strip():
                lines.append(TextLine(" ".join(text.split()), style))
        return lines


def _moved(pixel: Point, angle: float, distance: float) -> Point:
    x, y = pixel
    return x + distance * cos(angle), y + distance * sin(angle)


def _past_track(centre: Feature, history: list[past.Marine]) -> list[past.PastPosition]:
    assert isinstance(centre.source, Disturbance)
    return past.track(centre.source, history)


def _colour(feature: Feature) -> str:
    """The name of a colour in the template."""
    if isinstance(feature.source, Disturbance):
        return "high" if (feature.source.type or "").startswith("high") else "low"
    is_fog_warning = feature.properties.get("warning_class") == "dense-fog"
    return "fog" if is_fog_warning or feature.properties.get("cause") == "fog" else "wind"
