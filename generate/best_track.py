"""WWJP60 telegrams for the real storms of the RSMC Tokyo best track.

best_track_lines.py reads the file. This module turns each line into a `Fix` that WWJP60 can say,
reports what it rounds or drops on the way, and has systems.py write a telegram for each time.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain
from typing import NamedTuple

from pydantic import ValidationError

from denbun.codec import DecodeError, Finding, Record, Wwjp60
from denbun.codec.core import Remark, reason, rules
from denbun.codec.marine import (
    GRADES_KT,
    DisturbanceType,
    Extent,
    dictionary,
    sphere,
)

from . import systems
from .best_track_lines import SAY, FixLine, Radii, StormLines, error, storms_in
from .stories.tracks import STEP_HOURS
from .systems import Fix, Identity

# The best track's figures for the grades.
_GRADES: dict[str, DisturbanceType] = {
    "2": "tropical-depression",
    "3": "tropical-storm",
    "4": "severe-tropical-storm",
    "5": "typhoon",
    "6": "low",
}
# Two more figures give no grade: "just entering JMA's area", and "tropical storm or more".
_ENTERING = "7"
_STORM_OR_MORE = "9"
# For such a fix without a wind, we estimate the grade from the pressure. The first two limits are
# fitted to the storms of 1996 and 1997.
_TYPHOON_UP_TO_HPA = 970
_SEVERE_STORM_UP_TO_HPA = 988
_DEPRESSION_ABOVE_HPA = 1000
# The best track numbers the sides as the dictionary orders them, from 1 for the northeast.
_SIDES = dict(enumerate(dictionary.FAMILIES["side"], 1))


class _FixOrigin(NamedTuple):
    """The number of a fix's line in the best track, and the findings on it."""

    line: int
    findings: list[Finding]


@dataclass
class _Storm:
    identity: Identity
    header_findings: list[Finding]
    track: dict[datetime, Fix] = field(default_factory=dict)
    # This has every time that has a line, even if its fix was dropped from the track.
    origins: dict[datetime, _FixOrigin] = field(default_factory=dict)


def from_best_track(text: str, storm: str | None = None) -> Iterator[Record]:
    """A telegram for each time, with all storms of that time or only the one numbered `storm`.

    Forecasts are the later fixes. A record's line and findings refer to the best track.
    Raises DecodeError for lines that cannot be read, and ValueError if there is no such storm.
    """
    found = list(storms_in(text))
    errors = _errors(found)
    if errors:
        raise DecodeError(errors)
    return _records(found, storm)


def read_best_track(text: str, storm: str | None = None) -> Iterator[Record]:
    """As `from_best_track`, but a line that cannot be read is a record with only its error."""
    return _records(list(storms_in(text)), storm)


def _errors(found: list[StormLines]) -> list[Finding]:
    errors = chain.from_iterable(lines.errors for lines in found)
    return sorted(errors, key=lambda finding: finding.line)


def _records(found: list[StormLines], number: str | None) -> Iterator[Record]:
    """The findings that belong to no telegram, and then a record for each time."""
    wanted = [
        lines for lines in found if lines.identity and number in (None, lines.identity.number)
    ]
    # Damage to other storms is of no concern, unless it may hide the one that is asked for.
    errors = _errors(wanted if number and wanted else found)
    if not wanted and not errors:
        raise ValueError(SAY("no-such-storm", number=number) if number else SAY("no-storm"))
    if number and not wanted:
        errors.append(error(SAY("unfound", number=number), 1))
    without_telegram = [Record(None, [finding], finding.line) for finding in errors]
    by_time: dict[datetime, list[_Storm]] = {}
    for lines in wanted:
        storm = _storm(lines)
        for time in storm.origins:
            by_time.setdefault(time, []).append(storm)
        if storm.origins:
            # The findings on a header go before those on its first fix.
            first_origin = next(iter(storm.origins.values()))
            first_origin.findings[:0] = storm.header_findings
        else:
            without_telegram.append(Record(None, storm.header_findings, lines.line))
    return chain(without_telegram, (_record(time, by_time[time]) for time in sorted(by_time)))


def _storm(lines: StormLines) -> _Storm:
    identity = lines.identity
    assert identity, "a storm without a header is never wanted"
    header_findings = []
    if identity.name and identity.name not in dictionary.FAMILIES["name"]:
        remark = Remark(rules.DROPPED, SAY("name", name=identity.name))
        header_findings.append(remark.at(lines.line))
        identity = identity._replace(name=None)
    if lines.miscount:
        header_findings.append(lines.miscount)
    storm = _Storm(identity, header_findings)
    for fix in lines.fixes:
        _add_fix(storm, fix)
    _add_motion(storm.track)
    return storm


def _record(time: datetime, storms: list[_Storm]) -> Record:
    """The telegram for one time, with the findings on all lines of that time."""
    findings: list[Finding] = []
    for storm in storms:
        findings += storm.origins[time].findings
    present = [storm for storm in storms if time in storm.track]
    try:
        telegram = _telegram(time, present)
    except ValueError:
        # Each storm is tried with those before it, so that only the one at fault is lost.
        telegram = None
        writable: list[_Storm] = []
        for storm in present:
            try:
                telegram = _telegram(time, [*writable, storm])
                writable.append(storm)
            except ValueError as fault:
                number = storm.identity.number
                message = SAY("unwritable", number=number, time=time, why=_why(fault))
                findings.append(error(message, storm.origins[time].line))
    return Record(telegram, findings, storms[0].origins[time].line)


