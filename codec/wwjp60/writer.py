"""Writes a `Wwjp60` as its canonical text.

Each part of the object becomes one block, whose codes follow the slots of its layout in layout.py.
For speed, a layout is turned once into a plan: a list of fields, each with a function that writes
its value. Groups are joined as they are made, each after a blank, so each takes six columns.
"""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from ..core.model import Model
from ..marine.content import Area, MarineWarning, Place, Position, Summary, Wind
from ..marine.dictionary import BY_CODE
from .blocks import EMPTY_COUNT
from .layout import LAYOUTS, POSITION_INDICATOR, Form, Slot, item_starts, meanings
from .model import Wwjp60

# In the example of notice 17, a line holds 11 items. The block's letter counts as one.
ITEMS_A_LINE = 11
_GROUP_COLUMNS = len(" 00000")
_LINE_COLUMNS = ITEMS_A_LINE * _GROUP_COLUMNS
_FIRST_LINE_COLUMNS = len("W ") + (ITEMS_A_LINE - 1) * _GROUP_COLUMNS
# 39002 and 39006 say "30 knots or more" and "45 knots or more". Other winds need 41001 for that.
_OR_MORE_IN_ONE_CODE_KT = (30, 45)
# The letter of the block for each layout.
LETTERS = {
    "warning": "W",
    "disturbance": "D",
    "summary disturbance": "D",
    "forecast": "D",
    "front": "F",
    "area": "R",
    "summary": "S",
}

# Gives the groups for one value, each after a blank. A value without a code gives none, and
# reading back then refuses the object.
_ValueWriter = Callable[[Any], str | None]
# The names of fields in the order of writing, each with the writer for its value.
_Plan = list[tuple[str, _ValueWriter]]
# Writes a number as a blank and five digits. Looking it up is faster than formatting it.
_group: Callable[[int], str] = cache(" {:05}".format)


class Item(NamedTuple):
    """A code with the numbers that follow it, and the slot that it fills. An extra fills none."""

    text: str
    slot: Slot | None


def write(telegram: Wwjp60) -> str:
    """The heading, the title, the index and the blocks, with a newline at the end."""
    time = telegram.time
    stamp = f"{time.day:02}{time.hour:02}{time.minute:02}"
    heading = f"WWJP60 RJTD {stamp}"
    if telegram.indicator:
        heading += f" {telegram.indicator}"
    title = f"WARNING AND SUMMARY {time.year}{time.month:02} {stamp}"

    index_groups = ""
    blocks = []
    for _, section in telegram.sections():
        parts = blocks_of(section)
        index_groups += _group(len(parts))
        for layout, part in parts:
            blocks.append(_write_block(LETTERS[layout], _write_groups(layout, part)))
    return "\n".join([heading, title, _write_block("I", index_groups), *blocks, ""])


def blocks_of(section: MarineWarning | Summary) -> list[tuple[str, Model]]:
    """The parts of a section that each make a block, in order, each after its layout's name."""
    in_summary = type(section) is Summary
    parts: list[tuple[str, Model]] = [("summary" if in_summary else "warning", section)]
    for disturbance in section.disturbances:
        parts.append(("summary disturbance" if in_summary else "disturbance", disturbance))
        for forecast in disturbance.forecasts:
            parts.append(("forecast", forecast))
    for front in section.fronts:
        parts.append(("front", front))
    for area in section.areas:
        parts.append(("area", area))
    return parts


def items_of(layout: str, part: Model) -> list[Item]:
    """The items of a block one by one, with its extras back in their places."""
    fields = _fields_of(layout, part)
    items = []
    for slot in LAYOUTS[layout]:
        groups = _follow(_plan_for_slots(slot), fields).split()
        if not groups:
            continue
        for start, stop in pairwise([*item_starts(groups), len(groups)]):
            items.append(Item(" ".join(groups[start:stop]), slot))
    for extra in part.__dict__["extras"]:
        at = len(items) if extra.at is None else extra.at
        items.insert(at, Item(extra.text, None))
    return items


