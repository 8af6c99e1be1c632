"""The status lines for marine warnings.

Each warning stands until the next bulletin, or until its validity ends. A bulletin does not say
which warnings go on from the last, so they are matched by their storm's number or their place.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import inf
from statistics import fmean
from typing import Literal, NamedTuple

from denbun.codec import MarineText, Wwjp60
from denbun.codec.core import Language
from denbun.codec.marine import Disturbance, MarineWarning, Position, sphere
from denbun.codec.warning.state import TelegramRef

from ..chart import describe
from ..forms import Options
from ..marine_view import header_of
from .lines import RANKS, StatusLine
from .words import JMA, Worded, phrase

# How far a system without a number may have moved and still be taken for the same: at this speed,
# and by this much more. Both figures are our own choice.
_FASTEST_KT = 50
_SLACK_NM = 120
# Forty days of six-hourly bulletins, which is enough for the track of a long-lived storm.
_MOST_BULLETINS = 160


class MarineBulletin(NamedTuple):
    """A telegram whose `source` has its whole time, with the month."""

    source: TelegramRef
    telegram: Wwjp60 | MarineText

    @property
    def until(self) -> datetime:
        """The end of its validity."""
        return self.source.time + timedelta(hours=header_of(self.telegram).valid_hours)

    @property
    def next_due(self) -> datetime:
        return self.source.time + timedelta(hours=header_of(self.telegram).update_hours)

    @property
    def is_partial(self) -> bool:
        """An extra warning speaks only of its own systems, and leaves the others standing."""
        return header_of(self.telegram).is_extra and not self.telegram.summary


class _StandingWarning(NamedTuple):
    warning: MarineWarning
    # The last bulletin that gave it.
    bulletin: MarineBulletin
    # The time of the first bulletin that gave it in this class.
    since: datetime


class MarineState:
    """Follows the marine warnings through the bulletins."""

    def __init__(self) -> None:
        # The bulletins that counted, the earliest first.
        self.bulletins: deque[MarineBulletin] = deque(maxlen=_MOST_BULLETINS)
        self._standing: list[_StandingWarning] = []
        self._peak: _StandingWarning | None = None

    def take(self, together: list[MarineBulletin]) -> None:
        """The bulletins of one minute, after all earlier ones. One whole and one partial count."""
        whole = [bulletin for bulletin in together if not bulletin.is_partial]
        partial = [bulletin for bulletin in together if bulletin.is_partial]
        for versions in (whole, partial):
            if versions:
                self._take(max(versions, key=_precedence))

    def lines(self, at: datetime) -> Iterator[StatusLine]:
        """A line for each warning that is still valid at `at`, the gravest first."""
        for standing in sorted(self._standing, key=_gravity):
            if at < standing.bulletin.until:
                yield _line(standing, at)

    def peak(self) -> StatusLine | None:
        """The gravest warning so far, as it was when its wind was strongest."""
        if self._peak is None:
            return None
        return _line(self._peak, self._peak.bulletin.source.time)

    def _take(self, bulletin: MarineBulletin) -> None:
        time = bulletin.source.time
        unmatched = [standing for standing in self._standing if time <= standing.bulletin.until]
        issued = []
        for warning in bulletin.telegram.warnings:
            last = _pop_same_subject(unmatched, warning, time)
            goes_on = last and last.warning.warning_class == warning.warning_class
            since = last.since if last and goes_on else time
            issued.append(_StandingWarning(warning, bulletin, since))

        self._standing = issued + unmatched if bulletin.is_partial else issued
        for standing in issued:
            if self._peak is None or _gravity(standing) < _gravity(self._peak):
                self._peak = standing
        self.bulletins.append(bulletin)


def _gravity(standing: _StandingWarning) -> tuple[int, int]:
    """A key that sorts the gravest class first, and within a class the strongest wind."""
    warning = standing.warning
    return RANKS[warning.warning_class or "unknown"], -(_wind_kt(warning) or 0)


def _wind_kt(warning: MarineWarning) -> int | None:
    """The strongest wind of the warning's system, or else of its waters."""
    wind = (warning.disturbance and warning.disturbance.wind) or warning.wind
    return wind.max_kt if wind else None


class _Precedence(NamedTuple):
    """Of the bulletins of one minute, the greatest counts."""

    # The last letter of CCA, CCB or AAA, which counts the corrections or amendments.
    revision: str
    # A correction (CCx) counts over an amendment (AAx) with the same letter.
    indicator: str
    # The code form says more than the katakana text.
    is_code: bool
    # This makes the choice independent of the order of the input.
    content: str


