"""Strategies for the content of a marine telegram, from a position up to a whole warning.

All but `OUTLOOKS` keep to what WWJP60 can say, so most values come from its dictionary. A dict
named `..._FIELDS` holds the strategies for fields that several models share.
"""

from typing import TypeVar

from hypothesis import strategies as st

from denbun.codec import marine
from denbun.codec.marine import dictionary

from .common import few, maybe

T = TypeVar("T")


def _term(family: str) -> st.SearchStrategy[str]:
    """Any term of one family of the dictionary, among those that have a code."""
    return st.sampled_from(dictionary.coded(family))


def _maybe_term(family: str) -> st.SearchStrategy[str | None]:
    return maybe(_term(family))


def _not_empty(model: type[T], **fields: st.SearchStrategy[object]) -> st.SearchStrategy[T]:
    """Builds the model with at least one field that is not its default."""
    return st.builds(model, **fields).filter(lambda built: built != model())


# Single values.

_RADII = st.sampled_from(dictionary.RADII_NM)
_FIVE_DIGITS = maybe(st.integers(0, 99999))
_TYPHOON_NUMBERS = maybe(st.integers(0, 9999).map("{:04}".format))
_EXTRA_WARNING_MARKS = st.lists(_term("extra-warning"), unique=True)
# These unknown codes are in no family. One in a family could stand in for a value, and would then
# change what else its block needs.
_EXTRAS = few(st.builds(marine.Extra, text=st.integers(50000, 98999).map(str)), most=1)

# Places and winds. Positions are in tenths of a degree, and notice 17 has no southern latitudes.

_POSITIONS = st.builds(
    marine.Position,
    latitude_deg=st.integers(0, 900).map(lambda tenths: tenths / 10),
    longitude_deg=st.integers(-1799, 1800).map(lambda tenths: tenths / 10),
)
_PLACES = st.builds(marine.Place, name=_term("place"), qualifier=_maybe_term("qualifier"))
_ONE_SIDE = _term("side").filter(lambda side: side != "all")
_TWO_SIDED_FIELDS = {"side": _ONE_SIDE, "radius_nm": _RADII, "opposite_radius_nm": _RADII}
_ALL_ROUND = st.builds(marine.Extent, radius_nm=_RADII)
_EXTENTS = maybe(_ALL_ROUND | st.builds(marine.Extent, **_TWO_SIDED_FIELDS))
_WINDS = _not_empty(
    marine.Wind,
    max_kt=maybe(st.sampled_from(dictionary.WINDS_KT)),
    or_more=st.booleans(),
    direction=_maybe_term("wind-direction"),
    where=_maybe_term("where"),
    cold_surge=st.booleans(),
)

# Disturbances and their forecasts.

_COURSE_FIELDS = {
    "bearing_deg": maybe(st.sampled_from(dictionary.BEARINGS_DEG)),
    "recurvature": _maybe_term("recurvature"),
    "acceleration": _maybe_term("acceleration"),
}
_MOTIONS_IN_KNOTS = _not_empty(
    marine.Motion, speed_kt=maybe(st.sampled_from(dictionary.SPEEDS_KT)), **_COURSE_FIELDS
)
_MOTIONS_IN_WORDS = _not_empty(marine.Motion, pace=_maybe_term("pace"), **_COURSE_FIELDS)
# What is said both of a disturbance as it is and of its forecasts.
_STATE_FIELDS = {
    "development": _maybe_term("development"),
    "becoming": _maybe_term("becoming"),
    "pressure_hpa": _FIVE_DIGITS,
    "accuracy": _maybe_term("accuracy"),
    "place": maybe(_PLACES),
    "motion": maybe(_MOTIONS_IN_KNOTS | _MOTIONS_IN_WORDS),
    "wind": maybe(_WINDS),
    "radius_1000hpa_nm": maybe(_RADII),
    "extras": _EXTRAS,
}
_FORECAST_FIELDS = _STATE_FIELDS | {
    "type": _maybe_term("type"),
    "storm_warning_area": _EXTENTS,
    "hours": st.sampled_from([12, 24, 48]),
}
_FORECASTS = st.one_of(
    st.builds(
        marine.Forecast, position=_POSITIONS, circle_radius_nm=maybe(_RADII), **_FORECAST_FIELDS
    ),
    st.builds(marine.Forecast, **_FORECAST_FIELDS),
    st.builds(marine.Forecast, hours=st.just(0), position=maybe(_POSITIONS)),
)
_FORMER = _not_empty(
    marine.Former,
    change=_maybe_term("change"),
    type=_maybe_term("former-type"),
    number=_TYPHOON_NUMBERS,
)
_DISTURBANCES = st.builds(
    marine.Disturbance,
    type=_term("type"),
    position=maybe(_POSITIONS),
    number=_TYPHOON_NUMBERS,
    name=_maybe_term("name"),
    former=maybe(_FORMER),
    serial=_FIVE_DIGITS,
    extra_warning=_EXTRA_WARNING_MARKS,
    marked_hour_zero=st.booleans(),
    forecasts=few(_FORECASTS),
    **_STATE_FIELDS,
)

