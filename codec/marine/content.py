"""What a marine warning says, in the forecaster's terms.

These types hold the union of both wire forms. `Wwjp60` and `MarineText` each refuse what
theirs cannot say. A field that would be required is None where its code was unknown; the code is
then among the block's `extras`.

The docstrings of the models are published by `denbun schema`. Notes for developers are comments.
"""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..core.findings import Path
from ..core.model import REFUSAL, Model

# fmt: off
WarningClass = Literal[
    "typhoon", "storm", "gale", "near-gale", "dense-fog", "ice-accretion", "swell",
]
# The types that end in -west are storms of the western longitudes. The last three have no centre.
DisturbanceType = Literal[
    "typhoon", "severe-tropical-storm", "tropical-storm", "tropical-cyclone",
    "tropical-depression", "hurricane", "severe-tropical-storm-west", "tropical-storm-west",
    "low", "low-pressure-area", "high", "high-pressure-area",
    "stationary-front", "prevailing-wind", "fog",
]
FormerType = Literal[
    "typhoon", "severe-tropical-storm", "tropical-storm", "tropical-cyclone",
    "tropical-depression", "hurricane", "severe-tropical-storm-west", "tropical-storm-west",
]
Side = Literal[
    "northeast", "east", "southeast", "south", "southwest", "west", "northwest", "north", "all",
]
# What narrows a place name: the southwest of 八丈島の南西, or the northern part of 東シナ海北部.
Qualifier = Literal[
    "north-northeast", "northeast", "east-northeast", "east",
    "east-southeast", "southeast", "south-southeast", "south",
    "south-southwest", "southwest", "west-southwest", "west",
    "west-northwest", "northwest", "north-northwest", "north",
    "waters-around", "near",
    "northern-part", "southern-part", "central-part", "eastern-part", "western-part",
]
WindDirection = Literal[
    "northeast", "east-or-northeast", "east", "east-or-southeast",
    "southeast", "south-or-southeast", "south", "south-or-southwest",
    "southwest", "west-or-southwest", "west", "west-or-northwest",
    "northwest", "north-or-northwest", "north", "north-or-northeast",
]
Acceleration = Literal[
    "decelerating", "decelerating-slightly", "steady", "accelerating-slightly", "accelerating",
]
# fmt: on
# What a telegram says of extra warnings (臨時警報), which come between the regular ones: that
# they will follow, that they have ended, or that this disturbance is their subject.
ExtraWarning = Literal["announced", "ended", "subject"]
Miles = Annotated[int, Field(gt=0, le=9999)]
# Any number that fits in a group of five digits.
Figure = Annotated[int, Field(ge=0, le=99999)]
TyphoonNumber = Annotated[str, Field(pattern="^[0-9]{4}$", description="YYNN")]

# The three grades that the katakana text calls 台風 alike, each with its least wind.
GRADES_KT = {"typhoon": 64, "severe-tropical-storm": 48, "tropical-storm": 34}
# "tropical-cyclone" is a 台風 whose grade the source does not give.
TYPHOONS = frozenset([*GRADES_KT, "tropical-cyclone"])
NAMED_STORMS = TYPHOONS | {"hurricane", "severe-tropical-storm-west", "tropical-storm-west"}
TROPICAL = NAMED_STORMS | {"tropical-depression"}
WITHOUT_CENTRE = frozenset(["stationary-front", "prevailing-wind", "fog"])
# The winds that bound a gale area (強風域) and a storm area (暴風域).
GALE_KT, STORM_KT = 30, 50
LATIN_NAME = "^[A-Z][A-Z -]{0,29}$"
# A warning is valid for this long, and its class follows from the greatest wind in that time.
WARNING_HOURS = 24
# The least and the greatest wind of each class of warning (notice 17). A storm warning for a
# tropical cyclone ends at 63 knots, where the typhoon warning begins; checks.py applies that.
NO_LIMIT_KT = 999
CLASS_KT = {
    "near-gale": (28, 33),
    "gale": (34, 47),
    "storm": (48, NO_LIMIT_KT),
    "typhoon": (64, NO_LIMIT_KT),
}


