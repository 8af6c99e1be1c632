"""Drafts of the models in content.py: plain dictionaries that are not yet validated.

The models are frozen, but the readers of the katakana text and of XML fill in a warning piece by
piece, and the conversions edit one. They work on these drafts, and build the model once at the end.
The keys are the models' field names, and content.py says what they mean.
"""

from collections.abc import Mapping
from typing import TypedDict, TypeVar, cast

D = TypeVar("D", bound=Mapping[str, object])


def given(draft: D) -> D:
    """A copy of the draft without the fields that are None."""
    return cast(D, {name: value for name, value in draft.items() if value is not None})


class ExtraDraft(TypedDict, total=False):
    text: str
    at: int | None


class PositionDraft(TypedDict):
    latitude_deg: float
    longitude_deg: float


class PlaceDraft(TypedDict, total=False):
    name: str
    qualifier: str


class ExtentDraft(TypedDict, total=False):
    side: str | None
    radius_nm: int | None
    opposite_radius_nm: int | None


class NearFrontDraft(ExtentDraft, total=False):
    front: str


class MotionDraft(TypedDict, total=False):
    bearing_deg: float | None
    speed_kt: int | None
    pace: str | None


class WindDraft(TypedDict, total=False):
    max_kt: int | None
    or_more: bool | None
    from_kt: int | None
    direction: str | None
    where: str | None
    cold_surge: bool | None


class OutlookDraft(TypedDict, total=False):
    within_hours: int
    continuing: bool | None
    wind: WindDraft | None
    gale_area: ExtentDraft | None


class FormerDraft(TypedDict, total=False):
    change: str | None
    type: str | None
    number: str | None


class StateDraft(TypedDict, total=False):
    """A disturbance or a forecast."""

    type: str | None
    development: str | None
    becoming: str
    number: str | None
    name: str | None
    latin_name: str
    former: FormerDraft | None
    hours: int
    pressure_hpa: int | None
    place: PlaceDraft | None
    position: PositionDraft | None
    accuracy: str | None
    circle_radius_nm: int | None
    probability_percent: int | None
    motion: MotionDraft | None
    wind: WindDraft | None
    marked_hour_zero: bool
    forecasts: list["StateDraft"]
    extra_warning: list[str]
    extras: list[ExtraDraft]


class ShapeDraft(TypedDict, total=False):
    """A front or an area."""

    type: str | None
    points: list[PositionDraft]
    places: list[PlaceDraft]
    polygon: list[PositionDraft]
    corners: list[PositionDraft]
    extras: list[ExtraDraft]


class SectionDraft(TypedDict, total=False):
    """A warning or the summary."""

    warning_class: str
    cause: str | None
    storm_area: ExtentDraft
    gale_area: ExtentDraft | None
    near_front: NearFrontDraft
    wind: WindDraft | None
    expected: OutlookDraft
    disturbance: StateDraft
    other_disturbances: list[StateDraft]
    disturbances: list[StateDraft]
    fronts: list[ShapeDraft]
    areas: list[ShapeDraft]
    extra_warning: list[str]
    extras: list[ExtraDraft]


class ContentDraft(TypedDict, total=False):
    warnings: list[SectionDraft]
    summary: SectionDraft
