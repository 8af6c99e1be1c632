"""WWJP60 telegrams for the real storms of the RSMC Tokyo best track."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain
from typing import NamedTuple

from pydantic import ValidationError

from denbun.codec import DecodeError, Finding, Record, Wwjp60
from denbun.codec.core import Remark, reason, rules
from denbun.codec.marine import (
    GRADES_KT,
    Disturbance,
    DisturbanceType,
    Extent,
    MarineWarning,
    Summary,
    dictionary,
    sphere,
)

from . import systems
from .best_track_lines import SAY, FixLine, Radii, StormLines, error, storms_in
from .systems import Fix, Identity

_GRADES: dict[str, DisturbanceType] = {"2": "tropical-depression", "3": "tropical-storm"}
_GRADES |= {"4": "severe-tropical-storm", "5": "typhoon", "6": "low"}
_ENTERING, _STORM_OR_MORE = "7", "9"
# The highest pressure of each grade, for fixes with no wind. It fits the storms of 1996 and 1997.
_GRADE_HPA: dict[DisturbanceType, int] = {"typhoon": 970, "severe-tropical-storm": 988}
_DEPRESSION_HPA = 1000
_SIDES = dict(enumerate(dictionary.FAMILIES["side"], 1))


class _Source(NamedTuple):
    """The line of a fix, and what was changed in it."""

    line: int
    findings: list[Finding]


@dataclass
class _Storm:
    identity: Identity
    track: dict[datetime, Fix] = field(default_factory=dict)
    sources: dict[datetime, _Source] = field(default_factory=dict)


def from_best_track(text: str, storm: str | None = None) -> Iterator[Record]:
    """A telegram for each time, with all storms of that time or only the one numbered `storm`.

    Forecasts are the later fixes. A record's line and findings refer to the best track.
    Raises DecodeError for lines that cannot be read, and ValueError if there is no such storm.
    """
    found = list(storms_in(text))
    if errors := _errors(found):
        raise DecodeError(errors)
    return _records(found, storm)


def read_best_track(text: str, storm: str | None = None) -> Iterator[Record]:
    """As `from_best_track`, but a line that cannot be read is a record with only its error."""
    return _records(list(storms_in(text)), storm)


def _errors(found: list[StormLines]) -> list[Finding]:
    errors = [finding for lines in found for finding in lines.errors]
    return sorted(errors, key=lambda finding: finding.line)


def _records(found: list[StormLines], number: str | None) -> Iterator[Record]:
    wanted = [one for one in found if one.identity and number in (None, one.identity.number)]
    # Damage to other storms is of no concern, unless it may hide the one that is asked for.
    errors = _errors(wanted if number and wanted else found)
    if not wanted and not errors:
        raise ValueError(f"the best track has no storm {number or 'at all'}")
    if number and not wanted:
        errors.append(error(SAY("unfound", number=number), 1))
    without_telegram = [Record(None, [finding], finding.line) for finding in errors]
    by_time: dict[datetime, list[_Storm]] = {}
    for lines in wanted:
        storm, on_header = _storm(lines)
        for time in storm.sources:
            by_time.setdefault(time, []).append(storm)
        if storm.sources:
            next(iter(storm.sources.values())).findings[:0] = on_header
        else:
            without_telegram.append(Record(None, on_header, lines.line))
    return chain(without_telegram, (_record(time, by_time[time]) for time in sorted(by_time)))


def _storm(lines: StormLines) -> tuple[_Storm, list[Finding]]:
    """The storm, and the findings on its header."""
    identity, findings = lines.identity, []
    assert identity, "a storm without a header is never wanted"
    if identity.name and identity.name not in dictionary.FAMILIES["name"]:
        findings.append(Remark(rules.DROPPED, SAY("name", name=identity.name)).at(lines.line))
        identity = identity._replace(name=None)
    if lines.miscount:
        findings.append(lines.miscount)
    storm = _Storm(identity)
    for fix in lines.fixes:
        _add_fix(storm, fix)
    _add_motion(storm.track)
    return storm, findings


def _record(time: datetime, storms: list[_Storm]) -> Record:
    findings = [finding for storm in storms for finding in storm.sources[time].findings]
    present = [storm for storm in storms if time in storm.track]
    try:
        telegram = _telegram(time, present)
    except ValueError:
        # Each storm is tried with those before it, so that only the one at fault is lost.
        telegram, sound = None, list[_Storm]()
        for storm in present:
            try:
                telegram = _telegram(time, [*sound, storm])
                sound.append(storm)
            except ValueError as fault:
                message = SAY(
                    "unwritable", number=storm.identity.number, time=time, why=_why(fault)
                )
                findings.append(error(message, storm.sources[time].line))
    return Record(telegram, findings, storms[0].sources[time].line)


def _why(fault: ValueError) -> str:
    if isinstance(fault, ValidationError):
        return fault.errors()[0]["msg"].removeprefix("Value error, ")
    return reason(fault)


def _telegram(time: datetime, storms: list[_Storm]) -> Wwjp60 | None:
    if not storms:
        return None
    said = [systems.cyclone(storm.track, time, storm.identity) for storm in storms]
    warnings = tuple(item for item in said if isinstance(item, MarineWarning))
    summary = Summary(disturbances=tuple(item for item in said if isinstance(item, Disturbance)))
    return Wwjp60(time=time, warnings=warnings, summary=summary)


def _grade(figure: str, knots: int | None, pressure: int) -> DisturbanceType | None:
    """A wind of 0 is one below a tropical storm's, and None is one that was not analysed."""
    if figure in _GRADES:
        return _GRADES[figure]
    if knots or (figure == _ENTERING and knots == 0):
        return systems.grade(knots)
    if figure == _ENTERING and pressure > _DEPRESSION_HPA:
        return "tropical-depression"
    if figure in (_ENTERING, _STORM_OR_MORE):
        return next((name for name, most in _GRADE_HPA.items() if pressure <= most), _GRADES["3"])
    return None