def grade_of(knots: int) -> str | None:
    """The grade of a typhoon with this wind, or None below that of a tropical storm."""
    for grade, least_kt in GRADES_KT.items():
        if knots >= least_kt:
            return grade
    return None


class Extra(Model):
    """A group or sentence with no place in the model, kept to be written again.

    `at` counts the codes or sentences before it in its block; without it, it goes last.
    """

    text: Annotated[str, Field(min_length=1)]
    at: Annotated[int, Field(ge=0)] | None = None


class Position(Model):
    """North and east are positive. 180° is +180."""

    latitude_deg: Annotated[float, Field(ge=0, le=90)]
    longitude_deg: Annotated[float, Field(gt=-180, le=180)]


class Place(Model):
    """A place of the dictionary, such as hachijojima. The text also admits a name in kana."""

    name: Annotated[str, Field(min_length=1)]
    qualifier: Qualifier | None = None


class Extent(Model):
    """A radius all around, or one for a side and one for the opposite side."""

    side: Side = "all"
    radius_nm: Miles
    opposite_radius_nm: Miles | None = None

    @model_validator(mode="after")
    def _has_both_sides(self) -> Self:
        if (self.side == "all") != (self.opposite_radius_nm is None):
            raise ValueError(REFUSAL("sides"))
        return self

    @property
    def radii_nm(self) -> tuple[int, int]:
        """The radius on `side` and on the opposite side. They are equal if it is all around."""
        return self.radius_nm, self.opposite_radius_nm or self.radius_nm


class NearFront(Model):
    """Winds along a front: on which side of it, and how far from it."""

    front: Literal["cold", "any"] | None = None
    side: Side | None = None
    radius_nm: Miles | None = None
    opposite_radius_nm: Miles | None = None


class Motion(Model):
    """The bearing is towards: tens of degrees in WWJP60, one of 16 points in the text."""

    bearing_deg: Annotated[int | float, Field(gt=0, le=360)] | None = None
    speed_kt: Annotated[int, Field(ge=0, le=999)] | None = None
    pace: Literal["stationary", "almost-stationary", "slow"] | None = None
    recurvature: Literal["recurved", "expected"] | None = None
    acceleration: Acceleration | None = None


class Wind(Model):
    """The greatest wind, and where it blows from.

    The text gives a range from 30 knots; `from_kt` is for a range that starts elsewhere.
    """

    max_kt: Annotated[int, Field(gt=0, le=999)] | None = None
    or_more: bool = False
    from_kt: Annotated[int, Field(gt=0, le=999)] | None = None
    direction: WindDirection | None = None
    where: Literal["near-centre", "except-near-centre"] | None = None
    cold_surge: bool = False


class Outlook(Model):
    """Winds expected within some hours, or `continuing` for that long. Text only."""

    within_hours: Annotated[int, Field(gt=0, le=999)]
    continuing: bool = False
    wind: Wind | None = None
    gale_area: Extent | None = None


class Former(Model):
    """What a disturbance was before its class changed."""

    change: Literal["upgraded", "downgraded", "former"] | None = None
    type: FormerType | None = None
    number: TyphoonNumber | None = None


class State(Model):
    """A disturbance at one time."""

    type: DisturbanceType | None = None
    development: Literal["developing", "developed"] | None = None
    becoming: Literal["extratropical-low", "tropical-depression"] | None = None
    pressure_hpa: Figure | None = None
    position: Position | None = None
    accuracy: Literal["good", "fair", "poor", "near"] | None = None
    place: Place | None = None
    motion: Motion | None = None
    wind: Wind | None = None
    # The radius of the 1000 hPa isobar (48nnn). The katakana text does not give it.
    radius_1000hpa_nm: Miles | None = None
    extras: tuple[Extra, ...] = ()


class Forecast(State):
    """The storm warning area is measured outward from the forecast circle."""

    hours: Annotated[int, Field(ge=0, le=240)] | None = None
    circle_radius_nm: Miles | None = None
    probability_percent: Annotated[int, Field(gt=0, le=100)] | None = None
    storm_warning_area: Extent | None = None