# Areas and fronts.

_AREAS = st.one_of(
    st.builds(marine.Area, places=few(_PLACES, least=1, most=4), extras=_EXTRAS),
    st.builds(marine.Area, polygon=few(_POSITIONS, least=1, most=6), extras=_EXTRAS),
    st.builds(marine.Area, corners=few(_POSITIONS, least=2, most=2), extras=_EXTRAS),
)
_POINTS = few(_POSITIONS, least=1, most=5)
_FRONTS = st.builds(marine.Front, type=_term("front"), points=_POINTS, extras=_EXTRAS)

# Warnings and the summary.

_SECTION_FIELDS: dict[str, st.SearchStrategy[object]] = {
    "fronts": few(_FRONTS),
    "areas": few(_AREAS),
    "extra_warning": _EXTRA_WARNING_MARKS,
    "extras": _EXTRAS,
}
# The codes 21nnn name what a warning is for: a typhoon, a low, fog and so on.
_CAUSES = [term.value for code, term in dictionary.BY_CODE.items() if code.startswith("21")]
_NEAR_FRONT = st.one_of(
    st.builds(
        marine.NearFront,
        front=_term("near-front"),
        side=_maybe_term("side"),
        radius_nm=maybe(_RADII),
    ),
    st.builds(marine.NearFront, front=_maybe_term("near-front"), **_TWO_SIDED_FIELDS),
)
_WARNING_FIELDS = _SECTION_FIELDS | {
    "warning_class": _term("class"),
    "cause": maybe(st.sampled_from(_CAUSES)),
    "storm_area": _EXTENTS,
    "gale_area": _EXTENTS,
    "near_front": maybe(_NEAR_FRONT),
    "wind": maybe(_WINDS),
}
_CENTRE_FIELDS = {"disturbance": _DISTURBANCES, "other_disturbances": few(_DISTURBANCES, most=1)}

WARNINGS = st.one_of(
    st.builds(marine.MarineWarning, **_CENTRE_FIELDS, **_WARNING_FIELDS),
    st.builds(marine.MarineWarning, **_WARNING_FIELDS),
)
SUMMARIES = st.builds(marine.Summary, disturbances=few(_DISTURBANCES), **_SECTION_FIELDS)

# The wind that is expected within some hours, which only the katakana text can say.

_EXPECTED_WINDS = st.builds(
    marine.Wind,
    max_kt=st.integers(30, 200),
    or_more=st.booleans(),
    from_kt=maybe(st.integers(1, 29)),
    direction=_maybe_term("wind-direction"),
)
OUTLOOKS = st.builds(
    marine.Outlook,
    within_hours=st.integers(1, 48),
    continuing=st.booleans(),
    gale_area=_EXTENTS,
    wind=maybe(_EXPECTED_WINDS),
)
