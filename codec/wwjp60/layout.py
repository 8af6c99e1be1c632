"""Which code goes in which field of which block. The reader and the writer both follow this.

The first two digits of a code are its family (notice 17 ②): 39nnn is a wind, and 29nnn a place. A
layout lists the slots of one kind of block, and each slot ties a family to a field of the model.

The order of the slots is the canonical one. It reproduces every block of the notice's example. The
places of the codes that the example lacks are inferred, as docs/wwjp60.md says.
"""

from enum import IntEnum
from functools import cache
from typing import NamedTuple

from ..marine.dictionary import BY_CODE, Term


class Form(IntEnum):
    """How the groups of a slot are made up."""

    CODE = 0  # a code that stands for one value
    POSITION = 1  # 10002 and two numbers
    POINTS = 2  # any number of positions
    NUMBER = 3  # an indicator and one number
    RADIUS = 4  # 24nnn, whose owner depends on what came before
    SIDE = 5  # opens an extent for the radii that follow
    WIND = 6  # 39nnn, which may also say "or more"
    LIST = 7  # codes that may stand together
    PLACES = 8  # any number of places, each after its qualifier


class WindCode(NamedTuple):
    """What a code 39nnn says."""

    knots: int
    or_more: bool


# What a code gives to its field.
Value = str | int | WindCode


class Slot(NamedTuple):
    """A place in a block for some codes, and the field of the model that they fill.

    `codes` holds one prefix or several: a family such as 29, or a whole code. `part` names the
    nested object that has the field, such as "wind", or is None for a field of the block's own.
    """

    codes: str | tuple[str, ...]
    part: str | None
    field: str
    form: Form = Form.CODE


def _extent(family: str, part: str) -> list[Slot]:
    """A side, its radius, and unless the side is "all around" the radius opposite."""
    return [
        Slot(family, part, "side", Form.SIDE),
        Slot("24", part, "radius_nm", Form.RADIUS),
        Slot("24", part, "opposite_radius_nm", Form.RADIUS),
    ]


_WIND = [
    Slot("39", "wind", "max_kt", Form.WIND),
    Slot("40", "wind", "direction"),
    Slot("41001", "wind", "or_more", Form.WIND),
    Slot("41002", "wind", "cold_surge"),
    Slot("42", "wind", "where"),
]
_CENTRE = [
    Slot("28", None, "development"),
    Slot("47", None, "becoming"),
    Slot("10001", None, "pressure_hpa", Form.NUMBER),
    Slot("10002", None, "position", Form.POSITION),
]
_PLACE_AND_MOTION = [
    Slot("31", None, "accuracy"),
    Slot("30", "place", "qualifier"),
    Slot("29", "place", "name"),
    Slot("32", "motion", "bearing_deg"),
    Slot("33", "motion", "recurvature"),
    Slot("34", "motion", "speed_kt"),
    Slot(("34001", "34002"), "motion", "pace"),
    Slot("35", "motion", "acceleration"),
]
_EXTRA_WARNING = Slot("43", None, "extra_warning", Form.LIST)
_RADIUS_1000HPA = Slot("48", None, "radius_1000hpa_nm")
_STORM_WARNING_SIDE, *_STORM_WARNING_RADII = _extent("49", "storm_warning_area")


def _analysis(types: tuple[str, str]) -> list[Slot]:
    """The slots of a D block for a system as it is now. `types` are the families of its type."""
    return [
        Slot("46000", None, "marked_hour_zero"),
        Slot(types, None, "type"),
        *_CENTRE,
        *_PLACE_AND_MOTION,
        Slot("10003", None, "number", Form.NUMBER),
        Slot("36", None, "name"),
        Slot("37", "former", "change"),
        Slot("38", "former", "type"),
        Slot("10004", "former", "number", Form.NUMBER),
        *_WIND,
        _EXTRA_WARNING,
        Slot("10005", None, "serial", Form.NUMBER),
        _RADIUS_1000HPA,
    ]


LAYOUTS: dict[str, list[Slot]] = {
    "warning": [
        Slot("20", None, "warning_class"),
        Slot("21", None, "cause"),
        *_extent("22", "storm_area"),
        *_extent("23", "gale_area"),
        Slot("25", "near_front", "front", Form.SIDE),
        *_extent("26", "near_front"),
        *_WIND,
        _EXTRA_WARNING,
    ],
    # A low is 21005 under a warning and 27002 in the summary. The first family is preferred.
    "disturbance": _analysis(("21", "27")),
    "summary disturbance": _analysis(("27", "21")),
    "forecast": [
        Slot("46", None, "hours"),
        Slot(("21", "27"), None, "type"),
        *_CENTRE,
        Slot("24", None, "circle_radius_nm", Form.RADIUS),
        *_PLACE_AND_MOTION,
        *_WIND,
        # The example has `49009 48034 24018`: the 1000 hPa radius between this side and its radius.
        _STORM_WARNING_SIDE,
        _RADIUS_1000HPA,
        *_STORM_WARNING_RADII,
    ],
    "front": [Slot("44", None, "type"), Slot("10002", None, "points", Form.POINTS)],
    "area": [
        Slot("45", None, "form"),
        Slot(("29", "30"), None, "places", Form.PLACES),
        Slot("10002", None, "points", Form.POINTS),
    ],
    "summary": [_EXTRA_WARNING],
}

# How many numbers follow each indicator: pressure, position, typhoon number, former typhoon number
# and serial number.
NUMBERS_AFTER = {"10001": 1, "10002": 2, "10003": 1, "10004": 1, "10005": 1}
POSITION_INDICATOR = "10002"
# These fields are true when their code is present.
_FLAGS = ("marked_hour_zero", "or_more", "cold_surge")


def item_starts(groups: list[str]) -> list[int]:
    """Where the codes stand. The groups after an indicator are numbers, whatever they look like."""
    starts, index = [], 0
    while index < len(groups):
        starts.append(index)
        index += 1 + NUMBERS_AFTER.get(groups[index], 0)
    return starts


def meanings(slot: Slot) -> dict[str, Value]:
    """The codes of a slot, each with the value that it gives to the field."""
    prefixes = (slot.codes,) if isinstance(slot.codes, str) else slot.codes
    values: dict[str, Value] = {}
    for prefix in prefixes:
        for term in _terms_by_family()[prefix[:2]]:
            if term.code.startswith(prefix):
                values[term.code] = True if slot.field in _FLAGS else _value_of(term)
    return values


@cache
def _terms_by_family() -> dict[str, list[Term]]:
    """The terms of the dictionary by the first two digits of their codes."""
    families: dict[str, list[Term]] = {}
    for code, term in BY_CODE.items():
        families.setdefault(code[:2], []).append(term)
    return families


def _value_of(term: Term) -> Value:
    if term.family == "wind":
        # The dictionary spells "30 knots or more" as 30+.
        return WindCode(knots=int(term.value.rstrip("+")), or_more=term.value.endswith("+"))
    return int(term.value) if term.value.isdigit() else term.value
