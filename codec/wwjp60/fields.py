"""Reads the groups of one block into the fields of its model, as layout.py directs.

Most codes stand for one value of one field, and may come in any order. Three things depend on the
order (notice 17 ② and its example):

- An indicator, 10001 to 10005, is followed by numbers, which are not codes.
- A radius, 24nnn, belongs to the latest side: `23001 24052 24050` is a gale area with one radius
  to the northeast and one to the southwest. After a forecast position it is the forecast circle.
- A qualifier, 30nnn, comes before its place, 29nnn: `30010 29060` is southwest of Hachijojima.

A code that is unknown, repeated or out of place gives a warning and is kept among the block's
`extras`, to be written again. Two different values for one field are an error.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from ..core.findings import Remark
from ..marine.dictionary import BY_CODE
from . import rules
from .blocks import Block, Body
from .layout import LAYOUTS, NUMBERS_AFTER, Form, Value, WindCode, item_starts, meanings

# A draft of a model. Its keys come from the layout's slots, which a test holds to the models.
Fields = dict[str, object]

_RADIUS, _PLACE, _QUALIFIER = "24", "29", "30"
# The families that radii follow: storm area, gale area, front, side of a front, storm warning area.
_EXTENT_FAMILIES = ("22", "23", "25", "26", "49")
# "Stationary" and "almost stationary", which stand in place of a speed.
_PACE_CODES = ("34001", "34002")
# Radii that follow an unknown side, or an unknown radius, belong to nothing that is known.
_UNKNOWN_EXTENT = "?"


@dataclass(slots=True)
class CodeAction:
    """What to do on meeting a code in a block of one layout."""

    # The method of FieldReader that takes the code, given this action and the code's index.
    take: Callable[["FieldReader", "CodeAction", int], None]
    numbers_after: int = 0
    # The value goes into `field` of the nested object `part`, or of the block if `part` is empty.
    part: str = ""
    field: str = ""
    value: Value = ""
    # Whether the code only sets one of the block's own fields to `value`.
    is_plain: bool = False


class FieldReader:
    """Reads one block. Call `read`, and then `draft` for the result.

    Every `index` here is a position in the block's groups.
    """

    # One of these is made for each block, and slots make that cheaper.
    __slots__ = (
        "block", "body", "extent_groups", "fields", "groups", "kept", "layout", "lists",
        "open_extent", "parts",
    )  # fmt: skip

    def __init__(self, body: Body, block: Block, layout: str) -> None:
        self.body = body
        self.block = block
        self.layout = layout
        self.groups = block.groups
        # What has been read: single values, nested objects such as "wind", and lists.
        self.fields: Fields = {}
        self.parts: dict[str, Fields] = {}
        self.lists: dict[str, list[object]] = {}
        # The indexes of the codes that go into `extras`.
        self.kept: list[int] = []
        # The part that takes the next radius, and the indexes of the codes of each such part.
        self.open_extent = ""
        self.extent_groups: dict[str, list[int]] = {}

    def read(self) -> None:
        """Take each code in turn, and report what is wrong with it."""
        groups, fields, actions = self.groups, self.fields, actions_of(self.layout)
        index, end = 0, len(groups)
        while index < end:
            action = actions.get(groups[index])
            if action is None:
                action = CodeAction(FieldReader._take_stray, NUMBERS_AFTER.get(groups[index], 0))
            elif action.is_plain and action.field not in fields:
                # This is the commonest case, and is done here to save a call.
                fields[action.field] = action.value
                index += 1
                continue
            next_code = index + 1 + action.numbers_after
            if next_code > end:
                remark = rules.MISSING("numbers", code=groups[index], count=action.numbers_after)
                self.report(remark, index)
                return
            action.take(self, action, index)
            index = next_code
        if self.parts:
            self._check_parts()

    def draft(self) -> Fields:
        """All that was read, as the data for the block's model."""
        if self.parts or self.lists:
            self.fields.update(self.parts, **self.lists)
        if self.kept:
            self.fields["extras"] = self._extras()
        return self.fields

    def report(self, remark: Remark, index: int) -> None:
        self.body.report(remark, self.block.token_of(index))

    def keep(self, remark: Remark, index: int) -> None:
        """Keep a code among the extras, with a finding."""
        self.kept.append(index)
        self.report(remark, index)

    def keep_all(self, prefix: str | tuple[str, ...], remark: Remark) -> None:
        """Keep all the codes with a prefix among the extras, with one finding at the first."""
        found = self._indexes_of(prefix)
        if found:
            self.report(remark, found[0])
            self.kept += found

    def has_unknown(self, *families: str) -> bool:
        """Whether the block has a code of these families that the dictionary lacks."""
        codes = (self.groups[index] for index in self.kept)
        return any(code.startswith(families) and code not in BY_CODE for code in codes)

    def _indexes_of(self, prefix: str | tuple[str, ...]) -> list[int]:
        starts = item_starts(self.groups)
        return [index for index in starts if self.groups[index].startswith(prefix)]

    def _take_value(self, action: CodeAction, index: int, value: object = None) -> None:
        """Set the action's field, to the code's own value unless another is given."""
        owner = self.parts.setdefault(action.part, {}) if action.part else self.fields
        if value is None:
            value = action.value
        if action.field in owner:
            self._report_second(index, is_same=owner[action.field] == value)
        else:
            owner[action.field] = value

    def _take_number(self, action: CodeAction, index: int) -> None:
        group = self.groups[index + 1]
        if action.field != "number":
            self._take_value(action, index, int(group))
            return
        # A typhoon's number is 0YYNN, and stays a string to keep the zeros of its year.
        if group[0] != "0":
            self.report(rules.RANGE("typhoon", found=group), index + 1)
        self._take_value(action, index, group[1:])

    def _take_position(self, action: CodeAction, index: int) -> None:
        """The numbers are tenths of a degree north, and east from 0 to 360: 01930 is 167°W."""
        north, east = int(self.groups[index + 1]), int(self.groups[index + 2])
        if north > 900:
            self.report(rules.RANGE("latitude", degrees=north / 10), index + 1)
        if east > 3600:
            self.report(rules.RANGE("longitude", degrees=east / 10), index + 2)
        if east > 1800:
            east -= 3600
        position = {"latitude_deg": north / 10, "longitude_deg": east / 10}
        if action.field == "points":
            self.lists.setdefault("points", []).append(position)
        elif "position" in self.fields:
            self._report_second(index, is_same=self.fields["position"] == position)
        else:
            self.fields["position"] = position

    def _take_list_item(self, action: CodeAction, index: int) -> None:
        listed = self.lists.setdefault(action.field, [])
        if action.value in listed:
            self._report_second(index, is_same=True)
        else:
            listed.append(action.value)

    def _take_wind(self, action: CodeAction, index: int) -> None:
        """A wind's "or more" is either part of its code (39002, 39006) or a code of its own."""
        wind = self.parts.setdefault(action.part, {})
        code = action.value
        if not isinstance(code, WindCode):
            self._take_value(action, index)
        elif action.field in wind:
            earlier = (wind[action.field], "or_more" in wind)
            self._report_second(index, is_same=code == earlier)
        else:
            wind[action.field] = code.knots
            if code.or_more:
                wind["or_more"] = True

    def _take_side(self, action: CodeAction, index: int) -> None:
        """A side opens its extent for the radii that follow."""
        extent = self.parts.setdefault(action.part, {})
        if action.field in extent:
            # Even the same side again is a conflict, since other radii may follow it.
            self._report_second(index, is_same=False)
            return
        extent[action.field] = action.value
        self.open_extent = action.part
        self.extent_groups.setdefault(action.part, []).append(index)

    def _take_radius(self, action: CodeAction, index: int) -> None:
        if field := self._next_radius_field(self.open_extent):
            self.parts[self.open_extent][field] = action.value
            self.extent_groups[self.open_extent].append(index)
        elif self.open_extent == _UNKNOWN_EXTENT:
            self.kept.append(index)  # The unknown code before it has the finding.
        elif "position" in self.fields and "circle_radius_nm" not in self.fields:
            self.fields["circle_radius_nm"] = action.value
        else:
            self.keep(rules.MISPLACED("radius", code=self.groups[index]), index)

    def _next_radius_field(self, part: str) -> str | None:
        """The field of an extent that still needs a radius. All around takes one, a side two."""
        extent = self.parts.get(part)
        if extent is None:
            return None
        if "radius_nm" not in extent:
            return "radius_nm"
        if extent.get("side", "all") != "all" and "opposite_radius_nm" not in extent:
            return "opposite_radius_nm"
        return None

    def _take_listed_place(self, action: CodeAction, index: int) -> None:
        """In an area, each place takes the qualifier that stands just before it."""
        groups = self.groups
        if groups[index].startswith(_PLACE):
            before = BY_CODE.get(groups[index - 1]) if index else None
            qualifier = before.value if before and before.family == "qualifier" else None
            place = {"name": action.value, "qualifier": qualifier}
            self.lists.setdefault("places", []).append(place)
            return
        following = groups[index + 1] if index + 1 < len(groups) else ""
        if not following.startswith(_PLACE):
            self.keep(rules.MISPLACED("no-place-follows", code=groups[index]), index)
        elif following not in BY_CODE:
            self.kept.append(index)  # It stays with its unknown place, which has the finding.

    def _take_stray(self, action: CodeAction, index: int) -> None:
        """Keep a code that the dictionary lacks, or that has no slot in this layout."""
        code = self.groups[index]
        is_radius = code.startswith(_RADIUS)
        if code not in BY_CODE:
            self.keep(rules.UNKNOWN(code=code), index)
            if is_radius and self._next_radius_field(self.open_extent):
                # One radius of a pair must not pass for the other, so the whole extent is kept.
                self.kept += self.extent_groups.pop(self.open_extent)
                del self.parts[self.open_extent]
                self.open_extent = _UNKNOWN_EXTENT
        elif is_radius and self.open_extent == _UNKNOWN_EXTENT:
            self.kept.append(index)
        else:
            self.keep(rules.MISPLACED(term=BY_CODE[code], block=self.layout), index)
        if code.startswith(_EXTENT_FAMILIES):
            self.open_extent = _UNKNOWN_EXTENT

    def _report_second(self, index: int, *, is_same: bool) -> None:
        """Report a code for a field that is already set: a harmless repeat, or a conflict."""
        if is_same:
            self.keep(rules.REPEAT(code=self.groups[index]), index)
        else:
            self.report(rules.CONFLICT(code=self.groups[index]), index)

    def _check_parts(self) -> None:
        """Report the faults of nested objects that show only when the whole block is read."""
        parts = self.parts
        for part, indexes in self.extent_groups.items():
            # Winds near a front may be given without a radius, but no other extent may.
            if part != "near_front" and self._next_radius_field(part):
                key = "radius" if parts[part]["side"] == "all" else "radii"
                self.report(rules.MISSING(key, code=self.groups[indexes[0]]), indexes[0])

        if "place" in parts and "name" not in parts["place"]:
            # A qualifier without a place that is known can only be kept as an extra.
            del parts["place"]
            index = next(i for i in self._indexes_of(_QUALIFIER) if self.groups[i] in BY_CODE)
            self.kept.append(index)
            if not self.has_unknown(_PLACE):
                self.report(rules.MISPLACED("no-place", code=self.groups[index]), index)

        if "motion" in parts and "pace" in parts["motion"] and "speed_kt" in parts["motion"]:
            self._report_second(self._indexes_of(_PACE_CODES)[0], is_same=False)

    def _extras(self) -> list[Fields]:
        """The kept codes with their numbers. Those at the end of the block need no `at`."""
        starts, kept = item_starts(self.groups), set(self.kept)
        last_placed = max((start for start in starts if start not in kept), default=-1)
        extras: list[Fields] = []
        for at, (start, stop) in enumerate(pairwise([*starts, len(self.groups)])):
            if start in kept:
                text = " ".join(self.groups[start:stop])
                extras.append({"text": text, "at": at if start < last_placed else None})
        return extras


_METHODS: dict[Form, Callable[[FieldReader, CodeAction, int], None]] = {
    Form.CODE: FieldReader._take_value,
    Form.POSITION: FieldReader._take_position,
    Form.POINTS: FieldReader._take_position,
    Form.NUMBER: FieldReader._take_number,
    Form.RADIUS: FieldReader._take_radius,
    Form.SIDE: FieldReader._take_side,
    Form.WIND: FieldReader._take_wind,
    Form.LIST: FieldReader._take_list_item,
    Form.PLACES: FieldReader._take_listed_place,
}


@cache
def actions_of(layout: str) -> dict[str, CodeAction]:
    """The action for each code that has a slot in a layout. Of two slots, the later one counts."""
    actions = {}
    for slot in LAYOUTS[layout]:
        for code, value in meanings(slot).items():
            actions[code] = CodeAction(
                take=_METHODS[slot.form],
                numbers_after=NUMBERS_AFTER.get(code, 0),
                part=slot.part or "",
                field=slot.field,
                value=value,
                is_plain=slot.form is Form.CODE and not slot.part,
            )
    return actions
