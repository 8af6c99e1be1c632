"""What a marine telegram amounts to, worked out once for the texts, the charts and the status."""

from typing import Literal, NamedTuple

from denbun.codec import MarineText, Wwjp60
from denbun.codec.marine import TROPICAL, Extra, MarineWarning, dictionary


class MarineHeader(NamedTuple):
    """What the two marine kinds say of the whole telegram, each in its own way."""

    is_extra: bool
    # CCA, CCB and so on. The katakana text does not number its corrections.
    correction_code: str = ""
    # WWJP60 states neither. By notice 17, a warning holds for 24 hours and is renewed every six.
    valid_hours: int = 24
    update_hours: int = 6
    # The sentences of the text's header that could not be read.
    extras: tuple[Extra, ...] = ()
    # The indicators AAx and RRx of WWJP60's heading.
    amendment: str | None = None
    delayed: str | None = None


class MarineView(NamedTuple):
    """The choices that the wording of one warning rests on, which are the same in each language."""

    # What the radii are measured from.
    origin: Literal["low", "front", "centre"]
    # The cause, if the rest of the warning does not show it.
    cause: str | None
    # What prevails: fog, wind, ice-accretion, swell, strong-wind or unknown.
    state: str
    # Whether it names the waters where that prevails.
    has_subject: bool
    # Whether its wind needs a sentence of its own.
    has_loose_wind: bool
    is_tropical: bool


def header_of(telegram: Wwjp60 | MarineText) -> MarineHeader:
    if isinstance(telegram, Wwjp60):
        return MarineHeader(
            is_extra=telegram.is_extra,
            correction_code=telegram.correction or "",
            amendment=telegram.amendment,
            delayed=telegram.delayed,
        )
    return MarineHeader(
        is_extra=telegram.extra,
        valid_hours=telegram.valid_hours,
        update_hours=telegram.update_hours,
        extras=telegram.extras,
    )


def view_of(warning: MarineWarning) -> MarineView:
    # The wording names a warning's system anyway, and fog where it has none.
    evident_cause = warning.disturbance.type if warning.disturbance else "fog"
    has_subject = bool(warning.areas or warning.near_front)
    return MarineView(
        origin=_origin(warning),
        cause=None if warning.cause == evident_cause else warning.cause,
        state=_state(warning),
        has_subject=has_subject,
        has_loose_wind=bool(warning.wind) and (warning.is_for_fog or not has_subject),
        is_tropical=evident_cause in TROPICAL,
    )


def _origin(warning: MarineWarning) -> Literal["low", "front", "centre"]:
    if warning.disturbance:
        return "low" if warning.disturbance.type == "low" else "centre"
    return "front" if warning.fronts else "centre"


def _state(warning: MarineWarning) -> str:
    if warning.is_for_fog:
        return "fog"
    if warning.wind:
        return "wind"
    if warning.warning_class is None:
        return "unknown"
    if warning.warning_class in ("ice-accretion", "swell"):
        return warning.warning_class
    return "strong-wind"


def pace_of(pace: str | None, speed_kt: int | None) -> str | None:
    """The word for how a system moves, if it has one. JMA says "slowly" in place of a low speed."""
    is_slow = speed_kt is not None and speed_kt <= dictionary.SLOW_KT
    return pace or ("slow" if is_slow else None)