class Disturbance(State):
    """A low, high or tropical cyclone as analysed. Without a position it is yet to form.

    `name` is a name of the dictionary, such as VIOLET; the text also admits one in kana.
    `latin_name` spells such a name for English. It comes from XML and is kept in JSON, but it is no
    part of a telegram, so it does not count in comparisons.
    """

    number: TyphoonNumber | None = None
    name: Annotated[str, Field(min_length=1)] | None = None
    latin_name: Annotated[str, Field(pattern=LATIN_NAME)] | None = None
    former: Former | None = None
    # The number after WWJP60's group 10005. In notice 17's example it equals the best track's
    # serial number of the cyclone.
    serial: Figure | None = None
    extra_warning: tuple[ExtraWarning, ...] = ()
    # Whether the block began with 46000, "0 hours ahead". It is kept only to be written again.
    marked_hour_zero: bool = False
    forecasts: tuple[Forecast, ...] = ()

    def _on_the_wire(self) -> dict[str, object]:
        """The fields that count in comparisons."""
        return self.__dict__ | {"latin_name": None}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Disturbance) and self._on_the_wire() == other._on_the_wire()

    def __hash__(self) -> int:
        return hash(tuple(self._on_the_wire().values()))


class Front(Model):
    type: Literal["occluded", "warm", "cold", "stationary"] | None = None
    points: Annotated[tuple[Position, ...], Field(min_length=1)]
    extras: tuple[Extra, ...] = ()


class Area(Model):
    """One of: named places, a closed polygon, or a box between two opposite corners."""

    places: tuple[Place, ...] = ()
    polygon: tuple[Position, ...] = ()
    corners: tuple[Position, Position] | None = None
    extras: tuple[Extra, ...] = ()


# What a warning and the summary have in common. The code calls either of them a section.
class _WarningOrSummary(Model):
    fronts: tuple[Front, ...] = ()
    areas: tuple[Area, ...] = ()
    extra_warning: tuple[ExtraWarning, ...] = ()
    extras: tuple[Extra, ...] = ()


class MarineWarning(_WarningOrSummary):
    """One warning. The storm area has winds of 50 knots or more, the gale area 30 or more.

    `wind` is for a warning on an area; a disturbance has its own.
    """

    warning_class: WarningClass | None = None
    cause: DisturbanceType | None = None
    storm_area: Extent | None = None
    gale_area: Extent | None = None
    near_front: NearFront | None = None
    wind: Wind | None = None
    expected: Outlook | None = None
    disturbance: Disturbance | None = None
    other_disturbances: tuple[Disturbance, ...] = ()

    @property
    def disturbances(self) -> tuple[Disturbance, ...]:
        """The main disturbance, if there is one, and then the others."""
        main = (self.disturbance,) if self.disturbance else ()
        return main + self.other_disturbances

    @property
    def is_for_fog(self) -> bool:
        return self.warning_class == "dense-fog" or self.cause == "fog"


class Summary(_WarningOrSummary):
    """The pressure systems and fronts that are under no warning (概況)."""

    disturbances: tuple[Disturbance, ...] = ()


# The body of a telegram. `Wwjp60` and `MarineText` each add their own heading to it.
class Content(Model):
    warnings: tuple[MarineWarning, ...] = ()
    summary: Summary | None = None

    def sections(self) -> Iterator[tuple[Path, MarineWarning | Summary]]:
        """The warnings and the summary, each with its path."""
        for index, warning in enumerate(self.warnings):
            yield ("warnings", index), warning
        if self.summary:
            yield ("summary",), self.summary


def disturbances_of(
    path: Path, section: MarineWarning | Summary
) -> Iterator[tuple[Path, Disturbance]]:
    """The disturbances of the warning or summary at `path`, each with its own path."""
    if isinstance(section, Summary):
        for index, disturbance in enumerate(section.disturbances):
            yield (*path, "disturbances", index), disturbance
        return
    if section.disturbance:
        yield (*path, "disturbance"), section.disturbance
    for index, disturbance in enumerate(section.other_disturbances):
        yield (*path, "other_disturbances", index), disturbance