def _precedence(bulletin: MarineBulletin) -> _Precedence:
    telegram = bulletin.telegram
    if isinstance(telegram, Wwjp60):
        indicator = telegram.correction or telegram.amendment or ""
    else:
        # The text does not number its corrections, so each ranks as a first one.
        indicator = "CCA" if telegram.correction else ""
    return _Precedence(indicator[2:], indicator, isinstance(telegram, Wwjp60), telegram.to_json())


def _pop_same_subject(
    earlier: list[_StandingWarning], warning: MarineWarning, time: datetime
) -> _StandingWarning | None:
    """Takes out the earlier warning that is most likely on the same system or waters, if any."""
    differences = [_difference(standing, warning, time) for standing in earlier]
    least = min(differences, default=inf)
    return earlier.pop(differences.index(least)) if least <= 1 else None


def _difference(earlier: _StandingWarning, new: MarineWarning, time: datetime) -> float:
    """From 0 for the same subject, to more than 1 for what cannot be the same."""
    old = earlier.warning
    if old.disturbance and new.disturbance:
        is_same = _has_same_number(old.disturbance, new.disturbance)
        if is_same is not None:
            return 0 if is_same else inf
    elif old.disturbance or new.disturbance or old.is_for_fog != new.is_for_fog:
        return inf
    elif _sea_names(old) & _sea_names(new):
        return 0

    old_middle, new_middle = _middle(old), _middle(new)
    if not (old_middle and new_middle):
        return inf
    hours = (time - earlier.bulletin.source.time) / timedelta(hours=1)
    return sphere.distance_nm(old_middle, new_middle) / (_SLACK_NM + _FASTEST_KT * hours)


def _has_same_number(old: Disturbance, new: Disturbance) -> bool | None:
    """By the typhoon number, or else the serial number. None if they share neither kind."""
    if old.number and new.number:
        return old.number == new.number
    if old.serial and new.serial:
        return old.serial == new.serial
    return None


def _sea_names(warning: MarineWarning) -> set[str]:
    names: set[str] = set()
    for area in warning.areas:
        names.update(place.name for place in area.places)
    return names


def _points(warning: MarineWarning) -> list[Position]:
    """The first position of the warning's system, or without one, its areas and fronts."""
    system = warning.disturbance
    if system:
        track = [state.position for state in (system, *system.forecasts) if state.position]
        return track[:1]
    points: list[Position] = []
    for area in warning.areas:
        points += area.corners or area.polygon
    for front in warning.fronts:
        points += front.points
    return points


def _middle(warning: MarineWarning) -> Position | None:
    points = _points(warning)
    if not points:
        return None
    # Longitudes are averaged as degrees east, so that 179°E and 179°W give 180°.
    east = fmean(point.longitude_deg % 360 for point in points)
    return Position(
        latitude_deg=fmean(point.latitude_deg for point in points),
        longitude_deg=east - 360 if east > 180 else east,
    )


@dataclass(frozen=True, eq=False)
class _Described(Worded):
    """What a macro of templates/marine/systems.j2 says of a warning."""

    macro: Literal["title", "subject", "others"]
    standing: _StandingWarning

    def said(self, language: Language) -> str:
        telegram = self.standing.bulletin.telegram
        text = describe(telegram, self.standing.warning, self.macro, Options(lang=language))
        if self.macro == "title":
            # The title has a capital for the chart, but here it stands within a phrase.
            return text.lower()
        if self.macro == "subject" and not text:
            return phrase("no-area").said(language)
        return text


def _line(standing: _StandingWarning, at: datetime) -> StatusLine:
    bulletin = standing.bulletin
    return StatusLine(
        kind=bulletin.telegram.kind,
        office=JMA,
        area=_Described("subject", standing),
        warning=phrase("marine", title=_Described("title", standing)),
        level=standing.warning.warning_class or "unknown",
        since=standing.since,
        source=bulletin.source,
        old=at > bulletin.next_due,
        remark=_Described("others", standing),
        until=bulletin.until,
        figures=_figures(standing.warning),
    )


def _figures(warning: MarineWarning) -> dict[str, int | float]:
    """Those that the warning gives, by their keys in JSON."""
    system = warning.disturbance
    position = system.position if system else None
    figures = {
        "pressure_hpa": system.pressure_hpa if system else None,
        "max_wind_kt": _wind_kt(warning),
        "latitude_deg": position.latitude_deg if position else None,
        "longitude_deg": position.longitude_deg if position else None,
    }
    return {key: value for key, value in figures.items() if value is not None}