def _write_block(letter: str, groups: str) -> str:
    """The letter, the count and the groups, broken into lines."""
    count = _group(EMPTY_COUNT + len(groups) // _GROUP_COLUMNS)
    text = f"{letter}{count}{groups}"
    # All groups are equally wide, so the breaks fall at fixed columns. Each replaces a blank.
    start = _FIRST_LINE_COLUMNS
    lines = text[: start - 1]
    while start < len(text):
        lines += "\n" + text[start : start + _LINE_COLUMNS - 1]
        start += _LINE_COLUMNS
    return lines


def _write_groups(layout: str, part: Model) -> str:
    fields = _fields_of(layout, part)
    if fields["extras"]:
        return "".join(f" {item.text}" for item in items_of(layout, part))
    return _follow(_plan_for_layout(layout), fields)


def _follow(plan: _Plan, fields: Mapping[str, object]) -> str:
    """Write those fields of a plan that have a value."""
    text = ""
    for field, write_value in plan:
        if (value := fields[field]) is not None:
            text += write_value(value) or ""
    return text


def _fields_of(layout: str, part: Model) -> Mapping[str, object]:
    """A part's values under the names that its layout uses. Only an area's differ from its own."""
    # The name is tested first because isinstance is slow on a pydantic model.
    if layout == "area" and isinstance(part, Area):
        return {**part.__dict__, "form": _form_of(part), "points": part.corners or part.polygon}
    return part.__dict__


def _form_of(area: Area) -> str | None:
    """The value for 45nnn, or None for an unknown form, whose code is among the extras."""
    if area.corners:
        return "corners"
    if area.polygon:
        return "polygon"
    if area.places:
        return "places"
    form_codes = [extra.text for extra in area.extras if extra.text.startswith("45")]
    return "places" if all(code in BY_CODE for code in form_codes) else None


def _wind_fields(wind: Wind) -> Mapping[str, object]:
    """A wind's values, with "or more" moved into the code for the knots if there is such a code."""
    in_one_code = wind.or_more and wind.max_kt in _OR_MORE_IN_ONE_CODE_KT
    needs_own_code = wind.or_more and not in_one_code
    # The pair is equal to a WindCode of layout.py, and is quicker to make.
    return {**wind.__dict__, "max_kt": (wind.max_kt, in_one_code), "or_more": needs_own_code}


@cache
def _plan_for_layout(layout: str) -> _Plan:
    plan = []
    # Adjacent slots of one nested object make one step, so that an absent object costs one test.
    for _, slots in groupby(LAYOUTS[layout], key=lambda slot: slot.part or slot):
        plan += _plan_for_slots(*slots)
    return plan


@cache
def _plan_for_slots(*slots: Slot) -> _Plan:
    """The plan for one slot of the block's own, or for some slots of the same nested object."""
    plan = [(slot.field, _writer_for(slot)) for slot in slots]
    part = slots[0].part
    if part is None:
        return plan
    if part == "wind":
        return [(part, lambda wind: _follow(plan, _wind_fields(wind)))]
    return [(part, lambda nested: _follow(plan, nested.__dict__))]


def _writer_for(slot: Slot) -> _ValueWriter:
    codes: dict[object, str] = {}
    for code, value in meanings(slot).items():
        # Where several codes give the same value, the first is written.
        codes.setdefault(value, f" {code}")

    def write_number(number: int | str) -> str:
        return f" {slot.codes}{_group(int(number))}"

    def write_list(values: tuple[str, ...]) -> str:
        return "".join([codes[value] for value in values]) if values else ""

    def write_places(places: tuple[Place, ...]) -> str:
        return "".join([codes.get(p.qualifier, "") + codes.get(p.name, "") for p in places])

    writers: dict[Form, _ValueWriter] = {
        Form.NUMBER: write_number,
        Form.POSITION: _write_position,
        Form.POINTS: _write_positions,
        Form.LIST: write_list,
        Form.PLACES: write_places,
    }
    # Every other form is one code for one value.
    return writers.get(slot.form, codes.get)


def _write_position(position: Position) -> str:
    """The indicator, then tenths of a degree north, and east from 0 to 360, rounded half up."""
    north = int(position.latitude_deg * 10 + 0.5)
    east = int((position.longitude_deg * 10 + 0.5) % 3600)
    return f" {POSITION_INDICATOR}{_group(north)}{_group(east)}"


def _write_positions(positions: tuple[Position, ...]) -> str:
    return "".join(map(_write_position, positions))