def _why(fault: ValueError) -> str:
    if isinstance(fault, ValidationError):
        return fault.errors()[0]["msg"].removeprefix("Value error, ")
    return reason(fault)


def _telegram(time: datetime, storms: list[_Storm]) -> Wwjp60 | None:
    if not storms:
        return None
    descriptions = [systems.describe_cyclone(storm.track, time, storm.identity) for storm in storms]
    return systems.telegram(time, descriptions)


def _grade(fix: FixLine) -> DisturbanceType | None:
    """The grade that a line states, or else that of its wind, or else that of its pressure."""
    if fix.grade in _GRADES:
        return _GRADES[fix.grade]
    if fix.wind_kt:
        return systems.grade(fix.wind_kt)
    if fix.grade not in (_ENTERING, _STORM_OR_MORE):
        return None
    # A wind of 0 is one below a tropical storm's.
    is_weak = fix.wind_kt == 0 or fix.pressure_hpa > _DEPRESSION_ABOVE_HPA
    if fix.grade == _ENTERING and is_weak:
        return "tropical-depression"
    if fix.pressure_hpa <= _TYPHOON_UP_TO_HPA:
        return "typhoon"
    if fix.pressure_hpa <= _SEVERE_STORM_UP_TO_HPA:
        return "severe-tropical-storm"
    return "tropical-storm"


class _LineChanges(NamedTuple):
    """Adds a finding for each thing that is changed in one line. Keys are those of messages."""

    line: int
    findings: list[Finding]

    def dropped(self, key: str, **values: object) -> None:
        self.findings.append(Remark(rules.DROPPED, SAY(key, **values)).at(self.line))

    def rounded(self, key: str, given: object, written: object) -> None:
        if given != written:
            message = SAY(key, given=given, written=written)
            self.findings.append(Remark(rules.ROUNDED, message).at(self.line))


def _add_fix(storm: _Storm, fix: FixLine) -> None:
    """Adds a line to the storm's track, or else a finding that says why it is dropped."""
    origin = storm.origins.setdefault(fix.time, _FixOrigin(fix.line, []))
    if fix.stray:
        origin.findings.append(fix.stray)
    changes = _LineChanges(fix.line, origin.findings)
    grade = _grade(fix)
    if origin.line != fix.line:
        changes.dropped("twice", first=origin.line)
    elif grade is None:
        changes.dropped("grade")
    elif fix.time.hour % STEP_HOURS:
        changes.dropped("hour")
    else:
        storm.track[fix.time] = _writable_fix(fix, grade, changes)


def _writable_fix(fix: FixLine, grade: DisturbanceType, changes: _LineChanges) -> Fix:
    """The fix, with its wind and radii rounded up to values that WWJP60 has codes for."""
    if fix.grade not in _GRADES and not fix.wind_kt and grade in GRADES_KT:
        changes.rounded("estimate", fix.pressure_hpa, grade)
    if grade == "low":
        # A low goes into the summary, which has no place for winds.
        if fix.wind_kt or any(fix.storm_radii) or any(fix.gale_radii):
            changes.dropped("low")
        return Fix(grade, fix.position, fix.pressure_hpa)
    wind_kt = None
    if fix.wind_kt:
        wind_kt = systems.round_up_to(dictionary.WINDS_KT, fix.wind_kt)
        changes.rounded("wind", fix.wind_kt, wind_kt)
    return Fix(
        grade,
        fix.position,
        fix.pressure_hpa,
        wind_kt=wind_kt,
        storm_area=_wind_area(fix.storm_radii, changes),
        gale_area=_wind_area(fix.gale_radii, changes),
    )


def _wind_area(radii: Radii, changes: _LineChanges) -> Extent | None:
    if not radii.longest_nm:
        return None
    extent = systems.extent(radii.longest_nm, _SIDES.get(radii.side, "all"), radii.shortest_nm)
    changes.rounded("radius", radii.longest_nm, extent.radius_nm)
    if radii.shortest_nm != radii.longest_nm:
        changes.rounded("radius", radii.shortest_nm, extent.radii_nm[1])
    return extent


def _add_motion(track: dict[datetime, Fix]) -> None:
    """Gives each fix the mean motion from the fix before it to the fix after it."""
    times = sorted(track)
    if len(times) < 2:
        return
    for index, time in enumerate(times):
        # The first and the last fix stand in for the neighbour that they lack.
        before = times[max(index - 1, 0)]
        after = times[min(index + 1, len(times) - 1)]
        start, end = track[before].position, track[after].position
        hours = (after - before) / timedelta(hours=1)
        knots = sphere.distance_nm(start, end) / hours
        motion = systems.motion(sphere.bearing_deg(start, end), knots)
        track[time] = track[time]._replace(motion=motion)
