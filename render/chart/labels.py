"""Finds room for labels: never on one another, and off the lines where that can be helped.

Each label tries boxes around its point and takes the cheapest that is free. A box costs more the
further it is from the point, and the more lines it hides. All lengths are in pixels.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise, product
from math import ceil, cos, dist, inf, radians, sin
from typing import NamedTuple

from denbun.codec.core import display_width

from ..features import Point
from .projection import Projection

# By style. templates/marine/chart.svg.j2 has the same sizes and weights.
_FONT_SIZES = {"symbol": 24, "figure": 14, "note": 12, "grid": 11}
_BOLD_STYLES = {"symbol", "figure"}
# The viewer chooses the font, so these widths in em are those of the widest common one.
_SPECIAL_EMS = dict.fromkeys("Iijlt .,:/[]()-", 0.4) | dict.fromkeys("MWmw%&+<=>@#^~…≥", 1.0)
_CAPITAL_EM = 0.76
_SMALL_EM = 0.64
_BOLD_WIDENING = 1.14
_LINE_HEIGHT = 1.3
# The part of a line's height that lies under its baseline.
_DESCENT = 0.24

# A label is tried at each of these further distances, in each of these directions.
_EXTRA_DISTANCES = (0, 10, 24, 44, 70, 100)
_DIRECTIONS_DEG = range(0, 360, 15)
# The room that a label leaves to its point, and to other labels and the frame.
_POINT_CLEARANCE = 6
_CLEARANCE = 2
# A label that is so far from its point is joined to it by a line, the leader.
_LEADER_FROM = 20
# The cost of a leader that runs through another label.
_CROSSING_COST = 40
# Lines are remembered as the squares of this size that they cross.
_CELL = 6
# A line of the grid is labelled at one of its first few points on the map, or not at all.
_GRID_TRIES = 10

Leader = tuple[Point, Point]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box", margin: float = 0) -> bool:
        across = self.left < other.right + margin and other.left - margin < self.right
        return across and self.top < other.bottom + margin and other.top - margin < self.bottom

    def nearest(self, pixel: Point) -> Point:
        """The point of the box that is nearest to a pixel, which is the pixel if that is inside."""
        x, y = pixel
        return min(max(x, self.left), self.right), min(max(y, self.top), self.bottom)


class TextLine(NamedTuple):
    text: str
    style: str


class Label(NamedTuple):
    """Lines centred on `x`, each with its baseline. `leader` joins a distant label to its point."""

    x: float
    lines: list[tuple[TextLine, float]]
    colour: str
    leader: Leader | None


class _Candidate(NamedTuple):
    cost: float
    box: Box
    leader: Leader | None = None


class LabelPlacer:
    """Is first told what is drawn on the map, and then places the labels one by one."""

    def __init__(self, frame: Projection) -> None:
        self.labels: list[Label] = []
        self._frame = frame
        self._mark_boxes: list[Box] = []
        self._label_boxes: list[Box] = []
        self._cost_by_cell: dict[tuple[int, int], float] = defaultdict(float)

    def reserve(self, pixel: Point, radius: float) -> None:
        """Keep a mark free of labels."""
        x, y = pixel
        self._mark_boxes.append(Box(x - radius, y - radius, x + radius, y + radius))

    def avoid(self, line: Iterable[Point], cost: float) -> None:
        """Make it cost so much for a label to hide each short piece of a line."""
        cells = {(int(x // _CELL), int(y // _CELL)) for x, y in _points_along(line)}
        for cell in cells:
            self._cost_by_cell[cell] = max(self._cost_by_cell[cell], cost)

    def place(
        self,
        anchor: Point,
        lines: list[TextLine],
        colour: str,
        gap: float,
        *,
        reach: float = inf,
        needs_leader: bool = False,
    ) -> bool:
        """Put a label `gap` from its anchor, or on it if that is 0. False if there is no room.

        It goes at most `reach` further to find room. A negative reach allows only the anchor.
        """
        heights = [_FONT_SIZES[line.style] * _LINE_HEIGHT for line in lines]
        candidates = _candidates(anchor, max(map(width_of, lines)), sum(heights), gap, reach)
        best = self._cheapest(candidates, anchor, needs_leader)
        if best is None:
            return False
        self._label_boxes.append(best.box)
        if best.leader:
            self.avoid(best.leader, _CROSSING_COST / 2)

        with_baselines = []
        line_bottom = best.box.top
        for line, height in zip(lines, heights, strict=True):
            line_bottom += height
            with_baselines.append((line, line_bottom - height * _DESCENT))
        middle = (best.box.left + best.box.right) / 2
        self.labels.append(Label(middle, with_baselines, colour, best.leader))
        return True

    def label_graticule(self) -> None:
        """Each line is labelled where it first has room, coming from the left or the bottom."""
        for name, pixels in self._frame.grid.items():
            for pixel in islice(filter(self._frame.holds, pixels), _GRID_TRIES):
                if self.place(pixel, [TextLine(name, "grid")], "grid", gap=0, reach=-1):
                    break

    def _cheapest(
        self, candidates: Iterable[_Candidate], anchor: Point, needs_leader: bool
    ) -> _Candidate | None:
        best = None
        for candidate in sorted(candidates):
            # What a box hides only adds to its cost, so no later one can be cheaper.
            if best and candidate.cost >= best.cost:
                break
            if not self._is_free(candidate.box):
                continue
            edge = candidate.box.nearest(anchor)
            leader = (anchor, edge) if needs_leader or dist(anchor, edge) >= _LEADER_FROM else None
            penalty = self._cost_of_hiding(candidate.box)
            if leader and self._crosses_label(leader):
                penalty += _CROSSING_COST
            cost = candidate.cost + penalty
            if best is None or cost < best.cost:
                best = _Candidate(cost, candidate.box, leader)
        return best

    def _is_free(self, box: Box) -> bool:
        for other in chain(self._label_boxes, self._mark_boxes):
            if box.meets(other, _CLEARANCE):
                return False
        corners = (box.left, box.top), (box.right, box.bottom)
        return all(self._frame.holds(corner, _CLEARANCE) for corner in corners)

    def _cost_of_hiding(self, box: Box) -> float:
        columns = range(int(box.left // _CELL), int(box.right // _CELL) + 1)
        rows = range(int(box.top // _CELL), int(box.bottom // _CELL) + 1)
        return sum(self._cost_by_cell.get(cell, 0) for cell in product(columns, rows))

    def _crosses_label(self, leader: Leader) -> bool:
        (x0, y0), (x1, y1) = leader
        bounds = Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
        for box in filter(bounds.meets, self._label_boxes):
            if any(box.nearest(point) == point for point in _points_along(leader)):
                return True
        return False


def width_of(line: TextLine) -> float:
    """An estimate that is seldom too small. A full-width character is one em wide."""
    narrow = [character for character in line.text if display_width(character) < 2]
    narrow_ems = sum(map(_ems_of, narrow))
    if line.style in _BOLD_STYLES:
        narrow_ems *= _BOLD_WIDENING
    return _FONT_SIZES[line.style] * (narrow_ems + len(line.text) - len(narrow))


def _ems_of(character: str) -> float:
    return _SPECIAL_EMS.get(character, _CAPITAL_EM if character.isupper() else _SMALL_EM)


def _points_along(line: Iterable[Point]) -> Iterator[Point]:
    """Two points for each cell's length, which is close enough to miss no cell."""
    for (x0, y0), (x1, y1) in pairwise(line):
        steps = ceil(dist((x0, y0), (x1, y1)) * 2 / _CELL) or 1
        for step in range(steps):
            yield x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps


def _candidates(
    anchor: Point, width: float, height: float, gap: float, reach: float
) -> Iterator[_Candidate]:
    """Boxes around an anchor. On it is best, near is better than far, and above than below."""

    def box_around(x: float, y: float) -> Box:
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    anchor_x, anchor_y = anchor
    if not gap:
        yield _Candidate(0.0, box_around(anchor_x, anchor_y))
    distances = [distance for distance in _EXTRA_DISTANCES if distance <= reach]
    if not distances:
        return
    for direction in _DIRECTIONS_DEG:
        dx, dy = sin(radians(direction)), -cos(radians(direction))
        # From the middle of the box to its edge in this direction. 1e-6 avoids dividing by zero.
        to_edge = min(width / 2 / max(abs(dx), 1e-6), height / 2 / max(abs(dy), 1e-6))
        for extra in distances:
            away = to_edge + gap + _POINT_CLEARANCE + extra
            # dy is -1 straight above and 1 straight below, so each of these costs at least 1.
            cost = 2 + extra / 2 + dy
            yield _Candidate(cost, box_around(anchor_x + dx * away, anchor_y + dy * away))