def _add_fix(storm: _Storm, fix: FixLine) -> None:
    def dropped(key: str, **values: object) -> None:
        findings.append(Remark(rules.DROPPED, SAY(key, **values)).at(fix.line))

    def rounded(what: str, given: object, written: object) -> None:
        if given != written:
            message = SAY(what, given=given, written=written)
            findings.append(Remark(rules.ROUNDED, message).at(fix.line))

    def area(radii: Radii) -> Extent | None:
        if not radii.longest_nm:
            return None
        extent = systems.extent(radii.longest_nm, _SIDES.get(radii.side, "all"), radii.shortest_nm)
        rounded("radius", radii.longest_nm, extent.radius_nm)
        if radii.shortest_nm != radii.longest_nm:
            rounded("radius", radii.shortest_nm, extent.radii_nm[1])
        return extent

    first, findings = storm.sources.setdefault(fix.time, _Source(fix.line, []))
    if fix.stray:
        findings.append(fix.stray)
    kind = _grade(fix.grade, fix.wind_kt, fix.pressure_hpa)
    if first != fix.line:
        return dropped("twice", first=first)
    if fix.time.hour % 3 or not kind:
        return dropped("hour" if kind else "grade")
    if fix.grade not in _GRADES and not fix.wind_kt and kind in GRADES_KT:
        rounded("estimate", fix.pressure_hpa, kind)
    if kind == "low" and (fix.wind_kt or any(fix.storm_radii) or any(fix.gale_radii)):
        dropped("low")
        fix = fix._replace(wind_kt=None, storm_radii=Radii(), gale_radii=Radii())
    wind = systems.up_to(dictionary.WINDS_KT, fix.wind_kt) if fix.wind_kt else None
    rounded("wind", fix.wind_kt or None, wind)
    storm.track[fix.time] = Fix(
        kind,
        fix.position,
        fix.pressure_hpa,
        wind_kt=wind,
        storm_area=area(fix.storm_radii),
        gale_area=area(fix.gale_radii),
    )
    return None


def _add_motion(track: dict[datetime, Fix]) -> None:
    """From the fix before to the fix after."""
    times = sorted(track)
    for index, time in enumerate(times if len(times) > 1 else []):
        before, after = times[max(index - 1, 0)], times[min(index + 1, len(times) - 1)]
        a, b = track[before].position, track[after].position
        knots = sphere.distance_nm(a, b) * 3600 / (after - before).total_seconds()
        track[time] = track[time]._replace(motion=systems.motion(sphere.bearing_deg(a, b), knots))
